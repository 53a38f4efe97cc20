//! Exact linear algebra by fraction-free elimination.

use dashu_base::Abs;
use dashu_int::IBig;
use rayon::prelude::*;

/// Clears column j of the rows with a pivot row. Each new entry is a minor, so the division by the pivot before is
/// exact (Bareiss 1968).
fn clear(rows: &mut [Vec<IBig>], pivot: &[IBig], j: usize, before: &IBig) {
    rows.par_iter_mut().with_min_len(16).for_each(|row| {
        let factor = row[j].clone();
        row.iter_mut()
            .zip(pivot)
            .for_each(|(entry, source)| *entry = (&*entry * &pivot[j] - &factor * source) / before);
    });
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

/// The determinant of a symmetric matrix and its number of negative eigenvalues, unless it is singular. Each change of sign
/// from one leading minor to the next is such an eigenvalue (Jacobi).
pub(crate) fn inertia(mut rows: Vec<Vec<IBig>>) -> Option<(IBig, usize)> {
    let (mut before, mut negative) = (IBig::ONE, 0);
    while let Some(last) = rows.len().checked_sub(1) {
        if rows[last][last].is_zero() {
            // Adding ± another vector to the last gives the diagonal entry a ± 2b, with b not zero. One of the two is not zero.
            let j = rows[last].iter().position(|entry| !entry.is_zero())?;
            let sign = if (&rows[j][j] + &rows[last][j] * 2u8).is_zero() { -1 } else { 1 };
            rows.iter_mut().for_each(|row| row[last] = &row[last] + &row[j] * sign);
            rows[last] = rows[last].iter().zip(&rows[j]).map(|(a, b)| a + b * sign).collect();
        }
        let pivot = rows.pop()?;
        clear(&mut rows, &pivot, last, &before);
        rows.iter_mut().for_each(|row| row.truncate(last));
        negative += usize::from(pivot[last].sign() != before.sign());
        before = pivot[last].clone();
    }
    Some((before, negative))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn matrix(rows: &[&[i32]]) -> Vec<Vec<IBig>> {
        rows.iter().map(|row| row.iter().map(|&entry| entry.into()).collect()).collect()
    }

    /// PARI gave the determinants and the signatures.
    #[test]
    fn inertia_gets_past_zeros_on_the_diagonal() {
        for (rows, determinant, negative) in [
            (&[&[-6, 3][..], &[3, 0]][..], -9, 1),
            (&[&[6, 3], &[3, 0]], -9, 1),
            (&[&[4, 1, -2], &[1, 7, 3], &[-2, 3, 0]], -76, 1),
            (&[&[0, 0, 1, 2], &[0, 0, 3, 5], &[1, 3, 0, 0], &[2, 5, 0, 0]], 1, 2),
        ] {
            assert_eq!(inertia(matrix(rows)), Some((determinant.into(), negative)));
        }
    }

    #[test]
    fn an_inverse_with_an_exchange_of_rows() {
        assert_eq!(inverse(matrix(&[&[0, 2], &[3, 1]])), Some((matrix(&[&[-1, 2], &[3, 0]]), 6.into())));
    }
}
