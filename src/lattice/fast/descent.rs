//! Reduction of generators of any size and rank, a few bits at a time.
//!
//! The rows of (B | λ·I) are independent, and for a large λ they are reduced. Lowering λ by s bits
//! changes no length by more than s bits, so a reduced basis stays within reach of doubles. As λ
//! falls, rows that B maps to zero move to the front and the others become a reduced basis.
//! Only the leading bits of the rows matter to the next few steps, which allows the recursion of
//! the half-gcd. docs/algorithms.md has the error analysis.

use super::gram_schmidt::{GramSchmidt, refined};
use super::step::{compose, fall, step};
use super::watch::Watch;
use super::{Stall, guard_bits};
use crate::lattice::progress::{Observer, Progress};
use crate::lattice::ring::Algebra;
use crate::linalg::{Approximation, DIGIT_BITS, Digits, both};

/// Up to this many bits are taken step by step, with no further recursion.
const BASE_BITS: i64 = 160;
/// Even the steepest reduced profile is followed by steps of this many bits.
const MIN_STRIDE: i64 = 6;

/// A step and the fall of the profile before it add up to this many bits. Few rows lose fewer to rounding.
fn reach(rows: usize) -> f64 {
    (30 + 14usize.saturating_sub(rows)) as f64
}

/// The rows (vectors | 2^weight · padding), with row i times 2^frame[i]. The frame keeps rows of very
/// different lengths from widening the matrices. Transforms act on the rows as they are stored.
struct Padded {
    vectors: Digits,
    padding: Digits,
    weight: i64,
    frame: Vec<i64>,
    /// The positions under which the digits of the two parts have been cut off, if they have been.
    floors: Option<[i64; 2]>,
}

impl Padded {
    fn apply(&mut self, transform: &Digits) {
        (self.vectors, self.padding) = transform.times_both(&self.vectors, &self.padding);
        if let Some([vectors, padding]) = self.floors {
            self.vectors.cut_under(vectors);
            self.padding.cut_under(padding);
        }
    }

    /// For each row, the exponents of its two parts.
    fn exponents(&self) -> Vec<(i64, i64)> {
        let padding = Approximation::of(&self.padding).row_exponents();
        let vectors = Approximation::of(&self.vectors).row_exponents();
        vectors.into_iter().zip(padding).map(|(vector, padding)| (vector, padding + self.weight)).collect()
    }

    fn householder(&self, weight: i64) -> Option<GramSchmidt> {
        let (vectors, padding) = both(
            self.frame.len() >= 48,
            || Approximation::of(&self.vectors),
            || Approximation::of(&self.padding).times_power_of_two(weight),
        );
        Some(GramSchmidt::householder(&vectors.beside(padding))?.in_frame(&self.frame))
    }

    fn gram_schmidt(&self) -> Option<GramSchmidt> {
        self.householder(self.weight).or_else(|| {
            let rows = self.vectors.clone().beside(self.padding.scaled(self.weight));
            Some(refined(&rows.gram(), true)?.data.in_frame(&self.frame))
        })
    }

    /// The digits that matter while the weight falls by `bits`, given the exponent of each stored row,
    /// and the digit positions by which each was moved down.
    fn leading(&self, lengths: &[i64], bits: i64) -> (Self, Vec<i64>) {
        let shortest = lengths.iter().copied().min().unwrap_or(0);
        let moves: Vec<i64> =
            lengths.iter().map(|length| ((length - shortest) / DIGIT_BITS - 1).max(0)).collect();
        let shifts: Vec<i64> = moves.iter().map(|positions| -positions).collect();
        let floor = shortest - guard_bits(lengths.len());
        let floors = [floor - bits, floor - self.weight].map(|floor| floor.div_euclid(DIGIT_BITS));
        let vectors = self.vectors.shifted_rows(&shifts, floors[0]);
        let padding = self.padding.shifted_rows(&shifts, floors[1]);
        let frame =
            self.frame.iter().zip(&moves).map(|(bits, positions)| bits + positions * DIGIT_BITS).collect();
        (Self { vectors, padding, weight: self.weight, frame, floors: Some(floors) }, moves)
    }
}

struct Descent<'a> {
    /// The fall of the profile after the last step.
    fall: f64,
    /// Whether the last step had nothing to do, so that a long jump is worth trying.
    idle: bool,
    start: i64,
    algebra: Option<&'a Algebra>,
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
        let (mut rows, moves) = rows.leading(&lengths, bits);
        let target = rows.weight - bits;
        let jump = if self.idle { rows.householder(target) } else { None };
        let jump = jump.filter(GramSchmidt::is_within_reach);
        let transform = if jump.is_some() || bits <= BASE_BITS {
            self.by_steps(rows, target, jump)?
        } else {
            let first = self.lower(&rows, bits / 2)?;
            first.iter().for_each(|first| rows.apply(first));
            rows.weight -= bits / 2;
            compose(self.lower(&rows, bits - bits / 2)?, first)
        };
        Ok(transform.map(|transform| transform.conjugated(&moves)))
    }

    /// Lowers the weight to `target`, in one step if `jump` holds the Gram–Schmidt data there.
    fn by_steps(
        &mut self,
        mut rows: Padded,
        target: i64,
        mut jump: Option<GramSchmidt>,
    ) -> Result<Option<Digits>, Stall> {
        let (mut total, reach) = (None, reach(rows.frame.len()));
        // A step that may have left work undone is followed by another at the same weight.
        let mut repeating: Option<Watch> = None;
        while rows.weight > target || repeating.is_some() {
            let (left, longest) = (rows.weight - target, ((reach - self.fall) as i64).max(MIN_STRIDE));
            let stride = match (&repeating, &jump) {
                (Some(_), _) => 0,
                (None, Some(_)) => left,
                (None, None) => left / ((left + longest - 1) / longest),
            };
            rows.weight -= stride;
            (self.observer)(Progress::bits(self.start - rows.weight));
            let data = jump.take().or_else(|| rows.gram_schmidt()).ok_or(Stall::Blind)?;
            // A loss that the stride does not explain was left by the rounding errors of the last
            // step. It would grow from step to step.
            let strained = data.loss > (reach + 1.0).max(self.fall + MIN_STRIDE as f64 + 8.0);
            // A weak reduction is quicker, but leaves a steeper profile and so less room for a stride.
            let delta = if data.norms.len() <= 128 && self.algebra.is_none() { 0.9 } else { 0.99 };
            let step = step(&data, self.algebra, delta, delta);
            self.idle = step.is_none();
            self.fall = step.as_ref().map_or_else(|| fall(data.profile()), |step| step.fall);
            if step.as_ref().is_some_and(|step| strained || !step.complete) {
                repeating.get_or_insert_default().pass(&data)?;
            } else {
                repeating = None;
            }
            let transform = step.map(|step| step.transform);
            let Some(transform) = transform else { continue };
            let (goes_on, is_large) = (rows.weight > target || repeating.is_some(), rows.frame.len() >= 16);
            let earlier = total.take();
            let product = || earlier.map(|earlier: Digits| transform.times(&earlier));
            let (_, product) = both(is_large, || goes_on.then(|| rows.apply(&transform)), product);
            total = product.or(Some(transform));
        }
        Ok(total)
    }
}

/// A unimodular transform and its product with `vectors`, whose nonzero rows are independent and
/// nearly reduced.
pub(super) fn descend(
    vectors: &Digits,
    algebra: Option<&Algebra>,
    observer: Observer,
) -> Result<(Digits, Digits), Stall> {
    let n = vectors.rows();
    let lengths: Vec<i64> =
        Approximation::of(vectors).row_exponents().into_iter().map(|length| length.max(0)).collect();
    let size = lengths.iter().copied().max().unwrap_or(0) + 1;
    // A row that is much shorter than the longest gets a padding that is as much shorter, and goes before it. The
    // weight then has to cover only the angles between the rows, and not their lengths too.
    let lowered: Vec<i64> = lengths
        .iter()
        .map(|length| if algebra.is_some() { 0 } else { (size - length) / DIGIT_BITS })
        .collect();
    let mut order: Vec<usize> = (0..n).collect();
    order.sort_by_key(|&i| -lowered[i]);
    // Over a ring the padding has the shape of the ring, and then is not the transform itself.
    let padding = algebra.map_or_else(|| Digits::identity(n), |algebra| algebra.standard_basis(n));
    let padding =
        if algebra.is_some() { padding } else { padding.shifted_columns(lowered.iter().map(|by| -by)) };
    let (vectors, padding) = (vectors.select_rows(&order), padding.select_rows(&order));
    let (mut rows, mut total) =
        (Padded { vectors, padding, weight: size, frame: vec![0; n], floors: None }, None);
    let mut descent = Descent { fall: 0.0, idle: true, start: size, algebra, observer };
    let guard = guard_bits(n);
    // The whole fall is often less than `size`, and each round multiplies the exact rows only once.
    let mut bits = size / 2 + guard;
    // By Cramer's rule, relations and transforms need about `size` bits for each row at most.
    while rows.weight > -2 * (n as i64 + 1) * (size + guard) {
        let transform = descent.lower(&rows, bits)?;
        transform.iter().for_each(|transform| rows.apply(transform));
        total = compose(transform.filter(|_| algebra.is_some()), total);
        rows.weight -= bits;
        let is_final = |&(vector, padding): &(i64, i64)| vector < 0 || padding + guard / 2 < vector;
        if rows.exponents().iter().all(is_final) {
            let transform = if algebra.is_some() {
                total.unwrap_or_else(|| Digits::identity(n))
            } else {
                rows.padding.shifted_columns(lowered)
            };
            return Ok((transform, rows.vectors));
        }
        bits = bits.max(-rows.weight);
    }
    Err(Stall::Endless)
}
