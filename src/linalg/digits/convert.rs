//! Digits from and to integers and doubles.

use malachite_nz::integer::Integer;
use malachite_nz::platform::Limb;

use super::{Column, DIGIT_BITS, Digits};
use crate::linalg::integers::by_rows;
use crate::linalg::{Dense, IntegerRows, longest, max_abs, times_power_of_two};

impl Digits {
    /// The matrix with the given rows, each of length `columns`.
    pub fn from_integers(rows: &[Vec<Integer>], columns: usize) -> Self {
        let column = |j: usize| {
            let bits = longest(rows.iter().map(|row| &row[j]));
            let mut column = Column::zeros(0..bits as i64 / DIGIT_BITS + 2, rows.len());
            for (i, row) in rows.iter().enumerate() {
                if let Ok(small) = i32::try_from(&row[j]) {
                    column.digits[i] = small.into();
                    continue;
                }
                let sign = if row[j] < 0 { -1.0 } else { 1.0 };
                let mut places = column.digits[i..].iter_mut().step_by(rows.len());
                let (mut pending, mut filled) = (0u128, 0);
                for limb in row[j].unsigned_abs_ref().limbs().chain([0]) {
                    (pending, filled) =
                        (pending | u128::from(limb) << filled, filled + i64::from(Limb::BITS));
                    while filled >= DIGIT_BITS
                        && let Some(place) = places.next()
                    {
                        *place = sign * f64::from(pending as u32 % (1 << DIGIT_BITS));
                        (pending, filled) = (pending >> DIGIT_BITS, filled - DIGIT_BITS);
                    }
                }
            }
            column.normalized(rows.len())
        };
        Self { rows: rows.len(), columns: by_rows(columns, rows.len(), column) }
    }

    /// The entries of an integer matrix.
    pub fn to_integers(&self) -> IntegerRows {
        assert!(self.is_integral(), "only integer matrices are converted");
        let lengths: Vec<usize> =
            self.columns.iter().map(|column| column.digits.len() / self.rows.max(1)).collect();
        let row = |i: usize| {
            self.columns
                .iter()
                .zip(&lengths)
                .map(|(column, &length)| column.entry(i, self.rows, length))
                .collect()
        };
        by_rows(self.rows, self.columns(), row)
    }

    /// The finite `matrix`, with each entry rounded to an integer.
    pub fn rounded(matrix: &Dense) -> Self {
        let rows = matrix.rows();
        let column = |j: usize| {
            let mut digits: Vec<f64> = (0..rows).map(|i| matrix[(i, j)]).collect();
            crate::linalg::vectorized(
                #[inline(always)]
                || {
                    digits.iter_mut().for_each(|entry| *entry = entry.round_ties_even());
                    let bits = (max_abs(&digits).to_bits() >> 52).saturating_sub(1021) as usize;
                    digits.resize(rows * (bits / DIGIT_BITS as usize + 1), 0.0);
                },
            );
            // Splitting a double into a multiple of the base and a rest is exact at any size.
            Column { low: 0, digits }.normalized(rows)
        };
        Self { rows, columns: by_rows(matrix.columns(), rows / 8, column) }
    }

    /// D·matrix·D⁻¹ for the diagonal D with entries 2^exponents. Before that, `matrix` is rounded
    /// at no more than `2^-fraction_bits`; the result is exact for an integer matrix.
    pub fn conjugate_of(matrix: &Dense, exponents: &[i64], fraction_bits: i64) -> Self {
        let whole: Vec<i64> = exponents.iter().map(|exponent| exponent.div_euclid(DIGIT_BITS)).collect();
        let rest: Vec<i64> = exponents.iter().map(|exponent| exponent.rem_euclid(DIGIT_BITS)).collect();
        let extra = fraction_bits / DIGIT_BITS + 2;
        let entry =
            |i: usize, j: usize| times_power_of_two(matrix[(i, j)], extra * DIGIT_BITS + rest[i] - rest[j]);
        let mut digits = Self::rounded(&Dense::from_fn(matrix.rows(), matrix.columns(), entry));
        digits.columns.iter_mut().for_each(|column| column.low -= extra);
        digits.conjugated(&whole)
    }
}

impl Column {
    #[inline]
    fn entry(&self, i: usize, rows: usize, length: usize) -> Integer {
        let digits = (0..length).map(|k| self.digits[k * rows + i] as i64);
        let value = if length <= 3 {
            Integer::from(digits.rfold(0, |high, digit| (high << DIGIT_BITS) + digit))
        } else {
            // The sum of what is still to be written is `pending`, which is signed; `filled` of its
            // bits are final.
            let mut words = Vec::with_capacity(length / 3 + 2);
            let (mut pending, mut filled) = (0i128, 0);
            for digit in digits {
                pending += i128::from(digit) << filled;
                filled += DIGIT_BITS;
                if filled >= 64 {
                    words.push(pending as u64);
                    (pending, filled) = (pending >> 64, filled - 64);
                }
            }
            words.extend([pending as u64, (pending >> 64) as u64]);
            Integer::from_owned_twos_complement_limbs_asc(words)
        };
        if self.low > 0 { value << (self.low * DIGIT_BITS) as u64 } else { value }
    }
}
