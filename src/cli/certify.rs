//! `latcert certify`.

use std::path::PathBuf;

use latcert::Ring;

use super::failure::Failure;
use super::input::{self, Vectors};
use super::lll::Options;
use super::progress;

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
    let [input, output] = [input, output].map(|path| move || input::matrix(path, vectors, Ring::Integers));
    let reduction = lll.on_progress(progress::show).certify(&input()?, &output()?)?;
    options.deliver(&reduction, &mut options.output.sink())
}
