//! `latcert verify`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use latcert::{Certificate, Number, Verifier};

use super::expected::Expected;
use super::failure::{Failure, Status};
use super::input::{self, Vectors};
use super::pieces::{self, Contents, Kind, Piece};
use super::{ordered, progress, stop, terminal};

#[derive(clap::Args)]
pub struct Arguments {
    /// Certificates, or folders to search for .json and .jsonl files; - is standard input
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
    let (mut expected, mut stream) = (None, None);
    if let Some(path) = &arguments.input {
        let bytes = match pieces::open(path, Kind::Matrices)? {
            Contents::One(bytes) => bytes,
            Contents::Many(pieces) => {
                stream = Some(pieces);
                Vec::new()
            }
        };
        expected = Some(Expected::new(path, Vectors::new(arguments.columns), bytes));
    }
    let files = files(&arguments.paths)?;
    let verifier = Verifier::new().max_nodes(arguments.effort.max_nodes()).on_progress(|done, expected| {
        progress::show(format_args!("enumerating: {:.1e} of about {expected:.1e} nodes", done as f64))
    });
    let mismatch = |what: &str| {
        let name = expected.as_ref().map(|expected| expected.name(None)).unwrap_or_default();
        Failure::new(Status::Rejected, format!("{name} has {what} matrices than there are certificates"))
    };
    let mut is_spent = false;
    let jobs = files.iter().flat_map(|file| certificates(file)).map_while(|text| {
        let piece = match stream.as_mut().map(Iterator::next) {
            Some(None) => return (!std::mem::replace(&mut is_spent, true)).then(|| Err(mismatch("fewer"))),
            piece => piece.flatten().transpose(),
        };
        Some(text.and_then(|text| Ok((text, piece?))))
    });
    let check = |job: Result<(Text, Option<Piece>), Failure>| {
        let ((name, json), piece) = job?;
        progress::show(format_args!("checking {name}"));
        let statement = Certificate::from_json(&json).map_err(Failure::from).and_then(|certificate| {
            drop(json);
            expected.iter().try_for_each(|expected| expected.confirm(&certificate, piece.as_ref()))?;
            Ok(verifier.verify(&certificate)?)
        });
        let statement = statement.map_err(|failure| failure.of(&name))?;
        let about =
            expected.as_ref().map(|file| format!("; the input is that in {}", file.name(piece.as_ref())));
        Ok(terminal::plain(&format!("{name}: proved: {statement}{}", about.unwrap_or_default())))
    };

    // The first failure is held back: if it is the only outcome, there is no need for a summary.
    let (mut count, mut failed, mut status, mut first) = (0u64, 0u64, Status::Undecided, None);
    ordered::for_each(jobs, check, |outcome: Result<String, Failure>| {
        progress::end();
        count += 1;
        first.take().iter().for_each(Failure::print);
        match outcome {
            Ok(_) if terminal::is_quiet() => {}
            Ok(line) => {
                if let Err(failure) = terminal::print(|out| writeln!(out, "{line}")) {
                    stop::now(Some(failure));
                }
            }
            Err(failure) => {
                (failed, status) = (failed + 1, status.min(failure.status));
                if count == 1 { first = Some(failure) } else { failure.print() }
            }
        }
    });
    match first {
        Some(failure) => Err(failure),
        None if failed > 0 => {
            Err(Failure::new(status, format!("{failed} of {count} certificates were not accepted")))
        }
        None if stream.is_some_and(|mut stream| stream.next().is_some()) => Err(mismatch("more")),
        None => Ok(()),
    }
}

/// A certificate's name in messages, and its bytes.
type Text = (String, Vec<u8>);

fn certificates(file: &Path) -> Box<dyn Iterator<Item = Result<Text, Failure>> + Send> {
    let name = input::name(file);
    match pieces::open(file, Kind::Certificates) {
        Ok(Contents::Many(lines)) => Box::new(
            lines.map(move |piece| piece.map(|piece| (format!("{name}:{}", piece.line), piece.bytes))),
        ),
        Ok(Contents::One(bytes)) => Box::new([Ok((name, bytes))].into_iter()),
        Err(failure) => Box::new([Err(failure)].into_iter()),
    }
}

fn files(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut files = Vec::new();
    for path in paths {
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
    Ok(files)
}

/// Adds the .json and .jsonl files under a folder, in the order of their names. Links may form a cycle.
fn collect(folder: &Path, files: &mut Vec<PathBuf>, visited: &mut HashSet<PathBuf>) -> io::Result<()> {
    if !visited.insert(fs::canonicalize(folder)?) {
        return Ok(());
    }
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            collect(&path, files, visited)?;
        } else if path.extension().is_some_and(|extension| {
            ["json", "jsonl"].iter().any(|known| extension.eq_ignore_ascii_case(known))
        }) {
            files.push(path);
        }
    }
    Ok(())
}
