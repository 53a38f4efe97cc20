//! Experiments. They come with no certificate.

mod gauss;
mod lll;
mod minimum;

pub use gauss::StepCounts;
pub(crate) use minimum::BINS;
pub use minimum::MinimumCounts;
