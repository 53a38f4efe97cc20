//! The inverse of a unimodular matrix, in doubles or by Newton's iteration in the 2-adic integers.

use super::{Approximation, DIGIT_BITS, Dense, Digits};

/// The inverse of `matrix`, if it is an integer matrix whose entries have about `max_bits` bits at most.
pub(crate) fn unimodular_inverse(matrix: &Digits, max_bits: i64) -> Option<Digits> {
    let identity = Digits::identity(matrix.rows());
    let is_inverse = |inverse: &Digits| matrix.times(inverse).minus(&identity).is_zero();
    if let Some(inverse) = rounded_inverse(matrix).filter(is_inverse) {
        return Some(inverse);
    }
    let mut inverse = inverse_modulo_two(matrix)?;
    // If E = I - U·V is zero modulo 2^k, then V + V·E is the inverse modulo 2^(2k). Balanced digits
    // make that the inverse itself as soon as it fits.
    let mut correct_bits = 1;
    loop {
        let digits = (2 * correct_bits / DIGIT_BITS).max(1);
        let excess = matrix.window(0..digits).times(&inverse).minus(&identity).window(0..digits);
        if excess.is_zero() && is_inverse(&inverse) {
            return Some(inverse);
        }
        if correct_bits > max_bits + DIGIT_BITS {
            return None;
        }
        inverse = inverse.minus(&inverse.times(&excess)).window(0..digits);
        correct_bits = (2 * correct_bits).min(digits * DIGIT_BITS);
    }
}

/// A guess, for a matrix of single digits.
fn rounded_inverse(matrix: &Digits) -> Option<Digits> {
    let entries = (matrix.positions() == (0..1)).then(|| Approximation::of(matrix))?;
    let inverse = Dense::from_fn(matrix.rows(), matrix.rows(), |i, j| entries.scaled(i, j, 0)).into_inverse();
    (inverse.max_abs(0..matrix.rows()) < 1e9).then(|| Digits::rounded(&inverse))
}

/// Gauss–Jordan elimination on the rows of bits of (matrix | identity).
fn inverse_modulo_two(matrix: &Digits) -> Option<Digits> {
    let order = matrix.rows();
    let bit = |row: &[u64], j: usize| row[j / 64] >> (j % 64) & 1;
    let mut rows = vec![vec![0u64; (2 * order).div_ceil(64)]; order];
    for (i, (bits, entries)) in rows.iter_mut().zip(matrix.window(0..1).to_integers()).enumerate() {
        let odd = (0..order).filter(|&j| entries[j].unsigned_abs_ref().trailing_zeros() == Some(0));
        odd.chain([order + i]).for_each(|j| bits[j / 64] |= 1 << (j % 64));
    }
    for j in 0..order {
        let pivot = (j..order).find(|&i| bit(&rows[i], j) == 1)?;
        rows.swap(j, pivot);
        let pivot = rows[j].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, row)| *i != j && bit(row, j) == 1) {
            row.iter_mut().zip(&pivot).for_each(|(word, pivot)| *word ^= pivot);
        }
    }
    Some(Digits::rounded(&Dense::from_fn(order, order, |i, j| bit(&rows[i], order + j) as f64)))
}
