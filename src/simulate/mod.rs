//! Experiments. They come with no certificate.

mod gauss;
mod lll;
mod minimum;

pub use gauss::StepCounts;
pub(crate) use minimum::BINS;
pub use minimum::MinimumCounts;

use crate::{Limit, RequestError};

fn check_samples(samples: u64) -> Result<(), RequestError> {
    if samples == 0 {
        return Err(RequestError::Invalid("there must be at least one sample".into()));
    }
    Ok(Limit::Samples.check(samples)?)
}
