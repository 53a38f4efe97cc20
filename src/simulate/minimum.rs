//! The first minimum of random lattices, beside its certified law.

use dashu_ratio::RBig;
use rayon::prelude::*;

use crate::certificate::{Enclosure, Number};
use crate::lattice::ring::Coefficients;
use crate::random::InvariantMeasure;
use crate::{Quantity, RequestError};

/// Lattices that are drawn from one stream of the generator. The streams do not depend on the threads.
const BATCH: u64 = 1 << 13;
/// Bins to a unit of length.
pub(crate) const BINS: usize = 50;

/// How many lattices have their first minimum in each interval of length 1/50, from 0 to the largest.
#[derive(Clone, Debug)]
pub struct MinimumCounts {
    pub(crate) measure: InvariantMeasure,
    counts: Vec<u64>,
}

impl MinimumCounts {
    /// Draws lattices and reduces them in doubles, in constant memory. A seed gives the same counts on every
    /// machine, with any number of threads.
    ///
    /// # Errors
    /// If there are no samples, or more than [`Limit::Samples`](crate::Limit::Samples).
    pub fn sampled(measure: InvariantMeasure, samples: u64, seed: u64) -> Result<Self, RequestError> {
        super::check_samples(samples)?;
        let bins = (measure.longest() * BINS as f64) as usize + 1;
        let batch = |index: u64| {
            let (mut sampler, mut counts) = (measure.sampler(seed, index), vec![0; bins]);
            for _ in 0..BATCH.min(samples - index * BATCH) {
                let ([first, second], algebra) = (sampler.draw(), &sampler.algebra);
                let norm = algebra.inner(&first, &first)[0];
                // The determinant is 1.
                let mut basis = Coefficients::new(
                    algebra,
                    vec![vec![], vec![algebra.inner(&first, &second).map(|x| x / norm)]],
                    vec![norm, 1.0 / norm],
                );
                basis.reduce(0..2, 1.0 - 1e-12, 1000);
                counts[((basis.r[0].sqrt() * BINS as f64) as usize).min(bins - 1)] += 1;
            }
            counts
        };
        let add = |left: Vec<u64>, right: Vec<u64>| left.iter().zip(right).map(|(a, b)| a + b).collect();
        Ok(Self {
            measure,
            counts: (0..samples.div_ceil(BATCH)).into_par_iter().map(batch).reduce(|| vec![0; bins], add),
        })
    }

    /// Entry k counts the minima from k/50 up to (k + 1)/50.
    pub fn counts(&self) -> &[u64] {
        &self.counts
    }

    /// A density or a distribution function at k/steps, as the checker has accepted it.
    pub(crate) fn certified(
        &self,
        name: &str,
        (k, steps): (usize, usize),
        digits: usize,
    ) -> Result<Enclosure, RequestError> {
        let enclosed =
            Quantity::density(name, [self.measure.ring.to_string().as_str(), &format!("{k}/{steps}")])?
                .enclose(digits)?;
        Ok(enclosed.values()[0].clone())
    }

    /// For the upper end of each bin: that length, the share of the minima under it, and the certified
    /// probability of that for a random lattice, to eight digits.
    ///
    /// # Errors
    /// Only if the checker refuses a value, which would be a defect.
    pub fn distribution(&self) -> Result<Vec<(Number, f64, Enclosure)>, RequestError> {
        let total = self.counts.iter().sum::<u64>() as f64;
        let row = |k: usize| {
            let share = self.counts[..k].iter().sum::<u64>() as f64 / total;
            Ok((
                Number(RBig::from_parts(k.into(), BINS.into())),
                share,
                self.certified("first-minimum-cdf", (k, BINS), 8)?,
            ))
        };
        (1..=self.counts.len()).into_par_iter().map(row).collect()
    }
}
