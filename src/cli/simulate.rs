//! `latcert simulate`.

use std::hash::{BuildHasher, RandomState};

use latcert::{GaussAlgorithm, Quantity, StepCounts};

use super::failure::Failure;
use super::gauss::AlgorithmName;
use super::output::Report;
use super::{parse_count, progress};

/// Significant digits of a certified value in the table.
const DIGITS: usize = 8;

#[derive(clap::Subcommand)]
pub enum Experiment {
    /// Count the steps of the Gauss algorithm, on random points or on a grid
    Gauss(GaussArguments),
}

#[derive(clap::Args)]
pub struct GaussArguments {
    /// The number of random points, such as 1000000 or 1e8
    #[arg(long, visible_alias = "count", default_value = "1e7", value_name = "N", value_parser = parse_count::<u64>)]
    samples: u64,
    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    seed: Option<u64>,
    /// The discrete model: take every point of the grid of step 1/N, and give the exact distribution
    #[arg(long, visible_alias = "discrete", value_name = "N", conflicts_with_all = ["samples", "seed"], value_parser = parse_count::<u64>)]
    grid: Option<u64>,
    /// The algorithm, which sets the disc that the points are in
    #[arg(long, value_enum, default_value = "standard")]
    algorithm: AlgorithmName,
    #[command(flatten)]
    report: Report,
}

/// Digits that the checker has accepted.
fn certified(name: &str, argument: Option<&str>) -> Result<String, Failure> {
    let enclosed = Quantity::constant(name, argument)?.enclose(DIGITS)?;
    let value = &enclosed.values()[0];
    Ok(value.digits(DIGITS).unwrap_or_else(|| value.to_string()))
}

pub fn run(Experiment::Gauss(arguments): &Experiment) -> Result<(), Failure> {
    arguments.report.check(&[])?;
    let algorithm = arguments.algorithm.into();
    let is_standard = algorithm == GaussAlgorithm::Standard;
    let name = if is_standard { "standard" } else { "centred" };
    progress::show("counting steps");
    let (steps, model) = match arguments.grid {
        Some(n) => (
            StepCounts::on_grid(algorithm, n)?,
            format!("points of the grid of step 1/{n}. The counts are exact"),
        ),
        None => {
            let seed = arguments.seed.unwrap_or_else(|| RandomState::new().hash_one(0));
            let model = format!("random points, seed {seed}. What is observed is an estimate, not proved");
            (StepCounts::sampled(algorithm, arguments.samples, seed)?, model)
        }
    };
    let (counts, total) = (steps.counts(), steps.total() as f64);
    let mut text = format!("# The {name} Gauss algorithm on {} {model}.\n", steps.total());
    text += "# The last column is for the continuous model. Its digits are proved, and cut off.\n";
    let mut row = |cells: [&str; 5]| {
        let [label, count, observed, error, certified] = cells;
        let error = if arguments.grid.is_some() { String::new() } else { format!("{error:<16}") };
        text += &format!("{label:<12}{count:<14}{observed:<14}{error}{certified}\n");
    };
    row(["quantity", "points", "observed", "standard-error", "certified"]);
    // The standard error of a mean, from the mean of the squares.
    let error = |mean: f64, squares: f64| format!("{:.8}", ((squares - mean * mean).max(0.0) / total).sqrt());
    for k in 0..counts.len() - 1 {
        let count: u64 = counts[k + 1..].iter().sum();
        let share = count as f64 / total;
        let known = if is_standard { certified("probability", Some(&k.to_string()))? } else { "-".into() };
        row([
            &format!("Pr[L>{k}]"),
            &count.to_string(),
            &format!("{share:.8}"),
            &error(share, share),
            &known,
        ]);
    }
    let moment = |power: i32| {
        counts.iter().zip(0..).map(|(&count, k)| count as f64 * f64::from(k).powi(power)).sum::<f64>() / total
    };
    let known = certified(if is_standard { "mean" } else { "centred-mean" }, None)?;
    row(["E[L]", "-", &format!("{:.8}", moment(1)), &error(moment(1), moment(2)), &known]);
    if arguments.grid.is_some() {
        text += &format!("# On the grid, E[L] = {}.\n", steps.mean());
    }
    arguments.report.deliver(&text)
}
