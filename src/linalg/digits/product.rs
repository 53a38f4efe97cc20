//! The exact product of two matrices of digits.

use std::ops::Range;

use faer::{MatMut, MatRef};
use malachite_base::num::arithmetic::traits::AddMulAssign;
use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::{Column, DIGIT_BITS, Digits};
use crate::linalg::{both, max_abs, multiply_into, vectorized};

/// Products of two digits are at most 2^40, so this many of them, a digit and a carry stay below 2^53.
const EXACT_TERMS: usize = 8000;
/// Digit columns of the right factor that are multiplied at a time, to stay in cache.
const PANEL: usize = 128;
/// Multiply-adds below which a second thread costs more than it saves.
const PARALLEL_WORK: usize = 1 << 19;

/// The digits of the left factor at one position, within a range of columns, stored by columns.
struct Plane {
    position: i64,
    columns: Range<usize>,
    digits: Vec<f64>,
}

impl Digits {
    /// The product `self * right`.
    pub fn times(&self, right: &Self) -> Self {
        assert_eq!(self.columns(), right.rows, "the shapes of a product must fit");
        // Digit by digit the cost is quadratic in the length of the entries. Past a few dozen digits
        // Fourier transforms win, and in a very low dimension malachite's own products do.
        let shorter = self.longest().min(right.longest());
        if shorter >= 12
            && right.rows > 4
            && let Some(product) = self.times_by_spectra(right)
        {
            return product;
        }
        if shorter > 8 * right.rows + 16 {
            return self.times_by_entries(right);
        }
        let planes = self.planes();
        let mut panels = Vec::new();
        let total: usize = right.columns.iter().map(|column| column.digits.len()).sum();
        let is_large = total * self.rows * planes.len() >= PARALLEL_WORK;
        // An even number of equal panels gives two threads the same work.
        let count = total.div_ceil(PANEL * right.rows.max(1)).next_multiple_of(1 + usize::from(is_large));
        let (mut start, mut width, panel) = (0, 0, total.div_ceil(count.max(1)).max(1));
        for (j, column) in right.columns.iter().enumerate() {
            width += column.digits.len();
            if width >= panel || j + 1 == right.columns() {
                panels.push(&right.columns[start..=j]);
                (start, width) = (j + 1, 0);
            }
        }
        let multiply = |panel: &[Column]| multiply_panel(&planes, self.rows, panel, right.rows);
        let columns = if !is_large {
            panels.into_iter().flat_map(multiply).collect()
        } else {
            panels.into_par_iter().flat_map_iter(multiply).collect()
        };
        Self { rows: self.rows, columns }
    }

    /// The products `self * first` and `self * second`.
    pub fn times_both(&self, first: &Self, second: &Self) -> (Self, Self) {
        // The largest products use all threads on their own, and take much memory.
        let digits = self.rows * self.rows * self.longest();
        both((128 * self.rows.min(8)..1 << 18).contains(&digits), || self.times(first), || self.times(second))
    }

    /// The Gram matrix of the rows.
    pub fn gram(&self) -> Self {
        self.times(&self.transpose())
    }

    /// The most digits in one column.
    pub(super) fn longest(&self) -> usize {
        self.columns.iter().map(|column| column.digits.len()).max().unwrap_or(0) / self.rows.max(1)
    }

    fn planes(&self) -> Vec<Plane> {
        let mut planes = Vec::new();
        for position in self.positions() {
            let used = |column: &Column| {
                column.positions(self.rows).contains(&position)
                    && max_abs(column.at(position, self.rows)) != 0.0
            };
            let Some(first) = self.columns.iter().position(used) else { continue };
            let end = self.columns.iter().rposition(used).unwrap_or(first) + 1;
            for start in (first..end).step_by(EXACT_TERMS) {
                let columns = start..end.min(start + EXACT_TERMS);
                let mut digits = Vec::with_capacity(columns.len() * self.rows);
                for column in &self.columns[columns.clone()] {
                    if column.positions(self.rows).contains(&position) {
                        digits.extend_from_slice(column.at(position, self.rows));
                    } else {
                        digits.resize(digits.len() + self.rows, 0.0);
                    }
                }
                planes.push(Plane { position, columns, digits });
            }
        }
        planes
    }

    /// The product by malachite's subquadratic multiplication of single entries.
    fn times_by_entries(&self, right: &Self) -> Self {
        let (left_low, right_low) =
            (self.positions().start * DIGIT_BITS, right.positions().start * DIGIT_BITS);
        let (left, right_rows) =
            (self.scaled(-left_low).to_integers(), right.scaled(-right_low).to_integers());
        let entry = |i: usize, j: usize| {
            let mut sum = Integer::ZERO;
            left[i].iter().zip(&right_rows).for_each(|(a, row)| sum.add_mul_assign(a, &row[j]));
            sum
        };
        let row = |i: usize| (0..right.columns()).into_par_iter().map(|j| entry(i, j)).collect();
        let product: Vec<Vec<Integer>> = (0..self.rows).into_par_iter().map(row).collect();
        Self::from_integers(&product, right.columns()).scaled(left_low + right_low)
    }
}

/// The columns of the product that belong to `panel`, whose columns have `inner` rows.
fn multiply_panel(planes: &[Plane], rows: usize, panel: &[Column], inner: usize) -> Vec<Column> {
    let (Some(first), Some(last)) = (planes.first(), planes.last()) else {
        return vec![Column::default(); panel.len()];
    };
    let packed = panel.iter().map(|column| &column.digits[..]).collect::<Vec<_>>().concat();
    let width = packed.len() / inner;
    let right = MatRef::from_column_major_slice(&packed, inner, width);
    // A sum of at most 2^16 products of entries needs one position more than one such product.
    let room = |column: &Column| {
        let own = column.positions(inner);
        Column::zeros(own.start + first.position..own.end + last.position + 2, rows)
    };
    let mut sums: Vec<Column> = panel.iter().map(room).collect();
    let mut partial = vec![0.0; rows * width];
    let mut terms = 0;
    for plane in planes {
        let count = plane.columns.len();
        let left = MatRef::from_column_major_slice(&plane.digits, rows, count);
        let product = MatMut::from_column_major_slice_mut(&mut partial, rows, width);
        multiply_into(product, left, right.subrows(plane.columns.start, count));
        let full = terms + count > EXACT_TERMS;
        terms = if full { count } else { terms + count };
        vectorized(
            #[inline(always)]
            || {
                let mut rest = &partial[..];
                for (sum, column) in sums.iter_mut().zip(panel) {
                    if full {
                        sum.carry(rows);
                    }
                    let own;
                    (own, rest) = rest.split_at(column.digits.len() / inner * rows);
                    sum.add(column.low + plane.position, rows, 1.0, own);
                }
            },
        );
    }
    sums.into_iter().map(|sum| sum.normalized(rows)).collect()
}
