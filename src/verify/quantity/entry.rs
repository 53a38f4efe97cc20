//! What the catalogue says of one named number.
//!
//! Certificates refer to the names, the parameters and the closed forms, so none of these may change.

use dashu_ratio::RBig;

use super::domain::Domain;
use super::{Kind, Witnessed};
use crate::certificate::OperatorWitness;
use crate::enclosure::Ball;
use crate::verify::VerifyError;

/// A name, the values allowed, and the value that the command line may leave out.
pub(super) type Parameter = (&'static str, Domain, Option<&'static str>);

pub(super) enum Method {
    /// From the parameters and a precision.
    Formula(fn(&[RBig], usize) -> Ball),
    /// Exactly, from the parameters.
    Rational(fn(&[RBig]) -> Result<RBig, VerifyError>),
    /// From the parameters, a witness and a precision.
    Operator(Witnessed, fn(&[RBig], &OperatorWitness, usize) -> Result<Ball, VerifyError>),
}

/// An expression for PARI.
pub(super) enum ClosedForm {
    /// With each parameter as `{name}`.
    Template(&'static str),
    Built(fn(&[RBig]) -> Option<String>),
}

pub(super) struct Entry {
    pub kind: Kind,
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    #[cfg_attr(not(feature = "search"), expect(dead_code, reason = "only `--list` shows it"))]
    pub about: &'static str,
    pub closed_form: ClosedForm,
    pub method: Method,
}

pub(super) const fn formula(
    name: &'static str,
    parameters: &'static [Parameter],
    about: &'static str,
    closed_form: &'static str,
    enclose: fn(&[RBig], usize) -> Ball,
) -> Entry {
    Entry {
        kind: Kind::Constant,
        name,
        parameters,
        about,
        closed_form: ClosedForm::Template(closed_form),
        method: Method::Formula(enclose),
    }
}

pub(super) const fn rational(
    name: &'static str,
    parameters: &'static [Parameter],
    about: &'static str,
    value: fn(&[RBig]) -> Result<RBig, VerifyError>,
) -> Entry {
    unwritten(name, parameters, about, Method::Rational(value))
}

/// A formula with no closed form.
pub(super) const fn sum(
    name: &'static str,
    parameters: &'static [Parameter],
    about: &'static str,
    enclose: fn(&[RBig], usize) -> Ball,
) -> Entry {
    unwritten(name, parameters, about, Method::Formula(enclose))
}

const fn unwritten(
    name: &'static str,
    parameters: &'static [Parameter],
    about: &'static str,
    method: Method,
) -> Entry {
    Entry { kind: Kind::Constant, name, parameters, about, closed_form: ClosedForm::Built(|_| None), method }
}

pub(super) fn small(value: &RBig) -> usize {
    value.numerator().try_into().expect("it is within the limits")
}
