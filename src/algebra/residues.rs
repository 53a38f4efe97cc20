//! Submodules modulo a number that may be composite. Elimination goes on as in a field until it meets a factor.

use malachite_base::num::arithmetic::traits::{AddMulAssign, Mod, ModAssign, ModInverse, SubMulAssign};
use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use crate::linalg::{IntegerRows, gcd};

/// A proper factor of the modulus.
pub(super) struct Factor(pub Integer);

pub(super) fn inverse(a: &Integer, modulus: &Integer) -> Option<Integer> {
    let a = Some(a.mod_op(modulus)).filter(|a| *a != 0)?;
    a.unsigned_abs_ref().mod_inverse(modulus.unsigned_abs_ref()).map(Integer::from)
}

pub(super) fn reduced(mut vector: Vec<Integer>, modulus: &Integer) -> Vec<Integer> {
    vector.iter_mut().filter(|entry| **entry != 0).for_each(|entry| entry.mod_assign(modulus));
    vector
}

/// Σ x_i·row_i, for as many rows as x has entries.
pub(super) fn combination<'a>(
    x: &[Integer],
    rows: impl IntoIterator<Item = &'a Vec<Integer>>,
) -> Vec<Integer> {
    let mut sum = Vec::new();
    for (factor, row) in x.iter().zip(rows) {
        sum.resize(row.len(), Integer::ZERO);
        if *factor != 0 {
            sum.iter_mut().zip(row).for_each(|(sum, entry)| sum.add_mul_assign(factor, entry));
        }
    }
    sum
}

/// A free submodule in reduced echelon form.
#[derive(Clone)]
pub(super) struct Module<'a> {
    pub modulus: &'a Integer,
    pub rows: IntegerRows,
    /// The column of the leading 1 of each row.
    pub pivots: Vec<usize>,
}

fn clear(vector: &mut [Integer], row: &[Integer], pivot: usize) {
    let factor = vector[pivot].clone();
    if factor != 0 {
        vector
            .iter_mut()
            .zip(row)
            .skip(pivot)
            .for_each(|(entry, source)| entry.sub_mul_assign(&factor, source));
    }
}

impl<'a> Module<'a> {
    pub fn new(vectors: IntegerRows, modulus: &'a Integer) -> Result<Self, Factor> {
        let mut module = Self { modulus, rows: Vec::new(), pivots: Vec::new() };
        for vector in vectors {
            let row = module.class(vector);
            let Some(pivot) = row.iter().position(|entry| *entry != 0) else { continue };
            let unit = inverse(&row[pivot], modulus).ok_or_else(|| Factor(gcd(&row[pivot], modulus)))?;
            let row = reduced(row.into_iter().map(|entry| entry * &unit).collect(), modulus);
            for other in module.rows.iter_mut().filter(|other| other[pivot] != 0) {
                clear(other, &row, pivot);
                *other = reduced(std::mem::take(other), modulus);
            }
            module.rows.push(row);
            module.pivots.push(pivot);
        }
        Ok(module)
    }

    fn cleared(&self, mut vector: Vec<Integer>) -> Vec<Integer> {
        self.rows.iter().zip(&self.pivots).for_each(|(row, &pivot)| clear(&mut vector, row, pivot));
        vector
    }

    /// The representative of a vector modulo the submodule.
    pub fn class(&self, vector: Vec<Integer>) -> Vec<Integer> {
        reduced(self.cleared(reduced(vector, self.modulus)), self.modulus)
    }

    /// The upper triangular basis of the lattice of all integer vectors in the submodule.
    pub fn basis(&self, length: usize) -> IntegerRows {
        let mut basis = vec![vec![Integer::ZERO; length]; length];
        (0..length).for_each(|j| basis[j][j] = self.modulus.clone());
        self.rows.iter().zip(&self.pivots).for_each(|(row, &pivot)| basis[pivot] = row.clone());
        basis
    }

    /// The coordinates on that basis of a vector of the lattice.
    pub fn coordinates(&self, vector: Vec<Integer>) -> Vec<Integer> {
        let mut all: Vec<Integer> =
            self.cleared(vector.clone()).into_iter().map(|entry| entry / self.modulus).collect();
        self.pivots.iter().for_each(|&pivot| all[pivot] = vector[pivot].clone());
        all
    }

    /// The kernel of a linear map that keeps the length of vectors.
    pub fn kernel(&self, map: impl Fn(&[Integer]) -> Vec<Integer> + Sync) -> Result<Self, Factor> {
        let length = self.rows.first().map_or(0, Vec::len);
        let graph = Self::new(
            self.rows.par_iter().map(|row| [map(row), row.clone()].concat()).collect(),
            self.modulus,
        )?;
        let (pivots, rows) = (graph.pivots.iter().zip(&graph.rows))
            .filter_map(|(pivot, row)| Some((pivot.checked_sub(length)?, row[length..].to_vec())))
            .unzip();
        Ok(Self { modulus: self.modulus, rows, pivots })
    }
}
