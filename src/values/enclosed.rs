//! Raising the precision until the digits are proved.

use crate::RequestError;
use crate::certificate::{Body, Certificate, Enclosure, Limit, OperatorWitness};
use crate::verify::evidence::Subject;
use crate::verify::value::bits_for;
use crate::verify::{Condition, Statement, VerifyError};

/// Digits past those asked for. More are tried only if the value is followed by that many zeros or nines.
const GUARDS: [usize; 4] = [6, 24, 96, 384];

/// Real numbers in enclosures that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Enclosed {
    values: Vec<Enclosure>,
    certificate: Certificate,
    statement: Statement,
}

/// What is to be enclosed, and how.
pub(super) struct Task<'a> {
    pub subject: Subject,
    pub limit: Limit,
    /// How many bits beyond the digits are worth trying.
    pub spare_bits: usize,
    /// The witness for a precision.
    pub search: &'a dyn Fn(usize) -> Result<OperatorWitness, Limit>,
    pub body: &'a dyn Fn(Vec<Enclosure>, OperatorWitness) -> Body,
}

impl Task<'_> {
    pub fn enclose(&self, digits: usize) -> Result<Enclosed, RequestError> {
        if digits == 0 {
            return Err(RequestError::Invalid("the number of digits must be at least 1".into()));
        }
        self.limit.check(digits as u64)?;
        let mut spare = 16;
        let first = self.to_width(digits + GUARDS[0], &mut spare)?;
        let is_settled =
            |enclosed: &Enclosed| enclosed.values.iter().all(|value| value.leading(digits).is_some());
        if is_settled(&first) {
            return Ok(first);
        }
        let mut finer = GUARDS[1..].iter().map_while(|guard| self.to_width(digits + guard, &mut spare).ok());
        Ok(finer.find(is_settled).unwrap_or(first))
    }

    /// Enclosures whose ends agree to about `digits` digits. `spare` rises until they do.
    fn to_width(&self, digits: usize, spare: &mut usize) -> Result<Enclosed, RequestError> {
        loop {
            let precision = bits_for(digits) + *spare;
            let witness = (self.search)(precision)?;
            let reason = match self.subject.enclose(&witness, precision) {
                Ok(evidence) => {
                    if let Some(values) = evidence
                        .values()
                        .iter()
                        .map(|value| value.enclosure(digits))
                        .collect::<Option<Vec<_>>>()
                    {
                        let statement = evidence.conclude(&values)?;
                        return Ok(Enclosed {
                            certificate: Certificate((self.body)(values.clone(), witness)),
                            values,
                            statement,
                        });
                    }
                    "the enclosure does not narrow".into()
                }
                Err(VerifyError::Rejected(rejection)) if rejection.condition() == Condition::Evidence => {
                    rejection.into_detail()
                }
                Err(error) => return Err(error.into()),
            };
            if *spare > self.spare_bits {
                return Err(RequestError::Undecided(reason));
            }
            *spare *= 4;
        }
    }
}

impl Enclosed {
    /// One enclosure for a constant or a density, and one for each eigenvalue by decreasing modulus.
    ///
    /// [`Enclosure::digits`] gives the digits that were asked for, unless the value is so close to a
    /// shorter decimal that 384 further digits do not tell on which side it lies.
    pub fn values(&self) -> &[Enclosure] {
        &self.values
    }

    /// The certificate that was accepted.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// What the checker proved.
    pub fn statement(&self) -> &Statement {
        &self.statement
    }
}
