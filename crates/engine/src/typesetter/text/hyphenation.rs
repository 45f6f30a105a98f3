//! `\patterns` and `\hyphenation` (tex.web §934-965). Unlike TeX, any document may add patterns.

use texpara_layout::Patterns;
use texpara_syntax::Category;

use crate::Flow;
use crate::state::{Code, Int};
use crate::typesetter::Typesetter;

/// The work that a letter of a pattern counts for.
const LETTER_COST: usize = 64;

impl Typesetter<'_> {
    pub(super) fn add_patterns(&mut self) -> Flow {
        if self.state.int(Int::SavingHyphCodes) > 0 {
            let (language, state) = (self.language_number(), &self.state);
            self.breaker
                .hyphenator
                .patterns_mut()
                .save_codes(language, |code| state.code(Code::Lower, code.into()) as u32);
        }
        self.scan_spellings(
            |character| character == '.' || character.is_ascii_digit(),
            |patterns, language, pattern| _ = patterns.add_pattern(language, pattern),
        )
    }

    pub(super) fn add_exceptions(&mut self) -> Flow {
        self.scan_spellings(|character| character == '-', Patterns::add_exception)
    }

    /// `\texpara@hyphen@language`: the present `\language` takes the built-in patterns of an ISO 639 code.
    pub(crate) fn use_built_in_patterns(&mut self) -> Flow {
        let (code, language) = (self.reader().scan_string()?, self.language_number());
        if !self.patterns().use_built_in(language, &code) {
            let message = format!("there are no hyphenation patterns for the language `{code}`");
            self.warn(texpara_syntax::Kind::Packages, message, "its words break only where `\\-` allows");
        }
        Ok(())
    }

    /// Reads words in braces, and adds each in lower case. A character that `is_mark` stays as it is.
    fn scan_spellings(&mut self, is_mark: fn(char) -> bool, add: fn(&mut Patterns, u8, &str)) -> Flow {
        self.reader().scan_left_brace()?;
        let (language, mut word) = (self.language_number(), String::new());
        loop {
            let item = self.reader().next_expanded()?;
            self.spend(LETTER_COST)?;
            if let Some(character) = self.character_of(item)? {
                let saved = self.breaker.hyphenator.patterns().saved_codes(language).get(character as usize);
                match char::from_u32(saved.copied().unwrap_or(self.state.code(Code::Lower, character) as u32))
                {
                    _ if is_mark(character) => word.push(character),
                    Some('\0') | None => {
                        self.error(format!("`{character}` is not a letter"), "give it an `\\lccode`")
                    }
                    Some(lower) => word.push(lower),
                }
                continue;
            }
            if !word.is_empty() {
                add(self.patterns(), language, &std::mem::take(&mut word));
            }
            if item.command.is(Category::EndGroup) {
                return Ok(());
            }
            if !item.command.is(Category::Space) {
                let message =
                    format!("`{}` cannot be part of a word to hyphenate", self.state.token_text(item.token));
                self.error(message, "list only letters and hyphens, with spaces between the words");
            }
        }
    }

    fn language_number(&self) -> u8 {
        self.language(self.state.int(Int::Language)).number
    }

    fn patterns(&mut self) -> &mut Patterns {
        self.breaker.hyphenator.patterns_mut()
    }
}
