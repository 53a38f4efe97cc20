//! `latcert hnf`.

use std::path::PathBuf;

use latcert::{Hermite, RequestError, Ring};

use super::failure::Failure;
use super::input::{self, Vectors};
use super::matrices::MatrixOutput;
use super::progress;

#[derive(clap::Args)]
pub struct Arguments {
    /// An integer matrix of any shape and rank, in any format; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    #[command(flatten)]
    output: MatrixOutput,
}

pub fn run(Arguments { file, output }: &Arguments) -> Result<(), Failure> {
    output.check(&[file])?;
    let matrix = input::matrix(file, Vectors::new(output.layout.columns), Ring::Integers)?;
    progress::show("computing");
    let form = match Hermite::new(&matrix) {
        // A fraction is to be named by its place in the file.
        Err(RequestError::Invalid(_)) if output.layout.columns => Hermite::new(&matrix.transpose()),
        form => form,
    };
    let form = form.map_err(|error| Failure::from(error).of(input::name(file)))?;
    let proof = (form.certificate(), form.statement());
    output.deliver(
        proof,
        &|out| output.layout.write(form.output(), Ring::Integers, out),
        (form.transform(), Ring::Integers),
    )
}
