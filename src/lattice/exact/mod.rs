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
use crate::linalg::IntegerRows;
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

/// The unimodular transform that reduces generators with this Gram matrix, relations first.
///
/// The rows before k are always a reduced basis. Row k joins them only by the Lovász condition,
/// which with η² < δ makes its Gram–Schmidt norm positive. So a dependent row keeps sinking until it
/// is zero, and a negative direction until its norm shows it. Each swap lowers a leading minor and
/// leaves the earlier ones, and these are positive integers, so the loop ends.
pub(super) fn reduce(
    gram: IntegerRows,
    delta: &Threshold,
    eta: &Threshold,
    observer: Observer,
) -> Result<IntegerRows, Negative> {
    let n = gram.len();
    let mut transform: IntegerRows =
        (0..n).map(|i| (0..n).map(|j| Integer::from(i == j)).collect()).collect();
    let mut relations = Vec::new();
    let mut ladder = Ladder::new(gram);
    let (mut k, mut reached) = (0, 0);
    while k < transform.len() {
        if k + relations.len() >= reached {
            reached = k + relations.len() + 1;
            observer(Progress::exact(reached, n));
        }
        if !ladder.is_size_reduced(k, eta) {
            for (j, multiple) in ladder.size_reduce(k).iter().enumerate().filter(|(_, x)| **x != 0) {
                subtract_row(&mut transform, k, multiple, j);
            }
        }
        if ladder.gram()[k][k] <= 0 {
            check_null(ladder.gram(), &transform, k)?;
            ladder.remove(k);
            relations.push(transform.remove(k));
        } else if k == 0 || ladder.meets_lovasz(k, delta) {
            k += 1;
        } else {
            ladder.swap(k);
            transform.swap(k - 1, k);
            k -= 1;
        }
    }
    relations.extend(transform);
    Ok(relations)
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
