//! Writes vectors as integer combinations of a reduced basis.

use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::exact;
use super::fast::guard_bits;
use crate::linalg::{Approximation, Coordinates, Digits};

/// The matrix W with `W * basis = vectors`, or the first of the vectors that is not in the lattice.
pub(super) fn express(basis: &Digits, vectors: &Digits) -> Result<Digits, usize> {
    let rank = basis.rows();
    let inner = basis.above(vectors).times(&basis.transpose()).to_integers();
    let lengths = |matrix: &Digits| Approximation::of(matrix).row_exponents().into_iter();
    let shortest = lengths(basis).min().unwrap_or(0);
    let longest = lengths(basis).chain(lengths(vectors)).max().unwrap_or(0).max(0);
    let coordinates = Coordinates::for_nearest_plane(&inner, shortest..longest, guard_bits(rank));
    let guess = |i: usize| {
        let mut multiples = coordinates.nearest_plane(rank + i, 0);
        multiples.resize(rank, Integer::ZERO);
        multiples
    };
    let mut multiples: Vec<_> = (0..vectors.rows()).into_par_iter().map(guess).collect();

    // Where the guess is wrong, the exact method corrects it or proves that nothing can.
    let rest = vectors.minus(&Digits::from_integers(&multiples, rank).times(basis));
    for (i, _) in rest.zero_rows().into_iter().enumerate().filter(|(_, zero)| !zero) {
        let gram = basis.above(&rest.select_rows(&[i])).gram().to_integers();
        let correction = exact::coefficients(gram).ok_or(i)?;
        multiples[i].iter_mut().zip(correction).for_each(|(multiple, correction)| *multiple += correction);
    }
    Ok(Digits::from_integers(&multiples, rank))
}
