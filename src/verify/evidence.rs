//! The check of a claim that encloses real numbers, in two halves: enclose them, then compare.
//!
//! The search calls the halves apart, to choose the claim between them. So it proves its result with
//! one evaluation, and still has no way to a [`Statement`] but through the checker.

use super::operator::{self, check_weight};
use super::quantity::{Kind, Quantity};
use super::value::{Value, location};
use super::{Condition, Rejection, Statement, VerifyError};
use crate::certificate::{Enclosure, Limit, Number, OperatorWitness, QuantityClaim, SpectrumClaim};

/// What a claim is about.
#[derive(Clone)]
pub(crate) enum Subject {
    /// The first `count` eigenvalues of G_s.
    Spectrum {
        s: Number,
        count: usize,
    },
    Quantity(Quantity),
}

/// Values that the checker has enclosed.
pub(crate) struct Evidence {
    subject: Subject,
    values: Vec<Value>,
}

impl Subject {
    /// Refuses a spectrum that is not defined or is past the limits.
    pub fn spectrum(s: &Number, count: usize) -> Result<Self, VerifyError> {
        Limit::Parameter.check(s.written_length())?;
        check_weight(&s.0)?;
        if count == 0 {
            return Err(Rejection::new(
                Condition::Parameters,
                "there must be at least one eigenvalue".into(),
            )
            .into());
        }
        Limit::Eigenvalues.check(count as u64)?;
        Ok(Self::Spectrum { s: s.clone(), count })
    }

    /// Where there is a witness, its size sets the precision, and `precision` is only an upper aim.
    pub fn enclose(&self, witness: &OperatorWitness, precision: usize) -> Result<Evidence, VerifyError> {
        let values = match self {
            Self::Spectrum { s, count } => operator::spectrum(&s.0, *count, witness)?,
            Self::Quantity(quantity) => vec![quantity.enclose(witness, precision)?],
        };
        values.iter().try_for_each(|value| value.check_size(precision))?;
        Ok(Evidence { subject: self.clone(), values })
    }
}

impl Evidence {
    #[cfg(feature = "search")]
    pub fn values(&self) -> &[Value] {
        &self.values
    }

    /// The theorem that each value lies in its enclosure, if that follows.
    pub fn conclude(&self, claimed: &[Enclosure]) -> Result<Statement, VerifyError> {
        assert_eq!(claimed.len(), self.values.len(), "each value has one enclosure");
        for (index, (value, claimed)) in (1..).zip(self.values.iter().zip(claimed)) {
            let name = match &self.subject {
                Subject::Spectrum { .. } => format!("eigenvalue {index}"),
                Subject::Quantity(quantity) => quantity.to_string(),
            };
            value.check_within(claimed, &name)?;
        }
        let last = location(&claimed[claimed.len() - 1]);
        Ok(Statement(match &self.subject {
            Subject::Quantity(quantity) => format!("{quantity} {last}"),
            Subject::Spectrum { s, count: 1 } => {
                format!("the dominant eigenvalue of G_s for s = {} is real and simple, and {last}", s.brief())
            }
            Subject::Spectrum { s, count } => format!(
                "the {count} eigenvalues of largest modulus of G_s for s = {} are real and simple, and lie in the \
                 claimed intervals in order; the last {last}",
                s.brief()
            ),
        }))
    }
}

pub(super) fn check_spectrum(
    claim: &SpectrumClaim,
    witness: &OperatorWitness,
) -> Result<Statement, VerifyError> {
    Subject::spectrum(&claim.s, claim.values.len())?.enclose(witness, 0)?.conclude(&claim.values)
}

/// Without a witness the number is computed again, at a precision that rises until it decides.
pub(super) fn check_quantity(
    kind: Kind,
    claim: &QuantityClaim,
    witness: &OperatorWitness,
) -> Result<Statement, VerifyError> {
    let quantity = Quantity::of_claim(kind, claim)?;
    let written = claim.value.lower.bits().max(claim.value.upper.bits());
    quantity.check_written(written)?;
    let (most, subject) = (quantity.spare_bits(), Subject::Quantity(quantity));
    let mut spare = 32;
    loop {
        match subject.enclose(witness, written + spare)?.conclude(std::slice::from_ref(&claim.value)) {
            Err(VerifyError::Rejected(rejection))
                if rejection.condition() == Condition::Evidence && *witness == OperatorWitness::default() =>
            {
                if spare > most {
                    return Err(VerifyError::Undecided(
                        "the number is too close to an end of the claimed interval".into(),
                    ));
                }
                spare *= 4;
            }
            verdict => return verdict,
        }
    }
}
