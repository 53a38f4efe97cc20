//! Small certificates that ask for huge work, and `--limit`.

use serde_json::{Value, json};

use crate::rules::{certificate, committed, named, vector, with};
use crate::run::Folder;

fn row(entries: Value) -> Value {
    let claim = json!({"input": [entries], "output": [entries], "transform": [["1"]]});
    certificate("hnf", claim, json!({}))
}

#[cfg(target_os = "linux")]
#[test]
fn each_is_refused_in_little_memory_with_the_flag_that_raises_its_limit() {
    let changed = |name, path, value: &str| with(&committed(name), path, value);
    let escaped = row(vector(&"1e999999 ".repeat(1000))).to_string().replace("1e9", "1\\u00659");
    let texts = [
        (changed("gauss/plane", "claim/input/0/0", "1e999999999"), "--limit exponent=N"),
        (row(vector(&"1e999999 ".repeat(1000))), "--limit growth=N"),
        (row(vector(&format!("1E-999999 {}", "1 ".repeat(900)))), "--limit growth=N"),
        (
            with(&committed("invariants/A2"), "claim/minima_squared", vector(&"1e999999 ".repeat(2000))),
            "--limit growth=N",
        ),
        (row(vector(&"1 ".repeat(10_001))), "--limit dimension=N"),
        (named("volume volume real 100000 operator 2", "0", "1"), "--limit volume-rank=N"),
        (named("volume volume real 3 operator 2", "0", &"1".repeat(5000)), "--limit volume-digits=N"),
        (named("constant dirichlet-l 2 -999983", "0", &"1".repeat(100)), "--limit work=N"),
        (named("constant hu-distance 2 2500000", "0", &"1".repeat(300)), "--limit work=N"),
        (
            named("constant diagonal-product-asymptote 3 1e9000", "0", &"1".repeat(5000)),
            "--limit sum-digits=N",
        ),
        (changed("vectors/closest", "claim/target/0", "1e-999999"), "--limit growth=N"),
        (changed("spectrum/s4-3", "witness/order", "1000000000"), "--limit terms=N"),
        (changed("spectrum/s4-3", "claim/s", "1000"), "no flag raises it"),
        (with(&committed("invariants/A2"), "claim/minima_squared/0", "1e1000001"), "--limit exponent=N"),
        (serde_json::from_str(UNLISTED).unwrap(), "--max-nodes"),
    ];
    let texts = texts.map(|(certificate, flag): (Value, _)| (certificate.to_string(), flag));
    for (text, flag) in texts.into_iter().chain([(escaped, "--limit growth=N")]) {
        let folder = Folder::with(&[("huge.json", &text)]);
        let script = "ulimit -v 1000000; exec \"$0\" verify huge.json --threads 2";
        let output = folder.command("sh", "-c").args([script, crate::run::LATCERT]).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(3) && message.contains(flag), "{flag}: {message}");
    }
}

#[cfg(target_os = "linux")]
const UNLISTED: &str = r#"{"format": "latcert", "version": 1, "kind": "ball", "witness": {"transform": [["1", "0"], ["0", "1"]]},
    "claim": {"gram": true, "input": [["1", "0"], ["0", "1"]], "radius_squared": "1e30", "count": "4"}}"#;

#[test]
fn a_raised_limit_lets_a_true_claim_pass() {
    // The claim has 501 numbers, and 501·5,988 is just under the limit on growth.
    let grown = |exponent: u32| row(vector(&format!("1e{exponent} {}", "0 ".repeat(249)))).to_string();
    let folder = Folder::with(&[
        ("wide.json", &row(vector(&"1 ".repeat(10_001))).to_string()),
        ("within.json", &grown(6_388)),
        ("grown.json", &grown(6_389)),
        ("zeta.json", &named("constant zeta 5", "1.03", "1.04").to_string()),
        ("near-one.json", &named("constant zeta 1000001", "0", "2").to_string()),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "verify wide.json",
        "verify wide.json --limit dimension=10001",
        "verify within.json",
        "verify grown.json",
        "--limit=growth=1e7 verify grown.json",
        "verify near-one.json --limit argument=2^20 --limit work=1e9",
        "verify zeta.json --limit work=1000",
        "--limit work=1000 verify zeta.json --limit work=1e9",
        "verify zeta.json --limit dimension=65536",
        "verify zeta.json --limit dimension=10",
        "verify zeta.json --limit speed=1",
        "verify zeta.json --limit work",
    ]));
}

#[cfg(feature = "search")]
#[test]
fn a_limit_holds_for_the_arguments_before_it() {
    let run = |flag: &str| {
        Folder::with(&[]).latcert(&format!("svp --lattice A2 --max-nodes 1e1000001 {flag}"), "").status
    };
    assert_eq!([run(""), run("--limit exponent=2e6")], [2, 0]);
}

#[test]
fn the_manual_names_every_limit_that_can_be_set() {
    let pages = ["formats", "constants", "volumes", "hnf", "vectors", "symmetric", "algebras"];
    let read =
        |page| std::fs::read_to_string(format!("{}/docs/{page}.md", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let (manual, names) = (pages.map(read).concat(), latcert::Limit::set("", 1).unwrap_err().to_string());
    for name in names.trim_start_matches("the names are ").split(", ") {
        assert!(manual.contains(&format!("| `{name}` |")), "{name}");
    }
}

#[cfg(feature = "search")]
#[test]
fn what_is_written_at_the_edge_of_the_limit_on_work_verifies_under_it() {
    let folder = Folder::with(&[]);
    let run = |command: &str| folder.latcert(&format!("{command} --limit work=2e6"), "").status;
    let mut digits = (200..400).rev().step_by(5);
    let edge = digits.find(|digits| run(&format!("constant zeta 5/2 --digits {digits} -c edge.json")) == 0);
    assert!(edge.is_some_and(|digits| digits < 390) && run("verify edge.json") == 0, "{edge:?}");
}
