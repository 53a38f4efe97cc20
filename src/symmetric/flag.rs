//! The free rows of the factorization H = nᵀ·D·n of an exact form, exactly or in fixed point.

use malachite_base::num::arithmetic::traits::{DivRound, Square};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::rounding_modes::RoundingMode::Floor;
use malachite_nz::integer::Integer;

use super::roots::{Letter, Roots, monomial};
use super::scalar::Scalar;
use crate::certificate::Number;
use crate::lattice::leading_rows;
use crate::linalg::{Coordinates, IntegerRows, log2, longest, parts};

pub(super) struct Flag {
    /// The rows of n, each times a positive integer.
    rows: IntegerRows,
    /// D_k over that of the base, as a numerator and a denominator.
    pub heights: Vec<(Integer, Integer)>,
}

impl Flag {
    /// `columns` holds the free columns of the form times `denominator`. Fails with the order of a leading block that is
    /// not positive definite.
    pub fn exact(roots: &Roots, columns: &[Vec<Integer>], denominator: &Integer) -> Result<Self, usize> {
        let rows = leading_rows(columns)?;
        let height = |k: usize| {
            let before = k.checked_sub(1).map_or(Integer::ONE, |k| rows[k][k].clone());
            (rows[k][k].clone(), before * denominator * Integer::from(roots.table.base.at(k, k)))
        };
        Ok(Self { heights: (0..roots.free).map(height).collect(), rows })
    }

    /// `scale` is the number of bits after the point. It rises until the rows stay accurate through size reduction, and
    /// is then set for the next time. Returns nothing if the form does not seem to be positive definite.
    pub fn approximate(
        roots: &Roots,
        columns: &[Vec<Integer>],
        denominator: &Integer,
        scale: &mut i64,
    ) -> Option<Self> {
        let longest = longest(columns.iter().flatten()) as i64 / 2;
        while *scale <= 8 * (roots.free as i64 + 1) * (longest + 64) {
            let (used, coordinates) = (*scale, Coordinates::new(columns, *scale, &Integer::ZERO));
            let pivots = coordinates.pivots();
            let shortest =
                pivots.iter().map(SignificantBits::significant_bits).min().unwrap_or(0) as i64 - used;
            let needed = if pivots.len() < roots.free {
                2 * used + 64
            } else {
                3 * (longest - shortest).max(0) + 64 - shortest
            };
            *scale = needed.max(0) + 16;
            if needed <= used {
                let row = |k: usize| {
                    (0..columns.len())
                        .map(|j| coordinates.row(j).get(k).cloned().unwrap_or(Integer::ZERO))
                        .collect()
                };
                let height = |(k, pivot): (usize, Integer)| {
                    (pivot.square(), (denominator * Integer::from(roots.table.base.at(k, k))) << (2 * used))
                };
                return Some(Self {
                    rows: (0..roots.free).map(row).collect(),
                    heights: pivots.into_iter().enumerate().map(height).collect(),
                });
            }
        }
        None
    }

    /// t of a root, as a numerator and a positive denominator.
    fn fraction(&self, roots: &Roots, root: usize) -> (Integer, Integer) {
        let root = &roots.table.roots[root];
        let row = &self.rows[root.pivot.0];
        (
            &row[root.pivot.1] * Integer::from(root.entry.signum()),
            &row[root.pivot.0] * Integer::from(root.entry.abs()),
        )
    }

    pub fn coordinates<S: Scalar>(&self, roots: &Roots) -> impl Iterator<Item = S> {
        (0..roots.table.roots.len())
            .map(|root| self.fraction(roots, root))
            .map(|(above, below)| S::ratio(&above, &below))
    }

    /// 1/A of each simple root.
    pub fn falls(&self, roots: &Roots) -> impl Iterator<Item = (Integer, Integer)> {
        roots.table.simple.iter().map(|simple| monomial(&self.heights, &roots.fall(simple.root)))
    }

    /// The logarithm of the product of the A of all positive roots. Each reflection lowers it.
    pub fn potential(&self, roots: &Roots) -> f64 {
        let heights: Vec<f64> = self.heights.iter().map(|(above, below)| log2(above) - log2(below)).collect();
        let height = |k: usize| {
            roots.heights[k]
                .iter()
                .zip(&heights)
                .map(|(&exponent, height)| exponent as f64 * height)
                .sum::<f64>()
        };
        let all: Vec<f64> = (0..roots.table.order).map(height).collect();
        roots.table.roots.iter().map(|root| all[root.pivot.0] - all[root.pivot.1]).sum()
    }

    /// Brings each |t| to at most 1/2, and returns the letters that do it.
    pub fn size_reduce(&mut self, roots: &Roots) -> Vec<Letter> {
        let letter = |root: usize| {
            let (above, below) = self.fraction(roots, root);
            let twice = above << 1u32;
            (twice.unsigned_abs_ref() > below.unsigned_abs_ref()).then(|| {
                let letter = Letter::Root(root, -(twice + &below).div_round(below << 1u32, Floor).0);
                roots.letter(&letter).after(&mut self.rows);
                letter
            })
        };
        (0..roots.table.roots.len()).filter_map(letter).collect()
    }

    /// The first simple root with ρ < δ.
    pub fn failing(&self, roots: &Roots, delta: &Number) -> Option<usize> {
        let (high, low) = parts(&delta.0);
        self.falls(roots).zip(&roots.table.simple).position(|((above, below), simple)| {
            let (t, unit) = self.fraction(roots, simple.root);
            let unit = unit.square();
            (above * &unit + t.square() * &below) * &low < below * unit * &high
        })
    }
}
