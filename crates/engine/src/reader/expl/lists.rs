//! The primitives `\texpara@tokens@...`. A list is text whose items are its tokens and groups: `a{bc}d` has three.

use texpara_syntax::{Lexeme, Token};

use super::items::{self, Lexemes, are_equal, entries, is_group, items, place, spans, trim, unbrace, units};

use crate::Flow;
use crate::reader::Reader;

impl Reader<'_, '_> {
    /// `\texpara@tokens@count{list}`.
    pub(crate) fn count_items(&mut self) -> Flow {
        let list = self.scan_lexemes()?;
        self.insert_number(spans(&list).count() as i32)
    }

    /// `\texpara@tokens@find{item}{list}`: the item's index, or 0.
    pub(crate) fn find_item(&mut self) -> Flow {
        let (wanted, list) = (self.scan_lexemes()?, self.scan_lexemes()?);
        let found = items(&list).position(|item| are_equal(item, &wanted));
        self.insert_number(found.map_or(0, |index| index as i32 + 1))
    }

    /// `\texpara@tokens@item<index>{list}`.
    pub(crate) fn pick_item(&mut self) -> Flow {
        let (index, list) = (self.scan_int()?, self.scan_lexemes()?);
        let count = if index < 0 { spans(&list).count() } else { 0 };
        let item = usize::try_from(place(index, count)).ok().and_then(|place| items(&list).nth(place));
        self.produce(item.unwrap_or_default())
    }

    /// `\texpara@tokens@range<first><last>{list}`: those items with their braces, and the spaces between them.
    pub(crate) fn pick_range(&mut self) -> Flow {
        let (first, last, list) = (self.scan_int()?, self.scan_int()?, self.scan_lexemes()?);
        let spans: Vec<_> = spans(&list).collect();
        let (from, to) =
            (place(first, spans.len()).max(0), place(last, spans.len()).min(spans.len() as i64 - 1));
        if first == 0 || from > to {
            return Ok(());
        }
        self.produce(&list[spans[from as usize].start..spans[to as usize].end])
    }

    /// `\texpara@tokens@reverse{text}`. Spaces stay, and a group moves as a whole.
    pub(crate) fn reverse_items(&mut self) -> Flow {
        let text = self.scan_lexemes()?;
        let units: Vec<_> = units(&text).collect();
        units.into_iter().rev().try_for_each(|unit| self.produce(&text[unit]))
    }

    /// `\texpara@tokens@trim{text}`.
    pub(crate) fn trim_text(&mut self) -> Flow {
        let text = self.scan_lexemes()?;
        self.produce(trim(&text))
    }

    /// `\texpara@tokens@characters{text}`: the list of the characters that `\detokenize` gives, spaces too.
    pub(crate) fn list_characters(&mut self) -> Flow {
        let start = self.scan_text_to_scratch(false)?;
        let (text, at) = (self.take_scratch_as_string(start)?, self.mouth.at);
        text.chars()
            .try_for_each(|character| self.produce_group(&[Lexeme { token: Token::printed(character), at }]))
    }

    /// `\texpara@tokens@split{delimiter}{text}`: the list of the parts, each exactly as it stands.
    pub(crate) fn split_text(&mut self) -> Flow {
        let (delimiter, text) = (self.scan_lexemes()?, self.scan_lexemes()?);
        let length = delimiter.len();
        let starts = |rest: Lexemes| {
            length > 0 && rest.get(..length).is_some_and(|start| are_equal(start, &delimiter))
        };
        let parts = items::split(&text, |rest| starts(rest).then_some(length));
        parts.into_iter().try_for_each(|part| self.produce_group(part))
    }

    /// `\texpara@tokens@join{separator}{list}`.
    pub(crate) fn join_items(&mut self) -> Flow {
        let (separator, list) = (self.scan_lexemes()?, self.scan_lexemes()?);
        for (index, item) in items(&list).enumerate() {
            self.produce(if index == 0 { &[] } else { &separator })?;
            self.produce(item)?;
        }
        Ok(())
    }

    /// `\texpara@tokens@commas{comma list}`: the list of its items.
    pub(crate) fn read_comma_list(&mut self) -> Flow {
        let text = self.scan_lexemes()?;
        entries(&text).try_for_each(|entry| self.produce_group(unbrace(entry)))
    }

    /// `\texpara@tokens@clist{list}`: the comma list, with braces only where an item needs them to be read back.
    pub(crate) fn write_comma_list(&mut self) -> Flow {
        let list = self.scan_lexemes()?;
        for (index, item) in items(&list).enumerate() {
            if index > 0 {
                self.produce_token(Token::other(','));
            }
            let is_safe =
                !is_group(item) && entries(item).next().is_some_and(|entry| entry.len() == item.len());
            if is_safe { self.produce(item)? } else { self.produce_group(item)? }
        }
        Ok(())
    }

    /// `\texpara@tokens@map{code}{list}`: `code{item}` for each item, to be expanded further.
    pub(crate) fn map_items(&mut self) -> Flow {
        let (code, list) = (self.scan_lexemes()?, self.scan_lexemes()?);
        let start = self.mouth.scratch.len();
        for item in items(&list) {
            self.produce(&code)?;
            self.produce_group(item)?;
        }
        self.insert_scratch(start)
    }

    /// `\texpara@tokens@keys{alone}{paired}{key list}`: `alone{key}` or `paired{key}{value}` for each entry.
    pub(crate) fn map_keys(&mut self) -> Flow {
        let (alone, paired, mut text) = (self.scan_lexemes()?, self.scan_lexemes()?, self.scan_lexemes()?);
        self.deactivate_separators(&mut text);
        let start = self.mouth.scratch.len();
        for entry in entries(&text) {
            let key = items::split_at_sign(entry, '=')[0];
            let value = entry.get(key.len() + 1..);
            self.produce(if value.is_some() { &paired } else { &alone })?;
            for part in [Some(key), value].into_iter().flatten() {
                self.produce_group(unbrace(trim(part)))?;
            }
        }
        self.insert_scratch(start)
    }

    /// Some languages make `,` or `=` active. Outside braces they still separate keys and values.
    fn deactivate_separators(&self, text: &mut [Lexeme]) {
        let mut depth = 0;
        for Lexeme { token, .. } in text {
            depth += token.nesting();
            if depth == 0
                && let Some(sign @ (',' | '=')) = self.state.active_character(*token)
            {
                *token = Token::other(sign);
            }
        }
    }
}
