//! The check of an `lll` certificate: same lattice, and reduced.

mod estimate;
mod reduced;
mod report;
#[cfg(test)]
mod tests;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::change::{Change, integer_hint};
use super::minors::NotPositive;
use super::unimodular::is_unimodular;
use super::{Condition, Rejection, Statement, VerifyError};
use crate::certificate::{LllClaim, LllWitness, Matrix, Number, Ring};
use reduced::Orthogonalization;

pub(super) fn check(claim: &LllClaim, witness: &LllWitness) -> Result<Statement, VerifyError> {
    let LllClaim { ring, delta, eta, .. } = claim;
    check_parameters(*ring, delta, eta).map_err(|detail| Rejection::new(Condition::Parameters, detail))?;
    let change = Change::new(*ring, claim.gram, [&claim.input, &claim.output, &claim.transform])?;
    let (zeros, degree) = (claim.output.leading_zero_rows(), ring.degree());
    let rank = claim.output.rows() - zeros;
    let inverse = integer_hint("inverse", witness.inverse.as_ref(), change.transform.rows())?;
    let orthogonalizer = triangular_hint(witness.orthogonalizer.as_ref(), rank * degree)?;

    change.check_product()?;
    // Reducedness does not change with scale, so the common denominator plays no part. A Gram
    // output is symmetric because the input is, so its zero rows are zero columns too.
    let gram = change.output_gram(zeros * degree);
    let data = Orthogonalization::new(*ring, &gram, orthogonalizer);
    let by_volume = zeros == 0 && data.as_ref().is_ok_and(|data| keeps_volume(claim, data));
    if !by_volume && !is_unimodular(change.transform.numerators(), inverse) {
        return Err(Rejection::not_unimodular().into());
    }
    check_reduced(claim, zeros, data)?;

    let (rows, columns) = (claim.input.rows(), claim.input.columns() / degree);
    let (what, input) = if claim.gram { ("Gram matrix", "Gram matrix") } else { ("basis", "input") };
    let after = match zeros {
        0 => String::new(),
        1 => ", after 1 zero row,".into(),
        _ => format!(", after {zeros} zero rows,"),
    };
    Ok(Statement(format!(
        "the output{after} is an LLL-reduced {what} (delta = {}, eta = {}) of the rank-{rank} lattice of the \
         {rows} x {columns} {input}{}",
        delta.brief(),
        eta.brief(),
        change.over()
    )))
}

fn triangular_hint(hint: Option<&Matrix>, order: usize) -> Result<Option<&[Vec<IBig>]>, VerifyError> {
    let orthogonalizer = integer_hint("orthogonalizer", hint, order)?;
    let is_triangular =
        |(i, row): (usize, &Vec<IBig>)| row[i] > IBig::ZERO && row[i + 1..].iter().all(IBig::is_zero);
    if orthogonalizer.is_some_and(|x| !x.iter().enumerate().all(is_triangular)) {
        return Err(VerifyError::Witness(
            "orthogonalizer must be lower triangular with a positive diagonal".into(),
        ));
    }
    Ok(orthogonalizer)
}

/// Whether an orthogonalizer shows that a symmetric matrix is positive definite.
pub(super) fn is_seen_definite(gram: &[Vec<IBig>], hint: Option<&Matrix>) -> Result<bool, VerifyError> {
    Ok(triangular_hint(hint, gram.len())?.is_some_and(|x| estimate::estimate(gram, x).is_some()))
}

/// The range in which LLL reduction is defined.
pub(crate) fn check_parameters(ring: Ring, delta: &Number, eta: &Number) -> Result<(), String> {
    let covering = ring.covering();
    if delta.0 <= covering || delta.0 > RBig::ONE {
        let reason = if ring.is_integers() {
            String::new()
        } else {
            format!(", the squared covering radius of the ring {ring},")
        };
        return Err(format!("delta = {} must be over {covering}{reason} and at most 1", delta.brief()));
    }
    // The largest squared modulus in 2η times the cell must be under δ.
    let factor = covering * IBig::from(4);
    if eta.0 < RBig::ONE / IBig::from(2) || eta.0.sqr() * &factor >= delta.0 {
        let bound = if factor.is_one() {
            "and under the square root of".into()
        } else {
            format!("with {factor} times its square under")
        };
        return Err(format!("eta = {} must be at least 1/2 {bound} delta = {}", eta.brief(), delta.brief()));
    }
    Ok(())
}

/// A short cut to unimodularity for an input in echelon form and an output with independent rows.
///
/// The volume of the output is |det U| times that of the input, which by the Cauchy–Binet formula is
/// at least the product of the pivots. So if it is under twice that product, 0 < |det U| < 2.
fn keeps_volume(claim: &LllClaim, output: &Orthogonalization) -> bool {
    !claim.gram
        && claim.ring.is_integers()
        && claim.input.denominator() == claim.output.denominator()
        && claim.input.pivots().any(|pivots| output.volume_is_under_twice(&pivots))
}

fn check_reduced(
    claim: &LllClaim,
    zeros: usize,
    data: Result<Orthogonalization, NotPositive>,
) -> Result<(), Rejection> {
    let decide = || {
        let mut data = data?;
        let violation = data.violation(&claim.delta.0, &claim.eta.0)?;
        violation.map(|quantity| report::violation(claim, zeros, &mut data, quantity)).transpose()
    };
    match decide() {
        Ok(None) => Ok(()),
        Ok(Some(rejection)) => Err(rejection),
        Err(NotPositive(i)) => {
            let detail = if claim.gram {
                "the block of the nonzero rows up to it is not positive definite"
            } else {
                "it is zero or depends on the rows before it"
            };
            Err(Rejection::at(Condition::Independence, zeros + i / claim.ring.degree() + 1, detail.into()))
        }
    }
}
