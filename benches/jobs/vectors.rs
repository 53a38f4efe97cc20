//! Enumeration and BKZ beside fplll and PARI.

use std::path::Path;
use std::process::Command;

use latcert::{Lll, read_matrix};

use crate::common::Result;
use crate::race::{Peer, Race, ours, prepare};

/// Writes `latticegen q n 1 10n p` to the file `input`.
fn goldstein_mayer(n: usize, folder: &Path) -> Result<()> {
    let made =
        Command::new("latticegen").args(format!("-randseed 1 q {n} 1 {} p", 10 * n).split(' ')).output();
    Ok(std::fs::write(folder.join("input"), made.map_err(|_| "latticegen is missing from PATH")?.stdout)?)
}

/// The root Hermite factor of the basis in a file. It is reduced for these parameters, and so stays as it is.
fn quality(path: &Path) -> Result<f64> {
    let reduction = Lll::new()
        .delta("0.9".parse()?)
        .eta("0.6".parse()?)
        .reduce(&read_matrix(&std::fs::read(path)?)?.matrix)?;
    Ok(reduction.root_hermite_factor().ok_or("the lattice is zero")?)
}

pub fn run(folder: &Path) -> Result<()> {
    println!("\n| Job | Peer | latcert, s | Peer, s | Ratio | Peak MB |\n|---|---|--:|--:|--:|--:|");
    for n in [40, 45, 50] {
        goldstein_mayer(n, folder)?;
        let peer = Peer::Process(&["sh", "-c", "fplll -a bkz -b 20 input | fplll -a svp"]);
        println!(
            "| `svp`, n = {n} | fplll | {} |",
            Race::run("svp input -c certificate.json", &peer, folder)?.cells()
        );
    }
    prepare("lattice Leech --gram --to pari", "leech", folder)?;
    std::fs::write(
        folder.join("script"),
        "G = read(\"leech\"); U = qflllgram(G); G = U~ * G * U; t = getwalltime(); qfminim(G, , 0); print((getwalltime() - t) / 1000.); quit",
    )?;
    let peer = Peer::Clocked(&["gp", "-q", "-f", "script"]);
    println!(
        "| Leech, counted | PARI | {} |",
        Race::run("svp leech --gram --count -c certificate.json", &peer, folder)?.cells()
    );
    println!(
        "| Leech to the squared norm 6, counted | | {} |",
        Race::run("svp leech --gram --count --radius-squared 6", &Peer::None, folder)?.cells()
    );

    goldstein_mayer(100, folder)?;
    let peer = Peer::Process(&["sh", "-c", "fplll -a bkz -b 20 input | tee theirs"]);
    println!(
        "| BKZ-20 on gm100 | fplll | {} |",
        Race::run("bkz input -b 20 -c certificate.json", &peer, folder)?.cells()
    );
    ours("bkz input -b 20", folder)?;
    println!(
        "\nRoot Hermite factors: latcert {:.5}, fplll {:.5}.",
        quality(&folder.join("output"))?,
        quality(&folder.join("theirs"))?
    );
    Ok(())
}
