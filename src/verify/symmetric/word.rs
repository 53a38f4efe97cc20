//! The product of a word in the generators of G(Z).

use std::cmp::Reverse;

use dashu_int::{IBig, UBig};
use rayon::prelude::*;

use super::sparse::Sparse;
use super::table::Table;
use crate::certificate::{List, Matrix};
use crate::verify::VerifyError;

/// Letters that are spelled out at a time.
const BATCH: usize = 64;

/// The terms (column, row, value) of a reflection, or those of u(m) - 1 from the last column on, so that they act in place.
struct Letter<T> {
    is_reflection: bool,
    terms: Vec<(usize, usize, T)>,
}

fn spelled(table: &Table, reflections: &[Sparse], letter: &[IBig]) -> Option<Letter<IBig>> {
    let place = |value: &IBig| usize::try_from(value).ok()?.checked_sub(1);
    let [root, m] = letter else { return None };
    let mut terms: Vec<_> = if root.is_zero() {
        reflections.get(place(m)?)?.entries().map(|(i, j, value)| (j, i, value.into())).collect()
    } else {
        let powers = table.roots.get(place(root)?)?.powers.iter().zip(1..);
        powers
            .flat_map(|(power, k)| power.entries().map(move |(i, j, value)| (j, i, m.pow(k) * value)))
            .collect()
    };
    terms.sort_unstable_by_key(|term| Reverse(term.0));
    Some(Letter { is_reflection: root.is_zero(), terms })
}

/// The row times the letters. `add_product` gives a + b·c, or nothing if that does not fit.
fn moved<T: Clone + Default + PartialEq, F>(
    mut row: Vec<T>,
    letters: &[Letter<F>],
    add_product: impl Fn(&T, &T, &F) -> Option<T>,
) -> Option<Vec<T>> {
    let zero = T::default();
    for Letter { is_reflection, terms } in letters {
        let length = row.len();
        let old = is_reflection.then(|| std::mem::replace(&mut row, vec![T::default(); length]));
        for (j, i, factor) in terms {
            let source = &old.as_ref().unwrap_or(&row)[*i];
            if *source != zero {
                row[*j] = add_product(&row[*j], source, factor)?;
            }
        }
    }
    Some(row)
}

fn narrowed<T: for<'a> TryFrom<&'a IBig>>(value: &IBig) -> Option<T> {
    value.try_into().ok()
}

pub(super) fn product(table: &Table, List(word): &List) -> Result<Matrix, VerifyError> {
    let reflections: Vec<Sparse> = table.simple.iter().map(|simple| table.reflection(simple, 1)).collect();
    let mut rows = Matrix::identity(table.order).numerators().to_vec();
    for part in word.numerators().chunks(BATCH) {
        let letters: Option<Vec<_>> =
            part.iter().map(|letter| spelled(table, &reflections, letter)).collect();
        let malformed =
            || VerifyError::Witness("a letter must be a root and an integer, or 0 and a simple root".into());
        let letters = letters.filter(|_| word.is_integral()).ok_or_else(malformed)?;
        let narrow = |letter: &Letter<IBig>| {
            let terms = letter
                .terms
                .iter()
                .map(|(j, i, value)| Some((*j, *i, narrowed::<i64>(value)?)))
                .collect::<Option<_>>()?;
            Some(Letter { is_reflection: letter.is_reflection, terms })
        };
        let small: Option<Vec<_>> = letters.iter().map(narrow).collect();
        // The same in machine integers, while they hold it.
        let quickly = |row: &[IBig]| {
            let row: Vec<i64> = row.iter().map(narrowed).collect::<Option<_>>()?;
            let row = moved(row, small.as_ref()?, |a, b, &c| a.checked_add(b.checked_mul(c)?))?;
            Some(row.into_iter().map(IBig::from).collect())
        };
        let surely =
            |row: Vec<IBig>| moved(row, &letters, |a, b, c| Some(a + b * c)).expect("these never overflow");
        rows = rows.into_par_iter().map(|row| quickly(&row).unwrap_or_else(|| surely(row))).collect();
    }
    Ok(Matrix::from_parts(rows, UBig::ONE))
}
