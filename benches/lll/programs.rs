//! The programs that are compared.

use std::fs::File;
use std::path::Path;
use std::time::Duration;

use latcert::{Format, Matrix, Ring, write_matrix, write_matrix_over};

use crate::common::{LATCERT, Outcome, Result, measure};

pub struct Program {
    pub name: &'static str,
    command: &'static [&'static str],
    /// The format of the matrix on standard input, and the text around it.
    input: (&'static str, Format, &'static str),
}

const BRACKETS: (&str, Format, &str) = ("", Format::Fplll, "");
const FLINT: &str = "import flint, json, sys; print(flint.fmpz_mat(json.load(sys.stdin)).lll().tolist())";

pub const REDUCE: Program =
    Program { name: "latcert", command: &[LATCERT, "lll", "-c", "certificate.json"], input: BRACKETS };
/// It takes every other row of the real lattice, as a basis over the Gaussian integers.
pub const REDUCE_GAUSSIAN: Program = Program {
    name: "latcert",
    command: &[LATCERT, "lll", "--ring", "gaussian", "-c", "certificate.json"],
    input: BRACKETS,
};
pub const VERIFY: Program =
    Program { name: "verify", command: &[LATCERT, "verify", "certificate.json"], input: BRACKETS };

/// Each only reduces, with its default parameters.
pub const PEERS: [Program; 5] = [
    Program { name: "fplll", command: &["fplll"], input: BRACKETS },
    Program {
        name: "FLINT",
        command: &["python3", "-X", "int_max_str_digits=0", "-c", FLINT],
        input: ("", Format::Json, ""),
    },
    Program {
        name: "PARI",
        command: &["gp", "-q", "-f", "-s", "2G", "-D", "recover=0"],
        input: ("{M = ", Format::Pari, "~}; print(qflll(M, 3))\n"),
    },
    Program { name: "flatter", command: &["flatter"], input: BRACKETS },
    Program { name: "BLASter", command: &["blaster"], input: BRACKETS },
];

impl Program {
    /// Runs the whole process once in `folder`. Its output goes to a file.
    pub fn run(&self, matrix: &Matrix, folder: &Path, limit: Duration) -> Result<Outcome> {
        let (before, format, after) = self.input;
        let mut text = before.as_bytes().to_vec();
        if self.command == REDUCE_GAUSSIAN.command {
            let rows =
                (0..matrix.rows()).step_by(2).map(|i| (0..matrix.columns()).map(move |j| matrix.entry(i, j)));
            write_matrix_over(&Matrix::from_rows(rows)?, Ring::Gaussian, format, &mut text)?;
        } else {
            write_matrix(matrix, format, &mut text)?;
        }
        text.extend(after.as_bytes());
        std::fs::write(folder.join("input"), text)?;
        measure(self.command, File::open(folder.join("input"))?.into(), folder, limit)
    }
}
