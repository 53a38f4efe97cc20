//! The steps of the Gauss algorithm, on the Gram matrix of a basis (u, v) with z = v/u.

use std::ops::{Add, Mul, Neg, Sub};

use malachite_base::num::arithmetic::traits::DivMod;

/// The two algorithms of Daudé, Flajolet and Vallée (1996). A step of each replaces z by 1/z less an integer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum GaussAlgorithm {
    /// It subtracts the floor of the real part, while z is in the closed disc of diameter [0, 1].
    #[default]
    Standard,
    /// It subtracts the nearest integer and makes the real part nonnegative, while z is in the closed disc
    /// of diameter [0, 1/2].
    Centred,
}

/// |u|², <u, v> and |v|², in big integers or in machine ones. No step makes a number larger than the
/// longer vector's squared norm, or twice that on the way.
#[derive(Clone)]
pub(crate) struct Form<T> {
    pub a: T,
    pub b: T,
    pub c: T,
}

impl<T> Form<T>
where
    T: Clone + Ord + From<u8> + Neg<Output = T> + DivMod<T, DivOutput = T, ModOutput = T>,
    for<'a> &'a T: Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
{
    /// Whether z is in the algorithm's disc. Re(1/z) is b/c.
    pub fn continues(&self, algorithm: GaussAlgorithm) -> bool {
        match algorithm {
            GaussAlgorithm::Standard => self.b >= self.c,
            GaussAlgorithm::Centred => &self.b - &self.c >= self.c,
        }
    }

    pub fn exchange(&mut self) {
        std::mem::swap(&mut self.a, &mut self.c);
    }

    /// Replaces v by ±(v - m·u), and returns m and whether the sign is minus.
    pub fn translate(&mut self, algorithm: GaussAlgorithm) -> (T, bool) {
        let (mut m, mut rest) = self.b.clone().div_mod(self.a.clone());
        let negated = algorithm == GaussAlgorithm::Centred && rest > &self.a - &rest;
        if negated {
            (m, rest) = (&m + &T::from(1), &rest - &self.a);
        }
        self.c = &self.c - &(&m * &(&self.b + &rest));
        self.b = if negated { -rest } else { rest };
        (m, negated)
    }

    /// The number of steps from here.
    pub fn count_steps(mut self, algorithm: GaussAlgorithm) -> usize {
        let mut steps = 0;
        while self.continues(algorithm) {
            self.exchange();
            self.translate(algorithm);
            steps += 1;
        }
        steps
    }
}
