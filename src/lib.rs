//! Lattice computations that come with a proof.
//!
//! Fast, untrusted code searches for an answer. A small checker, [`verify()`], proves it, and only then
//! is it returned. The proof is a [`Certificate`], which anyone can check again.
//!
//! Rows are vectors, and `output = transform · input`. All numbers are exact rationals.
#![cfg_attr(
    feature = "search",
    doc = r#"
```
let basis = latcert::read_matrix(b"[[1 0] [7 2]]")?.matrix;
let reduction = latcert::Lll::new().reduce(&basis)?;
assert_eq!(reduction.output().entry(1, 1).to_string(), "2");
println!("proved: {}", latcert::verify(reduction.certificate())?);
# Ok::<(), Box<dyn std::error::Error>>(())
```"#
)]
//!
//! Without the default feature `search`, the crate holds only the checker and the matrix files.
#![warn(missing_docs)]
#![forbid(unsafe_code)]

#[cfg(feature = "search")]
mod algebra;
mod certificate;
mod enclosure;
#[cfg(feature = "search")]
mod lattice;
#[cfg(feature = "search")]
mod linalg;
#[cfg(feature = "search")]
mod plot;
#[cfg(feature = "search")]
mod proof;
#[cfg(feature = "search")]
mod random;
#[cfg(feature = "search")]
mod reproduce;
#[cfg(feature = "search")]
mod request;
#[cfg(feature = "search")]
mod simulate;
#[cfg(feature = "search")]
mod spectrum;
#[cfg(feature = "search")]
mod symmetric;
mod text;
#[cfg(feature = "search")]
mod values;
mod verify;

#[cfg(feature = "search")]
pub use algebra::{MaximalOrder, Splitter, Splitting};
pub use certificate::{
    Algebra, Certificate, Enclosure, FormatError, Group, Limit, Matrix, MatrixError, Number, NumberError,
    Ramification, Ring, SettingError, UnknownGroup, UnknownRing,
};
#[cfg(feature = "search")]
pub use lattice::{Ball, Bound, Detail, Enumeration, Invariants, Lattice, Nearest};
#[cfg(feature = "search")]
pub use lattice::{
    Gauss, GaussAlgorithm, GaussStep, Hermite, Lll, LllError, Method, MinimalBasis, Norm, Progress, Reduction,
};
#[cfg(feature = "search")]
pub use plot::Figure;
#[cfg(feature = "search")]
pub use random::{Family, InvariantMeasure, Modulus};
#[cfg(feature = "search")]
pub use reproduce::{Finding, Reproduction};
#[cfg(feature = "search")]
pub use request::RequestError;
#[cfg(feature = "search")]
pub use simulate::{MinimumCounts, StepCounts};
#[cfg(feature = "search")]
pub use symmetric::{Symmetric, SymmetricReduction};
pub use text::{
    Complex, Format, MatrixFile, ReadError, read_matrix, read_matrix_over, write_matrix, write_matrix_over,
};
#[cfg(feature = "search")]
pub use values::{Enclosed, Listing, Quantity, Spectrum, SpectrumMethod};
pub use verify::{Condition, Rejection, Statement, Verifier, VerifyError, verify};
