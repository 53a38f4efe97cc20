//! The checks of claims about short and close vectors.

pub(crate) mod cost;
mod frame;
mod invariants;
mod lists;
mod setting;
#[cfg(test)]
mod tests;
mod tree;
mod walk;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Condition, Rejection, Statement, Verifier, VerifyError};
use crate::certificate::{
    BallClaim, BasisWitness, BoundClaim, CvpClaim, Limit, List, Number, Row, SvpClaim, Whole,
};
pub(super) use invariants::check as check_invariants;
#[cfg_attr(
    not(feature = "search"),
    expect(unused_imports, reason = "the search makes its claims with them")
)]
pub(crate) use lists::{classes, in_order};
pub(crate) use setting::{Memory, Question, Setting};
pub(crate) use tree::{Census, Goal};

/// How many more vectors than a claim lists are kept, so that a near miss is told the true number.
const SURPLUS: u64 = 10_000;

fn wrong<T>(detail: String) -> Result<T, VerifyError> {
    Err(Rejection::new(Condition::Value, detail).into())
}

impl Question<'_> {
    pub fn goal(&self, nearest: bool, listed: bool) -> Goal {
        Goal {
            outside: self.target.is_none().then_some(0),
            nearest,
            listed: listed.then(|| Limit::Listed.current()),
        }
    }

    /// The vectors of a census, both signs counted.
    pub fn total(&self, census: &Census) -> IBig {
        IBig::from(census.count) << usize::from(self.target.is_none())
    }
}

impl Setting<'_> {
    fn lattice(&self) -> String {
        let Question { gram, input, .. } = self.question;
        let what = if gram { "Gram matrix" } else { "input" };
        format!("the rank-{} lattice of the {} x {} {what}", self.frame.rank(), input.rows(), input.columns())
    }

    /// The census that a claim is about. A short list cannot make it keep many vectors.
    fn census_of_claim(
        &self,
        nearest: bool,
        radius: &Number,
        list: Option<&List>,
    ) -> Result<Census, VerifyError> {
        let listed = list.map(|List(list)| list.rows() as u64 + SURPLUS);
        match self.census(Goal { listed, ..self.question.goal(nearest, false) }, radius, &|_| ()) {
            Err(VerifyError::Limit(Limit::Listed)) => {
                wrong(format!("there are over {SURPLUS} more vectors than the list holds"))
            }
            census => census,
        }
    }

    /// Compares a census with the count and the list of a claim, and puts them into words.
    fn check_census(
        &self,
        census: &Census,
        count: Option<&Whole>,
        list: Option<&List>,
    ) -> Result<String, VerifyError> {
        let total = self.question.total(census);
        if let Some(Whole(count)) = count.filter(|count| count.0 != total) {
            return wrong(format!(
                "the number of vectors is {total}, not {}",
                Number(count.clone().into()).brief()
            ));
        }
        let Some(List(list)) = list else { return Ok(String::new()) };
        lists::check_equal(self, list, &census.kept)?;
        Ok(if self.question.target.is_some() {
            ", and the list holds them"
        } else {
            ", and the list holds them up to sign"
        }
        .into())
    }

    /// The vector is in the lattice and at that squared distance, and none is nearer. Returns the words for the rest.
    fn check_nearest(
        &self,
        (Row(vector), norm): (&Row, &Number),
        (count, list): (Option<&Whole>, Option<&List>),
        witness: &BasisWitness,
    ) -> Result<String, VerifyError> {
        let question = &self.question;
        if question.vectors(&[question.coefficients("coefficients", witness.coefficients.as_ref())?])
            != *vector
        {
            return Err(Rejection::new(
                Condition::Membership,
                "the coefficients of the witness do not give the vector".into(),
            )
            .into());
        }
        let (found, measure) = (
            Number(question.norms(vector).remove(0)),
            if question.target.is_some() { "distance" } else { "norm" },
        );
        if found != *norm {
            return wrong(format!(
                "the squared {measure} of the vector is {}, not {}",
                found.brief(),
                norm.brief()
            ));
        }
        if question.target.is_none() && found.0.is_zero() {
            return wrong("the vector is zero".into());
        }
        let census = self.census_of_claim(true, norm, list)?;
        let least = self.unscaled(census.radius.clone());
        if least < *norm {
            let detail = format!(
                "a vector has the squared {measure} {}, which is under {}",
                least.brief(),
                norm.brief()
            );
            return Err(Rejection::new(Condition::Nearest, detail).into());
        }
        let listed = self.check_census(&census, count, list)?;
        Ok(if count.is_some() || list.is_some() {
            format!("; the number of such vectors is {}{listed}", question.total(&census))
        } else {
            listed
        })
    }
}

/// Only a claim with a vector has its coefficients.
fn check_no_coefficients(witness: &BasisWitness) -> Result<(), VerifyError> {
    witness
        .coefficients
        .as_ref()
        .map_or(Ok(()), |_| Err(VerifyError::Witness("coefficients go only with a vector".into())))
}

pub(super) fn check_svp(
    verifier: &Verifier,
    claim: &SvpClaim,
    witness: &BasisWitness,
) -> Result<Statement, VerifyError> {
    let setting =
        Setting::new(verifier, Question { gram: claim.gram, input: &claim.input, target: None }, witness)?;
    let rest = setting.check_nearest(
        (&claim.vector, &claim.norm_squared),
        (claim.count.as_ref(), claim.vectors.as_ref()),
        witness,
    )?;
    Ok(Statement(format!(
        "the vector is a shortest nonzero vector of {}, with squared norm {}{rest}",
        setting.lattice(),
        claim.norm_squared.brief()
    )))
}

pub(super) fn check_cvp(
    verifier: &Verifier,
    claim: &CvpClaim,
    witness: &BasisWitness,
) -> Result<Statement, VerifyError> {
    let setting = Setting::new(
        verifier,
        Question { gram: claim.gram, input: &claim.input, target: Some(&claim.target) },
        witness,
    )?;
    let rest = setting.check_nearest(
        (&claim.vector, &claim.distance_squared),
        (claim.count.as_ref(), claim.vectors.as_ref()),
        witness,
    )?;
    Ok(Statement(format!(
        "the vector is a closest one to the target in {}, at squared distance {}{rest}",
        setting.lattice(),
        claim.distance_squared.brief()
    )))
}

pub(super) fn check_ball(
    verifier: &Verifier,
    claim: &BallClaim,
    witness: &BasisWitness,
) -> Result<Statement, VerifyError> {
    check_no_coefficients(witness)?;
    if claim.radius_squared.0 < RBig::ZERO {
        return Err(
            Rejection::new(Condition::Parameters, "the squared radius must not be negative".into()).into()
        );
    }
    let question = Question { gram: claim.gram, input: &claim.input, target: claim.target.as_ref() };
    let setting = Setting::new(verifier, question, witness)?;
    let census = setting.census_of_claim(false, &claim.radius_squared, claim.vectors.as_ref())?;
    let listed = setting.check_census(&census, Some(&claim.count), claim.vectors.as_ref())?;
    let classes = claim
        .ranks
        .as_ref()
        .map(|ranks| lists::check_ranks(&question, claim.vectors.as_ref(), ranks))
        .transpose()?;
    let (which, measure) = if claim.target.is_some() {
        ("vectors", "distance from the target")
    } else {
        ("nonzero vectors", "norm")
    };
    Ok(Statement(format!(
        "the number of {which} with a squared {measure} of at most {} in {} is {}{listed}{}",
        claim.radius_squared.brief(),
        setting.lattice(),
        claim.count.0,
        classes.unwrap_or_default()
    )))
}

pub(super) fn check_bound(
    verifier: &Verifier,
    claim: &BoundClaim,
    witness: &BasisWitness,
) -> Result<Statement, VerifyError> {
    check_no_coefficients(witness)?;
    let setting = Setting::new(
        verifier,
        Question { gram: claim.gram, input: &claim.input, target: claim.target.as_ref() },
        witness,
    )?;
    let (lattice, bound) = (setting.lattice(), claim.bound_squared.brief());
    match setting.lower_bound() {
        Some(known) if known < claim.bound_squared => Err(Rejection::new(
            Condition::Evidence,
            format!("its basis gives only {}, not {bound}", known.brief()),
        )
        .into()),
        _ if claim.target.is_some() => Ok(Statement(format!(
            "every vector of {lattice} has a squared distance of at least {bound} from the target"
        ))),
        _ => {
            Ok(Statement(format!("every nonzero vector of {lattice} has a squared norm of at least {bound}")))
        }
    }
}
