//! `latcert split`.

use std::path::PathBuf;

use latcert::{Algebra, Format, Number, Splitter, write_matrix};

use super::failure::Failure;
use super::matrices::{bracketed, format_parser, gap, one_line};
use super::output::{Content, Destinations};
use super::{input, progress};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// c[i][j][k] is the coefficient of e_k in e_i e_j
    Json,
    /// Column j of matrix i is e_i e_j, as for alginit
    Pari,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The structure constants; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// How the table is written
    #[arg(long, value_enum, default_value = "json", value_name = "FORM", ignore_case = true)]
    from: Form,
    /// Take the algebra with the basis 1, i, j, ij, where i^2 = A and j^2 = B
    #[arg(long, num_args = 2, value_names = ["A", "B"], allow_hyphen_values = true, conflicts_with_all = ["file", "from"])]
    #[arg(value_parser = Number::parse_power, action = clap::ArgAction::Set)]
    quaternion: Option<Vec<Number>>,
    /// Give a maximal order, its discriminant and all places that ramify
    #[arg(long, visible_alias = "order")]
    maximal_order: bool,
    /// Factors of the discriminant that are known, with commas between them
    #[arg(long, value_name = "P,Q,...", value_delimiter = ',', value_parser = Number::parse_power)]
    primes: Vec<Number>,
    #[command(flatten)]
    destinations: Destinations,
    /// Print only the images, or the basis of the order, in this format
    #[arg(long, value_name = "FORMAT", value_parser = format_parser(), ignore_case = true)]
    to: Option<Format>,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { file, destinations, to, .. } = arguments;
    if *to == Some(Format::Npy) {
        return Err(Failure::bad_input("npy cannot hold this result"));
    }
    destinations.check(&[file], None)?;
    let algebra = match (arguments.quaternion.as_deref(), arguments.from) {
        (Some([a, b]), _) => Algebra::quaternion(a, b)?,
        (_, form) => {
            let read = if matches!(form, Form::Pari) { Algebra::read_pari } else { Algebra::read };
            read(&input::bytes(file)?).map_err(|error| Failure::from(error).of(input::name(file)))?
        }
    };
    progress::show("computing");
    let splitter = Splitter::new().primes(arguments.primes.iter().cloned());
    if arguments.maximal_order {
        let order = splitter.maximal_order(&algebra)?;
        let result: Content = &|out| {
            if to.is_none() {
                writeln!(out, "discriminant: {}", order.discriminant())?;
                order.ramification().iter().try_for_each(|place| writeln!(out, "ramified at {place}"))?;
            }
            write_matrix(order.basis(), to.unwrap_or_default(), out)
        };
        return destinations.deliver((order.certificate(), order.statement()), result, None);
    }
    let verdict = splitter.split(&algebra)?;
    let result: Content = &|out| {
        let images = verdict.images().unwrap_or_default();
        match (verdict.ramification(), verdict.rank_one(), to) {
            (Some(_), _, Some(_)) => Ok(()),
            (Some(place), ..) => writeln!(out, "not split: ramified at {place}"),
            (_, Some(element), None) => {
                writeln!(out, "split\nrank one: {}", bracketed(element, 0))?;
                images.iter().zip(1..).try_for_each(|(image, i)| writeln!(out, "e{i} -> {}", one_line(image)))
            }
            _ => images.iter().try_for_each(|image| {
                write_matrix(image, to.unwrap_or_default(), &mut *out)?;
                out.write_all(gap(to.unwrap_or_default()).as_bytes())
            }),
        }
    };
    destinations.deliver((verdict.certificate(), verdict.statement()), result, None)
}
