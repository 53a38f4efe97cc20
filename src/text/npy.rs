//! The binary files of `numpy.save`.

use std::io;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::ReadError;
use super::source::excerpt;
use crate::certificate::{Limit, Matrix, MatrixError, Number, Ring};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

fn error(message: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("in this .npy file, {message}"))
}

/// The text of the header, and the data after it.
fn split(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match &bytes[MAGIC.len()..] {
        [1, 0, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [2 | 3, 0, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((str::from_utf8(header).ok()?, data))
}

/// The type, whether the entries are stored by columns, and the shape.
fn fields(header: &str) -> Option<(&str, bool, Vec<u64>)> {
    let after = |key: &str| Some(header.split_once(key)?.1.trim_start_matches([':', ' ']));
    let kind = after("'descr'")?.strip_prefix('\'')?.split_once('\'')?.0;
    let order = after("'fortran_order'")?;
    let by_columns = [false, true][["False", "True"].iter().position(|word| order.starts_with(word))?];
    let sizes = after("'shape'")?.strip_prefix('(')?.split_once(')')?.0.split(',').map(str::trim);
    Some((
        kind,
        by_columns,
        sizes.filter(|size| !size.is_empty()).map(|size| size.parse().ok()).collect::<Option<_>>()?,
    ))
}

pub(super) fn read(bytes: &[u8], ring: Ring) -> Result<Matrix, ReadError> {
    let damaged = || error("the header is cut off or is not that of a plain array");
    let (header, data) = split(bytes).ok_or_else(damaged)?;
    let (kind, by_columns, shape) = fields(header).ok_or_else(damaged)?;
    let (rows, columns) = match shape[..] {
        [columns] => (u64::from(columns > 0), columns),
        [rows, columns] => (rows, columns),
        _ => return Err(error(format_args!("the array has {} axes, but a matrix has 2", shape.len()))),
    };
    Limit::Dimension.check(rows.max(columns))?;
    let (rows, columns) = (rows as usize, columns as usize);
    let (order, class, size) = match *kind.as_bytes() {
        [order @ (b'<' | b'>' | b'|'), class @ (b'i' | b'u'), size @ (b'1' | b'2' | b'4' | b'8')]
        | [order @ (b'<' | b'>'), class @ b'f', size @ (b'4' | b'8')] => {
            (order, class, usize::from(size - b'0'))
        }
        [order @ (b'<' | b'>'), b'c', ref size @ ..]
            if ring == Ring::Gaussian && [&b"8"[..], b"16"].contains(&size) =>
        {
            (order, b'c', 4 * size.len())
        }
        _ => {
            let remedy = "save integers of any size with numpy.savetxt(..., fmt='%d')";
            return Err(error(format_args!("the entries have the type `{}`; {remedy}", excerpt(kind))));
        }
    };
    let parts = if class == b'c' { 2 } else { 1 };
    if data.len() != rows * columns * size * parts {
        return Err(error(format_args!(
            "{rows} x {columns} entries of {size} bytes are announced, but {} bytes follow",
            data.len()
        )));
    }
    let entry = |i: usize, j: usize, part: usize| {
        if part >= parts {
            return Ok(0.into());
        }
        let at = parts * if by_columns { j * rows + i } else { i * columns + j } + part;
        let bytes = data[size * at..][..size].iter();
        let append = |word: u64, &byte: &u8| word << 8 | u64::from(byte);
        let word = if order == b'>' { bytes.fold(0, append) } else { bytes.rev().fold(0, append) };
        let spare = 64 - 8 * size;
        let value = match (class, size) {
            (b'u', _) => Ok(word.into()),
            (b'i', _) => Ok(((word << spare) as i64 >> spare).into()),
            (_, 4) => RBig::try_from(f32::from_bits(word as u32)),
            _ => RBig::try_from(f64::from_bits(word)),
        };
        value
            .map(Number)
            .map_err(|_| error(format_args!("row {}, column {} is nan or infinite", i + 1, j + 1)))
    };
    let row = |i: usize| {
        (0..columns * ring.degree())
            .map(|j| entry(i, j / ring.degree(), j % ring.degree()))
            .collect::<Result<Vec<_>, _>>()
    };
    Matrix::from_rows((0..rows).map(row).collect::<Result<Vec<_>, _>>()?).map_err(|cause| match cause {
        MatrixError::Limit(limit) => limit.into(),
        cause => error(cause),
    })
}

pub(super) fn write(matrix: &Matrix, out: &mut impl io::Write) -> io::Result<()> {
    let small = |entry: &IBig| i64::try_from(entry).ok().filter(|_| matrix.is_integral());
    let Some(entries) = matrix.numerators().iter().flatten().map(small).collect::<Option<Vec<_>>>() else {
        return Err(io::Error::new(
            io::ErrorKind::InvalidInput,
            "a .npy file holds only 64-bit integers exactly",
        ));
    };
    let (rows, columns) = (matrix.rows(), matrix.columns());
    let header = format!("{{'descr': '<i8', 'fortran_order': False, 'shape': ({rows}, {columns}), }}");
    // Version 1.0, and a header of 118 bytes, after which the data is aligned.
    out.write_all(&[MAGIC, &[1, 0, 118, 0], format!("{header:117}\n").as_bytes()].concat())?;
    entries.iter().try_for_each(|entry| out.write_all(&entry.to_le_bytes()))
}
