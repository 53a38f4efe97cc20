//! `latcert symmetric`.

use std::path::PathBuf;

use latcert::{Group, Number, Ring, Symmetric};

use super::failure::Failure;
use super::input::{self, Vectors};
use super::matrices::{MatrixOutput, one_line};
use super::{progress, terminal};

/// Up to this order, gamma is shown if no file takes it.
const SHOWN: usize = 16;

#[derive(clap::Args)]
#[command(mut_arg("columns", |columns| columns.hide(true)))]
#[command(mut_arg("transform", |transform| transform.visible_alias("gamma").help("Write gamma to this file")))]
pub struct Arguments {
    /// The Gram matrix H, in any format; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// sl, sp, so or g2, or a Cartan type from A1 to E8 for its adjoint representation
    #[arg(short, long, required_unless_present = "input")]
    group: Option<Group>,
    /// The input is a complex period matrix, for the group sp
    #[arg(long, group = "input")]
    period: bool,
    /// The input is a self-adjoint matrix, for the group so
    #[arg(long, group = "input", conflicts_with = "project")]
    self_adjoint: bool,
    /// Reduce a nearby input that is exactly compatible
    #[arg(long)]
    project: bool,
    /// The Lovasz parameter, over 1/4 and under 1
    #[arg(short, long, default_value = "0.99", allow_negative_numbers = true)]
    delta: Number,
    /// The bound on the coordinates [default: 1/2, or 0.501 at a tie of --self-adjoint]
    #[arg(short, long, allow_negative_numbers = true)]
    eta: Option<Number>,
    #[command(flatten)]
    output: MatrixOutput,
}

pub fn run(
    Arguments { file, group, period, self_adjoint, project, delta, eta, output }: &Arguments,
) -> Result<(), Failure> {
    if output.layout.columns {
        return Err(Failure::bad_input("--columns does not apply: here matrices always act on columns"));
    }
    output.check(&[file])?;
    let group = group.unwrap_or_else(|| if *period { "sp" } else { "so" }.parse().expect("it is a group"));
    let settings = eta
        .iter()
        .cloned()
        .fold(Symmetric::new(group).delta(delta.clone()).project(*project), Symmetric::eta);
    let ring = if *period { Ring::Gaussian } else { Ring::Integers };
    let matrix = input::matrix(file, Vectors::Gram, ring)?;
    progress::show("reducing");
    let reduction = match (period, self_adjoint) {
        (true, _) => settings.reduce_period(&matrix),
        (_, true) => settings.reduce_self_adjoint(&matrix),
        _ => settings.reduce(&matrix),
    }?;
    let (proof, gamma) = ((reduction.certificate(), reduction.statement()), reduction.gamma());
    output.deliver(
        proof,
        &|out| output.layout.write(reduction.output(), ring, out),
        (gamma, Ring::Integers),
    )?;
    if !output.writes_transform() && gamma.rows() <= SHOWN {
        terminal::say("gamma", &one_line(gamma));
    }
    Ok(())
}
