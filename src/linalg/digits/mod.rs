//! Exact matrices of any entry size, held as digits in doubles so that their products run on the
//! processor's vector units.

mod approximation;
mod convert;
mod fourier;
mod product;
mod spectral;

use std::ops::Range;

pub(crate) use approximation::Approximation;

use super::{max_abs, vectorized};

/// Digits are balanced, at most 2^20 in size, so 2^13 products of two add up exactly in a double.
pub(crate) const DIGIT_BITS: i64 = 21;
const BASE: f64 = (1u64 << DIGIT_BITS) as f64;

/// A matrix of dyadic rationals. Each column keeps only the digit positions that it uses, so one
/// long column, or a power of two common to a column, costs the others nothing.
#[derive(Clone, Debug)]
pub(crate) struct Digits {
    rows: usize,
    columns: Vec<Column>,
}

/// Entry i is the sum over k of `digits[k * rows + i] * BASE^(low + k)`. Outside of an operation the
/// digits are balanced, and neither the lowest nor the highest position is zero in every row.
#[derive(Clone, Debug, Default)]
struct Column {
    low: i64,
    digits: Vec<f64>,
}

impl Column {
    fn zeros(positions: Range<i64>, rows: usize) -> Self {
        Self {
            low: positions.start,
            digits: vec![0.0; (positions.end - positions.start).max(0) as usize * rows],
        }
    }

    fn positions(&self, rows: usize) -> Range<i64> {
        self.low..self.low + (self.digits.len() / rows.max(1)) as i64
    }

    /// The digits of all rows at one of the column's positions.
    #[inline(always)]
    fn at(&self, position: i64, rows: usize) -> &[f64] {
        &self.digits[(position - self.low) as usize * rows..][..rows]
    }

    /// Adds `factor * digits` to the digits from `position` on, without carrying.
    #[inline(always)]
    fn add(&mut self, position: i64, rows: usize, factor: f64, digits: &[f64]) {
        if !digits.is_empty() {
            let target = &mut self.digits[(position - self.low) as usize * rows..][..digits.len()];
            target.iter_mut().zip(digits).for_each(|(sum, digit)| *sum += factor * digit);
        }
    }

    /// Balances the digits. The highest position takes the last carry and must have room for it.
    #[inline(always)]
    fn carry(&mut self, rows: usize) {
        let mut positions = self.digits.chunks_exact_mut(rows.max(1));
        let Some(mut lower) = positions.next() else { return };
        for higher in positions {
            for (digit, next) in lower.iter_mut().zip(higher.iter_mut()) {
                let carry = (*digit * (1.0 / BASE)).round_ties_even();
                *digit -= carry * BASE;
                *next += carry;
            }
            lower = higher;
        }
    }

    /// Drops the positions at both ends that are zero in every row.
    #[inline(always)]
    fn trim(&mut self, rows: usize) {
        while !self.digits.is_empty() && max_abs(&self.digits[self.digits.len() - rows..]) == 0.0 {
            self.digits.truncate(self.digits.len() - rows);
        }
        let mut zeros = 0;
        while !self.digits.is_empty() && max_abs(&self.digits[zeros * rows..][..rows]) == 0.0 {
            zeros += 1;
        }
        self.digits.drain(..zeros * rows);
        self.low += zeros as i64;
    }

    fn normalized(mut self, rows: usize) -> Self {
        vectorized(
            #[inline(always)]
            || {
                self.carry(rows);
                self.trim(rows);
            },
        );
        self
    }

    fn trimmed(mut self, rows: usize) -> Self {
        vectorized(
            #[inline(always)]
            || self.trim(rows),
        );
        self
    }

    /// Only the given positions. With balanced digits, dropping low ones rounds to nearest.
    fn window(&self, window: Range<i64>, rows: usize) -> Self {
        let own = self.positions(rows);
        let (low, high) = (window.start.clamp(own.start, own.end), window.end.clamp(own.start, own.end));
        let index = |position: i64| (position - self.low) as usize * rows;
        Self { low, digits: self.digits[index(low)..index(high.max(low))].to_vec() }.trimmed(rows)
    }
}

/// The least range that holds all the ranges that are not empty.
fn hull(ranges: impl IntoIterator<Item = Range<i64>>) -> Range<i64> {
    let ranges = ranges.into_iter().filter(|range| !range.is_empty());
    ranges.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0..0)
}

impl Digits {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { rows, columns: vec![Column::default(); columns] }
    }

    pub fn identity(order: usize) -> Self {
        let column = |j: usize| {
            let mut column = Column::zeros(0..1, order);
            column.digits[j] = 1.0;
            column
        };
        Self { rows: order, columns: (0..order).map(column).collect() }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns.len()
    }

    /// The digit positions in use.
    pub fn positions(&self) -> Range<i64> {
        hull(self.columns.iter().map(|column| column.positions(self.rows)))
    }

    pub fn is_zero(&self) -> bool {
        self.positions().is_empty()
    }

    pub fn is_integral(&self) -> bool {
        self.positions().start >= 0
    }

    fn map(&self, rows: usize, column: impl Fn(usize, &Column) -> Column) -> Self {
        Self { rows, columns: self.columns.iter().enumerate().map(|(j, old)| column(j, old)).collect() }
    }

    /// Only the digits at the given positions.
    pub fn window(&self, positions: Range<i64>) -> Self {
        self.map(self.rows, |_, column| column.window(positions.clone(), self.rows))
    }

    /// Drops the digits under a position.
    pub fn cut_under(&mut self, floor: i64) {
        for column in self.columns.iter_mut().filter(|column| column.low < floor) {
            *column = column.window(floor..i64::MAX, self.rows);
        }
    }

    /// The matrix times 2^bits.
    pub fn scaled(&self, bits: i64) -> Self {
        let (whole, factor) = (bits.div_euclid(DIGIT_BITS), f64::from(1 << bits.rem_euclid(DIGIT_BITS)));
        self.map(self.rows, |_, column| {
            let own = column.positions(self.rows);
            let mut scaled = Column::zeros(own.start + whole..own.end + whole + 1, self.rows);
            scaled.add(scaled.low, self.rows, factor, &column.digits);
            scaled.normalized(self.rows)
        })
    }

    /// Moves row i up by `shifts[i]` digit positions, and keeps the positions from `floor` on.
    pub fn shifted_rows(&self, shifts: &[i64], floor: i64) -> Self {
        if shifts.iter().all(|&shift| shift == 0) {
            return self.window(floor..i64::MAX);
        }
        let rows = self.rows;
        self.map(rows, |_, column| {
            let own = column.positions(rows);
            let used = |i: usize| {
                let mut kept = (floor.saturating_sub(shifts[i]).max(own.start)..own.end)
                    .filter(|&position| column.at(position, rows)[i] != 0.0);
                let first = kept.next();
                first.map_or(0..0, |first| {
                    first + shifts[i]..kept.next_back().unwrap_or(first) + shifts[i] + 1
                })
            };
            let used: Vec<_> = (0..rows).map(used).collect();
            let mut shifted = Column::zeros(hull(used.iter().cloned()), rows);
            for (i, positions) in used.into_iter().enumerate() {
                for position in positions {
                    shifted.digits[(position - shifted.low) as usize * rows + i] =
                        column.at(position - shifts[i], rows)[i];
                }
            }
            shifted
        })
    }

    /// D·self·D⁻¹ for the diagonal D with entries BASE^shifts.
    pub fn conjugated(self, shifts: &[i64]) -> Self {
        if shifts.iter().all(|&shift| shift == shifts[0]) {
            return self;
        }
        self.shifted_columns(shifts.iter().map(|shift| -shift)).shifted_rows(shifts, i64::MIN)
    }

    /// Moves each column up by its number of digit positions.
    pub fn shifted_columns(mut self, shifts: impl IntoIterator<Item = i64>) -> Self {
        self.columns.iter_mut().zip(shifts).for_each(|(column, shift)| column.low += shift);
        self
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.map(self.rows, |j, left| {
            let right = &other.columns[j];
            let both = hull([left.positions(self.rows), right.positions(self.rows)]);
            let mut difference = Column::zeros(both.start..both.end + 1, self.rows);
            difference.add(left.low, self.rows, 1.0, &left.digits);
            difference.add(right.low, self.rows, -1.0, &right.digits);
            difference.normalized(self.rows)
        })
    }

    pub fn transpose(&self) -> Self {
        let (rows, positions) = (self.columns(), self.positions());
        let mut columns = vec![Column::zeros(positions.clone(), rows); self.rows];
        for (j, old) in self.columns.iter().enumerate() {
            for position in old.positions(self.rows) {
                let at = (position - positions.start) as usize * rows + j;
                columns
                    .iter_mut()
                    .zip(old.at(position, self.rows))
                    .for_each(|(new, &digit)| new.digits[at] = digit);
            }
        }
        Self { rows, columns: columns.into_iter().map(|column| column.trimmed(rows)).collect() }
    }

    /// For each row, whether it is zero.
    pub fn zero_rows(&self) -> Vec<bool> {
        let mut zero = vec![true; self.rows];
        for digits in self.columns.iter().flat_map(|column| column.digits.chunks_exact(self.rows.max(1))) {
            zero.iter_mut().zip(digits).for_each(|(zero, &digit)| *zero &= digit == 0.0);
        }
        zero
    }

    pub fn select_rows(&self, chosen: &[usize]) -> Self {
        self.map(chosen.len(), |_, column| {
            let positions = column.digits.chunks_exact(self.rows.max(1));
            let digits = positions.flat_map(|digits| chosen.iter().map(|&i| digits[i])).collect();
            Column { low: column.low, digits }.trimmed(chosen.len())
        })
    }

    /// The matrix with the rows of `other` below its own.
    pub fn above(&self, other: &Self) -> Self {
        let rows = self.rows + other.rows;
        self.map(rows, |j, upper| {
            let lower = &other.columns[j];
            let mut both =
                Column::zeros(hull([upper.positions(self.rows), lower.positions(other.rows)]), rows);
            for (part, count, first) in [(upper, self.rows, 0), (lower, other.rows, self.rows)] {
                for position in part.positions(count) {
                    let at = (position - both.low) as usize * rows + first;
                    both.digits[at..at + count].copy_from_slice(part.at(position, count));
                }
            }
            both
        })
    }

    /// The matrix with the columns of `other` after its own.
    pub fn beside(mut self, other: Self) -> Self {
        self.columns.extend(other.columns);
        self
    }
}

#[cfg(test)]
mod tests;
