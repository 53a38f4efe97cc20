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

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::verify::minors::Minors;

    fn holds(interval: Interval, numerator: IBig, denominator: IBig) -> bool {
        let (value, end) =
            (RBig::from_parts_signed(numerator, denominator), |end: f64| RBig::try_from(end).ok());
        end(interval.lower()).is_none_or(|lower| lower <= value)
            && end(interval.upper()).is_none_or(|upper| value <= upper)
    }

    /// The vectors are nearly orthogonal, so a diagonal hint is a poor one that still serves.
    #[test]
    fn enclosures_from_a_poor_hint_hold_the_exact_values() {
        let (mut rng, mut served, mut width) = (ChaCha8Rng::seed_from_u64(1), 0, 0f64);
        for _ in 0..300 {
            let (n, noise) = (rng.random_range(2..6), [1, 30, 200, 400][rng.random_range(0..4)]);
            let mut row = |i: usize| -> Vec<IBig> {
                let length = IBig::from(rng.random_range(1..4)) << 600;
                (0..n)
                    .map(|j| &length * if i == j { 1000 } else { rng.random_range(-noise..=noise) })
                    .collect()
            };
            let gram = product::gram(&(0..n).map(&mut row).collect::<Vec<_>>());
            let x: Vec<Vec<IBig>> =
                (0..n).map(|i| (0..n).map(|j| IBig::from(i == j) * (3 + 2 * i)).collect()).collect();
            let Some(Estimates { mu, rise, r_at_most }) = estimate(&gram, &x) else { continue };
            let mut minors = Minors::new(&gram);
            let d: Vec<IBig> = (0..=n).map(|j| minors.leading(j).unwrap()).collect();
            for i in 0..n {
                assert!(&d[i + 1] * &r_at_most[i].1 <= &d[i] * &r_at_most[i].0);
                assert!(&d[i + 1] * &r_at_most[i].1 * 9u8 > &d[i] * &r_at_most[i].0);
                assert!(i == 0 || holds(rise[i - 1], &d[i + 1] * &d[i - 1], &d[i] * &d[i]), "{gram:?}");
                assert!(
                    (0..i).all(|j| holds(mu[i][j], minors.lambda(i, j).unwrap(), d[j + 1].clone())),
                    "{gram:?}"
                );
            }
            served += 1;
            if noise == 1 {
                width = mu
                    .iter()
                    .flatten()
                    .chain(&rise)
                    .fold(width, |most, value| most.max(value.upper() - value.lower()));
            }
        }
        assert!(served > 200 && width < 1e-3, "{served} {width}");
    }

    /// With the cosine c between two vectors, ρ = √2·c and the shortfall of the second is c² / (1 - ρ).
    #[test]
    fn the_shortfall_is_that_of_the_proof() {
        let of = |inner: i32| shortfalls(&[vec![400.into()], vec![inner.into(), 10_000.into()]]);
        assert!((of(1000).unwrap()[1].upper() - 0.25 / (1.0 - 0.5f64.sqrt())).abs() < 1e-12);
        assert!(of(1414).is_some() && of(1415).is_none() && shortfalls(&[vec![IBig::ZERO]]).is_none());
    }
}
