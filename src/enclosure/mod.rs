//! Arithmetic and special functions whose results are proved to contain the true value. Trusted.
#![forbid(unsafe_code)]

mod ball;
mod cell;
mod complex;
pub(crate) mod diagonal;
mod elementary;
mod interval;
mod jet;
mod laws;
mod polylog;
mod series;
pub(crate) mod sublattices;
#[cfg(test)]
mod tests;
mod volume;
mod zeta;

pub(crate) use ball::Ball;
pub(crate) use complex::ComplexBall;
pub(crate) use elementary::{exact_power, gamma_of_half};
pub(crate) use interval::Interval;
pub(crate) use polylog::{has_fast_polylog, polylog};
pub(crate) use series::{catalan, pi};
pub(crate) use volume::Volume;
pub(crate) use zeta::{dirichlet_l, discriminant, has_fast_zeta, hurwitz, zeta};

pub(crate) fn fraction(numerator: impl Into<dashu_int::IBig>, denominator: usize) -> dashu_ratio::RBig {
    dashu_ratio::RBig::from_parts(numerator.into(), denominator.into())
}
