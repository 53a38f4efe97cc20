//! `latcert constant`, `density` and `spectrum`: numbers to a given number of digits.

use latcert::{Enclosed, Listing, Number, Quantity, RequestError, Spectrum, SpectrumMethod};

use super::failure::Failure;
use super::output::Destinations;
use super::{progress, terminal};

#[derive(clap::Args)]
struct Options {
    /// Significant digits; they are cut off, not rounded
    #[arg(long, default_value = "30", value_name = "N", value_parser = super::parse_count::<usize>)]
    digits: usize,
    #[command(flatten)]
    destinations: Destinations,
}

#[derive(clap::Args)]
pub struct Named {
    /// A name from --list
    #[arg(required_unless_present = "list")]
    name: Option<String>,
    /// Its parameters, in order or as NAME=VALUE
    #[arg(value_name = "PARAMETER")]
    arguments: Vec<String>,
    /// Describe every name
    #[arg(long, conflicts_with = "name")]
    list: bool,
    #[command(flatten)]
    options: Options,
}

#[derive(clap::Args)]
pub struct SpectrumArguments {
    /// The parameter of the operator, over 1: 2 for Gauss-Kuzmin-Wirsing, 4 for the Gauss algorithm
    #[arg(long, default_value = "4", allow_hyphen_values = true)]
    s: Number,
    /// The number of eigenvalues, by decreasing modulus
    #[arg(long, default_value = "1", value_name = "K", value_parser = super::parse_count::<usize>)]
    count: usize,
    /// The argument that proves them
    #[arg(long, value_enum, default_value = "laguerre")]
    method: MethodName,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodName {
    /// The self-adjoint form of the operator, with the Kato-Temple inequality
    Laguerre,
    /// A positive polynomial; for the dominant eigenvalue only
    CollatzWielandt,
}

impl Options {
    /// Prints the digits of each value on a line.
    fn deliver(&self, enclose: impl FnOnce(usize) -> Result<Enclosed, RequestError>) -> Result<(), Failure> {
        self.destinations.check(&[], None)?;
        progress::show("computing");
        let enclosed = enclose(self.digits)?;
        let line = |value: &latcert::Enclosure| {
            value.digits(self.digits).unwrap_or_else(|| {
                terminal::say(
                    "note",
                    "a value is too close to a short decimal to tell its digits; its enclosure is printed",
                );
                value.to_string()
            })
        };
        let lines: Vec<String> = enclosed.values().iter().map(line).collect();
        let proof = (enclosed.certificate(), enclosed.statement());
        self.destinations.deliver(proof, &|out| writeln!(out, "{}", lines.join("\n")), None)
    }
}

impl Named {
    fn run(
        &self,
        listings: impl Iterator<Item = Listing>,
        find: impl FnOnce(&str, Vec<&str>) -> Result<Quantity, RequestError>,
    ) -> Result<(), Failure> {
        let Some(name) = &self.name else {
            let line = |listing: Listing| {
                format!("{:<24}{}\n", format!("{} {}", listing.name, listing.parameters), listing.about)
            };
            return terminal::print(|out| out.write_all(listings.map(line).collect::<String>().as_bytes()));
        };
        let quantity = find(name, self.arguments.iter().map(String::as_str).collect())?;
        self.options.deliver(|digits| quantity.enclose(digits))
    }
}

pub fn constant(arguments: &Named) -> Result<(), Failure> {
    arguments.run(Quantity::constants(), |name, arguments| Quantity::constant(name, arguments))
}

pub fn density(arguments: &Named) -> Result<(), Failure> {
    arguments.run(Quantity::densities(), |name, arguments| Quantity::density(name, arguments))
}

pub fn spectrum(arguments: &SpectrumArguments) -> Result<(), Failure> {
    let method = match arguments.method {
        MethodName::Laguerre => SpectrumMethod::Laguerre,
        MethodName::CollatzWielandt => SpectrumMethod::CollatzWielandt,
    };
    let spectrum = Spectrum::new(arguments.s.clone()).count(arguments.count).method(method);
    arguments.options.deliver(|digits| spectrum.enclose(digits))
}
