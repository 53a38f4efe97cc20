//! The rings that a lattice can be over.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Matrix;

/// A Euclidean ring of real, complex or quaternion integers. Scalars act on the right.
///
/// A [`Matrix`] over a ring holds each entry as [`degree`](Self::degree) rational coordinates, side by
/// side in its row. They refer to the basis of the ring that is given here, so an entry belongs to the
/// ring exactly if they are integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ring {
    /// Z.
    #[default]
    Integers,
    /// 1 and i.
    Gaussian,
    /// 1 and w = √−2.
    Sqrt2,
    /// 1 and w = (1 + √−3)/2.
    Eisenstein,
    /// 1 and w = (1 + √−7)/2.
    Sqrt7,
    /// 1 and w = (1 + √−11)/2.
    Sqrt11,
    /// 1, i, j and (1 + i + j + k)/2.
    Hurwitz,
}

/// A text is not the name of a [`Ring`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected one of the rings {}", Ring::NAMES.join(", "))]
#[non_exhaustive]
pub struct UnknownRing;

impl Ring {
    pub(crate) const ALL: [Self; 7] = [
        Self::Integers,
        Self::Gaussian,
        Self::Sqrt2,
        Self::Eisenstein,
        Self::Sqrt7,
        Self::Sqrt11,
        Self::Hurwitz,
    ];
    pub(crate) const NAMES: [&str; 7] =
        ["integers", "gaussian", "sqrt-2", "eisenstein", "sqrt-7", "sqrt-11", "hurwitz"];

    /// The dimension over the reals: 1, 2 or 4.
    pub const fn degree(self) -> usize {
        match self {
            Self::Integers => 1,
            Self::Hurwitz => 4,
            _ => 2,
        }
    }

    /// The matrix with rows and columns exchanged, and no entry conjugated. Coordinates that do not make
    /// up a whole entry are left out.
    #[must_use]
    pub fn transpose(self, matrix: &Matrix) -> Matrix {
        let degree = self.degree();
        let column = |j: usize| {
            matrix.numerators().iter().flat_map(|row| &row[j * degree..][..degree]).cloned().collect()
        };
        Matrix::from_parts((0..matrix.columns() / degree).map(column).collect(), matrix.denominator().clone())
    }

    pub(crate) fn is_integers(&self) -> bool {
        *self == Self::Integers
    }
}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Self::NAMES[*self as usize])
    }
}

/// Besides the names that it prints as, `Z`, `Z[i]` and the D of a quadratic ring are understood.
impl FromStr for Ring {
    type Err = UnknownRing;

    fn from_str(text: &str) -> Result<Self, UnknownRing> {
        let text = text.to_lowercase().replace('\u{2212}', "-");
        let others = [
            ["z", "zz"],
            ["-1", "z[i]"],
            ["-2", "d=-2"],
            ["-3", "sqrt-3"],
            ["-7", "d=-7"],
            ["-11", "d=-11"],
            ["h", "quaternion"],
        ];
        let is_named = |ring: &Self| {
            Self::NAMES[*ring as usize] == text || others[*ring as usize].contains(&text.as_str())
        };
        Self::ALL.into_iter().find(is_named).ok_or(UnknownRing)
    }
}

impl Serialize for Ring {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Ring {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        Self::ALL
            .into_iter()
            .find(|ring| ring.to_string() == name)
            .ok_or_else(|| de::Error::custom(UnknownRing))
    }
}
