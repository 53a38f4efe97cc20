//! `latcert constant`, `density`, `volume` and `spectrum`: numbers to a given number of digits.

use std::num::NonZeroUsize;

use latcert::{
    Enclosed, Enclosure, Limit, Listing, Number, Quantity, RequestError, Spectrum, SpectrumMethod,
};

use super::failure::Failure;
use super::output::Destinations;
use super::random::NormName;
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
pub struct DensityArguments {
    #[command(flatten)]
    named: Named,
    /// Print CSV for STEPS + 1 evenly spaced values of the first parameter that is not given
    #[arg(long, num_args = 3, value_names = ["FROM", "TO", "STEPS"], conflicts_with_all = ["certificate", "json", "list"])]
    grid: Vec<String>,
}

#[derive(clap::Args)]
pub struct VolumeArguments {
    /// The entries of the matrices
    #[arg(long, default_value = "real", value_parser = ["real", "complex", "quaternion"])]
    field: String,
    /// The N of SL_N
    #[arg(long, default_value = "2")]
    n: String,
    /// The norm of the ball
    #[arg(long, value_enum, default_value = "operator")]
    norm: NormName,
    /// The radius
    #[arg(long, value_name = "R", allow_hyphen_values = true, required_unless_present = "leading")]
    radius: Option<String>,
    /// Give the leading constant: the limit of the volume over R^(beta N (N - 1))
    #[arg(long, visible_alias = "leading-constant", conflicts_with = "radius")]
    leading: bool,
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

/// The digits of a value, or its enclosure if that does not settle them.
pub fn digits(value: &Enclosure, count: usize) -> String {
    value.digits(count).unwrap_or_else(|| {
        terminal::say(
            "note",
            "a value is too close to a short decimal to tell its digits; its enclosure is printed",
        );
        value.to_string()
    })
}

impl Options {
    /// Prints the digits of each value on a line.
    fn deliver(&self, enclose: impl FnOnce(usize) -> Result<Enclosed, RequestError>) -> Result<(), Failure> {
        self.destinations.check(&[], None)?;
        progress::show("computing");
        let enclosed = enclose(self.digits)?;
        let lines: Vec<String> = enclosed.values().iter().map(|value| digits(value, self.digits)).collect();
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
                format!("{:<45}  {}\n", format!("{} {}", listing.name, listing.parameters), listing.about)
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

pub fn density(DensityArguments { named, grid }: &DensityArguments) -> Result<(), Failure> {
    let (Some(name), [from, to, steps]) = (&named.name, &grid[..]) else {
        return named.run(Quantity::densities(), |name, arguments| Quantity::density(name, arguments));
    };
    let end = |text: &String| {
        text.replace('\u{2212}', "-")
            .parse::<Number>()
            .map_err(|error| Failure::bad_input(error).of("--grid"))
    };
    let steps = super::parse_count::<usize>(steps).ok().and_then(NonZeroUsize::new);
    let steps = steps.ok_or(Failure::bad_input("--grid: the number of steps must be a positive integer"))?;
    if steps.get() as u64 > Limit::Grid.value() {
        return Err(RequestError::from(Limit::Grid).into());
    }
    let (report, count) = (named.options.destinations.report(), named.options.digits);
    report.check(&[])?;
    let (mut text, mut refusal) = (String::new(), None);
    for point in end(from)?.grid(&end(to)?, steps) {
        progress::show(format_args!("computing at {point}"));
        let exact = point.to_string();
        let quantity =
            match Quantity::density(name, named.arguments.iter().chain([&exact]).map(String::as_str)) {
                Err(error @ RequestError::Invalid(_)) => {
                    refusal.get_or_insert(format!("at the grid point {point}: {error}"));
                    continue;
                }
                quantity => quantity?,
            };
        if text.is_empty() {
            // The arguments without a name fill the first parameters that no other names.
            let is_named = |name: &str| {
                named
                    .arguments
                    .iter()
                    .any(|argument| argument.split_once('=').is_some_and(|(given, _)| given == name))
            };
            let mut open = quantity.parameters().map(|(name, _)| name).filter(|name| !is_named(name));
            let varied = open.nth(named.arguments.iter().filter(|argument| !argument.contains('=')).count());
            text = format!("{},value\n", varied.unwrap_or("x"));
        }
        // A spreadsheet would take a fraction for a date. The brackets of an enclosure hold a comma.
        let value = digits(&quantity.enclose(count)?.values()[0], count);
        text += &format!(
            "{},{}\n",
            point.to_f64(),
            if value.contains(',') { format!("\"{value}\"") } else { value }
        );
    }
    match refusal {
        Some(reason) if text.is_empty() => return Err(Failure::bad_input(reason)),
        Some(reason) => {
            terminal::say("note", &format!("points without a value are left out, such as {reason}"))
        }
        None => {}
    }
    report.deliver(&text)
}

pub fn volume(
    VolumeArguments { field, n, norm, radius, leading, options }: &VolumeArguments,
) -> Result<(), Failure> {
    let arguments = [field, n, norm.norm().1].into_iter().chain(radius.as_deref());
    let quantity = Quantity::volume(if *leading { "leading-constant" } else { "volume" }, arguments)?;
    options.deliver(|digits| quantity.enclose(digits))?;
    quantity.closed_form().inspect(|form| terminal::say("closed form", form));
    Ok(())
}

pub fn spectrum(arguments: &SpectrumArguments) -> Result<(), Failure> {
    let method = match arguments.method {
        MethodName::Laguerre => SpectrumMethod::Laguerre,
        MethodName::CollatzWielandt => SpectrumMethod::CollatzWielandt,
    };
    let spectrum = Spectrum::new(arguments.s.clone()).count(arguments.count).method(method);
    arguments.options.deliver(|digits| spectrum.enclose(digits))
}
