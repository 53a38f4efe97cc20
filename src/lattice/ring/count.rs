//! The exact number of matrices of SL_n of a ring with a bounded norm.

use dashu_ratio::RBig;
use rayon::prelude::*;

use super::{Algebra, Element, Minors, zero};
use crate::RequestError;
use crate::certificate::{Limit, Number, Ring};

type Vector = Vec<Element<i128>>;

/// A norm of matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Norm {
    /// The largest singular value.
    Operator,
    /// The square root of the sum of the squared moduli of the entries.
    Frobenius,
}

/// The integers x with |step·x + centre|² <= bound.
fn around(centre: i128, step: i128, bound: i128) -> std::ops::RangeInclusive<i128> {
    let reach = if bound < 0 { -1 } else { bound.isqrt() };
    -(reach + centre).div_euclid(step)..=(reach - centre).div_euclid(step)
}

/// Counts the bases of the ring's n-th power whose squared lengths add up to at most `budget`. Only bases
/// in the order of length are visited, with each vector up to a unit.
struct Search {
    algebra: Algebra,
    budget: i128,
    units: Vec<Element<i128>>,
}

impl Search {
    /// Visits each x with |step·x + centre|² <= bound, a doubled orthogonal coordinate at a time.
    fn each_near(
        &self,
        centre: &Element<i128>,
        step: i128,
        bound: i128,
        visit: &mut dyn FnMut(&Element<i128>),
    ) {
        let (ring, last) = (self.algebra.ring, self.algebra.degree - 1);
        let (weight, skew) = (i128::from(ring.weight()), i128::from(ring.is_skew()));
        fn others(
            x: &mut Element<i128>,
            a: usize,
            at: &dyn Fn(usize) -> i128,
            (step, bound): (i128, i128),
            visit: &mut dyn FnMut(&Element<i128>),
        ) {
            let Some(a) = a.checked_sub(1) else { return visit(x) };
            for value in around(at(a), step, bound) {
                x[a] = value;
                others(x, a, at, (step, bound - (step * value + at(a)).pow(2)), visit);
            }
        }
        for top in around(centre[last], step, 4 * bound / weight) {
            let (mut x, y) = (zero(), step * top + centre[last]);
            x[last] = top;
            others(
                &mut x,
                last,
                &|a| 2 * centre[a] + skew * y,
                (2 * step, 4 * bound - weight * y * y),
                visit,
            );
        }
    }

    /// Visits the coefficients under `level` that keep the squared length within `bound`, with that length.
    /// `above` is d[level] times the squared length of the part that is orthogonal to the first `level` rows.
    fn each_short(
        &self,
        minors: &Minors<i128>,
        x: &mut Vector,
        (level, above): (usize, i128),
        bound: i128,
        visit: &mut dyn FnMut(&Vector, i128),
    ) {
        let Some(j) = level.checked_sub(1) else { return visit(x, above) };
        let (d, mut centre) = (&minors.d, zero());
        (level..x.len()).for_each(|k| self.algebra.add_product(&mut centre, 1, &minors.lambda[k][j], &x[k]));
        self.each_near(&centre, d[level], d[j] * (d[level] * bound - above), &mut |value| {
            x[j] = *value;
            let norm = self.algebra.norm(&std::array::from_fn(|a| d[level] * value[a] + centre[a]));
            self.each_short(minors, x, (j, (d[j] * above + norm) / d[level]), bound, visit);
        });
    }

    /// The basis with Σ b_j·x_j for its vector k, by Euclid's algorithm on the coefficients from k on.
    /// There is none if these have a common divisor.
    fn completed(&self, basis: &[Vector], k: usize, x: &Vector) -> Option<Vec<Vector>> {
        let (algebra, mut basis, mut x) = (&self.algebra, basis.to_vec(), x.clone());
        let add = |basis: &mut [Vector], target: usize, source: usize, factor: &Element<i128>| {
            for (entry, sum) in basis[source].clone().iter().zip(&mut basis[target]) {
                algebra.add_product(sum, 1, entry, factor);
            }
        };
        for j in k + 1..x.len() {
            while x[j] != [0; 4] {
                let (divisor, inverse) = (x[j], algebra.conjugate(&x[j]));
                let q = algebra.nearest(&algebra.product(&x[k], &inverse), &algebra.norm(&divisor));
                algebra.add_product(&mut x[k], -1, &q, &divisor);
                add(&mut basis, j, k, &q);
                basis.swap(j, k);
                x.swap(j, k);
            }
        }
        basis[k] = basis[k].iter().map(|entry| algebra.product(entry, &x[k])).collect();
        (0..k).for_each(|j| add(&mut basis, k, j, &x[j]));
        (algebra.norm(&x[k]) == 1).then_some(basis)
    }

    /// The ways to go on from the first vectors of a basis, which have these squared lengths. Each counts
    /// once for every order of its vectors. With `top`, that is the last coefficient of the next vector.
    fn count(&self, basis: &[Vector], lengths: &[i128], top: Option<&Element<i128>>) -> u128 {
        let (algebra, n, k) = (&self.algebra, basis.len(), lengths.len());
        let mut minors = Minors::new();
        basis.iter().for_each(|row| minors.push(algebra, |j| algebra.inner(&basis[j], row)));
        let (bound, least) = (
            (self.budget - lengths.iter().sum::<i128>()) / (n - k) as i128,
            lengths.last().copied().unwrap_or(1),
        );
        let (mut x, mut total) = (vec![zero(); n], 0);
        // The last vector is the last one of the basis times a unit, plus any of the others.
        let top = top.copied().or((k + 1 == n).then(|| algebra.basis(0)));
        let start = top.map_or((n, 0), |top| {
            x[n - 1] = top;
            (n - 1, algebra.norm(&top))
        });
        self.each_short(&minors, &mut x, start, bound, &mut |x, length| {
            if length < least {
                return;
            }
            let lengths = [lengths, &[length]].concat();
            if k + 1 == n {
                let ties =
                    lengths.chunk_by(|a, b| a == b).flat_map(|run| 1..=run.len() as u128).product::<u128>();
                total += (1..=n as u128).product::<u128>() / ties;
            } else if x[k..].iter().rfind(|x| **x != [0; 4]).is_some_and(|x| self.is_chosen(x)) {
                total += self.completed(basis, k, x).map_or(0, |basis| self.count(&basis, &lengths, None));
            }
        });
        total
    }

    /// It holds for one of the multiples of a nonzero element by the units.
    fn is_chosen(&self, x: &Element<i128>) -> bool {
        self.units.iter().all(|unit| self.algebra.product(x, unit) <= *x)
    }
}

impl Ring {
    /// The number of n × n matrices over the ring with determinant 1 whose squared norm is at most `bound`.
    /// Over the Hurwitz ring it counts all invertible matrices. The time is about proportional to the number.
    ///
    /// ```
    /// use latcert::{Norm, Ring};
    ///
    /// assert_eq!(Ring::Integers.count_matrices(2, Norm::Frobenius, &10.into())?, 52);
    /// # Ok::<(), latcert::RequestError>(())
    /// ```
    ///
    /// # Errors
    /// If n is under 2, or over 2 for the operator norm; or if the work is past [`Limit::Matrices`].
    pub fn count_matrices(self, n: usize, norm: Norm, bound: &Number) -> Result<u128, RequestError> {
        if n < 2 || (n > 2 && norm == Norm::Operator) {
            return Err(RequestError::Invalid(
                "n must be at least 2, and exactly 2 for the operator norm".into(),
            ));
        }
        if bound.0 < if norm == Norm::Operator { RBig::ONE } else { n.into() } {
            return Ok(0);
        }
        // For n = 2 the singular values are R and 1/R.
        let budget =
            if norm == Norm::Operator { &bound.0 + RBig::ONE / &bound.0 } else { bound.0.clone() }.floor();
        let budget = u64::try_from(budget).unwrap_or(u64::MAX);
        let exponent = self.degree().saturating_mul(n).saturating_mul(n - 1) / 2;
        Limit::Matrices.check(budget.max(2).saturating_pow(exponent.try_into().unwrap_or(u32::MAX)))?;
        let mut search = Search { algebra: Algebra::new(self), budget: budget.into(), units: Vec::new() };
        let within = |search: &Search, bound: i128| {
            let mut elements = Vec::new();
            search.each_near(&zero(), 1, bound, &mut |x| elements.push(*x));
            elements
        };
        search.units = within(&search, 1).into_iter().filter(|x| *x != [0; 4]).collect();
        let unit = |i: usize| (0..n).map(|j| if i == j { search.algebra.basis(0) } else { zero() }).collect();
        let basis: Vec<Vector> = (0..n).map(unit).collect();
        let tops =
            within(&search, search.budget / n as i128).into_par_iter().filter(|top| search.is_chosen(top));
        let classes: u128 = tops.map(|top| search.count(&basis, &[], Some(&top))).sum();
        // Each vector can take any unit. Over a commutative ring the determinant fixes that of the last.
        Ok(classes * u128::from(self.units()).pow(n as u32 - u32::from(self != Self::Hurwitz)))
    }
}
