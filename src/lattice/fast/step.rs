//! One step in doubles: from the Gram–Schmidt data of exact vectors to an exact change of basis.

use super::blocked::Block;
use super::gram_schmidt::{GramSchmidt, rescaled};
use super::size_reduce::seysen;
use crate::lattice::ring::Algebra;
use crate::linalg::{Dense, Digits};

/// A gap in the profile is closed once the profile has risen by this many bits.
const RISE: f64 = 8.0;
/// After this rise the scale changes even without a gap, to keep squared norms within a double's range.
const FORCED_RISE: f64 = 200.0;
/// Vectors whose rounding errors are magnified by this many bits more than the fall of the profile
/// explains are worth a step even if no swap is due.
pub(super) const TOLERATED_LOSS: f64 = 8.0;

/// Rounds of blocks before the Gram–Schmidt data are computed afresh from the exact vectors.
const MAX_ROUNDS: usize = 200;

/// A change of basis.
pub(super) struct Step {
    pub transform: Digits,
    /// The [fall](fall) that the profile has afterwards.
    pub fall: f64,
    /// False if the doubles ran out of bits before the work was done.
    pub complete: bool,
}

/// `later * earlier`, where an absent transform is the identity.
pub(super) fn compose(later: Option<Digits>, earlier: Option<Digits>) -> Option<Digits> {
    match (later, earlier) {
        (Some(later), Some(earlier)) => Some(later.times(&earlier)),
        (later, earlier) => later.or(earlier),
    }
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
pub(super) fn compression(profile: &[f64]) -> Vec<i64> {
    let mut least_after = profile.to_vec();
    for i in (1..profile.len()).rev() {
        least_after[i - 1] = least_after[i - 1].min(least_after[i]);
    }
    let (mut scale, mut highest) = (least_after[0], profile[0]);
    let scale_of = |(&height, &least): (&f64, &f64)| {
        if (least > highest && least > scale + RISE) || height > scale + FORCED_RISE {
            scale = if least > highest { least } else { height };
        }
        highest = highest.max(height);
        scale as i64
    };
    profile.iter().zip(&least_after).map(scale_of).collect()
}

/// Works toward the Lovász condition for `aim`, if it fails for `due`, which is no larger, or if the
/// vectors are far from size-reduced. Returns nothing if there is nothing to do.
pub(super) fn step(data: &GramSchmidt, algebra: Option<&Algebra>, due: f64, aim: f64) -> Option<Step> {
    if let Some(algebra) = algebra {
        return super::ring::step(data, algebra, (due, aim), false);
    }
    let n = data.norms.len();
    if n < 2 {
        return None;
    }
    let profile = data.profile();
    if !data.wants_swap(due) && data.loss <= fall(profile.iter().copied()) + TOLERATED_LOSS {
        return None;
    }
    let scales = compression(&profile);
    let (mu, r) = (data.mu_at(&scales), (0..n).map(|i| data.r_at(i, scales[i])).collect());
    // No row crosses a change of scale, so the blocks between those are reduced apart.
    let cuts: Vec<usize> = (1..n).filter(|&k| scales[k] != scales[k - 1]).collect();
    let mut block = Block::new(mu, r);
    if cuts.is_empty() {
        block = block.reduce(aim, MAX_ROUNDS);
    } else {
        block.complete = block.reduce_between(&cuts, aim, MAX_ROUNDS);
    }
    let profile = profile_of(&block.r, &scales);
    let within =
        (block.transform != Dense::identity(n)).then(|| unscaled(&block.transform, &scales, &data.frame));
    let across = if cuts.is_empty() { None } else { shorten(&block.mu, &scales, &profile, &data.frame) };
    let transform = compose(across, within)?;
    Some(Step { transform, fall: fall(profile), complete: block.complete })
}

/// The transform of the vectors divided by 2^frame, from that of the vectors divided by 2^scales.
pub(super) fn unscaled(transform: &Dense, scales: &[i64], frame: &[i64]) -> Digits {
    let exponents: Vec<i64> = scales.iter().zip(frame).map(|(scale, frame)| scale - frame).collect();
    if exponents.iter().all(|&exponent| exponent == exponents[0]) {
        Digits::rounded(transform)
    } else {
        Digits::conjugate_of(transform, &exponents, 0)
    }
}

/// log2 |b*_i|, from the squared norms of the vectors divided by 2^scales.
pub(super) fn profile_of(r: &[f64], scales: &[i64]) -> Vec<f64> {
    r.iter().zip(scales).map(|(r, &scale)| r.log2() / 2.0 + scale as f64).collect()
}

pub(super) fn running_maximum(profile: &[f64]) -> Vec<i64> {
    let mut highest = f64::NEG_INFINITY;
    let rise = |&height: &f64| {
        highest = highest.max(height);
        highest as i64
    };
    profile.iter().map(rise).collect()
}

/// Size reduction across the gaps, only so far that each row is about as long as the largest
/// Gram–Schmidt vector up to it. Doubles cannot see further, and LLL needs no more.
fn shorten(mu: &Dense, scales: &[i64], profile: &[f64], frame: &[i64]) -> Option<Digits> {
    let new = running_maximum(profile);
    let mut mu = rescaled(mu, scales, &new);
    let transform = (mu.off_diagonal() > 2.0).then(|| seysen(&mut mu))?;
    (transform.max_abs(0..new.len()) < 1e100).then(|| unscaled(&transform, &new, frame))
}
