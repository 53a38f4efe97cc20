//! Times the commands other than `lll` beside their peers on PATH, and prints Markdown tables.
//! docs/performance.md has the method and the results.

mod algebras;
#[path = "../common/mod.rs"]
mod common;
mod hermite;
mod numbers;
mod race;
mod random;
mod streams;
mod symmetric;
mod vectors;

use std::path::Path;

use clap::Parser;

use common::Result;

type Table = fn(&Path) -> Result<()>;

const TABLES: [(&str, Table); 7] = [
    ("streams", streams::run),
    ("numbers", numbers::run),
    ("hnf", hermite::forms),
    ("random", random::sampling),
    ("vectors", vectors::run),
    ("symmetric", symmetric::run),
    ("split", algebras::run),
];

#[derive(Parser)]
struct Arguments {
    /// The tables to make [default: all]
    #[arg(value_parser = TABLES.map(|(name, _)| name))]
    tables: Vec<String>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    let (chosen, folder) = (Arguments::parse().tables, tempfile::tempdir()?);
    let mut tables =
        TABLES.iter().filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|word| word == name));
    tables.try_for_each(|(_, table)| table(folder.path()))
}
