//! The check of an `invariants` certificate.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Goal, Question, Setting, check_no_coefficients, wrong};
use crate::certificate::{BasisWitness, InvariantsClaim, InvariantsWitness, Matrix, Number};
use crate::verify::change::integer_hint;
use crate::verify::exact::times;
use crate::verify::{Condition, Rejection, Statement, Verifier, VerifyError, elimination};

fn check_equal(name: &str, found: &Number, claimed: &Number) -> Result<(), VerifyError> {
    if found == claimed {
        Ok(())
    } else {
        wrong(format!("{name} is {}, not {}", found.brief(), claimed.brief()))
    }
}

impl Setting<'_> {
    /// The least squared norm outside the span of the first basis vectors, and the pairs that have it.
    fn least(&self, outside: usize, hint: &Number) -> Result<(Option<Number>, u64), VerifyError> {
        let census =
            self.census(Goal { outside: Some(outside), nearest: true, listed: None }, hint, &|_| ())?;
        Ok(((census.count > 0).then(|| self.unscaled(census.radius)), census.count))
    }
}

fn setting<'a>(
    verifier: &'a Verifier,
    gram: bool,
    input: &'a Matrix,
    witness: &BasisWitness,
) -> Result<Setting<'a>, VerifyError> {
    check_no_coefficients(witness)?;
    Setting::new(verifier, Question { gram, input, target: None }, witness)
}

pub(in crate::verify) fn check(
    verifier: &Verifier,
    claim: &InvariantsClaim,
    witness: &InvariantsWitness,
) -> Result<Statement, VerifyError> {
    let lattice = setting(verifier, claim.gram, &claim.input, &witness.basis)?;
    let (n, gram, minima) = (lattice.frame.rank(), lattice.gram(), &claim.minima_squared);
    if n == 0 || minima.len() != n || !minima.is_sorted() {
        let detail =
            format!("a lattice of rank {n} needs that many minima in rising order, and at least one");
        return Err(Rejection::new(Condition::Shape, detail).into());
    }
    check_equal("the Gram determinant", &lattice.determinant(), &claim.gram_determinant)?;

    // Independent vectors with these norms show that no minimum is larger than claimed.
    let vectors = integer_hint("vectors", Some(&witness.vectors), n)?.expect("it was given");
    let norms = Question { gram: true, input: &gram, target: None }.norms(&witness.vectors);
    if elimination::rank(vectors.to_vec()) < n || !norms.iter().eq(minima.iter().map(|minimum| &minimum.0)) {
        return Err(Rejection::new(
            Condition::Evidence,
            "its vectors are dependent, or their norms are not the minima".into(),
        )
        .into());
    }
    // Of any k + 1 independent vectors, one is outside a given span of k. So no minimum is smaller either.
    let rises: Vec<usize> = (1..n).filter(|&k| minima[k - 1] < minima[k]).collect();
    if witness.flags.len() != rises.len() {
        return Err(VerifyError::Witness(format!(
            "flags must hold {} bases, one for each rise in the minima",
            rises.len()
        )));
    }
    let check_minimum = |k: usize, basis: &Setting| match basis.least(k, &minima[k])? {
        (Some(least), _) if least < minima[k] => {
            let detail = format!("minimum {} may be as small as the root of {}", k + 1, least.brief());
            Err(VerifyError::from(Rejection::new(
                if k == 0 { Condition::Nearest } else { Condition::Evidence },
                detail,
            )))
        }
        (_, pairs) => Ok(pairs),
    };
    let kissing = Number((IBig::from(check_minimum(0, &lattice)?) * 2u8).into());
    check_equal("the kissing number", &kissing, &Number(claim.kissing_number.0.clone().into()))?;
    for (&k, flag) in rises.iter().zip(&witness.flags) {
        check_minimum(k, &setting(verifier, true, &gram, flag)?)?;
    }

    let inverse = &witness.dual_gram;
    if (inverse.rows(), inverse.columns()) != (n, n) || times(&gram, inverse) != Matrix::identity(n) {
        return Err(Rejection::new(
            Condition::Evidence,
            "dual_gram is not the inverse of the Gram matrix of its basis".into(),
        )
        .into());
    }
    match setting(verifier, true, inverse, &witness.dual_basis)?.least(0, &claim.dual_minimum_squared)? {
        (Some(least), _) => {
            check_equal("the squared minimum of the dual", &least, &claim.dual_minimum_squared)?
        }
        (None, _) => {
            return wrong(format!(
                "the squared minimum of the dual is over {}",
                claim.dual_minimum_squared.brief()
            ));
        }
    }
    let power: RBig = minima[0].0.pow(n as isize) / &claim.gram_determinant.0;
    check_equal("the power of the Hermite invariant", &Number(power), &claim.hermite_power)?;
    check_equal(
        "the squared Berge-Martinet invariant",
        &Number(&minima[0].0 * &claim.dual_minimum_squared.0),
        &claim.berge_martinet_squared,
    )?;
    Ok(Statement(format!(
        "{} has the Gram determinant {}, the squared minimum {}, the kissing number {}, the claimed successive minima, \
         gamma^{n} = {} and gamma'^2 = {}",
        lattice.lattice(),
        claim.gram_determinant.brief(),
        minima[0].brief(),
        kissing.brief(),
        claim.hermite_power.brief(),
        claim.berge_martinet_squared.brief()
    )))
}
