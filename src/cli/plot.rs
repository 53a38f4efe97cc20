//! `latcert plot`.

use std::path::PathBuf;

use latcert::{Figure, Number, Ring};

use super::failure::Failure;
use super::gauss::Source;
use super::input::{self, Vectors};
use super::lll::Parameters;
use super::output::Report;
use super::simulate::Sample;
use super::{parse_count, progress, random};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    figure: Subject,
    #[command(flatten)]
    report: Report,
}

#[derive(clap::Subcommand)]
enum Subject {
    /// A lattice of rank 2, with its basis before and after reduction
    Lattice {
        #[command(flatten)]
        source: Source,
        /// Vectors are columns, as in PARI
        #[arg(long)]
        columns: bool,
    },
    /// The Gram-Schmidt profile of a basis, before and after LLL
    Profile {
        /// The matrix, in any format; - is standard input
        #[arg(default_value = "-")]
        file: PathBuf,
        /// The matrix is a Gram matrix
        #[arg(long)]
        gram: bool,
        /// Vectors are columns, as in PARI
        #[arg(long)]
        columns: bool,
        #[command(flatten)]
        parameters: Parameters,
    },
    /// The fundamental discs, whose points take more than k steps of the Gauss algorithm
    #[command(alias = "disks")]
    Discs {
        /// The largest k
        #[arg(long, default_value = "4", value_parser = parse_count::<usize>)]
        depth: usize,
    },
    /// The limit density of the Gauss algorithm
    Density,
    /// A histogram of the first minima of random lattices over a ring, with the certified density
    #[command(alias = "first-minimum")]
    Minimum(Sample),
    /// The eigenvalues of the transfer operator
    Spectrum {
        /// The parameter of the operator, over 1
        #[arg(long, default_value = "4", allow_hyphen_values = true)]
        s: Number,
        /// The number of eigenvalues
        #[arg(long, default_value = "20", value_name = "K", value_parser = parse_count::<usize>)]
        count: usize,
    },
}

pub fn run(Arguments { figure, report }: &Arguments) -> Result<(), Failure> {
    let input = match figure {
        Subject::Lattice { source, .. } => Some(source.file()),
        Subject::Profile { file, .. } => Some(file.as_path()),
        _ => None,
    };
    report.check(input.as_slice())?;
    let figure = match figure {
        Subject::Lattice { source, columns } => Figure::lattice(&source.read(*columns)?.reduce()?)?,
        Subject::Profile { file, gram, columns, parameters } => {
            let matrix = input::matrix(file, Vectors::of(*gram, *columns), Ring::Integers)?;
            let lll = parameters.lll().on_progress(progress::show);
            Figure::profile(&if *gram { lll.reduce_gram(&matrix) } else { lll.reduce(&matrix) }?)?
        }
        Subject::Discs { depth } => Figure::fundamental_discs(*depth)?,
        Subject::Density => Figure::limit_density()?,
        Subject::Minimum(sample) => {
            Figure::first_minimum(&sample.counts(random::announce(sample.seed, random::seed(sample.seed)))?)?
        }
        Subject::Spectrum { s, count } => {
            progress::show("computing");
            Figure::spectrum(s, *count)?
        }
    };
    report.deliver(&figure.to_string())
}
