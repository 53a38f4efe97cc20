//! Reduction with symmetries, beside fplll on the same lattice with its symmetry ignored.

use std::fs;
use std::path::Path;

use crate::common::Result;
use crate::race::{Peer, Race, ours, prepare};

pub fn run(folder: &Path) -> Result<()> {
    println!(
        "\n| Group | Order | Bits of H | latcert, s | fplll, s | Ratio | Peak MB |\n|---|--:|--:|--:|--:|--:|--:|"
    );
    for (group, order) in [("sp", 20), ("so", 20), ("sp", 40), ("so", 40)] {
        // The γ of a random form is a long element of G(Z). Its columns are a basis with a compatible Gram matrix.
        prepare(&format!("random --group {group} --n {order} --bits 400 --seed 1"), "start", folder)?;
        ours(&format!("symmetric start --group {group} -u basis"), folder)?;
        let basis = latcert::read_matrix(&fs::read(folder.join("basis"))?)?.matrix.transpose();
        latcert::write_matrix(&basis, latcert::Format::Fplll, fs::File::create(folder.join("basis"))?)?;
        let gram = latcert::Lattice::from_generators(basis).gram_matrix();
        latcert::write_matrix(&gram, latcert::Format::Fplll, fs::File::create(folder.join("input"))?)?;
        let job = format!("symmetric input --group {group} -c certificate.json");
        let race = Race::run(&job, &Peer::Process(&["fplll", "basis"]), folder)?;
        println!("| `{group}` | {order} | 400 | {} |", race.cells());
    }
    for (group, order, bits) in [("E8", 248, 87), ("g2", 8, 2000), ("g2", 8, 20000)] {
        prepare(&format!("random --group {group} --bits {bits} --seed 1"), "input", folder)?;
        let race =
            Race::run(&format!("symmetric input --group {group} -c certificate.json"), &Peer::None, folder)?;
        println!("| `{group}` | {order} | {bits} | {} |", race.cells());
    }
    Ok(())
}
