//! The numerical claims of the five papers, beside certified values. docs/reproduce.md says what a verdict means.

mod formula;
mod series;
mod sources;
mod verdict;

use std::collections::BTreeMap;

use crate::{Certificate, RequestError};
use sources::Sources;

const CLAIMS: &str = include_str!("claims.txt");

/// One numerical claim of a paper, and what became of it. The wording of the texts may change.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The authors and the year.
    pub paper: &'static str,
    /// Where in the paper it is.
    pub place: &'static str,
    /// What the number is.
    pub what: &'static str,
    /// Digits, a bound, or a formula with its value.
    pub printed: String,
    /// Our value, rounded.
    pub ours: String,
    /// Whether the two agree. This is computed from enclosures.
    pub agrees: bool,
    /// Whether the printed side may be a slip of the machine-read copy, and not of the paper.
    pub may_be_transcription: bool,
    /// The files that our value comes from. There are none if it is plain arithmetic.
    pub certificates: Vec<String>,
}

/// The claims of the papers, checked.
#[derive(Clone, Debug)]
pub struct Reproduction {
    findings: Vec<Finding>,
    certificates: BTreeMap<String, Certificate>,
}

impl Reproduction {
    /// Computes everything, which takes some seconds. `observer` is given each finding when it is ready.
    ///
    /// # Errors
    /// If a value is not proved, or enclosures do not settle a comparison.
    pub fn new(mut observer: impl FnMut(&Finding)) -> Result<Self, RequestError> {
        let (mut sources, mut paper, mut findings) = (Sources::default(), "", Vec::new());
        for line in CLAIMS.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            match line.split(" | ").collect::<Vec<_>>()[..] {
                [folder, name] => (sources.folder, paper) = (folder.trim_start_matches("= "), name),
                [place, what, printed, ours] => {
                    let ours = formula::evaluate(ours, &mut |request| sources.value(request))?;
                    let verdict::Comparison { printed, ours, agrees } = verdict::compare(printed, &ours)?;
                    let (place, may_be_transcription) = (place.trim_end_matches(" †"), place.ends_with('†'));
                    let certificates = std::mem::take(&mut sources.used);
                    let finding = Finding {
                        paper,
                        place,
                        what,
                        printed,
                        ours,
                        agrees,
                        may_be_transcription,
                        certificates,
                    };
                    observer(&finding);
                    findings.push(finding);
                }
                _ => {
                    return Err(RequestError::Undecided(format!(
                        "the table of claims has the line `{line}`"
                    )));
                }
            }
        }
        Ok(Self { findings, certificates: sources.certificates })
    }

    /// Paper by paper, in the order of each.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Each accepted certificate with the name of its file, such as `gauss-operator/mean.json`.
    pub fn certificates(&self) -> impl Iterator<Item = (&str, &Certificate)> {
        self.certificates.iter().map(|(file, certificate)| (file.as_str(), certificate))
    }
}
