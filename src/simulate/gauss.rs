//! The number of steps of the Gauss algorithm, on random points and on a grid.

use dashu_ratio::RBig;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use rayon::prelude::*;

use crate::RequestError;
use crate::certificate::{Limit, Number};
use crate::lattice::{Form, GaussAlgorithm};

/// Points that are drawn from one stream of the generator. The streams do not depend on the threads.
const BATCH: u64 = 1 << 16;
/// Random points lie on a grid of step 2^-BITS. Twice a squared norm then fits an `i128`.
const BITS: u32 = 60;

/// How many inputs took each number of steps L.
///
/// ```
/// use latcert::{GaussAlgorithm, StepCounts};
///
/// // The points (1 ± i)/2 each take one step.
/// assert_eq!(StepCounts::on_grid(GaussAlgorithm::Standard, 2)?.counts(), [0, 2]);
/// # Ok::<(), latcert::RequestError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StepCounts(Vec<u64>);

/// The basis (1, (x + iy)/n), scaled by n.
fn form(x: i64, y: i64, n: i64) -> Form<i128> {
    let [x, y, n] = [x, y, n].map(i128::from);
    Form { a: n * n, b: n * x, c: x * x + y * y }
}

impl StepCounts {
    fn empty() -> Self {
        Self(Vec::new())
    }

    fn add(mut self, steps: usize, count: u64) -> Self {
        self.0.resize(self.0.len().max(steps + 1), 0);
        self.0[steps] += count;
        self
    }

    fn merge(self, other: Self) -> Self {
        other.0.into_iter().enumerate().fold(self, |sum, (steps, count)| sum.add(steps, count))
    }

    /// The continuous model: `samples` points drawn uniformly from the algorithm's disc, and each reduced
    /// exactly. A seed gives the same counts on every machine, with any number of threads.
    ///
    /// # Errors
    /// If there are no samples, or more than [`Limit::Samples`].
    pub fn sampled(algorithm: GaussAlgorithm, samples: u64, seed: u64) -> Result<Self, RequestError> {
        super::check_samples(samples)?;
        let n = 1 << if algorithm == GaussAlgorithm::Centred { BITS + 1 } else { BITS };
        let batch = |index: u64| {
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            rng.set_stream(index);
            let mut coordinate = || (rng.next_u64() >> (64 - BITS)) as i64;
            let square = std::iter::repeat_with(|| (coordinate(), coordinate() - (1 << (BITS - 1))));
            let disc = square
                .filter(|&(_, y)| y != 0)
                .map(|(x, y)| form(x, y, n))
                .filter(|form| form.continues(algorithm));
            let points = disc.take(BATCH.min(samples - index * BATCH) as usize);
            points.fold(Self::empty(), |counts, form| counts.add(form.count_steps(algorithm), 1))
        };
        Ok((0..samples.div_ceil(BATCH)).into_par_iter().map(batch).reduce(Self::empty, Self::merge))
    }

    /// The discrete model: every point (a + bi)/n of the algorithm's closed disc with b ≠ 0. The time is
    /// quadratic in n.
    ///
    /// # Errors
    /// If the disc holds no such point, or n is past [`Limit::Grid`].
    pub fn on_grid(algorithm: GaussAlgorithm, n: u64) -> Result<Self, RequestError> {
        Limit::Grid.check(n)?;
        let column = |x: i64| {
            let points = (1..).map(|y| form(x, y, n as i64)).take_while(|form| form.continues(algorithm));
            // A point and its conjugate take the same steps.
            points.fold(Self::empty(), |counts, form| counts.add(form.count_steps(algorithm), 2))
        };
        let counts = (1..n as i64).into_par_iter().map(column).reduce(Self::empty, Self::merge);
        if counts.total() == 0 {
            return Err(RequestError::Invalid(format!(
                "for N = {n}, every point of the grid in the disc is real"
            )));
        }
        Ok(counts)
    }

    /// Entry k is the number of inputs with L = k. The last entry is not zero.
    pub fn counts(&self) -> &[u64] {
        &self.0
    }

    /// The number of inputs.
    pub fn total(&self) -> u64 {
        self.0.iter().sum()
    }

    /// The mean of L over the inputs.
    pub fn mean(&self) -> Number {
        let sum: u128 = self.0.iter().zip(0..).map(|(&count, steps)| u128::from(count) * steps).sum();
        Number(RBig::from_parts(sum.into(), self.total().into()))
    }
}
