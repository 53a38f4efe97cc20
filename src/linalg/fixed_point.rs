//! Cholesky's factorization and the nearest plane at any precision, in fixed point. They serve
//! where a single step needs more bits than a double has.

use std::ops::Range;

use malachite_base::num::arithmetic::traits::{DivRound, FloorSqrt, SubMulAssign};
use malachite_base::num::basic::traits::Zero;
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode::Nearest;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::IntegerRows;

/// Vectors by their coordinates on the normalized Gram–Schmidt vectors of the first `order` of them.
pub(crate) struct Coordinates {
    /// Row i has min(i + 1, order) entries.
    rows: IntegerRows,
    order: usize,
}

impl Coordinates {
    /// `inner[i][j]` is the inner product of vectors i and j; there may be more rows than columns.
    /// The vectors are multiplied by 2^scale, and then `shift` is added to each squared norm. The
    /// coordinates reproduce product (i, j) to within coordinate (j, j).
    ///
    /// The factorization stops before a pivot that is not positive, which [`Self::order`] shows.
    pub fn new(inner: &[Vec<Integer>], scale: i64, shift: &Integer) -> Self {
        let mut rows = vec![Vec::new(); inner.len()];
        let columns = inner.first().map_or(0, Vec::len);
        for j in 0..columns {
            let (above, below) = rows.split_at_mut(j + 1);
            let pivot_row: &mut Vec<Integer> = &mut above[j];
            let remainder = |i: usize, left: &[Integer], right: &[Integer]| {
                let mut value = &inner[i][j] << (2 * scale);
                left.iter().zip(right).for_each(|(a, b)| value.sub_mul_assign(a, b));
                value
            };
            let square = remainder(j, pivot_row, pivot_row) + shift;
            if square <= 0 {
                return Self { rows, order: j };
            }
            let pivot = square.floor_sqrt();
            below.par_iter_mut().enumerate().for_each(|(at, row)| {
                let coordinate = remainder(j + 1 + at, row, pivot_row).div_round(&pivot, Nearest).0;
                row.push(coordinate);
            });
            pivot_row.push(pivot);
        }
        Self { rows, order: columns }
    }

    /// Coordinates precise enough for [`Self::nearest_plane`], on a nearly reduced basis. The
    /// exponents of all lengths are in the given range.
    pub fn for_nearest_plane(inner: &[Vec<Integer>], lengths: Range<i64>, guard_bits: i64) -> Self {
        // A multiple has as many bits as the range is wide, and its product with the error of a
        // coordinate has to stay well below the shortest vector.
        Self::new(inner, lengths.end - 2 * lengths.start + 2 * guard_bits, &Integer::ZERO)
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn row(&self, i: usize) -> &[Integer] {
        &self.rows[i]
    }

    /// The Gram–Schmidt coefficients of vector i, if they are of moderate size.
    pub fn coefficients(&self, i: usize) -> Vec<f64> {
        let ratio = |(j, y): (usize, &Integer)| {
            f64::rounding_from(&((y << 60u32) / &self.rows[j][j]), Nearest).0 / 60f64.exp2()
        };
        self.rows[i].iter().enumerate().map(ratio).collect()
    }

    /// The diagonal of the factor.
    pub fn pivots(&self) -> Vec<Integer> {
        (0..self.order).map(|j| self.rows[j][j].clone()).collect()
    }

    /// The lower triangular factor, divided by 2^bits.
    pub fn factor(&self, bits: u64) -> IntegerRows {
        let entry = |row: &[Integer], j: usize| row.get(j).map_or(Integer::ZERO, |entry| entry >> bits);
        self.rows[..self.order].iter().map(|row| (0..self.order).map(|j| entry(row, j)).collect()).collect()
    }

    /// The multiples of the vectors before i that Babai's nearest plane takes from 2^bits times vector i.
    pub fn nearest_plane(&self, i: usize, bits: u64) -> Vec<Integer> {
        let count = i.min(self.order);
        let mut rest: Vec<Integer> = self.rows[i][..count].iter().map(|entry| entry << bits).collect();
        for j in (0..count).rev() {
            let multiple = (&rest[j]).div_round(&self.rows[j][j], Nearest).0;
            if multiple != 0 {
                rest[..j].iter_mut().zip(&self.rows[j]).for_each(|(a, b)| a.sub_mul_assign(&multiple, b));
            }
            rest[j] = multiple;
        }
        rest
    }
}
