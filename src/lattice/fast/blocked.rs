//! LLL on Gram–Schmidt data in doubles, by blocks along the diagonal.
//!
//! Each round reduces disjoint blocks side by side and applies their transforms as matrix products.
//! The cuts move by half a block from round to round (Ducas, Pulles and Stevens 2025).

use std::ops::Range;

use faer::MatMut;
use faer::reborrow::{Reborrow, ReborrowMut};
use rayon::prelude::*;

use super::{leaf, size_reduce, tune};
use crate::linalg::Dense;

/// Integers below this are exact in a double.
const EXACT: f64 = (1u64 << 53) as f64;

/// Gram–Schmidt data, with the changes that have been made to it.
pub(super) struct Block {
    /// The coefficients: unit lower triangular.
    pub mu: Dense,
    /// The squared Gram–Schmidt norms.
    pub r: Vec<f64>,
    /// The unimodular change of basis so far. Its entries are exact.
    pub transform: Dense,
    /// Takes the coefficients of any vector on the old Gram–Schmidt vectors to those on the new.
    /// Only a block inside a larger one needs it.
    pub rotation: Option<Dense>,
    /// False if the work stopped because the transform would no longer have been exact.
    pub complete: bool,
}

/// Whether the Lovász condition fails at row k once that row is size-reduced.
pub(super) fn wants_swap(mu: &Dense, r: &[f64], delta: f64, k: usize) -> bool {
    let reduced = mu[(k, k - 1)] - mu[(k, k - 1)].round();
    r[k] < (delta - reduced * reduced) * r[k - 1]
}

/// Whether `left`, times a matrix with entries up to `bound`, is computed exactly.
fn stays_exact(left: &Dense, bound: f64) -> bool {
    left.max_abs(0..left.rows()) * bound * (left.rows() as f64) < EXACT
}

impl Block {
    pub fn new(mu: Dense, r: Vec<f64>) -> Self {
        Self { transform: Dense::identity(r.len()), rotation: None, complete: true, mu, r }
    }

    /// Works toward the Lovász condition with `delta[k]` at row k, for at most `rounds` rounds.
    /// A zero in `delta` is a wall that no row crosses.
    pub fn reduce(mut self, delta: &[f64], rounds: usize) -> Self {
        let n = self.r.len();
        if n <= leaf::SIZE {
            return leaf::reduce(&self.mu, &self.r, delta);
        }
        let size = if n <= tune("FLAT", 128.0) as usize { leaf::SIZE } else { tune("MID", 64.0) as usize };
        for round in 0..rounds {
            let first = if round % 2 == 0 { size } else { size / 2 };
            let starts = [0].into_iter().chain((first..n).step_by(size));
            let ends = (first..n).step_by(size).chain([n]);
            let ranges: Vec<Range<usize>> = starts.zip(ends).map(|(start, end)| start..end).collect();
            let parts: Vec<Option<Self>> =
                ranges.par_iter().map(|range| self.reduce_part(range.clone(), delta)).collect();
            self.complete = self.absorb(&ranges, &parts)
                && self.size_reduce()
                && parts.iter().flatten().all(|part| part.complete);
            if !self.complete || !self.wants_swap(1..n, delta) {
                break;
            }
        }
        self
    }

    pub fn wants_swap(&self, mut rows: Range<usize>, delta: &[f64]) -> bool {
        rows.any(|k| wants_swap(&self.mu, &self.r, delta[k], k))
    }

    fn reduce_part(&self, range: Range<usize>, delta: &[f64]) -> Option<Self> {
        self.wants_swap(range.start + 1..range.end, delta).then(|| {
            let part = Self::new(self.mu.block(range.clone()), self.r[range.clone()].to_vec());
            Self { rotation: Some(Dense::identity(range.len())), ..part }
                .reduce(&delta[range], tune("INNER", 8.0) as usize)
        })
    }

    /// Applies the changes made to the blocks, or returns false and changes nothing.
    fn absorb(&mut self, ranges: &[Range<usize>], parts: &[Option<Self>]) -> bool {
        let changed = || ranges.iter().zip(parts).filter_map(|(range, part)| Some((range, part.as_ref()?)));
        if !changed().all(|(range, part)| stays_exact(&part.transform, self.transform.max_abs(range.clone())))
        {
            return false;
        }
        let rotate = |mut rows: MatMut<f64>, end: usize| {
            for (range, part) in changed().filter(|(range, _)| range.end <= end) {
                let rotation = part.rotation.as_ref().expect("an inner block keeps its rotation");
                let mut columns = rows.rb_mut().subcols_mut(range.start, range.len());
                let rotated = Dense::product(columns.rb(), rotation.view());
                columns.copy_from(rotated.view());
            }
        };
        let mut bands = Vec::new();
        let (mut mu_rest, mut transform_rest) = (self.mu.view_mut(), self.transform.view_mut());
        for (range, part) in ranges.iter().zip(parts) {
            let (mu, transform);
            (mu, mu_rest) = mu_rest.split_at_row_mut(range.len());
            (transform, transform_rest) = transform_rest.split_at_row_mut(range.len());
            bands.push((range, part, mu, transform));
        }
        bands.into_par_iter().for_each(|(range, part, mut mu, transform)| {
            rotate(mu.rb_mut(), range.start);
            if let Some(part) = part {
                mu.rb_mut().subcols_mut(range.start, range.len()).copy_from(part.mu.view());
                for mut rows in [mu.subcols_mut(0, range.start), transform] {
                    let transformed = Dense::product(part.transform.view(), rows.rb());
                    rows.copy_from(transformed.view());
                }
            }
        });
        if let Some(rotation) = &mut self.rotation {
            rotate(rotation.view_mut(), usize::MAX);
        }
        changed().for_each(|(range, part)| self.r[range.clone()].copy_from_slice(&part.r));
        true
    }

    /// Applies Seysen's reduction, or returns false and changes nothing.
    fn size_reduce(&mut self) -> bool {
        let mut mu = self.mu.clone();
        let step = size_reduce::seysen(&mut mu);
        let exact = stays_exact(&step, self.transform.max_abs(0..self.r.len()));
        if exact {
            self.mu = mu;
            self.transform = Dense::product(step.view(), self.transform.view());
        }
        exact
    }
}
