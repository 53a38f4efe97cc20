//! The check of a `period` certificate: a point of the Siegel half-space, moved and reduced.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::sparse::Sparse;
use super::{check_projection, check_range, check_size, indefinite, parameters};
use crate::certificate::{LllClaim, LllWitness, Matrix, Number, Ring, Shape, SymmetricClaim};
use crate::verify::change::check_equal;
use crate::verify::exact::times;
use crate::verify::minors::Minors;
use crate::verify::{Condition, Rejection, Statement, VerifyError, lll};

pub(in crate::verify) fn check(claim: &SymmetricClaim) -> Result<Statement, VerifyError> {
    let (g, gamma) = (claim.input.rows(), &claim.gamma);
    check_range(&claim.delta, &claim.eta)?;
    if claim.group.0 != Shape::Symplectic || g == 0 {
        return Err(Rejection::new(
            Condition::Parameters,
            "the group must be sp, and the genus at least 1".into(),
        )
        .into());
    }
    check_size("input", &claim.input, (g, 2 * g))?;
    check_size("output", &claim.output, (g, 2 * g))?;
    check_size("gamma", gamma, (2 * g, 2 * g))?;
    let projection = check_projection(claim, "real or imaginary part")?;
    let ([x, y], [new_x, new_y]) = (claim.input.complex_parts(), claim.output.complex_parts());
    if let Some(place) = x.asymmetry().or(y.asymmetry()) {
        return Err(Rejection::asymmetric(place).into());
    }
    Minors::new(y.numerators()).leading(g).map_err(indefinite)?;
    let form = (0..g).flat_map(|i| [(i, g + i, 1), (g + i, i, -1)]).collect::<Sparse>().dense(2 * g);
    if !gamma.is_integral() || times(&times(&gamma.transpose(), &form), gamma) != form {
        return Err(Rejection::new(
            Condition::Group,
            "it is not an integer matrix with gamma^T J gamma = J".into(),
        )
        .into());
    }

    // Cτ + D is invertible on the half-space, so τ' is the one solution of τ'·(Cτ + D) = Aτ + B.
    let [(above_re, above_im), (below_re, below_im)] = [0..g, g..2 * g].map(|rows| {
        let left = gamma.block(rows.clone(), 0..g);
        (times(&left, &x).plus(1, &gamma.block(rows, g..2 * g)), times(&left, &y))
    });
    check_equal(&times(&new_x, &below_re).plus(-1, &times(&new_y, &below_im)), &above_re, Ring::Integers)?;
    check_equal(&times(&new_x, &below_im).plus(1, &times(&new_y, &below_re)), &above_im, Ring::Integers)?;

    let mut entries = (0..g).flat_map(|i| (0..g).map(move |j| (i, j)));
    if let Some((i, j)) = entries.find(|&(i, j)| new_x.entry(i, j).0.abs() > RBig::ONE / IBig::from(2)) {
        let detail =
            format!("the real part {} in column {} is over 1/2 in size", new_x.entry(i, j).brief(), j + 1);
        return Err(Rejection::at(Condition::SizeReduction, i + 1, detail).into());
    }
    let corner = Number(new_x.entry(0, 0).0.sqr() + new_y.entry(0, 0).0.sqr());
    if corner < claim.delta {
        return Err(Rejection::new(
            Condition::Lovasz,
            format!("|tau_11|^2 = {} is under delta = {}", corner.brief(), claim.delta.brief()),
        )
        .into());
    }
    let (delta, eta, transform) = (claim.delta.clone(), claim.eta.clone(), Matrix::identity(g));
    let as_it_stands = LllClaim {
        ring: Ring::Integers,
        delta,
        eta,
        gram: true,
        input: new_y.clone(),
        output: new_y,
        transform,
    };
    lll::check(&as_it_stands, &LllWitness::default())?;
    Ok(Statement(format!(
        "the output is (A tau + B)(C tau + D)^-1 for the input tau of genus {g} and gamma = (A, B; C, D) in Sp(Z); its real parts are at \
         most 1/2 in size, its imaginary part is LLL-reduced, and |tau_11|^2 >= delta ({}){projection}",
        parameters(claim)
    )))
}
