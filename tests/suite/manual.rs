//! The commands in the manual and in `--help` are run as they stand.

use std::fs;
use std::path::Path;

use crate::run::{Folder, LATCERT};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn with_examples() -> Folder {
    let folder = Folder::with(&[]);
    fs::create_dir(folder.path("examples")).unwrap();
    for file in fs::read_dir(Path::new(ROOT).join("examples")).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.path("examples").join(file.file_name())).unwrap();
    }
    folder
}

/// Runs a program with the command on its path.
fn succeeds(folder: &Folder, program: &str, options: &str, script: &str) -> String {
    let path =
        format!("PATH={}:{}", Path::new(LATCERT).parent().unwrap().display(), std::env::var("PATH").unwrap());
    fs::write(folder.path("script"), script).unwrap();
    let output = folder
        .command("env", "")
        .arg(path)
        .arg(program)
        .args(options.split(' '))
        .arg("script")
        .output()
        .unwrap();
    assert!(output.status.success(), "{script}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn pages() -> Vec<String> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|file| file.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|end| end == "md"));
    pages.chain([Path::new(ROOT).join("README.md")]).map(|path| fs::read_to_string(path).unwrap()).collect()
}

/// These two take long, and have tests of their own.
fn is_run_elsewhere(line: &str) -> bool {
    ["latcert verify certificates", "latcert reproduce"]
        .iter()
        .any(|start| line.trim_start().starts_with(start))
}

#[test]
#[ignore = "needs bash, fplll, gp and python3"]
fn every_command_in_the_docs_runs() {
    let mut count = 0;
    for page in pages() {
        let folder = with_examples();
        let is_command =
            |line: &&str| ["    latcert ", "    fplll "].iter().any(|start| line.starts_with(start));
        for line in page.lines().filter(is_command).filter(|line| !is_run_elsewhere(line)) {
            succeeds(&folder, "bash", "-o pipefail", line);
            count += 1;
        }
        for (language, program, options) in [("python", "python3", "-B"), ("gp", "gp", "-q -f -D recover=0")]
        {
            for block in page.split(&format!("```{language}\n")).skip(1) {
                let script = block.split("```").next().unwrap();
                let expected = script.rsplit("prints ").next().unwrap();
                assert_eq!(succeeds(&folder, program, options, script), expected);
            }
        }
    }
    assert!(count > 50, "{count}");
}

#[test]
fn the_help_of_every_command_has_an_example_that_runs() {
    let folder = with_examples();
    let help = folder.latcert("--help", "").out;
    let commands =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names: Vec<&str> =
        commands.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").collect();
    assert!(names.len() > 20, "{help}");
    for name in &names {
        let help = folder.latcert(&format!("{name} --help"), "").out;
        let examples: Vec<&str> =
            help.lines().filter(|line| line.starts_with(&format!("  latcert {name} "))).collect();
        assert!(!examples.is_empty(), "{help}");
        for example in examples.into_iter().filter(|line| !is_run_elsewhere(line)) {
            let outcome = folder.latcert(&example["  latcert".len()..], "");
            assert_eq!(outcome.status, 0, "{example}\n{outcome}");
        }
    }
    let script = folder.latcert("completions fish", "").out;
    assert!(
        names.iter().all(|name| script.contains(&format!("\"{name}\""))) && script.contains("-l max-nodes")
    );
}

#[test]
fn the_papers_are_reproduced() {
    let folder = Folder::with(&[]);
    let outcome = folder.latcert("reproduce", "");
    insta::assert_snapshot!(outcome.to_string());
    let index = fs::read_to_string(folder.path("certificates/index.md")).unwrap();
    assert_eq!(index, fs::read_to_string(Path::new(ROOT).join("certificates/index.md")).unwrap());
    let checked = folder.latcert("verify certificates", "");
    assert_eq!(checked.status, 0, "{checked}");
    let files = checked.out.lines().map(|line| line["certificates/".len()..].split(':').next().unwrap());
    assert!(files.into_iter().all(|file| index.contains(&format!("]({})", file.replace('\\', "/")))));
}
