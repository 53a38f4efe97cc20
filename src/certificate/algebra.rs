//! Tables of structure constants, and the certificates of the kinds `split` and `order`.

use std::{fmt, io};

use serde::de::{self, IntoDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::json::{Row, Stack, present, write};
use super::objects::{objects, present_object};
use super::{Matrix, Number, Whole};

/// An algebra over Q by its structure constants. Nothing but the shape of the table is known to be in order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Algebra(pub(crate) Stack);

impl Algebra {
    /// Fails with the reason if the table is no cube.
    pub(crate) fn of(table: Stack) -> Result<Self, String> {
        let (m, (rows, columns)) = (table.count, table.shape());
        if m == 0 || (rows, columns) != (m, m) {
            return Err(format!(
                "the table has the shape {m} x {rows} x {columns}, not m x m x m with m > 0"
            ));
        }
        Ok(Self(table))
    }

    /// The number of basis elements.
    pub fn dimension(&self) -> usize {
        self.0.count
    }

    /// The matrix whose row j holds the coordinates of e_i·e_j. Both are counted from 0.
    ///
    /// # Panics
    /// If there is no such basis element.
    pub fn products(&self, i: usize) -> Matrix {
        self.0.get(i)
    }

    /// Writes `{"structure_constants": c}`.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write_json(&self, out: impl io::Write) -> io::Result<()> {
        write(&std::collections::BTreeMap::from([("structure_constants", self)]), true, &mut { out })
    }
}

impl<'de> Deserialize<'de> for Algebra {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::of(Stack::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

/// A place of Q at which an algebra does not split, with the local index.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ramification {
    pub(crate) place: Place,
    pub(crate) index: Whole,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Real,
    Prime(Whole),
}

impl Ramification {
    /// The prime, or nothing for the real place.
    pub fn prime(&self) -> Option<Number> {
        let Place::Prime(Whole(p)) = &self.place else { return None };
        Some(Number(p.clone().into()))
    }

    /// The local index, which in a proved result is at least 2. One that is out of range gives 0.
    pub fn index(&self) -> usize {
        usize::try_from(&self.index.0).unwrap_or(0)
    }
}

impl fmt::Display for Ramification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Place::Real => f.write_str("the real place"),
            Place::Prime(p) => p.0.fmt(f),
        }?;
        write!(f, " (local index {})", self.index.0)
    }
}

impl Serialize for Place {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Real => serializer.serialize_str("real"),
            Self::Prime(p) => p.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Place {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match String::deserialize(deserializer)? {
            text if text == "real" => Ok(Self::Real),
            text => Whole::deserialize(text.into_deserializer()).map(Self::Prime),
        }
    }
}

/// The algebra is M_n(Q) by `images`, or is central simple and has the `ramification`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SplitClaim {
    pub structure_constants: Algebra,
    pub split: bool,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub images: Option<Stack>,
    /// An element whose image has rank one.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub element: Option<Row>,
    #[serde(default, deserialize_with = "present_object", skip_serializing_if = "Option::is_none")]
    pub ramification: Option<Ramification>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SplitWitness {
    /// For a prime, the basis of an order that is maximal there.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub order: Option<Matrix>,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub unit: Option<Row>,
    #[serde(default, skip_serializing_if = "Vec::is_empty", deserialize_with = "objects")]
    pub curves: Vec<Curve>,
}

/// The rows of `basis` span a maximal order, and the algebra ramifies at just these places.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct OrderClaim {
    pub structure_constants: Algebra,
    pub basis: Matrix,
    pub discriminant: Number,
    #[serde(deserialize_with = "objects")]
    pub ramification: Vec<Ramification>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct OrderWitness {
    pub unit: Row,
    #[serde(default, skip_serializing_if = "Vec::is_empty", deserialize_with = "objects")]
    pub curves: Vec<Curve>,
}

/// Modulo `n`, the point (x, y) has the order `q` on the curve y² = x³ + a·x + b that passes through it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Curve {
    pub n: Whole,
    pub a: Whole,
    pub x: Whole,
    pub y: Whole,
    pub q: Whole,
}
