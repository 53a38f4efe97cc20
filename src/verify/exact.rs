//! Exact operations on rational matrices, and the test that their shapes fit.

use dashu_base::UnsignedAbs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Condition, Rejection, product};
use crate::certificate::{Matrix, Number};

pub(super) fn times(left: &Matrix, right: &Matrix) -> Matrix {
    let rows = product::products(&product::rows(left.numerators()), &product::columns(right.numerators()));
    Matrix::from_parts(rows, left.denominator() * right.denominator())
}

/// The largest difference between two entries in one place, and a place that has it.
pub(crate) fn distance(left: &Matrix, right: &Matrix) -> (Number, (usize, usize)) {
    let difference = left.plus(-1, right);
    let places = (0..left.rows()).flat_map(|i| (0..left.columns()).map(move |j| (i, j)));
    let size = |&(i, j): &(usize, usize)| (&difference.numerators()[i][j]).unsigned_abs();
    let place = places.rev().max_by_key(size);
    let largest = place.as_ref().map_or(IBig::ZERO, |place| size(place).into());
    (Number(RBig::from_parts(largest, difference.denominator().clone())), place.unwrap_or_default())
}

pub(super) fn check_size(
    name: &str,
    matrix: &Matrix,
    (rows, columns): (usize, usize),
) -> Result<(), Rejection> {
    if (matrix.rows(), matrix.columns()) == (rows, columns) {
        return Ok(());
    }
    Err(Rejection::new(
        Condition::Shape,
        format!("{name} is {} x {}, not {rows} x {columns}", matrix.rows(), matrix.columns()),
    ))
}
