//! Exact inner products of integer vectors, which every matrix product of the checker is made of.

use std::ops::Range;

use dashu_base::BitTest;
use dashu_int::IBig;
use rayon::prelude::*;

use super::{convolution, limbs};

const LIMB_BYTES: usize = 7;
const LIMB_BITS: usize = 8 * LIMB_BYTES;
/// A product of two limbs is below 2^112 in size, so a sum of 2^14 of them is below 2^126.
const MAX_TERMS: usize = 1 << 14;
/// Past these counts of limbs, and of pairs of limbs, dashu's own product is as fast.
const MAX_LIMBS: usize = 128;
const MAX_PAIRS: usize = 256;
/// Products of limbs that are worth handing to another thread.
const GRAIN: usize = 20_000;

/// An integer vector, made ready for many inner products.
pub(super) struct Vector<'a> {
    entries: Vec<&'a IBig>,
    /// The limbs that the longest entry needs.
    count: usize,
    /// Limb k of every entry, for each k in turn. Empty if the entries are long.
    limbs: Vec<i64>,
    /// The entries outside which limb k is zero.
    used: Vec<Range<usize>>,
}

impl<'a> Vector<'a> {
    fn new(entries: Vec<&'a IBig>) -> Self {
        // The extra bit covers dashu's count for negative powers of two.
        let count = entries.iter().map(|entry| entry.bit_len() + 1).max().unwrap_or(1).div_ceil(LIMB_BITS);
        let length = entries.len();
        if count > MAX_LIMBS {
            return Self { entries, count, limbs: Vec::new(), used: Vec::new() };
        }
        let mut limbs = vec![0; count * length];
        for (at, entry) in entries.iter().enumerate() {
            limbs::cut::<LIMB_BYTES>(entry, |k, limb| limbs[k * length + at] = limb);
        }
        let used = |k: usize| {
            let all = &limbs[k * length..][..length];
            let end = all.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1);
            all[..end].iter().position(|&limb| limb != 0).unwrap_or(0)..end
        };
        Self { used: (0..count).map(used).collect(), entries, count, limbs }
    }

    /// The inner product of limb k of this vector and limb l of the other.
    #[inline]
    fn limb_dot(&self, k: usize, other: &Self, l: usize) -> i128 {
        let (start, end) =
            (self.used[k].start.max(other.used[l].start), self.used[k].end.min(other.used[l].end));
        if start >= end {
            return 0;
        }
        let left = &self.limbs[k * self.entries.len()..][start..end];
        let right = &other.limbs[l * other.entries.len()..][start..end];
        left.iter().zip(right).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
    }

    /// The inner product. Where one vector is shorter, it counts as continued by zeros.
    pub fn dot(&self, other: &Self) -> IBig {
        let (left, right, length) = (self.count, other.count, self.entries.len().min(other.entries.len()));
        if left.max(right) > MAX_LIMBS || left * right > MAX_PAIRS || left.min(right) * length > MAX_TERMS {
            let pairs = self.entries.iter().zip(&other.entries).filter(|(a, b)| !a.is_zero() && !b.is_zero());
            return pairs.map(|(&a, &b)| a * b).sum();
        }
        let term = |place: usize| -> i128 {
            ((place + 1).saturating_sub(right)..left.min(place + 1))
                .map(|k| self.limb_dot(k, other, place - k))
                .sum()
        };
        match left + right - 1 {
            1 => self.limb_dot(0, other, 0).into(),
            places => limbs::join::<LIMB_BYTES>((0..places).map(term)),
        }
    }
}

/// The fewest items that a thread takes, if each costs about `work` products of limbs.
fn grain(work: usize) -> usize {
    GRAIN / (work + 1) + 1
}

pub(super) fn rows(matrix: &[Vec<IBig>]) -> Vec<Vector<'_>> {
    let grain = grain(10 * matrix.first().map_or(0, Vec::len));
    matrix.par_iter().with_min_len(grain).map(|row| Vector::new(row.iter().collect())).collect()
}

pub(super) fn columns(matrix: &[Vec<IBig>]) -> Vec<Vector<'_>> {
    let column = |j: usize| Vector::new(matrix.iter().map(|row| &row[j]).collect());
    let all = (0..matrix.first().map_or(0, Vec::len)).into_par_iter();
    all.with_min_len(grain(10 * matrix.len())).map(column).collect()
}

/// Row i holds the inner products of `left[i]` with the first `count(i)` of `right`.
fn some_products(left: &[Vector], right: &[Vector], count: impl Fn(usize) -> usize + Sync) -> Vec<Vec<IBig>> {
    let longest = |side: &[Vector]| side.iter().map(|vector| vector.count).max().unwrap_or(0);
    let (left_limbs, right_limbs) = (longest(left), longest(right));
    if left_limbs.min(right_limbs) > 8 {
        let [a, b] =
            [left, right].map(|side| side.iter().map(|vector| &vector.entries[..]).collect::<Vec<_>>());
        if let Some(products) =
            convolution::products(&a, if std::ptr::eq(left, right) { &a } else { &b }, &count)
        {
            return products;
        }
    }
    let length = right.first().map_or(0, |vector| vector.entries.len());
    let grain = grain((left_limbs * right_limbs).saturating_mul(right.len() * length));
    let row = |(i, a): (usize, &Vector)| right[..count(i)].iter().map(|b| a.dot(b)).collect();
    left.par_iter().enumerate().with_min_len(grain).with_max_len(grain).map(row).collect()
}

/// The matrix of the inner products of `left[i]` and `right[j]`.
pub(super) fn products(left: &[Vector], right: &[Vector]) -> Vec<Vec<IBig>> {
    some_products(left, right, |_| right.len())
}

/// The entries of [`products`] on and below the diagonal.
pub(super) fn lower_products(left: &[Vector], right: &[Vector]) -> Vec<Vec<IBig>> {
    some_products(left, right, |i| i + 1)
}

/// The Gram matrix of the rows.
pub(super) fn gram(matrix: &[Vec<IBig>]) -> Vec<Vec<IBig>> {
    let vectors = rows(matrix);
    let lower = lower_products(&vectors, &vectors);
    let row = |i: usize| (0..lower.len()).map(|j| lower[i.max(j)][i.min(j)].clone()).collect();
    (0..lower.len()).map(row).collect()
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn inner_products_equal_the_plain_sum_at_limb_boundaries() {
        let mut rng = ChaCha8Rng::seed_from_u64(3);
        for _ in 0..500 {
            let length = rng.random_range(0..12);
            let mut vector = || {
                let top = [0, 1, 2, 11, 128, 129][rng.random_range(0..6)];
                let mut entry = || {
                    let shift =
                        (LIMB_BITS * rng.random_range(0..=top)).saturating_sub(rng.random_range(0..3));
                    ((IBig::ONE << shift) + rng.random_range(-1..=1)) * rng.random_range(-1..=1)
                };
                (0..length).map(|_| entry()).collect::<Vec<IBig>>()
            };
            let pair = [vector(), vector()];
            let expected: IBig = pair[0].iter().zip(&pair[1]).map(|(a, b)| a * b).sum();
            assert_eq!(gram(&pair)[0][1], expected, "{pair:?}");
        }
    }

    /// So many long entries go through the transforms.
    #[test]
    fn products_of_many_long_vectors_equal_the_plain_sums() {
        let entry =
            |i: usize, j: usize| (IBig::from(3).pow(4000 + 7 * i + j) - 1u8) * [1, -1, 1][(i + j) % 3];
        let matrix: Vec<Vec<IBig>> = (0..8).map(|i| (0..8).map(|j| entry(i, j)).collect()).collect();
        let (square, gram) = (products(&rows(&matrix), &columns(&matrix)), gram(&matrix));
        for (i, j) in [(0, 0), (2, 7), (7, 3)] {
            assert_eq!(square[i][j], (0..8).map(|k| entry(i, k) * entry(k, j)).sum::<IBig>());
            assert_eq!(gram[i][j], (0..8).map(|k| entry(i, k) * entry(j, k)).sum::<IBig>());
        }
    }

    #[test]
    fn the_longest_sum_of_the_largest_limbs_does_not_overflow() {
        for (limbs, length) in [(2, MAX_TERMS / 2), (2, 4 * MAX_TERMS), (8, MAX_TERMS / 2)] {
            let entry = (IBig::ONE << (limbs * LIMB_BITS - 1)) - 1u8;
            assert_eq!(gram(&[vec![entry.clone(); length]])[0][0], &entry * &entry * length);
        }
    }
}
