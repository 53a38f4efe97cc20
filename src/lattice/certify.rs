//! A proof for a basis that another tool has reduced.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;

use super::express::express;
use super::{Lll, LllError, Reduction};
use crate::certificate::{LllClaim, Matrix};
use crate::linalg::{Digits, IntegerRows, from_dashu, from_matrix, to_matrix};
use crate::verify::Condition;

impl Lll {
    /// Proves that the nonzero rows of `output`, found by any means, are a reduced basis of the lattice
    /// that the rows of `input` generate. It costs about as much as reducing `input`.
    ///
    /// # Errors
    /// [`LllError::Rejected`] if they are not, and otherwise as [`reduce`](Self::reduce).
    pub fn certify(&self, input: &Matrix, output: &Matrix) -> Result<Reduction, LllError> {
        self.check_parameters()?;
        if !self.ring.is_integers() {
            return Err(LllError::Parameters("another tool's result can be certified only over Z".into()));
        }
        let columns = input.columns();
        let is_nonzero = |&i: &usize| !output.numerators()[i].iter().all(IBig::is_zero);
        let nonzero: Vec<usize> = (0..output.rows()).filter(is_nonzero).collect();
        if !nonzero.is_empty() && output.columns() != columns {
            let detail = format!("the output has {} columns, but the input has {columns}", output.columns());
            return Err(LllError::rejected(Condition::Shape, None, detail));
        }
        // Any reduced basis serves to find the transform, and the default one is quick to find.
        let observer = self.observer.clone();
        let (mut own, _) =
            Self::new().on_progress(move |progress| observer(progress)).search(input, false, None)?;
        let rank = own.count();
        if nonzero.len() != rank {
            let detail =
                format!("the input has rank {rank}, but the number of nonzero rows is {}", nonzero.len());
            return Err(LllError::rejected(Condition::Independence, None, detail));
        }

        let (ours, theirs) = (input.denominator(), output.denominator());
        let common = ours.gcd(theirs);
        let scaled = |rows: &[Vec<Integer>], factor: UBig| {
            let factor = from_dashu(factor.as_ibig());
            let rows: IntegerRows =
                rows.iter().map(|row| row.iter().map(|a| a * &factor).collect()).collect();
            Digits::from_integers(&rows, columns)
        };
        let all = from_matrix(output);
        let vectors: IntegerRows = nonzero.iter().map(|&i| all[i].clone()).collect();
        let basis = scaled(&own.matrix().to_integers(), theirs / &common);
        let step = express(&basis, &scaled(&vectors, ours / &common)).map_err(|i| {
            let detail = "it is not an integer combination of the rows of the input".into();
            LllError::rejected(Condition::Membership, Some(nonzero[i] + 1), detail)
        })?;

        own.apply(&step);
        let mut padded = vec![vec![Integer::ZERO; columns]; own.zeros()];
        padded.extend(vectors);
        let claim = LllClaim { output: to_matrix(&padded, theirs), ..self.claim(input, &own) };
        self.prove(claim, None, None).map_err(|error| match error {
            // The transform is the only one there is, up to the relations of the input.
            LllError::Rejected(rejection) if rejection.condition() == Condition::Unimodular => {
                let detail = "its rows generate only a sublattice of the input's".into();
                LllError::rejected(Condition::Independence, None, detail)
            }
            error => error,
        })
    }
}
