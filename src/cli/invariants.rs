//! `latcert invariants`.

use latcert::{Number, Quantity};

use super::failure::Failure;
use super::lattice::Source;
use super::output::Destinations;
use super::parse_count;
use super::values::digits;
use super::vectors::enumeration;
use super::verify::Effort;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Vectors are columns, as in PARI
    #[arg(long)]
    columns: bool,
    /// Significant digits of what is irrational; they are cut off, not rounded
    #[arg(long, default_value = "20", value_name = "N", value_parser = parse_count::<usize>)]
    digits: usize,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    destinations: Destinations,
}

pub fn run(
    Arguments { source, columns, digits: count, effort, destinations }: &Arguments,
) -> Result<(), Failure> {
    destinations.check(source.path().as_slice(), None)?;
    Quantity::constant("root", ["2"])?.enclose(*count)?;
    let invariants = enumeration(effort.max_nodes()).invariants(&source.read(*columns)?)?;
    let minima = invariants.minima_squared();
    // A root is exact if it is rational. Of a number that is too long for a parameter, only the power is shown.
    let root = |value: &Number, n: usize| {
        let enclosed = Quantity::constant("root", [value.to_string().as_str(), &n.to_string()])
            .and_then(|root| root.enclose(*count));
        enclosed.map_or(format!("({value})^(1/{n})"), |enclosed| match &enclosed.values()[0] {
            exact if exact.lower() == exact.upper() => exact.lower().to_string(),
            value => digits(value, *count) + "...",
        })
    };
    let rows = [
        ("rank", minima.len().to_string()),
        ("gram-determinant", invariants.gram_determinant().to_string()),
        ("covolume", root(invariants.gram_determinant(), 2)),
        ("minimum-squared", minima[0].to_string()),
        ("kissing-number", invariants.kissing_number().to_string()),
        ("minima-squared", minima.iter().map(Number::to_string).collect::<Vec<_>>().join(" ")),
        ("dual-minimum-squared", invariants.dual_minimum_squared().to_string()),
        ("hermite-power", invariants.hermite_power().to_string()),
        ("hermite", root(invariants.hermite_power(), minima.len())),
        ("berge-martinet-squared", invariants.berge_martinet_squared().to_string()),
        ("berge-martinet", root(invariants.berge_martinet_squared(), 2)),
    ];
    let text: String = rows.iter().map(|(name, value)| format!("{name:<24}{value}\n")).collect();
    destinations.deliver(
        (invariants.certificate(), invariants.statement()),
        &|out| out.write_all(text.as_bytes()),
        None,
    )
}
