//! Why a file is not a matrix.

use std::fmt;

use crate::certificate::Limit;

/// Why bytes are not a matrix. The text names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    pub(super) position: Option<(usize, usize)>,
    pub(super) message: String,
    pub(super) limit: Option<Limit>,
}

impl ReadError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { position: None, message: message.into(), limit: None }
    }

    /// The line and the column, in characters and counted from 1, if the cause is at one place of a text.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.position
    }

    /// The limit that the file is past, if that is the cause.
    pub fn limit(&self) -> Option<Limit> {
        self.limit
    }
}

impl From<Limit> for ReadError {
    fn from(limit: Limit) -> Self {
        Self { limit: Some(limit), ..Self::new(limit.to_string()) }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.position {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for ReadError {}
