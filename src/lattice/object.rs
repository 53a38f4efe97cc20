//! A lattice by its generators or their Gram matrix, and the lattices that are made from others.

use dashu_int::IBig;

use super::lll::Lll;
use crate::RequestError;
use crate::certificate::{Limit, Matrix};
use crate::linalg::to_matrix;

/// A lattice in a Euclidean space. Its generators may be dependent.
///
/// ```
/// let a2 = latcert::Lattice::named("A2")?;
/// assert_eq!(a2.tensor(&a2.dual()?)?.gram_matrix().entry(0, 0).to_string(), "4/3");
/// # Ok::<(), latcert::RequestError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lattice {
    matrix: Matrix,
    is_gram: bool,
}

impl Lattice {
    /// The lattice that the rows generate.
    pub fn from_generators(generators: Matrix) -> Self {
        Self { matrix: generators, is_gram: false }
    }

    /// The lattice whose generators have this Gram matrix. Its vectors are then coefficients on those. That the matrix
    /// is symmetric and positive semidefinite is checked when it is used.
    pub fn from_gram(gram: Matrix) -> Self {
        Self { matrix: gram, is_gram: true }
    }

    /// The generators, or the Gram matrix if it was given by one.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// Whether it is given by a Gram matrix.
    pub fn is_gram(&self) -> bool {
        self.is_gram
    }

    /// The Gram matrix of the generators.
    pub fn gram_matrix(&self) -> Matrix {
        if self.is_gram {
            self.matrix.clone()
        } else {
            to_matrix(&self.matrix.digits().gram().to_integers(), &self.matrix.denominator().sqr())
        }
    }

    /// The same lattice by independent generators, which are its own if they are so.
    fn independent(&self) -> Result<Self, RequestError> {
        let reduction = if self.is_gram {
            Lll::new().reduce_gram(&self.matrix)
        } else {
            Lll::new().reduce(&self.matrix)
        }?;
        let (output, zeros) = (reduction.output(), self.matrix.rows() - reduction.rank());
        if zeros == 0 {
            return Ok(self.clone());
        }
        let rows = output.numerators()[zeros..]
            .iter()
            .map(|row| row[if self.is_gram { zeros } else { 0 }..].to_vec());
        Ok(Self { matrix: Matrix::from_parts(rows.collect(), output.denominator().clone()), ..*self })
    }

    /// The dual lattice within the span. If the generators are independent, it has their dual basis.
    ///
    /// # Errors
    /// If a Gram matrix is not one, or the result is past a [`Limit`].
    pub fn dual(&self) -> Result<Self, RequestError> {
        let basis = self.independent()?;
        let inverse = basis.gram_matrix().inverse();
        let matrix = if self.is_gram { inverse } else { inverse.times(&basis.matrix) };
        matrix.check_written_size()?;
        Ok(Self { matrix, ..*self })
    }

    /// The tensor product, by the Kronecker product of the generators, or of the Gram matrices if either is given by one.
    ///
    /// # Errors
    /// If a Gram matrix is not one, or the result is past a [`Limit`].
    pub fn tensor(&self, other: &Self) -> Result<Self, RequestError> {
        let is_gram = self.is_gram || other.is_gram;
        Limit::Dimension.check((self.matrix.rows() * other.matrix.rows()) as u64)?;
        [self, other]
            .into_iter()
            .filter(|factor| factor.is_gram)
            .try_for_each(|factor| factor.independent().map(drop))?;
        let [left, right] =
            [self, other].map(|factor| if is_gram { factor.gram_matrix() } else { factor.matrix.clone() });
        Limit::Dimension.check((left.columns() * right.columns()) as u64)?;
        let product = |a: &[IBig], b: &[IBig]| a.iter().flat_map(|a| b.iter().map(move |b| a * b)).collect();
        let rows =
            left.numerators().iter().flat_map(|a| right.numerators().iter().map(move |b| product(a, b)));
        let matrix = Matrix::from_parts(rows.collect(), left.denominator() * right.denominator());
        matrix.check_written_size()?;
        Ok(Self { matrix, is_gram })
    }
}
