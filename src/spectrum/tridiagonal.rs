//! Eigenvectors of a symmetric tridiagonal matrix whose entries fall geometrically.

use malachite_base::num::arithmetic::traits::Square;
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::rounding_modes::RoundingMode::Nearest;
use malachite_nz::integer::Integer;

use super::fixed::Vector;
use crate::linalg::{dot, times_power_of_two};

pub(super) struct Tridiagonal {
    pub diagonal: Vector,
    /// Entry i joins rows i - 1 and i. Entry 0 has no meaning.
    pub beside: Vector,
    pub bits: u64,
}

impl Tridiagonal {
    fn double(&self, value: &Integer) -> f64 {
        let shift = value.significant_bits().saturating_sub(60);
        times_power_of_two(f64::rounding_from(&(value >> shift), Nearest).0, shift as i64 - self.bits as i64)
    }

    /// The `count` eigenvalues of largest modulus, in doubles, by bisection on Sturm's count.
    pub fn eigenvalues(&self, count: usize) -> Vec<f64> {
        let rows: Vec<(f64, f64)> =
            self.diagonal.iter().zip(&self.beside).map(|(a, b)| (self.double(a), self.double(b))).collect();
        // How many eigenvalues of the matrix times `sign` are over x. No entry is squared, lest it underflow.
        let over = |sign: f64, x: f64| {
            let mut pivot = f64::INFINITY;
            let is_positive = |&&(a, b): &&(f64, f64)| {
                pivot = sign * a - x - b / pivot * b;
                pivot >= 0.0
            };
            rows.iter().filter(is_positive).count()
        };
        let value = |sign: f64, rank: usize| {
            let (mut low, mut high) = (1e-300f64, 1e300f64);
            for _ in 0..64 {
                let middle = low.sqrt() * high.sqrt();
                *(if over(sign, middle) > rank { &mut low } else { &mut high }) = middle;
            }
            sign * low
        };
        let of_sign = |sign: f64| (0..over(sign, 1e-300).min(count)).map(move |rank| value(sign, rank));
        let mut values: Vec<f64> = of_sign(1.0).chain(of_sign(-1.0)).collect();
        values.sort_by(|a, b| b.abs().total_cmp(&a.abs()));
        values.truncate(count);
        values
    }

    /// The eigenvector for the eigenvalue near `estimate`, by Rayleigh's iteration on twisted factorizations.
    pub fn eigenvector(&self, estimate: f64) -> Vector {
        let (n, bits) = (self.diagonal.len(), self.bits);
        let exponent = estimate.abs().log2() as i64 - 60;
        let mut value = Integer::rounding_from(times_power_of_two(estimate, -exponent), Nearest).0
            << (bits as i64 + exponent);
        let mut vector = Vec::new();
        // Each pass at least doubles the bits that are right.
        for _ in 0..(bits / 16).ilog2() + 2 {
            let nonzero = |pivot: Integer| if pivot == 0 { Integer::ONE } else { pivot };
            let shifted: Vector = self.diagonal.iter().map(|entry| entry - &value).collect();
            // The pivots of the elimination from the top, and of that from the bottom.
            let (mut down, mut up) = (shifted.clone(), shifted.clone());
            (down[0], up[n - 1]) = (nonzero(shifted[0].clone()), nonzero(shifted[n - 1].clone()));
            for i in 1..n {
                down[i] = nonzero(&shifted[i] - (&self.beside[i]).square() / &down[i - 1]);
                up[n - 1 - i] = nonzero(&shifted[n - 1 - i] - (&self.beside[n - i]).square() / &up[n - i]);
            }
            // The two meet where the residual is least, which is where the eigenvector is largest.
            let residuals = (0..n).map(|i| (&down[i] + &up[i] - &shifted[i], i));
            let (residual, twist) = residuals
                .min_by(|a, b| a.0.unsigned_abs_ref().cmp(b.0.unsigned_abs_ref()))
                .expect("there is a row");
            vector = vec![Integer::ZERO; n];
            vector[twist] = Integer::ONE << bits;
            for i in (0..twist).rev() {
                vector[i] = -(&vector[i + 1] * &self.beside[i + 1]) / &down[i];
            }
            for i in twist + 1..n {
                vector[i] = -(&vector[i - 1] * &self.beside[i]) / &up[i];
            }
            let correction = (residual << (2 * bits)) / dot(&vector, &vector);
            if correction.significant_bits() < 8 {
                break;
            }
            value += correction;
        }
        vector
    }
}
