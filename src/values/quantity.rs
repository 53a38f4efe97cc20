//! Constants and densities by name.

use std::fmt;

use super::enclosed::{Enclosed, Task};
use crate::RequestError;
use crate::certificate::{Body, Enclosure, Fields, Number, NumberError, QuantityClaim, Ring};
use crate::spectrum::for_quantity;
use crate::verify::evidence::Subject;
use crate::verify::quantity::{self, Kind, entries};

/// A constant, a volume, or the value of a density at a point. It prints as its name and its parameters.
///
/// ```
/// let zeta = latcert::Quantity::constant("zeta", ["3"])?.enclose(20)?;
/// assert_eq!(zeta.values()[0].digits(20).unwrap(), "1.2020569031595942853");
/// # Ok::<(), latcert::RequestError>(())
/// ```
#[derive(Clone)]
pub struct Quantity {
    kind: Kind,
    name: &'static str,
    checked: quantity::Quantity,
}

/// The description of a [`Quantity`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// The name to ask for.
    pub name: &'static str,
    /// The parameters in order, as in `k [s=4]`.
    pub parameters: String,
    /// What it is.
    pub about: &'static str,
}

fn listings(kind: Kind) -> impl Iterator<Item = Listing> {
    let usage = |(name, default): (&str, Option<&str>)| {
        default.map_or(name.into(), |value| format!("[{name}={value}]"))
    };
    entries(kind).map(move |(name, parameters, about)| Listing {
        name,
        parameters: parameters.into_iter().map(usage).collect::<Vec<_>>().join(" "),
        about,
    })
}

impl Quantity {
    /// The constant of this name. Each argument is a number, or `parameter=number`.
    ///
    /// # Errors
    /// If the name is not among [`constants`](Self::constants), or the arguments do not suit it.
    pub fn constant<'a>(
        name: &str,
        arguments: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, RequestError> {
        Self::new(Kind::Constant, name, arguments)
    }

    /// The density of this name at a point, with arguments as for [`constant`](Self::constant).
    ///
    /// # Errors
    /// If the name is not among [`densities`](Self::densities), or the arguments do not suit it.
    pub fn density<'a>(
        name: &str,
        arguments: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, RequestError> {
        Self::new(Kind::Density, name, arguments)
    }

    /// The `volume` of a ball of SL_n, with the parameters `field`, `n`, `norm` and `radius`, or its
    /// `leading-constant`, with the first three. The arguments are as for [`constant`](Self::constant).
    ///
    /// # Errors
    /// If the name is neither of these, or the arguments do not suit it.
    pub fn volume<'a>(
        name: &str,
        arguments: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, RequestError> {
        Self::new(Kind::Volume, name, arguments)
    }

    /// The value as an expression that PARI can evaluate, if one is known and is not too long.
    pub fn closed_form(&self) -> Option<String> {
        self.checked.closed_form()
    }

    /// The names of the parameters, each with its value.
    pub fn parameters(&self) -> impl Iterator<Item = (&'static str, String)> {
        self.checked.written(Number::to_string)
    }

    /// Every constant.
    pub fn constants() -> impl Iterator<Item = Listing> {
        listings(Kind::Constant)
    }

    /// Every density.
    pub fn densities() -> impl Iterator<Item = Listing> {
        listings(Kind::Density)
    }

    fn new<'a>(
        kind: Kind,
        name: &str,
        arguments: impl IntoIterator<Item = &'a str>,
    ) -> Result<Self, RequestError> {
        let spelling = name
            .to_lowercase()
            .replace('_', "-")
            .replace("centered", "centred")
            .replace("ization", "isation");
        let Some((name, parameters, _)) = entries(kind).find(|entry| entry.0 == spelling) else {
            let known: Vec<&str> = entries(kind).map(|entry| entry.0).collect();
            return Err(RequestError::Invalid(format!(
                "unknown name `{name:.40}`; the names are {}",
                known.join(", ")
            )));
        };
        let mut given = Fields::default();
        for argument in arguments {
            let open = parameters.iter().map(|parameter| parameter.0).find(|name| given.get(name).is_none());
            let Some((parameter, value)) = argument.split_once('=').or(open.map(|name| (name, argument)))
            else {
                return Err(RequestError::Invalid(format!("{name} has no parameter for `{argument:.40}`")));
            };
            if given.get(parameter).is_some() {
                return Err(RequestError::Invalid(format!("the parameter {parameter:.40} is given twice")));
            }
            let ring = value.parse::<Ring>().ok().filter(|_| parameter == "ring");
            let value = match Number::parse_power(value.trim()) {
                Ok(power) if value.contains(['^', '*']) => power.to_string(),
                Err(NumberError::Limit(limit)) => return Err(limit.into()),
                _ => ring.map_or(value.trim().replace('\u{2212}', "-"), |ring| ring.to_string()),
            };
            given.0.push((parameter.into(), value));
        }
        for (parameter, default) in parameters {
            given.0.extend(
                default
                    .filter(|_| given.get(parameter).is_none())
                    .map(|value| (parameter.into(), value.to_string())),
            );
        }
        Ok(Self { kind, name, checked: quantity::Quantity::new(kind, name, &given)? })
    }

    /// Encloses the value so that `digits` significant digits are proved.
    ///
    /// # Errors
    /// If `digits` is zero, or the work is past a [`Limit`](crate::Limit).
    pub fn enclose(&self, digits: usize) -> Result<Enclosed, RequestError> {
        let checked = &self.checked;
        let body = |mut values: Vec<Enclosure>, witness| {
            let parameters = Fields(
                checked.written(Number::to_string).map(|(name, value)| (name.into(), value)).collect(),
            );
            let claim = QuantityClaim {
                name: self.name.into(),
                parameters,
                closed_form: checked.closed_form(),
                value: values.remove(0),
            };
            match self.kind {
                Kind::Constant => Body::Constant(claim, witness),
                Kind::Density => Body::Density(claim, witness),
                Kind::Volume => Body::Volume(claim, witness),
            }
        };
        let task = Task {
            subject: Subject::Quantity(checked.clone()),
            limit: checked.digit_limit(),
            spare_bits: checked.spare_bits(),
            // A later check starts from a few more bits, and has to be within the limit too.
            search: &|bits| checked.check_work(bits + 128).and_then(|()| for_quantity(checked, bits)),
            body: &body,
        };
        task.enclose(digits)
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.checked.fmt(f)
    }
}

impl fmt::Debug for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Quantity({self})")
    }
}
