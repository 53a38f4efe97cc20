//! Complex balls, as rectangles.

use super::Ball;

#[derive(Clone, Debug)]
pub(crate) struct ComplexBall {
    pub re: Ball,
    pub im: Ball,
}

impl ComplexBall {
    pub fn real(re: Ball) -> Self {
        Self { im: Ball::new(0, re.precision()), re }
    }

    pub fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -self.im.clone() }
    }

    /// `factor · self + offset`.
    pub fn affine(&self, factor: &Ball, offset: i32) -> Self {
        Self { re: &self.re * factor + offset, im: &self.im * factor }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { re: &self.re + &other.re, im: &self.im + &other.im }
    }

    #[cfg(feature = "search")]
    pub fn minus(&self, other: &Self) -> Self {
        Self { re: &self.re - &other.re, im: &self.im - &other.im }
    }

    /// The square of the modulus.
    pub fn norm(&self) -> Ball {
        self.re.square() + self.im.square()
    }

    pub fn times(&self, other: &Self) -> Self {
        Self {
            re: &self.re * &other.re - &self.im * &other.im,
            im: Ball::dot([(&self.re, &other.im), (&self.im, &other.re)]),
        }
    }

    pub fn inverse(&self) -> Self {
        let norm = self.norm();
        Self { re: &self.re / &norm, im: -(&self.im / &norm) }
    }
}
