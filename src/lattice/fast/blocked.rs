//! LLL on Gram–Schmidt data in doubles, by blocks along the diagonal.
//!
//! Each round reduces disjoint blocks side by side and applies their transforms as matrix products.
//! The cuts move by half a block from round to round (Ducas, Pulles and Stevens 2025).

use std::ops::Range;

use faer::MatMut;
use faer::reborrow::{Reborrow, ReborrowMut};
use rayon::prelude::*;

use super::{leaf, size_reduce};
use crate::linalg::{Approximation, Dense, Digits};

/// Integers below this are exact in a double.
const EXACT: f64 = (1u64 << 53) as f64;

/// Past this [drift](Block::drift), the data have to be computed afresh from the exact vectors.
const MAX_DRIFT: f64 = 0.05;
/// Rounds spent within a block that is itself made of blocks, before its neighbours get their turn.
const INNER_ROUNDS: usize = 8;

/// Gram–Schmidt data, with the changes that have been made to it.
pub(in crate::lattice) struct Block {
    /// The coefficients: unit lower triangular.
    pub mu: Dense,
    /// The squared Gram–Schmidt norms.
    pub r: Vec<f64>,
    /// The unimodular change of basis so far. Its entries are exact.
    pub transform: Dense,
    /// Takes the coefficients of any vector on the old Gram–Schmidt vectors to those on the new.
    pub rotation: Dense,
    /// False if the work stopped because the doubles had run out of bits.
    pub complete: bool,
}

/// Whether the Lovász condition fails for two neighbouring rows once they are size-reduced.
pub(super) fn wants_swap(mu: f64, r_before: f64, r: f64, delta: f64) -> bool {
    let reduced = mu - mu.round();
    r < (delta - reduced * reduced) * r_before
}

/// A bound on the partial sums in the product of `left` and these rows of `right`.
fn product_bound(left: &Dense, right: &Dense, rows: Range<usize>) -> f64 {
    left.max_abs(0..left.rows()) * rows.len() as f64 * right.max_abs(rows)
}

/// The product of two integer matrices, if a double holds each of its entries exactly.
fn exact_product(left: &Dense, right: &Dense, rows: Range<usize>) -> Option<Dense> {
    let bound = product_bound(left, right, rows.clone());
    if bound < EXACT {
        return Some(Dense::product(left.view(), right.view().subrows(rows.start, rows.len())));
    }
    if !bound.is_finite() {
        return None;
    }
    // The terms are too large for doubles, but they may well cancel.
    let product = Digits::rounded(left).times(&Digits::rounded(right).select_rows(&Vec::from_iter(rows)));
    let product = Approximation::of(&product);
    let product = Dense::from_fn(left.rows(), right.columns(), |i, j| product.scaled(i, j, 0));
    (product.max_abs(0..left.rows()) < EXACT).then_some(product)
}

impl Block {
    pub fn new(mu: Dense, r: Vec<f64>) -> Self {
        Self {
            transform: Dense::identity(r.len()),
            rotation: Dense::identity(r.len()),
            complete: true,
            mu,
            r,
        }
    }

    /// Works toward the Lovász condition for `delta`, for at most `rounds` rounds.
    pub fn reduce(mut self, delta: f64, rounds: usize) -> Self {
        let n = self.r.len();
        if n <= leaf::SIZE {
            return leaf::reduce(&self.mu, &self.r, delta);
        }
        let size = if n <= 4 * leaf::SIZE { leaf::SIZE } else { 2 * leaf::SIZE };
        let start = self.mu.clone();
        for round in 0..rounds {
            let first = if round % 2 == 0 { size } else { size / 2 };
            let cuts: Vec<usize> = (first..n).step_by(size).collect();
            let finished = self.reduce_between(&cuts, delta, INNER_ROUNDS);
            self.complete = self.size_reduce() && finished && self.drift(&start) < MAX_DRIFT;
            if !self.complete || !self.wants_swap(1..n, delta) {
                break;
            }
        }
        self
    }

    /// Reduces each block between the cuts on its own, and returns whether all were complete.
    pub fn reduce_between(&mut self, cuts: &[usize], delta: f64, rounds: usize) -> bool {
        let (starts, ends) = ([&[0], cuts].concat(), [cuts, &[self.r.len()]].concat());
        let ranges: Vec<Range<usize>> = starts.into_iter().zip(ends).map(|(start, end)| start..end).collect();
        let reduce_part = |range: &Range<usize>| {
            self.wants_swap(range.start + 1..range.end, delta).then(|| {
                Self::new(self.mu.block(range.clone()), self.r[range.clone()].to_vec()).reduce(delta, rounds)
            })
        };
        let parts: Vec<Option<Self>> = ranges.par_iter().map(reduce_part).collect();
        self.absorb(&ranges, &parts) && parts.iter().flatten().all(|part| part.complete)
    }

    /// An estimate of the error that rounding has left in the coefficients. Those of one sum of rows
    /// are computed a second time, from the coefficients at the start.
    pub fn drift(&self, start: &Dense) -> f64 {
        let signs =
            Dense::from_fn(1, self.r.len(), |_, j| if (j * 40_503) >> 13 & 1 == 0 { 1.0 } else { -1.0 });
        let times = |row: Dense, matrix: &Dense| Dense::product(row.view(), matrix.view());
        let again = [&self.transform, start, &self.rotation].into_iter().fold(signs.clone(), times);
        let here = times(signs, &self.mu);
        Dense::from_fn(1, self.r.len(), |_, j| here[(0, j)] - again[(0, j)]).max_abs(0..1)
    }

    fn wants_swap(&self, mut rows: Range<usize>, delta: f64) -> bool {
        rows.any(|k| wants_swap(self.mu[(k, k - 1)], self.r[k - 1], self.r[k], delta))
    }

    /// The same as [`absorb`](Self::absorb), for a change to one block.
    pub fn absorb_one(&mut self, range: Range<usize>, part: Self) -> bool {
        self.absorb(&[0..range.start, range.clone(), range.end..self.r.len()], &[None, Some(part), None])
    }

    /// Applies the changes made to the blocks, or returns false and changes nothing.
    fn absorb(&mut self, ranges: &[Range<usize>], parts: &[Option<Self>]) -> bool {
        let changed: Vec<_> =
            ranges.iter().zip(parts).filter_map(|(range, part)| Some((range, part.as_ref()?))).collect();
        let products = changed
            .par_iter()
            .map(|&(range, part)| exact_product(&part.transform, &self.transform, range.clone()));
        let Some(products) = products.collect::<Option<Vec<_>>>() else { return false };
        for (&(range, part), product) in changed.iter().zip(products) {
            self.transform.view_mut().subrows_mut(range.start, range.len()).copy_from(product.view());
            self.r[range.clone()].copy_from_slice(&part.r);
        }
        let rotate = |mut rows: MatMut<f64>, end: usize| {
            for (range, part) in changed.iter().filter(|(range, _)| range.end <= end) {
                let mut columns = rows.rb_mut().subcols_mut(range.start, range.len());
                let rotated = Dense::product(columns.rb(), part.rotation.view());
                columns.copy_from(rotated.view());
            }
        };
        let mut bands = Vec::new();
        let mut rest = self.mu.view_mut();
        for (range, part) in ranges.iter().zip(parts) {
            let band;
            (band, rest) = rest.split_at_row_mut(range.len());
            bands.push((range, part, band));
        }
        let update = |(range, part, mut band): (&Range<usize>, &Option<Self>, MatMut<f64>)| {
            rotate(band.rb_mut(), range.start);
            if let Some(part) = part {
                band.rb_mut().subcols_mut(range.start, range.len()).copy_from(part.mu.view());
                let mut left = band.subcols_mut(0, range.start);
                let transformed = Dense::product(part.transform.view(), left.rb());
                left.copy_from(transformed.view());
            }
        };
        rayon::join(
            || bands.into_par_iter().for_each(update),
            || rotate(self.rotation.view_mut(), usize::MAX),
        );
        true
    }

    /// Applies Seysen's reduction, or returns false and changes nothing.
    pub fn size_reduce(&mut self) -> bool {
        let mut mu = self.mu.clone();
        let step = size_reduce::seysen(&mut mu);
        let all = 0..self.r.len();
        let plain = (product_bound(&step, &self.transform, all.clone()) < EXACT)
            .then(|| step.lower_times(&self.transform));
        let Some(transform) = plain.or_else(|| exact_product(&step, &self.transform, all)) else {
            return false;
        };
        (self.mu, self.transform) = (mu, transform);
        true
    }
}
