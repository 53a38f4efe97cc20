//! Whether an order is maximal at a prime, and the local index. docs/algebra-proofs.md has the proofs.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::IBig;
use rayon::prelude::*;

use super::span::{Span, modulo};
use super::table::{Table, dot, image};
use crate::certificate::Matrix;

/// The radical J modulo p: the x with trd((x·y)^q) = 0 modulo p·q for all y, and q = 1, p, p², … up to n.
fn radical<'a>(table: &Table, traces: &[IBig], n: usize, p: &'a IBig) -> Span<'a> {
    let mut ideal = Span::new(p, Matrix::identity(n * n).numerators().to_vec());
    let powers = std::iter::successors(Some(1), |q| usize::try_from(p * q).ok().filter(|&q| q <= n));
    for q in powers {
        let value = |(j, x): &(usize, Vec<IBig>)| {
            let left = table.left(x);
            (*j, dot(&(1..q).fold(x.clone(), |power, _| image(&power, &left)), traces) / q)
        };
        // trd(x^q)/q is linear modulo p on the ideal so far, whose coordinates are in the leading columns.
        let mut function = vec![IBig::ZERO; n * n];
        ideal
            .rows
            .par_iter()
            .map(value)
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|(j, value)| function[j] = value);
        let form = table.form(&modulo(function, p));
        ideal = ideal.kernel(|x| image(x, &form));
    }
    ideal
}

/// Whether y·J is in p·J only for y in p·O. As p is in J, such a y is in J.
fn is_hereditary(table: &Table, radical: &Span, p: &IBig) -> bool {
    // The rows, and p times the unit vectors of the other columns, are a basis of J.
    let coordinates = |x: Vec<IBig>| {
        let leading: Vec<IBig> = radical.rows.iter().map(|(j, _)| x[*j].clone()).collect();
        radical.rest(x).into_iter().map(|entry| entry / p).chain(leading).collect()
    };
    let mut kernel = radical.clone();
    for (_, generator) in &radical.rows {
        if !kernel.rows.is_empty() {
            let right = table.right(generator);
            kernel = kernel.kernel(|y| coordinates(image(y, &right)));
        }
    }
    kernel.rows.is_empty()
}

/// The local index at a prime of the algebra of an order with this table, or why the order is not maximal there.
pub(super) fn index(order: &Table, n: usize, p: &IBig) -> Result<usize, &'static str> {
    let traces: Vec<IBig> = order.traces().into_iter().map(|trace| trace / n).collect();
    // Nothing below looks further than modulo p², or p·q with q <= n.
    let modulus = p.pow(2.max(1 + usize::try_from(p).map_or(0, |p| n.ilog(p)) as usize));
    let table = Table(order.0.par_iter().map(|row| modulo(row.clone(), &modulus)).collect());
    let radical = radical(&table, &traces, n, p);
    if !is_hereditary(&table, &radical, p) {
        return Err("the left order of its radical is larger");
    }

    let difference =
        |a: Vec<IBig>, b: &[IBig]| radical.class(a.into_iter().zip(b).map(|(a, b)| a - b).collect());
    let units = Matrix::identity(n * n);
    let mut centre = Span::new(p, units.numerators().iter().map(|unit| radical.class(unit.clone())));
    for (unit, left) in units.numerators().iter().zip(&table.0) {
        let right = table.right(unit);
        centre = centre.kernel(|z| difference(image(z, &right), &image(z, left)));
    }
    let (exponent, times) = (p.unsigned_abs(), |x: &[IBig], y: &[IBig]| modulo(image(y, &table.left(x)), p));
    let frobenius = |z: &[IBig]| {
        (0..exponent.bit_len() - 1).rev().fold(z.to_vec(), |power, place| {
            let square = times(&power, &power);
            if exponent.bit(place) { times(z, &square) } else { square }
        })
    };
    // The centre of O/J is a product of fields, and z^p = z picks one copy of F_p in each.
    if centre.kernel(|z| difference(frobenius(z), z)).rows.len() != 1 {
        return Err("it is hereditary, but its quotient by the radical is not simple");
    }
    Ok(centre.rows.len())
}
