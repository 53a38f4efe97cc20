//! The Hermite form of independent rows.
//!
//! The lattice of a square A is the set of x for which x·A⁻¹ is integral. A few random combinations of
//! the columns of A⁻¹ say as much, and each is one congruence. The transform is the inverse of A·H⁻¹.

use malachite_base::num::basic::traits::One;
use malachite_nz::integer::Integer;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use rayon::prelude::*;

use super::triangular::Triangular;
use crate::lattice::lifting::System;
use crate::linalg::{Digits, Echelon, IntegerRows, longest, residue, unimodular_inverse, word_primes};

/// The form, and the transform that gives it. Returns nothing if the rows are dependent modulo p, or
/// if p hides a pivot or a factor of the determinant.
fn attempt(basis: &[Vec<Integer>], echelon: &Echelon, p: u64) -> Option<(IntegerRows, Digits)> {
    let (rank, width) = (basis.len(), basis.first().map_or(0, Vec::len));
    let pivots: Vec<usize> =
        Some(echelon.rows.iter().map(|(j, _)| *j).collect()).filter(|all: &Vec<_>| all.len() == rank)?;
    let square: IntegerRows =
        basis.iter().map(|row| pivots.iter().map(|&j| row[j].clone()).collect()).collect();
    let is_whole = |form: &Triangular| {
        let determinant = residue(&form.pivots().product(), p);
        determinant == echelon.minor || determinant == p - echelon.minor
    };
    let (mut form, mut d, mut count) = (Triangular::identity(rank), Integer::ONE, 4);
    let (system, mut rng) = (System::new(&square, p), ChaCha8Rng::seed_from_u64(0));
    while !is_whole(&form) {
        let mut random_row = |_| (0..count).map(|_| (rng.next_u32() >> 16).into()).collect();
        let solutions;
        (solutions, d) = system.solve(&(0..rank).map(&mut random_row).collect::<IntegerRows>(), &d);
        for j in 0..count {
            form.restrict(&solutions.iter().map(|row| row[j].clone()).collect::<Vec<_>>(), &d);
        }
        count = (2 * count).min(rank + 4);
    }

    let inverse = square.par_iter().map(|row| form.coordinates(row)).collect::<Option<IntegerRows>>()?;
    let transform =
        unimodular_inverse(&Digits::from_integers(&inverse, rank), hadamard_bits(&inverse) as i64)?;
    if width == rank {
        return Some((form.dense(rank), transform));
    }
    let form = transform.times(&Digits::from_integers(basis, width)).to_integers();
    form.iter()
        .zip(pivots)
        .all(|(row, j)| row[..j].iter().all(|entry| *entry == 0))
        .then_some((form, transform))
}

/// No minor has more bits than this.
pub(super) fn hadamard_bits(matrix: &[Vec<Integer>]) -> u64 {
    let length = |row: &Vec<Integer>| longest(row) + 7;
    matrix.iter().map(length).sum::<u64>() + 2
}

/// The form and the transform of rows that are independent. Each prime that fails divides one of a few
/// minors, or one less or more than that, so only dependent rows use up the attempts.
pub(super) fn of_basis(basis: &[Vec<Integer>]) -> Option<(IntegerRows, Digits)> {
    let attempts = hadamard_bits(basis) as usize / 8 + 4;
    word_primes().take(attempts).find_map(|p| attempt(basis, &Echelon::of(basis, p), p))
}
