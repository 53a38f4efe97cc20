//! LLL over a ring on Gram–Schmidt data in doubles.

use super::{Algebra, Element, zero};
use crate::linalg::{Dense, vectorized};

/// A transform whose entries pass this could lose its last bit in the next operation.
const EXACT: f64 = (1u64 << 52) as f64;

/// Multiplication by an element on one side, as the images of the basis.
#[derive(Clone, Copy)]
struct Linear([Element<f64>; 4]);

impl Linear {
    fn new(algebra: &Algebra, image: impl Fn(&Element<f64>) -> Element<f64>) -> Self {
        Self(std::array::from_fn(|a| if a < algebra.degree { image(&algebra.basis(a)) } else { zero() }))
    }

    /// `base` plus the image of x.
    #[inline(always)]
    fn added(&self, base: Element<f64>, x: &Element<f64>) -> Element<f64> {
        std::array::from_fn(|c| {
            base[c]
                + (self.0[0][c] * x[0] + self.0[1][c] * x[1])
                + (self.0[2][c] * x[2] + self.0[3][c] * x[3])
        })
    }
}

fn largest(row: &[Element<f64>]) -> f64 {
    crate::linalg::max_abs(row.as_flattened())
}

/// With b_k = b*_k + Σ b*_j·mu[k][j], the squared norm of b*_k is r[k]. The transform is exact.
pub(crate) struct Coefficients<'a> {
    algebra: &'a Algebra,
    mu: Vec<Vec<Element<f64>>>,
    pub r: Vec<f64>,
    transform: Vec<Vec<Element<f64>>>,
    pub changed: bool,
}

impl<'a> Coefficients<'a> {
    pub fn new(algebra: &'a Algebra, mu: Vec<Vec<Element<f64>>>, r: Vec<f64>) -> Self {
        let unit = |i: usize| (0..r.len()).map(|j| if i == j { algebra.basis(0) } else { zero() }).collect();
        Self { algebra, mu, transform: (0..r.len()).map(unit).collect(), r, changed: false }
    }

    /// From the coefficients of the real lattice, which hold the orthogonal coordinates of those over the ring.
    pub fn of_real(algebra: &'a Algebra, real: &Dense, r: Vec<f64>) -> Self {
        let (degree, shear) = (algebra.degree, if algebra.ring.is_skew() { 0.5 } else { 0.0 });
        let entry = |i: usize, j: usize| {
            let y = &real.row(i * degree)[j * degree..][..degree];
            std::array::from_fn(|a| {
                y.get(a).map_or(0.0, |x| if a + 1 < degree { x - shear * y[degree - 1] } else { *x })
            })
        };
        Self::new(algebra, (0..r.len()).map(|i| (0..i).map(|j| entry(i, j)).collect()).collect(), r)
    }

    /// The same data with b_i times 2^shifts[i], and a fresh transform.
    pub fn rescaled(&self, shifts: &[i64]) -> Self {
        let scaled = |i: usize, j: usize| {
            self.mu[i][j].map(|x| crate::linalg::times_power_of_two(x, shifts[i] - shifts[j]))
        };
        Self::new(
            self.algebra,
            (0..self.r.len()).map(|i| (0..i).map(|j| scaled(i, j)).collect()).collect(),
            self.r.clone(),
        )
    }

    /// The multiple of b_j to take from b_k, if that makes the squared coefficient smaller by over `slack`.
    fn multiple(&self, k: usize, j: usize, slack: f64) -> Option<Element<f64>> {
        let (mu, algebra) = (&self.mu[k][j], self.algebra);
        let norm = Some(algebra.norm(mu)).filter(|&norm| norm > 0.25 + slack)?;
        let q = algebra.nearest(mu, &1.0);
        (algebra.norm(&std::array::from_fn(|a| mu[a] - q[a])) + slack < norm).then_some(q)
    }

    /// Returns false, and does nothing, if the transform could not hold the result.
    fn reduce_by(&mut self, k: usize, j: usize, slack: f64) -> bool {
        let Some(q) = self.multiple(k, j, slack) else { return true };
        let minus = Linear::new(self.algebra, |e| self.algebra.product(e, &q.map(|x| -x)));
        let (before, own) = self.transform.split_at_mut(k);
        let (mu_before, mu_own) = self.mu.split_at_mut(k);
        let done = vectorized(
            #[inline(always)]
            || {
                let fits = largest(&own[0]) + 4.0 * largest(&minus.0) * largest(&before[j]) < EXACT;
                if fits {
                    own[0].iter_mut().zip(&before[j]).for_each(|(x, source)| *x = minus.added(*x, source));
                    mu_own[0]
                        .iter_mut()
                        .zip(&mu_before[j])
                        .for_each(|(x, source)| *x = minus.added(*x, source));
                    mu_own[0][j] = minus.added(mu_own[0][j], &[1.0, 0.0, 0.0, 0.0]);
                }
                fits
            },
        );
        self.changed |= done;
        done
    }

    /// Brings each coefficient into the cell, or within `slack` of it.
    pub fn size_reduce(&mut self, slack: f64) {
        for k in 1..self.r.len() {
            // A row is left as it is from the first multiple that doubles cannot hold.
            let _ = (0..k).rev().all(|j| self.reduce_by(k, j, slack));
        }
    }

    /// Whether the Lovász condition fails at row k, once its last coefficient is reduced.
    pub fn wants_swap(&self, k: usize, delta: f64) -> bool {
        let (mu, q) = (self.mu[k][k - 1], self.multiple(k, k - 1, 0.0).unwrap_or(zero()));
        self.r[k] < (delta - self.algebra.norm(&std::array::from_fn(|a| mu[a] - q[a]))) * self.r[k - 1]
    }

    fn swap(&mut self, k: usize) {
        let algebra = self.algebra;
        let old = self.mu[k].pop().expect("row k has k coefficients");
        let r = self.r[k] + algebra.norm(&old) * self.r[k - 1];
        let new = algebra.conjugate(&old).map(|x| x * self.r[k - 1] / r);
        (self.r[k - 1], self.r[k]) = (r, self.r[k] * (self.r[k - 1] / r));
        self.mu.swap(k - 1, k);
        self.mu[k].push(new);
        self.transform.swap(k - 1, k);
        self.changed = true;
        let [less_old, plus_new] =
            [old.map(|x| -x), new].map(|factor| Linear::new(algebra, |e| algebra.product(&factor, e)));
        for row in &mut self.mu[k + 1..] {
            let second = less_old.added(row[k - 1], &row[k]);
            (row[k - 1], row[k]) = (plus_new.added(row[k], &second), second);
        }
    }

    /// LLL on the rows of a range, with at most `swaps` swaps. Returns whether it got to the end.
    pub fn reduce(&mut self, rows: std::ops::Range<usize>, delta: f64, mut swaps: usize) -> bool {
        let mut k = rows.start + 1;
        while k < rows.end {
            if swaps == 0 || !self.reduce_by(k, k - 1, 0.0) {
                return false;
            }
            if self.wants_swap(k, delta) {
                self.swap(k);
                (k, swaps) = ((k - 1).max(rows.start + 1), swaps - 1);
            } else if (rows.start..k - 1).rev().all(|j| self.reduce_by(k, j, 0.25)) {
                k += 1;
            } else {
                return false;
            }
        }
        true
    }

    /// The transform of the real lattice.
    pub fn real_transform(&self) -> Dense {
        let (algebra, degree) = (self.algebra, self.algebra.degree);
        let multiples: Vec<Linear> =
            (0..degree).map(|a| Linear::new(algebra, |e| algebra.product(e, &algebra.basis(a)))).collect();
        let order = self.r.len() * degree;
        Dense::from_fn(order, order, |i, j| {
            multiples[i % degree].added(zero(), &self.transform[i / degree][j / degree])[j % degree]
        })
    }
}
