//! The certificate of kind `gauss`.

use serde::{Deserialize, Serialize};

use super::{Matrix, Number, Ring};

/// `output` is a basis of the rank-2 lattice of `input`, and its rows attain the two successive minima.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct GaussClaim {
    #[serde(default, skip_serializing_if = "Ring::is_integers")]
    pub ring: Ring,
    /// Whether `input` and `output` are Gram matrices, and not lists of vectors.
    pub gram: bool,
    pub input: Matrix,
    pub output: Matrix,
    pub transform: Matrix,
    pub minima_squared: [Number; 2],
}

/// The check needs no hints.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct NoWitness {}
