//! Short and close vectors. The search finds a good basis and a good guess, and the checker's own
//! enumeration settles the answer.

mod invariants;
mod prepared;
mod results;

use std::fmt;
use std::sync::Arc;

use dashu_ratio::RBig;
use malachite_nz::integer::Integer;

use super::progress::Progress;
use super::{Lattice, Lll};
use crate::certificate::{
    BallClaim, BasisWitness, Body, BoundClaim, CvpClaim, List, Matrix, Number, Ranks, Row, SvpClaim, Whole,
};
use crate::proof::Proof;
use crate::verify::vectors::{Census, Question, Setting, classes, in_order};
use crate::{RequestError, Verifier};
pub use invariants::Invariants;
use prepared::{Candidate, Prepared, row};
pub use results::{Ball, Bound, Nearest};

/// Significant digits of a lower bound.
const BOUND_DIGITS: i64 = 8;

/// How much an [`Enumeration`] proves about the vectors that it finds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// One nearest vector, or the number in a ball.
    #[default]
    Least,
    /// Also how many tie. Counting takes constant memory.
    Count,
    /// Also the list of them.
    List,
    /// For a ball, also how many have each norm and each rank, as matrices with this many columns.
    Ranks(usize),
}

type Candidates = Arc<dyn Fn(&Matrix, &Number) + Send + Sync>;

/// Shortest and closest vectors with a proof, and the settings of their search.
///
/// ```
/// use latcert::{Detail, Enumeration, Lattice};
///
/// let shortest = Enumeration::new().detail(Detail::Count).nearest(&Lattice::named("E8")?)?;
/// assert_eq!((shortest.distance_squared().to_string(), shortest.count()), ("2".into(), Some(240)));
/// # Ok::<(), latcert::RequestError>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Enumeration {
    target: Option<Vec<Number>>,
    detail: Detail,
    max_nodes: f64,
    observer: Arc<dyn Fn(Progress) + Send + Sync>,
    candidates: Candidates,
}

impl Default for Enumeration {
    fn default() -> Self {
        let max_nodes = Verifier::DEFAULT_MAX_NODES;
        Self {
            target: None,
            detail: Detail::Least,
            max_nodes,
            observer: Arc::new(|_| ()),
            candidates: Arc::new(|_, _| ()),
        }
    }
}

impl fmt::Debug for Enumeration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Enumeration");
        fields
            .field("target", &self.target)
            .field("detail", &self.detail)
            .field("max_nodes", &self.max_nodes)
            .finish_non_exhaustive()
    }
}

fn question<'a>(lattice: &'a Lattice, target: Option<&'a Row>) -> Question<'a> {
    Question { gram: lattice.is_gram(), input: lattice.matrix(), target }
}

impl Enumeration {
    /// Nonzero vectors by their length, with the least [`Detail`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Measures all vectors from this point, which may be outside the span. For a Gram matrix it is given by its
    /// coefficients on the generators.
    pub fn target(self, target: impl IntoIterator<Item: Into<Number>>) -> Self {
        Self { target: Some(target.into_iter().map(Into::into).collect()), ..self }
    }

    /// Sets how much is proved.
    pub fn detail(self, detail: Detail) -> Self {
        Self { detail, ..self }
    }

    /// Sets the limit of [`Verifier::max_nodes`].
    pub fn max_nodes(self, max_nodes: f64) -> Self {
        Self { max_nodes, ..self }
    }

    /// Sets a function that is told, from any thread, how far the work has come.
    pub fn on_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Arc::new(observer), ..self }
    }

    /// Sets a function that is given each vector that is the best so far, as one row, with its squared distance. It is
    /// in the lattice, but is not proved to be the best.
    pub fn on_candidate(self, candidates: impl Fn(&Matrix, &Number) + Send + Sync + 'static) -> Self {
        Self { candidates: Arc::new(candidates), ..self }
    }

    fn lll(&self) -> Lll {
        let observer = self.observer.clone();
        Lll::new().on_progress(move |progress| observer(progress))
    }

    fn verifier(&self) -> Verifier {
        let observer = self.observer.clone();
        let verifier = Verifier::new().max_nodes(self.max_nodes).remembering();
        verifier.on_progress(move |done, expected| observer(Progress::nodes(done, expected)))
    }

    fn target_row(&self) -> Result<Option<Row>, RequestError> {
        let row = |target: &Vec<Number>| {
            Matrix::from_rows([target.clone()])
                .map(Row)
                .map_err(|error| RequestError::Undecided(error.to_string()))
        };
        self.target.as_ref().map(row).transpose()
    }

    fn is_listed(&self) -> bool {
        matches!(self.detail, Detail::List | Detail::Ranks(_))
    }

    fn list(&self, setting: &Setting, census: &Census) -> Option<List> {
        self.is_listed().then(|| List(in_order(&setting.question, &setting.vectors(&census.kept))))
    }

    /// The witness, the checker's census of the nearest vectors, and the last of those.
    fn settle<'a>(
        &self,
        verifier: &'a Verifier,
        question: Question<'a>,
        announced: bool,
    ) -> Result<(BasisWitness, Setting<'a>, Census, Candidate), RequestError> {
        let mut prepared = Prepared::new(self, question)?.nonzero()?;
        prepared.strengthen(None, announced)?;
        let (guess, witness) = (prepared.best.clone().expect("the lattice is not zero"), prepared.witness()?);
        let setting = Setting::new(verifier, question, &witness)?;
        let improved = |x: &[i64]| {
            (self.candidates)(
                &in_order(&question, &setting.vectors(&[x.to_vec()])),
                &setting.unscaled(setting.frame.norm(x)),
            )
        };
        let census = setting.census(question.goal(true, self.is_listed()), &guess.norm, &improved)?;
        let last = census
            .kept
            .last()
            .ok_or(RequestError::Undecided("the checker did not find the vector of the search".into()))?;
        let mut coefficients = prepared.combination(last.iter().map(|&x| Integer::from(x)));
        if question.target.is_some() {
            coefficients.iter_mut().zip(guess.coefficients).for_each(|(entry, origin)| *entry += origin);
        } else if in_order(&question, &prepared.vector(&coefficients)) != prepared.vector(&coefficients) {
            coefficients.iter_mut().for_each(|entry| *entry = -&*entry);
        }
        let norm = setting.unscaled(census.radius.clone());
        Ok((witness, setting, census, Candidate { coefficients, norm }))
    }

    /// A shortest nonzero vector, or one that is closest to the target. The time is exponential in the rank.
    ///
    /// # Errors
    /// If the lattice is zero, the target has the wrong length, a Gram matrix is not one, or
    /// the work is past [`max_nodes`](Self::max_nodes) or a [`Limit`](crate::Limit).
    pub fn nearest(&self, lattice: &Lattice) -> Result<Nearest, RequestError> {
        let (target, verifier) = (self.target_row()?, self.verifier());
        let question = question(lattice, target.as_ref());
        let (mut witness, setting, census, best) = self.settle(&verifier, question, true)?;
        let coefficients = row(&best.coefficients);
        let vector = Row(question.vectors(coefficients.0.numerators()));
        witness.coefficients = Some(coefficients);
        let (count, vectors) = (
            (self.detail != Detail::Least).then(|| Whole(question.total(&census))),
            self.list(&setting, &census),
        );
        let (gram, input) = (lattice.is_gram(), lattice.matrix().clone());
        let body = match target.clone() {
            Some(target) => Body::Cvp(
                CvpClaim { gram, input, target, vector, distance_squared: best.norm, count, vectors },
                witness,
            ),
            None => {
                Body::Svp(SvpClaim { gram, input, vector, norm_squared: best.norm, count, vectors }, witness)
            }
        };
        Ok(Nearest { proof: Proof::checked_by(&verifier, body)? })
    }

    /// The nonzero vectors with at most this squared norm, or all with at most this squared distance from the target.
    ///
    /// # Errors
    /// If the squared radius is negative, and as [`nearest`](Self::nearest), except that the lattice may be zero.
    pub fn within(&self, lattice: &Lattice, radius_squared: &Number) -> Result<Ball, RequestError> {
        if radius_squared.0 < RBig::ZERO {
            return Err(RequestError::Invalid("the radius must not be negative".into()));
        }
        let (target, verifier) = (self.target_row()?, self.verifier());
        let question = question(lattice, target.as_ref());
        let mut prepared = Prepared::new(self, question)?;
        prepared.strengthen(Some(radius_squared), true)?;
        let witness = prepared.witness()?;
        let setting = Setting::new(&verifier, question, &witness)?;
        let census = setting.census(question.goal(false, self.is_listed()), radius_squared, &|_| ())?;
        let vectors = self.list(&setting, &census);
        let ranks = match (self.detail, &vectors) {
            (Detail::Ranks(columns), Some(List(list))) => Some(Ranks {
                classes: List(classes(&question, list, &columns.into())?),
                columns: Whole(columns.into()),
            }),
            _ => None,
        };
        let (gram, input, count) =
            (lattice.is_gram(), lattice.matrix().clone(), Whole(question.total(&census)));
        let claim = BallClaim {
            gram,
            input,
            target: target.clone(),
            radius_squared: radius_squared.clone(),
            count,
            vectors,
            ranks,
        };
        Ok(Ball { proof: Proof::checked_by(&verifier, Body::Ball(claim, witness))? })
    }

    /// A lower bound on what [`nearest`](Self::nearest) would find, which is checked in polynomial time. It comes from a
    /// basis that is reduced by BKZ with this block size; 2 is LLL.
    ///
    /// # Errors
    /// As [`nearest`](Self::nearest), with no limit on the rank, and as [`Lll::block_size`].
    pub fn lower_bound(&self, lattice: &Lattice, block_size: usize) -> Result<Bound, RequestError> {
        let (target, verifier, lll) =
            (self.target_row()?, self.verifier(), self.lll().block_size(block_size));
        let question = question(lattice, target.as_ref());
        let mut prepared = Prepared::new(self, question)?.nonzero()?;
        lll.check_block_size(prepared.basis.count())?;
        lll.progress_to(&mut prepared.basis, block_size)?;
        lll.improve(&mut prepared.basis)?;
        lll.report(Progress::CHECKING);
        let witness = prepared.witness()?;
        let exact =
            Setting::new(&verifier, question, &witness)?.lower_bound().expect("the lattice is not zero");
        let bound_squared = if exact.written_length() <= 2 * BOUND_DIGITS as u64 {
            exact
        } else {
            exact.rounded(BOUND_DIGITS, false)
        };
        let claim = BoundClaim {
            gram: lattice.is_gram(),
            input: lattice.matrix().clone(),
            target: target.clone(),
            bound_squared,
        };
        Ok(Bound { proof: Proof::checked_by(&verifier, Body::Bound(claim, witness))? })
    }
}
