//! The search's products of rational matrices.

use super::{Digits, from_matrix, to_matrix};
use crate::certificate::Matrix;

impl Matrix {
    /// The numerators.
    pub(crate) fn digits(&self) -> Digits {
        Digits::from_integers(&from_matrix(self), self.columns())
    }

    pub(crate) fn times(&self, right: &Self) -> Self {
        to_matrix(
            &self.digits().times(&right.digits()).to_integers(),
            &(self.denominator() * right.denominator()),
        )
    }
}
