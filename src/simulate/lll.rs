//! The quality of LLL on random lattices.

use rayon::prelude::*;

use crate::certificate::Matrix;
use crate::lattice::profile;
use crate::{Lll, LllError, Reduction, Ring};

/// Lattices that are held at a time, for each thread.
const BATCH: usize = 4;

impl Reduction {
    /// (|b_1| / det^(1/n))^(1/n) for a basis of n vectors over Z, in floating point. Other rings, and the
    /// zero lattice, have none.
    pub fn root_hermite_factor(&self) -> Option<f64> {
        let heights = (self.certificate().ring() == Ring::Integers)
            .then(|| profile(self.output(), self.is_gram(), self.rank()))?;
        let rank = heights.len() as f64;
        Some(((heights.first()? - heights.iter().sum::<f64>() / rank) / rank).exp2())
    }
}

impl Lll {
    /// Reduces each lattice with a proof, on all threads, and gives the
    /// [root Hermite factors](Reduction::root_hermite_factor) in order.
    ///
    /// # Errors
    /// Those of [`reduce`](Self::reduce).
    pub fn root_hermite_factors(
        &self,
        bases: impl IntoIterator<Item = Matrix>,
    ) -> Result<Vec<Option<f64>>, LllError> {
        let (mut bases, mut factors) = (bases.into_iter().peekable(), Vec::new());
        while bases.peek().is_some() {
            let batch: Vec<Matrix> = bases.by_ref().take(BATCH * rayon::current_num_threads()).collect();
            let factor = |basis| self.reduce(basis).map(|reduction| reduction.root_hermite_factor());
            factors.extend(batch.par_iter().map(factor).collect::<Result<Vec<_>, _>>()?);
        }
        Ok(factors)
    }
}
