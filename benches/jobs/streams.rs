//! Many small lattices in one stream, beside a loop in PARI.

use std::fs;
use std::path::Path;

use crate::common::Result;
use crate::race::{Peer, Race, prepare};

const COUNT: usize = 100_000;

pub fn run(folder: &Path) -> Result<()> {
    println!("\n| Command | Lattices | latcert, s | PARI, s | Ratio | Peak MB |\n|---|---|--:|--:|--:|--:|");
    for lattices in ["uniform --n 11 --bits 10", "goldstein-mayer --n 11 --bits 110"] {
        prepare(&format!("random --family {lattices} --count {COUNT} --seed 1 --to pari"), "input", folder)?;
        for (command, call) in
            [("lll", "qflll(M~, 3)"), ("svp", "B = qflll(M~, 3); B * qfminim(B~ * B, , 1)[3]")]
        {
            let script = format!(
                "f = fileopen(\"input\"); while(s = filereadstr(f), M = eval(s); print({call})); quit\n"
            );
            fs::write(folder.join("script"), script)?;
            let peer = Peer::Process(&["gp", "-q", "-f", "-D", "recover=0", "script"]);
            let race = Race::run(&format!("{command} input -c certificates.jsonl"), &peer, folder)?;
            println!("| `{command}` | `{lattices}` | {} |", race.cells());
        }
    }
    Ok(())
}
