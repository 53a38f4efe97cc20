//! Where a result and its certificate go.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use latcert::{Certificate, Statement};
use same_file::Handle;

use super::failure::Failure;
use super::input::is_standard;
use super::staged::{Staged, is_open_as, resolve};
use super::{progress, stop, terminal};

/// Writes one part of the output.
pub type Content<'a> = &'a dyn Fn(&mut dyn Write) -> io::Result<()>;

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Destinations {
    /// Write the result to this file, not to standard output
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    result: Option<PathBuf>,
    /// Write the certificate to this file
    #[arg(short, long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// Print the certificate in place of the result
    #[arg(long)]
    json: bool,
}

pub fn failure(path: &Path) -> impl Fn(io::Error) -> Failure {
    move |error| Failure::bad_input(error).of(format_args!("cannot write {}", path.display()))
}

/// Whether the path is standard output, under any name.
pub fn is_printed(path: &Path) -> bool {
    is_standard(path) || is_open_as(path, Handle::stdout())
}

/// Refuses to write over an input.
fn check_kept(inputs: &[&Path], path: &Path) -> Result<(), Failure> {
    if inputs.iter().any(|input| input.is_file() && is_open_as(path, Handle::from_path(input))) {
        return Err(Failure::bad_input(format!("{} is an input, and would be lost", path.display())));
    }
    Ok(())
}

/// Finds out before the work, not after it, that a file cannot be written.
pub fn check_writable<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<(), Failure> {
    let mut seen = Vec::new();
    for path in paths {
        let mut place = None;
        if !is_printed(path) {
            Staged::new(path).map_err(failure(path))?;
            if path.exists() && !path.is_file() {
                continue;
            }
            place = Some(resolve(path).map_err(failure(path))?);
        }
        if seen.contains(&place) {
            let name = place.map_or("standard output".into(), |_| path.display().to_string());
            return Err(Failure::bad_input(format!("two outputs would both go to {name}")));
        }
        seen.push(place);
    }
    Ok(())
}

pub fn put_in_place(files: Vec<(&Path, Staged)>) -> Result<(), Failure> {
    let _undisturbed = stop::unfinished();
    files.into_iter().try_for_each(|(path, file)| file.put_in_place().map_err(failure(path)))
}

/// Writes all files before it replaces any, and then prints what goes to standard output.
pub fn write_all<'a>(parts: impl IntoIterator<Item = (&'a Path, Content<'a>)>) -> Result<(), Failure> {
    progress::show("writing");
    let (printed, files): (Vec<_>, Vec<_>) = parts.into_iter().partition(|(path, _)| is_printed(path));
    let mut staged = Vec::new();
    for (path, content) in files {
        let file = Staged::new(path).map_err(failure(path))?;
        file.open().and_then(|mut out| content(&mut out)).map_err(failure(path))?;
        staged.push((path, file));
    }
    put_in_place(staged)?;
    progress::end();
    printed.into_iter().try_for_each(|(_, content)| terminal::print(content))
}

impl Destinations {
    fn result(&self) -> &Path {
        self.result.as_deref().unwrap_or(Path::new("-"))
    }

    /// Fails if something could not be written. Only the result may replace one of the `inputs`.
    pub fn check(&self, inputs: &[&Path], further: Option<&Path>) -> Result<(), Failure> {
        let others = self.certificate.as_deref().into_iter().chain(further);
        others.clone().try_for_each(|path| check_kept(inputs, path))?;
        check_writable([self.result()].into_iter().chain(others))
    }

    /// The place of the result, for a command that has no one certificate to give.
    pub fn report(&self) -> Report {
        Report { path: self.result().into() }
    }

    /// Whether the result or `further` would be shown on a terminal.
    pub fn reach_a_terminal(&self, further: Option<&Path>) -> bool {
        let result = (!self.json).then(|| self.result());
        io::stdout().is_terminal() && result.into_iter().chain(further).any(is_standard)
    }

    /// Each place that is asked for, with what goes there.
    pub fn parts<'a, T: Copy>(
        &'a self,
        json: T,
        result: T,
        further: Option<(&'a Path, T)>,
    ) -> impl Iterator<Item = (&'a Path, T)> {
        let main = (self.result(), if self.json { json } else { result });
        [self.certificate.as_deref().map(|path| (path, json)), further, Some(main)].into_iter().flatten()
    }

    /// Writes each part to its place, and last the statement.
    pub fn deliver(
        &self,
        (certificate, statement): (&Certificate, &Statement),
        result: Content,
        further: Option<(&Path, Content)>,
    ) -> Result<(), Failure> {
        let json: Content = &|out| certificate.write_json(out);
        write_all(self.parts(json, result, further))?;
        terminal::say("proved", &statement.to_string());
        Ok(())
    }
}

/// The place of a result that has no certificate.
#[derive(clap::Args)]
pub struct Report {
    /// Write to this file, not to standard output
    #[arg(
        short = 'o',
        long = "output",
        value_name = "FILE",
        default_value = "-",
        hide_default_value = true,
        global = true
    )]
    path: PathBuf,
}

impl Report {
    pub fn check(&self, inputs: &[&Path]) -> Result<(), Failure> {
        check_kept(inputs, &self.path).and_then(|()| check_writable([self.path.as_path()]))
    }

    pub fn deliver(&self, text: &str) -> Result<(), Failure> {
        self.stream(&|out| out.write_all(text.as_bytes()))
    }

    pub fn stream(&self, content: Content) -> Result<(), Failure> {
        write_all([(self.path.as_path(), content)])
    }
}
