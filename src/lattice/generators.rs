//! Generators of a lattice on their way to a reduced basis, with the transform that made them.

use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;

use super::fast::GramSchmidt;
use crate::linalg::{Approximation, Digits, IntegerRows};

/// A combination of the first `rows` generators of a form has a negative norm.
#[derive(Debug)]
pub(super) struct Indefinite {
    pub rows: usize,
}

/// The rows of `relations` and of `transform` together make a unimodular matrix. It takes the
/// input to zero rows and to `matrix`.
pub(super) struct Generators {
    /// The vectors, or their Gram matrix.
    matrix: Digits,
    is_gram: bool,
    transform: Digits,
    relations: IntegerRows,
}

impl Generators {
    pub fn new(matrix: Digits, is_gram: bool) -> Self {
        Self { transform: Digits::identity(matrix.rows()), matrix, is_gram, relations: Vec::new() }
    }

    pub fn is_gram(&self) -> bool {
        self.is_gram
    }

    /// The number of generators that have not been set aside.
    pub fn count(&self) -> usize {
        self.matrix.rows()
    }

    pub fn matrix(&self) -> &Digits {
        &self.matrix
    }

    pub fn gram(&self) -> Digits {
        if self.is_gram { self.matrix.clone() } else { self.matrix.gram() }
    }

    /// Gram–Schmidt data by Householder's method, which needs the vectors themselves.
    pub fn householder(&self) -> Option<GramSchmidt> {
        (!self.is_gram).then(|| GramSchmidt::householder(&Approximation::of(&self.matrix)))?
    }

    /// Adds vectors as further rows of the input.
    pub fn extend(&mut self, vectors: Digits) {
        let (old, new) = (self.transform.columns(), vectors.rows());
        let upper = self.transform.clone().beside(Digits::zeros(self.count(), new));
        self.transform = upper.above(&Digits::zeros(new, old).beside(Digits::identity(new)));
        self.matrix = self.matrix.above(&vectors);
    }

    pub fn apply(&mut self, step: &Digits) {
        (self.matrix, self.transform) = step.times_both(&self.matrix, &self.transform);
        if self.is_gram {
            self.matrix = step.times(&self.matrix.transpose());
        }
    }

    /// Applies a step whose effect on the matrix is known.
    pub fn replace(&mut self, step: &Digits, image: Digits) {
        (self.matrix, self.transform) = (image, step.times(&self.transform));
    }

    pub fn set_zeros_aside(&mut self) {
        let zero = self.matrix.zero_rows();
        let (gone, kept): (Vec<usize>, Vec<usize>) = (0..self.count()).partition(|&i| zero[i]);
        if gone.is_empty() {
            return;
        }
        self.relations.extend(self.transform.select_rows(&gone).to_integers());
        (self.matrix, self.transform) = (self.matrix.select_rows(&kept), self.transform.select_rows(&kept));
        if self.is_gram {
            self.matrix = self.matrix.transpose().select_rows(&kept);
        }
    }

    /// Fails if this combination of the generators has a negative norm.
    pub fn check_norm(&self, combination: Vec<Integer>) -> Result<(), Indefinite> {
        let row = Digits::from_integers(&[combination], self.count());
        if row.times(&self.gram()).times(&row.transpose()).to_integers()[0][0] >= 0 {
            return Ok(());
        }
        let in_input = row.times(&self.transform).to_integers();
        Err(Indefinite { rows: in_input[0].iter().rposition(|entry| *entry != 0).map_or(0, |last| last + 1) })
    }

    /// The transform of generators that had no relations.
    pub fn into_transform(self) -> Digits {
        assert!(self.relations.is_empty(), "the generators were independent");
        self.transform
    }

    /// The rows of the transform that give the generators that are left.
    pub fn basis_transform(&self) -> &Digits {
        &self.transform
    }

    /// The number of rows that have been set aside.
    pub fn zeros(&self) -> usize {
        self.relations.len()
    }

    /// The whole transform, relations first.
    pub fn transform(&self) -> IntegerRows {
        let mut rows = self.relations.clone();
        rows.iter_mut().for_each(|row| row.resize(self.transform.columns(), Integer::ZERO));
        rows.extend(self.transform.to_integers());
        rows
    }

    /// The whole output, zero rows first.
    pub fn output(&self) -> IntegerRows {
        let indent = if self.is_gram { self.zeros() } else { 0 };
        let mut rows = vec![vec![Integer::ZERO; indent + self.matrix.columns()]; self.zeros()];
        rows.extend(Digits::zeros(self.count(), indent).beside(self.matrix.clone()).to_integers());
        rows
    }
}
