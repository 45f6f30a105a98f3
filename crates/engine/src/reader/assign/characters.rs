//! The codes of characters, and the commands that use them on text (tex.web §1230-1233, §1285-1289).

use texpara_syntax::Token;

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Code, RegisterKind, Scope, Target, Value};

/// The highest of `\XeTeXcharclass`.
const LAST_CLASS: i32 = 4096;

impl Reader<'_, '_> {
    pub(super) fn read_code(&mut self, code: Code) -> Flow<Value> {
        let character = self.scan_char()?;
        Ok(Value::Int(self.state.code(code, character)))
    }

    pub(super) fn assign_code(&mut self, code: Code, scope: Scope) -> Flow {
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

    /// `\texpara@unicode@codes`.
    pub(crate) fn follow_unicode(&mut self) -> Flow {
        self.state.follow_unicode();
        Ok(())
    }

    /// `\lowercase` and `\uppercase`.
    pub(crate) fn change_case(&mut self, code: Code) -> Flow {
        let start = self.scan_text_to_scratch(false)?;
        for index in start..self.mouth.scratch.len() {
            let token = self.mouth.scratch[index].token;
            let old =
                if token.is_character() { Some(token.char()) } else { self.state.active_character(token) };
            let new = old.and_then(|old| char::from_u32(self.state.code(code, old) as u32));
            self.mouth.scratch[index].token = match new {
                None | Some('\0') => token,
                Some(new) if token.is_character() => Token::character(new, token.category()),
                Some(new) => Token::named(self.state.active(new)),
            };
        }
        self.insert_scratch(start)
    }

    pub(super) fn read_class_tokens(&mut self) -> Flow<Value> {
        let (left, right) = (self.scan_class()?, self.scan_class()?);
        Ok(Value::Tokens(self.state.class_tokens(left, right)))
    }

    pub(super) fn assign_class_tokens(&mut self, scope: Scope) -> Flow {
        let pair = (self.scan_class()?, self.scan_class()?);
        let index = self.state.class_register(pair);
        self.assign_register(RegisterKind::Toks, index, scope)
    }

    fn scan_class(&mut self) -> Flow<i32> {
        self.scan_int_in(0..=LAST_CLASS, "a character class")
    }
}
