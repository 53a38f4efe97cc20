//! The Gram–Schmidt profile of any generators, for figures and experiments.

use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;

use crate::certificate::Matrix;
use crate::linalg::{Coordinates, Digits, Echelon, IntegerRows, from_dashu, from_matrix, log2, word_primes};

/// log2 |b*_i| for each row that is independent of those before it, given the rank. A Gram matrix
/// must be positive semidefinite.
pub(crate) fn profile(matrix: &Matrix, is_gram: bool, rank: usize) -> Vec<f64> {
    let rows = from_matrix(matrix);
    let mut choices = word_primes().map(|p| Echelon::of(&rows, p).independent);
    let kept = choices.find(|kept| kept.len() == rank).expect("few primes lower the rank");
    let gram: IntegerRows = if is_gram {
        kept.iter().map(|&i| kept.iter().map(|&j| rows[i][j].clone()).collect()).collect()
    } else {
        Digits::from_integers(&rows, matrix.columns()).select_rows(&kept).gram().to_integers()
    };
    let unit = log2(&from_dashu(matrix.denominator().as_ibig())) / if is_gram { 2.0 } else { 1.0 };
    // The bits after the point are doubled until that changes nothing.
    let (mut scale, mut before) = (32, Vec::new());
    loop {
        let pivots = Coordinates::new(&gram, scale, &Integer::ZERO).pivots();
        let heights: Vec<f64> = pivots.iter().map(|pivot| log2(pivot) - scale as f64 - unit).collect();
        if before.len() == kept.len()
            && heights.len() == kept.len()
            && heights.iter().zip(&before).all(|(a, b): (_, &f64)| (a - b).abs() < 1e-6)
        {
            return heights;
        }
        (scale, before) = (2 * scale, heights);
    }
}
