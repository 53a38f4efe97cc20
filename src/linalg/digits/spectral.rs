//! The product of matrices with long entries, by Fourier transforms along the digits.
//!
//! An entry is cut into pieces of 14 bits, the coefficients of a polynomial. Modulo x^N - i a complex
//! polynomial holds 2N real coefficients, and the transform turns the product into N products of
//! complex matrices.

use faer::{MatMut, MatRef};
use rayon::prelude::*;

use super::fourier::{Fourier, LANES};
use super::{BASE, Column, Digits};
use crate::linalg::{multiply_into, vectorized};

const PIECE: f64 = (1 << 14) as f64;
/// A coefficient of the product is a sum of products of pieces, each about 2^26 at most. The
/// transforms err by less than 2^7.5 roundings of 2^-53 relative to the sum of their sizes, so with
/// this many terms it is still within 1/2 of its integer.
const MAX_TERMS: usize = 350_000;
/// Columns of the right factor that are transformed at a time.
const PANEL: usize = 8;
/// The cost of transforming a pair of digits, in multiply-adds.
const SERIES: usize = 220;

/// The multiple of `unit` nearest to `value`, in units, and the rest.
#[inline(always)]
fn split(value: f64, unit: f64) -> (f64, f64) {
    let high = (value * (1.0 / unit)).round_ties_even();
    (high, value - high * unit)
}

/// How the series of one column lie in memory: a real and an imaginary part, each of `stride` doubles, with
/// `width` for each coefficient.
struct Layout<'a> {
    fourier: &'a Fourier,
    width: usize,
    stride: usize,
}

impl<'a> Layout<'a> {
    fn new(fourier: &'a Fourier, rows: usize) -> Self {
        let width = rows.next_multiple_of(LANES);
        // A stride of an odd number of cache lines keeps the columns from evicting each other.
        Self { fourier, width, stride: (width * fourier.size).next_multiple_of(16) + 8 }
    }

    /// Writes the spectra of a column's entries, counted from the position `low`.
    fn transform(&self, column: &Column, low: i64, rows: usize, re: &mut [f64], im: &mut [f64]) {
        let (own, length) = (column.positions(rows), self.width * self.fourier.size);
        re.fill(0.0);
        im.fill(0.0);
        if own.is_empty() {
            return;
        }
        let zeros = vec![0.0; rows];
        let pairs = (own.start - low) / 2..(own.end - low + 1) / 2;
        let mut places = re[..length]
            .chunks_exact_mut(self.width)
            .chain(im.chunks_exact_mut(self.width))
            .skip(3 * pairs.start as usize);
        vectorized(
            #[inline(always)]
            || {
                for pair in pairs {
                    let digits = |position: i64| {
                        if own.contains(&position) { column.at(position, rows) } else { &zeros }
                    };
                    let mut place = || places.next().expect("the size has room for a product");
                    let pieces = place().iter_mut().zip(place()).zip(place());
                    for (((first, second), third), (lower, upper)) in
                        pieces.zip(digits(low + 2 * pair).iter().zip(digits(low + 2 * pair + 1)))
                    {
                        let rest;
                        (rest, *first) = split(lower + upper * BASE, PIECE);
                        (*third, *second) = split(rest, PIECE);
                    }
                }
            },
        );
        self.fourier.transform::<false>(re, im, self.width);
    }

    /// The column with the given spectra, whose pieces start at the position `low`.
    fn restore(&self, spectra: &mut [f64], low: i64, rows: usize, pairs: usize) -> Column {
        let ((re, im), size) = (spectra.split_at_mut(self.stride), self.fourier.size);
        self.fourier.transform::<true>(re, im, self.width);
        let pieces = re[..size * self.width].chunks_exact(self.width).chain(im.chunks_exact(self.width));
        let (mut column, scale) = (Column::zeros(low..low + 2 * pairs as i64 + 2, rows), 1.0 / size as f64);
        vectorized(
            #[inline(always)]
            || {
                for (t, values) in (0..3 * pairs).zip(pieces) {
                    // Piece t starts 0, 14 or 7 bits into its digit.
                    let (position, factor) =
                        (2 * (t / 3) + t % 3 / 2, [1.0, PIECE, PIECE * PIECE / BASE][t % 3]);
                    let (lower, upper) = column.digits[position * rows..].split_at_mut(rows);
                    for ((lower, upper), value) in lower.iter_mut().zip(upper).zip(values) {
                        let (high, rest) = split((value * scale).round_ties_even() * factor, BASE);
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
        let spectral = pairs * (6 * used * inner + SERIES * (inner + 2 * used));
        if direct < spectral || 3 * lengths[0].min(lengths[1]) * inner > MAX_TERMS {
            return None;
        }
        let fourier = Fourier::new((3 * pairs).div_ceil(2));
        let (own, other) = (Layout::new(&fourier, rows), Layout::new(&fourier, rows.max(inner)));
        // All real parts come before all imaginary ones. At each frequency they make one real matrix (A' | A").
        let mut left = vec![0.0; 2 * inner * own.stride];
        let (re, im) = left.split_at_mut(inner * own.stride);
        let parts = re.par_chunks_exact_mut(own.stride).zip(im.par_chunks_exact_mut(own.stride));
        parts
            .zip(&self.columns)
            .for_each(|((re, im), column)| own.transform(column, positions.start, rows, re, im));
        let multiply = |(spectra, factor): &mut (Vec<f64>, Vec<f64>), panel: &[Column]| {
            spectra.resize(2 * panel.len() * other.stride, 0.0);
            factor.resize(4 * panel.len() * inner, 0.0);
            for (spectra, column) in spectra.chunks_exact_mut(2 * other.stride).zip(panel) {
                let (re, im) = spectra.split_at_mut(other.stride);
                other.transform(column, column.low, inner, re, im);
            }
            for f in 0..fourier.size {
                // The two parts of a column of the product are (A' | A") times (B'; -B") and (B"; B').
                for (factor, spectra) in
                    factor.chunks_exact_mut(4 * inner).zip(spectra.chunks_exact(2 * other.stride))
                {
                    let [re, im] = [0, other.stride].map(|part| &spectra[part + f * other.width..][..inner]);
                    factor[inner..].iter_mut().zip(im).for_each(|(entry, im)| *entry = -im);
                    [(0, re), (2, im), (3, re)]
                        .into_iter()
                        .for_each(|(k, part)| factor[k * inner..][..inner].copy_from_slice(part));
                }
                let (width, product) = (2 * panel.len(), &mut spectra[f * other.width..]);
                multiply_into(
                    MatMut::from_column_major_slice_with_stride_mut(product, own.width, width, other.stride),
                    MatRef::from_column_major_slice_with_stride(
                        &left[f * own.width..],
                        own.width,
                        2 * inner,
                        own.stride,
                    ),
                    MatRef::from_column_major_slice(factor, 2 * inner, width),
                );
            }
            let restore = |(spectra, column): (_, &Column)| {
                other.restore(spectra, positions.start + column.low, rows, pairs)
            };
            spectra.chunks_exact_mut(2 * other.stride).zip(panel).map(restore).collect::<Vec<_>>()
        };
        let panels = right.columns.par_chunks(PANEL.min(right.columns().div_ceil(2)));
        Some(Self { rows, columns: panels.map_init(Default::default, multiply).flatten_iter().collect() })
    }
}
