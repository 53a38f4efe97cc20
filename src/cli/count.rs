//! `latcert count`.

use latcert::{Number, Quantity, RequestError, Ring};

use super::failure::Failure;
use super::output::Report;
use super::random::NormName;
use super::{parse_count, progress, terminal};

#[derive(clap::Args)]
pub struct Arguments {
    /// The ring: integers, gaussian, sqrt-2, eisenstein, sqrt-7, sqrt-11 or hurwitz
    #[arg(long, allow_hyphen_values = true)]
    ring: Ring,
    /// The order of the matrices
    #[arg(long, default_value = "2", value_parser = parse_count::<usize>)]
    n: usize,
    /// The norm that is bounded
    #[arg(long, value_enum, default_value = "frobenius")]
    norm: NormName,
    /// The largest norm
    #[arg(
        long,
        value_name = "R",
        allow_hyphen_values = true,
        required_unless_present = "radius_squared",
        conflicts_with = "radius_squared"
    )]
    radius: Option<Number>,
    /// Its square
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    radius_squared: Option<Number>,
    #[command(flatten)]
    report: Report,
}

pub fn run(Arguments { ring, n, norm, radius, radius_squared, report }: &Arguments) -> Result<(), Failure> {
    report.check(&[])?;
    if radius.iter().chain(radius_squared).any(|bound| *bound < 0.into()) {
        return Err(Failure::bad_input("the bound must not be negative"));
    }
    let bound =
        radius.as_ref().map(Number::squared).or(radius_squared.clone()).expect("clap requires one of them");
    progress::show("counting");
    let count = ring.count_matrices(*n, norm.norm().0, &bound)?;
    report.deliver(&format!("{count}\n"))?;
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
