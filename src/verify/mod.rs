//! The checker: one module per kind of claim, and the exact arithmetic that they share. Trusted.
#![forbid(unsafe_code)]

pub(crate) mod lll;
mod minors;
mod product;
mod rejection;
mod unimodular;

use std::fmt;

use crate::certificate::{Body, Certificate};
pub use rejection::{Condition, Rejection};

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
    /// The claim is false.
    #[error(transparent)]
    Rejected(#[from] Rejection),
    /// The witness does not have the form that the format requires. This says nothing about the claim.
    #[error("malformed witness: {0}")]
    Witness(String),
}

/// Proves or refutes the claim of a certificate, deterministically.
///
/// The values in the witness change only how long this takes. With a good witness an LLL claim
/// costs a few exact matrix products.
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
/// If the claim is false or the witness has the wrong form.
pub fn verify(certificate: &Certificate) -> Result<Statement, VerifyError> {
    match &certificate.0 {
        Body::Lll(claim, witness) => lll::check(claim, witness),
    }
}
