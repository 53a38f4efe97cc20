//! Matrices of doubles, stored by rows. Products and factorizations are faer's.
//!
//! Every call to faer is sequential. Callers split work among threads at fixed places, so that the
//! order of each sum, and with it the result, does not depend on the number of threads.

use std::ops::{Index, IndexMut, Range};

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::cholesky::llt::factor as llt;
use faer::linalg::qr::no_pivoting::factor as qr;
use faer::linalg::{matmul, triangular_inverse};
use faer::reborrow::ReborrowMut;
use faer::{Accum, Mat, MatMut, MatRef, Par};

use super::{both, max_abs, vectorized};

/// Multiply-adds from which a product is split.
const PARALLEL_WORK: usize = 1 << 18;
/// Rows that are multiplied at a time, where a product goes in parts.
const BAND: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dense {
    rows: usize,
    columns: usize,
    entries: Vec<f64>,
}

/// `product = left * right`. Exact for integers as long as every partial sum stays below 2^53.
pub(crate) fn multiply_into(product: MatMut<f64>, left: MatRef<f64>, right: MatRef<f64>) {
    matmul::matmul(product, Accum::Replace, left, right, 1.0, Par::Seq);
}

/// The same, with the rows of a large product shared among threads.
fn multiply_by_halves(product: MatMut<f64>, left: MatRef<f64>, right: MatRef<f64>) {
    if left.nrows() < 2 * BAND || left.nrows() * left.ncols() * right.ncols() < PARALLEL_WORK {
        return multiply_into(product, left, right);
    }
    let half = (left.nrows() / 2).next_multiple_of(4);
    let ((upper, lower), (first, second)) = (product.split_at_row_mut(half), left.split_at_row(half));
    rayon::join(|| multiply_by_halves(upper, first, right), || multiply_by_halves(lower, second, right));
}

impl Dense {
    pub fn zeros(rows: usize, columns: usize) -> Self {
        Self { rows, columns, entries: vec![0.0; rows * columns] }
    }

    pub fn identity(order: usize) -> Self {
        let mut identity = Self::zeros(order, order);
        identity.entries.iter_mut().step_by(order + 1).for_each(|entry| *entry = 1.0);
        identity
    }

    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let mut matrix = Self::zeros(rows, columns);
        for i in 0..rows {
            matrix.row_mut(i).iter_mut().enumerate().for_each(|(j, value)| *value = entry(i, j));
        }
        matrix
    }

    /// The lower triangular matrix with the given entries on and below the diagonal.
    pub fn lower(order: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        let mut matrix = Self::zeros(order, order);
        for i in 0..order {
            matrix.row_mut(i)[..=i].iter_mut().enumerate().for_each(|(j, value)| *value = entry(i, j));
        }
        matrix
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn columns(&self) -> usize {
        self.columns
    }

    #[inline(always)]
    pub fn row(&self, i: usize) -> &[f64] {
        &self.entries[i * self.columns..][..self.columns]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, i: usize) -> &mut [f64] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    pub fn view(&self) -> MatRef<'_, f64> {
        MatRef::from_row_major_slice(&self.entries, self.rows, self.columns)
    }

    pub fn view_mut(&mut self) -> MatMut<'_, f64> {
        MatMut::from_row_major_slice_mut(&mut self.entries, self.rows, self.columns)
    }

    /// The square block on the diagonal.
    pub fn block(&self, range: Range<usize>) -> Self {
        let entries = range.clone().map(|i| &self.row(i)[range.clone()]).collect::<Vec<_>>().concat();
        Self { rows: range.len(), columns: range.len(), entries }
    }

    pub fn product(left: MatRef<f64>, right: MatRef<f64>) -> Self {
        let mut product = Self::zeros(left.nrows(), right.ncols());
        multiply_by_halves(product.view_mut(), left, right);
        product
    }

    /// The product with a lower triangular `self`.
    pub fn lower_times(&self, right: &Self) -> Self {
        let (n, mut product) = (self.rows, Self::zeros(self.rows, right.columns));
        let work = |columns: Range<usize>, mut product: MatMut<f64>| {
            for start in (0..n).step_by(BAND) {
                let (end, count) = (n.min(start + BAND), BAND.min(n - start));
                let right = right.view().submatrix(0, columns.start, end, columns.len());
                multiply_into(
                    product.rb_mut().subrows_mut(start, count),
                    self.view().submatrix(start, 0, count, end),
                    right,
                );
            }
        };
        let half = if n * n * right.columns >= 2 * PARALLEL_WORK {
            (right.columns / 2).next_multiple_of(4).min(right.columns)
        } else {
            0
        };
        let (first, second) = product.view_mut().split_at_col_mut(half);
        both(half > 0, || work(0..half, first), || work(half..right.columns, second));
        product
    }

    /// The largest absolute value in the given rows, or NaN if there is one.
    pub fn max_abs(&self, rows: Range<usize>) -> f64 {
        let entries = &self.entries[rows.start * self.columns..rows.end * self.columns];
        vectorized(
            #[inline(always)]
            || max_abs(entries),
        )
    }

    /// The largest absolute value below the diagonal, or NaN if there is one.
    pub fn off_diagonal(&self) -> f64 {
        vectorized(
            #[inline(always)]
            || max_abs(&(0..self.rows).map(|i| max_abs(&self.row(i)[..i])).collect::<Vec<_>>()),
        )
    }

    pub fn is_finite(&self) -> bool {
        self.max_abs(0..self.rows).is_finite()
    }

    /// The lower triangular L with `self = L * Q` and orthonormal rows in Q, by Householder
    /// reflections. Nothing if the rows are dependent to working precision.
    pub fn into_lower_factor(mut self) -> Option<Self> {
        let (order, length) = (self.rows, self.columns);
        if order > length {
            return None;
        }
        let block = qr::recommended_block_size::<f64>(length, order);
        let scratch = qr::qr_in_place_scratch::<f64>(length, order, block, Par::Seq, Default::default());
        let (mut reflections, mut memory) = (Mat::zeros(block, order), MemBuffer::new(scratch));
        let (columns, stack) = (self.view_mut().transpose_mut(), MemStack::new(&mut memory));
        let info = qr::qr_in_place(columns, reflections.as_mut(), Par::Seq, stack, Default::default());
        (info.rank == order).then(|| Self::lower(order, |i, j| self[(i, j)]))
    }

    /// The lower triangular L with `L * Lᵀ = self + shift * I`, from the lower triangle of `self`.
    /// Nothing if a pivot is not positive.
    pub fn cholesky(&self, shift: f64) -> Option<Self> {
        let order = self.rows;
        let mut factor = self.view().to_owned();
        (0..order).for_each(|i| factor[(i, i)] += shift);
        let mut memory =
            MemBuffer::new(llt::cholesky_in_place_scratch::<f64>(order, Par::Seq, Default::default()));
        let stack = MemStack::new(&mut memory);
        llt::cholesky_in_place(factor.as_mut(), Default::default(), Par::Seq, stack, Default::default())
            .ok()?;
        Some(Self::lower(order, |i, j| factor[(i, j)]))
    }

    /// The inverse, by Gauss–Jordan elimination in place. It is not finite if the matrix is singular.
    pub fn into_inverse(mut self) -> Self {
        let (n, mut pivots) = (self.rows, Vec::new());
        vectorized(
            #[inline(always)]
            || {
                for j in 0..n {
                    let pivot = (j..n)
                        .max_by(|&a, &b| self[(a, j)].abs().total_cmp(&self[(b, j)].abs()))
                        .unwrap_or(j);
                    (0..n).for_each(|k| self.entries.swap(j * n + k, pivot * n + k));
                    pivots.push(pivot);
                    let unit = std::mem::replace(&mut self[(j, j)], 1.0).recip();
                    let source: Vec<f64> = self.row(j).iter().map(|entry| entry * unit).collect();
                    for i in 0..n {
                        let multiple = std::mem::take(&mut self[(i, j)]);
                        if multiple != 0.0 {
                            self.row_mut(i)
                                .iter_mut()
                                .zip(&source)
                                .for_each(|(entry, source)| *entry -= multiple * source);
                        }
                    }
                    self.row_mut(j).copy_from_slice(&source);
                }
            },
        );
        for row in self.entries.chunks_exact_mut(n.max(1)) {
            pivots.iter().enumerate().rev().for_each(|(j, &pivot)| row.swap(j, pivot));
        }
        self
    }

    /// The inverse of this lower triangular matrix.
    pub fn lower_inverse(&self) -> Self {
        let mut inverse = Self::zeros(self.rows, self.rows);
        triangular_inverse::invert_lower_triangular(inverse.view_mut(), self.view(), Par::Seq);
        inverse
    }
}

impl Index<(usize, usize)> for Dense {
    type Output = f64;

    #[inline(always)]
    fn index(&self, (i, j): (usize, usize)) -> &f64 {
        &self.entries[i * self.columns + j]
    }
}

impl IndexMut<(usize, usize)> for Dense {
    #[inline(always)]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut f64 {
        &mut self.entries[i * self.columns + j]
    }
}
