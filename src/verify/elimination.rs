//! Exact linear algebra by fraction-free elimination.

use dashu_base::Abs;
use dashu_int::IBig;

/// Clears column j of the rows with a pivot row. Each new entry is a minor, so the division by the pivot before is
/// exact (Bareiss 1968).
fn clear<'a>(rows: impl IntoIterator<Item = &'a mut Vec<IBig>>, pivot: &[IBig], j: usize, before: &IBig) {
    for row in rows {
        let factor = row[j].clone();
        row.iter_mut()
            .zip(pivot)
            .for_each(|(entry, source)| *entry = (&*entry * &pivot[j] - &factor * source) / before);
    }
}

pub(super) fn rank(mut rows: Vec<Vec<IBig>>) -> usize {
    let (mut rank, mut before) = (0, IBig::ONE);
    for j in 0..rows.first().map_or(0, Vec::len) {
        let Some(at) = rows.iter().position(|row| !row[j].is_zero()) else { continue };
        let pivot = rows.swap_remove(at);
        clear(&mut rows, &pivot, j, &before);
        (rank, before) = (rank + 1, pivot[j].clone());
    }
    rank
}

/// The inverse of a square matrix times the size of its determinant, and that size.
pub(super) fn inverse(mut rows: Vec<Vec<IBig>>) -> Option<(Vec<Vec<IBig>>, IBig)> {
    let (n, mut before) = (rows.len(), IBig::ONE);
    rows.iter_mut().enumerate().for_each(|(i, row)| row.extend((0..n).map(|j| IBig::from(i == j))));
    for j in 0..n {
        let at = (j..n).find(|&i| !rows[i][j].is_zero())?;
        let pivot = rows.remove(at);
        clear(&mut rows, &pivot, j, &before);
        before = pivot[j].clone();
        rows.insert(j, pivot);
    }
    let signed = |row: Vec<IBig>| row[n..].iter().map(|entry| entry.clone() * before.sign()).collect();
    Some((rows.into_iter().map(signed).collect(), before.abs()))
}
