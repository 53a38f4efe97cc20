//! The steps of the fast path over a ring. They see the real lattice of the b_i·e_a, and make only
//! transforms that keep it in that form.

use super::gram_schmidt::GramSchmidt;
use super::step::{Step, TOLERATED_LOSS, compose, compression, fall, profile_of, running_maximum, unscaled};
use crate::lattice::ring::{Algebra, Coefficients};
use crate::linalg::Digits;

/// Swaps for each pair of rows before the data are computed afresh from the exact vectors.
const SWAPS: usize = 16;
/// Across a gap, coefficients of about this squared size are left alone.
const LOOSE: f64 = 4.0;

fn repeated(values: &[i64], algebra: &Algebra) -> Vec<i64> {
    values.iter().flat_map(|&value| std::iter::repeat_n(value, algebra.degree)).collect()
}

/// The data of the vectors b_i / 2^scales[i].
fn coefficients<'a>(data: &GramSchmidt, algebra: &'a Algebra, scales: &[i64]) -> Coefficients<'a> {
    let r = scales.iter().enumerate().map(|(i, &scale)| data.r_at(i * algebra.degree, scale)).collect();
    Coefficients::of_real(algebra, &data.mu_at(&repeated(scales, algebra)), r)
}

/// As [`step`](super::step::step). With `any_loss`, only a swap that is due is a reason for a step.
pub(super) fn step(
    data: &GramSchmidt,
    algebra: &Algebra,
    (due, aim): (f64, f64),
    any_loss: bool,
) -> Option<Step> {
    let real_profile = data.profile();
    let profile: Vec<f64> = real_profile.iter().copied().step_by(algebra.degree).collect();
    let n = Some(profile.len()).filter(|&n| n > 1)?;
    let scales = compression(&profile);
    let mut block = coefficients(data, algebra, &scales);
    let is_due = (1..n).any(|k| scales[k] == scales[k - 1] && block.wants_swap(k, due));
    if !is_due && (any_loss || data.loss <= fall(real_profile) + TOLERATED_LOSS) {
        return None;
    }
    // No row crosses a change of scale.
    let cuts: Vec<usize> = (0..=n).filter(|&k| k == 0 || k == n || scales[k] != scales[k - 1]).collect();
    let complete =
        cuts.windows(2).filter(|ends| !block.reduce(ends[0]..ends[1], aim, SWAPS * n * n)).count() == 0;
    let transform = |block: &Coefficients, scales: &[i64]| {
        block.changed.then(|| unscaled(&block.real_transform(), &repeated(scales, algebra), &data.frame))
    };
    // Each row is shortened until it is about as long as the largest Gram–Schmidt vector up to it.
    let profile = profile_of(&block.r, &scales);
    let heights = running_maximum(&profile);
    let mut across =
        block.rescaled(&scales.iter().zip(&heights).map(|(old, new)| old - new).collect::<Vec<_>>());
    if cuts.len() > 2 {
        across.size_reduce(LOOSE);
    }
    let transform = compose(transform(&across, &heights), transform(&block, &scales))?;
    Some(Step { transform, fall: fall(profile), complete })
}

/// The transform that brings every coefficient into the cell, if any is outside it by more than `slack`.
pub(super) fn size_reduction(data: &GramSchmidt, algebra: &Algebra, slack: f64) -> Option<Digits> {
    let mut block = coefficients(data, algebra, &vec![0; data.norms.len() / algebra.degree]);
    block.size_reduce(slack);
    block.changed.then(|| Digits::rounded(&block.real_transform()))
}
