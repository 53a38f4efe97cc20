//! Why there is no reduced basis to return.

use super::generators::Indefinite;
use crate::RequestError;
use crate::certificate::{Limit, Number};
use crate::verify::{Condition, Rejection};

/// Why [`Lll`](crate::Lll) returned no proved result. Rows and columns are counted from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LllError {
    /// δ or η is out of range.
    #[error("{0}")]
    Parameters(String),
    /// A Gram matrix is not square.
    #[error("a Gram matrix must be square, but this one is {rows} x {columns}")]
    #[non_exhaustive]
    NotSquare {
        /// Its number of rows.
        rows: usize,
        /// Its number of columns.
        columns: usize,
    },
    /// A Gram matrix is not symmetric.
    #[error(
        "the Gram matrix is not symmetric: entry ({row}, {column}) is {}, but entry ({column}, {row}) is {}",
        values[0].brief(),
        values[1].brief()
    )]
    #[non_exhaustive]
    NotSymmetric {
        /// The row of an entry that differs from its mirror image.
        row: usize,
        /// Its column.
        column: usize,
        /// The entry and its mirror image.
        values: Box<[Number; 2]>,
    },
    /// A Gram matrix over a ring is not Hermitian.
    #[error(
        "the Gram matrix is not Hermitian: entry ({row}, {column}) is not the conjugate of entry ({column}, {row})"
    )]
    #[non_exhaustive]
    NotHermitian {
        /// The row of an entry that is not the conjugate of its mirror image.
        row: usize,
        /// Its column.
        column: usize,
    },
    /// A Gram matrix is not positive semidefinite.
    #[error(
        "the Gram matrix is not positive semidefinite: its leading {order} x {order} block is indefinite or \
         negative, so it gives some vector a negative squared length"
    )]
    #[non_exhaustive]
    Indefinite {
        /// The order of a leading block that is not positive semidefinite either.
        order: usize,
    },
    /// The basis given to [`certify`](crate::Lll::certify) is not a reduced basis of the lattice.
    #[error(transparent)]
    Rejected(Rejection),
    /// The certificate would be past a limit, so that it could not be read again, or the block size is.
    #[error("{lead}{0}", lead = if *.0 == Limit::BlockSize { "" } else { "the result is " })]
    Limit(#[from] Limit),
    /// The checker refused the result of the search. This is a defect of latcert.
    #[error("internal error, nothing was proved: {0}")]
    Internal(String),
}

impl LllError {
    pub(super) fn rejected(condition: Condition, row: Option<usize>, detail: String) -> Self {
        Self::Rejected(match row {
            Some(row) => Rejection::at(condition, row, detail),
            None => Rejection::new(condition, detail),
        })
    }
}

impl From<Indefinite> for LllError {
    fn from(Indefinite { rows }: Indefinite) -> Self {
        Self::Indefinite { order: rows }
    }
}

impl From<LllError> for RequestError {
    fn from(error: LllError) -> Self {
        match error {
            LllError::Limit(limit) => Self::Limit(limit),
            LllError::Rejected(_) | LllError::Internal(_) => Self::Undecided(error.to_string()),
            error => Self::Invalid(error.to_string()),
        }
    }
}
