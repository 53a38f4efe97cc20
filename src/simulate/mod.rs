//! Experiments. They come with no certificate.

mod gauss;
mod minimum;

pub use gauss::StepCounts;
pub(crate) use minimum::BINS;
pub use minimum::MinimumCounts;
