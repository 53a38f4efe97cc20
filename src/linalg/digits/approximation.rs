//! The leading bits of every entry of an exact matrix, with exponents of any size.

use super::{BASE, DIGIT_BITS, Digits};
use crate::linalg::{Dense, times_power_of_two, vectorized};

/// Entries as `mantissa * 2^exponent` with the mantissa's size in [1, 2), stored by columns.
pub(crate) struct Approximation {
    rows: usize,
    columns: usize,
    mantissas: Vec<f64>,
    exponents: Vec<i64>,
}

impl Approximation {
    /// The exponent of zero: below all others, and still safe to add to.
    pub const ZERO_EXPONENT: i64 = i64::MIN / 8;

    pub fn of(matrix: &Digits) -> Self {
        /// Digits after this much of a number change none of its leading 53 bits.
        const ENOUGH: f64 = BASE * BASE * BASE;
        let (rows, columns) = (matrix.rows, matrix.columns());
        let (mut mantissas, mut exponents) = (vec![0.0; rows * columns], vec![0; rows * columns]);
        vectorized(
            #[inline(always)]
            || {
                for (j, column) in matrix.columns.iter().enumerate() {
                    let (heads, exponents) =
                        (&mut mantissas[j * rows..][..rows], &mut exponents[j * rows..][..rows]);
                    for position in column.positions(rows).rev() {
                        let mut any_open = false;
                        for ((head, exponent), digit) in
                            heads.iter_mut().zip(&mut *exponents).zip(column.at(position, rows))
                        {
                            let open: bool = f64::abs(*head) < ENOUGH;
                            *head = if open { *head * BASE + digit } else { *head };
                            *exponent = if open { position * DIGIT_BITS } else { *exponent };
                            any_open |= open;
                        }
                        if !any_open {
                            break;
                        }
                    }
                    for (head, exponent) in heads.iter_mut().zip(exponents) {
                        let own = (head.abs().to_bits() >> 52) as i64 - 1023;
                        *exponent = if *head == 0.0 { Self::ZERO_EXPONENT } else { *exponent + own };
                        *head = times_power_of_two(*head, -own);
                    }
                }
            },
        );
        Self { rows, columns, mantissas, exponents }
    }

    /// The matrix with the columns of `other` after its own.
    pub fn beside(mut self, other: Self) -> Self {
        self.columns += other.columns;
        self.mantissas.extend(other.mantissas);
        self.exponents.extend(other.exponents);
        self
    }

    pub fn times_power_of_two(mut self, bits: i64) -> Self {
        self.exponents.iter_mut().for_each(|exponent| *exponent += bits);
        self
    }

    pub fn is_positive(&self, i: usize, j: usize) -> bool {
        self.mantissas[j * self.rows + i] > 0.0
    }

    pub fn exponent(&self, i: usize, j: usize) -> i64 {
        self.exponents[j * self.rows + i]
    }

    /// The entry divided by 2^shift.
    #[inline(always)]
    pub fn scaled(&self, i: usize, j: usize, shift: i64) -> f64 {
        times_power_of_two(self.mantissas[j * self.rows + i], self.exponent(i, j) - shift)
    }

    /// The largest exponent of each row.
    pub fn row_exponents(&self) -> Vec<i64> {
        let mut largest = vec![Self::ZERO_EXPONENT; self.rows];
        vectorized(
            #[inline(always)]
            || {
                for column in self.exponents.chunks_exact(self.rows.max(1)) {
                    largest
                        .iter_mut()
                        .zip(column)
                        .for_each(|(largest, &exponent)| *largest = exponent.max(*largest));
                }
            },
        );
        largest
    }

    /// The matrix with row i divided by 2^shifts[i], less its columns of zeros.
    pub fn scaled_rows(&self, shifts: &[i64]) -> Dense {
        let nonzero =
            |&j: &usize| self.mantissas[j * self.rows..][..self.rows].iter().any(|&entry| entry != 0.0);
        let kept: Vec<usize> = (0..self.columns).filter(nonzero).collect();
        Dense::from_fn(self.rows, kept.len(), |i, k| self.scaled(i, kept[k], shifts[i]))
    }
}
