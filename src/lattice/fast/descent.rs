//! Reduction of generators of any size and rank, a few bits at a time.
//!
//! The rows of (B | λ·I) are independent, and for a large λ they are reduced. Lowering λ by s bits
//! changes no length by more than s bits, so a reduced basis stays within reach of doubles. As λ
//! falls, rows that B maps to zero move to the front and the others become a reduced basis.
//! Only the leading bits of the rows matter to the next few steps, which allows the recursion of
//! the half-gcd. docs/algorithms.md has the error analysis.

use super::gram_schmidt::{GramSchmidt, MAX_LOSS, refined};
use super::step::{fall, step};
use super::{Stall, guard_bits, tune};
use crate::lattice::progress::{Observer, Progress};
use crate::linalg::{Approximation, DIGIT_BITS, Digits};

/// Even the steepest reduced profile is followed by steps of this many bits.
const MIN_STRIDE: i64 = 6;

/// The rows (vectors | 2^weight · padding).
#[derive(Clone)]
struct Padded {
    vectors: Digits,
    padding: Digits,
    weight: i64,
}

impl Padded {
    fn apply(&mut self, transform: &Digits) {
        (self.vectors, self.padding) = transform.times_both(&self.vectors, &self.padding);
    }

    /// For each row, the exponents of its two parts.
    fn exponents(&self) -> Vec<(i64, i64)> {
        let padding = Approximation::of(&self.padding).row_exponents();
        let vectors = Approximation::of(&self.vectors).row_exponents();
        vectors.into_iter().zip(padding).map(|(vector, padding)| (vector, padding + self.weight)).collect()
    }

    fn householder(&self, weight: i64) -> Option<GramSchmidt> {
        let padding = Approximation::of(&self.padding).times_power_of_two(weight);
        GramSchmidt::householder(&Approximation::of(&self.vectors).beside(padding))
    }

    fn gram_schmidt(&self, weight: i64) -> Option<GramSchmidt> {
        self.householder(weight).or_else(|| {
            let rows = self.vectors.clone().beside(self.padding.scaled(weight));
            refined(&rows.gram(), true).map(|refined| refined.data)
        })
    }

    /// The digits that matter while the weight falls by `bits`, given the exponent of each row, and
    /// the digit positions by which each row was moved to close gaps that so few bits cannot bridge.
    fn leading(&self, lengths: &[i64], bits: i64) -> (Self, Vec<i64>) {
        let guard = guard_bits(lengths.len());
        let mut shifts = vec![0; lengths.len()];
        let mut highest = lengths[0];
        let mut least_after = lengths.to_vec();
        (1..lengths.len()).rev().for_each(|i| least_after[i - 1] = least_after[i - 1].min(least_after[i]));
        for i in 1..lengths.len() {
            shifts[i] = shifts[i - 1] - (least_after[i] - highest - bits - guard).max(0) / DIGIT_BITS;
            highest = highest.max(lengths[i]);
        }
        let floor = least_after[0] - guard;
        let cut = |part: &Digits, floor: i64| part.shifted_rows(&shifts, floor.div_euclid(DIGIT_BITS));
        let (vectors, padding) = (cut(&self.vectors, floor - bits), cut(&self.padding, floor - self.weight));
        (Self { vectors, padding, weight: self.weight }, shifts)
    }
}

/// `later * earlier`, where an absent transform is the identity.
fn compose(later: Option<Digits>, earlier: Option<Digits>) -> Option<Digits> {
    match (later, earlier) {
        (Some(later), Some(earlier)) => Some(later.times(&earlier)),
        (later, earlier) => later.or(earlier),
    }
}

struct Descent<'a> {
    /// The fall of the profile after the last step.
    fall: f64,
    /// Whether the last step had nothing to do, so that a long jump is worth trying.
    idle: bool,
    start: i64,
    observer: Observer<'a>,
}

impl Descent<'_> {
    /// The transform that keeps `rows` reduced while the weight falls by `bits`.
    fn lower(&mut self, rows: &Padded, bits: i64) -> Result<Option<Digits>, Stall> {
        let exponents = rows.exponents();
        let guard = guard_bits(exponents.len());
        if exponents.iter().all(|(vector, padding)| padding + guard < *vector) {
            return Ok(None);
        }
        let lengths: Vec<i64> = exponents.iter().map(|&(vector, padding)| vector.max(padding)).collect();
        let (mut rows, shifts) = rows.leading(&lengths, bits);
        let target = rows.weight - bits;
        let jump = if self.idle { rows.householder(target) } else { None };
        let transform = if let Some(data) = jump.filter(|data| fall(data.profile()) <= MAX_LOSS) {
            self.advance(&data, target)
        } else if bits <= tune("BASE", 100.0) as i64 {
            self.by_steps(rows, target)?
        } else {
            let first = self.lower(&rows, bits / 2)?;
            first.iter().for_each(|first| rows.apply(first));
            rows.weight -= bits / 2;
            compose(self.lower(&rows, bits - bits / 2)?, first)
        };
        let Some(transform) = transform else { return Ok(None) };
        // Conjugation keeps the determinant, so the result is unimodular if it is integral.
        let transform = transform.conjugated(&shifts.iter().map(|shift| -shift).collect::<Vec<_>>());
        if transform.is_integral() { Ok(Some(transform)) } else { Err(Stall) }
    }

    fn by_steps(&mut self, mut rows: Padded, target: i64) -> Result<Option<Digits>, Stall> {
        let mut total = None;
        while rows.weight > target {
            let stride = ((tune("REACH", 32.0) - self.fall) as i64).max(MIN_STRIDE);
            let left = rows.weight - target;
            rows.weight -= left / ((left + stride - 1) / stride);
            let transform = self.advance(&rows.gram_schmidt(rows.weight).ok_or(Stall)?, rows.weight);
            if rows.weight > target {
                transform.iter().for_each(|transform| rows.apply(transform));
            }
            total = compose(transform, total);
        }
        Ok(total)
    }

    fn advance(&mut self, data: &GramSchmidt, weight: i64) -> Option<Digits> {
        (self.observer)(Progress::bits(self.start - weight));
        let delta = tune("DELTA", 0.9);
        let step = step(data, delta, delta, tune("ROUNDS", 1000.0) as usize);
        self.idle = step.is_none();
        self.fall = step.as_ref().map_or_else(|| fall(data.profile()), |step| step.fall);
        step.map(|step| step.transform)
    }
}

/// A unimodular transform and its product with `vectors`, whose nonzero rows are independent and
/// nearly reduced.
pub(super) fn descend(vectors: &Digits, observer: Observer) -> Result<(Digits, Digits), Stall> {
    let n = vectors.rows();
    let size = Approximation::of(vectors).row_exponents().into_iter().max().unwrap_or(0).max(0) + 1;
    let mut rows = Padded { vectors: vectors.clone(), padding: Digits::identity(n), weight: size };
    let mut descent = Descent { fall: 0.0, idle: true, start: size, observer };
    let guard = guard_bits(n);
    let mut bits = size + guard;
    // By Cramer's rule, relations and transforms need about `size` bits for each row at most.
    while rows.weight > -2 * (n as i64 + 1) * (size + guard) {
        descent.lower(&rows, bits)?.iter().for_each(|transform| rows.apply(transform));
        rows.weight -= bits;
        let is_final = |&(vector, padding): &(i64, i64)| vector < 0 || padding + guard / 2 < vector;
        if rows.exponents().iter().all(is_final) {
            return Ok((rows.padding, rows.vectors));
        }
        bits *= 2;
    }
    Err(Stall)
}
