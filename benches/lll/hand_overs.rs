//! How often the fast path leaves work to the exact method, and why.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use latcert::Lll;

use crate::common::Result;
use crate::inputs::Recipe;

const SEEDS: u64 = 20;
const INPUTS: [&str; 16] = [
    "r 10 100",
    "r 40 400",
    "r 30 3000",
    "q 60 1 600 p",
    "q 16 8 4 p",
    "q 96 48 20 p",
    "u 4 2",
    "u 11 10",
    "u 60 100",
    "u 100 10",
    "n 32 30 b",
    "n 8 17 q",
    "t 40 1.1",
    "s 20 200 100",
    "cop 256 56 7 16",
    "q 2 1 20000 b",
];

pub fn run() -> Result<()> {
    println!("| δ | η | Runs | Handed over | Reasons |\n|--:|--:|--:|--:|---|");
    for (delta, eta) in [("0.99", "0.51"), ("0.75", "0.51"), ("0.99", "0.5"), ("1", "0.5")] {
        let mut reasons = BTreeMap::new();
        for (name, seed) in INPUTS.into_iter().flat_map(|name| (1..=SEEDS).map(move |seed| (name, seed))) {
            let last = Arc::new(Mutex::new(None));
            let seen = last.clone();
            let lll = Lll::new().delta(delta.parse()?).eta(eta.parse()?).on_progress(move |progress| {
                progress.hand_over().into_iter().for_each(|reason| *seen.lock().unwrap() = Some(reason));
            });
            lll.reduce(&Recipe::named(name).make(seed)?)?;
            last.lock().unwrap().into_iter().for_each(|reason| *reasons.entry(reason).or_insert(0) += 1);
        }
        let listed: Vec<String> =
            reasons.iter().map(|(reason, count)| format!("{count}: {reason}")).collect();
        let (runs, total) = (SEEDS * INPUTS.len() as u64, reasons.values().sum::<u64>());
        println!("| {delta} | {eta} | {runs} | {total} | {} |", listed.join("; "));
    }
    Ok(())
}
