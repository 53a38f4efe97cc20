//! The catalogue: constants, densities and volumes by name, with their parameters.

mod domain;
mod entry;
mod gauss;
mod hermite;
mod hermite_constant;
mod lattices;
mod work;

use std::fmt;

use dashu_base::{Abs, BitTest};
use dashu_ratio::RBig;

use super::value::{Value, bits_for};
use super::{Condition, Rejection, VerifyError};
use crate::certificate::{Fields, Limit, Number, NumberError, OperatorWitness, QuantityClaim};
use domain::Domain;
use entry::{ClosedForm, Entry, Method};

/// The kinds of certificate that enclose one named number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Constant,
    Density,
    Volume,
}

/// What the witness of a quantity of the operator holds. docs/certificates.md spells it out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Witnessed {
    Eigenvalue,
    Eigenvector,
    Wirsing,
    Iterate,
    Trace,
    Solutions,
    Polynomial,
}

/// An entry of the catalogue, with arguments that are in their domains.
#[derive(Clone)]
pub(crate) struct Quantity {
    table: &'static Table,
    entry: &'static Entry,
    arguments: Vec<RBig>,
}

/// The entries on one subject, and what is known of each by its name and its arguments.
struct Table {
    entries: &'static [Entry],
    /// Refuses arguments that are each in their domain, but do not go together.
    admit: fn(&str, &[RBig]) -> Result<(), VerifyError>,
    /// The value, where a formula is known to give a rational. No ball could settle the digits of such a number.
    exact: fn(&str, &[RBig]) -> Option<RBig>,
    digit_limit: fn(&str, &[RBig]) -> Limit,
}

fn all() -> impl Iterator<Item = (&'static Table, &'static Entry)> {
    let tables = [&gauss::TABLE, &lattices::TABLE, &hermite::TABLE, &hermite_constant::TABLE];
    tables.into_iter().flat_map(|table| table.entries.iter().map(move |entry| (table, entry)))
}

fn refused(detail: String) -> VerifyError {
    Rejection::new(Condition::Parameters, detail).into()
}

impl Quantity {
    /// Every parameter must be given.
    pub fn new(kind: Kind, name: &str, given: &Fields) -> Result<Self, VerifyError> {
        let entry = all().find(|(_, entry)| (entry.kind, entry.name) == (kind, name));
        let (table, entry) =
            entry.ok_or_else(|| VerifyError::Malformed(format!("unknown name `{name:.40}`")))?;
        if let Some((other, _)) =
            given.0.iter().find(|(other, _)| entry.parameters.iter().all(|known| known.0 != other))
        {
            return Err(VerifyError::Malformed(format!("{name} has no parameter `{other:.40}`")));
        }
        let mut arguments = Vec::new();
        for &(parameter, domain, _) in entry.parameters {
            let text = given
                .get(parameter)
                .ok_or_else(|| VerifyError::Malformed(format!("{name} needs the parameter {parameter}")))?;
            if let Domain::Word(words) = domain {
                let unknown = || {
                    VerifyError::Malformed(format!(
                        "{parameter} = `{text:.40}` must be one of {}",
                        words.join(", ")
                    ))
                };
                arguments.push(words.iter().position(|word| *word == text).ok_or_else(unknown)?.into());
                continue;
            }
            Limit::Parameter.check(text.len() as u64)?;
            let value: Number = text.parse().map_err(|error| match error {
                NumberError::Limit(limit) => limit.into(),
                error => VerifyError::Malformed(format!("cannot read {parameter} = `{text:.40}`: {error}")),
            })?;
            Limit::Parameter.check(value.written_length())?;
            if let Some(limit) = domain.limit() {
                limit.check(value.0.clone().abs().ceil().try_into().unwrap_or(u64::MAX))?;
            }
            if let Some(words) = domain.refusal(&value.0, arguments.last().unwrap_or(&RBig::ZERO)) {
                return Err(refused(format!("{parameter} = {} must be {words}", value.brief())));
            }
            arguments.push(value.0);
        }
        (table.admit)(name, &arguments).map(|()| Self { table, entry, arguments })
    }

    pub(super) fn of_claim(kind: Kind, claim: &QuantityClaim) -> Result<Self, VerifyError> {
        let quantity = Self::new(kind, &claim.name, &claim.parameters)?;
        if claim.closed_form.is_some() && claim.closed_form != quantity.closed_form() {
            let detail = match quantity.closed_form() {
                Some(known) => format!("the closed form of {quantity} is `{known:.200}`"),
                None => format!("no closed form of {quantity} is known"),
            };
            return Err(Rejection::new(Condition::Value, detail).into());
        }
        Ok(quantity)
    }

    #[cfg(feature = "search")]
    pub fn parameters(&self) -> impl Iterator<Item = (&'static str, &RBig)> {
        self.entry.parameters.iter().map(|parameter| parameter.0).zip(&self.arguments)
    }

    /// Each parameter with its word, or with its number as `show` writes it.
    pub fn written(&self, show: fn(&Number) -> String) -> impl Iterator<Item = (&'static str, String)> {
        self.entry.parameters.iter().zip(&self.arguments).map(move |(&(name, domain, _), value)| match domain
        {
            Domain::Word(words) => {
                (name, words[usize::try_from(value.numerator()).expect("it is a position")].into())
            }
            _ => (name, show(&Number(value.clone()))),
        })
    }

    pub fn closed_form(&self) -> Option<String> {
        let filled =
            |text: String, (name, value): (&str, String)| text.replace(&format!("{{{name}}}"), &value);
        match self.entry.closed_form {
            ClosedForm::Template(text) => Some(self.written(Number::to_string).fold(text.into(), filled)),
            ClosedForm::Built(build) => build(&self.arguments),
        }
    }

    pub fn digit_limit(&self) -> Limit {
        match self.entry.method {
            Method::Operator(..) => Limit::OperatorDigits,
            Method::Rational(_) => Limit::Digits,
            Method::Formula(_) => (self.table.digit_limit)(self.entry.name, &self.arguments),
        }
    }

    /// How many bits are worth spending on cancellation, which long arguments can cause.
    pub fn spare_bits(&self) -> usize {
        let bits = |value: &RBig| value.numerator().bit_len() + value.denominator().bit_len();
        256 + self.arguments.iter().map(bits).sum::<usize>()
    }

    fn is_rational(&self) -> bool {
        matches!(self.entry.method, Method::Rational(_))
            || (self.table.exact)(self.entry.name, &self.arguments).is_some()
    }

    /// The limit is on the digits that are asked for. The ends of a claim may have some more.
    pub(super) fn check_written(&self, bits: usize) -> Result<(), Limit> {
        let limit = self.digit_limit();
        if bits <= bits_for(limit.current() as usize + 800) || self.is_rational() {
            Ok(())
        } else {
            Err(limit)
        }
    }

    pub fn check_work(&self, precision: usize) -> Result<(), Limit> {
        if self.is_rational() {
            return Ok(());
        }
        Limit::Work.check(work::expected(self.entry.name, &self.arguments, precision) as u64)
    }

    pub(super) fn enclose(&self, witness: &OperatorWitness, precision: usize) -> Result<Value, VerifyError> {
        if self.witnessed().is_none() && *witness != OperatorWitness::default() {
            return Err(VerifyError::Witness(format!("{self} takes an empty witness")));
        }
        if let Some(value) = (self.table.exact)(self.entry.name, &self.arguments) {
            return Ok(Value::Exact(value));
        }
        if let Method::Rational(value) = self.entry.method {
            return value(&self.arguments).map(Value::Exact);
        }
        self.check_work(precision)?;
        Ok(Value::Within(match self.entry.method {
            Method::Formula(enclose) => enclose(&self.arguments, precision),
            Method::Operator(_, enclose) => enclose(&self.arguments, witness, precision)?,
            Method::Rational(_) => unreachable!("it was answered above"),
        }))
    }

    /// The witness that the quantity can use, if any.
    pub fn witnessed(&self) -> Option<Witnessed> {
        match self.entry.method {
            _ if self.is_rational() => None,
            Method::Operator(Witnessed::Trace, _) if self.arguments[0] < 3.into() => None,
            Method::Operator(Witnessed::Iterate, _) if self.arguments[0].is_zero() => None,
            Method::Operator(witnessed, _) => Some(witnessed),
            Method::Formula(_) | Method::Rational(_) => None,
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arguments: Vec<String> =
            self.written(Number::brief).map(|(name, value)| format!("{name} = {value}")).collect();
        f.write_str(self.entry.name)?;
        if arguments.is_empty() { Ok(()) } else { write!(f, "({})", arguments.join(", ")) }
    }
}

/// The name of each entry of a kind, its parameters with their defaults, and what it is.
#[cfg(feature = "search")]
pub(crate) fn entries(
    kind: Kind,
) -> impl Iterator<Item = (&'static str, Vec<(&'static str, Option<&'static str>)>, &'static str)> {
    let described = |entry: &Entry| {
        (
            entry.name,
            entry.parameters.iter().map(|&(name, _, default)| (name, default)).collect(),
            entry.about,
        )
    };
    all().map(|(_, entry)| entry).filter(move |entry| entry.kind == kind).map(described)
}
