//! `latcert svp`, `cvp` and `bound`.

use std::io::Write;
use std::path::{Path, PathBuf};

use latcert::{Detail, Enumeration, Lattice, Matrix, Number, Ring};

use super::failure::{Failure, Status};
use super::lattice::Source;
use super::matrices::{Layout, bracketed};
use super::output::Destinations;
use super::stream::Sink;
use super::verify::Effort;
use super::{input, parse_count, progress, stop, terminal};

/// A rough speed of enumeration on one thread, for the estimate of the time.
const NODES_PER_SECOND: f64 = 4e7;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// List every vector that ties; without a target, one of each pair v, -v
    #[arg(long, visible_alias = "list")]
    all: bool,
    /// Print only their number, with both signs; this takes constant memory
    #[arg(long, conflicts_with = "all")]
    count: bool,
    /// List or count all vectors within this distance
    #[arg(long, value_name = "R", allow_hyphen_values = true, group = "ball")]
    radius: Option<Number>,
    /// The same for this squared distance
    #[arg(long, value_name = "N", allow_hyphen_values = true, group = "ball")]
    radius_squared: Option<Number>,
    /// Print the number of those for each squared distance and rank, as matrices with this many columns
    #[arg(long, value_name = "COLUMNS", requires = "ball", conflicts_with_all = ["all", "count"], value_parser = parse_count::<usize>)]
    ranks: Option<usize>,
    #[command(flatten)]
    effort: Effort,
    #[command(flatten)]
    layout: Layout,
}

#[derive(clap::Args)]
pub struct CvpArguments {
    /// The target, as 1/2,3,-0.7 or as a file with one vector
    #[arg(short, long, allow_hyphen_values = true)]
    target: PathBuf,
    #[command(flatten)]
    arguments: Arguments,
}

#[derive(clap::Args)]
pub struct BoundArguments {
    #[command(flatten)]
    source: Source,
    /// Bound the distance from this target, as 1/2,3,-0.7 or as a file with one vector
    #[arg(short, long, allow_hyphen_values = true)]
    target: Option<PathBuf>,
    /// Reduce by BKZ with this block size, which gives a better bound than LLL
    #[arg(short, long, value_name = "SIZE", default_value = "2", value_parser = parse_count::<usize>)]
    block_size: usize,
    /// Vectors are columns, as in PARI
    #[arg(long)]
    columns: bool,
    #[command(flatten)]
    destinations: Destinations,
}

/// The settings, with the estimate of a long run shown before it starts.
pub fn enumeration(max_nodes: f64) -> Enumeration {
    Enumeration::new().max_nodes(max_nodes).on_progress(|stage| match stage.expected_nodes() {
        Some(nodes) if nodes > 100.0 * NODES_PER_SECOND => {
            let seconds = nodes / NODES_PER_SECOND / rayon::current_num_threads() as f64;
            let units = [(3.15e7, "years"), (86400.0, "days"), (3600.0, "hours"), (60.0, "minutes")];
            let (size, unit) =
                units.into_iter().find(|(size, _)| seconds > 2.0 * size).unwrap_or((1.0, "seconds"));
            let time = if seconds < 1e4 * size {
                format!("{:.0}", seconds / size)
            } else {
                format!("{:.0e}", seconds / size)
            };
            terminal::say("note", &format!("{stage}, or roughly {time} {unit} here"));
        }
        _ => progress::show(stage),
    })
}

fn aimed(enumeration: Enumeration, target: Option<&Path>) -> Result<Enumeration, Failure> {
    Ok(target.map(super::target::read).transpose()?.into_iter().fold(enumeration, Enumeration::target))
}

fn files<'a>(source: &'a Source, target: Option<&'a Path>) -> Result<Vec<&'a Path>, Failure> {
    let files: Vec<&Path> = source.path().into_iter().chain(target).collect();
    input::check_distinct(files.iter().copied()).map(|()| files)
}

pub fn cvp(CvpArguments { target, arguments }: &CvpArguments) -> Result<(), Failure> {
    run(arguments, Some(target))
}

pub fn run(arguments: &Arguments, target: Option<&Path>) -> Result<(), Failure> {
    let Arguments { source, radius, effort, layout, .. } = arguments;
    layout.check(&files(source, target)?, None)?;
    if radius.as_ref().is_some_and(|radius| *radius < 0.into()) {
        return Err(Failure::bad_input("the radius must not be negative"));
    }
    let enumeration = aimed(enumeration(effort.max_nodes()), target)?;
    let measure = if target.is_some() { "distance" } else { "norm" };
    source.for_each(layout.columns, Sink::new(layout, None), |lattice, sink| {
        let enumeration = match sink.is_alone() {
            true => enumeration.clone().on_candidate(move |vector, norm| {
                let vector = bracketed(vector, 0);
                stop::leave(Some(format!("the best vector found has the squared {measure} {norm}: {vector}")))
            }),
            false => enumeration.clone().on_progress(|_| ()),
        };
        answer(arguments, enumeration, &lattice, sink)
    })
}

fn answer(
    Arguments { all, count, radius, radius_squared, ranks, layout, .. }: &Arguments,
    enumeration: Enumeration,
    lattice: &Lattice,
    sink: &mut Sink,
) -> Result<(), Failure> {
    let list = |vectors: Option<&Matrix>, out: &mut dyn Write| {
        layout.write(vectors.expect("they were listed"), Ring::Integers, out)
    };
    if let Some(bound) = radius.as_ref().map(Number::squared).or(radius_squared.clone()) {
        let detail = ranks.map_or(if *count { Detail::Count } else { Detail::List }, Detail::Ranks);
        let ball = enumeration.detail(detail).within(lattice, &bound)?;
        let result = |out: &mut dyn Write| match ball.ranks() {
            Some(ranks) => {
                writeln!(out, "squared-distance rank vectors")?;
                (0..ranks.rows()).try_for_each(|i| {
                    writeln!(out, "{} {} {}", ranks.entry(i, 0), ranks.entry(i, 1), ranks.entry(i, 2))
                })
            }
            None if *count => writeln!(out, "{}", ball.count()),
            None => list(ball.vectors(), out),
        };
        return sink.deliver((ball.certificate(), ball.statement()), &result, None);
    }
    let detail = if *all {
        Detail::List
    } else if *count {
        Detail::Count
    } else {
        Detail::Least
    };
    let nearest = enumeration.detail(detail).nearest(lattice).map_err(Failure::from);
    if nearest.as_ref().is_err_and(|failure| failure.status == Status::Undecided) {
        stop::print_what_is_left();
    }
    stop::leave(None);
    let nearest = nearest?;
    let result = |out: &mut dyn Write| match nearest.count() {
        Some(_) if *all => list(nearest.vectors(), out),
        Some(count) => writeln!(out, "{count}"),
        None if layout.is_plain() => writeln!(out, "{}", bracketed(nearest.vector(), 0)),
        None => list(Some(nearest.vector()), out),
    };
    sink.deliver((nearest.certificate(), nearest.statement()), &result, None)
}

pub fn bound(
    BoundArguments { source, target, block_size, columns, destinations }: &BoundArguments,
) -> Result<(), Failure> {
    destinations.check(&files(source, target.as_deref())?, None)?;
    let enumeration = aimed(Enumeration::new().on_progress(progress::show), target.as_deref())?;
    let bound = enumeration.lower_bound(&source.read(*columns)?, *block_size)?;
    destinations.deliver(
        (bound.certificate(), bound.statement()),
        &|out| writeln!(out, "{}", bound.squared()),
        None,
    )
}
