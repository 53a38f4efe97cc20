//! The ground: LLL in which every decision is the one that exact rationals would make. It takes any
//! symmetric integer matrix, and always ends.

mod enclosure;
mod hardware;
mod ladder;
mod table;

use malachite_base::num::arithmetic::traits::{Abs, SubMulAssign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_nz::integer::Integer;

use super::progress::{Observer, Progress};
use crate::linalg::{IntegerRows, identity_rows};
pub(crate) use hardware::{Hardware, between};
use ladder::Ladder;
pub(super) use ladder::Threshold;

/// A combination of the generators that has a negative norm.
pub(super) struct Negative(pub Vec<Integer>);

/// Row k less a multiple of row j, for j < k.
fn subtract_row(matrix: &mut [Vec<Integer>], k: usize, multiple: &Integer, j: usize) {
    let (before, rest) = matrix.split_at_mut(k);
    for (entry, source) in rest[0].iter_mut().zip(&before[j]).filter(|(_, source)| **source != 0) {
        entry.sub_mul_assign(multiple, source);
    }
}

/// Generators over a ring, with exact answers about them. The rows before k are a reduced basis.
pub(super) trait Decisions {
    /// The number of rows that have not been set aside.
    fn count(&self) -> usize;
    fn size_reduce(&mut self, k: usize, eta: &Threshold);
    /// Removes row k if it is zero. It is an error if that shows the form to be indefinite.
    fn set_aside_if_null(&mut self, k: usize) -> Result<bool, Negative>;
    fn meets_lovasz(&mut self, k: usize, delta: &Threshold) -> bool;
    /// Exchanges rows k - 1 and k.
    fn swap(&mut self, k: usize);
    /// The transform so far, relations first.
    fn transform(&self) -> IntegerRows;
}

/// The unimodular transform that reduces the generators, relations first.
///
/// The rows before k are always a reduced basis. Row k joins them only by the Lovász condition,
/// which with |μ|² < δ makes its Gram–Schmidt norm positive. So a dependent row keeps sinking until it
/// is zero, and a negative direction until its norm shows it. Each swap lowers a leading minor and
/// leaves the earlier ones, and these are positive integers, so the loop ends.
pub(super) fn reduce(
    mut rows: impl Decisions,
    delta: &Threshold,
    eta: &Threshold,
    observer: Observer,
) -> Result<IntegerRows, Negative> {
    let n = rows.count();
    let (mut k, mut reached) = (0, 0);
    while k < rows.count() {
        if k + n - rows.count() >= reached {
            reached = k + n - rows.count() + 1;
            observer(Progress::exact(reached, n));
        }
        rows.size_reduce(k, eta);
        if rows.set_aside_if_null(k)? {
            continue;
        }
        if k == 0 || rows.meets_lovasz(k, delta) {
            k += 1;
        } else {
            rows.swap(k);
            k -= 1;
        }
    }
    Ok(rows.transform())
}

/// Generators over Z, by their Gram matrix.
pub(super) struct Symmetric {
    ladder: Ladder,
    transform: IntegerRows,
    relations: IntegerRows,
}

impl Symmetric {
    pub fn new(gram: IntegerRows) -> Self {
        Self { transform: identity_rows(gram.len()), ladder: Ladder::new(gram), relations: Vec::new() }
    }
}

impl Decisions for Symmetric {
    fn count(&self) -> usize {
        self.transform.len()
    }

    fn size_reduce(&mut self, k: usize, eta: &Threshold) {
        if !self.ladder.is_size_reduced(k, eta) {
            for (j, multiple) in self.ladder.size_reduce(k).iter().enumerate().filter(|(_, x)| **x != 0) {
                subtract_row(&mut self.transform, k, multiple, j);
            }
        }
    }

    fn set_aside_if_null(&mut self, k: usize) -> Result<bool, Negative> {
        let is_null = self.ladder.gram()[k][k] <= 0;
        if is_null {
            check_null(self.ladder.gram(), &self.transform, k)?;
            self.ladder.remove(k);
            self.relations.push(self.transform.remove(k));
        }
        Ok(is_null)
    }

    fn meets_lovasz(&mut self, k: usize, delta: &Threshold) -> bool {
        self.ladder.meets_lovasz(k, delta)
    }

    fn swap(&mut self, k: usize) {
        self.ladder.swap(k);
        self.transform.swap(k - 1, k);
    }

    fn transform(&self) -> IntegerRows {
        self.relations.iter().chain(&self.transform).cloned().collect()
    }
}

/// Row k has no positive norm. In a semidefinite form it is then orthogonal to every row.
fn check_null(gram: &[Vec<Integer>], transform: &[Vec<Integer>], k: usize) -> Result<(), Negative> {
    if gram[k][k] < 0 {
        return Err(Negative(transform[k].clone()));
    }
    let Some(j) = gram[k].iter().position(|inner| *inner != 0) else { return Ok(()) };
    // With g = <b_k, b_j> and t = g·(|<b_j, b_j>| + 1), the norm of b_j - t·b_k is <b_j, b_j> - 2tg < 0.
    let t = &gram[k][j] * ((&gram[j][j]).abs() + Integer::ONE);
    Err(Negative(transform[j].iter().zip(&transform[k]).map(|(b, null)| b - &t * null).collect()))
}

/// The coefficients of a vector on a basis, if it is in their lattice. The vector is the last row
/// of `gram`.
pub(super) fn coefficients(gram: IntegerRows) -> Option<Vec<Integer>> {
    let k = gram.len() - 1;
    let mut ladder = Ladder::new(gram);
    // The last nonzero coefficient of a lattice vector is one of its μ, so size reduction leaves zero.
    let multiples = ladder.size_reduce(k);
    (ladder.gram()[k][k] == Integer::ZERO).then_some(multiples)
}

/// Row k of the upper triangular factor of a form, times its leading minor of order k + 1, for each of the first columns of
/// the form that are given. Fails with the order of a leading block that is not positive definite.
pub(crate) fn leading_rows(columns: &[Vec<Integer>]) -> Result<IntegerRows, usize> {
    let mut minors = table::Minors::new(columns.len());
    let row = |k: usize| match minors.entry(columns, k, k) {
        minor if minor <= 0 => Err(k + 1),
        _ => Ok((0..columns.len())
            .map(|j| if j < k { Integer::ZERO } else { minors.entry(columns, j, k) })
            .collect()),
    };
    (0..columns.first().map_or(0, Vec::len)).map(row).collect()
}
