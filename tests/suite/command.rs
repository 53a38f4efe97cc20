//! `latcert lll` and `latcert certify` as a user runs them.

use std::fs;

use crate::run::{Folder, LATCERT};

const BASIS: &str = "[[10 0 1]\n[73 21 0]\n[41 -17 45]]\n";

fn files(folder: &Folder) -> Vec<String> {
    let names =
        fs::read_dir(folder.path("")).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<String> = names.collect();
    names.sort();
    names
}

#[test]
fn results() {
    let folder = Folder::with(&[
        ("basis", BASIS),
        ("dependent.csv", "x,y\n6,0\n0,0\n10,0\n0.5,7\n"),
        ("columns.gp", "[10,73;0,21]"),
        ("form", "[[10 73][73 563]]"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "lll basis",
        "lll basis --method exact -d 3/4 -e 0.5 --json",
        "lll basis -q -o reduced -u - --to csv",
        "certify basis reduced -c certificate.json",
        "verify certificate.json --input basis",
        "lll dependent.csv --method exact",
        "lll columns.gp --to pari",
        "lll columns.gp --to pari --columns",
        "lll form --gram",
    ]));
    assert_eq!(folder.latcert("lll", BASIS).out, folder.latcert("lll basis", "").out);
}

#[test]
fn refusals() {
    let folder = Folder::with(&[
        ("basis", BASIS),
        ("ragged", "[[1 2]\n[3]]"),
        ("huge", "[[1e2000000]]"),
        ("wide", "[[1 2]]"),
        ("unsymmetric", "[[2 1][0 2]]"),
        ("indefinite", "[[1 2][2 1]]"),
        ("weak", "[[10 0 1][-6 4 33][3 21 -7]]"),
        ("outside", "[[10 0 1][3 21 -7][4 4 38]]"),
        ("sublattice", "[[10 0 1][3 21 -7][20 0 2]]"),
        ("fraction", "[[1/2]]"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "lll ragged",
        "lll huge",
        "lll",
        "lll wide --gram",
        "lll unsymmetric --gram",
        "lll indefinite --gram",
        "lll basis -d 0.2",
        "lll basis -e 0.4",
        "lll basis -d much",
        "lll basis --timeout 0",
        "lll basis -c same -o same",
        "lll basis -c basis",
        "lll fraction --to npy -o array",
        "certify basis weak -c never.json",
        "certify basis outside",
        "certify basis sublattice",
        "certify basis wide",
        "certify - -",
    ]));
    assert_eq!(files(&folder).len(), 10, "a refusal left a file behind");
}

#[test]
fn no_file_is_replaced_unless_all_can_be_written() {
    let folder = Folder::with(&[("old.json", "old")]);
    for arguments in
        ["lll -c old.json -o missing/out", "lll -c old.json -o .", "lll -c old.json -o array --to npy"]
    {
        assert_eq!(folder.latcert(arguments, "[[1/2]]").status, 2, "{arguments}");
        assert_eq!(fs::read_to_string(folder.path("old.json")).unwrap(), "old");
        assert_eq!(files(&folder), ["old.json"]);
    }
    assert_eq!(folder.latcert("lll -c old.json", "[[1/2]]").status, 0);
    assert_eq!(folder.latcert("verify old.json", "").status, 0);
}

#[cfg(unix)]
#[test]
fn other_names_of_a_file_are_followed() {
    let folder = Folder::with(&[("basis", "[[-3]]"), ("log", "old\n")]);
    let shell =
        |arguments: &str| folder.run("sh", "", &format!("'{LATCERT}' lll -q basis {arguments}")).status;
    assert_eq!((shell("-o /dev/stdout >>log"), shell("-o /dev/stderr 2>>log")), (0, 0));
    assert_eq!(fs::read_to_string(folder.path("log")).unwrap(), "old\n[[-3]]\n[[-3]]\n");
    assert_eq!(shell("-c log >>log"), 2);
    std::os::unix::fs::symlink("target.json", folder.path("link")).unwrap();
    std::os::unix::fs::symlink("cycle", folder.path("cycle")).unwrap();
    assert_eq!((shell("-c link"), shell("-c cycle")), (0, 2));
    assert!(folder.path("link").is_symlink() && folder.latcert("verify target.json", "").status == 0);
}

/// Standard input stays open, so the command cannot finish by itself.
#[test]
fn a_timeout_ends_the_run_undecided() {
    let folder = Folder::with(&[]);
    let mut child = folder.command(LATCERT, "lll --timeout 0.1 -c certificate.json").spawn().unwrap();
    let _open = child.stdin.take();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stdout.len(), files(&folder).len()), (Some(3), 0, 0));
}

/// Nobody reads the pipe, so the command is held up after it has written the certificate beside its place.
#[cfg(unix)]
#[test]
fn an_interrupt_while_writing_leaves_no_file() {
    let folder = Folder::with(&[("basis", BASIS)]);
    assert_eq!(folder.run("mkfifo", "pipe", "").status, 0);
    let mut child = folder.command(LATCERT, "lll basis -c certificate.json -o pipe").spawn().unwrap();
    let is_staged = |name: &String| {
        name.starts_with('.') && fs::metadata(folder.path(name)).is_ok_and(|file| file.len() > 0)
    };
    while !files(&folder).iter().any(is_staged) {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    assert_eq!(folder.run("sh", "", &format!("kill -INT {}", child.id())).status, 0);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(files(&folder), ["basis", "pipe"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_device_is_an_error_and_a_closed_pipe_is_not() {
    let folder = Folder::with(&[]);
    let full = folder.latcert("lll -c /dev/full", BASIS);
    assert!(full.status == 2 && full.err.starts_with("error: cannot write /dev/full"), "{full}");
    let mut child = folder.command(LATCERT, "lll -q").spawn().unwrap();
    drop(child.stdout.take());
    std::io::Write::write_all(&mut child.stdin.take().unwrap(), BASIS.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}
