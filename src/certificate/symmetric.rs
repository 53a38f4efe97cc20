//! The certificates of the kinds `symmetric`, `period` and `covariant`, and the names of groups.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::json::{List, present};
use super::objects::present_object;
use super::{Matrix, Number};

/// A split group with a representation.
///
/// `sl`, `sp`, `so` and `g2` are matrix groups, whose order is that of the input. A Cartan type with a
/// capital, from `A1` to `E8`, is the adjoint representation.
///
/// ```
/// assert_eq!("E8".parse::<latcert::Group>()?.to_string(), "E8");
/// # Ok::<(), latcert::UnknownGroup>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group(pub(crate) Shape);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Linear,
    Symplectic,
    Orthogonal,
    Octonions,
    /// A letter and a rank.
    Adjoint(char, usize),
}

const MATRIX_GROUPS: [(&str, Shape); 4] =
    [("sl", Shape::Linear), ("sp", Shape::Symplectic), ("so", Shape::Orthogonal), ("g2", Shape::Octonions)];

/// A text names no [`Group`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the groups are sl, sp, so and g2, and the Cartan types An, Bn and Cn from n = 2, Dn from n = 3, A1, E6, E7, E8, F4 and G2"
)]
#[non_exhaustive]
pub struct UnknownGroup;

impl FromStr for Group {
    type Err = UnknownGroup;

    fn from_str(text: &str) -> Result<Self, UnknownGroup> {
        if let Some((_, shape)) =
            MATRIX_GROUPS.iter().find(|(name, _)| text != "G2" && text.eq_ignore_ascii_case(name))
        {
            return Ok(Self(*shape));
        }
        let (letter, rank) =
            text.split_at_checked(1).filter(|(_, rank)| !rank.starts_with(['+', '0'])).ok_or(UnknownGroup)?;
        match (
            letter.as_bytes()[0].to_ascii_uppercase().into(),
            rank.parse::<u16>().map_err(|_| UnknownGroup)?,
        ) {
            known @ (('A', _) | ('B' | 'C', 2..) | ('D', 3..) | ('E', 6..=8) | ('F', 4) | ('G', 2)) => {
                Ok(Self(Shape::Adjoint(known.0, known.1.into())))
            }
            _ => Err(UnknownGroup),
        }
    }
}

impl fmt::Display for Group {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Shape::Adjoint(letter, rank) => write!(f, "{letter}{rank}"),
            shape => MATRIX_GROUPS
                .iter()
                .filter(|known| known.1 == shape)
                .try_for_each(|known| f.write_str(known.0)),
        }
    }
}

impl Serialize for Group {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Group {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        text.parse()
            .ok()
            .filter(|group: &Self| group.to_string() == text)
            .ok_or_else(|| de::Error::custom(UnknownGroup))
    }
}

/// The input of a claim stands in for this matrix, and no entry differs by more than `distance`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Projection {
    pub original: Matrix,
    pub distance: Number,
}

/// `gamma` is in G(Z), and takes `input` to `output`, which is reduced. The kind says how it acts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SymmetricClaim {
    pub group: Group,
    pub delta: Number,
    pub eta: Number,
    pub input: Matrix,
    pub output: Matrix,
    pub gamma: Matrix,
    #[serde(default, deserialize_with = "present_object", skip_serializing_if = "Option::is_none")]
    pub projection: Option<Projection>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SymmetricWitness {
    /// For a Cartan type, `gamma` as a product. (k, m) is u(m) of root k from 1 on, and (0, i) is s_i.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub word: Option<List>,
    /// As for `lll`, of the output.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub orthogonalizer: Option<Matrix>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CovariantWitness {
    /// The real and the imaginary part of each eigenvalue, roughly.
    pub eigenvalues: Matrix,
}
