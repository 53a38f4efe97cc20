//! Bounds on the size of input. They hold for matrix files and for certificates alike.

use std::fmt;

/// A documented bound on the size of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Rows of a matrix, and likewise its columns.
    Dimension,
    /// Characters in one number.
    NumberLength,
    /// The absolute value of one decimal exponent.
    Exponent,
    /// Digits that exponents and the common denominator add to one matrix.
    Expansion,
    /// Digits of the common denominator of one matrix.
    Denominator,
    /// Bytes in one file.
    FileSize,
}

impl Limit {
    /// The largest value that is allowed.
    pub const fn value(self) -> u64 {
        match self {
            Self::Dimension => 10_000,
            Self::NumberLength => 10_000_000,
            Self::Exponent | Self::Denominator => 1_000_000,
            Self::Expansion => 1_000_000_000,
            Self::FileSize => 4_000_000_000,
        }
    }

    pub(crate) fn check(self, amount: u64) -> Result<(), Self> {
        if amount <= self.value() { Ok(()) } else { Err(self) }
    }
}

/// Every limit's message starts with this, which lets it be recognized inside a serde error.
pub(super) const PAST_LIMIT: &str = "past the limit of";

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = match self {
            Self::Dimension => "rows or columns",
            Self::NumberLength => "characters in a number",
            Self::Exponent => "on the size of an exponent",
            Self::Expansion => "digits added to a matrix by exponents and denominators",
            Self::Denominator => "digits in the common denominator of a matrix",
            Self::FileSize => "bytes in a file",
        };
        write!(f, "{PAST_LIMIT} {} {unit}", self.value())
    }
}

impl std::error::Error for Limit {}
