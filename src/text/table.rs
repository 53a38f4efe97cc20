//! Matrices with a row to a line and no brackets: plain text, CSV and TSV.

use std::ops::Range;

use super::preamble::Preamble;
use super::source::{Source, excerpt};
use super::{Format, ReadError};
use crate::certificate::{Limit, Matrix, MatrixBuilder};

/// The text of a cell, trimmed and without quotes, and its offset.
type Cell<'a> = (usize, &'a str);

/// The cells of a line. Without a separator, any run of blanks is one.
fn cells<'a>(
    source: &'a Source,
    line: Range<usize>,
    separator: Option<char>,
) -> impl Iterator<Item = Cell<'a>> {
    let (mut at, mut quoted) = (line.start, false);
    let separates = move |c: char| {
        quoted ^= c == '"';
        !quoted && separator.map_or(c.is_ascii_whitespace(), |separator| c == separator)
    };
    let all = source.text[line].split(separates).map(move |raw| {
        let start = at + raw.len() - raw.trim_ascii_start().len();
        at += raw.len() + 1;
        let cell = raw.trim_ascii();
        let unquoted =
            ['"', '\''].into_iter().find_map(|quote| cell.strip_prefix(quote)?.strip_suffix(quote));
        (start, unquoted.unwrap_or(cell).trim_ascii())
    });
    all.filter(move |(_, cell)| separator.is_some() || !cell.is_empty())
}

/// Leaves out semicolons that only end the rows, as in MATLAB.
fn remove_row_ends(source: &Source, lines: &mut [Range<usize>]) {
    let text = |line: &Range<usize>| source.text[line.clone()].trim_ascii_end();
    let body = |line: &Range<usize>| text(line).strip_suffix(';').unwrap_or(text(line));
    if !lines.iter().any(|line| body(line).contains(';')) {
        for line in lines.iter_mut().filter(|line| text(line).ends_with(';')) {
            line.end = line.start + body(line).len();
        }
    }
}

fn separator(source: &Source, lines: &[Range<usize>]) -> Option<char> {
    let first = &source.text[lines[0].clone()];
    let tabs = |line: &Range<usize>| source.text[line.clone()].matches('\t').count();
    let inner_tab = first.trim_ascii().contains('\t');
    if first.contains(';') {
        Some(';')
    } else if first.contains(',') && (!inner_tab || first.contains(",\t") || first.contains(", ")) {
        Some(',')
    } else {
        // Tabs that only align are blanks. Those that make columns can leave a cell empty.
        let is_spaced =
            |cell: &str| cell.contains(' ') && source.ring.is_integers() && !could_be_grouped(cell, ' ');
        let spaced = first.split('\t').map(str::trim_ascii).any(is_spaced);
        let regular = lines.iter().all(|line| tabs(line) == tabs(&lines[0]));
        (tabs(&lines[0]) > 0 && !spaced && (regular || first.contains(','))).then_some('\t')
    }
}

/// The shape in FLINT's `2 2  1 2 3 4`, which only the two spaces tell from a row.
fn flint_shape(line: &str) -> Option<(usize, usize)> {
    let (shape, entries) = line.trim_ascii().split_once("  ")?;
    let (rows, columns) = shape.split_once(' ')?;
    (!entries.contains("  ")).then_some((rows.parse().ok()?, columns.parse().ok()?))
}

/// Whether a number could be one with thousands separators, such as 1,234 or 12.345.678.
fn could_be_grouped(cell: &str, mark: char) -> bool {
    let mut groups = cell.trim_start_matches(|c: char| !c.is_ascii_digit() && c != mark).split(mark);
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = |group: &str| (1..=3).contains(&group.len()) && !group.starts_with('0') && is_digits(group);
    groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3 && is_digits(group))
}

fn ambiguous(source: &Source, at: usize, text: &str) -> ReadError {
    let remedy = "write numbers with a decimal point and without thousands separators";
    source.error(at, format!("`{}` could be read in two ways; {remedy}", excerpt(text)))
}

/// Refuses the likes of 1,000 and 1 050, where the separator may have cut one number in two.
fn check_thousands(source: &Source, rows: &[Vec<Cell>], mark: char) -> Result<(), ReadError> {
    let zero_padded = rows.iter().flatten().all(|(_, cell)| cell.len() >= 3);
    for pair in rows.iter().flat_map(|row| row.windows(2)).filter(|_| !zero_padded) {
        let ((at, _), (next, group)) = (pair[0], pair[1]);
        if group.len() == 3
            && group.starts_with('0')
            && let Some(both) = source.text.get(at..next + 3)
            && could_be_grouped(both, mark)
        {
            return Err(ambiguous(source, at, both));
        }
    }
    Ok(())
}

/// Whether commas inside cells are decimal commas. It is an error if they might be something else.
fn has_decimal_commas(
    source: &Source,
    rows: &[Vec<Cell>],
    separator: Option<char>,
) -> Result<bool, ReadError> {
    let with = |mark: char| rows.iter().flatten().filter(move |(_, cell)| cell.contains(mark));
    let ambiguous = |&(at, cell): &Cell| Err(ambiguous(source, at, cell));
    match (with(',').next(), with('.').next()) {
        (Some(_), Some(point)) => ambiguous(point),
        // Where semicolons separate, the comma is the usual decimal mark and the point groups thousands.
        (None, Some(point))
            if separator == Some(';') && with('.').all(|cell| could_be_grouped(cell.1, '.')) =>
        {
            ambiguous(point)
        }
        (Some(comma), None)
            if separator != Some(';') && with(',').all(|cell| could_be_grouped(cell.1, ',')) =>
        {
            ambiguous(comma)
        }
        (comma, _) => Ok(comma.is_some()),
    }
}

/// Removes the row labels that pandas and R write under an empty header cell, and pandas' header 0, 1, 2.
fn remove_labels(rows: &mut Vec<Vec<Cell>>, header: Option<Vec<Cell>>) -> Option<&'static str> {
    let is_open = |header: &[Cell]| header.len() > 1 && header[0].1.is_empty() && !header[1].1.is_empty();
    let counts = rows[0].iter().skip(1).enumerate().all(|(j, cell)| cell.1 == j.to_string());
    let numbered = rows.len() > 1 && is_open(&rows[0]) && counts;
    let labelled = |rows: &[Vec<Cell>]| rows.iter().all(|row| !row[0].1.is_empty());
    let note = if numbered && labelled(&rows[1..]) {
        rows.remove(0);
        "the first row and the first column were skipped as labels"
    } else if header.is_some_and(|header| is_open(&header) && header.len() == rows[0].len()) && labelled(rows)
    {
        "the first column was skipped as row labels, because its header is empty"
    } else {
        return None;
    };
    rows.iter_mut().for_each(|row| drop(row.drain(..1)));
    Some(note)
}

pub(super) fn read(
    source: &Source,
    preamble: &Preamble,
    notes: &mut Vec<String>,
) -> Result<(Matrix, Format), ReadError> {
    // Twice the limit leaves room for labels and empty cells, and the builder enforces the limit itself.
    let most = 2 * Limit::Dimension.current() as usize;
    let mut lines: Vec<_> = source.lines(preamble.start).take(most).collect();
    remove_row_ends(source, &mut lines);
    if let [line] = &lines[..]
        && let Some(shape) = flint_shape(&source.text[line.clone()])
    {
        let entries: Vec<_> = cells(source, line.clone(), None).skip(2).collect();
        return Ok((source.shaped(line.start, shape, &entries)?, Format::Flint));
    }
    let separator = separator(source, &lines);
    let split = |line: &Range<usize>| {
        let row: Vec<_> = cells(source, line.clone(), separator).take(most).collect();
        if row.len() < most { Ok(row) } else { Err(source.place(line.start, Limit::Dimension)) }
    };
    let mut rows = lines.iter().map(split).collect::<Result<Vec<_>, _>>()?;
    if separator.is_some() {
        let header = preamble.titles.last().map(split).transpose()?;
        notes.extend(remove_labels(&mut rows, header).map(String::from));
    }
    if let mark @ (' ' | ',') = separator.unwrap_or(' ') {
        check_thousands(source, &rows, mark)?;
    }
    let decimal_commas = has_decimal_commas(source, &rows, separator)?;
    if decimal_commas {
        notes.push("commas were read as decimal marks".into());
    }
    if separator.is_none() && lines.iter().any(|line| source.text[line.clone()].trim_ascii().contains("\t\t"))
    {
        notes.push("tabs in a run were read as one separator, not as empty cells".into());
    }

    // Spreadsheets keep empty columns around a table.
    let is_empty = |cell: &&Cell| cell.1.is_empty();
    let indent = rows.iter().map(|row| row.iter().take_while(is_empty).count()).min().unwrap_or(0);
    let mut builder = MatrixBuilder::default();
    let filled = |row: &[Cell]| row.len() - row.iter().rev().take_while(is_empty).count();
    let width = rows.iter().map(|row| filled(row)).max().unwrap_or(0);
    if indent > 0 || rows.iter().any(|row| row.len() > width) {
        notes.push("empty columns beside the table were skipped".into());
    }
    for (row, line) in rows.iter().zip(&lines[lines.len() - rows.len()..]) {
        for &(at, cell) in row.iter().take(width).skip(indent) {
            if cell.is_empty() {
                return Err(source.error(at, "an entry is missing; write 0 for zero"));
            }
            let entry =
                if decimal_commas && cell.matches(',').count() == 1 { &cell.replace(',', ".") } else { cell };
            source.push(&mut builder, at, entry)?;
        }
        source.end_row(&mut builder, line.start)?;
    }
    let format = match separator {
        None => Format::Plain,
        Some('\t') => Format::Tsv,
        Some(_) => Format::Csv,
    };
    Ok((builder.finish()?, format))
}
