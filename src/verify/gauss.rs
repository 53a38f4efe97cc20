//! The check of a `gauss` certificate: same lattice, and both minima attained.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::change::Change;
use super::{Condition, Rejection, Statement};
use crate::certificate::{GaussClaim, Number};

pub(super) fn check(claim: &GaussClaim) -> Result<Statement, Rejection> {
    let GaussClaim { gram, input, output, transform, minima_squared } = claim;
    if input.rows() != 2 {
        return Err(Rejection::new(
            Condition::Shape,
            format!("the number of rows is {}, not 2", input.rows()),
        ));
    }
    let change = Change { gram: *gram, input, output, transform };
    change.check_shapes()?;
    change.check_product()?;
    let u = transform.numerators();
    if !(&u[0][0] * &u[1][1] - &u[0][1] * &u[1][0]).abs().is_one() {
        return Err(Rejection::new(Condition::Unimodular, "its determinant is not 1 or -1".into()));
    }

    // With 2|b| <= a <= c and a > 0, the squared norm ax² + 2bxy + cy² of an integer combination is at
    // least a·(x² - |xy| + y²) + (c - a)·y². That is at least a unless x = y = 0, and at least c unless y = 0.
    let form = change.output_gram(0);
    let (a, b, c) = (&form[0][0], &form[1][0], &form[1][1]);
    let scale = output.denominator().pow(if *gram { 1 } else { 2 });
    let shown = |value: &IBig| Number(RBig::from_parts(value.clone(), scale.clone())).brief();
    if *a <= IBig::ZERO {
        return Err(Rejection::at(Condition::Independence, 1, format!("its squared norm is {}", shown(a))));
    }
    if c < a {
        let detail = format!("its squared norm is {}, under the {} of row 1", shown(c), shown(a));
        return Err(Rejection::at(Condition::Minimality, 2, detail));
    }
    if b.abs() * 2u8 > *a {
        let shorter = shown(&(a + c - b.abs() * 2u8));
        let detail =
            format!("its squared norm is {}, but with row 1 added or subtracted {shorter}", shown(c));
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
        "the output is {what} basis that attains both minima of the lattice of the {input}; their squares are \
         {first} and {second}"
    )))
}
