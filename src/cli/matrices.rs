//! The output of a command whose result is a matrix with its transform.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use latcert::{Certificate, Format, Matrix, Ring, Statement, write_matrix_over};

use super::failure::Failure;
use super::output::{Content, Destinations};
use super::stream::Sink;

const FORMATS: [(&str, Format); 14] = [
    ("fplll", Format::Fplll),
    ("ntl", Format::Fplll),
    ("pari", Format::Pari),
    ("sage", Format::Sage),
    ("magma", Format::Magma),
    ("flint", Format::Flint),
    ("rows", Format::Rows),
    ("mathematica", Format::Mathematica),
    ("json", Format::Json),
    ("numpy", Format::Numpy),
    ("npy", Format::Npy),
    ("plain", Format::Plain),
    ("csv", Format::Csv),
    ("tsv", Format::Tsv),
];

pub fn format_parser() -> impl TypedValueParser<Value = Format> {
    let format = |name: String| {
        FORMATS.iter().find(|(known, _)| name.eq_ignore_ascii_case(known)).map(|found| found.1)
    };
    PossibleValuesParser::new(FORMATS.map(|(name, _)| name)).map(move |name| format(name).unwrap_or_default())
}

/// What follows each of several matrices. Where no bracket ends one, an empty line does.
pub fn gap(format: Format) -> &'static str {
    if matches!(format, Format::Rows | Format::Plain | Format::Csv | Format::Tsv) { "\n" } else { "" }
}

/// A matrix in brackets, without line breaks.
pub fn one_line(matrix: &Matrix) -> String {
    format!("[{}]", (0..matrix.rows()).map(|i| bracketed(matrix, i)).collect::<String>())
}

/// One row, as fplll prints a vector.
pub fn bracketed(matrix: &Matrix, row: usize) -> String {
    format!(
        "[{}]",
        (0..matrix.columns()).map(|j| matrix.entry(row, j).to_string()).collect::<Vec<_>>().join(" ")
    )
}

/// How matrices are written, and where the result goes.
#[derive(clap::Args)]
pub struct Layout {
    /// Vectors are columns, as in PARI, in what is read and in what is printed
    #[arg(long)]
    pub columns: bool,
    #[command(flatten)]
    pub destinations: Destinations,
    /// The format of the matrices that are written
    #[arg(long, value_name = "FORMAT", default_value = "fplll", value_parser = format_parser(), ignore_case = true)]
    to: Format,
}

impl Layout {
    /// Fails if the output, or a further matrix, could not be written.
    pub fn check(&self, inputs: &[&Path], further: Option<&Path>) -> Result<(), Failure> {
        if self.is_binary() && self.destinations.reach_a_terminal(further) {
            return Err(Failure::bad_input(
                "npy is binary and is not shown on a terminal; name a file with -o",
            ));
        }
        self.destinations.check(inputs, further)
    }

    pub fn is_binary(&self) -> bool {
        self.to == Format::Npy
    }

    /// Whether the format is the default one.
    pub fn is_plain(&self) -> bool {
        self.to == Format::Fplll
    }

    pub fn gap(&self) -> &'static str {
        gap(self.to)
    }

    pub fn write(&self, matrix: &Matrix, ring: Ring, out: &mut dyn Write) -> io::Result<()> {
        let transposed = self.columns.then(|| ring.transpose(matrix));
        write_matrix_over(transposed.as_ref().unwrap_or(matrix), ring, self.to, out)
    }
}

#[derive(clap::Args)]
pub struct MatrixOutput {
    #[command(flatten)]
    pub layout: Layout,
    /// Write the transform to this file
    #[arg(short = 'u', long, value_name = "FILE")]
    transform: Option<PathBuf>,
}

impl MatrixOutput {
    pub fn check(&self, inputs: &[&Path]) -> Result<(), Failure> {
        self.layout.check(inputs, self.transform.as_deref())
    }

    pub fn writes_transform(&self) -> bool {
        self.transform.is_some()
    }

    pub fn deliver(
        &self,
        proof: (&Certificate, &Statement),
        result: Content,
        (transform, ring): (&Matrix, Ring),
    ) -> Result<(), Failure> {
        self.sink().deliver(proof, result, Some(&|out| self.layout.write(transform, ring, out)))
    }

    pub fn sink(&self) -> Sink<'_> {
        Sink::new(&self.layout, self.transform.as_deref())
    }
}

#[derive(clap::Args)]
pub struct RingChoice {
    /// The scalars: integers, gaussian, sqrt-2, eisenstein, sqrt-7, sqrt-11 or hurwitz
    #[arg(long, default_value = "integers", allow_hyphen_values = true)]
    pub ring: Ring,
}
