//! Experiments. They come with no certificate.

mod gauss;

pub use gauss::StepCounts;
