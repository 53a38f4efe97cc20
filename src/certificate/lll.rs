//! The certificate of kind `lll`.

use serde::{Deserialize, Serialize};

use super::json::present;
use super::{Matrix, Number, Ring};

/// `output` is an LLL-reduced form of `input`: its zero rows come first, and the rest is a
/// (`delta`, `eta`)-reduced basis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct LllClaim {
    #[serde(default, skip_serializing_if = "Ring::is_integers")]
    pub ring: Ring,
    pub delta: Number,
    pub eta: Number,
    /// Whether `input` and `output` are Gram matrices, and not lists of vectors.
    pub gram: bool,
    pub input: Matrix,
    pub output: Matrix,
    /// Unimodular, with `transform·input = output`, or `transform·input·transformᵀ = output`.
    pub transform: Matrix,
}

/// Hints that shorten the check. The verdict does not depend on their values.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct LllWitness {
    /// A lower triangular integer matrix with positive diagonal that makes the nonzero rows of
    /// the output nearly orthogonal.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub orthogonalizer: Option<Matrix>,
    /// The inverse of the transform.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub inverse: Option<Matrix>,
}
