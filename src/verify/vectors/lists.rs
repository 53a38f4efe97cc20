//! Lists of vectors, and their classes by norm and rank.

use std::collections::BTreeMap;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Question, Setting, wrong};
use crate::certificate::{List, Matrix, Number, Ranks};
use crate::verify::{Condition, Rejection, VerifyError, elimination};

/// The vectors by their distance, and then from the lexicographically greatest down. Without a target, each
/// gets the sign that makes its first nonzero entry positive.
pub(crate) fn in_order(question: &Question, vectors: &Matrix) -> Matrix {
    let signed = |row: &Vec<IBig>| {
        let is_negative = question.target.is_none()
            && row.iter().find(|entry| !entry.is_zero()).is_some_and(|first| *first < IBig::ZERO);
        row.iter().map(|entry| if is_negative { -entry } else { entry.clone() }).collect()
    };
    let mut rows: Vec<(RBig, Vec<IBig>)> =
        question.norms(vectors).into_iter().zip(vectors.numerators().iter().map(signed)).collect();
    rows.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| b.1.cmp(&a.1)));
    Matrix::from_parts(rows.into_iter().map(|(_, row)| row).collect(), vectors.denominator().clone())
}

/// Compares a list with the vectors that have these coefficients. They are spelled out only if the shapes agree.
pub(super) fn check_equal(setting: &Setting, claimed: &Matrix, kept: &[Vec<i64>]) -> Result<(), VerifyError> {
    let (question, rows) = (&setting.question, kept.len());
    let columns = if rows == 0 { 0 } else { question.input.columns() };
    if (claimed.rows(), claimed.columns()) != (rows, columns) {
        return wrong(format!(
            "the list is {} x {}, not {rows} x {columns}",
            claimed.rows(),
            claimed.columns()
        ));
    }
    if in_order(question, claimed) != in_order(question, &setting.vectors(kept)) {
        return wrong("the list holds other vectors than those that were found".into());
    }
    Ok(())
}

/// A row for each squared norm and rank, with the number of vectors that have both.
pub(crate) fn classes(question: &Question, vectors: &Matrix, columns: &IBig) -> Result<Matrix, VerifyError> {
    let length = question.input.columns();
    let Some(columns) =
        usize::try_from(columns).ok().filter(|&columns| columns > 0 && length.is_multiple_of(columns))
    else {
        let detail =
            format!("the number of columns for the ranks must divide the length {length} of a vector");
        return Err(Rejection::new(Condition::Parameters, detail).into());
    };
    let mut counts = BTreeMap::new();
    for (norm, vector) in question.norms(vectors).into_iter().zip(vectors.numerators()) {
        let rank = elimination::rank(vector.chunks(columns).map(<[IBig]>::to_vec).collect());
        *counts.entry((norm, rank as i64)).or_insert(0) += if question.target.is_some() { 1 } else { 2 };
    }
    let rows =
        counts.into_iter().map(|((norm, rank), count): (_, i64)| [Number(norm), rank.into(), count.into()]);
    Matrix::from_rows(rows).map_err(|error| VerifyError::Undecided(error.to_string()))
}

/// The list must have been checked.
pub(super) fn check_ranks(
    question: &Question,
    list: Option<&List>,
    ranks: &Ranks,
) -> Result<String, VerifyError> {
    let List(list) = list.ok_or(VerifyError::Malformed("ranks go only with a list of vectors".into()))?;
    if classes(question, list, &ranks.columns.0)? != ranks.classes.0 {
        return wrong("the vectors fall into other classes by norm and rank".into());
    }
    Ok(format!("; cut into rows of length {}, they have the claimed ranks", ranks.columns.0))
}
