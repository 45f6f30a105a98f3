//! Filling a template, with the punctuation between its pieces.
//!
//! A template names pieces and parts them with `,` within a sentence, `.` between
//! sentences and `|` between blocks. An empty piece is left out, and the strongest mark beside it stays.

use super::prose::{ends_a_sentence, without_comments};

/// `get` gives a piece's text, knowing whether it starts a sentence.
pub(crate) fn fill(template: &str, get: impl Fn(&str, bool) -> String) -> String {
    let mut text = String::new();
    let mut pending = Gap::Comma;
    let mut in_quotes = false;
    for part in template.split_inclusive([',', '.', '|']) {
        let name = part.trim_matches([' ', ',', '.', '|']);
        let piece = get(name, text.is_empty() || pending != Gap::Comma);
        if !piece.is_empty() {
            pending.close(&mut text, in_quotes);
            text += &piece;
            (pending, in_quotes) = (Gap::Comma, name == "quoted-title");
        }
        pending = pending.max(Gap::after(part));
    }
    Gap::Sentence.close(&mut text, in_quotes);
    without_comments(text.trim_end())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    Comma,
    Sentence,
    Block,
}

impl Gap {
    fn after(part: &str) -> Self {
        match part.chars().next_back() {
            Some('|') => Self::Block,
            Some('.') => Self::Sentence,
            _ => Self::Comma,
        }
    }

    /// Ends the piece that `text` ends with. Punctuation goes inside a quotation.
    fn close(self, text: &mut String, in_quotes: bool) {
        if text.is_empty() {
            return;
        }
        if self == Self::Comma {
            text.push(',');
        } else if !ends_a_sentence(text) {
            text.push('.');
        }
        *text += if in_quotes { "''" } else { "" };
        *text += if self == Self::Block { "\n\\newblock " } else { " " };
    }
}
