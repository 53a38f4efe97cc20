//! Every way to end without a proof, with its exit status.

use std::fmt::Display;

use latcert::{FormatError, MatrixError, ReadError, VerifyError};

use super::terminal;

/// Where several things fail, the least status is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Rejected = 1,
    BadInput = 2,
    Undecided = 3,
}

pub struct Failure {
    pub status: Status,
    message: String,
}

impl Failure {
    pub fn new(status: Status, message: impl Display) -> Self {
        Self { status, message: message.to_string() }
    }

    pub fn bad_input(message: impl Display) -> Self {
        Self::new(Status::BadInput, message)
    }

    /// The same failure, said of a file.
    pub fn of(self, name: impl Display) -> Self {
        Self { message: format!("{name}: {}", self.message), ..self }
    }

    pub fn print(&self) {
        terminal::error(if self.status == Status::Rejected { "rejected" } else { "error" }, &self.message);
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        Self::new(if error.limit().is_some() { Status::Undecided } else { Status::BadInput }, error)
    }
}

impl From<FormatError> for Failure {
    fn from(error: FormatError) -> Self {
        Self::new(
            if matches!(error, FormatError::Limit(_)) { Status::Undecided } else { Status::BadInput },
            error,
        )
    }
}

impl From<VerifyError> for Failure {
    fn from(error: VerifyError) -> Self {
        let status = match error {
            VerifyError::Rejected(_) => Status::Rejected,
            VerifyError::Limit(_) | VerifyError::Undecided(_) => Status::Undecided,
            _ => Status::BadInput,
        };
        Self::new(status, error)
    }
}

#[cfg(feature = "search")]
impl From<latcert::LllError> for Failure {
    fn from(error: latcert::LllError) -> Self {
        use latcert::LllError;
        let status = match error {
            LllError::Rejected(_) => Status::Rejected,
            LllError::Limit(_) | LllError::Internal(_) => Status::Undecided,
            _ => Status::BadInput,
        };
        Self::new(status, error)
    }
}

#[cfg(feature = "search")]
impl From<latcert::RequestError> for Failure {
    fn from(error: latcert::RequestError) -> Self {
        let is_invalid = matches!(error, latcert::RequestError::Invalid(_));
        Self::new(if is_invalid { Status::BadInput } else { Status::Undecided }, error)
    }
}

impl From<MatrixError> for Failure {
    fn from(error: MatrixError) -> Self {
        Self::new(
            if matches!(error, MatrixError::Limit(_)) { Status::Undecided } else { Status::BadInput },
            error,
        )
    }
}
