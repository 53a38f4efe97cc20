//! Lattices over the rings of complex and quaternion integers.

mod algebra;
mod count;
mod exact;
mod expansion;
mod float;
#[cfg(test)]
mod tests;

pub(crate) use algebra::{Algebra, Element, Scalar, zero};
pub use count::Norm;
pub(super) use exact::Hermitian;
use exact::Minors;
pub(crate) use float::Coefficients;
