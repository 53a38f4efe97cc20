//! The certificates of the kinds `svp`, `cvp`, `ball`, `bound` and `invariants`.
//!
//! With `gram`, the input is a Gram matrix, and vectors and targets are coefficients on its generators.

use serde::{Deserialize, Serialize};

use super::json::{List, Row, present};
use super::objects::{object, objects, present_object};
use super::{Matrix, Number, Whole};

/// `vector` is in the lattice and is not zero, and no such vector is shorter.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SvpClaim {
    pub gram: bool,
    pub input: Matrix,
    pub vector: Row,
    pub norm_squared: Number,
    /// How many vectors have that norm.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub count: Option<Whole>,
    /// One of each pair ±v of those.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub vectors: Option<List>,
}

/// `vector` is in the lattice, and none is closer to `target`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct CvpClaim {
    pub gram: bool,
    pub input: Matrix,
    pub target: Row,
    pub vector: Row,
    pub distance_squared: Number,
    /// How many vectors are at that distance.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub count: Option<Whole>,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub vectors: Option<List>,
}

/// `count` vectors are within the radius of `target`. Without a target they are the nonzero ones around
/// zero, and the list holds one of each pair ±v.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BallClaim {
    pub gram: bool,
    pub input: Matrix,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub target: Option<Row>,
    pub radius_squared: Number,
    pub count: Whole,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub vectors: Option<List>,
    #[serde(default, deserialize_with = "present_object", skip_serializing_if = "Option::is_none")]
    pub ranks: Option<Ranks>,
}

/// The vectors of a ball, each read as a matrix with this many columns.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Ranks {
    pub columns: Whole,
    /// A squared norm, a rank, and how many vectors have both, in rising order.
    pub classes: List,
}

/// No vector is closer to `target` than the bound, or without a target, no nonzero vector is shorter.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BoundClaim {
    pub gram: bool,
    pub input: Matrix,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub target: Option<Row>,
    pub bound_squared: Number,
}

/// A good basis of the lattice.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BasisWitness {
    /// Unimodular. It takes the generators to zero rows and then to the basis.
    pub transform: Matrix,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub inverse: Option<Matrix>,
    /// The coefficients on the generators of a vector near the target.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub origin: Option<Row>,
    /// Those of the claimed vector.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub coefficients: Option<Row>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct InvariantsClaim {
    pub gram: bool,
    pub input: Matrix,
    pub gram_determinant: Number,
    pub minima_squared: Vec<Number>,
    pub kissing_number: Whole,
    pub dual_minimum_squared: Number,
    /// The Hermite invariant to the power of the rank.
    pub hermite_power: Number,
    pub berge_martinet_squared: Number,
}

/// All but `basis` are in terms of that basis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct InvariantsWitness {
    #[serde(deserialize_with = "object")]
    pub basis: BasisWitness,
    /// Vectors that attain the successive minima.
    pub vectors: Matrix,
    /// For each rise in the minima, a basis that starts with one of the span of the vectors before it.
    #[serde(deserialize_with = "objects")]
    pub flags: Vec<BasisWitness>,
    /// The inverse of the Gram matrix, and a good basis for it.
    pub dual_gram: Matrix,
    #[serde(deserialize_with = "object")]
    pub dual_basis: BasisWitness,
}
