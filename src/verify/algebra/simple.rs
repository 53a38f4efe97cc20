//! Whether a table is that of a central simple algebra, and its trace form. docs/algebra-proofs.md has the proofs.

use dashu_base::BitTest;
use dashu_int::IBig;
use dashu_ratio::RBig;
use rayon::prelude::*;

use super::span::{Span, modulo};
use super::table::{Rows, Table, cut, image};
use crate::certificate::{Algebra, Matrix};
use crate::verify::primality::is_small_prime;
use crate::verify::product::{columns, products, rows};
use crate::verify::{Condition, Rejection, elimination};

/// What is known of a central simple algebra of dimension n².
pub(crate) struct Simple {
    pub n: usize,
    /// The matrix of the trd(e_i·e_j).
    #[cfg_attr(not(feature = "search"), expect(dead_code))]
    pub form: Matrix,
    determinant: RBig,
    pub splits_over_reals: bool,
}

/// Why a table is not that of a central simple algebra.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Defect {
    #[error("the dimension {0} is not a square")]
    Dimension(usize),
    #[error("the table is not associative: (e{0} e{1}) e{2} is not e{0} (e{1} e{2})")]
    Triple(usize, usize, usize),
    #[error("the algebra is not central simple: its trace form is degenerate")]
    Degenerate,
    #[error("the algebra is not central simple: its centre is larger than Q")]
    Centre,
}

impl From<Defect> for Rejection {
    fn from(defect: Defect) -> Self {
        let is_shape = matches!(defect, Defect::Dimension(_));
        Self::new(if is_shape { Condition::Shape } else { Condition::Compatibility }, defect.to_string())
    }
}

impl Simple {
    /// That of the lattice with this triangular basis.
    pub fn discriminant(&self, basis: &Matrix) -> RBig {
        (0..basis.rows()).fold(self.determinant.clone(), |product, i| product * basis.entry(i, i).0.sqr())
    }
}

fn primes() -> impl Iterator<Item = IBig> {
    (1 << 30..).filter(|&n| is_small_prime(n)).map(IBig::from)
}

pub(super) fn degree(algebra: &Algebra) -> Result<usize, Defect> {
    let m = algebra.dimension();
    Some(m.isqrt()).filter(|n| n * n == m).ok_or(Defect::Dimension(m))
}

/// Whether (e_i·e_j)·e_k = e_i·(e_j·e_k) for this j, and all i and k.
fn check_middle(table: &Table, j: usize) -> Result<(), Defect> {
    let m = table.0.len();
    let (first, second): (Rows, _) = ((0..m).map(|i| table.at(i, j).to_vec()).collect(), cut(&table.0[j], m));
    let (left, second) = (products(&rows(&first), &columns(&table.0)), rows(&second));
    let failure = (0..m).into_par_iter().find_map_first(|i| {
        let right = products(&second, &columns(&cut(&table.0[i], m)));
        Some((i + 1, j + 1, left[i].chunks(m).zip(&right).position(|(a, b)| a != b)? + 1))
    });
    failure.map_or(Ok(()), |(i, j, k)| Err(Defect::Triple(i, j, k)))
}

/// Proves associativity, and returns basis elements that generate the algebra. The elements that pass in the middle form a
/// subalgebra, and vectors that are independent modulo a prime are so over Q.
fn generators(table: &Table) -> Result<Vec<usize>, Defect> {
    let (m, p) = (table.0.len(), primes().next().expect("there is one"));
    let (mut span, mut found, mut generators) = (Span::new(&p, []), Rows::new(), Vec::new());
    for (j, unit) in Matrix::identity(m).numerators().iter().enumerate() {
        if !span.insert(unit.clone()) {
            continue;
        }
        check_middle(table, j)?;
        generators.push(j);
        found.push(unit.clone());
        let mut done = 0;
        while done < found.len() && found.len() < m {
            for &g in &generators {
                let product = modulo(image(&found[done], &table.0[g]), &p);
                found.extend(span.insert(product.clone()).then_some(product));
            }
            done += 1;
        }
    }
    Ok(generators)
}

/// Whether the commutators with the generators have rank m - 1. A minor of that order which vanishes modulo
/// primes whose product is over Hadamard's bound is zero.
fn is_central(table: &Table, generators: &[usize]) -> bool {
    let m = table.0.len();
    let commutator = |i, j| table.at(i, j).iter().zip(table.at(j, i)).map(|(a, b)| a - b);
    let all: Rows = (0..m).map(|i| generators.iter().flat_map(|&j| commutator(i, j)).collect()).collect();
    let bits: usize = all.iter().map(|row| row.iter().map(BitTest::bit_len).max().unwrap_or(0) + 5).sum();
    primes().take(bits / 30 + 1).any(|p| Span::new(&p, all.clone()).rows.len() + 1 >= m)
}

pub(crate) fn check_central_simple(algebra: &Algebra) -> Result<Simple, Defect> {
    let (n, table) = (degree(algebra)?, Table::scaled(algebra));
    let generators = generators(&table)?;
    let form =
        Matrix::from_parts(cut(&table.form(&table.traces()), n * n), algebra.0.all.denominator().sqr() * n);
    let (determinant, negative) =
        elimination::inertia(form.numerators().to_vec()).ok_or(Defect::Degenerate)?;
    if !is_central(&table, &generators) {
        return Err(Defect::Centre);
    }
    let determinant = RBig::from_parts(determinant, form.denominator().pow(n * n));
    // The form is negative on the antisymmetric matrices of M_n(R), and on a space of dimension n(n + 1)/2 in M_(n/2)(H).
    Ok(Simple { n, form, determinant, splits_over_reals: negative == n * (n - 1) / 2 })
}
