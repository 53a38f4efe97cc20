//! The growth of the time for sampling.

use std::path::Path;

use crate::common::Result;
use crate::race::{Peer, Race};

pub fn sampling(folder: &Path) -> Result<()> {
    println!(
        "\n| n | Bases | Seconds | Output, MB | Seconds for a MB | Peak MB |\n|--:|--:|--:|--:|--:|--:|"
    );
    for n in [10, 30, 100, 300, 1000] {
        let count = 10_000_000 / (n * n);
        let race = Race::run(
            &format!("random --n {n} --max-det 2^{} --count {count} --seed 1", 10 * n),
            &Peer::None,
            folder,
        )?;
        let size = folder.join("output").metadata()?.len() as f64 / 1e6;
        println!(
            "| {n} | {count} | {:.2} | {size:.0} | {:.3} | {:.0} |",
            race.ours,
            race.ours / size,
            race.megabytes
        );
    }
    Ok(())
}
