//! Lattice computations that come with a proof.
#![warn(missing_docs)]

mod certificate;

pub use certificate::{Certificate, FormatError, Limit, Matrix, MatrixError, Number, NumberError};
