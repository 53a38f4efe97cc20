//! `latcert reproduce`.

use std::fmt::Write;
use std::fs;
use std::path::PathBuf;

use latcert::{Finding, Reproduction};

use super::failure::Failure;
use super::output::{self, Content};
use super::{progress, terminal};

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder for the certificates and their index
    #[arg(short, long, value_name = "FOLDER", default_value = "certificates")]
    out: PathBuf,
}

/// A Markdown table for each paper.
fn tables(findings: &[Finding], with_files: bool) -> Result<String, std::fmt::Error> {
    let mut text = String::new();
    let (heading, rule) = if with_files { (" Certificates |", "---|") } else { ("", "") };
    for paper in findings.chunk_by(|a, b| a.paper == b.paper) {
        writeln!(text, "## {}\n\n| Place | What | Printed | Certified | Verdict |{heading}", paper[0].paper)?;
        writeln!(text, "|---|---|---|---|---|{rule}")?;
        for Finding { place, what, printed, ours, agrees, may_be_transcription, certificates, .. } in paper {
            let verdict = if *agrees { "agrees" } else { "DIFFERS" };
            let (dagger, mark) = (
                if *may_be_transcription { " †" } else { "" },
                if certificates.is_empty() { " ‡" } else { "" },
            );
            write!(text, "| {place} | {what} | `{printed}` | `{ours}`{mark} | {verdict}{dagger} |")?;
            let link = |file: &String| format!(" [{}]({file})", file.rsplit('/').next().unwrap_or(file));
            let links = certificates.iter().map(link).collect::<String>() + " |";
            writeln!(text, "{}", if with_files { &links } else { "" })?;
        }
        writeln!(text)?;
    }
    let agreeing = findings.iter().filter(|finding| finding.agrees).count();
    writeln!(text, "{agreeing} of {} claims agree.\n", findings.len())?;
    writeln!(text, "† Our copy of the paper is machine-read, and the slip may come from that.\n")?;
    writeln!(text, "‡ Computed exactly or on enclosures, with no certificate.")?;
    Ok(text)
}

pub fn run(Arguments { out }: &Arguments) -> Result<(), Failure> {
    let index_path = out.join("index.md");
    fs::create_dir_all(out).map_err(output::failure(out))?;
    output::check_writable([index_path.as_path()])?;
    let reproduction =
        Reproduction::new(|done| progress::show(format_args!("{}, {}", done.paper, done.place)))?;
    let [table, index] =
        [false, true].map(|with_files| tables(reproduction.findings(), with_files).unwrap_or_default());
    let mut files = vec![(
        index_path,
        format!("# The claims of five papers\n\n`latcert reproduce` writes this file.\n\n{index}")
            .into_bytes(),
    )];
    for (name, certificate) in reproduction.certificates() {
        let (path, mut json) = (out.join(name), Vec::new());
        path.parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| certificate.write_json(&mut json))
            .map_err(output::failure(&path))?;
        files.push((path, json));
    }
    let writers: Vec<_> =
        files.iter().map(|(_, bytes)| |out: &mut dyn std::io::Write| out.write_all(bytes)).collect();
    output::write_all(
        files.iter().zip(&writers).map(|((path, _), writer)| (path.as_path(), writer as Content)),
    )?;
    terminal::print(|out| out.write_all(table.as_bytes()))?;
    terminal::say(
        "proved",
        &format!("the claims of {} certificates, now in {}", files.len() - 1, out.display()),
    );
    Ok(())
}
