//! `--limit`.

use std::ffi::OsString;

use latcert::Limit;

pub fn set(setting: &str) -> Result<(), String> {
    let (name, value) = setting.split_once('=').ok_or("expected a name and a number, such as digits=1e6")?;
    Limit::set(name, super::parse_count(value)?).map_err(|error| error.to_string())
}

/// Sets the limits in the order of the words. Errors are left for the parser to report.
pub fn set_all(words: impl Iterator<Item = OsString>) {
    let mut words = words.take_while(|word| word != "--").map(|word| word.to_string_lossy().into_owned());
    while let Some(word) = words.next() {
        let setting =
            if word == "--limit" { words.next() } else { word.strip_prefix("--limit=").map(Into::into) };
        let _ = setting.as_deref().map(set);
    }
}
