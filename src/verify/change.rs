//! A change of basis: what every claim that two matrices give one lattice has to meet.

use std::borrow::Cow;

use dashu_int::{IBig, UBig};

use super::exact::check_size;
use super::{Condition, Rejection, VerifyError, expansion, product};
use crate::certificate::{Matrix, Ring};

/// The matrices of a claim, as those of a lattice over Z.
pub(super) struct Change<'a> {
    ring: Ring,
    /// Whether `input` and `output` are Gram matrices, and not lists of vectors.
    gram: bool,
    input: Cow<'a, Matrix>,
    pub output: Cow<'a, Matrix>,
    pub transform: Cow<'a, Matrix>,
}

impl<'a> Change<'a> {
    /// Fails unless the sizes fit, a Gram matrix is Hermitian, and the transform has its entries in the ring.
    pub fn new(
        ring: Ring,
        gram: bool,
        [input, output, transform]: [&'a Matrix; 3],
    ) -> Result<Self, Rejection> {
        let (rows, degree) = (input.rows(), ring.degree());
        let columns = if gram { rows * degree } else { input.columns().next_multiple_of(degree) };
        for (name, matrix, columns) in
            [("input", input, columns), ("output", output, columns), ("transform", transform, rows * degree)]
        {
            check_size(name, matrix, (rows, columns))?;
        }
        let real = |matrix: &'a Matrix, gram: bool| match ring {
            Ring::Integers => Cow::Borrowed(matrix),
            _ if gram => Cow::Owned(expansion::form(ring, matrix)),
            _ => Cow::Owned(expansion::rows(ring, matrix)),
        };
        let change = Self {
            ring,
            gram,
            input: real(input, gram),
            output: real(output, gram),
            transform: real(transform, false),
        };
        change.check_entries().map(|()| change)
    }

    fn check_entries(&self) -> Result<(), Rejection> {
        if self.gram
            && let Some((i, j)) = self.input.asymmetry()
        {
            let (lower, upper) = (self.input.entry(i, j).brief(), self.input.entry(j, i).brief());
            let detail = match self.ring.degree() {
                1 => format!("column {} holds {lower}, but its mirror image holds {upper}", j + 1),
                degree => format!("column {} is not the conjugate of its mirror image", j / degree + 1),
            };
            return Err(Rejection::at(Condition::Symmetry, i / self.ring.degree() + 1, detail));
        }
        if !self.transform.is_integral() {
            return Err(Rejection::new(
                Condition::Unimodular,
                "it has an entry that is not an integer".into(),
            ));
        }
        Ok(())
    }

    /// `transform·input = output`, or `transform·input·transformᵀ = output` for Gram matrices.
    pub fn check_product(&self) -> Result<(), Rejection> {
        let transform = product::rows(self.transform.numerators());
        let mut image = product::products(&transform, &product::columns(self.input.numerators()));
        if self.gram {
            image = product::products(&product::rows(&image), &transform);
        }
        let image = Matrix::from_parts(image, self.input.denominator().clone());
        check_equal(&image, &self.output, self.ring)
    }

    /// The Gram matrix of the output without its first real rows, times [`scale`](Self::scale).
    pub fn output_gram(&self, skipped: usize) -> Vec<Vec<IBig>> {
        let rows = &self.output.numerators()[skipped..];
        match self.ring {
            _ if self.gram => rows.iter().map(|row| row[skipped..].to_vec()).collect(),
            Ring::Integers => product::gram(rows),
            ring => expansion::gram(ring, rows),
        }
    }

    pub fn scale(&self) -> UBig {
        match self.ring {
            _ if self.gram => self.output.denominator().clone(),
            Ring::Integers => self.output.denominator().sqr(),
            _ => self.output.denominator().sqr() * expansion::SCALE,
        }
    }

    /// The words that say which ring the lattice is over.
    pub fn over(&self) -> String {
        if self.ring.is_integers() { String::new() } else { format!(" over the ring {}", self.ring) }
    }
}

/// The rows of a hint that has to be a square integer matrix of the given order.
pub(super) fn integer_hint<'a>(
    name: &str,
    hint: Option<&'a Matrix>,
    order: usize,
) -> Result<Option<&'a [Vec<IBig>]>, VerifyError> {
    match hint {
        Some(matrix) if (matrix.rows(), matrix.columns()) != (order, order) || !matrix.is_integral() => {
            Err(VerifyError::Witness(format!("{name} must be a {order} x {order} matrix of integers")))
        }
        _ => Ok(hint.map(Matrix::numerators)),
    }
}

/// Whether a product is the matrix of its shape that it is claimed to be.
pub(super) fn check_equal(image: &Matrix, output: &Matrix, ring: Ring) -> Result<(), Rejection> {
    if *image == *output {
        return Ok(());
    }
    let mut positions = (0..image.rows()).flat_map(|i| (0..image.columns()).map(move |j| (i, j)));
    let (i, j) = positions.find(|&(i, j)| image.entry(i, j) != output.entry(i, j)).expect("they differ");
    let (found, claimed) = (image.entry(i, j).brief(), output.entry(i, j).brief());
    let (degree, part) = (ring.degree(), if ring.is_integers() { "" } else { "a coordinate in " });
    let detail =
        format!("{part}column {} of the product is {found}, but the output has {claimed}", j / degree + 1);
    Err(Rejection::at(Condition::Product, i / degree + 1, detail))
}
