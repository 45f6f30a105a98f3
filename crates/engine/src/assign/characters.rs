//! The codes of characters, and the commands that use them on text (tex.web §1230-1233, §1285-1289).

use texpara_syntax::Token;

use super::Target;
use crate::engine::{Engine, Flow};
use crate::scan::Value;
use crate::state::{Code, RegisterKind, Scope, TokenList};

/// The highest of `\XeTeXcharclass`.
const LAST_CLASS: i32 = 4096;
/// The tokens of pairs of classes are kept in the token registers from this number on.
const FIRST_CLASS_REGISTER: u32 = 32_768;

impl Engine<'_> {
    pub(crate) fn read_code(&mut self, code: Code) -> Flow<Value> {
        let character = self.scan_char()?;
        Ok(Value::Int(self.state.code(code, character)))
    }

    pub(crate) fn assign_code(&mut self, code: Code, scope: Scope) -> Flow {
        let character = self.scan_char()?;
        self.scan_optional_equals()?;
        let value = match code {
            Code::Category => self.scan_int_in(0..=15, "a category")?,
            Code::SpaceFactor => self.scan_int_in(0..=32_767, "a space factor")?,
            Code::Class => self.scan_class()?,
            _ => self.scan_char()? as i32,
        };
        self.set_code(code, character, value, scope);
        Ok(())
    }

    pub(crate) fn set_code(&mut self, code: Code, character: char, value: i32, scope: Scope) {
        self.assigning(Target::Code(code, character), scope, |state| {
            state.set_code(code, character, value, scope)
        });
    }

    /// `\unicode@codes`.
    pub(crate) fn follow_unicode(&mut self) -> Flow {
        self.state.codes.follow_unicode();
        Ok(())
    }

    /// `\lowercase` and `\uppercase`.
    pub(crate) fn change_case(&mut self, code: Code) -> Flow {
        let start = self.scan_text_to_scratch(false)?;
        for index in start..self.scratch.len() {
            let token = self.scratch[index].token;
            let old = if token.is_character() { Some(token.char()) } else { self.active_character(token) };
            let new = old.and_then(|old| char::from_u32(self.state.code(code, old) as u32));
            self.scratch[index].token = match new {
                None | Some('\0') => token,
                Some(new) if token.is_character() => Token::character(new, token.category()),
                Some(new) => Token::named(self.names.active(new)),
            };
        }
        self.insert_scratch(start)
    }

    pub(crate) fn class_tokens(&self, left: i32, right: i32) -> TokenList {
        let index = self.state.class_pairs.get(&(left, right));
        index.map(|&index| self.state.toks.get(index).clone()).unwrap_or_default()
    }

    pub(crate) fn read_class_tokens(&mut self) -> Flow<Value> {
        let (left, right) = (self.scan_class()?, self.scan_class()?);
        Ok(Value::Tokens(self.class_tokens(left, right)))
    }

    pub(crate) fn assign_class_tokens(&mut self, scope: Scope) -> Flow {
        let pair = (self.scan_class()?, self.scan_class()?);
        let unused = RegisterKind::Toks.index(FIRST_CLASS_REGISTER + self.state.class_pairs.len() as u32);
        let index = *self.state.class_pairs.entry(pair).or_insert(unused);
        self.assign_register(RegisterKind::Toks, index, scope)
    }

    fn scan_class(&mut self) -> Flow<i32> {
        self.scan_int_in(0..=LAST_CLASS, "a character class")
    }
}
