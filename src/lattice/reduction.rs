//! A reduced basis that the checker has accepted.

use super::error::LllError;
use crate::certificate::{Body, LllClaim, LllWitness, Matrix};
use crate::proof::{Proof, proved};
use crate::verify::VerifyError;

/// A reduced basis with its proof. It exists only after the checker has accepted the certificate.
#[derive(Clone, Debug)]
pub struct Reduction {
    proof: Proof,
}

proved!(Reduction, Lll(LllClaim));

impl Reduction {
    pub(super) fn checked(claim: LllClaim, mut witness: LllWitness) -> Result<Self, LllError> {
        // A certificate that could not be read back would be of no use.
        [&claim.input, &claim.output, &claim.transform]
            .into_iter()
            .try_for_each(Matrix::check_written_size)?;
        for hint in [&mut witness.orthogonalizer, &mut witness.inverse] {
            hint.take_if(|matrix| matrix.check_written_size().is_err());
        }
        match Proof::checked(Body::Lll(claim, witness)) {
            Ok(proof) => Ok(Self { proof }),
            Err(VerifyError::Rejected(rejection)) => Err(LllError::Rejected(rejection)),
            Err(error) => Err(LllError::Internal(error.to_string())),
        }
    }

    /// The reduced rows, or their Gram matrix, in the shape of the input. Zero rows come first.
    pub fn output(&self) -> &Matrix {
        &self.claim().output
    }

    /// The unimodular U with `U·input = output`, or `U·input·Uᵀ = output` for a Gram matrix.
    pub fn transform(&self) -> &Matrix {
        &self.claim().transform
    }

    /// The rank of the lattice, which is the number of nonzero rows of the output.
    pub fn rank(&self) -> usize {
        self.output().rows() - self.output().leading_zero_rows()
    }

    pub(crate) fn is_gram(&self) -> bool {
        self.claim().gram
    }
}
