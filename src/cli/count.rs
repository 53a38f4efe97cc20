//! `latcert count`.

use latcert::{Number, Quantity, RequestError, Ring};

use super::failure::Failure;
use super::output::Destinations;
use super::random::NormName;
use super::{parse_count, progress, terminal};

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("bound").required(true).args(["index", "max_index", "radius", "radius_squared"]))]
#[command(group = clap::ArgGroup::new("matrices").multiple(true).args(["ring", "norm"]).conflicts_with_all(["index", "max_index", "certificate", "json"]))]
pub struct Arguments {
    /// The n of Z^n, or the order of the matrices
    #[arg(long, default_value = "2", value_parser = parse_count::<usize>)]
    n: usize,
    /// Count the sublattices of this index, such as 360 or 2^400
    #[arg(long, visible_alias = "det", value_name = "N", allow_hyphen_values = true)]
    index: Option<String>,
    /// Count the sublattices of at most this index
    #[arg(long, visible_alias = "max-det", value_name = "M", allow_hyphen_values = true)]
    max_index: Option<String>,
    /// Count matrices over this ring: integers, gaussian, sqrt-2, eisenstein, sqrt-7, sqrt-11 or hurwitz
    #[arg(long, allow_hyphen_values = true)]
    ring: Option<Ring>,
    /// The norm that is bounded
    #[arg(long, value_enum, default_value = "frobenius")]
    norm: NormName,
    /// The largest norm of a matrix
    #[arg(long, value_name = "R", allow_hyphen_values = true, requires = "ring")]
    radius: Option<Number>,
    /// Its square
    #[arg(long, value_name = "N", allow_hyphen_values = true, requires = "ring")]
    radius_squared: Option<Number>,
    #[command(flatten)]
    destinations: Destinations,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { n, index, max_index, ring, destinations, .. } = arguments;
    destinations.check(&[], None)?;
    let (name, bound) = match (ring, index, max_index) {
        (Some(ring), ..) => return matrices(*ring, arguments),
        (_, Some(index), _) => ("sublattices", format!("index={index}")),
        (_, _, bound) => {
            ("sublattices-up-to", format!("m={}", bound.as_ref().expect("clap requires a bound")))
        }
    };
    progress::show("counting");
    let count = Quantity::constant(name, [n.to_string().as_str(), &bound])?.enclose(1)?;
    let proof = (count.certificate(), count.statement());
    destinations.deliver(proof, &|out| writeln!(out, "{}", count.values()[0].lower()), None)
}

fn matrices(
    ring: Ring,
    Arguments { n, norm, radius, radius_squared, destinations, .. }: &Arguments,
) -> Result<(), Failure> {
    if radius.iter().chain(radius_squared).any(|bound| *bound < 0.into()) {
        return Err(Failure::bad_input("the bound must not be negative"));
    }
    let bound =
        radius.as_ref().map(Number::squared).or(radius_squared.clone()).expect("clap requires one of them");
    progress::show("counting");
    let count = ring.count_matrices(*n, norm.norm().0, &bound)?;
    destinations.report().deliver(&format!("{count}\n"))?;
    match Quantity::constant("counting-constant", [&ring.to_string(), &n.to_string(), norm.norm().1]) {
        Err(RequestError::Invalid(_)) => {
            terminal::say("note", "the constant of the prediction is not known here for this ring and n")
        }
        constant => {
            let (constant, exponent) =
                (constant?.enclose(12)?.values()[0].lower().to_f64(), ring.degree() * n * (n - 1));
            let predicted = constant * bound.to_f64().powi(exponent as i32 / 2);
            let ratio = if count == 0 { 0.0 } else { count as f64 / predicted };
            terminal::say(
                "prediction",
                &format!(
                    "{constant:.6e} R^{exponent} is about {predicted:.1}; the exact count is {ratio:.4} times that"
                ),
            );
        }
    }
    Ok(())
}
