//! Gram–Schmidt data of an exact Gram matrix, on enclosures and as integer minors. Both are computed
//! on demand, and each row keeps the prefix that a change of basis leaves valid.
//!
//! Whoever asks about row k must know that the rows before it have a positive definite Gram matrix.

use malachite_base::num::arithmetic::traits::{DivExact, Square, SubMul};
use malachite_base::num::basic::traits::One;
use malachite_nz::integer::Integer;

use super::enclosure::Enclosure;

/// The known prefix of each row of a lower triangular table. Entry (i, j) depends only on b_i and
/// on the span and the Gram–Schmidt vectors of b_0 to b_j.
pub(super) struct Prefixes<T>(Vec<Vec<T>>);

/// What happens to the rows of a table when the basis changes.
pub(super) trait Rows {
    /// Rows k - 1 and k were exchanged.
    fn swap(&mut self, k: usize);
    /// Row k was removed.
    fn remove(&mut self, k: usize);
    fn forget(&mut self, k: usize);
}

impl<T> Rows for Prefixes<T> {
    fn swap(&mut self, k: usize) {
        self.0.swap(k - 1, k);
        self.0[k - 1..].iter_mut().for_each(|row| row.truncate(k - 1));
    }

    fn remove(&mut self, k: usize) {
        self.0.remove(k);
        self.0[k..].iter_mut().for_each(|row| row.truncate(k));
    }

    fn forget(&mut self, k: usize) {
        self.0[k].clear();
    }
}

impl<T> Prefixes<T> {
    pub fn new(rows: usize) -> Self {
        Self((0..rows).map(|_| Vec::new()).collect())
    }

    /// Fills the first `count` entries of row k, and the whole rows that they need.
    fn fill(&mut self, k: usize, count: usize, entry: impl Fn(&[Vec<T>], usize, usize) -> T) {
        if self.0[k].len() >= count {
            return;
        }
        for (i, length) in (0..count).map(|i| (i, i + 1)).chain([(k, count)]) {
            for j in self.0[i].len()..length {
                let value = entry(&self.0, i, j);
                self.0[i].push(value);
            }
        }
    }
}

/// With d(j) the leading minor of order j, entry (i, j) is the integer μ_ij·d(j+1).
pub(super) type Minors = Prefixes<Integer>;

impl Minors {
    pub fn entry(&mut self, gram: &[Vec<Integer>], i: usize, j: usize) -> Integer {
        self.fill(i, j + 1, |rows, i, j| {
            (0..j).fold(gram[i][j].clone(), |minor, l| {
                let minor = (minor * &rows[l][l]).sub_mul(&rows[i][l], &rows[j][l]);
                if l == 0 { minor } else { minor.div_exact(&rows[l - 1][l - 1]) }
            })
        });
        self.0[i][j].clone()
    }

    /// μ_kj as a numerator and a positive denominator.
    pub fn mu(&mut self, gram: &[Vec<Integer>], k: usize, j: usize) -> (Integer, Integer) {
        (self.entry(gram, k, j), self.entry(gram, j, j))
    }

    /// r_k / r_(k-1) + μ_(k,k-1)² as a numerator and a positive denominator.
    pub fn lovasz(&mut self, gram: &[Vec<Integer>], k: usize) -> (Integer, Integer) {
        let (mu, before) = self.mu(gram, k, k - 1);
        let earlier = if k > 1 { self.entry(gram, k - 2, k - 2) } else { Integer::ONE };
        (self.entry(gram, k, k) * earlier + mu.square(), before.square())
    }
}

/// Gram–Schmidt data on enclosures of one kind and precision.
pub(super) trait Enclosures: Send {
    fn rows(&mut self) -> &mut dyn Rows;
    /// Bounds on μ_kj.
    fn mu(&mut self, gram: &[Vec<Integer>], k: usize, j: usize) -> (f64, f64);
    /// See [`Enclosure::rough_integer`].
    fn rough_mu(&mut self, gram: &[Vec<Integer>], k: usize, j: usize) -> Option<Integer>;
    /// Bounds on r_k / r_(k-1) + μ_(k,k-1)².
    fn lovasz(&mut self, gram: &[Vec<Integer>], k: usize) -> (f64, f64);
    /// Follows b_k ← b_k - multiple·b_j, for j < k. That is cheap, but widens the row.
    fn subtract(&mut self, k: usize, multiple: &Integer, j: usize);
}

/// Entry (i, j) holds <b_i, b*_j> and μ_ij.
pub(super) struct Table<E> {
    rows: Prefixes<(E, E)>,
    precision: u64,
}

/// <b_i, b_j> less the part of it that lies in the span of the first `count` vectors.
fn projected<E: Enclosure>(
    inner: &Integer,
    left: &[(E, E)],
    right: &[(E, E)],
    count: usize,
    precision: u64,
) -> E {
    let terms = left.iter().zip(right).take(count);
    terms.fold(E::of(inner, precision), |sum, (a, b)| sum.minus_product(&a.0, &b.1, precision))
}

impl<E: Enclosure> Table<E> {
    pub fn new(rows: usize, precision: u64) -> Self {
        Self { rows: Prefixes::new(rows), precision }
    }

    fn row(&mut self, gram: &[Vec<Integer>], k: usize) -> &[(E, E)] {
        let precision = self.precision;
        self.rows.fill(k, k, |rows, i, j| {
            let inner = projected(&gram[i][j], &rows[i], &rows[j], j, precision);
            let mu =
                if i == j { E::of(&Integer::ONE, precision) } else { inner.over(&rows[j][j].0, precision) };
            (inner, mu)
        });
        &self.rows.0[k]
    }
}

impl<E: Enclosure + Send> Enclosures for Table<E> {
    fn rows(&mut self) -> &mut dyn Rows {
        &mut self.rows
    }

    fn mu(&mut self, gram: &[Vec<Integer>], k: usize, j: usize) -> (f64, f64) {
        self.row(gram, k)[j].1.bounds()
    }

    fn rough_mu(&mut self, gram: &[Vec<Integer>], k: usize, j: usize) -> Option<Integer> {
        self.row(gram, k)[j].1.rough_integer()
    }

    fn lovasz(&mut self, gram: &[Vec<Integer>], k: usize) -> (f64, f64) {
        self.row(gram, k);
        let rows = &self.rows.0;
        let swapped = projected(&gram[k][k], &rows[k], &rows[k], k - 1, self.precision);
        swapped.over(&rows[k - 1][k - 1].0, self.precision).bounds()
    }

    fn subtract(&mut self, k: usize, multiple: &Integer, j: usize) {
        let precision = self.precision;
        let multiple = E::of(multiple, precision);
        let (before, rest) = self.rows.0.split_at_mut(k);
        if before[j].len() <= j {
            rest[0].clear();
        }
        for (entry, source) in rest[0].iter_mut().zip(&before[j]) {
            entry.0 = entry.0.minus_product(&multiple, &source.0, precision);
            entry.1 = entry.1.minus_product(&multiple, &source.1, precision);
        }
    }
}
