//! Arithmetic with a table of integer structure constants.

use dashu_base::DivRem;
use dashu_int::IBig;
use rayon::prelude::*;

use crate::certificate::{Algebra, Matrix};
use crate::verify::product::{columns, products, rows};

pub(super) type Rows = Vec<Vec<IBig>>;

/// Row i holds e_i·e_1, e_i·e_2 and so on, side by side.
pub(super) struct Table(pub Rows);

pub(super) fn dot(left: &[IBig], right: &[IBig]) -> IBig {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// The combination, with the coefficients x, of the rows of this length that stand side by side in `rows`.
pub(super) fn combined<'a>(
    x: &[IBig],
    rows: impl IntoIterator<Item = &'a [IBig]>,
    length: usize,
) -> Vec<IBig> {
    let mut sum = vec![IBig::ZERO; length];
    for (factor, row) in x.iter().zip(rows).filter(|(factor, _)| !factor.is_zero()) {
        sum.iter_mut().zip(row).for_each(|(sum, entry)| *sum += factor * entry);
    }
    sum
}

/// x times the square matrix whose rows stand side by side.
pub(super) fn image(x: &[IBig], matrix: &[IBig]) -> Vec<IBig> {
    combined(x, matrix.chunks(x.len()), x.len())
}

pub(super) fn cut(side_by_side: &[IBig], length: usize) -> Rows {
    side_by_side.chunks(length).map(<[_]>::to_vec).collect()
}

/// The integer y with y·basis·scale = vector, for an upper triangular basis with no zero on its diagonal.
pub(super) fn coordinates(vector: &[IBig], basis: &[Vec<IBig>], scale: &IBig) -> Option<Vec<IBig>> {
    let exactly =
        |a: &IBig, b: &IBig| Some(a.div_rem(b)).filter(|(_, rest)| rest.is_zero()).map(|pair| pair.0);
    let mut rest: Vec<IBig> = vector.iter().map(|entry| exactly(entry, scale)).collect::<Option<_>>()?;
    let coordinate = |(k, row): (usize, &Vec<IBig>)| {
        let y = exactly(&rest[k], &row[k])?;
        rest.iter_mut()
            .zip(row)
            .filter(|(_, entry)| !entry.is_zero())
            .for_each(|(rest, entry)| *rest -= &y * entry);
        Some(y)
    };
    basis.iter().enumerate().map(coordinate).collect()
}

impl Table {
    /// The table of the basis d·e_i, where d is the common denominator of the constants.
    pub fn scaled(algebra: &Algebra) -> Self {
        Self(algebra.0.side_by_side())
    }

    pub fn at(&self, i: usize, j: usize) -> &[IBig] {
        &self.0[i][j * self.0.len()..][..self.0.len()]
    }

    /// The x·e_j, side by side.
    pub fn left(&self, x: &[IBig]) -> Vec<IBig> {
        combined(x, self.0.iter().map(Vec::as_slice), x.len().pow(2))
    }

    /// The e_i·y, side by side.
    pub fn right(&self, y: &[IBig]) -> Vec<IBig> {
        self.0.par_iter().flat_map_iter(|row| image(y, row)).collect()
    }

    /// The trace of the multiplication by each e_i from the left.
    pub fn traces(&self) -> Vec<IBig> {
        (0..self.0.len()).map(|i| (0..self.0.len()).map(|j| &self.at(i, j)[j]).sum()).collect()
    }

    /// The values of a linear function at the e_i·e_j, side by side.
    pub fn form(&self, function: &[IBig]) -> Vec<IBig> {
        self.0.par_iter().flat_map_iter(|row| row.chunks(function.len()).map(|x| dot(x, function))).collect()
    }

    /// The table of the rows of an upper triangular basis of the algebra, or two of them whose product is not in their span over Z.
    pub fn of_order(algebra: &Algebra, basis: &Matrix) -> Result<Self, (usize, usize)> {
        let (m, table) = (basis.rows(), Self::scaled(algebra));
        let (vectors, scale) =
            (rows(basis.numerators()), (basis.denominator() * algebra.0.all.denominator()).into());
        let row = |(i, left): (usize, &Vec<IBig>)| -> Result<Vec<IBig>, _> {
            let all = products(&vectors, &columns(&cut(left, m)));
            let each =
                all.iter().enumerate().map(|(j, x)| coordinates(x, basis.numerators(), &scale).ok_or((i, j)));
            Ok(each.collect::<Result<Rows, _>>()?.concat())
        };
        let found: Vec<_> = products(&vectors, &columns(&table.0)).par_iter().enumerate().map(row).collect();
        found.into_iter().collect::<Result<_, _>>().map(Self)
    }
}
