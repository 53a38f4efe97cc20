//! The checks of reduction with symmetries, after Romano and Thorne.

pub(crate) mod cartan;
pub(crate) mod covariant;
mod membership;
pub(super) mod period;
pub(crate) mod sparse;
pub(crate) mod table;
#[cfg(test)]
mod tests;
mod word;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::change::check_equal;
use super::exact::{check_size, distance, times};
use super::lll::{check_parameters, is_seen_definite};
use super::minors::{Minors, NotPositive};
use super::{Condition, Rejection, Statement, VerifyError};
use crate::certificate::{Number, Projection, Ring, SymmetricClaim, SymmetricWitness};
pub(crate) use membership::check_compatible;
use membership::check_member;
use table::Table;

/// The range of the parameters.
pub(crate) fn check_range(delta: &Number, eta: &Number) -> Result<(), Rejection> {
    let under_one = if delta.0 >= RBig::ONE || delta.0 <= RBig::ONE / IBig::from(4) {
        Err(format!("delta = {} must be over 1/4 and under 1", delta.brief()))
    } else {
        Ok(())
    };
    under_one
        .and_then(|()| check_parameters(Ring::Integers, delta, eta))
        .map_err(|detail| Rejection::new(Condition::Parameters, detail))
}

/// The table of a claim whose three matrices are square, once its parameters and sizes are in order.
fn table_of(claim: &SymmetricClaim) -> Result<Table, VerifyError> {
    check_range(&claim.delta, &claim.eta)?;
    let n = claim.input.rows();
    for (name, matrix) in [("input", &claim.input), ("output", &claim.output), ("gamma", &claim.gamma)] {
        check_size(name, matrix, (n, n))?;
    }
    Table::new(claim.group, n)
}

/// The words for a projection, once its distance is confirmed.
fn check_projection(claim: &SymmetricClaim, part: &str) -> Result<String, Rejection> {
    let Some(Projection { original, distance: claimed }) = &claim.projection else {
        return Ok(String::new());
    };
    check_size("the original", original, (claim.input.rows(), claim.input.columns()))?;
    let (found, _) = distance(original, &claim.input);
    if found > *claimed {
        return Err(Rejection::new(
            Condition::Value,
            format!("the distance from the original is {}, over {}", found.brief(), claimed.brief()),
        ));
    }
    Ok(format!("; the input is a projection, within {} of the original in each {part}", claimed.brief()))
}

fn parameters(claim: &SymmetricClaim) -> String {
    format!("delta = {}, eta = {}", claim.delta.brief(), claim.eta.brief())
}

fn indefinite(NotPositive(i): NotPositive) -> Rejection {
    Rejection::at(Condition::Independence, i + 1, "the block up to it is not positive definite".into())
}

/// |t| <= η at each root, and ρ >= δ at each simple one.
fn check_reduced(table: &Table, claim: &SymmetricClaim, minors: &mut Minors) -> Result<(), Rejection> {
    let mut coordinates = Vec::new();
    for root in &table.roots {
        let (i, j) = root.pivot;
        let t = RBig::from_parts_signed(
            minors.lambda(j, i).map_err(indefinite)?,
            minors.leading(i + 1).map_err(indefinite)? * root.entry,
        )
        .abs();
        if t > claim.eta.0 {
            let detail = format!(
                "|t| = {} at the pivot ({}, {}) is over eta = {}",
                Number(t).brief(),
                i + 1,
                j + 1,
                claim.eta.brief()
            );
            return Err(Rejection::new(Condition::SizeReduction, detail));
        }
        coordinates.push(t);
    }
    for (simple, number) in table.simple.iter().zip(1..) {
        let (i, j) = table.roots[simple.root].pivot;
        // D_k over that of the base. At these places the base is diagonal, or its block has order 1.
        let mut height = |k: usize| {
            Ok(RBig::from_parts_signed(minors.leading(k + 1)?, minors.leading(k)? * table.base.at(k, k)))
        };
        let rho =
            height(j).map_err(indefinite)? / height(i).map_err(indefinite)? + coordinates[simple.root].sqr();
        if rho < claim.delta.0 {
            let detail = format!(
                "rho = {} at simple root {number} is under delta = {}",
                Number(rho).brief(),
                claim.delta.brief()
            );
            return Err(Rejection::new(Condition::Lovasz, detail));
        }
    }
    Ok(())
}

pub(super) fn check(claim: &SymmetricClaim, witness: &SymmetricWitness) -> Result<Statement, VerifyError> {
    let (table, SymmetricClaim { input, output, gamma, .. }) = (table_of(claim)?, claim);
    if let Some(place) = input.asymmetry() {
        return Err(Rejection::asymmetric(place).into());
    }
    let projection = check_projection(claim, "entry")?;
    check_member(&table, gamma, witness.word.as_ref())?;
    check_equal(&times(&times(&gamma.transpose(), input), gamma), output, Ring::Integers)?;
    // G(Z) keeps the symmetric space, so the output, which is the shorter, answers for the input too.
    check_compatible(&table, output)
        .map_err(|detail| Rejection::new(Condition::Compatibility, format!("for the output, {detail}")))?;
    let mut minors = Minors::new(output.numerators());
    if !is_seen_definite(output.numerators(), witness.orthogonalizer.as_ref())? {
        minors.leading(table.order).map_err(indefinite)?;
    }
    check_reduced(&table, claim, &mut minors)?;
    Ok(Statement(format!(
        "the input is in the symmetric space of {}{}, and gamma in G(Z) takes it to the output, which is reduced ({}){projection}",
        table.name(),
        if table.form.is_none() && table.algebra.is_none() { " up to scale" } else { "" },
        parameters(claim)
    )))
}
