//! The text of the index: groups, items and their lists of pages, with lines broken as MakeIndex breaks them.

use crate::call::Options;
use crate::entry::Term;
use crate::input::Warnings;
use crate::locators::locators;
use crate::order::{Group, Heading};
use crate::style::Style;

pub(crate) fn write(
    headings: &[Heading],
    style: &Style,
    options: &Options,
    warnings: &mut Warnings,
) -> Vec<u8> {
    if headings.is_empty() {
        return Vec::new();
    }
    let mut writer = IndexWriter { style, text: style.preamble.clone(), line_start: 0 };
    if let Some(page) = options.first_page {
        writer.put(&[&style.setpage_prefix, page.to_string().as_bytes(), &style.setpage_suffix]);
    }
    let mut previous = None;
    for heading in headings {
        writer.open_item(heading, previous);
        writer.terms(heading, previous);
        writer.pages(&locators(&heading.mentions, style, options, warnings));
        previous = Some(heading);
    }
    writer.put(&[&style.delim_t, &style.postamble]);
    writer.text
}

struct IndexWriter<'a> {
    style: &'a Style,
    text: Vec<u8>,
    /// Where MakeIndex takes the line to start. It counts the line ends of the style's strings as text.
    line_start: usize,
}

impl IndexWriter<'_> {
    fn put(&mut self, pieces: &[&[u8]]) {
        pieces.iter().for_each(|piece| self.text.extend(*piece));
    }

    /// Ends the previous item, and begins a group if the heading is the first of one.
    fn open_item(&mut self, heading: &Heading, previous: Option<&Heading>) {
        let style = self.style;
        let key = &heading.terms[0].key;
        self.line_start = self.text.len();
        if let Some(previous) = previous {
            self.put(&[&style.delim_t]);
            if Group::of(&previous.terms[0].key) == Group::of(key) {
                return;
            }
            self.put(&[&style.group_skip]);
        }
        if style.headings_flag != 0 {
            self.put(&[&style.heading_prefix, &group_title(key, style), &style.heading_suffix]);
        }
        self.line_start = self.text.len();
    }

    /// Writes the levels that the heading does not share with the previous one.
    fn terms(&mut self, heading: &Heading, previous: Option<&Heading>) {
        let style = self.style;
        let earlier: &[Term] = previous.map_or(&[], |previous| &previous.terms);
        let shared = heading.terms.iter().zip(earlier).take_while(|(new, old)| new == old).count();
        // MakeIndex notices that it goes down a level only after an item with a single mention.
        let descends =
            shared == earlier.len() && previous.is_some_and(|previous| previous.mentions.len() == 1);
        for (level, Term { key, actual }) in heading.terms.iter().enumerate().skip(shared) {
            let commands = if level > shared {
                self.line_start = self.text.len();
                [&style.item_0, &style.item_x1, &style.item_x2]
            } else if descends {
                [&style.item_0, &style.item_01, &style.item_12]
            } else {
                [&style.item_0, &style.item_1, &style.item_2]
            };
            self.put(&[commands[level], if actual.is_empty() { key } else { actual }]);
        }
        self.put(&[[&style.delim_0, &style.delim_1, &style.delim_2][heading.terms.len() - 1]]);
    }

    fn pages(&mut self, locators: &[Vec<u8>]) {
        let style = self.style;
        let mut indent = 0;
        for (index, locator) in locators.iter().enumerate() {
            if index > 0 {
                self.put(&[&style.delim_n]);
            }
            if (self.text.len() - self.line_start + locator.len()) as i64 + indent > style.line_max.into() {
                self.text.push(b'\n');
                (self.line_start, indent) = (self.text.len(), style.indent_length.into());
                self.put(&[&style.indent_space]);
            }
            self.put(&[locator]);
        }
    }
}

/// Of a UTF-8 letter MakeIndex would print one byte, which no TeX can read. Here it stays whole.
fn group_title(key: &[u8], style: &Style) -> Vec<u8> {
    let is_capital = style.headings_flag > 0;
    let typed_letter = key.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    match (Group::of(key), is_capital) {
        (Group::Symbols, true) => style.symhead_positive.clone(),
        (Group::Symbols, false) => style.symhead_negative.clone(),
        (Group::Numbers, true) => style.numhead_positive.clone(),
        (Group::Numbers, false) => style.numhead_negative.clone(),
        (Group::Letter(_), true) => key[..typed_letter.map_or(1, char::len_utf8)].to_ascii_uppercase(),
        (Group::Letter(_), false) => key[..typed_letter.map_or(1, char::len_utf8)].to_ascii_lowercase(),
    }
}
