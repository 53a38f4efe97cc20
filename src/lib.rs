//! Lattice computations that come with a proof.
#![warn(missing_docs)]

mod certificate;
mod enclosure;
mod verify;

pub use certificate::{Certificate, FormatError, Limit, Matrix, MatrixError, Number, NumberError};
pub use verify::{Condition, Rejection, Statement, VerifyError, verify};
