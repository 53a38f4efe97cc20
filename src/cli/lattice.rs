//! `latcert lattice`, and the choice of a lattice that other commands share.

use std::path::{Path, PathBuf};

use latcert::{Format, Lattice, Matrix, Ring, write_matrix};

use super::failure::Failure;
use super::input::{self, Vectors};
use super::matrices::format_parser;
use super::output::Report;
use super::stream::Sink;

#[derive(clap::Args)]
pub struct Source {
    /// The generators, in any format; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// The matrix is a Gram matrix; vectors are then coefficients on its generators
    #[arg(long)]
    gram: bool,
    /// Take a lattice by name, such as E8, Leech, Z5, D4* or A2xA2*, in place of a file
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    lattice: Option<String>,
}

fn lattice(matrix: Matrix, gram: bool) -> Lattice {
    if gram { Lattice::from_gram(matrix) } else { Lattice::from_generators(matrix) }
}

fn read(file: &Path, gram: bool, columns: bool) -> Result<Lattice, Failure> {
    Ok(lattice(input::matrix(file, Vectors::of(gram, columns), Ring::Integers)?, gram))
}

fn named(name: &str, gram: bool) -> Result<Lattice, Failure> {
    let lattice = Lattice::named(name)?;
    Ok(if gram { Lattice::from_gram(lattice.gram_matrix()) } else { lattice })
}

impl Source {
    /// The file that will be read, if any.
    pub fn path(&self) -> Option<&Path> {
        self.lattice.is_none().then_some(&self.file)
    }

    pub fn read(&self, columns: bool) -> Result<Lattice, Failure> {
        match &self.lattice {
            Some(name) => named(name, self.gram),
            None => read(&self.file, self.gram, columns),
        }
    }

    /// Gives `job` the lattice, or each of a stream.
    pub fn for_each(
        &self,
        columns: bool,
        mut sink: Sink,
        job: impl Fn(Lattice, &mut Sink) -> Result<(), Failure> + Sync,
    ) -> Result<(), Failure> {
        let Some(path) = self.path() else { return job(self.read(columns)?, &mut sink) };
        let shape = (Vectors::of(self.gram, columns), Ring::Integers);
        sink.fill(path, shape, |matrix, sink| job(lattice(matrix, self.gram), sink))
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    /// Files, or names such as E8, Leech, Z5, D4* or A2xA2*; several give their tensor product
    #[arg(value_name = "LATTICE", default_value = "-")]
    factors: Vec<PathBuf>,
    /// Print the dual of the result
    #[arg(long)]
    dual: bool,
    /// Files hold Gram matrices, and one is printed
    #[arg(long)]
    gram: bool,
    /// Vectors are columns, as in PARI, in what is read and in what is printed
    #[arg(long)]
    columns: bool,
    /// The format of the matrix
    #[arg(long, value_name = "FORMAT", default_value = "fplll", value_parser = format_parser(), ignore_case = true)]
    to: Format,
    #[command(flatten)]
    report: Report,
}

pub fn run(Arguments { factors, dual, gram, columns, to, report }: &Arguments) -> Result<(), Failure> {
    let paths: Vec<&Path> = factors.iter().map(PathBuf::as_path).collect();
    input::check_distinct(paths.iter().copied())?;
    report.check(&paths)?;
    let mut factors = paths.into_iter().map(|path| match path.to_str() {
        Some(name) if !input::is_standard(path) && !path.exists() && !name.contains(['.', '/']) => {
            named(name, *gram).map_err(|failure| failure.of(format_args!("there is no file {name:.40}")))
        }
        _ => read(path, *gram, *columns),
    });
    // The product with Z changes nothing, and checks a Gram matrix.
    let first = Lattice::named("Z")?;
    let product = factors.try_fold(first, |product, factor| Ok::<_, Failure>(product.tensor(&factor?)?))?;
    let lattice = if *dual { product.dual()? } else { product };
    let matrix = if *columns { &lattice.matrix().transpose() } else { lattice.matrix() };
    report.stream(&|out| write_matrix(matrix, *to, out))
}
