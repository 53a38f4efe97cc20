//! Certified LLL: the search, and then the check.

use std::fmt;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::error::LllError;
use super::exact::{self, Negative, Symmetric, Threshold};
use super::fast::{self, Goal};
use super::generators::Generators;
use super::progress::Progress;
use super::reduction::Reduction;
use super::ring::{Algebra, Hermitian};
use super::witness::witness;
use crate::certificate::{Limit, LllClaim, Matrix, Number, Ring};
use crate::linalg::{Digits, from_matrix, to_matrix};
use crate::verify::lll::check_parameters;

/// The ring and the matrix that a real lattice was made from, if it was.
type Origin<'a> = Option<(&'a Algebra, &'a Matrix)>;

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
    delta: Number,
    eta: Option<Number>,
    pub(super) ring: Ring,
    method: Method,
    block_size: usize,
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

    fn chosen_eta(&self) -> Number {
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

    fn check_gram(&self, gram: &Matrix) -> Result<(), LllError> {
        if gram.rows() * self.ring.degree() != gram.columns() {
            return Err(LllError::NotSquare {
                rows: gram.rows(),
                columns: gram.columns() / self.ring.degree(),
            });
        }
        if self.ring.is_integers()
            && let Some((i, j)) = gram.asymmetry()
        {
            let values = Box::new([gram.entry(i, j), gram.entry(j, i)]);
            return Err(LllError::NotSymmetric { row: i + 1, column: j + 1, values });
        }
        Ok(())
    }

    fn reduce_any(&self, input: &Matrix, gram: bool) -> Result<Reduction, LllError> {
        self.check_parameters()?;
        self.check_block_size(input.rows().min(input.columns()))?;
        if self.ring.is_integers() {
            return self.search(input, gram, None).map(|(_, reduction)| reduction);
        }
        let (algebra, degree) = (Algebra::new(self.ring), self.ring.degree());
        if !input.columns().is_multiple_of(degree) {
            return Err(LllError::Parameters(format!(
                "each entry over the ring {} has {degree} coordinates",
                self.ring
            )));
        }
        Limit::Dimension.check((input.rows() * degree) as u64)?;
        let real = algebra.real(input, gram);
        if let Some((i, j)) = gram.then(|| real.asymmetry()).flatten() {
            return Err(LllError::NotHermitian { row: i / degree + 1, column: j / degree + 1 });
        }
        match self.search(&real, gram, Some((&algebra, input))) {
            Err(LllError::Indefinite { order }) => {
                Err(LllError::Indefinite { order: order.div_ceil(degree) })
            }
            result => result.map(|(_, reduction)| reduction),
        }
    }

    /// Over a ring, `input` is the real lattice of the matrix in `origin`.
    pub(super) fn search(
        &self,
        input: &Matrix,
        gram: bool,
        origin: Origin,
    ) -> Result<(Generators, Reduction), LllError> {
        let algebra = origin.map(|(algebra, _)| algebra);
        let mut generators;
        if self.method == Method::Exact {
            generators = Generators::new(Digits::from_integers(&from_matrix(input), input.columns()), gram);
        } else {
            let mut orthogonalizer;
            (generators, orthogonalizer) = self.by_batches(input, gram, algebra)?;
            if self.block_size > 2 {
                if orthogonalizer.is_none() {
                    self.finish_exactly(&mut generators, None)?;
                }
                self.progress_to(&mut generators, self.block_size)?;
                orthogonalizer = fast::reduce(&mut generators, self.goal(None), &*self.observer)?;
            }
            if orthogonalizer.is_some() {
                match self.prove(self.claim(input, &generators), orthogonalizer, origin) {
                    Err(LllError::Rejected(_)) => {
                        self.report(Progress::handing_over("the result just misses delta or eta"))
                    }
                    result => return result.map(|reduction| (generators, reduction)),
                }
            }
        }
        self.finish_exactly(&mut generators, algebra)?;
        match self.prove(self.claim(input, &generators), None, origin) {
            Err(LllError::Rejected(rejection)) => Err(LllError::Internal(rejection.to_string())),
            result => result.map(|reduction| (generators, reduction)),
        }
    }

    fn goal<'a>(&self, algebra: Option<&'a Algebra>) -> Goal<'a> {
        let mut goal = Goal::new(self.delta.to_f64(), self.chosen_eta().to_f64());
        goal.algebra = algebra;
        goal
    }

    /// The fast path. Many more vectors than columns go in a batch at a time, which keeps the dimension low.
    fn by_batches(
        &self,
        input: &Matrix,
        gram: bool,
        algebra: Option<&Algebra>,
    ) -> Result<(Generators, Option<Digits>), LllError> {
        let (rows, columns, degree) = (from_matrix(input), input.columns(), self.ring.degree());
        let (first, rest) = rows.split_at(if gram {
            rows.len()
        } else {
            rows.len().min((2 * columns + 16).next_multiple_of(degree))
        });
        let mut generators = Generators::new(Digits::from_integers(first, columns), gram);
        let mut orthogonalizer = fast::reduce(&mut generators, self.goal(algebra), &*self.observer)?;
        for batch in rest.chunks((columns + 16).next_multiple_of(degree)) {
            generators.extend(Digits::from_integers(batch, columns));
            orthogonalizer = fast::reduce(&mut generators, self.goal(algebra), &*self.observer)?;
        }
        Ok((generators, orthogonalizer))
    }

    /// A reduced basis over Z, without a proof.
    pub(super) fn basis(&self, input: &Matrix, gram: bool) -> Result<Generators, LllError> {
        match self.by_batches(input, gram, None)? {
            (generators, Some(_)) => Ok(generators),
            (mut generators, None) => self.finish_exactly(&mut generators, None).map(|()| generators),
        }
    }

    /// Reduces generators over Z without a proof.
    pub(super) fn improve(&self, generators: &mut Generators) -> Result<(), LllError> {
        match fast::reduce(generators, self.goal(None), &*self.observer)? {
            Some(_) => Ok(()),
            None => self.finish_exactly(generators, None),
        }
    }

    fn finish_exactly(&self, generators: &mut Generators, algebra: Option<&Algebra>) -> Result<(), LllError> {
        let (delta, eta) = (Threshold::new(&self.delta), Threshold::new(&self.chosen_eta()));
        let gram = generators.gram().to_integers();
        let step = match algebra {
            None => exact::reduce(Symmetric::new(gram), &delta, &eta, &*self.observer),
            Some(algebra) => exact::reduce(Hermitian::new(algebra, &gram), &delta, &eta, &*self.observer),
        };
        match step {
            Ok(step) => generators.apply(&Digits::from_integers(&step, step.len())),
            Err(Negative(combination)) => {
                generators.check_norm(combination)?;
                return Err(LllError::Internal("a norm is not as negative as it seemed".into()));
            }
        }
        generators.set_zeros_aside();
        Ok(())
    }

    pub(super) fn claim(&self, input: &Matrix, generators: &Generators) -> LllClaim {
        let (output, transform) = rayon::join(
            || to_matrix(&generators.output(), input.denominator()),
            || to_matrix(&generators.transform(), &UBig::ONE),
        );
        let (delta, eta) = (self.delta.clone(), self.chosen_eta());
        LllClaim {
            ring: self.ring,
            delta,
            eta,
            gram: generators.is_gram(),
            input: input.clone(),
            output,
            transform,
        }
    }

    pub(super) fn prove(
        &self,
        mut claim: LllClaim,
        orthogonalizer: Option<Digits>,
        origin: Origin,
    ) -> Result<Reduction, LllError> {
        (self.observer)(Progress::CHECKING);
        let witness = witness(&claim, orthogonalizer);
        if let Some((algebra, input)) = origin {
            (claim.output, claim.transform) =
                algebra.gathered(input, claim.gram, (&claim.output, &claim.transform));
            claim.input = input.clone();
        }
        Reduction::checked(claim, witness)
    }
}
