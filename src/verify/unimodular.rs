//! Decides whether a square integer matrix has determinant ±1. See docs/proofs.md.

use dashu_base::{Abs, BitTest};
use dashu_int::IBig;
use rayon::prelude::*;

use super::minors::Minors;
use super::product::{self, Vector};

/// Up to this order the exact determinant takes fewer steps than the modular ones.
const SMALL_ORDER: usize = 8;
/// Every prime used lies between 2^PRIME_BITS and twice that.
const PRIME_BITS: usize = 55;

/// Whether `matrix` is unimodular. `inverse`, an integer matrix of the same shape, only saves time.
pub(super) fn is_unimodular(matrix: &[Vec<IBig>], inverse: Option<&[Vec<IBig>]>) -> bool {
    if let [first, second] = matrix {
        return (&first[0] * &second[1] - &first[1] * &second[0]).abs().is_one();
    }
    let rows = product::rows(matrix);
    // U·V = I in integers makes det U a divisor of 1.
    if inverse.is_some_and(|inverse| multiply_to_identity(&rows, &product::columns(inverse))) {
        return true;
    }
    // Hadamard: (det U)² is at most the product of the squared norms of the rows, and likewise
    // of the columns. So |det U| <= 2^bound.
    let bits = |vectors: &[Vector]| vectors.iter().map(|v| v.dot(v).bit_len()).sum::<usize>();
    let bound = bits(&rows).min(bits(&product::columns(matrix))).div_ceil(2);
    // The product of this many primes exceeds 2^(bound + 1) >= |det U ∓ 1|. If each divides
    // det U - 1, or each divides det U + 1, that number is zero.
    let needed = bound / PRIME_BITS + 1;
    // Each prime reads every entry again, so for very long entries the exact determinant is cheaper too.
    if matrix.len() > SMALL_ORDER && needed <= matrix.len().saturating_pow(4) {
        let moduli: Vec<u64> = primes().take(needed).collect();
        if moduli.len() == needed {
            let positive = determinant_modulo(matrix, moduli[0]) == 1;
            return moduli
                .par_iter()
                .all(|&p| determinant_modulo(matrix, p) == if positive { 1 } else { p - 1 });
        }
    }
    // det(U·Uᵀ) = (det U)².
    Minors::new(&product::gram(matrix)).leading(matrix.len()).is_ok_and(|square| square.is_one())
}

/// Whether a determinant that is known to be 1 or -1 is 1.
pub(super) fn is_positive(matrix: &[Vec<IBig>]) -> bool {
    primes().take(1).any(|p| determinant_modulo(matrix, p) == 1)
}

fn multiply_to_identity(rows: &[Vector], columns: &[Vector]) -> bool {
    rows.par_iter()
        .enumerate()
        .all(|(i, row)| columns.iter().enumerate().all(|(j, column)| row.dot(column) == IBig::from(i == j)))
}

/// Distinct primes. By Proth's theorem p = k·2^28 + 1 with k < 2^28 is prime if 3^((p-1)/2) ≡ -1.
fn primes() -> impl Iterator<Item = u64> {
    (1 << 27..1 << 28).map(|k: u64| (k << 28) + 1).filter(|&p| power(3, p / 2, p) == p - 1)
}

fn multiply(a: u64, b: u64, p: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(p)) as u64
}

fn power(base: u64, exponent: u64, p: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
        let square = multiply(result, result, p);
        if exponent >> bit & 1 == 1 { multiply(square, base, p) } else { square }
    })
}

/// `value` less the inner product of residues, modulo p. Each term is below 2^112 and the limit
/// on dimension keeps their count below 2^16, so the sum fits.
fn minus_dot(value: u64, left: &[u64], right: &[u64], p: u64) -> u64 {
    let sum: u128 = left.iter().zip(right).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum();
    (value + p - (sum % u128::from(p)) as u64) % p
}

/// The determinant modulo a prime, by LU decomposition a column at a time. Before step j, the
/// first j columns of `rows` hold those of the unit lower triangular factor below the diagonal.
fn determinant_modulo(matrix: &[Vec<IBig>], p: u64) -> u64 {
    let residue = |entry: &IBig| (entry % p as i64).rem_euclid(p as i64) as u64;
    let mut rows: Vec<Vec<u64>> = matrix.iter().map(|row| row.iter().map(residue).collect()).collect();
    let mut determinant = 1;
    for j in 0..rows.len() {
        let mut column = Vec::with_capacity(rows.len());
        for (i, row) in rows.iter().enumerate() {
            column.push(minus_dot(row[j], row, &column[..i.min(j)], p));
        }
        let Some(pivot) = (j..rows.len()).find(|&i| column[i] != 0) else { return 0 };
        rows.swap(j, pivot);
        column.swap(j, pivot);
        determinant = multiply(determinant, if pivot == j { column[j] } else { p - column[j] }, p);
        let inverse = power(column[j], p - 2, p);
        for i in j + 1..rows.len() {
            rows[i][j] = multiply(column[i], inverse, p);
        }
    }
    determinant
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A matrix of order 12 and the given determinant, mixed by row operations and an even permutation.
    fn with_determinant(determinant: IBig) -> Vec<Vec<IBig>> {
        let mut matrix: Vec<Vec<IBig>> =
            (0..12).map(|i| (0..12).map(|j| (i == j).into()).collect()).collect();
        matrix[5][5] = determinant;
        for step in 0..40usize {
            let (i, j) = (step * 5 % 12, (step * 5 + 1 + step % 7) % 12);
            matrix[i] = matrix[i].iter().zip(&matrix[j]).map(|(a, b)| a + b * (step as i32 - 20)).collect();
        }
        matrix.rotate_left(2);
        matrix
    }

    #[test]
    fn the_primes_are_those_that_pari_finds() {
        assert_eq!(
            primes().take(3).collect::<Vec<_>>(),
            [36028810440736769, 36028832989315073, 36028841847685121]
        );
    }

    #[test]
    fn residues_of_a_known_determinant() {
        for p in primes().take(3) {
            assert_eq!(determinant_modulo(&with_determinant(1234.into()), p), 1234);
            assert_eq!(determinant_modulo(&with_determinant((-7).into()), p), p - 7);
            assert_eq!(determinant_modulo(&with_determinant(p.into()), p), 0);
        }
    }

    #[test]
    fn a_determinant_that_is_one_modulo_many_primes_is_caught() {
        assert!(is_unimodular(&with_determinant(IBig::ONE), None));
        assert!(is_unimodular(&with_determinant(IBig::NEG_ONE), None));
        for count in 1..8 {
            let product: IBig = primes().take(count).map(IBig::from).product();
            assert!(!is_unimodular(&with_determinant(&product + 1u8), None));
            assert!(!is_unimodular(&with_determinant(product - 1u8), None));
        }
    }
}
