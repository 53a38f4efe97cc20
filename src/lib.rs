//! Lattice computations that come with a proof.
#![warn(missing_docs)]
#![forbid(unsafe_code)]

mod certificate;
mod enclosure;
#[cfg(feature = "search")]
mod lattice;
#[cfg(feature = "search")]
mod linalg;
mod text;
mod verify;

pub use certificate::{Certificate, FormatError, Limit, Matrix, MatrixError, Number, NumberError};
#[cfg(feature = "search")]
pub use lattice::{Lll, LllError, Method, Progress, Reduction};
pub use text::{Format, MatrixFile, ReadError, read_matrix, write_matrix};
pub use verify::{Condition, Rejection, Statement, VerifyError, verify};
