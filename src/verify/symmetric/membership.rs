//! Whether a form is compatible with a group, and whether a matrix is in G(Z). docs/symmetric-proofs.md has the proofs.

use dashu_int::{IBig, UBig};
use rayon::prelude::*;

use super::cartan::Algebra;
use super::sparse::Sparse;
use super::table::Table;
use super::word;
use crate::certificate::{List, Matrix, Shape};
use crate::verify::exact::{distance, times};
use crate::verify::unimodular::{is_positive, is_unimodular};
use crate::verify::{Condition, Rejection, VerifyError, elimination};

/// The products e_i·e_j of the split octonions, as signed indices from 1.
const OCTONIONS: [[i8; 8]; 8] = [
    [0, 0, 0, 0, 1, -2, 3, -4],
    [0, 0, 1, 2, 0, 0, -5, -6],
    [0, -1, 0, 3, 0, -5, 0, 7],
    [1, 0, 0, 4, 0, 6, 7, 0],
    [0, 2, 3, 0, 5, 0, 0, 8],
    [2, 0, -4, 0, 6, 0, -8, 0],
    [-3, -4, 0, 0, 7, 8, 0, 0],
    [-5, 6, -7, 8, 0, 0, 0, 0],
];

impl Sparse {
    pub fn dense(&self, order: usize) -> Matrix {
        let mut rows = vec![vec![IBig::ZERO; order]; order];
        self.entries().for_each(|(i, j, value)| rows[i][j] = value.into());
        Matrix::from_parts(rows, UBig::ONE)
    }

    /// The product of a row with this matrix.
    fn after(&self, row: &[IBig]) -> Vec<IBig> {
        let mut image = vec![IBig::ZERO; row.len()];
        self.entries().for_each(|(i, j, value)| image[j] += &row[i] * value);
        image
    }
}

/// The words for two sides of an identity that differ.
fn failure(identity: &str, left: &Matrix, right: &Matrix) -> Result<(), String> {
    if left == right {
        return Ok(());
    }
    let (gap, (i, j)) = distance(left, right);
    Err(format!(
        "{identity} fails by about {}, in row {}, column {}",
        gap.rounded(3, true).brief(),
        i + 1,
        j + 1
    ))
}

/// Whether g·(x·y) = (g·x)·(g·y) for the given x and all y. `left[k]` multiplies by basis vector k from the left.
fn check_products(identity: &str, g: &Matrix, left: &[Sparse], x: &[i64]) -> Result<(), String> {
    let rows = g.numerators();
    let by_x: Sparse = left
        .iter()
        .zip(x)
        .flat_map(|(matrix, c)| matrix.entries().map(move |(i, j, value)| (i, j, c * value)))
        .collect();
    let mut by_image = vec![vec![IBig::ZERO; rows.len()]; rows.len()];
    for (row, matrix) in rows.iter().zip(left) {
        let coordinate: IBig = row.iter().zip(x).map(|(entry, c)| entry * c).sum();
        matrix.entries().for_each(|(i, j, value)| by_image[i][j] += &coordinate * value);
    }
    let over = |rows| Matrix::from_parts(rows, g.denominator().clone());
    failure(identity, &over(rows.par_iter().map(|row| by_x.after(row)).collect()), &times(&over(by_image), g))
}

fn check_octonions(name: &str, g: &Matrix) -> Result<(), String> {
    let entry = |(j, &k): (usize, &i8)| {
        (k != 0).then(|| (usize::from(k.unsigned_abs()) - 1, j, i64::from(k.signum())))
    };
    let left: Vec<Sparse> =
        OCTONIONS.iter().map(|row| row.iter().enumerate().filter_map(entry).collect()).collect();
    (0..8).try_for_each(|i| {
        let identity = format!("{name}(e{0} y) = ({name} e{0})({name} y) in the octonions", i + 1);
        check_products(&identity, g, &left, &(0..8).map(|k| (k == i).into()).collect::<Vec<_>>())
    })
}

/// H₀⁻¹·H. H₀ is diagonal outside the Cartan block.
fn relative(table: &Table, algebra: &Algebra, h: &Matrix) -> Matrix {
    let block = algebra.cartan_block();
    let (inverse, d) = elimination::inverse(
        block.clone().map(|i| block.clone().map(|j| table.base.at(i, j).into()).collect()).collect(),
    )
    .expect("the base is positive definite");
    // Each other entry of the diagonal divides 6.
    let row = |i: usize| match i.checked_sub(block.start).and_then(|i| inverse.get(i)) {
        Some(row) => (0..table.order)
            .map(|j| row.iter().zip(&h.numerators()[block.clone()]).map(|(a, b)| a * &b[j]).sum::<IBig>() * 6)
            .collect(),
        None => h.numerators()[i].iter().map(|entry| entry * &d * (6 / table.base.at(i, i))).collect(),
    };
    Matrix::from_parts((0..table.order).map(row).collect(), h.denominator() * d.into_parts().1 * 6u8)
}

/// Whether H₀⁻¹·H keeps the structure of the group. Fails with the identity that does not hold.
pub(crate) fn check_compatible(table: &Table, h: &Matrix) -> Result<(), String> {
    if let Some(algebra) = &table.algebra {
        let (g, adjoint) = (relative(table, algebra, h), algebra.adjoint_matrices());
        let identity = "g[x, y] = [gx, gy] for g = H0^-1 H";
        return algebra
            .generators(&adjoint)
            .iter()
            .try_for_each(|x| check_products(identity, &g, &adjoint, x));
    }
    let Some(form) = &table.form else { return Ok(()) };
    // Sᵀ has one entry in each row, so its inverse has their reciprocals in the places of those of S.
    let doubled: Sparse = form.entries().map(|(i, j, value)| (i, j, 2 / value)).collect();
    let half = Matrix::from_parts(
        h.numerators().iter().map(|row| doubled.after(row)).collect(),
        h.denominator() * 2u8,
    );
    failure("H S^-T H = S", &times(&half, h), &form.dense(table.order))?;
    if table.group.0 == Shape::Octonions { check_octonions("H", h) } else { Ok(()) }
}

/// Whether a square matrix of the right order is in G(Z).
pub(super) fn check_member(table: &Table, gamma: &Matrix, word: Option<&List>) -> Result<(), VerifyError> {
    let outside = |detail: String| VerifyError::from(Rejection::new(Condition::Group, detail));
    if word.is_some() != table.algebra.is_some() {
        return Err(VerifyError::Witness("a Cartan type needs a word, and a matrix group takes none".into()));
    }
    if !gamma.is_integral() {
        return Err(outside("it has an entry that is not an integer".into()));
    }
    if let Some(word) = word {
        let failed = |detail| Rejection::new(Condition::Evidence, detail).into();
        return failure("gamma = the product of the word", gamma, &word::product(table, word)?)
            .map_err(failed);
    }
    match table.form.as_ref().map(|form| form.dense(table.order)) {
        // The determinant is then 1 or -1.
        Some(form) => failure("gamma^T S gamma = S", &times(&times(&gamma.transpose(), &form), gamma), &form)
            .map_err(outside)?,
        None if is_unimodular(gamma.numerators(), None) => {}
        None => return Err(outside("its determinant is not 1".into())),
    }
    if !is_positive(gamma.numerators()) {
        return Err(outside("its determinant is -1".into()));
    }
    if table.group.0 == Shape::Octonions { check_octonions("gamma", gamma).map_err(outside) } else { Ok(()) }
}
