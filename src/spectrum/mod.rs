//! The search for witnesses about the operator G_s, in fixed point. Not trusted. It shares only Hurwitz
//! values and one kernel with the checker, so a defect in either matrix shows as a large residual.

mod fixed;
mod lanczos;
mod operator;
mod polynomial;
mod solve;
mod tridiagonal;
mod witness;

pub(crate) use witness::{for_dominant_polynomial, for_eigenvalues, for_eigenvector, for_quantity};
