//! `\advance`, `\multiply` and `\divide` (tex.web §1236-1240).

use texpara_fonts::Scaled;
use texpara_layout::Glue;

use crate::Flow;
use crate::primitives::Action;
use crate::reader::Reader;
use crate::state::{Command, RegisterKind, Scope, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Advance,
    Multiply,
    Divide,
}

impl Reader<'_, '_> {
    pub(super) fn operate(&mut self, operation: Operation, scope: Scope) -> Flow {
        let Some((kind, index)) = self.scan_variable()? else { return Ok(()) };
        self.scan_choice(&[("by", ())])?;
        let result = if operation == Operation::Advance {
            let increment = self.scan_amount(kind)?;
            Some(sum(self.state.register_value(kind, index), increment))
        } else {
            let operand = self.scan_int()?;
            let apply = if operation == Operation::Multiply { i32::checked_mul } else { i32::checked_div };
            map_amounts(self.state.register_value(kind, index), |amount| apply(amount, operand))
        };
        match result {
            Some(value) => self.store(kind, index, value, scope),
            None => self.error("arithmetic overflow", "the division is by zero, or the result is too large"),
        }
        Ok(())
    }

    #[inline]
    fn scan_variable(&mut self) -> Flow<Option<(RegisterKind, u32)>> {
        let item = self.next_expanded()?;
        let variable = match item.command {
            Command::Register(register) => Some((register.kind(), register.index())),
            Command::Primitive(primitive) if let Action::Register(kind) = primitive.action() => {
                Some((kind, kind.index(self.scan_register_number()?)))
            }
            _ => None,
        };
        let variable = variable.filter(|&(kind, _)| kind != RegisterKind::Toks);
        if variable.is_none() {
            let message = format!("`{}` is not a counter or a length", self.state.token_text(item.token));
            self.error(message, "arithmetic changes only a register or a parameter");
        }
        Ok(variable)
    }
}

#[inline]
fn sum(value: Value, increment: Value) -> Value {
    match (value, increment) {
        (Value::Int(number), Value::Int(more)) => Value::Int(number.wrapping_add(more)),
        (Value::Dimen(length), Value::Dimen(more)) => Value::Dimen(length + more),
        (Value::Glue(glue), Value::Glue(more)) => Value::Glue(glue + more),
        (Value::MuGlue(glue), Value::MuGlue(more)) => Value::MuGlue(glue + more),
        (value, _) => value,
    }
}

/// Changes each amount of a value, unless one then overflows.
fn map_amounts(value: Value, change: impl Fn(i32) -> Option<i32>) -> Option<Value> {
    let length =
        |length: Scaled| change(length.0).map(Scaled).filter(|new| new.wide().abs() <= Scaled::MAX.wide());
    let glue = |glue: Glue| {
        Some(Glue {
            width: length(glue.width)?,
            stretch: length(glue.stretch)?,
            shrink: length(glue.shrink)?,
            ..glue
        })
    };
    match value {
        Value::Int(number) => change(number).filter(|&new| new != i32::MIN).map(Value::Int),
        Value::Dimen(old) => length(old).map(Value::Dimen),
        Value::Glue(old) => glue(old).map(Value::Glue),
        Value::MuGlue(old) => glue(old).map(Value::MuGlue),
        Value::Tokens(_) | Value::Font(_) => None,
    }
}
