//! The vector that `--target` gives.

use std::path::Path;

use latcert::{Number, Ring};

use super::failure::Failure;
use super::input::{self, Vectors};

/// The numbers in the text, or if it is not a list of numbers, in the file of that name.
pub fn read(given: &Path) -> Result<Vec<Number>, Failure> {
    let text = given.to_string_lossy();
    let inner = text
        .trim()
        .trim_end_matches('~')
        .trim_start_matches(['[', '(', '{'])
        .trim_end_matches([']', ')', '}']);
    let words: Vec<&str> = if inner.contains(',') {
        inner.split(',').map(str::trim).collect()
    } else {
        inner.split_whitespace().collect()
    };
    let parsed = words
        .iter()
        .zip(1..)
        .map(|(word, place)| word.parse().map_err(|error| format!("entry {place}: {error}")));
    match parsed.collect::<Result<Vec<Number>, _>>() {
        Ok(_) if given.is_file() => Err(Failure::bad_input(format!(
            "--target: `{text}` is both a vector and a file; write [{text}] or ./{text}"
        ))),
        Ok(target) => Ok(target),
        Err(error) if !given.exists() && !input::is_standard(given) => {
            Err(Failure::bad_input(format!("--target: `{text:.60}` is no file, and is no vector: {error}")))
        }
        Err(_) => {
            let matrix = input::matrix(given, Vectors::Gram, Ring::Integers)?;
            let (rows, columns) = (matrix.rows(), matrix.columns());
            if rows != 1 && columns != 1 {
                return Err(Failure::bad_input(format!(
                    "a target is one vector, but this is {rows} x {columns}"
                ))
                .of(input::name(given)));
            }
            Ok((0..rows * columns).map(|k| matrix.entry(k / columns, k % columns)).collect())
        }
    }
}
