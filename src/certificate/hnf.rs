//! The certificate of kind `hnf`.

use serde::{Deserialize, Serialize};

use super::Matrix;
use super::json::present;

/// `output` is the Hermite normal form of the rows of `input`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct HnfClaim {
    pub input: Matrix,
    pub output: Matrix,
    /// Unimodular, with `transform·input = output`.
    pub transform: Matrix,
}

/// A hint that shortens the check. The verdict does not depend on its value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct HnfWitness {
    /// The inverse of the core of the transform.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub inverse: Option<Matrix>,
}
