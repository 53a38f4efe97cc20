//! Decides whether a square integer matrix has determinant ±1. See docs/proofs.md.

use std::sync::LazyLock;

use dashu_base::{Abs, BitTest};
use dashu_int::IBig;
use rayon::prelude::*;

use super::minors::Minors;
use super::modular::{self, Factor, multiply, reduced};
use super::product::{self, Vector};

/// Up to this order the exact determinant takes fewer steps than the modular ones.
const SMALL_ORDER: usize = 8;
/// Every prime used lies between 2^PRIME_BITS and twice that.
const PRIME_BITS: usize = 55;
/// This many primes are found once, and serve every small matrix of a stream.
const KEPT_PRIMES: usize = 16;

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
            let first = determinant_modulo(matrix, moduli[0]);
            let agrees = |&p: &u64| determinant_modulo(matrix, p) == if first == 1 { 1 } else { p - 1 };
            return (first == 1 || first == moduli[0] - 1) && moduli[1..].par_iter().all(agrees);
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

fn primes() -> impl Iterator<Item = u64> {
    static FIRST: LazyLock<Vec<u64>> =
        LazyLock::new(|| modular::primes(PRIME_BITS).take(KEPT_PRIMES).collect());
    FIRST.iter().copied().chain(modular::primes(PRIME_BITS).skip(KEPT_PRIMES))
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
            // Each term is below 2^112, and the limit on dimension keeps their count below 2^16.
            column.push(reduced(row[j] + p - modular::dot(row, &column[..i.min(j)], p), p));
        }
        let Some(pivot) = (j..rows.len()).find(|&i| column[i] != 0) else { return 0 };
        rows.swap(j, pivot);
        column.swap(j, pivot);
        determinant = multiply(determinant, if pivot == j { column[j] } else { p - column[j] }, p);
        let inverse = Factor::new(modular::inverse(column[j], p), p);
        for i in j + 1..rows.len() {
            rows[i][j] = inverse.times(column[i], p);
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
        for count in (1..8).chain([60]) {
            let product: IBig = primes().take(count).map(IBig::from).product();
            assert!(!is_unimodular(&with_determinant(&product + 1u8), None));
            assert!(!is_unimodular(&with_determinant(product - 1u8), None));
        }
    }
}
