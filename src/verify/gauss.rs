//! The check of a `gauss` certificate: same lattice, and both minima attained.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::change::Change;
use super::unimodular::is_unimodular;
use super::{Condition, Rejection, Statement};
use crate::certificate::{GaussClaim, Number};

pub(super) fn check(claim: &GaussClaim) -> Result<Statement, Rejection> {
    let GaussClaim { ring, gram, input, output, transform, minima_squared } = claim;
    if input.rows() != 2 {
        return Err(Rejection::new(
            Condition::Shape,
            format!("the number of rows is {}, not 2", input.rows()),
        ));
    }
    let change = Change::new(*ring, *gram, [input, output, transform])?;
    change.check_product()?;
    if !is_unimodular(change.transform.numerators(), None) {
        return Err(Rejection::not_unimodular());
    }

    // With 0 < a <= c and μ = <b_1, b_2> / a in the cell, both minima are attained: see docs/proofs.md.
    let (form, scale, degree) = (change.output_gram(0), change.scale(), ring.degree());
    let (a, c) = (&form[0][0], &form[degree][degree]);
    let shown = |value: &IBig| Number(RBig::from_parts(value.clone(), scale.clone())).brief();
    if *a <= IBig::ZERO {
        return Err(Rejection::at(Condition::Independence, 1, format!("its squared norm is {}", shown(a))));
    }
    if c < a {
        let detail = format!("its squared norm is {}, under the {} of row 1", shown(c), shown(a));
        return Err(Rejection::at(Condition::Minimality, 2, detail));
    }
    // Twice the orthogonal coordinates of a·μ, from its inner products with the basis of the ring.
    let (inner, last) = (&form[degree][..degree], degree - 1);
    let mut y: Vec<RBig> = inner.iter().map(|inner| (inner * 2u8).into()).collect();
    let shear = if ring.is_skew() { inner[..last].iter().sum() } else { IBig::ZERO };
    y[last] = (&y[last] - shear) / &ring.metric()[last];
    if ring.gauge(&y) > a.clone().into() {
        let detail = format!("its squared norm is {}, but a multiple of row 1 makes it shorter", shown(c));
        return Err(Rejection::at(Condition::Minimality, 2, detail));
    }
    for (row, (norm, claimed)) in (1..).zip([a, c].into_iter().zip(minima_squared)) {
        if norm * claimed.0.denominator() != claimed.0.numerator() * &scale {
            let detail = format!("its squared norm is {}, not {}", shown(norm), claimed.brief());
            return Err(Rejection::at(Condition::Value, row, detail));
        }
    }
    let [first, second] = minima_squared.each_ref().map(Number::brief);
    let (what, input) = if *gram { ("the Gram matrix of a", "Gram matrix") } else { ("a", "input") };
    Ok(Statement(format!(
        "the output is {what} basis that attains both minima of the lattice of the {input}{}; their squares are \
         {first} and {second}",
        change.over()
    )))
}
