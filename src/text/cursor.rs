//! Reading a text token by token.

use super::source::Source;

/// A reader with a place in a text.
pub(super) trait Cursor<'a> {
    fn place(&mut self) -> (&'a Source<'a>, &mut usize);

    /// What is left after any blanks, which are skipped.
    fn rest(&mut self) -> &'a str {
        let (source, at) = self.place();
        let rest = source.text[*at..].trim_ascii_start();
        *at = source.text.len() - rest.len();
        rest
    }

    /// Passes over the token, if it comes next.
    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        *self.place().1 += if found { token.len() } else { 0 };
        found
    }
}
