//! The certificates of the kinds `spectrum`, `constant`, `density` and `volume`.

use dashu_int::IBig;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::json::{Fields, present};
use super::number::Literal;
use super::{Enclosure, Number};

/// The eigenvalues of largest modulus of the operator G_s are real and simple, and lie in `values`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SpectrumClaim {
    pub s: Number,
    pub values: Vec<Enclosure>,
}

/// The number of this name lies in `value`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct QuantityClaim {
    pub name: String,
    pub parameters: Fields,
    /// The same number as an expression for PARI.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub closed_form: Option<String>,
    pub value: Enclosure,
}

/// Approximate solutions, from which the checker derives enclosures.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct OperatorWitness {
    /// How many Laguerre polynomials the check is to use.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub order: Option<Whole>,
    /// Coefficients of those polynomials, each vector at any scale.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub vectors: Option<Vec<Vec<Whole>>>,
    /// Taylor coefficients, at any scale.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub polynomial: Option<Vec<Whole>>,
}

/// An integer that is written out in full.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Whole(pub IBig);

impl Serialize for Whole {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Whole {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let literal = Literal::scan(&text).map_err(de::Error::custom)?;
        let integer = literal.is_plain_integer().then(|| literal.integer());
        integer.map(Self).ok_or_else(|| {
            de::Error::custom("expected an integer, written without a fraction bar or a power of ten")
        })
    }
}
