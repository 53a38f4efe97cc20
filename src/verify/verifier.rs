//! The settings of a check.

use std::fmt;
use std::sync::Arc;

use super::quantity::Kind;
use super::vectors::{self, Memory};
use super::{Statement, VerifyError, algebra, evidence, gauss, hnf, lll, symmetric};
use crate::certificate::{Body, Certificate};

/// [`verify`](super::verify()) with settings. They bound the work and report on it, and never change a verdict.
#[derive(Clone)]
#[must_use]
pub struct Verifier {
    pub(super) max_nodes: f64,
    pub(super) observer: Arc<dyn Fn(u64, f64) + Send + Sync>,
    /// Lets a search have the checker enumerate once, both to find a claim and to prove it.
    pub(super) memory: Option<Arc<Memory>>,
}

impl Default for Verifier {
    fn default() -> Self {
        Self { max_nodes: Self::DEFAULT_MAX_NODES, observer: Arc::new(|_, _| ()), memory: None }
    }
}

impl fmt::Debug for Verifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Verifier").field("max_nodes", &self.max_nodes).finish_non_exhaustive()
    }
}

impl Verifier {
    /// The default of [`max_nodes`](Self::max_nodes).
    pub const DEFAULT_MAX_NODES: f64 = 1e11;

    /// The settings of [`verify`](super::verify()).
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the nodes that one enumeration may visit, or be expected to.
    pub fn max_nodes(self, max_nodes: f64) -> Self {
        Self { max_nodes, ..self }
    }

    /// Sets a function that an enumeration calls, from any thread, with the nodes visited and those expected.
    pub fn on_progress(self, observer: impl Fn(u64, f64) + Send + Sync + 'static) -> Self {
        Self { observer: Arc::new(observer), ..self }
    }

    /// From now on, the checker keeps what it has computed.
    #[cfg(feature = "search")]
    pub(crate) fn remembering(self) -> Self {
        Self { memory: Some(Arc::default()), ..self }
    }

    /// Proves or refutes the claim of a certificate.
    ///
    /// # Errors
    /// Those of [`verify`](super::verify()).
    pub fn verify(&self, certificate: &Certificate) -> Result<Statement, VerifyError> {
        match &certificate.0 {
            Body::Lll(claim, witness) => lll::check(claim, witness),
            Body::Gauss(claim) => Ok(gauss::check(claim)?),
            Body::Hnf(claim, witness) => hnf::check(claim, witness),
            Body::Svp(claim, witness) => vectors::check_svp(self, claim, witness),
            Body::Cvp(claim, witness) => vectors::check_cvp(self, claim, witness),
            Body::Ball(claim, witness) => vectors::check_ball(self, claim, witness),
            Body::Bound(claim, witness) => vectors::check_bound(self, claim, witness),
            Body::Invariants(claim, witness) => vectors::check_invariants(self, claim, witness),
            Body::Symmetric(claim, witness) => symmetric::check(claim, witness),
            Body::Period(claim) => symmetric::period::check(claim),
            Body::Covariant(claim, witness) => symmetric::covariant::check(claim, witness),
            Body::Split(claim, witness) => algebra::check_split(claim, witness),
            Body::Order(claim, witness) => algebra::check_order(claim, witness),
            Body::Spectrum(claim, witness) => evidence::check_spectrum(claim, witness),
            Body::Constant(claim, witness) => evidence::check_quantity(Kind::Constant, claim, witness),
            Body::Density(claim, witness) => evidence::check_quantity(Kind::Density, claim, witness),
            Body::Volume(claim, witness) => evidence::check_quantity(Kind::Volume, claim, witness),
        }
    }
}
