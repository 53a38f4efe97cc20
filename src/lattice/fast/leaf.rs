//! LLL on a block small enough to stay in the first-level cache. Most swaps happen here.

use super::blocked::Block;
use crate::linalg::{Dense, max_abs, vectorized};

/// The largest block.
pub(in crate::lattice) const SIZE: usize = 32;
/// A row is size-reduced in full only when a coefficient exceeds this. Swaps depend on the
/// neighbouring coefficient alone, and the others may cost a few bits of precision.
const LAZY_BOUND: f64 = 64.0;
/// The transform stays below this, which keeps it exact and leaves room to multiply it.
const TRANSFORM_BOUND: f64 = (1u64 << 45) as f64;

type Square = [[f64; SIZE]; SIZE];

#[repr(C, align(64))]
struct Leaf {
    mu: Square,
    transform: Square,
    /// The transpose of [`Block::rotation`], so that its updates are along rows.
    rotation: Square,
    r: [f64; SIZE],
    /// Upper bounds on the entries of each row of the transform.
    bounds: [f64; SIZE],
}

/// Reduces a block of at most [`SIZE`] rows.
pub(super) fn reduce(mu: &Dense, r: &[f64], delta: f64) -> Block {
    let n = r.len();
    let zero = [[0.0; SIZE]; SIZE];
    let mut leaf = Leaf { mu: zero, transform: zero, rotation: zero, r: [0.0; SIZE], bounds: [1.0; SIZE] };
    leaf.r[..n].copy_from_slice(r);
    for i in 0..n {
        leaf.mu[i][..n].copy_from_slice(mu.row(i));
        (leaf.transform[i][i], leaf.rotation[i][i]) = (1.0, 1.0);
    }
    let complete = vectorized(
        #[inline(always)]
        || leaf.run(n, delta).is_some(),
    );
    Block {
        mu: Dense::from_fn(n, n, |i, j| leaf.mu[i][j]),
        r: leaf.r[..n].to_vec(),
        transform: Dense::from_fn(n, n, |i, j| leaf.transform[i][j]),
        rotation: Dense::from_fn(n, n, |i, j| leaf.rotation[j][i]),
        complete,
    }
}

#[inline(always)]
fn subtract_row(matrix: &mut Square, k: usize, multiple: f64, j: usize) {
    let source = matrix[j];
    matrix[k].iter_mut().zip(source).for_each(|(entry, source)| *entry -= multiple * source);
}

impl Leaf {
    /// Returns nothing if it had to stop early. The state is consistent either way.
    #[inline(always)]
    fn run(&mut self, n: usize, delta: f64) -> Option<()> {
        let n = n.min(SIZE);
        let mut k = 1;
        while k < n {
            self.size_reduce(k, k - 1)?;
            let mu = self.mu[k][k - 1];
            let swapped = self.r[k] + mu * mu * self.r[k - 1];
            if swapped < delta * self.r[k - 1] {
                self.swap(k, n, mu, swapped);
                k = (k - 1).max(1);
                continue;
            }
            if max_abs(&self.mu[k]) > LAZY_BOUND {
                for j in (0..k - 1).rev() {
                    self.size_reduce(k, j)?;
                }
            }
            k += 1;
        }
        for k in 2..n {
            for j in (0..k - 1).rev() {
                self.size_reduce(k, j)?;
            }
        }
        Some(())
    }

    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize) -> Option<()> {
        let multiple = self.mu[k][j].round_ties_even();
        let mut bound = self.bounds[k] + multiple.abs() * self.bounds[j];
        if bound > TRANSFORM_BOUND || bound.is_nan() {
            (self.bounds[k], self.bounds[j]) = (max_abs(&self.transform[k]), max_abs(&self.transform[j]));
            bound = self.bounds[k] + multiple.abs() * self.bounds[j];
            if bound > TRANSFORM_BOUND || bound.is_nan() {
                return None;
            }
        }
        self.bounds[k] = bound;
        subtract_row(&mut self.mu, k, multiple, j);
        subtract_row(&mut self.transform, k, multiple, j);
        Some(())
    }

    /// Exchanges rows k - 1 and k. `swapped` is the squared Gram–Schmidt norm that row k - 1 gets.
    #[inline(always)]
    fn swap(&mut self, k: usize, n: usize, mu: f64, swapped: f64) {
        let (new_mu, keep) = (mu * self.r[k - 1] / swapped, self.r[k] / swapped);
        (self.r[k - 1], self.r[k]) = (swapped, self.r[k - 1] * keep);
        self.bounds.swap(k - 1, k);
        self.transform.swap(k - 1, k);
        self.mu.swap(k - 1, k);
        (self.mu[k - 1][k - 1], self.mu[k - 1][k]) = (1.0, 0.0);
        (self.mu[k][k - 1], self.mu[k][k]) = (new_mu, 1.0);
        // A vector a·b*(k-1) + b·b*(k) has these coefficients on the two new Gram–Schmidt vectors.
        let rotate = |a: f64, b: f64| (new_mu * a + keep * b, a - mu * b);
        for row in &mut self.mu[k + 1..n] {
            (row[k - 1], row[k]) = rotate(row[k - 1], row[k]);
        }
        let (first, second) = self.rotation[k - 1..].split_at_mut(1);
        for (a, b) in first[0].iter_mut().zip(&mut second[0]) {
            (*a, *b) = rotate(*a, *b);
        }
    }
}
