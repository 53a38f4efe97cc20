//! How matrices and fields are spelled in JSON, and how a certificate is laid out in lines.

use std::{fmt, io};

use dashu_int::IBig;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::spelled::SpelledRow;
use super::{Limit, Matrix, MatrixBuilder};

impl Serialize for Matrix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.spelled_rows())
    }
}

impl Serialize for SpelledRow {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.entries())
    }
}

impl<'de> Deserialize<'de> for Matrix {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(deserializer, Level::Matrix, MatrixBuilder::default())
    }
}

fn read<'de, D: Deserializer<'de>>(
    deserializer: D,
    level: Level,
    mut builder: MatrixBuilder,
) -> Result<Matrix, D::Error> {
    Reader(level, &mut builder).deserialize(deserializer)?;
    builder.finish().map_err(de::Error::custom)
}

/// A matrix of one row, written as a list of numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row(pub Matrix);

impl Serialize for Row {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0.columns()).map(|j| self.0.entry(0, j)))
    }
}

impl<'de> Deserialize<'de> for Row {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(deserializer, Level::Row, MatrixBuilder::default()).map(Self)
    }
}

/// A matrix that may have more rows than others.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub(crate) struct List(pub Matrix);

impl<'de> Deserialize<'de> for List {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        read(deserializer, Level::Matrix, MatrixBuilder::for_list()).map(Self)
    }
}

/// A list of matrices of one shape, held one above the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Stack {
    pub count: usize,
    pub all: Matrix,
}

impl Stack {
    /// Fails if the last of these numbers of rows is not the first.
    pub fn check_sizes(sizes: &[usize]) -> Result<(), String> {
        match sizes {
            [first, .., last] if first != last => {
                Err(format!("matrix {} has {last} rows, but matrix 1 has {first}", sizes.len()))
            }
            _ => Ok(()),
        }
    }

    pub fn shape(&self) -> (usize, usize) {
        (self.all.rows().checked_div(self.count).unwrap_or(0), self.all.columns())
    }

    pub fn get(&self, i: usize) -> Matrix {
        let (rows, columns) = self.shape();
        self.all.block(i * rows..(i + 1) * rows, 0..columns)
    }

    /// The numerators of each matrix, as one row.
    pub fn side_by_side(&self) -> Vec<Vec<IBig>> {
        self.all.numerators().chunks(self.shape().0).map(<[_]>::concat).collect()
    }
}

impl Serialize for Stack {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.count).map(|i| self.get(i)))
    }
}

impl<'de> Deserialize<'de> for Stack {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(StackReader)
    }
}

struct StackReader;

impl<'de> Visitor<'de> for StackReader {
    type Value = Stack;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of matrices")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Stack, A::Error> {
        let (mut builder, mut sizes) = (MatrixBuilder::for_list(), Vec::new());
        while items.next_element_seed(Reader(Level::Matrix, &mut builder))?.is_some() {
            sizes.push(builder.rows() - sizes.iter().sum::<usize>());
            Limit::AlgebraDimension.check(sizes.len() as u64).map_err(de::Error::custom)?;
            Stack::check_sizes(&sizes).map_err(de::Error::custom)?;
        }
        Ok(Stack { count: sizes.len(), all: builder.finish().map_err(de::Error::custom)? })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Matrix,
    Row,
    Entry,
}

/// Streams one level of a matrix into the builder, so that an error keeps its place in the file.
struct Reader<'a>(Level, &'a mut MatrixBuilder);

impl<'de> DeserializeSeed<'de> for Reader<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        match self.0 {
            Level::Entry => deserializer.deserialize_str(self),
            Level::Matrix | Level::Row => deserializer.deserialize_seq(self),
        }
    }
}

impl<'de> Visitor<'de> for Reader<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Level::Matrix => "a list of rows",
            Level::Row => "a list of numbers",
            Level::Entry => "a number in a string",
        })
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<(), E> {
        if self.0 != Level::Entry {
            return Err(E::invalid_type(de::Unexpected::Other("string"), &self));
        }
        self.1.push_text(text).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let inner = match self.0 {
            Level::Matrix => Level::Row,
            Level::Row => Level::Entry,
            Level::Entry => return Err(de::Error::invalid_type(de::Unexpected::Seq, &self)),
        };
        while items.next_element_seed(Reader(inner, self.1))?.is_some() {}
        if self.0 == Level::Row {
            self.1.end_row().map_err(de::Error::custom)?;
        }
        Ok(())
    }
}

/// An optional field may be left out, but may not be `null`.
pub(super) fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}

/// An object of a few strings, in which no name is repeated.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Fields(pub Vec<(String, String)>);

impl Fields {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }
}

impl Serialize for Fields {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<'de> Deserialize<'de> for Fields {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Fields {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object of strings")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut fields: A) -> Result<Self, A::Error> {
        while let Some((name, value)) = fields.next_entry::<String, String>()? {
            if self.get(&name).is_some() || self.0.len() == 100 {
                return Err(de::Error::custom(format_args!("duplicate or surplus field `{name}`")));
            }
            self.0.push((name, value));
        }
        Ok(self)
    }
}

pub(super) fn write(value: &impl Serialize, laid_out: bool, out: &mut dyn io::Write) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    let layout = Layout { laid_out, objects: 0, arrays: 0 };
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut out, layout))?;
    io::Write::write_all(&mut out, b"\n")?;
    io::Write::flush(&mut out)
}

struct Layout {
    /// Whether each field and each matrix row gets a line of its own.
    laid_out: bool,
    objects: usize,
    arrays: usize,
}

impl Layout {
    fn new_line<W: ?Sized + io::Write>(&self, out: &mut W) -> io::Result<()> {
        if self.laid_out { write!(out, "\n{:1$}", "", 2 * (self.objects + self.arrays)) } else { Ok(()) }
    }
}

impl serde_json::ser::Formatter for Layout {
    fn begin_object<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.objects += 1;
        out.write_all(b"{")
    }

    fn end_object<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.objects -= 1;
        self.new_line(out)?;
        out.write_all(b"}")
    }

    fn begin_object_key<W: ?Sized + io::Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        out.write_all(if first { b"" } else { b"," })?;
        self.new_line(out)
    }

    fn begin_object_value<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(if self.laid_out { b": " } else { b":" })
    }

    fn begin_array<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        if self.arrays > 0 {
            self.new_line(out)?;
        }
        self.arrays += 1;
        out.write_all(b"[")
    }

    fn end_array<W: ?Sized + io::Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.arrays -= 1;
        out.write_all(b"]")
    }
}
