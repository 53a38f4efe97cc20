//! Self-adjoint matrices, by reducing an approximation to their covariant.

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::reduce::State;
use super::{Symmetric, SymmetricReduction, refusal, symmetrized};
use crate::certificate::{Body, CovariantWitness, Limit, Matrix, Number, Shape};
use crate::enclosure::{Ball, ComplexBall};
use crate::linalg::roots::{first_guess, is_squarefree, refine};
use crate::verify::symmetric::check_range;
use crate::verify::symmetric::covariant::{Resolvent, check_self_adjoint};
use crate::{Condition, RequestError, VerifyError};

/// The centres, if each is accurate to this many bits after the point.
fn fixed(rows: &[Vec<Ball>], bits: i64) -> Option<Matrix> {
    let entry = |ball: &Ball| {
        (!ball.is_unknown() && (ball.radius().is_zero() || ball.radius().top() < -bits))
            .then(|| ball.to_fixed(bits))
    };
    let rows = rows.iter().map(|row| row.iter().map(entry).collect()).collect::<Option<_>>()?;
    Some(Matrix::from_parts(rows, UBig::ONE << bits as usize))
}

/// The points over a denominator, with this many bits after the point.
fn eigenvalues(points: &[ComplexBall], denominator: &UBig, bits: usize) -> Matrix {
    let part = |ball: &Ball| (ball.to_fixed(bits as i64 + 1) + 1u8) >> 1;
    Matrix::from_parts(points.iter().map(|z| vec![part(&z.re), part(&z.im)]).collect(), denominator << bits)
}

impl Symmetric {
    /// Reduces a T with Tᵀ·S = S·T and distinct eigenvalues. The group must be `so`.
    ///
    /// The output is γ⁻¹·T·γ, and its reduction covariant is reduced. Enclosures cannot settle a tie, so at one, η becomes
    /// 0.501 unless it was set.
    ///
    /// # Errors
    /// If T is not such a matrix or is to be projected, if a tie stays undecided, and as [`reduce`](Self::reduce).
    pub fn reduce_self_adjoint(&self, t: &Matrix) -> Result<SymmetricReduction, RequestError> {
        let mut eta = self.checked_eta()?;
        if self.group.0 != Shape::Orthogonal || self.project {
            return Err(RequestError::Invalid(
                "a self-adjoint matrix belongs to the group so, and is not projected".into(),
            ));
        }
        let roots = self.roots_for(t)?;
        Limit::CovariantOrder.check(t.rows() as u64)?;
        check_self_adjoint(&roots.table, t)
            .map_err(|detail| RequestError::Invalid(format!("the matrix is not self-adjoint: {detail}")))?;
        let resolvent = Resolvent::new(&roots.table, t);
        let (polynomial, derivative) = (&resolvent.polynomial, resolvent.derivative());
        if !is_squarefree(polynomial, &derivative) {
            return Err(RequestError::Invalid(
                "the matrix has a repeated eigenvalue, and so no reduction covariant".into(),
            ));
        }

        // The inverse of the covariant is as large as itself, so an error matters down to its size over the cube of that.
        let (mut points, mut precision) = (first_guess(polynomial), 64);
        let covariant = loop {
            precision *= 2;
            Limit::CovariantBits.check(precision as u64)?;
            refine(polynomial, &derivative, &mut points, precision);
            let rounded = resolvent
                .covariant(&points)
                .filter(|rows| !rows.iter().flatten().any(Ball::is_unknown))
                .and_then(|rows| {
                    let size = rows.iter().flatten().map(Ball::top).fold(0, i64::max);
                    fixed(&rows, 2 * size + 64 + self.delta.0.denominator().bit_len() as i64)
                });
            if let Some(rounded) = rounded {
                break symmetrized(&rounded);
            }
        };

        let (mut state, mut delta) = (State::new(&roots, &covariant), self.delta.clone());
        let form = roots.table.form.as_ref().expect("the group has a form").dense(t.rows());
        for is_last in [false, true] {
            state.reduce(&delta)?;
            let gamma = state.gamma();
            let output = form.inverse().times(&gamma.transpose()).times(&form).times(t).times(&gamma);
            let claim = self.claim(eta.clone(), None, [t.clone(), output, gamma])?;
            let mut sizes = std::iter::successors(Some(64), |&bits| (bits < precision).then_some(2 * bits));
            let verdict = sizes.find_map(|bits| {
                let witness = CovariantWitness { eigenvalues: eigenvalues(&points, t.denominator(), bits) };
                match SymmetricReduction::checked(Body::Covariant(claim.clone(), witness), state.reflections)
                {
                    Err(VerifyError::Rejected(rejection))
                        if matches!(
                            rejection.condition(),
                            Condition::Evidence | Condition::SizeReduction | Condition::Lovasz
                        ) =>
                    {
                        None
                    }
                    verdict => Some(verdict.map_err(refusal)),
                }
            });
            if let Some(verdict) = verdict {
                return verdict;
            }
            if !is_last {
                delta = Number(&delta.0 + (RBig::ONE - &delta.0) / IBig::from(64));
                let wider = Number(RBig::from_parts(501.into(), 1000u16.into()));
                eta = Some(wider)
                    .filter(|wider| self.eta.is_none() && check_range(&self.delta, wider).is_ok())
                    .unwrap_or(eta);
            }
        }
        Err(RequestError::Undecided(
            "the covariant seems to be on the boundary, which enclosures cannot settle; try a larger eta"
                .into(),
        ))
    }
}
