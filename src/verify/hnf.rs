//! The check of an `hnf` certificate: same lattice, and in normal form.

use dashu_base::{Abs, DivRem};
use dashu_int::IBig;
use rayon::prelude::*;

use super::change::{Change, integer_hint};
use super::unimodular::is_unimodular;
use super::{Condition, Rejection, Statement, VerifyError};
use crate::certificate::{HnfClaim, HnfWitness, Matrix, Ring};

pub(super) fn check(claim: &HnfClaim, witness: &HnfWitness) -> Result<Statement, VerifyError> {
    let HnfClaim { input, output, transform } = claim;
    check_integral(input)?;
    // With an integer input and transform, this makes the output an integer matrix too.
    Change::new(Ring::Integers, false, [input, output, transform])?.check_product()?;
    let pivots = pivots(output)?;
    let core =
        (pivots.len() < input.rows() || witness.inverse.is_some()).then(|| core(transform.numerators()));
    let inverse = integer_hint("inverse", witness.inverse.as_ref(), core.as_ref().map_or(0, Vec::len))?;
    let is_invertible = match &core {
        Some(core) => is_unimodular(core, inverse),
        // From A = V·H and H = U·A follows (U·V - I)·H = 0, so U·V = I as the rows of H are independent.
        None => spans(output.numerators(), &pivots, input.numerators()),
    };
    if !is_invertible {
        return Err(Rejection::not_unimodular().into());
    }
    Ok(Statement(format!(
        "the output is the Hermite normal form of the rank-{} lattice of the {} x {} input",
        pivots.len(),
        input.rows(),
        input.columns()
    )))
}

/// Fails at the first entry that is a fraction.
pub(crate) fn check_integral(input: &Matrix) -> Result<(), Rejection> {
    let mut places = (0..input.rows()).flat_map(|i| (0..input.columns()).map(move |j| (i, j)));
    match places.find(|&(i, j)| !(&input.numerators()[i][j] % input.denominator()).is_zero()) {
        None => Ok(()),
        Some((i, j)) => Err(Rejection::new(
            Condition::Parameters,
            format!(
                "row {}, column {} of the input is {}; a Hermite form needs integers",
                i + 1,
                j + 1,
                input.entry(i, j).brief()
            ),
        )),
    }
}

/// The column in which each nonzero row starts, if the matrix is in normal form.
fn pivots(output: &Matrix) -> Result<Vec<usize>, Rejection> {
    let (rows, mut pivots) = (output.numerators(), Vec::new());
    for (i, row) in rows.iter().enumerate() {
        let Some(j) = row.iter().position(|entry| !entry.is_zero()) else { continue };
        let fail = |i: usize, detail: String| Err(Rejection::at(Condition::NormalForm, i + 1, detail));
        let shown = |i: usize| output.entry(i, j).brief();
        if pivots.len() < i {
            return fail(i, "it is not zero, but follows a zero row".into());
        }
        if pivots.last().is_some_and(|&before| j <= before) {
            return fail(i, format!("it starts in column {}, no later than the row before", j + 1));
        }
        if row[j] < IBig::ZERO {
            return fail(i, format!("its pivot in column {} is {}, which is negative", j + 1, shown(i)));
        }
        if let Some(k) = (0..i).find(|&k| rows[k][j] < IBig::ZERO || rows[k][j] >= row[j]) {
            return fail(k, format!("column {} holds {}, outside [0, {})", j + 1, shown(k), shown(i)));
        }
        pivots.push(j);
    }
    Ok(pivots)
}

/// Whether each vector is an integer combination of the rows of an echelon form.
fn spans(form: &[Vec<IBig>], pivots: &[usize], vectors: &[Vec<IBig>]) -> bool {
    vectors.par_iter().all(|vector| {
        let mut rest = vector.clone();
        for (row, &j) in form.iter().zip(pivots) {
            let (multiple, _) = (&rest[j]).div_rem(&row[j]);
            for (entry, source) in rest.iter_mut().zip(row).filter(|(_, source)| !source.is_zero()) {
                *entry -= &multiple * source;
            }
        }
        rest.iter().all(IBig::is_zero)
    })
}

/// A square matrix without each column that is ± a unit vector, and without the row of its entry. Where
/// such columns share a row, only the first goes. Expanding along them keeps the determinant up to sign.
pub(crate) fn core(matrix: &[Vec<IBig>]) -> Vec<Vec<IBig>> {
    let (mut is_kept, mut columns) = (vec![true; matrix.len()], Vec::new());
    for j in 0..matrix.len() {
        let mut used = (0..matrix.len()).filter(|&i| !matrix[i][j].is_zero());
        match (used.next(), used.next()) {
            (Some(i), None) if is_kept[i] && (&matrix[i][j]).abs().is_one() => is_kept[i] = false,
            _ => columns.push(j),
        }
    }
    let kept = matrix.iter().zip(is_kept).filter(|(_, is_kept)| *is_kept);
    kept.map(|(row, _)| columns.iter().map(|&j| row[j].clone()).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_core_lacks_unit_columns_and_their_rows() {
        let matrix = |rows: &[Vec<i8>]| {
            rows.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect()
        };
        let whole: Vec<Vec<IBig>> = matrix(&[vec![2, 0, 0], vec![0, -1, 5], vec![0, 0, 7]]);
        assert_eq!(core(&whole), matrix(&[vec![2, 0], vec![0, 7]]));
    }
}
