//! `\texpara@tokens@expand` and `\texpara@tokens@case`: an author's text, expanded and changed in case.

use std::ops::Range;

use texpara_syntax::{Category, Lexeme, Token};

use super::items::{Lexemes, spans};
use super::letter_case::Letter;

use crate::Flow;
use crate::primitives::Action;
use crate::reader::Reader;
use crate::reader::expl::is_sign;
use crate::state::{Command, Toks};

impl Reader<'_, '_> {
    /// `\texpara@tokens@expand{text}` expands as `\edef` does, but for formulas and what the format guards.
    pub(crate) fn expand_author_text(&mut self) -> Flow {
        self.scan_left_brace()?;
        let (mut depth, mut is_in_formula, mut is_guarded) = (0, false, false);
        loop {
            let item = self.next()?;
            let stays = is_in_formula || is_guarded || self.is_among(item.token, Toks::CaseNames);
            match item.command {
                Command::Macro(call) if call.is_protected() => {}
                Command::Expandable(primitive)
                    if !stays && let Action::Produce(produce) = primitive.action() =>
                {
                    self.nested(produce)?;
                    continue;
                }
                command if command.expands() && !stays => {
                    self.expand(item)?;
                    continue;
                }
                _ => {}
            }
            depth += item.token.nesting();
            if depth < 0 {
                return Ok(());
            }
            is_guarded = self.is_among(item.token, Toks::CaseGuards);
            is_in_formula ^= self.delimits_formula(item.token);
            self.produce(&[item.into()])?;
        }
    }

    /// `\texpara@tokens@case{upper|lower|title}{text}`. Title case changes the first letter alone. A space
    /// and a language's tag may follow the case.
    pub(crate) fn change_case_of_text(&mut self) -> Flow {
        let (mode, text) = (self.scan_string()?, self.scan_lexemes()?);
        let mut parts = mode.split([' ', '-']);
        let (mode, language) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
        let (mut index, mut is_in_formula, mut is_done) = (0, false, false);
        // Where the name lies that the latest command takes.
        let mut name = 0..0;
        while let Some(&Lexeme { token, at }) = text.get(index) {
            if name.contains(&index) {
                self.produce(&text[name.clone()])?;
                index = name.end;
                continue;
            }
            let end = index + 1;
            is_in_formula ^= self.delimits_formula(token);
            if is_in_formula || is_done || !is_letter(token) {
                if self.is_among(token, Toks::CaseNames)
                    && let Some(argument) = main_argument(&text[end..])
                {
                    name = end + argument.start..end + argument.end;
                }
                self.produce(&text[index..end])?;
            } else {
                let letter_at = |index: usize| {
                    text.get(index).filter(|near| is_letter(near.token)).map(|near| near.token.char())
                };
                let letter = Letter {
                    before: letter_at(index.wrapping_sub(1)),
                    own: token.char(),
                    after: letter_at(end),
                };
                let changed = match mode {
                    "lower" => letter.lower(language),
                    "title" => letter.title(language),
                    _ => letter.upper(language),
                };
                let tokens = changed.chars().map(|letter| Token::character(letter, token.category()));
                self.mouth.scratch.extend(tokens.map(|token| Lexeme { token, at }));
                // Dutch takes "ij" for one letter.
                let begins_ij =
                    language == "nl" && matches!((letter.own, letter.after), ('i' | 'I', Some('j')));
                is_done = mode == "title" && !begins_ij;
            }
            index = end;
        }
        Ok(())
    }

    fn is_among(&self, token: Token, commands: Toks) -> bool {
        self.state.tokens(commands).contains(&token)
    }

    fn delimits_formula(&self, token: Token) -> bool {
        token.is(Category::MathShift) || self.is_among(token, Toks::CaseFormulas)
    }
}

/// Where a command's argument lies in the text after it, past a star and any arguments in brackets.
fn main_argument(text: Lexemes) -> Option<Range<usize>> {
    let mut is_in_brackets = false;
    for span in spans(text) {
        let is = |sign| is_sign(text[span.start].token, sign);
        if is_in_brackets || is('[') {
            is_in_brackets = !is(']');
        } else if !is('*') {
            return Some(span);
        }
    }
    None
}

fn is_letter(token: Token) -> bool {
    (token.is(Category::Letter) || token.is(Category::Other)) && token.char().is_alphabetic()
}
