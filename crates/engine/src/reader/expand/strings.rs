//! Primitives that expand to characters (tex.web §464-472).

use texpara_syntax::{Category, Lexeme, Token};

use crate::Flow;
use crate::files::Novelty;
use crate::reader::input::Provenance;
use crate::reader::{Reader, roman_numeral};
use crate::state::{Int, TokenList, Value};

impl Reader<'_, '_> {
    /// Appends to the scratch tokens the characters that `write` gives.
    #[inline]
    fn produce_text(&mut self, write: impl FnOnce(&Self, &mut String)) -> Flow {
        let mut text = std::mem::take(&mut self.mouth.printed);
        text.clear();
        write(self, &mut text);
        self.make_room_for_tokens(text.len())?;
        let at = self.mouth.at;
        self.mouth
            .scratch
            .extend(text.chars().map(|character| Lexeme { token: Token::printed(character), at }));
        self.mouth.printed = text;
        Ok(())
    }

    /// Puts the characters that `write` gives before the rest of the input.
    #[inline]
    pub(crate) fn insert_written(&mut self, write: impl FnOnce(&Self, &mut String)) -> Flow {
        let start = self.mouth.scratch.len();
        self.produce_text(write)?;
        self.insert_scratch(start)
    }

    /// Appends a stored list to the scratch tokens.
    fn produce_tokens(&mut self, tokens: &TokenList) -> Flow {
        self.make_room_for_tokens(tokens.len())?;
        let at = self.mouth.at;
        self.mouth.scratch.extend(tokens.iter().map(|&token| Lexeme { token, at }));
        Ok(())
    }

    fn produce_number(&mut self, number: i32) {
        let (start, at) = (self.mouth.scratch.len(), self.mouth.at);
        let mut rest = number.unsigned_abs();
        loop {
            self.mouth.scratch.push(Lexeme { token: Token::other(char::from(b'0' + (rest % 10) as u8)), at });
            rest /= 10;
            if rest == 0 {
                break;
            }
        }
        if number < 0 {
            self.mouth.scratch.push(Lexeme { token: Token::other('-'), at });
        }
        self.mouth.scratch[start..].reverse();
    }

    pub(crate) fn insert_number(&mut self, number: i32) -> Flow {
        let start = self.mouth.scratch.len();
        self.produce_number(number);
        self.insert_scratch(start)
    }

    pub(crate) fn the(&mut self) -> Flow {
        let item = self.next_expanded()?;
        match self.quantity(item)? {
            Some(Value::Int(number)) => self.produce_number(number),
            Some(Value::Tokens(tokens)) => self.produce_tokens(&tokens)?,
            Some(Value::Font(font)) => {
                let token = self.stomach.font_identifier(font);
                self.mouth.scratch.push(Lexeme { token, at: self.mouth.at });
            }
            Some(value) => self.produce_text(|tex, out| tex.write_value(out, &value))?,
            None => {
                let message =
                    format!("`{}` has no value for `\\the` to give", self.author_command(item.into()));
                self.error(message, "`\\the` takes a counter, a length or another register");
                self.produce_number(0);
            }
        }
        Ok(())
    }

    pub(super) fn detokenize(&mut self) -> Flow {
        let start = self.scan_text_to_scratch(false)?;
        // Letters and other characters change where they lie, up to the first token of another kind.
        let text = self.mouth.scratch[start..].iter_mut().take_while(|lexeme| lexeme.token.is_text());
        let rest = start + text.map(|lexeme| lexeme.token = Token::printed(lexeme.token.char())).count();
        let end = self.mouth.scratch.len();
        if rest < end {
            self.produce_text(|tex, out| {
                tex.state.write_tokens(out, tex.mouth.scratch[rest..].iter().map(|lexeme| lexeme.token))
            })?;
            self.mouth.scratch.drain(rest..end);
        }
        Ok(())
    }

    pub(crate) fn number(&mut self) -> Flow {
        let number = self.scan_int()?;
        self.insert_number(number)
    }

    pub(crate) fn roman_numeral(&mut self) -> Flow {
        match self.scan_int()? {
            ..=0 => Ok(()),
            number => self.insert_written(|_, out| roman_numeral(out, number)),
        }
    }

    pub(super) fn string(&mut self) -> Flow {
        let item = self.next_unguarded()?;
        self.insert_written(|tex, out| tex.state.write_token(out, item.token))
    }

    pub(crate) fn meaning(&mut self) -> Flow {
        let item = self.next_unguarded()?;
        self.insert_written(|tex, out| tex.write_meaning(out, &tex.state.meaning(item.token, item.command)))
    }

    pub(super) fn font_name(&mut self) -> Flow {
        let font = self.scan_font()?;
        self.insert_text(&self.text.fonts.font(font).tex_name())
    }

    /// `\strcmp`.
    pub(super) fn compare_strings(&mut self) -> Flow {
        let (first, second) = (self.scan_string()?, self.scan_string()?);
        self.insert_number(first.encode_utf16().cmp(second.encode_utf16()) as i32)
    }

    /// `\Uchar`.
    pub(super) fn make_character(&mut self) -> Flow {
        let character = self.scan_char()?;
        self.mouth.insert(Token::printed(character));
        Ok(())
    }

    /// `\Ucharcat`.
    pub(super) fn make_character_with_category(&mut self) -> Flow {
        let character = self.scan_char()?;
        let token = match self.scan_int()? {
            13 => Token::named(self.state.active(character)),
            code @ (1..=4 | 6..=8 | 10..=12) => Token::character(character, Category::from_code(code as u32)),
            code => {
                self.error(format!("no token has category {code}"), "use 1 to 4, 6 to 8, or 10 to 13");
                Token::other(character)
            }
        };
        self.mouth.insert(token);
        Ok(())
    }

    /// `\scantokens`.
    pub(super) fn rescan(&mut self) -> Flow {
        let at = self.mouth.at;
        let start = self.scan_text_to_scratch(false)?;
        let mut text = self.take_scratch_as_string(start)?;
        if let Some(new_line) = self.state.character(Int::NewLineChar) {
            text = text.replace(new_line, "\n");
        }
        self.open_input(self.state.dialect().tokenizer(text.into()), Provenance::Borrowed(at), Novelty::Stale)
    }
}
