//! The eigenvalues of the transfer operator.

use super::enclosed::{Enclosed, Task};
use crate::RequestError;
use crate::certificate::{Body, Limit, Number, SpectrumClaim};
use crate::spectrum::{for_dominant_polynomial, for_eigenvalues};
use crate::verify::evidence::Subject;

/// The argument by which eigenvalues are proved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SpectrumMethod {
    /// The self-adjoint form of the operator in Laguerre polynomials, with the Kato–Temple inequality.
    #[default]
    Laguerre,
    /// A positive polynomial that the operator nearly reproduces. It gives the dominant eigenvalue only.
    CollatzWielandt,
}

/// The eigenvalues of largest modulus of G_s f(z) = Σ (m + z)^-s f(1 / (m + z)), with the sum over m ≥ 1.
///
/// s = 2 is the operator of Gauss, Kuzmin and Wirsing, and s = 4 that of the Gauss algorithm.
///
/// ```
/// let spectrum = latcert::Spectrum::new(2.into()).count(2).enclose(12)?;
/// assert_eq!(spectrum.values()[1].digits(12).unwrap(), "-0.303663002898");
/// # Ok::<(), latcert::RequestError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Spectrum {
    s: Number,
    count: usize,
    method: SpectrumMethod,
}

impl Spectrum {
    /// The dominant eigenvalue, for s > 1.
    pub fn new(s: Number) -> Self {
        Self { s, count: 1, method: SpectrumMethod::default() }
    }

    /// Sets the number of eigenvalues.
    pub fn count(self, count: usize) -> Self {
        Self { count, ..self }
    }

    /// Sets the argument by which they are proved.
    pub fn method(self, method: SpectrumMethod) -> Self {
        Self { method, ..self }
    }

    /// Proves that the eigenvalues are real and simple, and proves `digits` significant digits of each.
    ///
    /// # Errors
    /// If s is not over 1, `digits` or the count is zero, the method cannot give that many eigenvalues, or
    /// the work is past a [`Limit`].
    pub fn enclose(&self, digits: usize) -> Result<Enclosed, RequestError> {
        let Self { s, count, method } = self;
        let subject = Subject::spectrum(s, *count)?;
        if *method == SpectrumMethod::CollatzWielandt && *count > 1 {
            return Err(RequestError::Invalid(
                "the Collatz-Wielandt method gives only the dominant eigenvalue".into(),
            ));
        }
        let search = |bits| match method {
            SpectrumMethod::Laguerre => for_eigenvalues(&s.0, *count, bits),
            SpectrumMethod::CollatzWielandt => for_dominant_polynomial(&s.0, bits),
        };
        let body = |values, witness| Body::Spectrum(SpectrumClaim { s: s.clone(), values }, witness);
        Task { subject, limit: Limit::OperatorDigits, spare_bits: 200, search: &search, body: &body }
            .enclose(digits)
    }
}
