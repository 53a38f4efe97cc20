//! `latcert verify`, which every build has.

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
