//! Writing a matrix in each format.

use std::io::{self, Write};

use super::{Format, element, npy};
use crate::certificate::{Matrix, Ring};

/// Writes a matrix exactly. Entries that are not integers become fractions.
///
/// ```
/// use latcert::{Format, Matrix, write_matrix};
///
/// let mut text = Vec::new();
/// write_matrix(&Matrix::from_rows([[1, 2], [3, 4]])?, Format::Pari, &mut text)?;
/// assert_eq!(text, b"[1, 2; 3, 4]\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// Those of the writer, and [`io::ErrorKind::InvalidInput`] if [`Format::Npy`] cannot hold an entry.
pub fn write_matrix(matrix: &Matrix, format: Format, out: impl Write) -> io::Result<()> {
    write_matrix_over(matrix, Ring::Integers, format, out)
}

/// Writes a matrix that holds [the coordinates](Ring) of entries over a ring.
///
/// # Errors
/// Those of [`write_matrix`], and [`io::ErrorKind::InvalidInput`] for [`Format::Npy`] over another ring than Z.
pub fn write_matrix_over(matrix: &Matrix, ring: Ring, format: Format, out: impl Write) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    let (rows, columns) = (matrix.rows(), matrix.columns() / ring.degree());
    let empty = rows == 0 || columns == 0;
    let (sage_ring, magma_ring) =
        if matrix.is_integral() { ("ZZ", "Integers()") } else { ("QQ", "Rationals()") };
    // What stands before the first entry, between entries, between rows, and after the last entry.
    let (start, gap, row_gap, end): (String, _, _, _) = match format {
        Format::Npy if !ring.is_integers() => {
            return Err(io::Error::new(
                io::ErrorKind::InvalidInput,
                "a .npy file holds no complex numbers exactly",
            ));
        }
        Format::Sage if !ring.is_integers() && !empty => ("matrix([\n[".into(), ", ", "],\n[", "]])"),
        Format::Magma if !ring.is_integers() && !empty => ("Matrix([\n[".into(), ", ", "],\n[", "]])"),
        Format::Npy => return npy::write(matrix, &mut out).and_then(|()| out.flush()),
        Format::Pari if empty => (format!("matrix({rows}, {columns})"), "", "", ""),
        Format::Sage if empty => (format!("matrix(ZZ, {rows}, {columns})"), "", "", ""),
        Format::Magma if empty => (format!("Matrix(Integers(), {rows}, {columns}, [])"), "", "", ""),
        Format::Mathematica if rows == 0 => ("{}".into(), "", "", ""),
        Format::Numpy if rows == 0 => ("array([])".into(), "", "", ""),
        _ if rows == 0 => ("[]".into(), "", "", ""),
        Format::Mathematica => ("{{".into(), ", ", "},\n {", "}}"),
        Format::Numpy => ("array([[".into(), ", ", "],\n       [", "]])"),
        // Without brackets, a row of no entries would be no row.
        _ if empty => ("[[".into(), "", if format == Format::Json { "], [" } else { "]\n[" }, "]]"),
        Format::Fplll => ("[[".into(), " ", "]\n[", "]]"),
        Format::Pari if rows == 1 => ("Mat([".into(), ", ", "", "])"),
        Format::Pari => ("[".into(), ", ", "; ", "]"),
        Format::Sage => (format!("matrix({sage_ring}, [\n["), ", ", "],\n[", "]])"),
        Format::Magma => (format!("Matrix({magma_ring}, [\n["), ", ", "],\n[", "]])"),
        Format::Flint => (format!("{rows} {columns}  "), " ", " ", ""),
        Format::Rows => ("[".into(), " ", "]\n[", "]"),
        Format::Json => ("[[\"".into(), "\", \"", "\"],\n [\"", "\"]]"),
        Format::Plain => (String::new(), " ", "\n", ""),
        Format::Csv => (String::new(), ",", "\n", ""),
        Format::Tsv => (String::new(), "\t", "\n", ""),
    };
    out.write_all(start.as_bytes())?;
    let mut put = |(i, j): (usize, usize), entry: Option<&str>| match entry {
        None => out.write_all(if i == 0 { "" } else { row_gap }.as_bytes()),
        Some(entry) => {
            [if j == 0 { "" } else { gap }, entry].iter().try_for_each(|text| out.write_all(text.as_bytes()))
        }
    };
    if ring.is_integers() {
        for (i, row) in matrix.spelled_rows().enumerate() {
            put((i, 0), None)?;
            row.entries().enumerate().try_for_each(|(j, entry)| put((i, j), Some(entry)))?;
        }
    } else {
        for i in 0..rows {
            put((i, 0), None)?;
            (0..columns)
                .try_for_each(|j| put((i, j), Some(&element::written(matrix, (i, j), ring, format))))?;
        }
    }
    writeln!(out, "{end}")?;
    out.flush()
}
