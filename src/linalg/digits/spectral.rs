//! The product of matrices with long entries, by Fourier transforms along the digits.
//!
//! An entry is cut into pieces of 14 bits, the coefficients of a polynomial. Modulo x^N - i a complex
//! polynomial holds 2N real coefficients, and the transform turns the product into N products of
//! complex matrices.

use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par, c64};
use rayon::prelude::*;
use rustfft::{Fft, FftPlanner};

use super::{BASE, Column, Digits};
use crate::linalg::vectorized;

const PIECE: f64 = (1 << 14) as f64;
/// A coefficient of the product is a sum of products of pieces, each about 2^26 at most. The
/// transforms err by less than 2^7.5 roundings of 2^-53 relative to the sum of their sizes, so with
/// this many terms it is still within 1/2 of its integer.
const MAX_TERMS: usize = 350_000;
/// Columns of the right factor that are transformed at a time.
const PANEL: usize = 16;

struct Plan {
    forward: Arc<dyn Fft<f64>>,
    inverse: Arc<dyn Fft<f64>>,
    /// Powers of an N-th root of i, which turn the product modulo x^N - i into a cyclic one.
    twist: Vec<c64>,
}

/// The multiple of `unit` nearest to `value`, in units, and the rest.
#[inline(always)]
fn split(value: f64, unit: f64) -> (f64, f64) {
    let high = (value * (1.0 / unit)).round_ties_even();
    (high, value - high * unit)
}

impl Plan {
    /// For products of up to `pairs` pairs of digits, which are three pieces each.
    fn new(pairs: usize) -> Self {
        let least = (3 * pairs).div_ceil(2);
        let sizes = [4, 5, 6, 9].map(|odd| odd * least.div_ceil(odd).next_power_of_two());
        let size = sizes.into_iter().min().unwrap_or(least);
        let mut planner = FftPlanner::new();
        let twist = (0..size).map(|t| c64::cis(FRAC_PI_2 * t as f64 / size as f64)).collect();
        Self { forward: planner.plan_fft_forward(size), inverse: planner.plan_fft_inverse(size), twist }
    }

    /// Writes the spectra of a column's entries, counted from the position `low`, by frequency.
    fn transform(&self, column: &Column, low: i64, rows: usize, spectra: &mut [c64]) {
        let (size, own) = (self.twist.len(), column.positions(rows));
        if own.is_empty() {
            return spectra.fill(c64::ZERO);
        }
        let mut series = vec![c64::ZERO; rows * size];
        let zeros = vec![0.0; rows];
        vectorized(
            #[inline(always)]
            || {
                for pair in (own.start - low) / 2..(own.end - low + 1) / 2 {
                    let digits = |position: i64| {
                        if own.contains(&position) { column.at(position, rows) } else { &zeros }
                    };
                    let places = [0, 1, 2].map(|piece| {
                        let t = 3 * pair as usize + piece;
                        if t < size { (t, self.twist[t]) } else { (t - size, self.twist[t - size] * c64::I) }
                    });
                    let both = digits(low + 2 * pair).iter().zip(digits(low + 2 * pair + 1));
                    for (entry, (lower, upper)) in series.chunks_exact_mut(size).zip(both) {
                        let (rest, first) = split(lower + upper * BASE, PIECE);
                        let (third, second) = split(rest, PIECE);
                        for ((t, twist), piece) in places.into_iter().zip([first, second, third]) {
                            entry[t] += twist * piece;
                        }
                    }
                }
            },
        );
        self.forward.process(&mut series);
        MatMut::from_column_major_slice_mut(spectra, rows, size)
            .copy_from(MatRef::from_row_major_slice(&series, rows, size));
    }

    /// The column with the given spectra, whose pieces start at the position `low`.
    fn restore(&self, spectra: &[c64], low: i64, rows: usize, pairs: usize) -> Column {
        let size = self.twist.len();
        let mut series = vec![c64::ZERO; rows * size];
        MatMut::from_row_major_slice_mut(&mut series, rows, size)
            .copy_from(MatRef::from_column_major_slice(spectra, rows, size));
        self.inverse.process(&mut series);
        let mut column = Column::zeros(low..low + 2 * pairs as i64 + 2, rows);
        vectorized(
            #[inline(always)]
            || {
                for t in 0..3 * pairs {
                    let untwist =
                        if t < size { self.twist[t].conj() } else { (self.twist[t - size] * c64::I).conj() }
                            / size as f64;
                    // Piece t starts 0, 14 or 7 bits into its digit.
                    let (position, factor) =
                        (2 * (t / 3) + t % 3 / 2, [1.0, PIECE, PIECE * PIECE / BASE][t % 3]);
                    let (lower, upper) = column.digits[position * rows..].split_at_mut(rows);
                    for ((lower, upper), value) in
                        lower.iter_mut().zip(upper).zip(series[t % size..].iter().step_by(size))
                    {
                        let (high, rest) = split((value * untwist).re.round_ties_even() * factor, BASE);
                        *lower += rest;
                        *upper += high;
                    }
                }
            },
        );
        column.normalized(rows)
    }
}

impl Digits {
    /// The product `self * right`, unless it is too long to be exact or is quicker digit by digit.
    pub(super) fn times_by_spectra(&self, right: &Self) -> Option<Self> {
        let (rows, inner, positions) = (self.rows, right.rows, self.positions());
        let lengths =
            [(positions.end - positions.start) as usize, right.longest()].map(|digits| digits.div_ceil(2));
        let pairs = lengths[0] + lengths[1];
        // Both costs are in multiply-adds for one row, with measured constants. In the transforms
        // a column costs the same however short it is.
        let digits = right.columns.iter().map(|column| column.digits.len() / inner).sum::<usize>();
        let used = right.columns.iter().filter(|column| !column.digits.is_empty()).count();
        let direct = self.longest() * digits * inner;
        let spectral = pairs * (6 * used * inner + 400 * (inner + 2 * used));
        if direct < spectral || 3 * lengths[0].min(lengths[1]) * inner > MAX_TERMS {
            return None;
        }
        let plan = Plan::new(pairs);
        let size = plan.twist.len();
        let mut left = vec![c64::ZERO; inner * size * rows];
        let transform = |(spectra, column)| plan.transform(column, positions.start, rows, spectra);
        left.par_chunks_exact_mut(size * rows).zip(&self.columns).for_each(transform);
        let multiply = |panel: &[Column]| {
            let width = panel.len();
            let (mut factor, mut product) =
                (vec![c64::ZERO; width * size * inner], vec![c64::ZERO; width * size * rows]);
            for (spectra, column) in factor.chunks_exact_mut(size * inner).zip(panel) {
                plan.transform(column, column.low, inner, spectra);
            }
            for f in 0..size {
                let a =
                    MatRef::from_column_major_slice_with_stride(&left[f * rows..], rows, inner, size * rows);
                let b = MatRef::from_column_major_slice_with_stride(
                    &factor[f * inner..],
                    inner,
                    width,
                    size * inner,
                );
                let c = MatMut::from_column_major_slice_with_stride_mut(
                    &mut product[f * rows..],
                    rows,
                    width,
                    size * rows,
                );
                matmul(c, Accum::Replace, a, b, c64::ONE, Par::Seq);
            }
            let restore = |(spectra, column): (_, &Column)| {
                plan.restore(spectra, positions.start + column.low, rows, pairs)
            };
            product.chunks_exact(size * rows).zip(panel).map(restore).collect::<Vec<_>>()
        };
        let panels = right.columns.par_chunks(PANEL.min(right.columns().div_ceil(2)));
        Some(Self { rows, columns: panels.flat_map_iter(multiply).collect() })
    }
}
