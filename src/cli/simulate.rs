//! `latcert simulate`.

use latcert::{GaussAlgorithm, Limit, MinimumCounts, Quantity, RequestError, StepCounts};

use super::failure::Failure;
use super::family::Choice;
use super::gauss::AlgorithmName;
use super::lll::Parameters;
use super::output::Report;
use super::random::{self, Measure};
use super::values::digits;
use super::{parse_count, progress};

/// Significant digits of a certified value in the table.
const DIGITS: usize = 8;

#[derive(clap::Subcommand)]
pub enum Experiment {
    /// Count the steps of the Gauss algorithm, on random points or on a grid
    Gauss(GaussArguments),
    /// Reduce random lattices of rank 2 over a ring, and compare their first minima with the certified law
    #[command(alias = "first-minimum")]
    Minimum {
        #[command(flatten)]
        sample: Sample,
        #[command(flatten)]
        report: Report,
    },
    /// Reduce random integer lattices, and report the root Hermite factor with its spread
    Lll(LllArguments),
}

#[derive(clap::Args)]
pub struct LllArguments {
    #[command(flatten)]
    choice: Choice,
    /// The number of lattices
    #[arg(long, visible_alias = "count", default_value = "100", value_name = "N", value_parser = parse_count::<usize>)]
    samples: usize,
    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    seed: Option<u64>,
    #[command(flatten)]
    parameters: Parameters,
    /// Print the factor of each lattice too
    #[arg(long)]
    each: bool,
    #[command(flatten)]
    report: Report,
}

/// The lattices of an experiment, which `plot minimum` takes too.
#[derive(clap::Args)]
pub struct Sample {
    #[command(flatten)]
    pub measure: Measure,
    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    pub seed: Option<u64>,
    /// The number of lattices, such as 100000 or 1e6
    #[arg(long, visible_alias = "count", default_value = "1e6", value_name = "N", value_parser = parse_count::<u64>)]
    samples: u64,
}

impl Sample {
    pub fn counts(&self, seed: u64) -> Result<MinimumCounts, Failure> {
        progress::show("reducing");
        Ok(MinimumCounts::sampled(self.measure.get()?, self.samples, seed)?)
    }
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
    Ok(digits(&Quantity::constant(name, argument)?.enclose(DIGITS)?.values()[0], DIGITS))
}

pub fn run(experiment: &Experiment) -> Result<(), Failure> {
    match experiment {
        Experiment::Gauss(arguments) => gauss(arguments),
        Experiment::Minimum { sample, report } => minimum(sample, report),
        Experiment::Lll(arguments) => lll(arguments),
    }
}

fn lll(
    LllArguments { choice, samples, seed, parameters, each, report }: &LllArguments,
) -> Result<(), Failure> {
    report.check(&[])?;
    if *samples as u64 > Limit::Samples.value() {
        return Err(RequestError::from(Limit::Samples).into());
    }
    let ((family, n), seed) = (choice.get()?, random::seed(*seed));
    let bases = family.bases(n, seed)?.zip(0..*samples).map(|(basis, index)| {
        progress::show(format_args!("reducing lattice {} of {samples}", index + 1));
        basis
    });
    let all = parameters.lll().root_hermite_factors(bases)?;
    let mut factors: Vec<f64> = all.iter().flatten().copied().collect();
    if factors.is_empty() {
        let reason =
            if all.is_empty() { "there must be at least one sample" } else { "every lattice was zero" };
        return Err(Failure::bad_input(reason));
    }
    let mut text = format!("# The root Hermite factor after LLL: n = {n}, samples {samples}, seed {seed}.\n");
    text += "# Each reduction is proved. The statistics are estimates.\n";
    if factors.len() < all.len() {
        text += &format!("# Zero lattices, which are left out: {}.\n", all.len() - factors.len());
    }
    let mut row = |label: &str, value: f64| text += &format!("{label:<20}{value:.6}\n");
    for (index, factor) in all.iter().enumerate().filter(|_| *each) {
        factor.inspect(|&factor| row(&format!("lattice-{index}"), factor));
    }
    let count = factors.len() as f64;
    let mean = factors.iter().sum::<f64>() / count;
    row("mean", mean);
    if count > 1.0 {
        let deviation =
            (factors.iter().map(|factor| (factor - mean).powi(2)).sum::<f64>() / (count - 1.0)).sqrt();
        row("standard-deviation", deviation);
        row("standard-error", deviation / count.sqrt());
    }
    factors.sort_by(f64::total_cmp);
    for (label, quarters) in
        ["least", "lower-quartile", "median", "upper-quartile", "greatest"].into_iter().zip(0..)
    {
        let place = (count - 1.0) * f64::from(quarters) / 4.0;
        let (below, above) = (factors[place.floor() as usize], factors[place.ceil() as usize]);
        row(label, below + (above - below) * place.fract());
    }
    report.deliver(&text)
}

fn minimum(sample: &Sample, report: &Report) -> Result<(), Failure> {
    report.check(&[])?;
    let (Measure { ring, radius, norm, .. }, seed) = (&sample.measure, random::seed(sample.seed));
    let rows = sample.counts(seed)?.distribution()?;
    let kind = radius
        .as_ref()
        .map_or("reduced bases".into(), |radius| format!("bases of {} norm at most {radius}", norm.norm().1));
    let mut text =
        format!("# The first minimum t of {} {kind} over the ring {ring}, seed {seed}.\n", sample.samples);
    text += "# What is observed is an estimate, not proved. The last column is the proved law of a random lattice, cut off.\n";
    text += "t     observed-cdf  certified-cdf\n";
    let mut distance: f64 = 0.0;
    for (t, share, law) in rows {
        distance = distance.max((share - law.lower().to_f64()).abs());
        text += &format!("{:<6.2}{share:<14.8}{}\n", t.to_f64(), digits(&law, DIGITS));
    }
    // The inequality of Dvoretzky, Kiefer and Wolfowitz: 2·exp(-2n·d²) = 1/20.
    let chance = (1.845 / sample.samples as f64).sqrt();
    text += &format!(
        "# The largest distance is {distance:.6}. Chance alone stays under {chance:.6} in 95 runs of 100.\n"
    );
    report.deliver(&text)
}

fn gauss(arguments: &GaussArguments) -> Result<(), Failure> {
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
            let seed = random::seed(arguments.seed);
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
