//! A lattice and a target in the basis of a witness, once that is known to be a basis.

use std::sync::{Arc, Mutex, PoisonError};

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::frame::Frame;
use super::tree::{Census, Goal, enumerate};
use crate::certificate::{BasisWitness, Limit, Matrix, Number, Row};
use crate::verify::change::integer_hint;
use crate::verify::minors::NotPositive;
use crate::verify::unimodular::is_unimodular;
use crate::verify::{Condition, Rejection, Verifier, VerifyError, product};

/// Frames and censuses that the checker has made. Nothing else can put any here.
#[derive(Default)]
pub(crate) struct Memory {
    frames: Mutex<Vec<Arc<Frame>>>,
    censuses: Mutex<Vec<(Arc<Frame>, Goal, Census)>>,
}

/// What a claim is about.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub gram: bool,
    pub input: &'a Matrix,
    pub target: Option<&'a Row>,
}

pub(crate) struct Setting<'a> {
    verifier: &'a Verifier,
    pub question: Question<'a>,
    pub frame: Arc<Frame>,
    /// The Gram matrix of the frame is the true one times this.
    scale: UBig,
    /// The basis and then the origin, as a claim writes vectors.
    points: Matrix,
}

fn times(left: &[Vec<IBig>], right: &[Vec<IBig>]) -> Vec<Vec<IBig>> {
    product::products(&product::rows(left), &product::columns(right))
}

impl Question<'_> {
    /// Integer combinations of the generators, as a claim writes vectors.
    pub fn vectors(&self, coefficients: &[Vec<IBig>]) -> Matrix {
        if self.gram {
            return Matrix::from_parts(coefficients.to_vec(), UBig::ONE);
        }
        Matrix::from_parts(times(coefficients, self.input.numerators()), self.input.denominator().clone())
    }

    /// The Gram matrix of such vectors in integers, and the factor that it was multiplied by. The last vector is an
    /// origin, and stands for the target as it is seen from there.
    pub fn form_with_target(&self, points: &Matrix) -> (Vec<Vec<IBig>>, UBig) {
        let moved = self.less_target(points, points.rows() - 1);
        let (mut rows, scale) = (moved.numerators().to_vec(), moved.denominator().sqr());
        rows.last_mut().into_iter().flatten().for_each(|entry| *entry = -&*entry);
        if !self.gram {
            return (product::gram(&rows), scale);
        }
        let image = times(&rows, self.input.numerators());
        (product::products(&product::rows(&image), &product::rows(&rows)), scale * self.input.denominator())
    }

    /// The vectors, with the target taken from those from `first` on.
    fn less_target(&self, vectors: &Matrix, first: usize) -> Matrix {
        let Some(Row(target)) = self.target else { return vectors.clone() };
        let entry = |i: usize, (entry, aim): (&IBig, &IBig)| {
            entry * target.denominator() - if i < first { IBig::ZERO } else { aim * vectors.denominator() }
        };
        let row = |(i, row): (usize, &Vec<IBig>)| {
            row.iter().zip(&target.numerators()[0]).map(|pair| entry(i, pair)).collect()
        };
        Matrix::from_parts(
            vectors.numerators().iter().enumerate().map(row).collect(),
            vectors.denominator() * target.denominator(),
        )
    }

    /// The squared distance from the target of each row.
    pub fn norms(&self, vectors: &Matrix) -> Vec<RBig> {
        let offsets = self.less_target(vectors, 0);
        let scale = offsets.denominator().sqr()
            * if self.gram { self.input.denominator().clone() } else { UBig::ONE };
        let image = self.gram.then(|| times(offsets.numerators(), self.input.numerators()));
        let norm = |(row, image): (&Vec<IBig>, &Vec<IBig>)| {
            RBig::from_parts(row.iter().zip(image).map(|(a, b)| a * b).sum(), scale.clone())
        };
        offsets.numerators().iter().zip(image.as_deref().unwrap_or(offsets.numerators())).map(norm).collect()
    }

    pub fn check_shape(&self) -> Result<(), Rejection> {
        let (rows, columns) = (self.input.rows(), self.input.columns());
        let fail = |detail: String| Err(Rejection::new(Condition::Shape, detail));
        if self.gram && rows != columns {
            return fail(format!("a Gram matrix must be square, but this one is {rows} x {columns}"));
        }
        if let Some(place) = self.gram.then(|| self.input.asymmetry()).flatten() {
            return Err(Rejection::asymmetric(place));
        }
        match self.target {
            Some(Row(target)) if target.columns() != columns => fail(format!(
                "the target has length {}, but the vectors have length {columns}",
                target.columns()
            )),
            _ => Ok(()),
        }
    }

    /// A hint that has to be a list of integer coefficients on the generators.
    pub(super) fn coefficients(&self, name: &str, hint: Option<&Row>) -> Result<Vec<IBig>, VerifyError> {
        match hint {
            Some(Row(row)) if row.is_integral() && row.columns() == self.input.rows() => {
                Ok(row.numerators()[0].clone())
            }
            _ => {
                Err(VerifyError::Witness(format!("{name} must be a list of {} integers", self.input.rows())))
            }
        }
    }
}

impl<'a> Setting<'a> {
    pub fn new(
        verifier: &'a Verifier,
        question: Question<'a>,
        witness: &BasisWitness,
    ) -> Result<Self, VerifyError> {
        question.check_shape()?;
        let count = question.input.rows();
        let transform = integer_hint("transform", Some(&witness.transform), count)?.expect("it was given");
        let origin = match (question.target, &witness.origin) {
            (_, None) => vec![IBig::ZERO; count],
            (Some(_), origin) => question.coefficients("origin", origin.as_ref())?,
            (None, Some(_)) => return Err(VerifyError::Witness("an origin goes only with a target".into())),
        };
        if !is_unimodular(transform, integer_hint("inverse", witness.inverse.as_ref(), count)?) {
            return Err(Rejection::not_unimodular().into());
        }
        // A combination that a Gram matrix maps to zero is orthogonal to everything, so it is the zero vector too.
        let image = times(transform, question.input.numerators());
        let zeros = image.iter().take_while(|row| row.iter().all(IBig::is_zero)).count();
        let points = question.vectors(&[&transform[zeros..], &[origin]].concat());
        let (gram, scale) = question.form_with_target(&points);
        let mut known = verifier
            .memory
            .as_ref()
            .map(|memory| memory.frames.lock().unwrap_or_else(PoisonError::into_inner));
        let frame = match known.iter().flat_map(|frames| frames.iter()).find(|frame| frame.gram == gram) {
            Some(frame) => frame.clone(),
            None => Arc::new(Frame::new(gram).map_err(|NotPositive(i)| {
                let detail = "the rows of the witness up to it are dependent, or their form is not positive";
                Rejection::at(Condition::Independence, zeros + i + 1, detail.into())
            })?),
        };
        known.iter_mut().for_each(|frames| frames.push(frame.clone()));
        Ok(Self { verifier, question, frame, scale, points })
    }

    /// A squared norm of the frame, as the true one.
    pub fn unscaled(&self, norm: impl Into<RBig>) -> Number {
        Number(norm.into() / &self.scale)
    }

    /// The Gram matrix of the basis.
    pub fn gram(&self) -> Matrix {
        let n = self.frame.rank();
        Matrix::from_parts(
            self.frame.gram[..n].iter().map(|row| row[..n].to_vec()).collect(),
            self.scale.clone(),
        )
    }

    pub fn determinant(&self) -> Number {
        let n = self.frame.rank();
        Number(RBig::from_parts(self.frame.leading[n].clone(), self.scale.pow(n)))
    }

    /// No vector is nearer to the target than the root of this, or without one, no nonzero vector is shorter.
    pub fn lower_bound(&self) -> Option<Number> {
        let (nearest, others) = self.frame.nearest_plane();
        let nearest = self.question.target.map(|_| RBig::from(nearest));
        nearest.into_iter().chain(others).min().map(|bound| self.unscaled(bound))
    }

    /// The vectors with these coefficients on the basis, counted from the origin.
    pub fn vectors(&self, coefficients: &[Vec<i64>]) -> Matrix {
        let rows: Vec<Vec<IBig>> =
            coefficients.iter().map(|x| x.iter().chain(&[1]).map(|&x| x.into()).collect()).collect();
        Matrix::from_parts(times(&rows, self.points.numerators()), self.points.denominator().clone())
    }

    /// The wanted vectors within a squared radius. Norms in the frame are integers, so rounding it down loses none.
    pub fn census(
        &self,
        goal: Goal,
        radius: &Number,
        improved: &(dyn Fn(&[i64]) + Sync),
    ) -> Result<Census, VerifyError> {
        Limit::EnumerationRank.check(self.frame.rank() as u64)?;
        let radius = (&radius.0 * &self.scale).floor();
        let Some(memory) = &self.verifier.memory else {
            return enumerate(self.verifier, (&self.frame, goal), radius, improved);
        };
        let known = || memory.censuses.lock().unwrap_or_else(PoisonError::into_inner);
        // The nearest vectors are the same for every radius that reaches them.
        let serves = |census: &Census| {
            census.radius == radius || (goal.nearest && census.count > 0 && census.radius < radius)
        };
        let wanted = |goal: &Goal| (goal.outside, goal.nearest, goal.listed.is_some());
        if let Some((.., census)) = known().iter().find(|(frame, old, census)| {
            Arc::ptr_eq(frame, &self.frame) && wanted(old) == wanted(&goal) && serves(census)
        }) {
            return Ok(census.clone());
        }
        let census = enumerate(self.verifier, (&self.frame, goal), radius, improved)?;
        known().push((self.frame.clone(), goal, census.clone()));
        Ok(census)
    }
}
