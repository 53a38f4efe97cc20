//! The shape of each ring: its norm, its units, and its cell, the points whose nearest element is zero.
//!
//! A number with the coordinates x has the *orthogonal coordinates* y: the last is x_last, and each other
//! is x_a, plus x_last/2 in a skew ring. Its squared modulus is κ·y_last² plus the other squares.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::fraction;
use crate::certificate::Ring;

impl Ring {
    /// Whether the last basis element has the real part 1/2.
    pub(crate) fn is_skew(self) -> bool {
        matches!(self, Self::Eisenstein | Self::Sqrt7 | Self::Sqrt11 | Self::Hurwitz)
    }

    /// 4κ. For a quadratic ring it is the size of the discriminant.
    pub(crate) fn weight(self) -> u8 {
        [4, 4, 8, 3, 7, 11, 1][self as usize]
    }

    pub(crate) fn units(self) -> u8 {
        [2, 4, 2, 6, 2, 2, 24][self as usize]
    }

    /// The square of the covering radius, which is the largest squared modulus in the cell.
    pub(crate) fn covering(self) -> RBig {
        let (numerator, denominator) =
            [(1, 4), (1, 2), (3, 4), (1, 3), (4, 7), (9, 11), (1, 2)][self as usize];
        fraction(numerator, denominator)
    }

    /// The faces of the cell, as weights of the |y_a|. A number is in 2η times the cell if no weighted sum
    /// is over η. Each is the largest Re(conj(q)·y) / |q|² over some elements q that differ in their signs:
    /// the first basis elements, k, and the last basis element.
    pub(crate) fn faces(self) -> Vec<Vec<RBig>> {
        let last = self.degree() - 1;
        let axis = |a: usize, weight: RBig| {
            (0..=last).map(|b| if a == b { weight.clone() } else { RBig::ZERO }).collect()
        };
        let mut faces: Vec<Vec<RBig>> = (0..last).map(|a| axis(a, RBig::ONE)).collect();
        faces.push(axis(last, fraction(1, if self.is_skew() { 2 } else { 1 })));
        if self.is_skew() {
            let norm = last + usize::from(self.weight());
            faces
                .push((0..=last).map(|a| fraction(if a < last { 2 } else { self.weight() }, norm)).collect());
        }
        faces
    }

    /// The least η with these orthogonal coordinates in 2η times the cell.
    pub(crate) fn gauge(self, y: &[RBig]) -> RBig {
        let sum = |face: Vec<RBig>| {
            face.iter().zip(y).fold(RBig::ZERO, |sum, (weight, y)| sum + weight * y.clone().abs())
        };
        self.faces().into_iter().map(sum).max().expect("a cell has a face")
    }

    /// The weights of the squares of the orthogonal coordinates in the squared modulus.
    pub(crate) fn metric(self) -> Vec<RBig> {
        (1..=self.degree())
            .map(|a| if a < self.degree() { RBig::ONE } else { fraction(self.weight(), 4) })
            .collect()
    }

    /// Twice the orthogonal coordinates.
    pub(crate) fn doubled(self, x: &[IBig]) -> Vec<IBig> {
        let last = self.degree() - 1;
        let coordinate =
            |a: usize| if a < last && self.is_skew() { &x[a] * 2u8 + &x[last] } else { &x[a] * 2u8 };
        (0..=last).map(coordinate).collect()
    }
}
