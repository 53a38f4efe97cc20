//! A change of basis: what every claim that two matrices give one lattice has to meet.

use dashu_int::IBig;

use super::{Condition, Rejection, product};
use crate::certificate::Matrix;

pub(super) struct Change<'a> {
    /// Whether `input` and `output` are Gram matrices, and not lists of vectors.
    pub gram: bool,
    pub input: &'a Matrix,
    pub output: &'a Matrix,
    pub transform: &'a Matrix,
}

impl Change<'_> {
    /// The sizes fit, a Gram matrix is symmetric, and the transform has integer entries.
    pub fn check_shapes(&self) -> Result<(), Rejection> {
        let rows = self.input.rows();
        let columns = if self.gram { rows } else { self.input.columns() };
        for (name, matrix, columns) in [
            ("input", self.input, columns),
            ("output", self.output, columns),
            ("transform", self.transform, rows),
        ] {
            if (matrix.rows(), matrix.columns()) != (rows, columns) {
                let detail =
                    format!("{name} is {} x {}, not {rows} x {columns}", matrix.rows(), matrix.columns());
                return Err(Rejection::new(Condition::Shape, detail));
            }
        }
        if self.gram
            && let Some((i, j)) = self.input.asymmetry()
        {
            let (lower, upper) = (self.input.entry(i, j).brief(), self.input.entry(j, i).brief());
            let detail = format!("column {} holds {lower}, but its mirror image holds {upper}", j + 1);
            return Err(Rejection::at(Condition::Symmetry, i + 1, detail));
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
        if image == *self.output {
            return Ok(());
        }
        let mut positions = (0..image.rows()).flat_map(|i| (0..image.columns()).map(move |j| (i, j)));
        let (i, j) =
            positions.find(|&(i, j)| image.entry(i, j) != self.output.entry(i, j)).expect("they differ");
        let (found, claimed) = (image.entry(i, j).brief(), self.output.entry(i, j).brief());
        let detail = format!("column {} of the product is {found}, but the output has {claimed}", j + 1);
        Err(Rejection::at(Condition::Product, i + 1, detail))
    }

    /// The Gram matrix of the output without its first rows, times a positive integer.
    pub fn output_gram(&self, skipped: usize) -> Vec<Vec<IBig>> {
        let rows = &self.output.numerators()[skipped..];
        if self.gram { rows.iter().map(|row| row[skipped..].to_vec()).collect() } else { product::gram(rows) }
    }
}
