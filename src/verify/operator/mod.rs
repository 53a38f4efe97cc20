//! Enclosures for the operator G_s f(z) = Σ (m + z)^-s f(1 / (m + z)), from approximate solutions.
//! docs/operator-proofs.md proves each bound, in the notation used here.

mod eigen;
mod laguerre;
pub(crate) mod statistics;
mod taylor;

use dashu_ratio::RBig;

use super::value::Value;
use super::{Condition, Rejection, VerifyError};
use crate::certificate::{Limit, Number, OperatorWitness, Whole};
use crate::enclosure::Ball;
#[cfg(feature = "search")]
pub(crate) use eigen::{Bands, is_ordered_by_bands};
#[cfg(feature = "search")]
pub(crate) use laguerre::{order_for, segment};
pub(super) use taylor::centred_mean;

fn malformed(message: &str) -> VerifyError {
    VerifyError::Witness(message.into())
}

/// The witness has the right form, but does not support the claim.
fn insufficient(detail: String) -> VerifyError {
    Rejection::new(Condition::Evidence, detail).into()
}

pub(super) fn check_weight(s: &RBig) -> Result<(), VerifyError> {
    if *s <= RBig::ONE {
        let detail = format!("s = {} must be over 1", Number(s.clone()).brief());
        return Err(Rejection::new(Condition::Parameters, detail).into());
    }
    Ok(Limit::Weight.check(s.ceil().try_into().unwrap_or(u64::MAX))?)
}

/// The space that a witness asks for, and its vectors.
fn read_vectors(
    s: &RBig,
    witness: &OperatorWitness,
) -> Result<(laguerre::Space, Vec<Vec<Ball>>), VerifyError> {
    let OperatorWitness { order: Some(Whole(order)), vectors: Some(vectors), polynomial: None } = witness
    else {
        return Err(malformed("this claim needs `order` and `vectors`, and nothing else"));
    };
    if *order < 1.into() || vectors.iter().any(|vector| *order < vector.len().into()) {
        return Err(malformed("`order` must be positive, and no vector may be longer"));
    }
    Limit::Eigenvalues.check(vectors.len().saturating_sub(1) as u64)?;
    let space = laguerre::Space::new(s, order.try_into().unwrap_or(usize::MAX))?;
    let ball = |entry: &Whole| Ball::new(entry.0.clone(), space.precision());
    let vectors = vectors.iter().map(|vector| vector.iter().map(ball).collect()).collect();
    Ok((space, vectors))
}

/// The `count` eigenvalues of largest modulus, proved real and simple.
pub(super) fn spectrum(s: &RBig, count: usize, witness: &OperatorWitness) -> Result<Vec<Value>, VerifyError> {
    let values = if witness.polynomial.is_some() && count == 1 {
        vec![taylor::dominant_eigenvalue(s, witness)?]
    } else {
        let (space, vectors) = read_vectors(s, witness)?;
        eigen::Eigenpairs::new(&space, &vectors, count)?.values
    };
    let mut values: Vec<Value> = values.into_iter().map(Value::Within).collect();
    // 1 / (1 + z) is fixed by G_2, and by the bands every eigenvalue after the first is under 0.56 in size.
    if *s == RBig::from(2) {
        values[0] = Value::Exact(RBig::ONE);
    }
    Ok(values)
}
