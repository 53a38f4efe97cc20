//! What the search derives from a table of root data, and the action of the generators of the group.

use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::basic::traits::One;
use malachite_nz::integer::Integer;

use super::scalar::{Entry, Scalar};
use crate::certificate::Shape;
use crate::verify::symmetric::sparse::Sparse;
use crate::verify::symmetric::table::Table;

/// A generator of G(Z).
#[derive(Clone)]
pub(super) enum Letter {
    /// u(m) of a root.
    Root(usize, Integer),
    /// s of a simple root.
    Reflection(usize),
}

/// A matrix that is the identity, less its diagonal entries at `cleared`, plus the terms.
pub(super) struct Element<E> {
    cleared: Vec<usize>,
    terms: Vec<(usize, usize, E)>,
}

impl<E: Entry> Element<E> {
    fn of(matrix: &Sparse) -> Self {
        let mut cleared: Vec<usize> = matrix
            .entries()
            .filter(|&(i, j, value)| i != j || value != 1)
            .flat_map(|(i, j, _)| [i, j])
            .collect();
        cleared.sort_unstable();
        cleared.dedup();
        let terms = matrix
            .entries()
            .filter(|(i, ..)| cleared.binary_search(i).is_ok())
            .map(|(i, j, value)| (i, j, E::of(value)))
            .collect();
        Self { cleared, terms }
    }

    /// Replaces each row by its product with this matrix.
    pub fn after(&self, rows: &mut [Vec<E>]) {
        let mut sources = Vec::with_capacity(self.terms.len());
        for row in rows {
            sources.extend(
                self.terms
                    .iter()
                    .filter(|term| !row[term.0].is_zero())
                    .map(|term| (row[term.0].clone(), term)),
            );
            self.cleared.iter().for_each(|&j| row[j] = E::of(0));
            sources.drain(..).for_each(|(source, (_, j, factor))| row[*j].add_product(&source, factor));
        }
    }

    /// Replaces the matrix by this one times it.
    pub fn before(&self, rows: &mut [Vec<E>]) {
        let sources: Vec<Vec<E>> = self.terms.iter().map(|term| rows[term.1].clone()).collect();
        self.cleared.iter().for_each(|&i| rows[i].fill(E::of(0)));
        for ((i, _, factor), source) in self.terms.iter().zip(sources) {
            rows[*i]
                .iter_mut()
                .zip(&source)
                .filter(|(_, source)| !source.is_zero())
                .for_each(|(entry, source)| entry.add_product(source, factor));
        }
    }

    pub fn transposed(self) -> Self {
        Self { terms: self.terms.into_iter().map(|(i, j, value)| (j, i, value)).collect(), ..self }
    }
}

pub(super) fn identity<E: Entry>(order: usize) -> Vec<Vec<E>> {
    (0..order).map(|i| (0..order).map(|j| E::of((i == j).into())).collect()).collect()
}

/// The product of the fractions to the given powers, as a numerator and a denominator.
pub(super) fn monomial(fractions: &[(Integer, Integer)], exponents: &[i64]) -> (Integer, Integer) {
    let factors = fractions.iter().zip(exponents).filter(|(_, exponent)| **exponent != 0);
    factors.fold((Integer::ONE, Integer::ONE), |(above, below), ((a, b), &exponent)| {
        let (a, b) = if exponent > 0 { (a, b) } else { (b, a) };
        (above * a.pow(exponent.unsigned_abs()), below * b.pow(exponent.unsigned_abs()))
    })
}

pub(super) struct Roots {
    pub table: Table,
    /// The first rows of the factorization, which determine a form.
    pub free: usize,
    /// For each k, D_k over that of the base is the product of those of the free rows to these powers.
    pub heights: Vec<Vec<i64>>,
    /// For each simple root: s, its inverse, and the power of ρ that it puts into each 1/A.
    reflections: Vec<(Sparse, Sparse, Vec<i64>)>,
}

fn heights(table: &Table) -> (usize, Vec<Vec<i64>>) {
    let n = table.order;
    let free = match table.group.0 {
        Shape::Linear => n,
        Shape::Symplectic | Shape::Orthogonal => n / 2,
        Shape::Octonions => 2,
        Shape::Adjoint(..) => {
            let rows = table
                .roots
                .iter()
                .map(|root| root.pivot.0)
                .chain(table.simple.iter().map(|simple| table.roots[simple.root].pivot.1));
            rows.max().expect("there is a root") + 1
        }
    };
    let mut rows = vec![vec![0; free]; n];
    if let Some(algebra) = &table.algebra {
        for (row, root) in rows.iter_mut().zip(algebra.positive.iter().rev()) {
            for (simple, coefficient) in table.simple.iter().zip(root) {
                let (i, j) = table.roots[simple.root].pivot;
                (row[i], row[j]) = (row[i] + coefficient, row[j] - coefficient);
            }
        }
    } else {
        (0..free).for_each(|k| rows[k][k] = 1);
    }
    if table.group.0 == Shape::Octonions {
        rows[2] = vec![1, -1];
    }
    for k in (0..n / 2).filter(|_| table.group.0 != Shape::Linear) {
        rows[n - 1 - k] = rows[k].iter().map(|exponent| -exponent).collect();
    }
    (free, rows)
}

impl Roots {
    pub fn new(table: Table) -> Self {
        let pivots: Vec<_> = table.simple.iter().map(|simple| table.roots[simple.root].pivot).collect();
        let reflections = table.simple.iter().map(|simple| {
            let coroot = table.roots[simple.root].powers[0].bracket(&simple.opposite);
            let powers = pivots.iter().map(|&(i, j)| coroot.at(j, j) - coroot.at(i, i)).collect();
            (table.reflection(simple, 1), table.reflection(simple, -1), powers)
        });
        let (free, heights) = heights(&table);
        Self { reflections: reflections.collect(), table, free, heights }
    }

    /// 1/A of a root, as powers of the heights of the free rows.
    pub fn fall(&self, root: usize) -> Vec<i64> {
        let (i, j) = self.table.roots[root].pivot;
        self.heights[j].iter().zip(&self.heights[i]).map(|(below, above)| below - above).collect()
    }

    pub fn unipotent<E: Entry>(&self, root: usize, t: &E) -> Element<E> {
        let (mut terms, mut power) = (Vec::new(), E::of(1));
        for matrix in &self.table.roots[root].powers {
            power = power.times(t);
            terms.extend(matrix.entries().map(|(i, j, value)| (i, j, power.times(&E::of(value)))));
        }
        Element { cleared: Vec::new(), terms }
    }

    /// s, its inverse, and the powers of ρ.
    pub fn reflection<E: Entry>(&self, simple: usize) -> (Element<E>, Element<E>, &[i64]) {
        let (s, inverse, powers) = &self.reflections[simple];
        (Element::of(s), Element::of(inverse), powers)
    }

    pub fn letter(&self, letter: &Letter) -> Element<Integer> {
        match letter {
            Letter::Root(root, m) => self.unipotent(*root, m),
            Letter::Reflection(simple) => Element::of(&self.reflections[*simple].0),
        }
    }

    /// The coordinate t of a root in a unipotent element.
    pub fn coordinate<S: Scalar>(&self, n: &[Vec<S>], root: usize) -> S {
        let root = &self.table.roots[root];
        n[root.pivot.0][root.pivot.1].times(&S::of(root.entry.signum())).over(&S::of(root.entry.abs()))
    }

    /// The unipotent element with these coordinates. Setting one disturbs only those of later roots.
    pub fn with_coordinates<S: Scalar>(&self, coordinates: impl IntoIterator<Item = S>) -> Vec<Vec<S>> {
        let mut n = identity(self.table.order);
        for (root, mut t) in coordinates.into_iter().enumerate() {
            t.add_product(&self.coordinate(&n, root), &S::of(-1));
            if !t.is_zero() {
                self.unipotent(root, &t).after(&mut n);
            }
        }
        n
    }
}
