//! How much longer than it is written a certificate can become by its exponents. This is measured before any
//! number is evaluated. One long entry can spread to every entry of a product or an elimination, so it counts for
//! all of its object.

use std::fmt;

use serde::de::{self, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::Limit;

/// The exponent that any entry may have. It covers every double.
const FREE: u64 = 400;

/// Whether the text could hold an exponent of three digits or more. Looking for one is quicker than measuring.
pub(super) fn is_possible(json: &[u8]) -> bool {
    let is_long = |rest: &[u8]| {
        let signs = usize::from(matches!(rest, [b'+' | b'-', ..]));
        rest.get(signs..signs + 3).is_some_and(|digits| digits.iter().all(u8::is_ascii_digit))
    };
    let has_letter =
        |block: &[u8]| block.iter().fold(false, |found, byte| found | matches!(byte, b'e' | b'E' | b'\\'));
    // An escape could spell any character.
    let starts_one =
        |at: usize| json[at] == b'\\' || (matches!(json[at], b'e' | b'E') && is_long(&json[at + 1..]));
    let mut blocks = json.chunks(64).zip((0..).step_by(64)).filter(|(block, _)| has_letter(block));
    blocks.any(|(block, start)| (start..start + block.len()).any(starts_one))
}

/// What is known of any JSON value.
#[derive(Default)]
pub(super) struct Growth {
    /// The strings that are in no object of their own, and their largest exponent past the free one.
    entries: u64,
    exponent: u64,
    /// The growth of the objects.
    settled: u64,
}

impl Growth {
    fn add(&mut self, Self { entries, exponent, settled }: Self) {
        self.entries += entries;
        self.exponent = self.exponent.max(exponent);
        self.settled = self.settled.saturating_add(settled);
    }

    fn total(&self) -> u64 {
        self.settled.saturating_add(self.entries.saturating_mul(self.exponent))
    }
}

impl<'de> Deserialize<'de> for Growth {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self::default())
    }
}

/// Values that hold no exact number.
macro_rules! plain {
    ($($method:ident($($kind:ty)?))*) => {$(
        fn $method<E>(self $(, _: $kind)?) -> Result<Self, E> {
            Ok(self)
        }
    )*};
}

impl<'de> Visitor<'de> for Growth {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    plain!(visit_unit() visit_bool(bool) visit_u64(u64) visit_i64(i64) visit_f64(f64));

    fn visit_str<E>(self, text: &str) -> Result<Self, E> {
        let written = text.split_once('e').or_else(|| text.split_once('E'));
        let size = written.and_then(|(_, exponent)| exponent.parse().ok()).map(i64::unsigned_abs);
        // The reader of the number refuses a larger one, for its own reason.
        let size = size.filter(|&size| Limit::Exponent.check(size).is_ok()).unwrap_or(0);
        Ok(Self { entries: 1, exponent: size.saturating_sub(FREE), settled: 0 })
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self, A::Error> {
        while let Some(item) = items.next_element()? {
            self.add(item);
        }
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut fields: A) -> Result<Self, A::Error> {
        while let Some((IgnoredAny, field)) = fields.next_entry()? {
            self.add(field);
            Limit::Growth.check(self.total()).map_err(de::Error::custom)?;
        }
        Ok(Self { settled: self.total(), ..Self::default() })
    }
}
