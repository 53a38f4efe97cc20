//! `latcert verify`, which every build has.

use serde_json::Value;

use crate::rules::with;
use crate::run::{Folder, LATCERT};

const TRUE: &str = r#"{"format": "latcert", "version": 1, "kind": "lll", "witness": {}, "claim": {
    "delta": "3/4", "eta": "1/2", "gram": false, "input": [["1", "0"], ["7", "2"]],
    "output": [["1", "0"], ["0", "2"]], "transform": [["1", "0"], ["-7", "1"]]}}"#;

#[test]
fn files_folders_and_inputs() {
    let folder = Folder::with(&[
        ("good/a.json", TRUE),
        ("good/deeper/b.json", TRUE),
        ("good/README.md", "not a certificate"),
        ("mixed/cut.json", &TRUE[..100]),
        ("mixed/false.json", &TRUE.replace("-7", "-8")),
        ("mixed/huge.json", &TRUE.replace("-7", "1e99999999")),
        ("mixed/true.json", TRUE),
        ("none/notes.txt", ""),
        ("same.csv", "1.0,0\n14/2,2\n"),
        ("columns.gp", "[1,7;0,2]"),
        ("other.txt", "1 0\n7 3\n"),
        ("wider.txt", "1 0 0\n7 2 0\n"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "verify good",
        "verify -q good/a.json",
        "verify mixed",
        "verify mixed/cut.json",
        "verify mixed/huge.json",
        "verify none",
        "verify same.csv",
        "verify good/a.json --input same.csv",
        "verify good/a.json --input columns.gp --columns",
        "verify good/a.json --input columns.gp",
        "verify good/a.json --input other.txt",
        "verify good/a.json --input wider.txt",
    ]));
    assert_eq!(folder.latcert("verify", TRUE).status, 0);
    let utf16: Vec<u8> = format!("\u{feff}{TRUE}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(folder.path("utf16.json"), utf16).unwrap();
    assert_eq!(folder.latcert("verify utf16.json", "").status, 0);
    assert_eq!(folder.latcert("verify missing.json", "").status, 2);
}

#[test]
fn text_from_a_file_cannot_drive_the_terminal() {
    let outcome = Folder::with(&[]).latcert("verify", &TRUE.replace("lll", "\\u001b[2J\\nproved"));
    assert_eq!(outcome.status, 2);
    assert!(outcome.err.contains("\\u{1b}[2J\\nproved") && !outcome.err.contains('\x1b'), "{outcome}");
}

#[test]
fn a_file_past_the_size_limit_is_refused_unread() {
    let folder = Folder::with(&[]);
    std::fs::File::create(folder.path("big.json"))
        .unwrap()
        .set_len(latcert::Limit::FileSize.value() + 1)
        .unwrap();
    let outcome = folder.latcert("verify big.json", "");
    assert!(outcome.status == 3 && outcome.err.contains("bytes in a file"), "{outcome}");
}

#[test]
fn the_committed_certificates_verify() {
    let output = std::process::Command::new(LATCERT)
        .args(["verify", "certificates"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    insta::assert_snapshot!(String::from_utf8(output.stdout).unwrap().replace('\\', "/"));
}

#[cfg(target_os = "linux")]
#[test]
fn small_certificates_that_ask_for_huge_work_are_refused_in_little_memory() {
    let read = |name: &str| -> Value {
        let path = format!("{}/certificates/{name}.json", env!("CARGO_MANIFEST_DIR"));
        serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
    };
    for (name, path, value, words) in [
        ("gauss/plane", "claim/input/0/0", "1e999999999", "size of an exponent"),
        ("volumes/real-3-operator", "claim/parameters/n", "100000", "n of SL_n"),
        (
            "volumes/real-3-operator",
            "claim/value/lower",
            &format!("1.{}", "1".repeat(5000)),
            "digits of a volume",
        ),
        ("spectrum/s4-3", "witness/order", "1000000000", "terms in the expansion"),
        ("vectors/a2-tensor", "claim/radius_squared", "1e30", "--max-nodes"),
    ] {
        let mut certificate = with(&read(name), path, value);
        certificate["claim"].as_object_mut().unwrap().remove("closed_form");
        let folder = Folder::with(&[("huge.json", &certificate.to_string())]);
        let script = "ulimit -v 1000000; exec \"$0\" verify huge.json --threads 2";
        let output = folder.command("sh", "-c").args([script, LATCERT]).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(3) && message.contains(words), "{path}: {message}");
    }
}
