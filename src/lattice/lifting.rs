//! Rational solutions of a linear system, by Dixon's p-adic lifting. The work stops when the solution is found.

use malachite_base::num::arithmetic::traits::{Abs, DivExact, Mod, Square};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;

use crate::certificate::Matrix;
use crate::lattice::fast::{self, Goal};
use crate::lattice::generators::Generators;
use crate::linalg::{
    Digits, Echelon, IntegerRows, from_dashu, from_matrix, inverse_modulo, map_entries, to_dashu, to_matrix,
    word_primes,
};

/// A residue counts as a fraction if that is this many bits shorter than the modulus.
const MARGIN: u64 = 24;

/// A square integer matrix with its inverse modulo a power of a prime.
pub(crate) struct System {
    matrix: Digits,
    inverse: Digits,
    modulus: Integer,
}

/// The residue of least size.
fn balanced(value: &Integer, modulus: &Integer) -> Integer {
    let half = modulus >> 1u32;
    (value + &half).mod_op(modulus) - half
}

/// The denominator of a short fraction that is congruent to the residue, if there is one.
fn denominator(residue: Integer, modulus: &Integer) -> Option<Integer> {
    let basis = [vec![modulus.clone(), Integer::ZERO], vec![residue, Integer::ONE]];
    let mut lattice = Generators::new(Digits::from_integers(&basis, 2), false);
    let _ = fast::reduce(&mut lattice, Goal::new(0.99, 0.51), &|_| ());
    let [above, below] = <[Integer; 2]>::try_from(lattice.output().swap_remove(0)).ok()?;
    (above.significant_bits() + below.significant_bits() + MARGIN < modulus.significant_bits())
        .then(|| below.abs())
}

impl System {
    /// The matrix must be invertible modulo p. A step of the lifting takes about as many bits as its entries have.
    pub fn new(matrix: &[Vec<Integer>], p: u64) -> Self {
        let n = matrix.len();
        let digits = |rows: &[Vec<Integer>]| Digits::from_integers(rows, n);
        let bits = matrix.iter().flatten().map(SignificantBits::significant_bits).sum::<u64>();
        let mut system =
            Self { matrix: digits(matrix), inverse: digits(&inverse_modulo(matrix, p)), modulus: p.into() };
        while 3 * system.modulus.significant_bits() * ((n * n) as u64) < bits {
            // Newton's step: C - C·(A·C - I).
            let excess = system.matrix.times(&system.inverse).minus(&Digits::identity(n));
            let better = system.inverse.minus(&system.inverse.times(&excess)).to_integers();
            system.modulus = system.modulus.square();
            system.inverse = digits(&map_entries(&better, |entry| balanced(entry, &system.modulus)));
        }
        system
    }

    /// The integer matrix N and the multiple d of `common` with `matrix·N = d·right`.
    pub fn solve(&self, right: &[Vec<Integer>], common: &Integer) -> (IntegerRows, Integer) {
        let width = right.first().map_or(0, Vec::len);
        let mut rest = Digits::from_integers(right, width);
        let (mut solution, mut modulus) = self.lift(&mut rest, 0);
        for level in 0.. {
            if let Some((numerators, d)) = fractions(&solution, &modulus, common.clone()) {
                let image = self.matrix.times(&Digits::from_integers(&numerators, width)).to_integers();
                if image == map_entries(right, |entry| entry * &d) {
                    return (numerators, d);
                }
            }
            (solution, modulus) = joined((solution, modulus), self.lift(&mut rest, level));
        }
        unreachable!("the levels do not end")
    }

    /// The next 2^level digits of the solution, as one matrix, and the power of the modulus that they span.
    fn lift(&self, rest: &mut Digits, level: u32) -> (IntegerRows, Integer) {
        if level > 0 {
            let low = self.lift(rest, level - 1);
            return joined(low, self.lift(rest, level - 1));
        }
        let (width, modulus) = (rest.columns(), &self.modulus);
        let reduced = |matrix: &Digits| map_entries(&matrix.to_integers(), |entry| balanced(entry, modulus));
        let digit = reduced(&self.inverse.times(&Digits::from_integers(&reduced(rest), width)));
        let left = rest.minus(&self.matrix.times(&Digits::from_integers(&digit, width))).to_integers();
        *rest = Digits::from_integers(&map_entries(&left, |entry| entry.div_exact(modulus)), width);
        (digit, modulus.clone())
    }
}

/// N and d > 0 with `matrix·N = d·right`, for a square matrix that is invertible.
pub(crate) fn solve(matrix: &[Vec<Integer>], right: &[Vec<Integer>]) -> (IntegerRows, Integer) {
    let p = word_primes()
        .find(|&p| Echelon::of(matrix, p).rows.len() == matrix.len())
        .expect("few primes divide a determinant");
    System::new(matrix, p).solve(right, &Integer::ONE)
}

impl Matrix {
    /// The X with `self·X = right`, for a square matrix that has an inverse.
    pub(crate) fn solve(&self, right: &Self) -> Self {
        let scale = from_dashu(self.denominator().as_ibig());
        let (solution, d) =
            solve(&from_matrix(self), &map_entries(&from_matrix(right), |entry| entry * &scale));
        to_matrix(&solution, &(to_dashu(&d).into_parts().1 * right.denominator()))
    }

    pub(crate) fn inverse(&self) -> Self {
        self.solve(&Self::identity(self.rows()))
    }
}

fn joined((mut low, unit): (IntegerRows, Integer), high: (IntegerRows, Integer)) -> (IntegerRows, Integer) {
    low.iter_mut().flatten().zip(high.0.iter().flatten()).for_each(|(low, high)| *low += high * &unit);
    (low, unit * high.1)
}

/// The residues as short fractions over one multiple of d, if they seem to be such.
fn fractions(residues: &[Vec<Integer>], modulus: &Integer, mut d: Integer) -> Option<(IntegerRows, Integer)> {
    for residue in residues.iter().flatten() {
        let scaled = balanced(&(residue * &d), modulus);
        if scaled.significant_bits() + MARGIN >= modulus.significant_bits() {
            d *= denominator(scaled, modulus)?;
        }
    }
    Some((map_entries(residues, |residue| balanced(&(residue * &d), modulus)), d))
}
