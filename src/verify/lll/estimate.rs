//! Encloses the Gram–Schmidt coefficients of a basis, given a matrix that nearly orthogonalizes it.
//! The proof, in the notation used here, is in docs/proofs.md.

use dashu_base::BitTest;
use dashu_int::IBig;
use rayon::prelude::*;

use crate::enclosure::Interval;
use crate::verify::product;

/// Enclosures for a basis whose Gram matrix has been proved positive definite.
pub(super) struct Estimates {
    /// μ_ij for j < i.
    pub mu: Vec<Vec<Interval>>,
    /// Entry j is r_(j+1) / r_j.
    pub rise: Vec<Interval>,
    /// Each r_j is at most the first of these over the second.
    pub r_at_most: Vec<(IBig, IBig)>,
}

/// `gram` is the symmetric Gram matrix G of vectors b_i, and `x` is lower triangular with a positive
/// diagonal. Returns nothing if the vectors c_j = Σ x_jk b_k are too far from orthogonal.
pub(super) fn estimate(gram: &[Vec<IBig>], x: &[Vec<IBig>]) -> Option<Estimates> {
    let n = gram.len();
    let x_rows = product::rows(x);
    // p[j][i] = <c_j, b_i>, and h[j][k] = <c_j, c_k> for k <= j. Both are exact.
    let p = product::products(&x_rows, &product::rows(gram));
    let before: Vec<_> = p.iter().enumerate().map(|(j, row)| row[..j].to_vec()).collect();
    let mut h: Vec<Vec<IBig>> = {
        // Row k < j of x ends at column k, so it meets only the small entries p[j][..j].
        let before = product::rows(&before);
        before
            .par_iter()
            .enumerate()
            .map(|(j, row)| x_rows[..j].iter().map(|x| row.dot(x)).collect())
            .collect()
    };
    for (j, row) in h.iter_mut().enumerate() {
        row.push(x[j].iter().zip(&p[j]).map(|(a, b)| a * b).sum());
    }
    let shortfall = shortfalls(&h)?;

    // With R_j = h_jj / x_jj², the squared Gram–Schmidt norm is r_j = R_j · kept[j].
    let kept: Vec<Interval> = shortfall.iter().map(|t| t.one_less_at_most()).collect();
    let weighted = |j: usize, k: usize| &h[j][j] * &x[k][k] * &x[k][k];
    let fall: Vec<_> = (1..n).map(|j| Interval::ratio(&weighted(j - 1, j), &weighted(j, j - 1))).collect();
    let mu_row = |i: usize| {
        // Bounds |π_j(b_i)|² / R_j from above, where π_j projects on the span of b_0 to b_(j-1).
        let mut projection = Interval::ZERO;
        let coefficient = |j: usize| {
            // <b_i, c*_j> = p_ji - <π_j(b_i), π_j(c_j)>, and Cauchy–Schwarz bounds the last term.
            let error = (projection * shortfall[j]).within_root();
            let mu = (Interval::ratio(&(&p[j][i] * &x[j][j]), &h[j][j]) + error) / kept[j];
            // |π_(j+1)(b_i)|² = |π_j(b_i)|² + μ_ij² r_j, and r_j <= R_j.
            projection = (projection + mu.square()) * fall[j];
            mu
        };
        (0..i).map(coefficient).collect()
    };
    let mu: Vec<Vec<Interval>> = (0..n).into_par_iter().map(mu_row).collect();
    let rise = |j: usize| Interval::ratio(&weighted(j, j - 1), &weighted(j - 1, j)) * kept[j] / kept[j - 1];
    let r_at_most = (0..n).map(|j| (h[j][j].clone(), &x[j][j] * &x[j][j])).collect();
    Some(Estimates { rise: (1..n).map(rise).collect(), mu, r_at_most })
}

/// Upper bounds on |π_j(c_j)|² / |c_j|², if the matrix h can be proved positive definite.
fn shortfalls(h: &[Vec<IBig>]) -> Option<Vec<Interval>> {
    if h.iter().enumerate().any(|(j, row)| row[j] <= IBig::ZERO) {
        return None;
    }
    // Dividing c_j by 2^half[j] keeps the doubles in range and changes no cosine.
    let half: Vec<usize> = h.iter().enumerate().map(|(j, row)| row[j].bit_len() / 2).collect();
    let scaled = |j: usize, k: usize| Interval::scaled(&h[j][k], half[j] + half[k]);
    let norms: Vec<Interval> = (0..h.len()).map(|j| scaled(j, j)).collect();
    // ε_j² is the sum over k < j of the squared cosines between c_j and c_k.
    let epsilon_squared =
        |j: usize| (0..j).fold(Interval::ZERO, |sum, k| sum + scaled(j, k).square() / norms[k]) / norms[j];
    let epsilons: Vec<Interval> = (0..h.len()).into_par_iter().map(epsilon_squared).collect();
    // The matrix of cosines is within ρ = sqrt(2 Σ ε_j²) of the identity in the Frobenius norm, so
    // its eigenvalues, and those of its leading blocks, are at least 1 - ρ.
    let rho = epsilons.iter().fold(Interval::ZERO, |sum, &epsilon| sum + epsilon + epsilon).within_root();
    let least = rho.one_less_at_most();
    (least.lower() > 0.0).then(|| epsilons.iter().map(|&epsilon| epsilon / least).collect())
}
