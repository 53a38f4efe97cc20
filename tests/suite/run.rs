//! Running programs in a folder of their own.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{fmt, fs};

pub const LATCERT: &str = env!("CARGO_BIN_EXE_latcert");

pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.err.lines().try_for_each(|line| writeln!(f, "! {line}"))?;
        writeln!(f, "{}exit {}", self.out, self.status)
    }
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in files {
            fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            fs::write(folder.path(name), text).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// A command whose arguments are separated by spaces.
    pub fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn run(&self, program: &str, arguments: &str, input: &str) -> Outcome {
        let mut child =
            self.command(program, arguments).spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
        // A program may end without reading.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome {
            status: output.status.code().unwrap(),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }

    pub fn latcert(&self, arguments: &str, input: &str) -> Outcome {
        self.run(LATCERT, arguments, input)
    }

    /// Each command with what it printed. Lines of standard error start with `!`.
    pub fn transcript(&self, commands: &[&str]) -> String {
        commands
            .iter()
            .map(|arguments| format!("$ latcert {arguments}\n{}\n", self.latcert(arguments, "")))
            .collect()
    }
}
