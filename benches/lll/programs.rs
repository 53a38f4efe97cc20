//! The programs that are compared.

use std::fs::File;
use std::path::Path;
use std::time::Duration;

use latcert::{Format, Matrix, Ring, write_matrix, write_matrix_over};

use crate::common::{LATCERT, Outcome, Result, measure};

#[derive(Clone, Copy)]
pub struct Program {
    pub name: &'static str,
    command: &'static [&'static str],
    /// The format of the matrix on standard input, and the text around it.
    input: (&'static str, Format, &'static str),
    /// It prints the seconds of its one call, so that an interpreter's start and its reading are not held against it.
    is_clocked: bool,
    /// It is timed with each of these in its environment, and its best time counts.
    pub settings: &'static [&'static str],
}

const THREADS: &[&str] = &["OMP_NUM_THREADS=2", "OMP_NUM_THREADS=1"];
const PARI: &str =
    "~}; f = eval(getenv(\"FLAG\")); t = getwalltime(); qflll(M, f); print((getwalltime() - t) / 1000.)\n";
const FLINT: &str = "
import flint, json, sys, time
matrix = flint.fmpz_mat(json.load(sys.stdin))
start = time.perf_counter()
matrix.lll()
print(time.perf_counter() - start)";
const BLASTER: &str = "
import os, time
from blaster.blaster import reduce
from blaster.lattice_io import read_qary_lattice
matrix = read_qary_lattice()
start = time.perf_counter()
reduce(matrix, cores=int(os.environ['OMP_NUM_THREADS']))
print(time.perf_counter() - start)";

const fn plain(name: &'static str, command: &'static [&'static str]) -> Program {
    Program { name, command, input: ("", Format::Fplll, ""), is_clocked: false, settings: &[""] }
}

pub const REDUCE: Program = plain("latcert", &[LATCERT, "lll", "-c", "certificate.json"]);
/// It takes every other row of the real lattice, as a basis over the Gaussian integers.
pub const REDUCE_GAUSSIAN: Program =
    plain("latcert", &[LATCERT, "lll", "--ring", "gaussian", "-c", "certificate.json"]);
pub const VERIFY: Program = plain("verify", &[LATCERT, "verify", "certificate.json"]);
pub const ONE_THREAD: Program =
    plain("one thread", &[LATCERT, "lll", "--threads", "1", "-c", "certificate.json"]);

/// Each only reduces, with its default parameters.
pub const PEERS: [Program; 5] = [
    plain("fplll", &["fplll"]),
    Program {
        input: ("", Format::Json, ""),
        is_clocked: true,
        ..plain("FLINT", &["python3", "-X", "int_max_str_digits=0", "-c", FLINT])
    },
    Program {
        input: ("{M = ", Format::Pari, PARI),
        is_clocked: true,
        settings: &["FLAG=0", "FLAG=3"],
        ..plain("PARI", &["gp", "-q", "-f", "-s", "128M", "-D", "parisizemax=8G", "-D", "recover=0"])
    },
    Program { settings: THREADS, ..plain("flatter", &["flatter"]) },
    Program { is_clocked: true, settings: THREADS, ..plain("BLASter", &["python3", "-c", BLASTER]) },
];

impl Program {
    /// Runs the whole process once in `folder`. Its output goes to a file.
    pub fn run(&self, matrix: &Matrix, setting: &str, folder: &Path, limit: Duration) -> Result<Outcome> {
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
        let words = [&["env", setting][..2 * usize::from(!setting.is_empty())], self.command].concat();
        Ok(match measure(&words, File::open(folder.join("input"))?.into(), folder, limit)? {
            Outcome::Done { megabytes, .. } if self.is_clocked => Outcome::Done {
                seconds: std::fs::read_to_string(folder.join("output"))?.trim().parse()?,
                megabytes,
            },
            outcome => outcome,
        })
    }
}
