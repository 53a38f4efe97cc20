//! A lattice over a ring of degree β as a lattice over Z of β times the rank.
//!
//! With the basis e_a of the ring, vector b_i becomes the β vectors b_i·e_a. A matrix over the ring is
//! invertible exactly if its expansion is unimodular, and expansion respects products.

use dashu_int::IBig;

use super::product;
use crate::certificate::{Matrix, Ring};

/// x·e_a for each a.
fn multiples(ring: Ring, x: &[IBig]) -> Vec<Vec<IBig>> {
    match x {
        // w² = tw - n, with the trace t and the norm n of w.
        [a, b] => {
            let trace = u8::from(ring.is_skew());
            vec![x.to_vec(), vec![-b * ((ring.weight() + trace) / 4), a + b * trace]]
        }
        // The coordinates of 1, i, j and h = (1 + i + j + k)/2, times i, times j, and times h.
        [a, b, c, d] => {
            let table: [[[i8; 4]; 4]; 3] = [
                [[0, 1, 0, 0], [-1, 0, 0, 0], [1, 1, 1, -2], [0, 1, 1, -1]],
                [[0, 0, 1, 0], [-1, -1, -1, 2], [-1, 0, 0, 0], [-1, -1, 0, 1]],
                [[0, 0, 0, 1], [-1, 0, -1, 1], [0, 1, 1, -1], [-1, 0, 0, 1]],
            ];
            let times = |[p, q, r, s]: [[i8; 4]; 4]| {
                (0..4).map(|n| a * p[n] + b * q[n] + c * r[n] + d * s[n]).collect()
            };
            [x.to_vec()].into_iter().chain(table.map(times)).collect()
        }
        _ => vec![x.to_vec()],
    }
}

/// The rows b_i·e_a.
pub(super) fn rows(ring: Ring, matrix: &Matrix) -> Matrix {
    let expand = |row: &Vec<IBig>| {
        let entries: Vec<_> = row.chunks(ring.degree()).map(|entry| multiples(ring, entry)).collect();
        (0..ring.degree()).map(move |a| entries.iter().flat_map(|entry| entry[a].clone()).collect())
    };
    Matrix::from_parts(matrix.numerators().iter().flat_map(expand).collect(), matrix.denominator().clone())
}

/// Twice the orthogonal coordinates of each entry, and those times four times their weights. The inner
/// product of one row of each kind is [`SCALE`] times that of the vectors.
fn orthogonal(ring: Ring, rows: &[Vec<IBig>]) -> [Vec<Vec<IBig>>; 2] {
    let doubled: Vec<Vec<IBig>> =
        rows.iter().map(|row| row.chunks(ring.degree()).flat_map(|x| ring.doubled(x)).collect()).collect();
    let weigh = |(a, y): (usize, &IBig)| y * if (a + 1) % ring.degree() == 0 { ring.weight() } else { 4 };
    let weighted = doubled.iter().map(|row| row.iter().enumerate().map(weigh).collect()).collect();
    [doubled, weighted]
}

/// The factor in the Gram matrices of this module.
pub(super) const SCALE: u8 = 16;

fn inner_products(ring: Ring, left: &[Vec<IBig>], right: &[Vec<IBig>]) -> Vec<Vec<IBig>> {
    let ([left, _], [_, right]) = (orthogonal(ring, left), orthogonal(ring, right));
    product::products(&product::rows(&left), &product::rows(&right))
}

/// The Gram matrix of expanded rows.
pub(super) fn gram(ring: Ring, rows: &[Vec<IBig>]) -> Vec<Vec<IBig>> {
    inner_products(ring, rows, rows)
}

/// The Gram matrix of the b_i·e_a, from the matrix H of the <b_i, b_j>: Re(conj(e_a)·H_ij·e_b). It is
/// symmetric exactly if H is Hermitian.
pub(super) fn form(ring: Ring, hermitian: &Matrix) -> Matrix {
    let basis: Vec<Vec<IBig>> =
        (0..ring.degree()).map(|a| (0..ring.degree()).map(|b| IBig::from(a == b)).collect()).collect();
    let expand = |row: &Vec<IBig>| {
        let entries: Vec<_> = row.chunks(ring.degree()).flat_map(|entry| multiples(ring, entry)).collect();
        inner_products(ring, &basis, &entries)
    };
    Matrix::from_parts(
        hermitian.numerators().iter().flat_map(expand).collect(),
        hermitian.denominator() * SCALE,
    )
}
