//! The whole splitting of a scrambled matrix algebra, beside PARI's maximal order.

use std::fs;
use std::path::Path;

use crate::common::Result;
use crate::race::{Peer, Race, prepare};

/// `alginit` wants an integral table whose first element is 1. Making that is not timed.
const SCRIPT: &str = r#"
c = read("table"); m = #c; L = vector(m, i, matrix(m, m, k, j, c[i][j][k]));
flat = matconcat(vector(m, i, concat(Vec(L[i]))));
B = matrixqz(flat, -2); B = matinverseimage(flat, B);
one = B^-1 * matinverseimage(flat, concat(Vec(matid(m))));
U = mathnf(Mat(one~), 1)[2]~^-1; B = B * concat(Mat(one), U[, 1 .. m - 1]); C = B^-1;
table = vector(m, i, C * sum(k = 1, m, B[k, i] * L[k]) * B); nf = nfinit(y);
t = getwalltime(); A = alginit(nf, table); print((getwalltime() - t) / 1000.); quit
"#;

pub fn run(folder: &Path) -> Result<()> {
    println!("\n| n | latcert, s | PARI, s | Ratio | Peak MB |\n|--:|--:|--:|--:|--:|");
    fs::write(folder.join("script"), SCRIPT)?;
    for n in 2..=8 {
        prepare(&format!("random --algebra {n} --seed 1"), "input", folder)?;
        let text = fs::read_to_string(folder.join("input"))?;
        let table: String = text.chars().filter(|c| "0123456789-/[],".contains(*c)).collect();
        fs::write(folder.join("table"), table)?;
        let peer = Peer::Clocked(&["gp", "-q", "-f", "-s", "2G", "script"]);
        println!("| {n} | {} |", Race::run("split input -c certificate.json", &peer, folder)?.cells());
    }
    Ok(())
}
