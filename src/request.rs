//! Why a request was not met.

use crate::certificate::Limit;
use crate::verify::{Condition, VerifyError};

/// Why a request for a number, a minimal basis, an experiment or a figure was not met.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RequestError {
    /// The request has no answer. The text gives the reason.
    #[error("{0}")]
    Invalid(String),
    /// The request or its result is past a limit.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// The checker did not accept any result. Nothing was proved.
    #[error("undecided: {0}")]
    Undecided(String),
}

impl From<VerifyError> for RequestError {
    fn from(error: VerifyError) -> Self {
        match error {
            VerifyError::Rejected(rejection) if rejection.condition() == Condition::Parameters => {
                Self::Invalid(rejection.into_detail())
            }
            VerifyError::Malformed(reason) => Self::Invalid(reason),
            VerifyError::Limit(limit) => Self::Limit(limit),
            VerifyError::Undecided(reason) => Self::Undecided(reason),
            error => Self::Undecided(error.to_string()),
        }
    }
}
