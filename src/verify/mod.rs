//! The checker: one module per kind of claim, and the exact arithmetic that they share. Trusted.
#![forbid(unsafe_code)]

pub(crate) mod algebra;
mod change;
mod convolution;
pub(crate) mod elimination;
pub(crate) mod evidence;
pub(crate) mod exact;
mod expansion;
mod gauss;
pub(crate) mod hnf;
mod limbs;
pub(crate) mod lll;
mod minors;
mod modular;
pub(crate) mod operator;
pub(crate) mod primality;
mod product;
pub(crate) mod quantity;
mod rejection;
pub(crate) mod symmetric;
mod unimodular;
pub(crate) mod value;
pub(crate) mod vectors;
mod verifier;

use std::fmt;

use crate::certificate::{Certificate, Limit};
pub use rejection::{Condition, Rejection};
pub use verifier::Verifier;

/// A theorem that the checker has proved. It prints as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement(String);

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Why a certificate was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// The claim is false, or does not follow from its witness.
    #[error(transparent)]
    Rejected(#[from] Rejection),
    /// The witness does not have the form that the format requires. This says nothing about the claim.
    #[error("malformed witness: {0}")]
    Witness(String),
    /// The claim uses a name or a parameter that is not known.
    #[error("{0}")]
    Malformed(String),
    /// The check would be past a limit.
    #[error(transparent)]
    Limit(#[from] Limit),
    /// No precision within reason tells whether the claim is true.
    #[error("undecided: {0}")]
    Undecided(String),
}

/// Proves or refutes the claim of a certificate, deterministically.
///
/// No witness makes a false claim pass. With a good one, an LLL claim costs a few exact matrix products
/// and an eigenvalue one product of a matrix and a vector. A constant without one is computed again,
/// and short vectors are enumerated again. [`Verifier`] has settings for that.
///
/// ```
/// let json = r#"{"format": "latcert", "version": 1, "kind": "lll", "witness": {}, "claim": {
///     "delta": "3/4", "eta": "1/2", "gram": false, "input": [["1", "0"], ["7", "2"]],
///     "output": [["1", "0"], ["0", "2"]], "transform": [["1", "0"], ["-7", "1"]]}}"#;
/// let statement = latcert::verify(&latcert::Certificate::from_json(json.as_bytes())?)?;
/// assert!(statement.to_string().contains("LLL-reduced basis"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the claim is false, the witness does not prove it, or the check is past a [`Limit`].
pub fn verify(certificate: &Certificate) -> Result<Statement, VerifyError> {
    Verifier::new().verify(certificate)
}
