//! Exact decisions over a ring, on integer minors (Napias 1996).

use malachite_base::num::arithmetic::traits::Abs;
use malachite_nz::integer::Integer;

use super::{Algebra, Element, Scalar, zero};
use crate::lattice::exact::{Decisions, Negative, Threshold};
use crate::linalg::IntegerRows;

/// Gram–Schmidt data without fractions, for the first rows of a Hermitian matrix. With b_k = b*_k + Σ b*_j·μ_kj,
/// the squared norm of b*_j is d[j + 1] / d[j], and `lambda[k][j]` = d[j + 1]·μ_kj is in the ring.
pub(crate) struct Minors<T> {
    pub d: Vec<T>,
    pub lambda: Vec<Vec<Element<T>>>,
}

impl<T: Scalar> Minors<T> {
    pub fn new() -> Self {
        Self { d: vec![T::of(1)], lambda: Vec::new() }
    }

    pub fn truncate(&mut self, rows: usize) {
        self.d.truncate(rows + 1);
        self.lambda.truncate(rows);
    }

    /// Adds the next row, b_k, given each <b_j, b_k> for j up to k. The rows before it are independent.
    pub fn push(&mut self, algebra: &Algebra, inner: impl Fn(usize) -> Element<T>) {
        let k = self.lambda.len();
        let mut row: Vec<Element<T>> = Vec::with_capacity(k + 1);
        for j in 0..=k {
            let mut minor = inner(j);
            for (l, own) in row.iter().enumerate() {
                let other = if j < k { &self.lambda[j][l] } else { own };
                minor = minor.map(|x| x.times(&self.d[l + 1]));
                algebra.add_product(&mut minor, -1, &algebra.conjugate(other), own);
                minor = minor.map(|x| x.floor_over(&self.d[l]));
            }
            row.push(minor);
        }
        let [last, ..] = row.pop().expect("the diagonal entry is there");
        self.d.push(last);
        self.lambda.push(row);
    }
}

/// The matrix of the <b_i, b_j> under changes of basis.
pub(in crate::lattice) struct Hermitian<'a> {
    algebra: &'a Algebra,
    gram: Vec<Vec<Element<Integer>>>,
    transform: Vec<Vec<Element<Integer>>>,
    relations: Vec<Vec<Element<Integer>>>,
    minors: Minors<Integer>,
}

impl<'a> Hermitian<'a> {
    /// From the Gram matrix of the real lattice.
    pub fn new(algebra: &'a Algebra, real: &[Vec<Integer>]) -> Self {
        let gram = algebra.hermitian(real);
        let unit =
            |i: usize| (0..gram.len()).map(|j| if i == j { algebra.basis(0) } else { zero() }).collect();
        Self {
            algebra,
            transform: (0..gram.len()).map(unit).collect(),
            gram,
            relations: Vec::new(),
            minors: Minors::new(),
        }
    }

    /// Replaces b_k by b_k - b_j·q.
    fn subtract(&mut self, k: usize, j: usize, q: &Element<Integer>) {
        let (algebra, conjugate) = (self.algebra, self.algebra.conjugate(q));
        for row in &mut self.gram {
            let source = row[j].clone();
            algebra.add_product(&mut row[k], -1, &source, q);
        }
        for (source, entry) in self.gram[j].clone().iter().zip(&mut self.gram[k]) {
            algebra.add_product(entry, -1, &conjugate, source);
        }
        for (source, entry) in self.transform[j].clone().iter().zip(&mut self.transform[k]) {
            algebra.add_product(entry, -1, source, q);
        }
    }

    fn negative(&self, k: usize) -> Negative {
        Negative(self.algebra.coordinates(self.transform[k].clone()))
    }
}

impl Decisions for Hermitian<'_> {
    fn count(&self) -> usize {
        self.gram.len()
    }

    /// Each coefficient goes into the cell itself, which meets every η.
    fn size_reduce(&mut self, k: usize, _: &Threshold) {
        let algebra = self.algebra;
        self.minors.truncate(k);
        self.minors.push(algebra, |j| self.gram[j][k].clone());
        for j in (0..k).rev() {
            let Minors { d, lambda } = &mut self.minors;
            let (before, own) = lambda.split_at_mut(k);
            let q = algebra.nearest(&own[0][j], &d[j + 1]);
            if q.iter().any(|x| *x != 0) {
                own[0][j].iter_mut().zip(&q).for_each(|(x, q)| *x -= q * &d[j + 1]);
                own[0]
                    .iter_mut()
                    .zip(&before[j])
                    .for_each(|(x, source)| algebra.add_product(x, -1, source, &q));
                self.subtract(k, j, &q);
            }
        }
    }

    fn set_aside_if_null(&mut self, k: usize) -> Result<bool, Negative> {
        match &self.gram[k][k][0] {
            norm if *norm > 0 => return Ok(false),
            norm if *norm < 0 => return Err(self.negative(k)),
            _ => {}
        }
        if let Some(j) = self.gram[k].iter().position(|inner| inner.iter().any(|x| *x != 0)) {
            // With t = <b_k, b_j>·(|<b_j, b_j>| + 1), the norm of b_j - b_k·t is negative.
            let factor = (&self.gram[j][j][0]).abs() + Integer::from(1);
            self.subtract(j, k, &self.gram[k][j].each_ref().map(|x| x * &factor));
            return Err(self.negative(j));
        }
        self.gram.remove(k);
        self.gram.iter_mut().for_each(|row| drop(row.remove(k)));
        self.relations.push(self.transform.remove(k));
        Ok(true)
    }

    fn meets_lovasz(&mut self, k: usize, delta: &Threshold) -> bool {
        let Minors { d, lambda } = &self.minors;
        delta.is_at_most(&(&d[k + 1] * &d[k - 1] + self.algebra.norm(&lambda[k][k - 1])), &(&d[k] * &d[k]))
    }

    fn swap(&mut self, k: usize) {
        self.gram.swap(k - 1, k);
        self.gram.iter_mut().for_each(|row| row.swap(k - 1, k));
        self.transform.swap(k - 1, k);
    }

    /// That of the real lattice.
    fn transform(&self) -> IntegerRows {
        let rows: IntegerRows = self
            .relations
            .iter()
            .chain(&self.transform)
            .map(|row| self.algebra.coordinates(row.clone()))
            .collect();
        self.algebra.expanded(&rows)
    }
}
