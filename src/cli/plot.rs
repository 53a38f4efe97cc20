//! `latcert plot`.

use latcert::{Figure, Number};

use super::failure::Failure;
use super::gauss::Source;
use super::output::Report;
use super::simulate::Sample;
use super::{parse_count, progress};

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
    let input = if let Subject::Lattice { source, .. } = figure { Some(source.file()) } else { None };
    report.check(input.as_slice())?;
    let figure = match figure {
        Subject::Lattice { source, columns } => Figure::lattice(&source.read(*columns)?.reduce()?)?,
        Subject::Discs { depth } => Figure::fundamental_discs(*depth)?,
        Subject::Density => Figure::limit_density()?,
        Subject::Minimum(sample) => Figure::first_minimum(&sample.counts(sample.measure.announced_seed())?)?,
        Subject::Spectrum { s, count } => {
            progress::show("computing");
            Figure::spectrum(s, *count)?
        }
    };
    report.deliver(&figure.to_string())
}
