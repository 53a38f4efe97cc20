//! From a lattice over a ring to the real lattice of the b_i·e_a, which the fast path works on, and back.

use dashu_int::UBig;
use malachite_base::num::arithmetic::traits::DivExact;
use malachite_nz::integer::Integer;

use super::{Algebra, Element, zero};
use crate::certificate::{Matrix, Ring};
use crate::linalg::{Digits, IntegerRows, from_matrix, to_matrix};

impl Algebra {
    pub fn entries(&self, row: &[Integer]) -> Vec<Element<Integer>> {
        let entry = |coordinates: &[Integer]| {
            let mut entry = zero();
            entry[..self.degree].clone_from_slice(coordinates);
            entry
        };
        row.chunks(self.degree).map(entry).collect()
    }

    pub(super) fn coordinates(&self, row: impl IntoIterator<Item = Element<Integer>>) -> Vec<Integer> {
        row.into_iter().flat_map(|entry| entry.into_iter().take(self.degree)).collect()
    }

    /// The coordinates of the rows b_i·e_a.
    pub fn expanded(&self, rows: &[Vec<Integer>]) -> IntegerRows {
        let multiple = |row: &Vec<Integer>, a| {
            self.coordinates(self.entries(row).iter().map(|x| self.product(x, &self.basis(a))))
        };
        rows.iter().flat_map(|row| (0..self.degree).map(move |a| multiple(row, a))).collect()
    }

    /// Integer vectors whose Gram matrix is a multiple of that of the basis of the ring.
    fn axes(&self) -> &'static [&'static [i8]] {
        match self.ring {
            Ring::Integers => &[&[1]],
            Ring::Gaussian => &[&[1, 0], &[0, 1]],
            Ring::Sqrt2 => &[&[1, 0, 0], &[0, 1, 1]],
            Ring::Eisenstein => &[&[1, 1, 0], &[0, 1, 1]],
            Ring::Sqrt7 => &[&[1, 1, 0, 0, 0], &[1, 0, 1, 1, 1]],
            Ring::Sqrt11 => &[&[1, 1, 0, 0], &[1, 0, 2, 1]],
            Ring::Hurwitz => &[&[2, 0, 0, 0], &[0, 2, 0, 0], &[0, 0, 2, 0], &[1, 1, 1, 1]],
        }
    }

    /// Vectors with the shape of the real lattice of an identity matrix. There are `rows` of them.
    pub fn standard_basis(&self, rows: usize) -> Digits {
        let (axes, width) = (self.axes(), self.axes()[0].len());
        let columns = rows / self.degree * width;
        let entry = |i: usize, j: usize| {
            Integer::from(if i / self.degree == j / width { axes[i % self.degree][j % width] } else { 0 })
        };
        Digits::from_integers(
            &(0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect::<IntegerRows>(),
            columns,
        )
    }

    /// Integer vectors with the shape of the real lattice, or twice its Gram matrix.
    pub fn real(&self, matrix: &Matrix, is_gram: bool) -> Matrix {
        let rows = from_matrix(matrix);
        let real: IntegerRows = if is_gram {
            // Twice the real part of conj(e_a)·H_ij·e_b.
            let trace = |x: Element<Integer>| &x[0] + &self.conjugate(&x)[0];
            let row = |row: &Vec<Integer>, a: usize| {
                let left =
                    self.entries(row).into_iter().map(|x| self.product(&self.conjugate(&self.basis(a)), &x));
                left.flat_map(|x| (0..self.degree).map(move |b| self.product(&x, &self.basis(b))))
                    .map(trace)
                    .collect()
            };
            rows.iter().flat_map(|entries| (0..self.degree).map(move |a| row(entries, a))).collect()
        } else {
            let axes = self.axes();
            let point = |x: &[Integer], n: usize| {
                x.iter().zip(axes).map(|(x, axis)| x * Integer::from(axis[n])).sum()
            };
            let row = |row: &Vec<Integer>| {
                row.chunks(self.degree).flat_map(|x| (0..axes[0].len()).map(move |n| point(x, n))).collect()
            };
            self.expanded(&rows).iter().map(row).collect()
        };
        to_matrix(&real, &UBig::ONE)
    }

    /// The matrix of the <b_i, b_j> times 2·weight·c, from c times the Gram matrix of the b_i·e_a.
    pub(super) fn hermitian(&self, real: &[Vec<Integer>]) -> Vec<Vec<Element<Integer>>> {
        let (last, skew) = (self.degree - 1, Integer::from(self.ring.is_skew()));
        let weight = Integer::from(2 * self.ring.weight());
        let entry = |rows: &[Vec<Integer>], j: usize| {
            // But for the last, these are the orthogonal coordinates.
            let y = |a: usize| &rows[a][j];
            let half = (y(last) << 2u32) - ((0..last).map(y).sum::<Integer>() << 1u32) * &skew;
            let mut entry: Element<Integer> = zero();
            (0..last).for_each(|a| entry[a] = y(a) * &weight - &half * &skew);
            entry[last] = half << 1u32;
            entry
        };
        real.chunks(self.degree)
            .map(|rows| (0..real.len()).step_by(self.degree).map(|j| entry(rows, j)).collect())
            .collect()
    }

    /// The output and the transform over the ring, from the input and those of its real lattice.
    pub fn gathered(
        &self,
        input: &Matrix,
        is_gram: bool,
        (output, transform): (&Matrix, &Matrix),
    ) -> (Matrix, Matrix) {
        let transform: IntegerRows = from_matrix(transform).into_iter().step_by(self.degree).collect();
        let output = if is_gram {
            let scale = Integer::from(4 * self.ring.weight());
            let row = |row| self.coordinates(row).into_iter().map(|x| x.div_exact(&scale)).collect();
            self.hermitian(&from_matrix(output)).into_iter().map(row).collect()
        } else {
            let vectors = Digits::from_integers(&self.expanded(&from_matrix(input)), input.columns());
            Digits::from_integers(&transform, vectors.rows()).times(&vectors).to_integers()
        };
        (to_matrix(&output, input.denominator()), to_matrix(&transform, &UBig::ONE))
    }
}
