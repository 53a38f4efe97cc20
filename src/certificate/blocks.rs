//! Matrices from the entries of others.

use std::ops::Range;

use dashu_int::{IBig, UBig};

use super::Matrix;

impl Matrix {
    pub(crate) fn identity(order: usize) -> Self {
        Self::from_parts(
            (0..order).map(|i| (0..order).map(|j| IBig::from(i == j)).collect()).collect(),
            UBig::ONE,
        )
    }

    pub(crate) fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        Self::from_parts(
            self.numerators()[rows].iter().map(|row| row[columns.clone()].to_vec()).collect(),
            self.denominator().clone(),
        )
    }

    /// The columns at even and at odd places.
    pub(crate) fn complex_parts(&self) -> [Self; 2] {
        let part = |first: usize| {
            self.numerators().iter().map(|row| row.iter().skip(first).step_by(2).cloned().collect()).collect()
        };
        [0, 1].map(|first| Self::from_parts(part(first), self.denominator().clone()))
    }

    /// This matrix plus a multiple of another of its shape.
    pub(crate) fn plus(&self, multiple: i8, other: &Self) -> Self {
        let (left, right) = (other.denominator(), self.denominator().as_ibig() * multiple);
        let row =
            |(a, b): (&Vec<IBig>, &Vec<IBig>)| a.iter().zip(b).map(|(a, b)| a * left + b * &right).collect();
        Self::from_parts(
            self.numerators().iter().zip(other.numerators()).map(row).collect(),
            self.denominator() * other.denominator(),
        )
    }
}
