//! Exact linear algebra by fraction-free elimination.

use dashu_int::IBig;

/// The rank of an integer matrix. Each new entry is a minor, so each division is exact (Bareiss 1968).
pub(super) fn rank(mut rows: Vec<Vec<IBig>>) -> usize {
    let (mut rank, mut before) = (0, IBig::ONE);
    for j in 0..rows.first().map_or(0, Vec::len) {
        let Some(at) = rows.iter().position(|row| !row[j].is_zero()) else { continue };
        let pivot = rows.swap_remove(at);
        for row in &mut rows {
            let factor = row[j].clone();
            row.iter_mut()
                .zip(&pivot)
                .skip(j)
                .for_each(|(entry, source)| *entry = (&*entry * &pivot[j] - &factor * source) / &before);
        }
        (rank, before) = (rank + 1, pivot[j].clone());
    }
    rank
}
