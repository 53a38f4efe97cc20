//! Exactly compatible forms from their coordinates.

use dashu_base::Gcd;
use dashu_int::UBig;
use dashu_ratio::RBig;
use malachite_nz::integer::Integer;

use super::flag::Flag;
use super::roots::{Roots, monomial};
use super::scalar::Scalar;
use crate::certificate::Matrix;

fn matrix(rows: &[Vec<RBig>]) -> Matrix {
    let common = rows
        .iter()
        .flatten()
        .map(RBig::denominator)
        .fold(UBig::ONE, |common, own| own / (&common).gcd(own) * common);
    let scaled = |entry: &RBig| entry.numerator() * (&common / entry.denominator());
    Matrix::from_parts(rows.iter().map(|row| row.iter().map(scaled).collect()).collect(), common.clone())
}

/// nᵀ·H₀·(D/D⁰)·n, from the coordinates of n and the heights of the free rows.
pub(super) fn compose(
    roots: &Roots,
    coordinates: impl IntoIterator<Item = RBig>,
    heights: &[(Integer, Integer)],
) -> Matrix {
    let n = roots.with_coordinates(coordinates);
    let scaled = |(row, exponents): (&Vec<RBig>, &Vec<i64>)| {
        let (above, below) = monomial(heights, exponents);
        let height = RBig::ratio(&above, &below);
        row.iter().map(|entry| entry * &height).collect()
    };
    let right = matrix(&n.iter().zip(&roots.heights).map(scaled).collect::<Vec<_>>());
    matrix(&n).transpose().times(&roots.table.base.dense(roots.table.order)).times(&right)
}

pub(super) fn project(roots: &Roots, flag: &Flag) -> Matrix {
    compose(roots, flag.coordinates(roots), &flag.heights)
}
