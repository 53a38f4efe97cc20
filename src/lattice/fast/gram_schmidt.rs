//! Gram–Schmidt data in doubles, for exact vectors of any size.

use crate::linalg::{Approximation, DIGIT_BITS, Dense, Digits, times_power_of_two};

/// Doubles serve while errors are magnified by no more than this many bits.
const MAX_LOSS: f64 = 44.0;
/// [`refined`] aims at coefficients with errors below 2^-ACCURACY_BITS.
const ACCURACY_BITS: f64 = 22.0;

pub(crate) struct GramSchmidt {
    /// Unit lower triangular. The coefficient μ_ij is `mu[(i, j)] * 2^(scales[i] - scales[j])`.
    pub mu: Dense,
    pub scales: Vec<i64>,
    /// The norm of b*_i is `norms[i].0 * 2^norms[i].1`.
    pub norms: Vec<(f64, i64)>,
    /// The bits by which a relative error in one of the vectors can grow in these data.
    pub loss: f64,
    /// Vector i is stored divided by 2^frame[i].
    pub frame: Vec<i64>,
}

/// The coefficients of the vectors b_i / 2^new[i], from those of the vectors b_i / 2^old[i].
pub(super) fn rescaled(mu: &Dense, old: &[i64], new: &[i64]) -> Dense {
    let shifts: Vec<i64> = old.iter().zip(new).map(|(old, new)| old - new).collect();
    Dense::lower(shifts.len(), |i, j| times_power_of_two(mu[(i, j)], shifts[i] - shifts[j]))
}

impl GramSchmidt {
    /// By Householder reflections on the leading bits of each row, unless that loses too much.
    pub fn householder(vectors: &Approximation) -> Option<Self> {
        let scales = vectors.row_exponents();
        let n = scales.len();
        let factor = vectors.scaled_rows(&scales).into_lower_factor()?;
        // The reflections are exact for rows that are off by a rounding error each. The inverse of
        // the factor says how much that is magnified.
        let loss = factor.lower_inverse().max_abs(0..n).log2();
        let norms = scales.iter().enumerate().map(|(i, &scale)| (factor[(i, i)].abs(), scale)).collect();
        let inverses: Vec<f64> = (0..n).map(|j| factor[(j, j)].recip()).collect();
        let mu = Dense::lower(n, |i, j| if i == j { 1.0 } else { factor[(i, j)] * inverses[j] });
        (loss < MAX_LOSS).then_some(Self { mu, scales, norms, loss, frame: vec![0; n] })
    }

    /// The data of the vectors 2^frame[i] · b_i.
    pub fn in_frame(mut self, frame: &[i64]) -> Self {
        for (i, bits) in frame.iter().enumerate() {
            self.scales[i] += bits;
            self.norms[i].1 += bits;
            self.frame[i] += bits;
        }
        self
    }

    /// The base-2 logarithms of the norms of the b*_i.
    pub fn profile(&self) -> Vec<f64> {
        self.norms.iter().map(|&(mantissa, exponent)| mantissa.log2() + exponent as f64).collect()
    }

    /// Whether the Lovász condition fails at some row once that row is size-reduced.
    pub fn wants_swap(&self, delta: f64) -> bool {
        (1..self.norms.len()).any(|k| {
            let mu = times_power_of_two(self.mu[(k, k - 1)], self.scales[k] - self.scales[k - 1]);
            let scale = self.norms[k - 1].1;
            super::blocked::wants_swap(mu, self.r_at(k - 1, scale), self.r_at(k, scale), delta)
        })
    }

    /// Whether one pass in doubles can be expected to reduce these vectors.
    pub fn is_within_reach(&self) -> bool {
        self.loss.max(super::step::fall(self.profile())) <= MAX_LOSS - 8.0
    }

    /// The coefficients of the vectors b_i / 2^scales[i].
    pub fn mu_at(&self, scales: &[i64]) -> Dense {
        rescaled(&self.mu, &self.scales, scales)
    }

    /// The squared norm of b*_i / 2^scale.
    pub fn r_at(&self, i: usize, scale: i64) -> f64 {
        times_power_of_two(self.norms[i].0, self.norms[i].1 - scale).powi(2)
    }
}

pub(super) struct Refined {
    pub data: GramSchmidt,
    /// Unit lower triangular. Its rows combine the vectors into nearly orthogonal ones.
    x: Digits,
    /// The bits after the point that matter in `x`.
    bits: i64,
}

impl Refined {
    /// X, scaled and rounded to integers.
    pub fn orthogonalizer(&self) -> Digits {
        self.x.scaled(self.bits).window(0..i64::MAX)
    }
}

/// Gram–Schmidt data from an exact Gram matrix G, accurate also where doubles alone are not.
///
/// Each round forms X·G·Xᵀ exactly, factors it in doubles, and corrects X by that factor. A round
/// gains 20 bits or more. Returns nothing if G is singular or very badly conditioned.
/// With `by_length`, the coefficients are scaled by the lengths of the vectors and cannot overflow.
pub(super) fn refined(gram: &Digits, by_length: bool) -> Option<Refined> {
    let n = gram.rows();
    let half_exponents =
        |matrix: &Approximation| (0..n).map(|j| matrix.exponent(j, j).div_euclid(2)).collect::<Vec<_>>();
    let mut x = Digits::identity(n);
    // `mixed` holds the inner products <b_i, c_j> with c = X·b, and `inner` those among the c_j.
    let mut mixed = Approximation::of(gram);
    let mut inner = None;
    let lengths = half_exponents(&mixed);
    let scales = if by_length { lengths.clone() } else { vec![0; n] };
    for _ in 0..8 + n / 32 {
        let products: &Approximation = inner.as_ref().unwrap_or(&mixed);
        if !(0..n).all(|j| products.is_positive(j, j)) {
            return None;
        }
        let halves = half_exponents(products);
        let cosines = Dense::lower(n, |j, k| products.scaled(j, k, halves[j] + halves[k]));
        // Where rounding breaks the plain factorization, a shifted one still improves X.
        let plain = cosines.cholesky(0.0).map(|factor| factor.lower_inverse());
        let plain = plain.filter(|inverse| inverse.max_abs(0..n) < 22f64.exp2());
        let exact = plain.is_some();
        let inverse =
            plain.or_else(|| Some(cosines.cholesky(n as f64 * (-48f64).exp2())?.lower_inverse()))?;
        let correction = Dense::lower(n, |j, k| inverse[(j, k)] / inverse[(j, j)]);
        let norms: Vec<_> = (0..n).map(|j| (inverse[(j, j)].recip(), halves[j])).collect();

        // An angle ε between c_j and b*_j moves μ_ij by about ε times the longest earlier vector
        // over |b*_j|. `loss` is the logarithm of that ratio. Rounding X adds it once more.
        let mut longest = i64::MIN;
        let loss = (0..n).fold(0.0, |loss: f64, j| {
            longest = longest.max(lengths[j]);
            loss.max((longest - norms[j].1) as f64 - norms[j].0.log2())
        });
        let bits = 2 * loss as i64 + 32 + n.max(1).ilog2() as i64;
        if bits > 800 || !correction.is_finite() {
            return None;
        }
        let floor = -(bits / DIGIT_BITS + 1);
        let step = Digits::conjugate_of(&correction, &halves, bits + 64).window(floor..i64::MAX);
        x = if inner.is_some() { step.times(&x).window(floor..i64::MAX) } else { step };

        let angle = f64::EPSILON * inverse.max_abs(0..n).powi(2) * n as f64 * cosines.off_diagonal().min(1.0);
        if exact && angle.log2() + loss < -ACCURACY_BITS {
            // μ_ij = Σ_k correction_jk <b_i, c_k> / |b*_j|², with each factor scaled into range.
            let left = Dense::lower(n, |i, k| mixed.scaled(i, k, 2 * halves[k] + scales[i] - scales[k]));
            let right = Dense::lower(n, |j, k| {
                let shift = halves[k] - halves[j] + scales[j] - scales[k];
                times_power_of_two(inverse[(j, k)] * inverse[(j, j)], shift)
            });
            let mu = Dense::product(left.view(), right.view().transpose());
            let mu = Dense::lower(n, |i, j| if i == j { 1.0 } else { mu[(i, j)] });
            return Some(Refined {
                data: GramSchmidt { mu, scales, norms, loss, frame: vec![0; n] },
                x,
                bits,
            });
        }
        let exact_mixed = gram.times(&x.transpose());
        inner = Some(Approximation::of(&x.times(&exact_mixed)));
        mixed = Approximation::of(&exact_mixed);
    }
    None
}
