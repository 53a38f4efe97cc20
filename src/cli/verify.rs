//! `latcert verify`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use latcert::{Algebra, Certificate, Matrix, Number, Ring, Statement, Verifier};

use super::failure::{Failure, Status};
use super::input::{self, Vectors};
use super::{progress, stop, terminal};

#[derive(clap::Args)]
pub struct Arguments {
    /// Certificates, or folders to search for .json files; - is standard input
    #[arg(value_name = "CERT", default_value = "-")]
    paths: Vec<PathBuf>,
    /// Also confirm that each claim is about the matrix or the algebra in this file
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The vectors in that file are columns, as in PARI
    #[arg(long, requires = "input")]
    columns: bool,
    #[command(flatten)]
    effort: Effort,
}

#[derive(clap::Args)]
pub struct Effort {
    /// Refuse an enumeration of more nodes [default: 1e11, or no limit with --timeout]
    #[arg(long, value_name = "N", value_parser = parse_nodes)]
    max_nodes: Option<f64>,
}

fn parse_nodes(text: &str) -> Result<f64, &'static str> {
    Number::parse_power(text)
        .map(|nodes| nodes.to_f64())
        .ok()
        .filter(|&nodes| nodes >= 1.0)
        .ok_or("expected a number of at least 1, such as 1e13")
}

impl Effort {
    pub fn max_nodes(&self) -> f64 {
        self.max_nodes.unwrap_or(if stop::is_timed() { f64::INFINITY } else { Verifier::DEFAULT_MAX_NODES })
    }
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    input::check_distinct(arguments.paths.iter().chain(&arguments.input).map(PathBuf::as_path))?;
    let read = |path| {
        input::bytes(path).map(|bytes| Expected {
            path,
            bytes,
            vectors: Vectors::new(arguments.columns),
            matrix: None,
        })
    };
    let mut expected = arguments.input.as_deref().map(read).transpose()?;
    let mut files = Vec::new();
    for path in &arguments.paths {
        let before = files.len();
        if input::is_standard(path) || !path.is_dir() {
            files.push(path.clone());
        } else {
            collect(path, &mut files, &mut HashSet::new())
                .map_err(|error| Failure::bad_input(error).of(path.display()))?;
        }
        if files.len() == before {
            return Err(Failure::bad_input("there is no .json file in this folder").of(path.display()));
        }
    }

    let verifier = Verifier::new().max_nodes(arguments.effort.max_nodes()).on_progress(|done, expected| {
        progress::show(format_args!("enumerating: {:.1e} of about {expected:.1e} nodes", done as f64))
    });
    let mut failed = Vec::new();
    for file in &files {
        let name = input::name(file);
        progress::show(format_args!("checking {name}"));
        let outcome = input::bytes(file)
            .and_then(|json| check(&verifier, &json, expected.as_mut()).map_err(|cause| cause.of(&name)));
        progress::end();
        match outcome {
            Ok(_) if terminal::is_quiet() => {}
            Ok(statement) => {
                let about = expected
                    .as_ref()
                    .map(|Expected { path, .. }| format!("; the input is that in {}", input::name(path)));
                let line =
                    terminal::plain(&format!("{name}: proved: {statement}{}", about.unwrap_or_default()));
                terminal::print(|out| writeln!(out, "{line}"))?;
            }
            Err(failure) if files.len() == 1 => return Err(failure),
            Err(failure) => {
                failure.print();
                failed.push(failure.status);
            }
        }
    }
    let summary = |&status| {
        Failure::new(status, format!("{} of {} certificates were not accepted", failed.len(), files.len()))
    };
    failed.iter().min().map(summary).map_or(Ok(()), Err)
}

/// Adds the .json files under a folder, in the order of their names. Links may form a cycle.
fn collect(folder: &Path, files: &mut Vec<PathBuf>, visited: &mut HashSet<PathBuf>) -> io::Result<()> {
    if !visited.insert(fs::canonicalize(folder)?) {
        return Ok(());
    }
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            collect(&path, files, visited)?;
        } else if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json")) {
            files.push(path);
        }
    }
    Ok(())
}

/// The file that claims are to be about. How it is read depends on their ring.
struct Expected<'a> {
    path: &'a Path,
    bytes: Vec<u8>,
    vectors: Vectors,
    matrix: Option<(Ring, Matrix)>,
}

impl Expected<'_> {
    fn over(&mut self, ring: Ring) -> Result<(&Path, &Matrix), Failure> {
        let known = match self.matrix.take().filter(|(known, _)| *known == ring) {
            Some(known) => known,
            None => (ring, input::parse(self.path, &self.bytes, self.vectors, ring)?),
        };
        Ok((self.path, &self.matrix.insert(known).1))
    }
}

fn check(verifier: &Verifier, json: &[u8], expected: Option<&mut Expected>) -> Result<Statement, Failure> {
    // Windows PowerShell turns what it redirects into UTF-16.
    let decoded = json.strip_prefix(&[0xff, 0xfe]).and_then(|rest| {
        let (units, []) = rest.as_chunks() else { return None };
        char::decode_utf16(units.iter().copied().map(u16::from_le_bytes)).collect::<Result<String, _>>().ok()
    });
    let certificate = Certificate::from_json(decoded.as_ref().map_or(json, String::as_bytes))?;
    if let (Some(Expected { path, bytes, .. }), Some(claimed)) = (&expected, certificate.algebra()) {
        let given = Algebra::read(bytes).or_else(|error| Algebra::read_pari(bytes).or(Err(error)));
        if given.map_err(|error| Failure::from(error).of(input::name(path)))? != *claimed {
            let message = format!("the claim is not about the algebra in {}", input::name(path));
            return Err(Failure::new(Status::Rejected, message));
        }
        return Ok(verifier.verify(&certificate)?);
    }
    let ring = certificate.ring();
    if let (Some(Expected { path, .. }), None) = (&expected, certificate.input()) {
        let message =
            format!("the claim is not about the matrix in {}: it has no input matrix", input::name(path));
        return Err(Failure::new(Status::Rejected, message));
    }
    if let Some((path, matrix)) = expected.map(|expected| expected.over(ring)).transpose()?
        && let Some(claimed) = certificate.input().filter(|claimed| *claimed != matrix)
    {
        let reason = difference(ring, claimed, matrix);
        let message = format!("the claim is not about the matrix in {}: {reason}", input::name(path));
        return Err(Failure::new(Status::Rejected, message));
    }
    Ok(verifier.verify(&certificate)?)
}

fn difference(ring: Ring, claimed: &Matrix, given: &Matrix) -> String {
    let shape = |matrix: &Matrix| format!("{} x {}", matrix.rows(), matrix.columns() / ring.degree());
    let mut positions = (0..given.rows()).flat_map(|i| (0..given.columns()).map(move |j| (i, j)));
    if !claimed.columns().is_multiple_of(ring.degree()) {
        "its input has no whole entries".into()
    } else if ring.transpose(claimed) == *given {
        "it is about the transpose (see --columns)".into()
    } else if shape(claimed) == shape(given)
        && let Some((i, j)) = positions.find(|&(i, j)| claimed.entry(i, j) != given.entry(i, j))
    {
        format!("they differ in row {}, column {}", i + 1, j / ring.degree() + 1)
    } else {
        format!("its input is {}, not {}", shape(claimed), shape(given))
    }
}
