//! Matrix files as other programs write them. docs/formats.md describes each form.

mod algebra;
mod brackets;
mod complex;
mod cursor;
mod decode;
mod element;
mod error;
mod npy;
mod power;
mod preamble;
mod source;
mod table;
mod write;

use crate::certificate::{Limit, Matrix, Ring};
pub use complex::Complex;
pub use error::ReadError;
use source::Source;
pub use write::{write_matrix, write_matrix_over};

/// A way to write a matrix in a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `[[1 2] [3 4]]`, as fplll, NTL and flatter have it.
    #[default]
    Fplll,
    /// `[1, 2; 3, 4]`.
    Pari,
    /// `matrix(ZZ, [[1, 2], [3, 4]])`.
    Sage,
    /// `Matrix(Integers(), [[1, 2], [3, 4]])`.
    Magma,
    /// `2 2  1 2 3 4`, the shape and then the entries, as FLINT's `fmpz_mat_read` expects.
    Flint,
    /// `[1 2]`, a row to a line, as Sage and Magma print a matrix.
    Rows,
    /// `{{1, 2}, {3, 4}}`.
    Mathematica,
    /// `[["1", "2"], ["3", "4"]]`.
    Json,
    /// `array([[1, 2], [3, 4]])`.
    Numpy,
    /// The binary file of `numpy.save`.
    Npy,
    /// Entries separated by spaces, a row to a line.
    Plain,
    /// Entries separated by commas.
    Csv,
    /// Entries separated by tabs.
    Tsv,
}

/// What [`read_matrix`] found in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixFile {
    /// The matrix as it is written, with no transposition.
    pub matrix: Matrix,
    /// The format that the file is closest to.
    pub format: Format,
    /// A sentence on each part of the file that was passed over as a title, a header or labels, and
    /// on each separator that could have been read otherwise.
    pub notes: Vec<String>,
}

/// Reads a matrix exactly, and detects its encoding and its format by content.
///
/// ```
/// let file = latcert::read_matrix(b"x;y\n1,5;2\n3;4\n")?;
/// assert_eq!(file.matrix.entry(0, 0).to_string(), "3/2");
/// # Ok::<(), latcert::ReadError>(())
/// ```
///
/// # Errors
/// If the bytes are not one whole matrix, could be read in two ways, or are past a [`Limit`].
pub fn read_matrix(bytes: &[u8]) -> Result<MatrixFile, ReadError> {
    read_matrix_over(bytes, Ring::Integers)
}

/// Reads a matrix whose entries are in the field of a ring, and gives [their coordinates](Ring).
///
/// ```
/// let file = latcert::read_matrix_over(b"[[3-2i 1/2]]", latcert::Ring::Gaussian)?;
/// assert_eq!((file.matrix.columns(), file.matrix.entry(0, 1)), (4, (-2).into()));
/// # Ok::<(), latcert::ReadError>(())
/// ```
///
/// # Errors
/// Those of [`read_matrix`], and if an entry has a letter that means nothing in that ring.
pub fn read_matrix_over(bytes: &[u8], ring: Ring) -> Result<MatrixFile, ReadError> {
    Limit::FileSize.check(bytes.len() as u64)?;
    if bytes.starts_with(npy::MAGIC) {
        return Ok(MatrixFile { matrix: npy::read(bytes, ring)?, format: Format::Npy, notes: Vec::new() });
    }
    let text = decode::decode(bytes)?;
    let source = Source::new(&text, ring)?;
    let preamble = preamble::find(&source)?;
    let mut notes = Vec::new();
    let (matrix, format) = match preamble.bracket {
        Some(start) => brackets::read(&source, start)?,
        None => table::read(&source, &preamble, &mut notes)?,
    };
    let format = if preamble.is_pari { Format::Pari } else { format };
    notes.splice(0..0, preamble.account(&source, &matrix)?);
    Ok(MatrixFile { matrix, format, notes })
}
