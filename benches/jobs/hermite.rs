//! The Hermite form beside FLINT's.

use std::path::Path;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::common::Result;
use crate::race::{Peer, Race};

const FLINT: &str = "import flint, json, time; a = flint.fmpz_mat(json.load(open('input'))); \
                     start = time.perf_counter(); a.hnf(transform=True); print(time.perf_counter() - start)";

pub fn forms(folder: &Path) -> Result<()> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let mut uniform = |rows: usize, columns: usize, bits: u32| -> Vec<Vec<i64>> {
        (0..rows).map(|_| (0..columns).map(|_| rng.random_range(0..1 << bits)).collect()).collect()
    };
    let (left, right) = (uniform(150, 10, 5), uniform(10, 30, 5));
    let combined =
        |row: &Vec<i64>| (0..30).map(|j| row.iter().zip(&right).map(|(a, b)| a * b[j]).sum()).collect();
    let inputs = [
        ("100 × 100", uniform(100, 100, 10)),
        ("200 × 200", uniform(200, 200, 10)),
        ("101 × 100", uniform(101, 100, 10)),
        ("150 × 30 of rank 10", left.iter().map(combined).collect()),
    ];
    println!("\n| Input | latcert, s | FLINT, s | Ratio | Peak MB |\n|---|--:|--:|--:|--:|");
    for (name, rows) in inputs {
        std::fs::write(folder.join("input"), format!("{rows:?}"))?;
        let race =
            Race::run("hnf input -c certificate.json", &Peer::Clocked(&["python3", "-c", FLINT]), folder)?;
        println!("| {name} | {} |", race.cells());
    }
    Ok(())
}
