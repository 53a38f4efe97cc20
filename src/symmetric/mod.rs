//! LLL with symmetries, after Romano and Thorne. Not trusted: every result goes through the checker.

mod compose;
mod driver;
mod flag;
mod period;
mod random;
mod reduce;
mod roots;
mod scalar;
mod self_adjoint;
#[cfg(test)]
mod tests;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::certificate::{
    Body, Group, Limit, List, Matrix, Number, Projection, SymmetricClaim, SymmetricWitness,
};
use crate::lattice::orthogonalizer;
use crate::linalg::{to_dashu, to_matrix};
use crate::proof::{Proof, proved};
use crate::verify::exact::distance;
use crate::verify::symmetric::table::Table;
use crate::verify::symmetric::{check_compatible, check_range};
use crate::{Condition, RequestError, VerifyError};
use reduce::State;
use roots::{Letter, Roots};

/// Reduction for a split group with a proof, and its settings. Matrices act on columns.
///
/// ```
/// use latcert::{Matrix, Symmetric};
///
/// let reduction = Symmetric::new("sp".parse()?).reduce(&Matrix::from_rows([[5, 7], [7, 10]])?)?;
/// assert_eq!(*reduction.output(), Matrix::from_rows([[1, 0], [0, 1]])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Symmetric {
    group: Group,
    delta: Number,
    eta: Option<Number>,
    project: bool,
}

/// A reduced form, period matrix or self-adjoint matrix, with its proof.
#[derive(Clone, Debug)]
pub struct SymmetricReduction {
    proof: Proof,
    reflections: u64,
}

proved!(SymmetricReduction);

fn half() -> Number {
    Number(RBig::ONE / IBig::from(2))
}

/// Why the input has no answer, where the checker is the one to find that out.
fn refusal(error: VerifyError) -> RequestError {
    match error {
        VerifyError::Rejected(rejection) if rejection.condition() == Condition::Shape => {
            RequestError::Invalid(rejection.into_detail())
        }
        VerifyError::Rejected(rejection) if rejection.condition() == Condition::Independence => indefinite(),
        error => error.into(),
    }
}

fn indefinite() -> RequestError {
    RequestError::Invalid("the form is not positive definite".into())
}

/// The mean with the transpose, which has the same quadratic form.
fn symmetrized(matrix: &Matrix) -> Matrix {
    let sum = matrix.plus(1, &matrix.transpose());
    Matrix::from_parts(sum.numerators().to_vec(), sum.denominator() * 2u8)
}

fn roots_of(group: Group, order: usize) -> Result<Roots, RequestError> {
    Table::new(group, order).map(Roots::new).map_err(refusal)
}

fn projection(original: &Matrix, input: &Matrix) -> Option<Projection> {
    (original != input).then(|| Projection {
        original: original.clone(),
        distance: distance(original, input).0.rounded(2, true),
    })
}

fn written(word: &[Letter]) -> Result<List, Limit> {
    let letter = |letter: &Letter| match letter {
        Letter::Root(root, m) => vec![(root + 1).into(), to_dashu(m)],
        Letter::Reflection(simple) => vec![IBig::ZERO, (simple + 1).into()],
    };
    Limit::Listed
        .check(word.len() as u64)
        .map(|()| List(Matrix::from_parts(word.iter().map(letter).collect(), UBig::ONE)))
}

impl Symmetric {
    /// δ = 0.99 and η = 1/2, for exactly compatible input.
    pub fn new(group: Group) -> Self {
        Self { group, delta: Number(RBig::from_parts(99.into(), 100u8.into())), eta: None, project: false }
    }

    /// Sets δ, with 1/4 < δ < 1.
    pub fn delta(self, delta: Number) -> Self {
        Self { delta, ..self }
    }

    /// Sets the bound on the coordinates that is claimed, with 1/2 ≤ η < √δ.
    pub fn eta(self, eta: Number) -> Self {
        Self { eta: Some(eta), ..self }
    }

    /// Whether an input that is not exactly compatible is replaced by the compatible form with the same first rows.
    /// The certificate then says so, and gives the distance.
    pub fn project(self, project: bool) -> Self {
        Self { project, ..self }
    }

    fn checked_eta(&self) -> Result<Number, RequestError> {
        let eta = self.eta.clone().unwrap_or_else(half);
        check_range(&self.delta, &eta).map_err(VerifyError::from)?;
        Ok(eta)
    }

    fn roots_for(&self, matrix: &Matrix) -> Result<Roots, RequestError> {
        if matrix.rows() != matrix.columns() {
            return Err(RequestError::Invalid(format!(
                "the matrix must be square, but is {} x {}",
                matrix.rows(),
                matrix.columns()
            )));
        }
        roots_of(self.group, matrix.rows())
    }

    fn claim(
        &self,
        eta: Number,
        projection: Option<Projection>,
        matrices: [Matrix; 3],
    ) -> Result<SymmetricClaim, Limit> {
        matrices.iter().try_for_each(Matrix::check_written_size)?;
        let [input, output, gamma] = matrices;
        Ok(SymmetricClaim {
            group: self.group,
            delta: self.delta.clone(),
            eta,
            input,
            output,
            gamma,
            projection,
        })
    }

    /// The form itself if it is compatible, and otherwise its projection if that is allowed.
    fn compatible(&self, roots: &Roots, form: &Matrix) -> Result<Matrix, RequestError> {
        let failure = match form.asymmetry() {
            None => check_compatible(&roots.table, form).err(),
            Some(_) => Some(distance(form, &form.transpose())).map(|(gap, (i, j))| {
                format!(
                    "H^T = H fails by about {}, in row {}, column {}",
                    gap.rounded(3, true).brief(),
                    i + 1,
                    j + 1
                )
            }),
        };
        match failure {
            None => Ok(form.clone()),
            Some(_) if self.project => {
                let flag = State::new(roots, &symmetrized(form)).flag();
                let unusable = |order| {
                    format!(
                        "the leading {order} x {order} block is not positive definite, so there is no projection"
                    )
                };
                Ok(compose::project(roots, &flag.map_err(|order| RequestError::Invalid(unusable(order)))?))
            }
            Some(failure) => Err(RequestError::Invalid(format!(
                "the form is not compatible with {}: {failure}; --project reduces a nearby form that is",
                roots.table.name()
            ))),
        }
    }

    /// Reduces a positive definite form H of the symmetric space to γᵀ·H·γ. For `sl` its scale does not matter.
    ///
    /// # Errors
    /// If a parameter is out of range, the form has the wrong order, is not compatible with the group or is not
    /// positive definite, or something is past a [`Limit`].
    pub fn reduce(&self, form: &Matrix) -> Result<SymmetricReduction, RequestError> {
        let (eta, roots) = (self.checked_eta()?, self.roots_for(form)?);
        let input = self.compatible(&roots, form)?;
        let mut state = State::new(&roots, &input);
        state.reduce(&self.delta)?;
        let hint = (form.rows() > 12).then(|| orthogonalizer(state.digits())).flatten();
        let witness = SymmetricWitness {
            word: roots.table.algebra.as_ref().map(|_| written(&state.word)).transpose()?,
            orthogonalizer: hint.map(|hint| to_matrix(&hint.to_integers(), &UBig::ONE)),
        };
        let claim = self.claim(eta, projection(form, &input), [input, state.form(), state.gamma()])?;
        SymmetricReduction::checked(Body::Symmetric(claim, witness), state.reflections).map_err(refusal)
    }
}

impl SymmetricReduction {
    fn checked(body: Body, reflections: u64) -> Result<Self, VerifyError> {
        Proof::checked(body).map(|proof| Self { proof, reflections })
    }

    fn claim(&self) -> &SymmetricClaim {
        let (Body::Symmetric(claim, _) | Body::Period(claim) | Body::Covariant(claim, _)) =
            &self.proof.certificate.0
        else {
            unreachable!("it was made from such a claim")
        };
        claim
    }

    /// The reduced matrix.
    pub fn output(&self) -> &Matrix {
        &self.claim().output
    }

    /// The element of G(Z) that gives it.
    pub fn gamma(&self) -> &Matrix {
        &self.claim().gamma
    }

    /// If the input was projected, a bound on how far any entry moved, or any real or imaginary part of one.
    pub fn distance(&self) -> Option<&Number> {
        self.claim().projection.as_ref().map(|projection| &projection.distance)
    }

    /// The number of simple reflections that the search made.
    pub fn reflections(&self) -> u64 {
        self.reflections
    }
}
