//! Lattice reduction. Not trusted: every result goes through the checker before it is returned.

mod error;
mod exact;
mod express;
mod fast;
mod gauss;
mod generators;
mod lll;
mod progress;
mod reduction;
pub(crate) mod ring;
mod witness;

pub use error::LllError;
pub(crate) use gauss::Form;
pub use gauss::{Gauss, GaussAlgorithm, GaussStep, MinimalBasis};
pub use lll::{Lll, Method};
pub use progress::Progress;
pub use reduction::Reduction;
pub use ring::Norm;
