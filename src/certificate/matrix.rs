//! Exact rational matrices.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rayon::prelude::*;

use super::number::{Literal, decimal_digits};
use super::{Limit, Number, NumberError};

/// A matrix of exact rationals. Where it stands for a lattice, its rows are the vectors.
///
/// ```
/// let matrix = latcert::Matrix::from_rows([[1, 2], [3, 4]])?;
/// assert_eq!(matrix.entry(1, 0).to_string(), "3");
/// # Ok::<(), latcert::MatrixError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    /// The rows times `denominator`. All have the same length.
    numerators: Vec<Vec<IBig>>,
    /// The least common denominator, so that equal matrices have equal fields.
    denominator: UBig,
}

/// Why rows do not make a [`Matrix`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatrixError {
    /// The rows differ in length.
    #[error("row {row} has length {found}, but row 1 has length {expected}")]
    #[non_exhaustive]
    Ragged {
        /// The row that differs, counted from 1.
        row: usize,
        /// Its length.
        found: usize,
        /// The length of the rows before it.
        expected: usize,
    },
    /// The matrix is too large.
    #[error(transparent)]
    Limit(#[from] Limit),
}

impl Matrix {
    /// Builds a matrix from its rows.
    ///
    /// # Errors
    /// If the rows differ in length or the matrix is past a [`Limit`].
    pub fn from_rows<R>(rows: impl IntoIterator<Item = R>) -> Result<Self, MatrixError>
    where
        R: IntoIterator<Item: Into<Number>>,
    {
        let mut builder = MatrixBuilder::default();
        for row in rows {
            for entry in row {
                builder.push(Pending::Value(entry.into().0))?;
            }
            builder.end_row()?;
        }
        Ok(builder.finish()?)
    }

    /// The matrix `numerators / denominator`. The rows have one length and the denominator is positive.
    pub(crate) fn from_parts(mut numerators: Vec<Vec<IBig>>, denominator: UBig) -> Self {
        let mut common = denominator.clone();
        for entry in numerators.iter().flatten() {
            if common.is_one() {
                break;
            }
            common = (&common).gcd(entry);
        }
        if !common.is_one() {
            numerators.iter_mut().flatten().for_each(|entry| *entry /= &common);
        }
        Self { numerators, denominator: denominator / common }
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.numerators.len()
    }

    /// The number of columns; zero if there are no rows.
    pub fn columns(&self) -> usize {
        self.numerators.first().map_or(0, Vec::len)
    }

    /// The entry at `row` and `column`, counted from 0.
    ///
    /// # Panics
    /// If the position is outside the matrix.
    pub fn entry(&self, row: usize, column: usize) -> Number {
        let numerator = self.numerators[row][column].clone();
        Number(if self.is_integral() {
            numerator.into()
        } else {
            RBig::from_parts(numerator, self.denominator.clone())
        })
    }

    /// The matrix with rows and columns exchanged.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let column = |j: usize| self.numerators.iter().map(|row| row[j].clone()).collect();
        Self::from_parts((0..self.columns()).map(column).collect(), self.denominator.clone())
    }

    pub(crate) fn is_integral(&self) -> bool {
        self.denominator.is_one()
    }

    pub(crate) fn numerators(&self) -> &[Vec<IBig>] {
        &self.numerators
    }

    pub(crate) fn denominator(&self) -> &UBig {
        &self.denominator
    }

    /// How many rows are zero before the first that is not.
    pub(crate) fn leading_zero_rows(&self) -> usize {
        self.numerators.iter().take_while(|row| row.iter().all(IBig::is_zero)).count()
    }

    /// Whether the matrix, once written, is sure to be within the limits on the size of numbers.
    #[cfg(feature = "search")]
    pub(crate) fn check_written_size(&self) -> Result<(), Limit> {
        use dashu_base::BitTest;
        let longest = self.numerators.iter().flatten().map(BitTest::bit_len).max().unwrap_or(0);
        // log10(2) < 0.30103.
        let digits = |bits: usize| bits as u64 * 30_103 / 100_000 + 1;
        Limit::Denominator.check(digits(self.denominator.bit_len()))?;
        // A sign and a slash make two more.
        Limit::NumberLength.check(digits(longest) + digits(self.denominator.bit_len()) + 2)
    }

    /// The first nonzero numerator of each row, if no two are in one column, and likewise the last.
    /// Their columns then make a triangular matrix, up to the order of its rows.
    pub(crate) fn pivots(&self) -> impl Iterator<Item = Vec<&IBig>> {
        [false, true].into_iter().filter_map(|last| {
            let mut taken = vec![false; self.columns()];
            let pivots = self.numerators.iter().map(|row| {
                let mut nonzero = (0..row.len()).filter(|&j| !row[j].is_zero());
                let j = if last { nonzero.next_back() } else { nonzero.next() }?;
                (!std::mem::replace(&mut taken[j], true)).then_some(&row[j])
            });
            pivots.collect()
        })
    }

    /// A position below the diagonal of this square matrix whose mirror image differs.
    pub(crate) fn asymmetry(&self) -> Option<(usize, usize)> {
        let mut below = (0..self.rows()).flat_map(|i| (0..i).map(move |j| (i, j)));
        below.find(|&(i, j)| self.numerators[i][j] != self.numerators[j][i])
    }
}

/// The digits from which converting an integer takes longer than reading it.
const LONG: usize = 200;

/// An entry that may not be an integer. A text stays unevaluated until the whole matrix is known
/// to be within the limits.
enum Pending {
    Text(String),
    Value(RBig),
}

/// Collects a matrix entry by entry, and enforces its shape and the limits.
#[derive(Default)]
pub(crate) struct MatrixBuilder {
    rows: Vec<Vec<IBig>>,
    current: Vec<IBig>,
    /// Row, column and value of the entries for which `rows` holds a zero so far.
    pending: Vec<(usize, usize, Pending)>,
    /// Likewise of long integers, which are converted in parallel.
    long: Vec<(usize, usize, String)>,
    expansion: u64,
    is_list: bool,
}

impl MatrixBuilder {
    /// With the limit on the rows of a list of vectors.
    pub fn for_list() -> Self {
        Self { is_list: true, ..Self::default() }
    }

    /// The rows that have been ended.
    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    /// Appends the number that `text` spells to the current row.
    pub fn push_text(&mut self, text: &str) -> Result<(), NumberError> {
        let literal = Literal::scan(text)?;
        self.expand(literal.expansion())?;
        Ok(if !literal.is_plain_integer() {
            self.push(Pending::Text(text.to_owned()))
        } else if text.len() < LONG {
            self.push_integer(literal.integer())
        } else {
            self.long.push((self.rows.len(), self.current.len(), text.to_owned()));
            self.push_integer(IBig::ZERO)
        }?)
    }

    pub fn push_value(&mut self, value: RBig) -> Result<(), Limit> {
        if value.is_int() {
            self.push_integer(value.into_parts().0)
        } else {
            self.push(Pending::Value(value))
        }
    }

    /// Counts digits that an exponent is about to add.
    pub fn expand(&mut self, digits: u64) -> Result<(), Limit> {
        self.expansion = self.expansion.saturating_add(digits);
        Limit::Expansion.check(self.expansion)
    }

    fn push(&mut self, entry: Pending) -> Result<(), Limit> {
        self.pending.push((self.rows.len(), self.current.len(), entry));
        self.push_integer(IBig::ZERO)
    }

    fn push_integer(&mut self, entry: IBig) -> Result<(), Limit> {
        self.current.push(entry);
        Limit::Dimension.check(self.current.len() as u64)
    }

    /// Ends the current row, which may be empty.
    pub fn end_row(&mut self) -> Result<(), MatrixError> {
        let (row, found) = (self.rows.len() + 1, self.current.len());
        let expected = self.rows.first().map_or(found, Vec::len);
        if found != expected {
            return Err(MatrixError::Ragged { row, found, expected });
        }
        self.rows.push(std::mem::replace(&mut self.current, Vec::with_capacity(found)));
        Ok(if self.is_list { Limit::Listed } else { Limit::Dimension }.check(row as u64)?)
    }

    /// The matrix. Every row must have been ended.
    pub fn finish(mut self) -> Result<Matrix, Limit> {
        assert!(self.current.is_empty(), "the last row was not ended");
        let entries = self.rows.iter().map(Vec::len).sum::<usize>() as u64;
        let mut denominator = UBig::ONE;
        let mut values = Vec::with_capacity(self.pending.len());
        for (i, j, entry) in self.pending {
            let value = match entry {
                Pending::Text(text) => Literal::scan(&text).expect("scanned before").value(),
                Pending::Value(value) => value,
            };
            denominator *= value.denominator() / (&denominator).gcd(value.denominator());
            let digits = decimal_digits(&denominator);
            Limit::Denominator.check(digits)?;
            Limit::Expansion.check(self.expansion + entries * digits)?;
            values.push((i, j, value));
        }
        let convert = |(i, j, text): (usize, usize, String)| {
            (i, j, Literal::scan(&text).expect("scanned before").integer())
        };
        if !self.long.is_empty() {
            for (i, j, value) in self.long.into_par_iter().map(convert).collect::<Vec<_>>() {
                self.rows[i][j] = value;
            }
        }
        if !denominator.is_one() {
            self.rows.iter_mut().flatten().for_each(|entry| *entry *= &denominator);
        }
        for (i, j, value) in values {
            self.rows[i][j] = value.numerator() * (&denominator / value.denominator());
        }
        Ok(Matrix { numerators: self.rows, denominator })
    }
}
