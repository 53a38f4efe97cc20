//! `latcert certify`.

use std::path::PathBuf;

use latcert::Ring;

use super::failure::Failure;
use super::input::{self, Vectors};
use super::lll::Options;

#[derive(clap::Args)]
pub struct Arguments {
    /// The generators that the other tool was given
    input: PathBuf,
    /// The reduced basis that it returned; - is standard input
    output: PathBuf,
    #[command(flatten)]
    options: Options,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { input, output, options } = arguments;
    input::check_distinct([input.as_path(), output])?;
    let lll = options.prepare(&[input, output])?;
    let vectors = Vectors::new(options.output.layout.columns);
    options.deliver(&lll.certify(
        &input::matrix(input, vectors, Ring::Integers)?,
        &input::matrix(output, vectors, Ring::Integers)?,
    )?)
}
