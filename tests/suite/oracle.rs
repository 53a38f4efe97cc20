//! Slow and obvious lattice arithmetic on num-rational, which the product does not use.
#![cfg_attr(not(feature = "search"), allow(dead_code))]

use latcert::{Matrix, Number};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub type Q = num_rational::BigRational;
pub type Rows = Vec<Vec<Q>>;

pub fn q(text: &str) -> Q {
    text.parse().unwrap()
}

pub fn integer(value: impl Into<BigInt>) -> Q {
    Q::from_integer(value.into())
}

pub fn number(value: &Q) -> Number {
    value.to_string().parse().unwrap()
}

pub fn to_rows(matrix: &Matrix) -> Rows {
    (0..matrix.rows())
        .map(|i| (0..matrix.columns()).map(|j| q(&matrix.entry(i, j).to_string())).collect())
        .collect()
}

pub fn to_matrix(rows: &[Vec<Q>]) -> Matrix {
    Matrix::from_rows(rows.iter().map(|row| row.iter().map(number))).unwrap()
}

pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Q) -> Rows {
    (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect()
}

pub fn identity(order: usize) -> Rows {
    from_fn(order, order, |i, j| integer(u8::from(i == j)))
}

pub fn transpose(rows: &[Vec<Q>]) -> Rows {
    from_fn(rows.first().map_or(0, Vec::len), rows.len(), |i, j| rows[j][i].clone())
}

fn dot(left: &[Q], right: &[Q]) -> Q {
    if left.iter().chain(right).all(Q::is_integer) {
        return integer(left.iter().zip(right).map(|(a, b)| a.numer() * b.numer()).sum::<BigInt>());
    }
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

pub fn product(left: &[Vec<Q>], right: &[Vec<Q>]) -> Rows {
    let columns = transpose(right);
    from_fn(left.len(), columns.len(), |i, j| dot(&left[i], &columns[j]))
}

pub fn gram(rows: &[Vec<Q>]) -> Rows {
    from_fn(rows.len(), rows.len(), |i, j| dot(&rows[i], &rows[j]))
}

pub fn subtract_row(rows: &mut [Vec<Q>], i: usize, multiple: &Q, j: usize) {
    rows[i] = rows[i].iter().zip(&rows[j]).map(|(a, b)| a - multiple * b).collect();
}

pub fn determinant(matrix: &[Vec<Q>]) -> Q {
    let (mut rows, mut determinant) = (matrix.to_vec(), Q::one());
    for j in 0..rows.len() {
        let Some(pivot) = (j..rows.len()).find(|&i| !rows[i][j].is_zero()) else { return Q::zero() };
        rows.swap(j, pivot);
        determinant *= if pivot == j { rows[j][j].clone() } else { -&rows[j][j] };
        for i in j + 1..rows.len() {
            let multiple = &rows[i][j] / &rows[j][j];
            subtract_row(&mut rows, i, &multiple, j);
        }
    }
    determinant
}

/// The coefficients μ and the squared norms r, if the Gram matrix is positive definite.
pub fn gram_schmidt(gram: &[Vec<Q>]) -> Option<(Rows, Vec<Q>)> {
    let (mut mu, mut r) = (identity(gram.len()), Vec::<Q>::new());
    for i in 0..gram.len() {
        for j in 0..=i {
            let inner = &gram[i][j] - (0..j).map(|k| &mu[i][k] * &mu[j][k] * &r[k]).sum::<Q>();
            if j < i {
                mu[i][j] = inner / &r[j];
            } else {
                r.push(inner.is_positive().then_some(inner)?);
            }
        }
    }
    Some((mu, r))
}

/// The largest δ and the least η for which a basis is reduced.
pub fn quality(gram: &[Vec<Q>]) -> Option<(Q, Q)> {
    let (mu, r) = gram_schmidt(gram)?;
    let delta = (1..r.len()).map(|i| &r[i] / &r[i - 1] + &mu[i][i - 1] * &mu[i][i - 1]).min();
    let eta = (0..r.len()).flat_map(|i| mu[i][..i].iter().map(Q::abs)).max();
    Some((delta.unwrap_or(Q::one()), eta.unwrap_or(Q::zero())))
}

/// LLL on independent vectors, with the Gram–Schmidt data computed afresh for every decision.
pub fn textbook_lll(mut basis: Rows, delta: &Q, eta: &Q) -> Rows {
    let mut k = 1;
    while k < basis.len() {
        let data = |basis: &Rows| gram_schmidt(&gram(&basis[..=k])).unwrap();
        if data(&basis).0[k][..k].iter().any(|mu| mu.abs() > *eta) {
            for j in (0..k).rev() {
                let multiple = (&data(&basis).0[k][j] + q("1/2")).floor();
                subtract_row(&mut basis, k, &multiple, j);
            }
        }
        let (mu, r) = data(&basis);
        if r[k] >= (delta - &mu[k][k - 1] * &mu[k][k - 1]) * &r[k - 1] {
            k += 1;
        } else {
            basis.swap(k - 1, k);
            k = (k - 1).max(1);
        }
    }
    basis
}

/// The squared norms, up to `bound`, of all vectors with the given last coefficients.
fn norms_within(mu: &Rows, r: &[Q], bound: &Q, tail: &[Q], norm: Q) -> Vec<Q> {
    let Some(j) = (r.len() - tail.len()).checked_sub(1) else { return vec![norm] };
    let centre = -tail.iter().zip(&mu[j + 1..]).map(|(x, row)| x * &row[j]).sum::<Q>();
    let mut found = Vec::new();
    for (mut x, step) in [(centre.floor(), q("-1")), (centre.floor() + Q::one(), q("1"))] {
        loop {
            let norm = &norm + (&x - &centre) * (&x - &centre) * &r[j];
            if norm > *bound {
                break;
            }
            found.extend(norms_within(mu, r, bound, &[&[x.clone()], tail].concat(), norm));
            x += &step;
        }
    }
    found
}

/// The squared minimum of the lattice of a reduced basis, and the number of vectors that attain it.
pub fn minimum(gram: &[Vec<Q>]) -> Option<(Q, usize)> {
    let (mu, r) = gram_schmidt(gram)?;
    let norms = norms_within(&mu, &r, &gram.first()?[0], &[], Q::zero());
    let least = norms.iter().filter(|norm| norm.is_positive()).min()?;
    Some((least.clone(), norms.iter().filter(|&norm| norm == least).count()))
}

/// The Gram matrix of the rows after the leading zero ones.
pub fn nonzero_gram(output: &[Vec<Q>], is_gram: bool) -> Rows {
    let zeros = output.iter().take_while(|row| row.iter().all(Q::is_zero)).count();
    let rows = &output[zeros..];
    if is_gram { rows.iter().map(|row| row[zeros..].to_vec()).collect() } else { gram(rows) }
}

/// A claim of kind `lll`.
#[derive(Clone, Debug)]
pub struct Claim {
    pub input: Rows,
    pub output: Rows,
    pub transform: Rows,
    pub delta: Q,
    pub eta: Q,
    pub gram: bool,
}

impl Claim {
    pub fn is_true(&self) -> bool {
        let mut image = product(&self.transform, &self.input);
        if self.gram {
            image = product(&image, &transpose(&self.transform));
        }
        image == self.output
            && self.transform.iter().flatten().all(Q::is_integer)
            && determinant(&self.transform).abs().is_one()
            && quality(&nonzero_gram(&self.output, self.gram))
                .is_some_and(|(delta, eta)| delta >= self.delta && eta <= self.eta)
    }
}

pub struct Random(pub ChaCha8Rng);

impl Random {
    /// A generator for each of `count` seeds, times the value of `LATCERT_TEST_SCALE`.
    pub fn cases(count: u64) -> impl Iterator<Item = Self> {
        let scale = std::env::var("LATCERT_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
        (0..count * scale).map(|seed| Self(ChaCha8Rng::seed_from_u64(seed)))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// An integer under 2^bits in size.
    pub fn integer(&mut self, bits: usize) -> Q {
        let words: Vec<u32> = (0..bits.div_ceil(32)).map(|_| self.0.random()).collect();
        let size = num_bigint::BigUint::new(words) >> (bits.next_multiple_of(32) - bits);
        integer(size) * integer(self.pick(&[-1, 1]))
    }

    pub fn matrix(&mut self, rows: usize, columns: usize, bits: usize) -> Rows {
        from_fn(rows, columns, |_, _| self.integer(bits))
    }

    /// A unimodular matrix and its inverse.
    pub fn unimodular(&mut self, order: usize, bits: usize) -> (Rows, Rows) {
        let (mut matrix, mut inverse_columns) = (identity(order), identity(order));
        for _ in 0..3 * order {
            let (i, j, multiple) = (self.below(order), self.below(order), self.integer(bits));
            if i != j {
                subtract_row(&mut matrix, i, &multiple, j);
                subtract_row(&mut inverse_columns, j, &-multiple, i);
            }
        }
        (matrix, transpose(&inverse_columns))
    }
}
