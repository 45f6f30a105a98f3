//! Internal quantities: whatever `\the` can read (tex.web §413-431).

use texpara_fonts::{FontId, Scaled};
use texpara_layout::Glue;

use crate::engine::{Engine, Flow};
use crate::input::Item;
use crate::primitives::Action;
use crate::state::{Command, RegisterKind, TokenList};

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Int(i32),
    Dimen(Scaled),
    Glue(Glue),
    MuGlue(Glue),
    Tokens(TokenList),
    Font(FontId),
}

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        Self::Int(number)
    }
}

impl From<Scaled> for Value {
    fn from(length: Scaled) -> Self {
        Self::Dimen(length)
    }
}

impl Engine<'_> {
    /// The value of the quantity that starts with `item`, if it starts one.
    #[inline]
    pub(crate) fn quantity(&mut self, item: Item) -> Flow<Option<Value>> {
        Ok(Some(match item.command {
            Command::Register(register) => self.register_value(register.kind(), register.index()),
            Command::Char(character) => Value::Int(character as i32),
            Command::MathChar(code) | Command::UnicodeMathChar(code) => Value::Int(code),
            Command::Font(font) => Value::Font(font),
            Command::Primitive(primitive) => match primitive.action() {
                Action::Query(read) | Action::Variable(read, _) => self.nested(read)?,
                Action::Register(kind) => {
                    let number = self.nested(Self::scan_register_number)?;
                    self.register_value(kind, kind.index(number))
                }
                _ => return Ok(None),
            },
            _ => return Ok(None),
        }))
    }

    #[inline]
    pub(crate) fn register_value(&self, kind: RegisterKind, index: u32) -> Value {
        match kind {
            RegisterKind::Count => Value::Int(*self.state.counts.get(index)),
            RegisterKind::Dimen => Value::Dimen(*self.state.dimens.get(index)),
            RegisterKind::Skip => Value::Glue(*self.state.skips.get(index)),
            RegisterKind::MuSkip => Value::MuGlue(*self.state.mu_skips.get(index)),
            RegisterKind::Toks => Value::Tokens(self.state.toks.get(index).clone()),
        }
    }

    pub(crate) fn scan_font(&mut self) -> Flow<FontId> {
        let item = self.next_non_blank()?;
        if let Some(Value::Font(font)) = self.quantity(item)? {
            return Ok(font);
        }
        self.report_unexpected(item.into(), "a font", "name one that `\\font` defined, or `\\font` itself");
        Ok(FontId::NULL)
    }
}
