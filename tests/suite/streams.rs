//! Many lattices in one file, and many certificates.

use std::fs;
use std::io::{Read, Write};

use crate::run::{Folder, LATCERT};

const THREE: &str = "# three lattices\n[[1 0]\n[7 2]]\n[[3 0][3 5]] [2, 0; 9, 1];\n";

#[test]
fn each_command_and_each_mistake() {
    let folder = Folder::with(&[
        ("three.txt", THREE),
        ("two.txt", "[[1 0][7 2]] [[3 0][3 5]]"),
        ("four.txt", &format!("{THREE}[[1]]")),
        ("other.txt", &THREE.replace("3 5", "3 6")),
        ("letter.txt", &THREE.replace("9, 1", "9, x")),
        ("lost.txt", "[[1]]\n[[2]]\n[[1 0]\n[0 1]\n[[3]]\n"),
        ("cut.txt", "[[1]]\n[[2]]\n[[3]"),
        ("row.txt", "[[1]]\n[[2]]\n[3 4]\n"),
        ("zero.txt", "[[1]]\n[[0]]\n[[2]]\n"),
        ("rows.txt", "[1 0]\n[7 2]\n"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "lll three.txt --method exact -c all.jsonl",
        "lll three.txt --method exact --to csv",
        "lll two.txt --method exact --json",
        "lll rows.txt --method exact",
        "svp three.txt",
        "svp three.txt --count",
        "cvp three.txt --target 0.9,0.2",
        "verify all.jsonl --input three.txt",
        "verify -q all.jsonl --input other.txt",
        "verify -q all.jsonl --input two.txt",
        "verify -q all.jsonl --input four.txt",
        "svp letter.txt",
        "svp lost.txt",
        "svp cut.txt",
        "svp row.txt",
        "svp zero.txt",
    ]));
}

#[test]
fn results_come_in_order_and_equal_those_of_single_runs() {
    let folder = Folder::with(&[]);
    let draw = |arguments: &str| folder.latcert(&format!("random --family knapsack {arguments}"), "").out;
    // The slow one makes the other threads run ahead until they have to wait.
    let mut lattices = vec![draw("--n 40 --bits 400 --seed 1")];
    lattices.extend(draw("--n 3 --bits 20 --seed 2 --count 400").split_inclusive("]]\n").map(String::from));
    fs::write(folder.path("all.txt"), lattices.concat()).unwrap();
    let one = folder.latcert("lll all.txt --threads 1", "");
    let many = folder.latcert("lll all.txt --threads 4 -c all.jsonl -u transforms.txt", "");
    assert_eq!((many.status, &many.out), (0, &one.out));
    let results: Vec<&str> = many.out.split_inclusive("]]\n").collect();
    assert_eq!(results.len(), 401);
    for k in [0, 1, 200, 400] {
        assert_eq!(folder.latcert("lll", &lattices[k]).out, results[k]);
    }
    assert_eq!(fs::read_to_string(folder.path("transforms.txt")).unwrap().matches("]]\n").count(), 401);
    let checked = folder.latcert("verify . --input all.txt --threads 4", "");
    assert_eq!((checked.status, checked.out.lines().count()), (0, 401), "{checked}");
    assert!(
        checked.out.lines().zip(1..).all(|(line, k)| line.starts_with(&format!("./all.jsonl:{k}: proved")))
    );
}

#[test]
fn streams_from_windows_are_read() {
    let folder = Folder::with(&[("marks.txt", "\u{feff}[[2 0][1 7]]\r\n\u{feff}[[3]]\r\n")]);
    let utf16 = |text: &str| -> Vec<u8> {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    fs::write(folder.path("wide.txt"), utf16("[[2 0][1 7]]\r\n[[3]]\r\n")).unwrap();
    assert_eq!(folder.latcert("svp wide.txt", "").out, "[2 0]\n[3]\n");
    fs::write(folder.path("wide.jsonl"), utf16(&folder.latcert("svp marks.txt --json", "").out)).unwrap();
    assert_eq!(folder.latcert("verify wide.jsonl --input wide.txt", "").out.matches("proved").count(), 2);
}

#[test]
fn results_and_failures_come_while_the_input_stays_open() {
    let folder = Folder::with(&[]);
    let mut child = folder.command(LATCERT, "svp --threads 2 --timeout 60").spawn().unwrap();
    let (mut input, mut answers) = (child.stdin.take().unwrap(), [0; 8]);
    input.write_all(b"[[2]]\n[[3]]\n").unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut answers).unwrap();
    assert_eq!(&answers, b"[2]\n[3]\n");
    input.write_all(b"[[x]]\n").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn one_false_line_is_named_and_the_others_are_checked() {
    let folder = Folder::with(&[]);
    let lines = folder.latcert("lll --json --method exact", THREE).out;
    let outcome = folder.latcert("verify", &lines.replacen("\"5\"", "\"6\"", 1));
    assert_eq!((outcome.status, outcome.out.lines().count()), (1, 2));
    assert!(outcome.err.starts_with("rejected: standard input:2: "), "{outcome}");
}

#[test]
fn a_stream_that_fails_replaces_no_file() {
    let folder = Folder::with(&[("kept.txt", "kept")]);
    assert_eq!(folder.latcert("lll -o kept.txt -c all.jsonl", "[[1]] [[2]] [[x]]").status, 2);
    assert_eq!(fs::read_to_string(folder.path("kept.txt")).unwrap(), "kept");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn an_endless_stream_gives_results_and_ends_when_its_reader_does() {
    let folder = Folder::with(&[]);
    let mut child = folder.command(LATCERT, "svp --timeout 60").spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    std::thread::spawn(move || while input.write_all(b"[[2 0][1 7]]\n").is_ok() {});
    let mut first = [0; 12];
    child.stdout.take().unwrap().read_exact(&mut first).unwrap();
    assert_eq!(&first, b"[2 0]\n[2 0]\n");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}
