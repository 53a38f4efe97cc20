//! Complex and quaternion entries, as people write them.

use std::fmt::Write;

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Format;
use super::complex::terms;
use crate::certificate::{Matrix, Number, NumberError, Ring};

/// It stands for a blank inside an entry, and keeps the offsets of a text.
const GLUE: char = '_';
const LETTERS: [char; 5] = ['i', 'j', 'k', 'w', 'I'];

/// What the entries over a ring look like.
pub(super) fn example(ring: Ring) -> &'static str {
    match ring.degree() {
        4 => "a + bi + cj + dk",
        _ if ring == Ring::Gaussian => "a + bi",
        _ => "a + bw",
    }
}

/// Whether the text is an entry over some ring.
pub(super) fn is_element(text: &str) -> bool {
    terms(&text.replace(GLUE, ""), &LETTERS).is_ok()
}

/// The coordinates of an entry.
pub(super) fn read(text: &str, ring: Ring) -> Result<Vec<RBig>, NumberError> {
    let (text, units): (String, &[char]) = match ring {
        Ring::Gaussian => (text.replace(['I', 'j', 'w'], "i"), &['i']),
        Ring::Hurwitz => (text.into(), &['i', 'j', 'k']),
        _ => (text.into(), &['w']),
    };
    let terms = terms(&text.replace(GLUE, ""), units)?;
    let part = |unit: Option<char>| {
        terms.iter().find(|term| term.1 == unit).map_or(RBig::ZERO, |term| term.0.clone())
    };
    let parts: Vec<RBig> = [None].into_iter().chain(units.iter().copied().map(Some)).map(part).collect();
    // k = 2h - 1 - i - j, with the last basis element h.
    Ok(match &parts[..] {
        [a, b, c, d] => vec![a - d, b - d, c - d, d * IBig::from(2)],
        _ => parts,
    })
}

/// The entry at a row and a column.
pub(super) fn written(matrix: &Matrix, (i, j): (usize, usize), ring: Ring, format: Format) -> String {
    let mut parts: Vec<RBig> = (0..ring.degree()).map(|a| matrix.entry(i, j * ring.degree() + a).0).collect();
    if let [a, b, c, d] = &parts[..] {
        let half = d / IBig::from(2);
        parts = vec![a + &half, b + &half, c + &half, half];
    }
    let is_program = matches!(format, Format::Pari | Format::Sage | Format::Magma | Format::Mathematica);
    let units: &[&str] = match ring {
        Ring::Gaussian if format == Format::Numpy => &["", "j"],
        Ring::Gaussian if is_program && format != Format::Magma => &["", "I"],
        Ring::Gaussian | Ring::Hurwitz => &["", "i", "j", "k"],
        _ => &["", "w"],
    };
    let mut text = String::new();
    for (part, unit) in parts.into_iter().zip(units).filter(|(part, _)| !part.is_zero()) {
        text += if part < RBig::ZERO {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        let size = Number(part.abs());
        let _ = match size {
            _ if unit.is_empty() => write!(text, "{size}"),
            // Python would take 1/3j for 1/(3j).
            _ if format == Format::Numpy && !size.0.is_int() => {
                write!(text, "{}{unit}/{}", size.0.numerator(), size.0.denominator())
            }
            _ if size.0.is_one() && format != Format::Numpy => write!(text, "{unit}"),
            _ => write!(text, "{size}{}{unit}", if is_program { "*" } else { "" }),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

/// Makes one word of each entry, and moves nothing: `1 + 2*I`, Python's `(1+2j)`, numpy's `1. -2.j`
/// and Mathematica's `2 I`.
pub(super) fn glued(text: &str, ring: Ring) -> String {
    let mut bytes = text.as_bytes().to_vec();
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-*/._".contains(byte);
    let [in_brackets, in_braces] = ['[', '{'].map(|open| ring == Ring::Gaussian && text.contains(open));
    let mut at = 0;
    while at < bytes.len() {
        let word = at..at + bytes[at..].iter().take_while(|byte| is_part(byte)).count();
        let gap = word.end..word.end + bytes[word.end..].iter().take_while(|&&byte| byte == b' ').count();
        let next = gap.end..gap.end + bytes[gap.end..].iter().take_while(|byte| is_part(byte)).count();
        let is_sign = |part: &[u8]| part == b"+" || part == b"-";
        let (left, right) = (&bytes[word.clone()], &bytes[next.clone()]);
        let is_numpy = in_brackets
            && left.contains(&b'.')
            && !left.ends_with(b"j")
            && right.ends_with(b"j")
            && is_sign(&right[..1]);
        if !left.is_empty() && (is_sign(right) || is_sign(left) || is_numpy || (in_braces && right == b"I")) {
            bytes[gap.clone()].fill(GLUE as u8);
        }
        at = gap.end.max(at + 1);
    }
    for open in 0..bytes.len() {
        if bytes[open] == b'(' && (open == 0 || !bytes[open - 1].is_ascii_alphabetic()) {
            let close = open + 1 + bytes[open + 1..].iter().take_while(|byte| is_part(byte)).count();
            if bytes.get(close) == Some(&b')') && bytes[close - 1] == b'j' {
                (bytes[open], bytes[close]) = (b' ', b' ');
            }
        }
    }
    String::from_utf8(bytes).expect("only ASCII was replaced")
}

/// An entry as it was typed.
pub(super) fn unglued(entry: &str) -> String {
    entry.replace(GLUE, " ")
}
