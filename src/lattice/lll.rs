//! The settings of a certified LLL reduction.

use std::fmt;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::error::LllError;
use super::progress::Progress;
use super::reduction::Reduction;
use crate::certificate::{Limit, Matrix, Number, Ring};
use crate::verify::lll::check_parameters;

/// How a reduced basis is searched for. The result is proved either way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Floating point steers, and the exact method finishes whatever that leaves.
    #[default]
    Auto,
    /// Textbook LLL with exact decisions. It is slow, and gives the same basis on every machine.
    Exact,
}

/// LLL reduction with a proof, and its settings.
///
/// ```
/// use latcert::{Lll, Matrix};
///
/// let basis = Matrix::from_rows([[1, 0], [7, 2]])?;
/// let reduction = Lll::new().delta("3/4".parse()?).reduce(&basis)?;
/// assert_eq!(*reduction.output(), Matrix::from_rows([[1, 0], [0, 2]])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Lll {
    pub(super) delta: Number,
    eta: Option<Number>,
    pub(super) ring: Ring,
    pub(super) method: Method,
    pub(super) block_size: usize,
    pub(super) observer: Arc<dyn Fn(Progress) + Send + Sync>,
}

fn percent(amount: u8) -> Number {
    Number(RBig::from_parts(amount.into(), 100u8.into()))
}

impl Default for Lll {
    fn default() -> Self {
        Self {
            delta: percent(99),
            eta: None,
            ring: Ring::Integers,
            method: Method::Auto,
            block_size: 2,
            observer: Arc::new(|_| ()),
        }
    }
}

impl fmt::Debug for Lll {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lll");
        fields
            .field("delta", &self.delta)
            .field("eta", &self.eta)
            .field("ring", &self.ring)
            .field("method", &self.method)
            .field("block_size", &self.block_size);
        fields.finish_non_exhaustive()
    }
}

impl Lll {
    /// δ = 0.99 over Z, by [`Method::Auto`]. η is 0.51, or 1/2 where δ does not allow that.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets δ of the Lovász condition, with 1/4 < δ ≤ 1.
    pub fn delta(self, delta: Number) -> Self {
        Self { delta, ..self }
    }

    /// Sets the bound η on the Gram–Schmidt coefficients, with 1/2 ≤ η < √δ.
    pub fn eta(self, eta: Number) -> Self {
        Self { eta: Some(eta), ..self }
    }

    /// Sets the ring, with the matrices in [its coordinates](Ring). δ must then be over its squared covering
    /// radius, and each coefficient is brought into 2η times the cell of the points that are nearest to zero.
    pub fn ring(self, ring: Ring) -> Self {
        Self { ring, ..self }
    }

    pub(super) fn chosen_eta(&self) -> Number {
        let allowed = |eta: &Number| check_parameters(self.ring, &self.delta, eta).is_ok();
        self.eta.clone().or(Some(percent(51)).filter(allowed)).unwrap_or(percent(50))
    }

    pub(super) fn check_parameters(&self) -> Result<(), LllError> {
        check_parameters(self.ring, &self.delta, &self.chosen_eta()).map_err(LllError::Parameters)
    }

    /// Sets how the basis is searched for.
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Runs progressive BKZ up to this block size before the last pass of LLL. What is proved is still that the
    /// result is LLL-reduced, and not that its blocks are. The default, 2, is plain LLL.
    ///
    /// A reduction fails if the size is under 2, is past [`Limit::BlockSize`] and the rank is too, or is over 2 with
    /// another ring than Z or with [`Method::Exact`].
    pub fn block_size(self, block_size: usize) -> Self {
        Self { block_size, ..self }
    }

    pub(super) fn check_block_size(&self, rank: usize) -> Result<(), LllError> {
        let fail = |reason: &str| Err(LllError::Parameters(reason.into()));
        match self.block_size {
            0 | 1 => fail("the block size must be at least 2"),
            3.. if !self.ring.is_integers() || self.method == Method::Exact => {
                fail("BKZ is for the default method over Z")
            }
            size => Ok(Limit::BlockSize.check(size.min(rank) as u64)?),
        }
    }

    pub(super) fn report(&self, progress: Progress) {
        (self.observer)(progress);
    }

    /// Sets a function that is told, from any thread, how far the work has come.
    pub fn on_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Arc::new(observer), ..self }
    }

    /// Reduces the lattice that the rows generate. They may be dependent.
    ///
    /// # Errors
    /// If δ or η is out of range, or the result is past a [`Limit`](crate::Limit).
    pub fn reduce(&self, generators: &Matrix) -> Result<Reduction, LllError> {
        self.reduce_any(generators, false)
    }

    /// Reduces the lattice whose generators have this Gram matrix. It may be singular.
    ///
    /// # Errors
    /// As [`reduce`](Self::reduce), and if the matrix is not square, symmetric and positive semidefinite.
    pub fn reduce_gram(&self, gram: &Matrix) -> Result<Reduction, LllError> {
        self.check_gram(gram)?;
        self.reduce_any(gram, true)
    }
}
