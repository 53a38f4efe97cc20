//! Why a claim is rejected.

use std::fmt;

/// A condition that a claim has to meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// The parameters are in the range where the claim is defined.
    Parameters,
    /// The sizes of the matrices fit together.
    Shape,
    /// A Gram matrix is symmetric.
    Symmetry,
    /// The transform takes the input to the output.
    Product,
    /// The transform is an integer matrix of determinant ±1.
    Unimodular,
    /// A vector belongs to the lattice.
    Membership,
    /// After the leading zero rows, the rows are independent vectors of a Euclidean space.
    Independence,
    /// No Gram–Schmidt coefficient exceeds η in size.
    SizeReduction,
    /// Each pair of neighbouring rows meets the Lovász condition for δ.
    Lovasz,
    /// No vector that could take the place of a row is shorter.
    Minimality,
    /// A number is what the claim says, or lies in its enclosure.
    Value,
    /// The witness is good enough to prove the claim. A claim that fails only this may still be true.
    Evidence,
    /// A matrix is in Hermite normal form.
    NormalForm,
    /// No vector is shorter, or closer to the target.
    Nearest,
    /// A matrix meets the identities of its group or its algebra.
    Compatibility,
    /// A matrix is in G(Z).
    Group,
    /// A lattice in an algebra is a maximal order.
    Order,
}

/// A claim is rejected. The text names the condition, the row and the values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    condition: Condition,
    row: Option<usize>,
    detail: String,
}

impl Rejection {
    pub(crate) fn new(condition: Condition, detail: String) -> Self {
        Self { condition, row: None, detail }
    }

    pub(crate) fn at(condition: Condition, row: usize, detail: String) -> Self {
        Self { condition, row: Some(row), detail }
    }

    pub(super) fn not_unimodular() -> Self {
        Self::new(Condition::Unimodular, "its determinant is not 1 or -1".into())
    }

    /// The place is counted from 0.
    pub(super) fn asymmetric((i, j): (usize, usize)) -> Self {
        Self::at(Condition::Symmetry, i + 1, format!("column {} differs from its mirror image", j + 1))
    }

    /// The text without the name of the condition.
    #[cfg(feature = "search")]
    pub(crate) fn into_detail(self) -> String {
        self.detail
    }

    /// The condition that fails.
    pub fn condition(&self) -> Condition {
        self.condition
    }

    /// The row at which it fails, counted from 1, if it belongs to one row.
    pub fn row(&self) -> Option<usize> {
        self.row
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.condition {
            Condition::Parameters => "the parameters are out of range",
            Condition::Shape => "the sizes do not fit",
            Condition::Symmetry => "the Gram matrix is not symmetric",
            Condition::Product => "the transform does not take the input to the output",
            Condition::Unimodular => "the transform is not unimodular",
            Condition::Membership => "the output leaves the lattice",
            Condition::Independence => "the output is not a basis",
            Condition::SizeReduction => "size reduction fails",
            Condition::Lovasz => "the Lovasz condition fails",
            Condition::Minimality => "the basis is not minimal",
            Condition::Value => "the claimed value is wrong",
            Condition::Evidence => "the witness does not prove the claim",
            Condition::NormalForm => "the output is not in Hermite normal form",
            Condition::Nearest => "there is a better vector",
            Condition::Compatibility => "an identity does not hold",
            Condition::Order => "the basis is not that of a maximal order",
            Condition::Group => "gamma is not in G(Z)",
        })?;
        if let Some(row) = self.row {
            write!(f, " at row {row}")?;
        }
        write!(f, ": {}", self.detail)
    }
}

impl std::error::Error for Rejection {}
