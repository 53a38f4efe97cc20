//! The arithmetic of every ring, on coordinates of any kind: exact, small or floating.

use malachite_base::num::arithmetic::traits::{AddMulAssign, DivRound};
use malachite_base::rounding_modes::RoundingMode::Floor;
use malachite_nz::integer::Integer;

use crate::certificate::Ring;

/// A coordinate.
pub(crate) trait Scalar: Clone + PartialOrd {
    fn of(value: i32) -> Self;
    fn add_product(&mut self, a: &Self, b: &Self);
    /// The quotient by a positive number, rounded down to an integer.
    fn floor_over(&self, divisor: &Self) -> Self;

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::of(0);
        product.add_product(self, other);
        product
    }
}

macro_rules! scalars {
    ($($kind:ty: |$sum:ident, $a:ident, $b:ident| $add:expr, $floor:expr;)*) => {$(
        impl Scalar for $kind {
            fn of(value: i32) -> Self {
                value.into()
            }

            fn add_product(&mut self, $a: &Self, $b: &Self) {
                let $sum = self;
                $add
            }

            fn floor_over(&self, $b: &Self) -> Self {
                let $a = self;
                $floor
            }
        }
    )*};
}

scalars! {
    Integer: |sum, a, b| sum.add_mul_assign(a, b), a.div_round(b, Floor).0;
    i128: |sum, a, b| *sum += a * b, a.div_euclid(*b);
    f64: |sum, a, b| *sum += a * b, (a / b).floor();
}

/// Coordinates in the basis of a ring, and zeros after them.
pub(crate) type Element<T> = [T; 4];

pub(crate) fn zero<T: Scalar>() -> Element<T> {
    std::array::from_fn(|_| T::of(0))
}

/// The multiplication table of a ring.
#[derive(Debug)]
pub(crate) struct Algebra {
    pub ring: Ring,
    pub degree: usize,
    /// (a, b, c, n) for each term n·e_c of each product e_a·e_b.
    table: Vec<(usize, usize, usize, i32)>,
    /// Twice the real part of each e_a.
    traces: [i32; 4],
}

impl Algebra {
    pub fn new(ring: Ring) -> Self {
        let (degree, skew) = (ring.degree(), i32::from(ring.is_skew()));
        // Twice the basis, as quaternions with i² = -square and j² = -1.
        let square = if degree == 2 { i32::from(ring.weight()) } else { 1 };
        let mut basis = [[2, 0, 0, 0], [0, 2, 0, 0], [0, 0, 2, 0], [1, 1, 1, 1]];
        if degree == 2 {
            basis[1] = [skew, 1, 0, 0];
        }
        let mut table = Vec::new();
        for (a, b) in (0..degree).flat_map(|a| (0..degree).map(move |b| (a, b))) {
            let ([p, q, r, s], [t, u, v, w]) = (basis[a], basis[b]);
            // Four times the product. The basis is triangular, so its coordinates come off from the last.
            let mut rest = [
                p * t - square * q * u - r * v - s * w,
                p * u + q * t + r * w - s * v,
                p * v - q * w + r * t + s * u,
                p * w + q * v - r * u + s * t,
            ];
            for c in (0..degree).rev() {
                let n = rest[c] / (2 * basis[c][c]);
                rest.iter_mut().zip(basis[c]).for_each(|(rest, part)| *rest -= 2 * n * part);
                table.extend((n != 0).then_some((a, b, c, n)));
            }
        }
        Self { ring, degree, table, traces: basis.map(|element| element[0]) }
    }

    pub fn basis<T: Scalar>(&self, a: usize) -> Element<T> {
        std::array::from_fn(|b| T::of((a == b).into()))
    }

    /// Adds sign·x·y.
    pub fn add_product<T: Scalar>(&self, sum: &mut Element<T>, sign: i32, x: &Element<T>, y: &Element<T>) {
        for &(a, b, c, n) in &self.table {
            sum[c].add_product(&x[a].times(&T::of(sign * n)), &y[b]);
        }
    }

    pub fn product<T: Scalar>(&self, x: &Element<T>, y: &Element<T>) -> Element<T> {
        let mut product = zero();
        self.add_product(&mut product, 1, x, y);
        product
    }

    pub fn conjugate<T: Scalar>(&self, x: &Element<T>) -> Element<T> {
        let mut conjugate = x.each_ref().map(|x| x.times(&T::of(-1)));
        (0..self.degree).for_each(|a| conjugate[0].add_product(&x[a], &T::of(self.traces[a])));
        conjugate
    }

    /// The squared modulus.
    pub fn norm<T: Scalar>(&self, x: &Element<T>) -> T {
        let (last, skew) = (self.degree - 1, i32::from(self.ring.is_skew()));
        let mut norm =
            x[last].times(&x[last]).times(&T::of((i32::from(self.ring.weight()) + skew * last as i32) / 4));
        for a in 0..last {
            let mut sum = x[a].clone();
            sum.add_product(&x[last], &T::of(skew));
            norm.add_product(&x[a], &sum);
        }
        norm
    }

    /// Σ conj(u_i)·v_i.
    pub fn inner<T: Scalar>(&self, u: &[Element<T>], v: &[Element<T>]) -> Element<T> {
        let mut sum = zero();
        u.iter().zip(v).for_each(|(u, v)| self.add_product(&mut sum, 1, &self.conjugate(u), v));
        sum
    }

    /// An element nearest to x / divisor, for a positive divisor. A skew ring is a rectangular lattice
    /// and a shifted copy, which the parity of the last coordinate tells apart; the nearer of two wins.
    pub fn nearest<T: Scalar>(&self, x: &Element<T>, divisor: &T) -> Element<T> {
        let (last, twice) = (self.degree - 1, divisor.times(&T::of(2)));
        let rounded = |a: usize, mut offset: T| {
            offset.add_product(&x[a], &T::of(2));
            offset.floor_over(&twice)
        };
        if !self.ring.is_skew() {
            return std::array::from_fn(|a| if a <= last { rounded(a, divisor.clone()) } else { T::of(0) });
        }
        let candidate = |step: i32| {
            let mut top = x[last].floor_over(divisor);
            top.add_product(&T::of(step), &T::of(1));
            let mut offset = x[last].clone();
            offset.add_product(divisor, &T::of(1));
            offset.add_product(&top.times(&T::of(-1)), divisor);
            let mut q: Element<T> =
                std::array::from_fn(|a| if a < last { rounded(a, offset.clone()) } else { T::of(0) });
            q[last] = top;
            let (mut rest, negated) = (x.clone(), divisor.times(&T::of(-1)));
            rest.iter_mut().zip(&q).for_each(|(rest, q)| rest.add_product(q, &negated));
            (self.norm(&rest), q)
        };
        let (low, high) = (candidate(0), candidate(1));
        if high.0 < low.0 { high.1 } else { low.1 }
    }
}
