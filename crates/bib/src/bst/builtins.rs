//! The built-in functions of the stack, of control and of output.
//!
//! As in BibTeX, a function takes all its arguments even if one is of the wrong kind. It then gives 0 or
//! the empty string.

use super::machine::Machine;
use super::program::Fallible;
use super::value::{Builtin, Text, Value};
use crate::text::is_space;

impl Machine<'_> {
    pub fn builtin(&mut self, builtin: Builtin) -> Fallible {
        match builtin {
            Builtin::Equal => self.integer_result(Self::equal),
            Builtin::Greater => self.arithmetic(|left, right| (left > right).into()),
            Builtin::Less => self.arithmetic(|left, right| (left < right).into()),
            Builtin::Add => self.arithmetic(i32::wrapping_add),
            Builtin::Subtract => self.arithmetic(i32::wrapping_sub),
            Builtin::Empty => {
                self.integer_result(|it| it.test_field(|text| text.iter().copied().all(is_space)))
            }
            Builtin::Missing => self.integer_result(|it| it.test_field(|_| false)),

            Builtin::Duplicate => self.duplicate(),
            Builtin::Pop => drop(self.pop()),
            Builtin::Swap => self.swap(),
            Builtin::Skip => {}
            Builtin::Assign => match self.pop_function() {
                Some(variable) => self.assign(variable),
                None => drop(self.pop()),
            },
            Builtin::If => return self.descend(Self::condition),
            Builtin::While => return self.descend(Self::repeat),
            Builtin::CallType => return self.descend(Self::call_type),

            Builtin::Cite => self.entry_result(|machine| Some(machine.record()?.key.clone())),
            Builtin::Type => self
                .entry_result(|it| Some(it.record()?.kind.clone().map(|(name, _)| name).unwrap_or_default())),
            Builtin::Preamble => self.stack.push(Value::String(self.preamble.clone())),
            Builtin::Quote => self.stack.push(Value::String(vec![b'"'].into())),

            Builtin::Join => return self.string_result(Self::join),
            Builtin::AddPeriod => return self.string_result(Self::add_period),
            Builtin::ChangeCase => return self.string_result(Self::change_case),
            Builtin::FormatName => return self.string_result(Self::format_name),
            Builtin::IntToChr => return self.string_result(Self::character),
            Builtin::IntToStr => return self.string_result(Self::digits),
            Builtin::Purify => return self.string_result(Self::purify),
            Builtin::Substring => return self.string_result(Self::substring),
            Builtin::TextPrefix => return self.string_result(Self::prefix),
            Builtin::ChrToInt => self.integer_result(Self::code),
            Builtin::NumNames => self.integer_result(Self::count_names),
            Builtin::TextLength => self.integer_result(Self::length),
            Builtin::Width => self.integer_result(Self::width),

            Builtin::Write => return self.write(),
            Builtin::Newline => self.lines.newline(),
            Builtin::Top => return self.show(1),
            Builtin::Stack => return self.show(self.stack.len()),
            Builtin::Warning => self.pass_on_warning(),
        }
        Ok(())
    }

    fn integer_result(&mut self, work: impl FnOnce(&mut Self) -> Option<i32>) {
        let result = work(self).unwrap_or_default();
        self.stack.push(Value::Integer(result));
    }

    /// Strings can double at each step, so the limits are checked after each that is made.
    fn string_result(&mut self, work: impl FnOnce(&mut Self) -> Option<Text>) -> Fallible {
        let result = work(self).unwrap_or_default();
        self.stack.push(Value::String(result));
        self.take_steps(0)
    }

    /// Where there is no entry, nothing is pushed.
    fn entry_result(&mut self, work: impl FnOnce(&mut Self) -> Option<Text>) {
        let result = work(self);
        self.stack.extend(result.map(Value::String));
    }

    fn arithmetic(&mut self, operation: impl FnOnce(i32, i32) -> i32) {
        let (right, left) = (self.pop_integer(), self.pop_integer());
        self.integer_result(|_| Some(operation(left?, right?)));
    }

    fn equal(&mut self) -> Option<i32> {
        let (right, left) = (self.pop(), self.pop());
        match (left?, right?) {
            (Value::Integer(left), Value::Integer(right)) => Some((left == right).into()),
            (Value::String(left), Value::String(right)) => {
                self.count_bytes(left.len().min(right.len()));
                Some((*left == *right).into())
            }
            (left, right) => {
                self.complain(&format!("compares {} with {}", left.kind(), right.kind()));
                None
            }
        }
    }

    /// True for a missing field, and what `test` says for a string.
    fn test_field(&mut self, test: impl FnOnce(&[u8]) -> bool) -> Option<i32> {
        match self.pop()? {
            Value::Missing => Some(1),
            Value::String(text) => Some(test(&text).into()),
            other => self.wrong_kind(&other, "a string or a field"),
        }
    }

    fn duplicate(&mut self) {
        let top = self.pop().unwrap_or(Value::Nothing);
        self.stack.push(top.clone());
        self.stack.push(top);
    }

    fn swap(&mut self) {
        let (top, below) = (self.pop(), self.pop());
        self.stack.extend([top, below].map(|value| value.unwrap_or(Value::Nothing)));
    }

    fn condition(&mut self) -> Fallible {
        let (Some(otherwise), Some(then)) = (self.pop_function(), self.pop_function()) else {
            self.pop();
            return Ok(());
        };
        self.choose(then, otherwise)
    }

    fn repeat(&mut self) -> Fallible {
        let (Some(body), Some(condition)) = (self.pop_function(), self.pop_function()) else { return Ok(()) };
        loop {
            self.take_steps(1)?;
            self.call(condition)?;
            if self.pop_integer().is_none_or(|goes_on| goes_on <= 0) {
                return Ok(());
            }
            self.call(body)?;
        }
    }

    fn call_type(&mut self) -> Fallible {
        let Some(record) = self.record() else { return Ok(()) };
        let own = record.kind.as_ref().map(|(_, function)| *function);
        let function = own.or_else(|| self.program.meanings.get(&b"default.type"[..]).copied());
        function.map_or(Ok(()), |function| self.call(function))
    }

    fn write(&mut self) -> Fallible {
        let text = self.pop_string().unwrap_or_default();
        self.count_bytes(self.lines.pending_length() + text.len());
        self.lines.write(&text);
        self.check_output()
    }

    /// Moves the top of the stack to the transcript.
    fn show(&mut self, count: usize) -> Fallible {
        for _ in 0..count {
            let text = match self.pop().unwrap_or(Value::Nothing) {
                Value::String(text) => text,
                Value::Integer(integer) => integer.to_string().into_bytes().into(),
                other => other.kind().as_bytes().into(),
            };
            self.count_bytes(text.len());
            self.transcript.extend(text.iter().chain(b"\n"));
            self.check_output()?;
        }
        Ok(())
    }

    fn pass_on_warning(&mut self) {
        if let Some(text) = self.pop_string() {
            self.warn_of_entry(format!("the bibliography style says: {}", String::from_utf8_lossy(&text)));
        }
    }
}
