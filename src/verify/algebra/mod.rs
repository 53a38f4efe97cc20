//! The checks of the kinds `split` and `order`.

mod local;
pub(crate) mod simple;
mod span;
mod table;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;
use rayon::prelude::*;

use super::exact::{check_size, times};
use super::primality::check_prime;
use super::product::{columns, products, rows};
use super::{Condition, Rejection, Statement, VerifyError, elimination};
use crate::certificate::{
    Algebra, Curve, Matrix, Number, OrderClaim, OrderWitness, Place, Ramification, Row, SplitClaim,
    SplitWitness, Stack,
};
use simple::{Simple, check_central_simple, degree};
use table::{Table, combined, coordinates, cut};

/// Independent matrices that multiply as the table says are an isomorphism. That settles associativity and the unit too.
fn check_images(algebra: &Algebra, images: &Stack, element: Option<&Row>) -> Result<Statement, Rejection> {
    let (m, n) = (algebra.dimension(), degree(algebra)?);
    if (images.count, images.shape()) != (m, (n, n)) {
        return Err(Rejection::new(Condition::Shape, format!("there must be {m} images, each {n} x {n}")));
    }
    let (flat, matrices) = (images.side_by_side(), images.all.numerators());
    let (lines, by_entry) = (rows(matrices), columns(&flat));
    let by_column: Vec<_> = matrices.chunks(n).map(columns).collect();
    let (d, e) = (algebra.0.all.denominator(), images.all.denominator());
    let failure = (0..m).into_par_iter().find_map_first(|i| {
        let expected = products(&rows(&algebra.0.all.numerators()[i * m..][..m]), &by_entry);
        let holds = |j: usize| {
            (0..m).all(|k| lines[i * n + k / n].dot(&by_column[j][k % n]) * d == &expected[j][k] * e)
        };
        Some((i + 1, (0..m).find(|&j| !holds(j))? + 1))
    });
    if let Some((i, j)) = failure {
        let detail = format!("the image of e{i} e{j} is not the product of their images");
        return Err(Rejection::new(Condition::Compatibility, detail));
    }
    // The images of a basis are independent if they are so modulo any prime, which is quicker to see.
    let p = IBig::from(i32::MAX);
    if span::Span::new(&p, flat.clone()).rows.len() < m && elimination::rank(flat.clone()) < m {
        return Err(Rejection::new(Condition::Independence, "the images are linearly dependent".into()));
    }
    if let Some(Row(element)) = element {
        check_size("the element", element, (1, m))?;
        let rank =
            elimination::rank(cut(&combined(&element.numerators()[0], flat.iter().map(Vec::as_slice), m), n));
        if rank != 1 {
            return Err(Rejection::new(Condition::Value, format!("the element has rank {rank}, not 1")));
        }
    }
    let further = if element.is_some() { ", and the element has rank one" } else { "" };
    Ok(Statement(format!("the algebra is split: the images are an isomorphism onto M_{n}(Q){further}")))
}

/// The table of a basis, if that spans an order. If it does not, `condition` fails.
fn order_table(
    algebra: &Algebra,
    basis: &Matrix,
    Row(unit): &Row,
    condition: Condition,
) -> Result<Table, VerifyError> {
    let (m, fail) = (algebra.dimension(), |condition, detail: String| {
        VerifyError::from(Rejection::new(condition, detail))
    });
    check_size("the basis of the order", basis, (m, m))?;
    check_size("the unit", unit, (1, m))?;
    let leading = |row: &Vec<IBig>| row.iter().position(|entry| !entry.is_zero());
    if !basis.numerators().iter().map(leading).eq((0..m).map(Some)) {
        return Err(fail(
            Condition::Shape,
            "the basis of the order must be upper triangular and invertible".into(),
        ));
    }
    let by_unit =
        times(unit, &Matrix::from_parts(Table::scaled(algebra).0, algebra.0.all.denominator().clone()));
    if !by_unit.is_integral() || by_unit.numerators()[0] != Matrix::identity(m).numerators().concat() {
        return Err(fail(Condition::Evidence, "its unit is not the unit of the algebra".into()));
    }
    let scaled: Vec<IBig> = unit.numerators()[0].iter().map(|entry| entry * basis.denominator()).collect();
    if coordinates(&scaled, basis.numerators(), unit.denominator().as_ibig()).is_none() {
        return Err(fail(condition, "the order does not contain 1".into()));
    }
    Table::of_order(algebra, basis).map_err(|(i, j)| {
        fail(condition, format!("the product of rows {} and {} leaves the order", i + 1, j + 1))
    })
}

fn check_index(claimed: &Ramification, index: usize) -> Result<usize, Rejection> {
    if index > 1 && claimed.index.0 == index.into() {
        return Ok(index);
    }
    Err(Rejection::new(
        Condition::Value,
        format!("it does not ramify at {claimed}: the local index there is {index}"),
    ))
}

fn real_index(algebra: &Simple) -> usize {
    if algebra.splits_over_reals { 1 } else { 2 }
}

fn local_index(
    order: &Table,
    p: &IBig,
    curves: &[Curve],
    condition: Condition,
) -> Result<usize, VerifyError> {
    check_prime(p, curves)?;
    let not_maximal =
        |reason| Rejection::new(condition, format!("the order is not maximal at {p}: {reason}"));
    Ok(local::index(order, order.0.len().isqrt(), p).map_err(not_maximal)?)
}

pub(super) fn check_split(claim: &SplitClaim, witness: &SplitWitness) -> Result<Statement, VerifyError> {
    let algebra = &claim.structure_constants;
    let ramification = match (claim.split, &claim.images, &claim.element, &claim.ramification) {
        (true, Some(images), element, None) => return Ok(check_images(algebra, images, element.as_ref())?),
        (false, None, None, Some(ramification)) => ramification,
        _ => {
            let detail = "a split algebra has images, and any other a ramification in their place";
            return Err(Rejection::new(Condition::Shape, detail.into()).into());
        }
    };
    let simple = check_central_simple(algebra).map_err(Rejection::from)?;
    let index = match (&ramification.place, &witness.order, &witness.unit) {
        (Place::Real, ..) => real_index(&simple),
        (Place::Prime(p), Some(basis), Some(unit)) => {
            let order = order_table(algebra, basis, unit, Condition::Evidence)?;
            local_index(&order, &p.0, &witness.curves, Condition::Evidence)?
        }
        _ => return Err(VerifyError::Witness("a prime needs an order and the unit".into())),
    };
    check_index(ramification, index)?;
    Ok(Statement(format!(
        "the algebra is central simple of degree {}, and is not split: it ramifies at {ramification}",
        simple.n
    )))
}

pub(super) fn check_order(claim: &OrderClaim, witness: &OrderWitness) -> Result<Statement, VerifyError> {
    let OrderClaim { structure_constants: algebra, basis, discriminant, ramification } = claim;
    let (simple, m) = (check_central_simple(algebra).map_err(Rejection::from)?, algebra.dimension());
    let order = order_table(algebra, basis, &witness.unit, Condition::Order)?;
    let found = simple.discriminant(basis);
    if found != discriminant.0 {
        let detail = format!("the discriminant is {}, not {}", Number(found).brief(), discriminant.brief());
        return Err(Rejection::new(Condition::Value, detail).into());
    }
    let (mut rest, mut last) = (found.abs(), &IBig::ZERO);
    let mut places = ramification.iter().peekable();
    match places.next_if(|first| first.place == Place::Real) {
        Some(real) => _ = check_index(real, real_index(&simple))?,
        None if simple.splits_over_reals => {}
        None => return Err(Rejection::new(Condition::Value, "the real place ramifies too".into()).into()),
    }
    for claimed in places {
        let p = match &claimed.place {
            Place::Prime(p) if p.0 > *last => &p.0,
            _ => {
                return Err(Rejection::new(
                    Condition::Shape,
                    "the places must rise, from the real one on".into(),
                )
                .into());
            }
        };
        let index = check_index(claimed, local_index(&order, p, &witness.curves, Condition::Order)?)?;
        (rest, last) = (rest / p.pow(m - m / index), p);
    }
    // At a prime that does not divide the discriminant, an order is maximal and the algebra splits.
    if rest != RBig::ONE {
        let detail =
            format!("the listed primes leave the factor {} of the discriminant", Number(rest).brief());
        return Err(Rejection::new(Condition::Order, detail).into());
    }
    let places: Vec<String> = ramification.iter().map(ToString::to_string).collect();
    Ok(Statement(format!(
        "the basis spans a maximal order of discriminant {} in a central simple algebra of degree {}, which {}",
        discriminant.brief(),
        simple.n,
        if places.is_empty() {
            "is split".into()
        } else {
            format!("ramifies exactly at {}", places.join(", "))
        }
    )))
}
