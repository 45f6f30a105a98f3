//! Internal quantities: whatever `\the` can read (tex.web §413-431).

use texpara_fonts::FontId;

use crate::Flow;
use crate::primitives::Action;
use crate::reader::{Reader, Scanned};
use crate::state::{Command, Value};

impl Reader<'_, '_> {
    /// The value of the quantity that starts with `item`, if it starts one.
    #[inline]
    pub(crate) fn quantity(&mut self, item: Scanned) -> Flow<Option<Value>> {
        Ok(Some(match item.command {
            Command::Register(register) => self.state.register_value(register.kind(), register.index()),
            Command::Char(character) => Value::Int(character as i32),
            Command::MathChar(code) | Command::UnicodeMathChar(code) => Value::Int(code),
            Command::Font(font) => Value::Font(font),
            Command::Primitive(primitive) => match primitive.action() {
                Action::Query(read) | Action::Variable(read, _) | Action::Property(read, _) => {
                    self.nested(read)?
                }
                Action::Register(kind) => {
                    let number = self.nested(Self::scan_register_number)?;
                    self.state.register_value(kind, kind.index(number))
                }
                _ => return Ok(None),
            },
            _ => return Ok(None),
        }))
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
