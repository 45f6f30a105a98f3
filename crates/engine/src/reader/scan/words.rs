//! Reading text for texpara's own primitives, which hand it to people and to the PDF.

use std::str::FromStr;

use crate::Flow;
use crate::reader::Reader;

impl Reader<'_, '_> {
    /// Reads text in braces, expands it fully, and returns it as a person would read it.
    pub(crate) fn scan_unicode(&mut self) -> Flow<String> {
        self.with_string(|tex, text| tex.state.dialect().unicode(text).into_owned())
    }

    /// The same, but it keeps only the characters.
    pub(crate) fn scan_characters(&mut self) -> Flow<String> {
        let start = self.scan_text_to_scratch(true)?;
        let tokens = self.mouth.scratch.drain(start..).map(|lexeme| lexeme.token);
        let text: String = tokens
            .filter(|token| token.name().is_none() && token.nesting() == 0)
            .map(|token| token.char())
            .collect();
        Ok(self.state.dialect().unicode(&text).into_owned())
    }

    /// Reads text in braces as a value. If it is none, the error says `what` it should have been.
    pub(crate) fn scan_parsed<T: FromStr>(&mut self, what: &str) -> Flow<Option<T>> {
        let text = self.scan_string()?;
        Ok(self.parse(&text, what))
    }

    pub(crate) fn parse<T: FromStr>(&mut self, text: &str, what: &str) -> Option<T> {
        let value = text.trim().parse().ok();
        if value.is_none() {
            self.error(format!("`{text:.80}` is not {what}"), "");
        }
        value
    }

    /// Reads one of the keywords, or else its place among them, counted from `first`.
    pub(crate) fn scan_option<T: Copy>(&mut self, options: &[(&str, T)], first: i32, what: &str) -> Flow<T> {
        if let Some(option) = self.scan_choice(options)? {
            return Ok(option);
        }
        let number = self.scan_int_in(first..=first + options.len() as i32 - 1, what)?;
        Ok(options[(number - first) as usize].1)
    }

    pub(crate) fn skip_text_in_braces(&mut self) -> Flow {
        let start = self.scan_text_to_scratch(false)?;
        self.mouth.scratch.truncate(start);
        Ok(())
    }

    /// Runs `scan` where `\input` ends what is being read, as it ends a file's name.
    pub(crate) fn within_file_name<T>(&mut self, scan: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let was_in_file_name = std::mem::replace(&mut self.mouth.is_in_file_name, true);
        let result = scan(self);
        self.mouth.is_in_file_name = was_in_file_name;
        result
    }
}
