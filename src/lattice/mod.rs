//! Lattice reduction. Not trusted: every result goes through the checker before it is returned.

mod bkz;
mod certify;
mod error;
mod exact;
mod express;
mod fast;
mod gauss;
mod generators;
mod hermite;
mod lifting;
mod lll;
mod named;
mod object;
mod profile;
mod progress;
mod reduction;
pub(crate) mod ring;
mod search;
mod vectors;
mod witness;

pub use error::LllError;
pub(crate) use exact::{Hardware, between, leading_rows};
pub(crate) use fast::orthogonalizer;
pub(crate) use gauss::Form;
pub use gauss::{Gauss, GaussAlgorithm, GaussStep, MinimalBasis};
pub use hermite::Hermite;
pub(crate) use hermite::Triangular;
pub use lll::{Lll, Method};
pub use object::Lattice;
pub(crate) use profile::profile;
pub use progress::Progress;
pub use reduction::Reduction;
pub use ring::Norm;
pub use vectors::{Ball, Bound, Detail, Enumeration, Invariants, Nearest};
