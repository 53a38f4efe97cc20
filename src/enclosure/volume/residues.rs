//! The Frobenius norm, by the series of the residues of z^-u Φ(u).

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::{Volume, despite_cancellation, half};
use crate::enclosure::jet::Jet;
use crate::enclosure::{Ball, gamma_of_half, hurwitz};

impl Volume {
    /// Φ(start/2 + e), with Φ(u) = N^(Nu) m! Γ(u) Π_(j>=1) Γ(u + b_j) / Γ(b_j), over Γ(Nu + m + 1).
    fn expansion(self, start: usize, precision: usize) -> Jet {
        let (n, ball) = (self.n, |value: usize| Ball::new(value, precision));
        let gamma = |twice: usize| gamma_of_half(twice as i64, precision);
        // log Γ(x + e) - log Γ(x) = ψ(x) e + Σ_(k>=2) ζ(k, x) (-e)^k / k. Here ψ lacks its term -γ, which
        // cancels: N factors above have e, and the one below has Ne.
        let log_gamma = |twice: usize, scale: usize| {
            let start = if twice % 2 == 1 { -ball(4).log() } else { ball(0) };
            let psi = (1..twice).rev().skip(1).step_by(2).fold(start, |sum, below| sum + ball(2) / below);
            let zetas = hurwitz(&2.into(), &half(twice), n - 2, precision);
            let higher = zetas.iter().zip(2usize..).map(|(zeta, k)| zeta * (-ball(scale)).pow(k as u64) / k);
            Jet([ball(0), psi * scale].into_iter().chain(higher).collect())
        };
        let below = n * start + 2 * self.m() + 2;
        let mut log = Jet::line(ball(0), 1, n)
            .affine(&(ball(n).log() * n), &ball(0))
            .plus(&-ball(1), &log_gamma(below, n));
        let mut value = ball(n).pow((n * start) as u64).sqrt() * gamma(2 * self.m() + 2) / gamma(below);
        for twice_b in (0..n).map(|j| self.twice_b(j)) {
            log = log.plus(&ball(1), &log_gamma(start + twice_b, 1));
            value = value * gamma(start + twice_b) / if twice_b > 0 { gamma(twice_b) } else { ball(1) };
        }
        log.exp().affine(&value, &ball(0))
    }

    /// The residues at u = start/2 - 1, start/2 - 2, and so on.
    fn chain(self, start: usize, (z, log): &(Ball, Ball)) -> Ball {
        let precision = log.precision();
        // Φ(u + e) is this series over e^order.
        let (mut series, mut order) = (self.expansion(start, precision).0, 0isize);
        let mut weights = vec![Ball::new(1, precision)];
        (1..self.n).for_each(|i| weights.push(&weights[i - 1] * log / i));
        let (mut u, mut power) = (half(start), Ball::new(1, precision) / z.sqrt().pow(start as u64));
        let (mut sum, mut highest) = (Ball::new(0, precision), i64::MIN / 2);
        let bound = Ball::sum(&weights) / (-z.clone() + 1).if_positive();
        loop {
            // Φ(u - 1) = Φ(u) Π (a_j + u - 1) / (b_j + u - 1). A factor that is e alone changes the order.
            (u, power) = (u - IBig::ONE, power * z);
            for j in 0..self.n {
                let (above, below) = (self.a(j) + &u, half(self.twice_b(j)) + &u);
                order += isize::from(below.is_zero()) - isize::from(above.is_zero());
                for k in (0..self.n).rev().filter(|_| !above.is_zero()) {
                    series[k] = if k == 0 {
                        series[k].scaled_by(&above)
                    } else {
                        series[k].scaled_by(&above) + &series[k - 1]
                    };
                }
                for k in (0..self.n).filter(|_| !below.is_zero()) {
                    let rest = if k == 0 { series[k].clone() } else { &series[k] - &series[k - 1] };
                    series[k] = rest * below.denominator().as_ibig() / below.numerator();
                }
            }
            let principal = &series[..order.max(0) as usize];
            let sizes: Vec<Ball> = principal.iter().map(Ball::abs).collect();
            // From -u = b_(N-1) + 1 on, no step raises the sum of the sizes of the principal part.
            let rest = Ball::sum(&sizes) * &bound * &power;
            let is_past = -&u >= half(self.twice_b(self.n - 1) + 2);
            if is_past
                && (principal.is_empty() || rest.is_unknown() || rest.top() < highest - precision as i64)
            {
                return sum.widened(&rest);
            }
            let term = Ball::dot(principal.iter().rev().zip(&weights)) * &power;
            if !principal.is_empty() {
                highest = highest.max(rest.top());
            }
            sum = sum + term;
        }
    }

    /// g. For β = 1 there are poles at half-integers too.
    pub(super) fn by_residues(self, radius: &RBig, precision: usize) -> Ball {
        despite_cancellation(precision, |precision| {
            let variables = self.variables(radius, precision);
            let whole = self.chain(2, &variables);
            if self.degree == 1 { whole + self.chain(1, &variables) } else { whole }
        })
    }
}
