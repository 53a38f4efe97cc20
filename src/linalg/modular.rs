//! Gauss–Jordan elimination modulo a prime of one word.

use malachite_base::num::arithmetic::traits::{Mod, ModInverse};
use malachite_base::num::factorization::traits::IsPrime;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

/// The primes under 2^62, from the largest down.
pub(crate) fn word_primes() -> impl Iterator<Item = u64> {
    (1 << 61..1u64 << 62).rev().filter(IsPrime::is_prime)
}

pub(crate) fn residue(value: &Integer, p: u64) -> u64 {
    match i64::try_from(value) {
        Ok(small) => small.rem_euclid(p as i64) as u64,
        Err(_) => u64::try_from(&value.mod_op(Integer::from(p))).expect("it is under p"),
    }
}

fn times(a: u64, b: u64, p: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(p)) as u64
}

/// `target -= factor·source`, with Shoup's quotient in place of a division for each entry.
fn subtract(target: &mut [u64], factor: u64, source: &[u64], p: u64) {
    if factor == 0 {
        return;
    }
    let quotient = (u128::from(factor) << 64) / u128::from(p);
    for (entry, &source) in target.iter_mut().zip(source) {
        let estimate = ((quotient as u64 as u128 * u128::from(source)) >> 64) as u64;
        // The product is in [0, 2p).
        let product = factor.wrapping_mul(source).wrapping_sub(estimate.wrapping_mul(p));
        let sum = *entry + 2 * p - product;
        let sum = sum.min(sum.wrapping_sub(p));
        *entry = sum.min(sum.wrapping_sub(p));
    }
}

/// The reduced echelon form of a matrix modulo p.
pub(crate) struct Echelon {
    /// The rows that are independent of those before them.
    pub independent: Vec<usize>,
    /// The nonzero rows of the form, each with the column of its leading 1, by that column.
    pub rows: Vec<(usize, Vec<u64>)>,
    /// The minor on those rows and columns, up to sign.
    pub minor: u64,
}

impl Echelon {
    pub fn new(matrix: impl IntoIterator<Item = Vec<u64>>, p: u64) -> Self {
        let mut form = Self { independent: Vec::new(), rows: Vec::new(), minor: 1 };
        for (i, mut row) in matrix.into_iter().enumerate() {
            for (j, source) in &form.rows {
                let factor = row[*j];
                subtract(&mut row[*j..], factor, &source[*j..], p);
            }
            let Some(j) = row.iter().position(|&entry| entry != 0) else { continue };
            form.minor = times(form.minor, row[j], p);
            let inverse = row[j].mod_inverse(p).expect("p is prime");
            row.iter_mut().for_each(|entry| *entry = times(*entry, inverse, p));
            form.rows.par_iter_mut().with_min_len(1 + (1 << 15) / row.len()).for_each(|(_, other)| {
                let factor = other[j];
                subtract(&mut other[j..], factor, &row[j..], p);
            });
            form.independent.push(i);
            form.rows.push((j, row));
        }
        form.rows.sort_by_key(|(j, _)| *j);
        form
    }

    pub fn of(matrix: &[Vec<Integer>], p: u64) -> Self {
        Self::new(matrix.iter().map(|row| row.iter().map(|entry| residue(entry, p)).collect()), p)
    }
}

/// The inverse of a square matrix that is invertible modulo p.
pub(crate) fn inverse_modulo(matrix: &[Vec<Integer>], p: u64) -> Vec<Vec<Integer>> {
    let n = matrix.len();
    let extended = |i: usize| {
        matrix[i].iter().map(|entry| residue(entry, p)).chain((0..n).map(|j| u64::from(i == j))).collect()
    };
    let form = Echelon::new((0..n).map(extended), p);
    form.rows.iter().map(|(_, row)| row[n..].iter().map(|&entry| entry.into()).collect()).collect()
}
