//! An order with its integer structure constants.

use dashu_base::UnsignedAbs;
use malachite_base::num::arithmetic::traits::{Abs, DivExact, DivRem, Pow};
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::residues::combination;
use crate::certificate::{Algebra, Matrix};
use crate::lattice::Triangular;
use crate::linalg::{IntegerRows, dot, from_dashu, from_matrix, identity_rows, to_dashu, to_matrix};
use crate::verify::algebra::simple::Simple;

/// Row j of matrix i is b_i·b_j.
pub(super) struct Table(pub Vec<IntegerRows>);

impl Table {
    /// The numerators of the constants.
    pub fn of(algebra: &Algebra) -> Self {
        Self(from_matrix(&algebra.0.all).chunks(algebra.dimension()).map(<[_]>::to_vec).collect())
    }

    /// The rows x·b_j.
    pub fn left(&self, x: &[Integer]) -> IntegerRows {
        let row = |j: usize| combination(x, self.0.iter().map(|matrix| &matrix[j]));
        (0..x.len()).into_par_iter().with_min_len(16).map(row).collect()
    }

    /// The rows b_i·y.
    pub fn right(&self, y: &[Integer]) -> IntegerRows {
        self.0.par_iter().with_min_len(16).map(|matrix| combination(y, matrix)).collect()
    }

    pub fn times(&self, x: &[Integer], y: &[Integer]) -> Vec<Integer> {
        combination(y, &self.left(x))
    }

    /// The trace of the multiplication by each b_i.
    pub fn traces(&self) -> Vec<Integer> {
        self.0.iter().map(|matrix| matrix.iter().enumerate().map(|(j, row)| &row[j]).sum()).collect()
    }

    /// The matrix of a linear function at the b_i·b_j.
    pub fn form(&self, function: &[Integer]) -> IntegerRows {
        self.0.par_iter().map(|matrix| matrix.iter().map(|row| dot(row, function)).collect()).collect()
    }

    /// The table of the rows of a triangular basis over `scale`, if it is integral.
    fn rebased(&self, basis: &[Vec<Integer>], scale: &Integer) -> Option<Self> {
        let lattice = Triangular::new(basis);
        let exactly =
            |entry: Integer| Some(entry.div_rem(scale)).filter(|pair| pair.1 == 0).map(|pair| pair.0);
        let matrix = |x: &Vec<Integer>| {
            let left = self.left(x);
            let row =
                |y: &Vec<Integer>| combination(y, &left).into_iter().map(exactly).collect::<Option<Vec<_>>>();
            basis.iter().map(|y| lattice.coordinates(&row(y)?)).collect()
        };
        basis.par_iter().map(matrix).collect::<Option<_>>().map(Self)
    }
}

pub(super) struct Order {
    pub n: usize,
    /// Upper triangular, in the coordinates of the input.
    pub basis: Matrix,
    pub table: Table,
    /// Its size.
    pub discriminant: Integer,
}

impl Order {
    /// The x whose multiplication is integral on the input's basis. As x = x·1, the denominator of the unit serves for them.
    pub fn first(algebra: &Algebra, simple: &Simple, unit: &Matrix) -> Self {
        let (m, table) = (algebra.dimension(), Table::of(algebra));
        let scale = from_dashu((algebra.0.all.denominator() * unit.denominator()).as_ibig());
        let mut lattice = Triangular::identity(m);
        for (j, k) in (0..m).flat_map(|j| (0..m).map(move |k| (j, k))) {
            lattice.restrict(&table.0.iter().map(|matrix| matrix[j][k].clone()).collect::<Vec<_>>(), &scale);
        }
        let rows = lattice.dense(m);
        let basis = to_matrix(&rows, unit.denominator());
        let discriminant = from_dashu(simple.discriminant(&basis).numerator()).abs();
        Self { n: simple.n, table: table.rebased(&rows, &scale).expect("it is a ring"), basis, discriminant }
    }

    /// The reduced trace of each b_i.
    pub fn traces(&self) -> Vec<Integer> {
        self.table.traces().into_iter().map(|trace| trace.div_exact(Integer::from(self.n))).collect()
    }

    /// Goes over to the span of the rows over `modulus`, if that is a ring. Their diagonal entries are 1 and the modulus.
    pub fn enlarge(&mut self, rows: &[Vec<Integer>], modulus: &Integer) -> bool {
        let Some(table) = self.table.rebased(rows, modulus) else { return false };
        let gained = rows.iter().enumerate().filter(|(i, row)| row[*i] != *modulus).count();
        self.table = table;
        self.basis = to_matrix(rows, &to_dashu(modulus).unsigned_abs()).times(&self.basis);
        self.discriminant /= modulus.pow(2 * gained as u64);
        true
    }

    pub fn units(&self) -> IntegerRows {
        identity_rows(self.n * self.n)
    }
}
