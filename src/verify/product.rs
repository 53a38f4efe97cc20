//! Exact inner products of integer vectors, which every matrix product of the checker is made of.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::IBig;
use rayon::prelude::*;

const LIMB_BYTES: usize = 7;
const LIMB_BITS: usize = 8 * LIMB_BYTES;
/// A product of two limbs is below 2^112 in size, so a sum of 2^15 of them fits an `i128`.
const MAX_LENGTH: usize = 1 << 15;
/// Past these counts of limbs, and of pairs of limbs, dashu's own product is as fast.
const MAX_LIMBS: usize = 128;
const MAX_PAIRS: usize = 128;

/// One limb of every entry, with the entry's sign. Leading and trailing zeros are left out.
struct Limbs {
    start: usize,
    values: Vec<i64>,
}

impl Limbs {
    fn trimmed(all: &[i64]) -> Self {
        let end = all.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1);
        let start = all[..end].iter().position(|&limb| limb != 0).unwrap_or(0);
        Self { start, values: all[start..end].to_vec() }
    }

    fn dot(&self, other: &Self) -> i128 {
        let start = self.start.max(other.start);
        let left = self.values.get(start - self.start..).unwrap_or_default();
        let right = other.values.get(start - other.start..).unwrap_or_default();
        left.iter().zip(right).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
    }
}

/// An integer vector, made ready for many inner products.
pub(super) struct Vector<'a> {
    entries: Vec<&'a IBig>,
    /// The vector is the sum of `limbs[k] * 2^(LIMB_BITS * k)`. Absent if the entries are long.
    limbs: Option<Vec<Limbs>>,
}

impl<'a> Vector<'a> {
    fn new(entries: Vec<&'a IBig>) -> Self {
        // The extra bit covers dashu's count for negative powers of two.
        let count = entries.iter().map(|entry| entry.bit_len() + 1).max().unwrap_or(0).div_ceil(LIMB_BITS);
        if count > MAX_LIMBS || entries.len() > MAX_LENGTH {
            return Self { entries, limbs: None };
        }
        let mut limbs = vec![vec![0; entries.len()]; count];
        for (at, &entry) in entries.iter().enumerate() {
            if let Some(small) =
                i64::try_from(entry).ok().filter(|small| small.unsigned_abs() >> LIMB_BITS == 0)
            {
                limbs[0][at] = small;
                continue;
            }
            for (k, bytes) in entry.unsigned_abs().to_le_bytes().chunks(LIMB_BYTES).enumerate() {
                let limb = bytes.iter().rfold(0, |high, &byte| high << 8 | i64::from(byte));
                limbs[k][at] = if *entry < IBig::ZERO { -limb } else { limb };
            }
        }
        Self { entries, limbs: Some(limbs.iter().map(|all| Limbs::trimmed(all)).collect()) }
    }

    /// The inner product. Where one vector is shorter, it counts as continued by zeros.
    pub fn dot(&self, other: &Self) -> IBig {
        let mut sum = IBig::ZERO;
        match (&self.limbs, &other.limbs) {
            (Some(left), Some(right)) if left.len() * right.len() <= MAX_PAIRS => {
                for (k, a) in left.iter().enumerate() {
                    for (l, b) in right.iter().enumerate() {
                        sum += IBig::from(a.dot(b)) << (LIMB_BITS * (k + l));
                    }
                }
            }
            _ => {
                for (&a, &b) in self.entries.iter().zip(&other.entries) {
                    if !a.is_zero() && !b.is_zero() {
                        sum += a * b;
                    }
                }
            }
        }
        sum
    }
}

pub(super) fn rows(matrix: &[Vec<IBig>]) -> Vec<Vector<'_>> {
    matrix.par_iter().map(|row| Vector::new(row.iter().collect())).collect()
}

pub(super) fn columns(matrix: &[Vec<IBig>]) -> Vec<Vector<'_>> {
    let column = |j: usize| Vector::new(matrix.iter().map(|row| &row[j]).collect());
    (0..matrix.first().map_or(0, Vec::len)).into_par_iter().map(column).collect()
}

/// The matrix of the inner products of `left[i]` and `right[j]`.
pub(super) fn products(left: &[Vector], right: &[Vector]) -> Vec<Vec<IBig>> {
    left.par_iter().map(|a| right.iter().map(|b| a.dot(b)).collect()).collect()
}

/// The entries of [`products`] on and below the diagonal.
pub(super) fn lower_products(left: &[Vector], right: &[Vector]) -> Vec<Vec<IBig>> {
    left.par_iter().enumerate().map(|(i, a)| right[..=i].iter().map(|b| a.dot(b)).collect()).collect()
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

    #[test]
    fn the_longest_sum_of_the_largest_limbs_does_not_overflow() {
        let limb = (IBig::ONE << (2 * LIMB_BITS)) - 1u8;
        assert_eq!(gram(&[vec![limb.clone(); MAX_LENGTH]])[0][0], &limb * &limb * MAX_LENGTH);
    }
}
