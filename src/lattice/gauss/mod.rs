//! Exact reduction in rank 2, to a basis that attains both minima.

mod form;
mod minimal;

use dashu_int::UBig;
use dashu_ratio::RBig;
use malachite_base::num::arithmetic::traits::{NegAssign, Square, SubMulAssign};
use malachite_nz::integer::Integer;

use super::fast::{self, Goal};
use super::generators::Generators;
use crate::RequestError;
use crate::certificate::{GaussClaim, Matrix, Number, Ring};
use crate::linalg::{Digits, IntegerRows, from_matrix, to_dashu, to_matrix};
pub(crate) use form::Form;
pub use form::GaussAlgorithm;
pub use minimal::MinimalBasis;

const DEPENDENT: &str = "the two vectors are dependent, so they are no basis of a lattice of rank 2";
/// Past this many bits in the Gram matrix, the fast path of LLL is quicker than step after step.
const STEPWISE_BITS: u64 = 4096;

/// A basis (u, v) of a lattice of rank 2 on its way to a minimal one.
///
/// ```
/// use latcert::{Gauss, Matrix};
///
/// let minimal = Gauss::new(&Matrix::from_rows([[1, 0], [7, 2]])?)?.reduce()?;
/// assert_eq!(*minimal.minima_squared(), [1.into(), 4.into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Gauss {
    input: Matrix,
    is_gram: bool,
    /// It takes the input to (u, v).
    transform: IntegerRows,
    /// That of (u, v), times a power of the input's denominator.
    form: Form<Integer>,
}

/// What a step did: it replaced v by v - quotient·u, and then by -v if `negated`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GaussStep {
    /// An integer, the partial quotient of the continued fraction.
    pub quotient: Number,
    /// Only the centred algorithm changes a sign.
    pub negated: bool,
}

fn product(left: &IntegerRows, right: &IntegerRows) -> IntegerRows {
    let row =
        |row: &Vec<Integer>| right[0].iter().zip(&right[1]).map(|(u, v)| &row[0] * u + &row[1] * v).collect();
    left.iter().map(row).collect()
}

impl Form<Integer> {
    fn of(gram: IntegerRows) -> Self {
        Self { a: gram[0][0].clone(), b: gram[0][1].clone(), c: gram[1][1].clone() }
    }

    /// The inner product of two integer combinations of u and v.
    fn inner(&self, x: [i8; 2], y: [i8; 2]) -> Integer {
        &self.a * Integer::from(x[0] * y[0])
            + &self.b * Integer::from(x[0] * y[1] + x[1] * y[0])
            + &self.c * Integer::from(x[1] * y[1])
    }
}

impl Gauss {
    /// Starts from the two rows of a matrix, which may have any number of columns.
    ///
    /// # Errors
    /// If there are not two rows, or they are dependent.
    pub fn new(basis: &Matrix) -> Result<Self, RequestError> {
        Self::start(basis, false)
    }

    /// Starts from the Gram matrix of a basis.
    ///
    /// # Errors
    /// If it is not 2 × 2, symmetric and positive definite.
    pub fn from_gram(gram: &Matrix) -> Result<Self, RequestError> {
        Self::start(gram, true)
    }

    fn start(input: &Matrix, is_gram: bool) -> Result<Self, RequestError> {
        let invalid = |reason: String| Err(RequestError::Invalid(reason));
        let (rows, columns) = (input.rows(), input.columns());
        if rows != 2 || (is_gram && columns != 2) {
            let wanted = if is_gram { "a 2 x 2 Gram matrix" } else { "two vectors" };
            return invalid(format!(
                "the Gauss algorithm takes {wanted}, but the matrix is {rows} x {columns}"
            ));
        }
        if is_gram && input.asymmetry().is_some() {
            return invalid("the Gram matrix is not symmetric".into());
        }
        let matrix = from_matrix(input);
        let inner =
            |i: usize, j: usize| matrix[i].iter().zip(&matrix[j]).map(|(x, y)| x * y).sum::<Integer>();
        let form =
            if is_gram { Form::of(matrix) } else { Form { a: inner(0, 0), b: inner(0, 1), c: inner(1, 1) } };
        let determinant = &form.a * &form.c - (&form.b).square();
        if form.a < 0 || form.c < 0 || determinant < 0 {
            return invalid("the Gram matrix is not positive definite".into());
        }
        if determinant == 0 {
            return invalid(DEPENDENT.into());
        }
        let transform = [[1, 0], [0, 1]].map(|row| row.map(Integer::from).to_vec()).to_vec();
        Ok(Self { input: input.clone(), is_gram, transform, form })
    }

    /// Brings z = v/u into the algorithm's strip, from 0 to 1 or to 1/2. This comes before the steps and is
    /// not counted among them. It changes nothing inside the disc.
    pub fn translate(&mut self, algorithm: GaussAlgorithm) -> GaussStep {
        let (quotient, negated) = self.form.translate(algorithm);
        let [u, v] = &mut self.transform[..] else { unreachable!("the transform has two rows") };
        for (entry, other) in v.iter_mut().zip(u) {
            entry.sub_mul_assign(&quotient, &*other);
            if negated {
                entry.neg_assign();
            }
        }
        GaussStep { quotient: Number(to_dashu(&quotient).into()), negated }
    }

    fn exchange(&mut self) {
        self.form.exchange();
        self.transform.swap(0, 1);
    }

    /// Exchanges u and v and translates, if z is in the algorithm's disc. The number of steps is linear in
    /// the bits of the input, and so is the cost of each.
    pub fn step(&mut self, algorithm: GaussAlgorithm) -> Option<GaussStep> {
        self.form.continues(algorithm).then(|| {
            self.exchange();
            self.translate(algorithm)
        })
    }

    fn numerators(&self) -> IntegerRows {
        let Form { a, b, c } = &self.form;
        if self.is_gram {
            vec![vec![a.clone(), b.clone()], vec![b.clone(), c.clone()]]
        } else {
            product(&self.transform, &from_matrix(&self.input))
        }
    }

    /// The rows u and v as they are now, or their Gram matrix.
    pub fn current(&self) -> Matrix {
        to_matrix(&self.numerators(), self.input.denominator())
    }

    /// Goes on to a minimal basis, in subquadratic time, and proves it. The result is acute, and depends
    /// only on the input: of the bases that qualify it has the lexicographically greatest transform.
    ///
    /// # Errors
    /// If the result is past a [`Limit`](crate::Limit).
    pub fn reduce(mut self) -> Result<MinimalBasis, RequestError> {
        self.leap();
        self.translate(GaussAlgorithm::Centred);
        while self.form.c < self.form.a {
            self.exchange();
            self.translate(GaussAlgorithm::Centred);
        }
        self.choose();
        let scale = self.input.denominator().pow(if self.is_gram { 1 } else { 2 });
        let minima_squared =
            [&self.form.a, &self.form.c].map(|norm| Number(RBig::from_parts(to_dashu(norm), scale.clone())));
        let (output, transform) = (self.current(), to_matrix(&self.transform, &UBig::ONE));
        MinimalBasis::checked(GaussClaim {
            ring: Ring::Integers,
            gram: self.is_gram,
            input: self.input,
            output,
            transform,
            minima_squared,
        })
    }

    /// Takes all but the last few steps at once.
    fn leap(&mut self) {
        let Form { a, b, c } = &self.form;
        if (b << 1u32).unsigned_abs_ref() <= a.min(c).unsigned_abs_ref()
            || *a.min(c) < Integer::from(1) << STEPWISE_BITS
        {
            return;
        }
        let rows = self.numerators();
        let mut generators =
            Generators::new(Digits::from_integers(&rows, self.input.columns()), self.is_gram);
        // Whether or not the fast path gets all the way, what it leaves is a basis.
        let _ = fast::reduce(&mut generators, Goal::new(0.99, 0.51), &|_| ());
        self.form = Form::of(generators.gram().to_integers());
        self.transform = product(&generators.transform(), &self.transform);
    }

    /// From one acute minimal basis to the chosen one. Only ±u, ±v and ±(u - v) can be part of another.
    fn choose(&mut self) {
        let sides = [[1, 0], [-1, 0], [0, 1], [0, -1], [1, -1], [-1, 1]];
        let form = &self.form;
        let qualifies = |&[x, y]: &[[i8; 2]; 2]| {
            x[0] * y[1] != x[1] * y[0]
                && form.inner(x, x) == form.a
                && form.inner(y, y) == form.c
                && form.inner(x, y) == form.b
        };
        let pairs = sides.into_iter().flat_map(|x| sides.map(|y| [x, y])).filter(qualifies);
        let moved = |pair: [[i8; 2]; 2]| {
            product(&pair.map(|row| row.map(Integer::from).to_vec()).to_vec(), &self.transform)
        };
        self.transform = pairs.map(moved).max().expect("the basis itself qualifies");
    }
}

impl std::fmt::Debug for Gauss {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Gauss").field("current", &self.current()).finish_non_exhaustive()
    }
}
