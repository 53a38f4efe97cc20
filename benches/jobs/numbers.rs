//! Constants beside Arb, and volumes, the spectrum and the Gauss algorithm alone.

use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::common::{Outcome, Result, measure, median};
use crate::race::ours;

const LIMIT: Duration = Duration::from_secs(300);

/// Our arguments, and the expression for python-flint. Its `polylog` takes a general route that is
/// hundreds of times slower than the hypergeometric one.
const CONSTANTS: [(&str, &str); 3] = [
    ("zeta 3", "arb(3).zeta()"),
    ("catalan", "arb.const_catalan()"),
    ("polylog 4 1/2", "arb(0.5).hypgeom([1] * 5, [2] * 4) / 2"),
];

const ALONE: [&str; 9] = [
    "volume --field quaternion --n 10 --norm operator --radius 2 --digits 100",
    "volume --field quaternion --n 10 --norm frobenius --radius 3.2 --digits 100",
    "volume --field real --n 10 --norm frobenius --radius 3.21 --digits 100",
    "spectrum --s 4 --count 50 --digits 100",
    "spectrum --s 2 --count 50 --digits 100",
    "spectrum --s 4 --digits 1000",
    "constant gauss-kuzmin-wirsing --digits 1000",
    "gauss 250000-bits",
    "gauss 1000000-bits",
];

/// The seconds that Arb takes to compute the digits, by the clock of a fresh process that has loaded it.
fn arb(expression: &str, digits: usize, folder: &Path) -> Result<Option<f64>> {
    let script = format!(
        "import time; from flint import arb, ctx; ctx.dps = {digits} + 10; start = time.perf_counter(); \
         ({expression}).str({digits}); print(time.perf_counter() - start)"
    );
    Ok(match measure(&["python3", "-c", &script], Stdio::null(), folder, LIMIT)? {
        Outcome::Done { .. } => Some(std::fs::read_to_string(folder.join("output"))?.trim().parse()?),
        _ => None,
    })
}

pub fn run(folder: &Path) -> Result<()> {
    if arb("arb(1)", 1, folder)?.is_none() {
        println!("Arb is missing: no python3 on PATH has python-flint.");
    }
    println!("\n| Constant | Digits | latcert, s | Arb, s | Ratio |\n|---|--:|--:|--:|--:|");
    for (digits, (arguments, expression)) in
        [10_000, 100_000].into_iter().flat_map(|digits| CONSTANTS.map(|job| (digits, job)))
    {
        let (mut times, mut peer) = (Vec::new(), Vec::new());
        for _ in 0..9 {
            times.push(ours(&format!("constant {arguments} --digits {digits}"), folder)?.0);
            peer.extend(arb(expression, digits, folder)?);
        }
        let time = median(&mut times);
        let beside = (!peer.is_empty())
            .then(|| median(&mut peer))
            .map(|peer| format!("{peer:.4} | {:.2}", time / peer));
        println!("| `{arguments}` | {digits} | {time:.4} | {} |", beside.unwrap_or("- | -".into()));
    }

    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for bits in [250_000, 1_000_000] {
        let [a, b] = [(); 2]
            .map(|()| BigUint::from_bytes_le(&(0..bits / 8).map(|_| rng.random()).collect::<Vec<u8>>()));
        std::fs::write(folder.join(format!("{bits}-bits")), format!("[[{a} 0][{b} 1]]"))?;
    }
    println!("\n| Command | Search and check, s | `verify`, s | Peak MB |\n|---|--:|--:|--:|");
    for arguments in ALONE {
        let (mut times, mut checks, mut peak) = (Vec::new(), Vec::new(), 0f64);
        for _ in 0..3 {
            let (seconds, megabytes) = ours(&format!("{arguments} -c certificate.json"), folder)?;
            times.push(seconds);
            checks.push(ours("verify certificate.json", folder)?.0);
            peak = peak.max(megabytes);
        }
        println!("| `{arguments}` | {:.2} | {:.2} | {peak:.0} |", median(&mut times), median(&mut checks));
    }
    Ok(())
}
