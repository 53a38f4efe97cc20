//! One step in doubles: from the Gram–Schmidt data of exact vectors to an exact change of basis.

use super::blocked::{Block, wants_swap};
use super::gram_schmidt::GramSchmidt;
use crate::linalg::Digits;

/// A gap in the profile is closed once the profile has risen by this many bits.
const RISE: f64 = 8.0;
/// After this rise a wall is put up even without a gap, to keep squared norms within a double's range.
const FORCED_RISE: f64 = 200.0;
/// Larger coefficients are worth a step even if no swap is due.
const TOLERATED_MU: f64 = 8.0;

/// A change of basis.
pub(super) struct Step {
    pub transform: Digits,
    /// The [fall](fall) that the profile has afterwards.
    pub fall: f64,
}

/// The most bits by which a Gram–Schmidt norm is smaller than an earlier one.
pub(super) fn fall(profile: impl IntoIterator<Item = f64>) -> f64 {
    let mut highest = f64::NEG_INFINITY;
    profile.into_iter().fold(0.0, |fall: f64, height| {
        highest = highest.max(height);
        fall.max(highest - height)
    })
}

/// Powers of two to divide the rows by, so that the gaps in the profile close (Ryan and Heninger 2023).
///
/// At a gap, every Gram–Schmidt norm before is below every one after. LLL never raises the largest
/// of the former nor lowers the least of the latter, so no row crosses it.
fn compression(profile: &[f64]) -> Vec<i64> {
    let mut least_after = profile.to_vec();
    for i in (1..profile.len()).rev() {
        least_after[i - 1] = least_after[i - 1].min(least_after[i]);
    }
    let (mut scale, mut highest) = (profile[0], profile[0]);
    let scale_of = |(&height, &least): (&f64, &f64)| {
        if (least > highest && height > scale + RISE) || height > scale + FORCED_RISE {
            scale = height;
        }
        highest = highest.max(height);
        scale as i64
    };
    profile.iter().zip(&least_after).map(scale_of).collect()
}

/// Works toward the Lovász condition for `aim`, if it fails for `due`, which is no larger, or if the
/// vectors are far from size-reduced. Returns nothing if there is nothing to do.
pub(super) fn step(data: &GramSchmidt, due: f64, aim: f64, rounds: usize) -> Option<Step> {
    let n = data.norms.len();
    if n < 2 {
        return None;
    }
    let scales = compression(&data.profile());
    let (mu, r) = (data.mu_at(&scales), (0..n).map(|i| data.r_at(i, scales[i])).collect::<Vec<_>>());
    // With a wall wherever the scale changes, the transform is block lower triangular. The scales
    // rise, so undoing them leaves it integral.
    let open = |k: usize| k > 0 && scales[k] == scales[k - 1];
    if mu.max_abs(0..n) <= TOLERATED_MU && !(1..n).any(|k| open(k) && wants_swap(&mu, &r, due, k)) {
        return None;
    }
    let delta: Vec<f64> = (0..n).map(|k| if open(k) { aim } else { 0.0 }).collect();
    let block = Block::new(mu, r).reduce(&delta, rounds);
    let transform = if scales[0] == scales[n - 1] {
        Digits::rounded(&block.transform)
    } else {
        Digits::conjugate_of(&block.transform, &scales, 0)
    };
    let profile = block.r.iter().zip(&scales).map(|(r, &scale)| r.log2() / 2.0 + scale as f64);
    Some(Step { transform, fall: fall(profile) })
}
