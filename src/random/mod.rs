//! Random lattices. Not trusted.

mod invariant;

pub use invariant::InvariantMeasure;
