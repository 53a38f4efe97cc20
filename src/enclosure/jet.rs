//! Truncated Taylor series with balls for coefficients, and integrals by Taylor's theorem.

use super::Ball;

/// The first Taylor coefficients of a function. If the point is a ball, they hold those at each member.
#[derive(Clone)]
pub(super) struct Jet(pub Vec<Ball>);

impl Jet {
    /// `value + slope·e`, to `length` terms.
    pub fn line(value: Ball, slope: i32, length: usize) -> Self {
        let precision = value.precision();
        let mut terms = vec![value, Ball::new(slope, precision)];
        terms.resize(length, Ball::new(0, precision));
        Self(terms)
    }

    /// `factor·self + offset`.
    pub fn affine(&self, factor: &Ball, offset: &Ball) -> Self {
        let mut terms: Vec<Ball> = self.0.iter().map(|term| term * factor).collect();
        terms[0] = &terms[0] + offset;
        Self(terms)
    }

    /// `self + factor·other`.
    pub fn plus(&self, factor: &Ball, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a + b * factor).collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        Self(
            (0..self.0.len())
                .map(|k| Ball::dot(self.0[..=k].iter().zip(other.0[..=k].iter().rev())))
                .collect(),
        )
    }

    /// The series that starts with `first`, each further term being computed from those before it.
    fn recurrence(&self, first: Ball, next: impl Fn(usize, &[Ball]) -> Ball) -> Self {
        let mut terms = vec![first];
        (1..self.0.len()).for_each(|k| terms.push(next(k, &terms)));
        Self(terms)
    }

    pub fn over(&self, divisor: &Self) -> Self {
        let known = |terms: &[Ball]| Ball::dot(terms.iter().rev().zip(&divisor.0[1..]));
        self.recurrence(&self.0[0] / &divisor.0[0], |k, terms| (&self.0[k] - known(terms)) / &divisor.0[0])
    }

    pub fn sqrt(&self) -> Self {
        let known = |terms: &[Ball]| Ball::dot(terms[1..].iter().zip(terms[1..].iter().rev()));
        self.recurrence(self.0[0].sqrt(), |k, terms| (&self.0[k] - known(terms)) / &terms[0] / 2)
    }

    /// e times the derivative.
    fn weighted(&self) -> Self {
        Self(self.0.iter().zip(0usize..).map(|(term, k)| term * k).collect())
    }

    /// The function with this value whose derivative is that of `self` over `divisor`.
    fn primitive(&self, value: Ball, divisor: &Self) -> Self {
        let slope = self.weighted().over(divisor);
        self.recurrence(value, |k, _| &slope.0[k] / k)
    }

    pub fn log(&self) -> Self {
        self.primitive(self.0[0].log(), self)
    }

    pub fn arctan(&self) -> Self {
        let one = Ball::new(1, self.0[0].precision());
        self.primitive(self.0[0].arctan(), &self.times(self).affine(&one, &one))
    }

    pub fn exp(&self) -> Self {
        let slope = self.weighted();
        self.recurrence(self.0[0].exp(), |k, terms| Ball::dot(terms.iter().rev().zip(&slope.0[1..])) / k)
    }
}

/// The integral between two numbers of a function that is smooth there, to about 2^-precision of 1.
pub(super) fn integral(function: &(impl Fn(&Jet) -> Jet + Sync), from: &Ball, to: &Ball) -> Ball {
    piece(function, from, to, 0)
}

fn piece(function: &(impl Fn(&Jet) -> Jet + Sync), from: &Ball, to: &Ball, depth: usize) -> Ball {
    let (centre, half, order) = ((from + to) / 2, (to - from) / 2, from.precision() / 3 + 4);
    // Lagrange: the rest at centre + e is e^order times that coefficient at some point of the interval.
    let anywhere = function(&Jet::line(centre.with_precision(48).widened(&half), 1, order + 1));
    let rest = &anywhere.0[order] * half.with_precision(48).pow(order as u64 + 1) * 2;
    if rest.top() > -(from.precision() as i64) && depth < 9 {
        let (left, right) = rayon::join(
            || piece(function, from, &centre, depth + 1),
            || piece(function, &centre, to, depth + 1),
        );
        return left + right;
    }
    let (terms, square) = (function(&Jet::line(centre, 1, order)).0, half.square());
    let even = terms.iter().enumerate().step_by(2).rev();
    (even.fold(Ball::new(0, 0), |sum, (k, term)| sum * &square + term / (k + 1)) * half * 2).widened(&rest)
}
