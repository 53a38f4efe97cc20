//! A minimal basis that the checker has accepted, over any ring.

use dashu_base::BitTest;
use dashu_ratio::RBig;

use crate::certificate::{Body, GaussClaim, Limit, Matrix, Number, Ring};
use crate::lattice::ring::Algebra;
use crate::linalg::{from_matrix, to_dashu};
use crate::proof::{Proof, proved};
use crate::{Lll, Method, RequestError};

/// Up to this many bits in an entry the steps are exact, so that the result is the same on every machine.
const STEPWISE_BITS: usize = 2048;

/// A minimal basis with its proof. It exists only after the checker has accepted the certificate.
#[derive(Clone, Debug)]
pub struct MinimalBasis {
    proof: Proof,
}

proved!(MinimalBasis, Gauss(GaussClaim));

impl MinimalBasis {
    pub(super) fn checked(claim: GaussClaim) -> Result<Self, RequestError> {
        let norms = Matrix::from_rows([claim.minima_squared.clone()]).map_err(|_| Limit::Denominator)?;
        [&claim.input, &claim.output, &claim.transform, &norms]
            .into_iter()
            .try_for_each(Matrix::check_written_size)?;
        Ok(Self { proof: Proof::checked(Body::Gauss(claim))? })
    }

    /// Reduces two vectors over a ring, or with `gram` their Hermitian Gram matrix. This is the algorithm of
    /// Lagrange and Gauss: subtract the nearest multiple, and exchange while that makes the second shorter.
    ///
    /// # Errors
    /// If there are not two independent vectors, or the result is past a [`Limit`].
    pub fn over(ring: Ring, input: &Matrix, gram: bool) -> Result<Self, RequestError> {
        if ring.is_integers() {
            return super::Gauss::start(input, gram)?.reduce();
        }
        if input.rows() != 2 {
            return Err(RequestError::Invalid(format!(
                "the Gauss algorithm takes two rows, not {}",
                input.rows()
            )));
        }
        let is_short = input.numerators().iter().flatten().all(|entry| entry.bit_len() <= STEPWISE_BITS);
        let half = Number(RBig::from_parts(1.into(), 2u8.into()));
        let lll = Lll::new().ring(ring).delta(1.into()).eta(half).method(if is_short {
            Method::Exact
        } else {
            Method::Auto
        });
        let reduction = if gram { lll.reduce_gram(input) } else { lll.reduce(input) }?;
        if reduction.rank() < 2 {
            return Err(RequestError::Invalid(super::DEPENDENT.into()));
        }
        let (output, algebra) = (reduction.output().clone(), Algebra::new(ring));
        let rows = from_matrix(&output);
        let norm = |i: usize| {
            let sum = || algebra.entries(&rows[i]).iter().map(|entry| algebra.norm(entry)).sum();
            if gram {
                output.entry(i, i * ring.degree())
            } else {
                Number(RBig::from_parts(to_dashu(&sum()), output.denominator().sqr()))
            }
        };
        let (minima_squared, transform) = ([norm(0), norm(1)], reduction.transform().clone());
        Self::checked(GaussClaim { ring, gram, input: input.clone(), output, transform, minima_squared })
    }

    pub(crate) fn is_gram(&self) -> bool {
        self.claim().gram
    }

    /// A shortest vector and a shortest one that is independent of it, or their Gram matrix.
    pub fn output(&self) -> &Matrix {
        &self.claim().output
    }

    /// The unimodular U with `U·input = output`, or `U·input·Uᵀ = output` for a Gram matrix.
    pub fn transform(&self) -> &Matrix {
        &self.claim().transform
    }

    /// The squares of the two successive minima.
    pub fn minima_squared(&self) -> &[Number; 2] {
        &self.claim().minima_squared
    }
}
