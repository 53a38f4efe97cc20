//! The self-adjoint operator K = Σ w_n <·, l_n> l_n, which has the spectrum of G_s. Here q = 5/8.

use dashu_int::IBig;
use dashu_ratio::RBig;
use rayon::prelude::*;

use crate::certificate::Limit;
use crate::enclosure::{Ball, ComplexBall, fraction, hurwitz};

/// Bounds are computed with this many bits.
pub(super) const ROUGH: usize = 64;

/// The bits by which the weights fall in n steps, each by q². It decides only how wide results are.
fn fall(n: usize) -> usize {
    n * 1356 / 1000
}

/// The order at which the truncation of K is about 2^-bits of its norm.
pub(crate) fn order_for(s: &RBig, bits: usize) -> usize {
    // Near s = 1 every bound has a factor 1 / (s - 1), and for a large s the weights rise before they fall.
    let pole = Ball::rational(&(s / (s - RBig::ONE)), ROUGH).top() as usize;
    let size: usize = s.ceil().try_into().expect("s is within its limit");
    (bits + 3 * pole + 12) * 1000 / 1356 + size / 4
}

/// w_n = (1 + q²)^s (-q²)^n (s)_n / n! for n up to `order`.
fn weights(s: &RBig, order: usize, precision: usize) -> Vec<Ball> {
    let mut weights = vec![Ball::rational(&fraction(89, 64), precision).power(s)];
    for n in 0..order {
        weights.push(weights[n].scaled_by(&(fraction(-25, 64) * (s + IBig::from(n)) / IBig::from(n + 1))));
    }
    weights
}

/// The first coefficients of the average of the kernels k_z over a segment, for s = 4. With
/// v = (1 - z/q) / (1 + qz) at each end they are (1 + q²)^4 (-q²)^n times the coefficient of t^n in the
/// product over both ends of ((1 + qz)(1 - vt))^-2. The ends are real or conjugate, so that is real.
pub(crate) fn segment(ends: [&ComplexBall; 2], order: usize) -> Vec<Ball> {
    let precision = ends[0].re.precision();
    let ball = |numerator, denominator| Ball::rational(&fraction(numerator, denominator), precision);
    let mut series = vec![ComplexBall::real(ball(0, 1)); order];
    series[0] = ComplexBall::real(ball(89, 64).pow(4));
    for z in [ends[0], ends[0], ends[1], ends[1]] {
        let inverse = z.affine(&ball(5, 8), 1).inverse();
        let ratio = z.affine(&ball(-8, 5), 1).times(&inverse).affine(&ball(-25, 64), 0);
        let mut before = ComplexBall::real(ball(0, 1));
        for term in &mut series {
            *term = term.times(&inverse).plus(&before.times(&ratio));
            before = term.clone();
        }
    }
    series.into_iter().map(|term| term.re).collect()
}

/// A member of the Hilbert space that is within `error` of Σ coefficients[n]·l_n.
#[derive(Clone)]
pub(super) struct Element {
    pub coefficients: Vec<Ball>,
    pub error: Ball,
}

/// An element, made ready for inner products.
pub(super) struct Functional {
    /// The inner products of the l_n with a vector that is within `error` of the element.
    pub products: Vec<Ball>,
    /// A bound on the norm of that vector.
    pub norm: Ball,
    pub error: Ball,
}

/// The l_n for n under the order N, with what is known of their inner products R_ij.
pub(super) struct Space {
    pub s: RBig,
    /// w_n, for n up to N.
    pub weights: Vec<Ball>,
    /// Bounds on the norms of the l_n, for n up to N.
    norms: Vec<Ball>,
    /// R_ij is `columns[j][i - j]`, for j <= i and i + j < N. The others hardly matter, and are only
    /// bounded, by Cauchy and Schwarz.
    columns: Vec<Vec<Ball>>,
    /// A bound on the norm of K - K_N. Twice that bounds its trace norm.
    pub truncation: Ball,
}

impl Space {
    pub fn new(s: &RBig, order: usize) -> Result<Self, Limit> {
        Limit::Order.check(order as u64)?;
        let rough = |value: RBig| Ball::rational(&value, ROUGH);
        let (q, c) = (fraction(5, 8), fraction(89, 40));
        let beta = rough(RBig::ONE + &c / (s - RBig::ONE));
        // |l_n|² <= β c^-s n! / (s)_n, and |K - K_N| <= β q^(s + 2N) / (1 - q⁴).
        let mut squares = vec![&beta * rough(c).power(&-s)];
        for n in 0..order {
            squares.push(squares[n].scaled_by(&(RBig::from(n + 1) / (s + IBig::from(n)))));
        }
        let norms: Vec<Ball> = squares.iter().map(|square| square.sqrt().upper()).collect();
        let truncation =
            beta * rough(q.clone()).power(&(s + IBig::from(2 * order))) / rough(RBig::ONE - q.pow(4));
        let precision = fall(order) + 64;
        Ok(Self {
            s: s.clone(),
            weights: weights(s, order, precision),
            columns: columns(s, &norms, precision),
            norms,
            truncation,
        })
    }

    pub fn order(&self) -> usize {
        self.norms.len() - 1
    }

    pub fn precision(&self) -> usize {
        self.weights[0].precision()
    }

    /// A bound on the norm of Σ x_n l_n, by the triangle inequality.
    pub fn norm_bound(&self, x: &[Ball]) -> Ball {
        let sizes: Vec<Ball> = x.iter().map(|entry| entry.abs().upper().with_precision(ROUGH)).collect();
        Ball::dot(sizes.iter().zip(&self.norms)).upper()
    }

    /// The inner products of each l_i with Σ x_j l_j.
    pub fn products(&self, x: &[Ball]) -> Vec<Ball> {
        let order = self.order();
        // beyond[k] bounds the norm of the terms from k on.
        let mut beyond = vec![Ball::new(0, ROUGH); order + 1];
        for (j, entry) in x.iter().enumerate().rev() {
            beyond[j] = &beyond[j + 1] + entry.abs().upper().with_precision(ROUGH) * &self.norms[j];
        }
        let product = |i: usize| {
            let row = (0..order - i).map(|j| &self.columns[i.min(j)][i.abs_diff(j)]);
            Ball::dot(row.zip(x)).widened(&(&beyond[order - i] * &self.norms[i]))
        };
        (0..order).into_par_iter().with_min_len(16).map(product).collect()
    }

    /// The coefficients of K_N applied to a vector with these products.
    pub fn image(&self, products: &[Ball]) -> Vec<Ball> {
        products.iter().zip(&self.weights).map(|(product, weight)| product * weight).collect()
    }

    /// K applied to an element, given a bound on the norm of K. The radii of the coefficients move into
    /// the error, where they shrink with the element; left in place they would not.
    pub fn apply(&self, element: &Element, norm_of_k: &Ball) -> Element {
        let image = self.image(&self.products(&element.coefficients));
        let radii: Vec<Ball> = image.iter().map(Ball::radius).collect();
        let truncation = &self.truncation * self.norm_bound(&element.coefficients);
        let error = (norm_of_k * &element.error + truncation + self.norm_bound(&radii)).upper();
        Element { coefficients: image.iter().map(Ball::centre).collect(), error }
    }

    pub fn functional(&self, element: &Element) -> Functional {
        let Element { coefficients, error } = element;
        Functional {
            products: self.products(coefficients),
            norm: self.norm_bound(coefficients),
            error: error.clone(),
        }
    }

    /// For vectors u and v near a and b, |<a, b> - <u, v>| <= |u|·|b - v| + |a - u|·(|v| + |b - v|).
    pub fn inner(&self, left: &Functional, right: &Element) -> Ball {
        let error =
            &left.norm * &right.error + &left.error * (self.norm_bound(&right.coefficients) + &right.error);
        Ball::dot(left.products.iter().zip(&right.coefficients)).widened(&error)
    }

    /// A kernel of a point of the disc, or an average of such, from its first N coefficients. The n-th is at
    /// most |w_n| in size, and from N on the bounds on |w_n l_n| fall by q² √((N + s)/(N + 1)) or faster.
    pub fn kernel(&self, coefficients: Vec<Ball>) -> Element {
        let order = self.order();
        let growth = Ball::rational(&((&self.s + IBig::from(order)) / IBig::from(order + 1)), ROUGH).sqrt();
        let rest = (-growth.scaled_by(&fraction(25, 64)) + 1).if_positive();
        Element {
            coefficients,
            error: self.weights[order].abs().with_precision(ROUGH) * &self.norms[order] / rest,
        }
    }

    /// The kernel k_x = Σ w_n v^n (1 + qx)^-s l_n of a point from 0 to 1.
    pub fn point(&self, x: &RBig) -> Element {
        let below = RBig::ONE + x * fraction(5, 8);
        let v = Ball::rational(&((RBig::ONE - x * fraction(8, 5)) / &below), self.precision());
        let first = Ball::rational(&below, self.precision()).power(&-&self.s);
        let powers = std::iter::successors(Some(first), |power| Some(power * &v));
        self.kernel(powers.zip(&self.weights[..self.order()]).map(|(power, weight)| power * weight).collect())
    }

    /// Tr K = Σ w_n R_nn. The terms from n = N/2 on add up to at most β q^(s + 2n) / (1 - q²).
    pub fn trace(&self) -> Ball {
        let known = self.columns.len();
        let rest = &self.truncation * 2
            / Ball::rational(&fraction(25, 64), ROUGH).pow((self.order() - known) as u64);
        Ball::dot(self.columns.iter().map(|column| &column[0]).zip(&self.weights)).widened(&rest)
    }

    /// Tr K², the square of the Hilbert–Schmidt norm. That of K_N is Σ w_i w_j R_ij², and the two norms
    /// differ by at most the trace norm of K - K_N.
    pub fn trace_of_square(&self) -> Ball {
        let order = self.order();
        let sizes: Vec<Ball> = (0..order)
            .map(|n| self.weights[n].abs().with_precision(ROUGH) * self.norms[n].square())
            .collect();
        let row = |i: usize| {
            let squares: Vec<Ball> =
                (0..order - i).map(|j| self.columns[i.min(j)][i.abs_diff(j)].square()).collect();
            let outside = Ball::sum(&sizes[order - i..]) * self.norms[i].square();
            Ball::dot(squares.iter().zip(&self.weights)).widened(&outside)
        };
        let rows: Vec<Ball> = (0..order).into_par_iter().map(row).collect();
        Ball::dot(rows.iter().zip(&self.weights)).sqrt().widened(&(&self.truncation * 2)).square()
    }
}

/// Σ_a C(i, a)·terms[a] for each i, by Pascal's rule on integer multiples of 2^unit.
fn binomial_sums(terms: &[Ball], unit: i64, precision: usize) -> Vec<Ball> {
    let mut sums: Vec<IBig> = terms.iter().map(|term| term.to_fixed(-unit)).collect();
    for i in 1..terms.len() {
        for a in (i..terms.len()).rev() {
            let (before, rest) = sums.split_at_mut(a);
            rest[0] += &before[a - 1];
        }
    }
    // Each integer is within `error` units of its term, and the binomial coefficients add up to 2^i.
    let radii: Vec<Ball> = terms.iter().map(|term| term.radius().times_power_of_two(-unit)).collect();
    let error = Ball::sum(&radii) + 1;
    let enclosed = |(sum, i): (IBig, i64)| {
        Ball::new(sum, precision).widened(&error.clone().times_power_of_two(i)).times_power_of_two(unit)
    };
    sums.into_iter().zip(0..).map(enclosed).collect()
}

/// R_ij for j <= i and i + j < N, from the first column by the recurrence of the Laguerre polynomials.
fn columns(s: &RBig, norms: &[Ball], precision: usize) -> Vec<Vec<Ball>> {
    let order = norms.len() - 1;
    // The sums below cancel, and the recurrence magnifies errors, by about this many bits together.
    let spread = (norms[0].top() - norms[order].top()).max(0) as usize;
    let working = order * 11 / 4 + 2 * spread + 96;
    // R_i0 = Σ_a C(i, a) (-c)^a ζ(s + a, 1 + 2q).
    let mut power = Ball::new(1, working);
    let term = |zeta: Ball| {
        let term = zeta * &power;
        power = power.scaled_by(&fraction(-89, 40));
        term
    };
    let terms: Vec<Ball> = hurwitz(s, &fraction(9, 4), order, working).into_iter().map(term).collect();
    let mut current = binomial_sums(&terms, norms[0].top() * 2 - working as i64, working + order);

    let (mut before, mut columns) = (Vec::new(), Vec::new());
    let (numerator, denominator, zero) = (s.numerator(), s.denominator().as_ibig(), Ball::new(0, 0));
    for j in 0..order.div_ceil(2) {
        // (j + s) R_(i,j+1) = (i + s) R_(i+1,j) + i R_(i-1,j) + 2(j - i) R_ij - j R_(i,j-1), times the
        // denominator of s.
        let factor = |times: i64, of_s: u8| Ball::new(denominator * times + numerator * of_s, working);
        let next = |i: usize| {
            let (row, column) = (i as i64, j as i64);
            let factors = [factor(row, 1), factor(row, 0), factor(2 * (column - row), 0), factor(-column, 0)];
            let left = if j == 0 { &zero } else { &before[i + 1 - j] };
            let entries = [&current[i + 1 - j], &current[i - 1 - j], &current[i - j], left];
            Ball::dot(factors.iter().zip(entries)) / factor(column, 1)
        };
        let next: Vec<Ball> = (j + 1..order - j - 1).into_par_iter().with_min_len(64).map(next).collect();
        // An entry keeps only the bits that its two weights leave significant.
        let kept = |(entry, i): (&Ball, usize)| {
            let floor = norms[i].top() + norms[j].top() - fall(order - i - j) as i64 - 24;
            entry.with_precision(precision).coarsened(floor)
        };
        columns.push(current.iter().zip(j..).map(kept).collect());
        before = std::mem::replace(&mut current, next);
    }
    columns
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The terms are all the same, so sum i is 2^i times one of them.
    #[test]
    fn binomial_sums_cover_the_rounding_and_the_radii_of_their_terms() {
        // This is 63/64 of a unit, all of which is lost to rounding.
        let centre = Ball::new(63, 64).times_power_of_two(-10);
        let widened = |units: i32| centre.widened(&Ball::new(units, 64).times_power_of_two(-4));
        for (term, count) in [(centre.clone(), 6), (widened(80), 6), (widened(1), 1)] {
            for (sum, i) in binomial_sums(&vec![term.clone(); count], -4, 64).iter().zip(0..) {
                assert!(term.upper().times_power_of_two(i).is_below(&sum.upper()), "{i}");
            }
        }
    }
}
