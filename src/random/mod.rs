//! Random lattices. Not trusted.

mod diagonal;
mod family;
mod hu;
mod invariant;
mod source;

pub use family::{Family, Modulus};
pub use invariant::InvariantMeasure;
pub(crate) use source::Source;
