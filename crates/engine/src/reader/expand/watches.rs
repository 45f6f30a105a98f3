//! Running a format's code before and after another's macro, in a way that the document cannot see.
//!
//! Packages compare, copy and patch LaTeX's macros, and macros look at what follows them. So the code is no part
//! of the macro's text, and is not put into the input when the macro is expanded. It falls *due*, and runs just
//! before the next command that is carried out. Numbers, arguments and ligatures are read as if it were not there.

use texpara_syntax::{Lexeme, Name, Position, Token};

use super::arguments::Arguments;
use crate::Flow;
use crate::reader::{Reader, Scanned};
use crate::state::{Command, Macro, Side, Watch, frozen};

/// Lies under the text of a macro that has code to follow it. Reading passes over it. No other token in the
/// input has this name.
pub(in crate::reader) const END_OF_CALL: Token = Token::named(frozen::INACCESSIBLE).marked_not_expanded();

#[derive(Clone, Default)]
pub(in crate::reader) struct DueCode {
    /// Whether the next command must be looked at: code is due, or a command is awaited.
    pub is_alert: bool,
    /// In the order of reading.
    tokens: Vec<Lexeme>,
    /// The code for each [`END_OF_CALL`] in the input.
    waiting: Vec<Token>,
    /// A command, and the code that falls due when it is next to be carried out.
    awaited: Option<(Token, Token)>,
}

impl Reader<'_, '_> {
    /// `\texpara@macro@before\name<n>\code` and `\texpara@macro@after`.
    pub(crate) fn watch_macro(&mut self, side: Side) -> Flow {
        let (name, arity, code) = (self.scan_name()?, self.scan_int()?, Token::named(self.scan_name()?));
        self.spend(self.state.watches.len())?;
        self.state.watches.add(Watch { name, side, arity, code });
        Ok(())
    }

    /// `\texpara@macro@await\command\code`.
    pub(crate) fn await_command(&mut self) -> Flow {
        let (command, code) = (Token::named(self.scan_name()?), Token::named(self.scan_name()?));
        self.mouth.due.awaited = Some((command, code));
        self.mouth.due.is_alert = true;
        Ok(())
    }

    /// Follows the arguments of a watched macro. One that is expanded only for its text is not being carried out.
    #[inline(never)]
    pub(super) fn note_call(&mut self, name: Name, call: Macro, arguments: &Arguments, at: Position) -> Flow {
        if self.mouth.scan.is_some() || self.mouth.budget.depth > 0 {
            return Ok(());
        }
        let fits = |watch: &Watch| watch.arity < 0 || watch.arity == i32::from(call.arity());
        let (due, lexeme) = (&mut self.mouth.due, |token| Lexeme { token, at });
        for Watch { side, code, .. } in self.state.watches.of(name).filter(fits) {
            if side == Side::After {
                due.waiting.push(code);
                self.mouth.input.pending.push(lexeme(END_OF_CALL));
                continue;
            }
            let wanted = if let Command::Macro(code) = self.state.command(code) { code.arity() } else { 0 };
            due.is_alert = true;
            due.tokens.push(lexeme(code));
            // An argument that the macro lacks is empty.
            for range in &arguments[..wanted.into()] {
                due.tokens.push(lexeme(Token::BEGIN_GROUP));
                due.tokens.extend(Self::argument(&self.mouth.arguments, range).iter().rev());
                due.tokens.push(lexeme(Token::END_GROUP));
            }
        }
        self.make_room_for_tokens(self.mouth.due.tokens.len())
    }

    /// Follows the reading of an [`END_OF_CALL`], and of those right under it.
    pub(in crate::reader) fn end_calls(&mut self, at: Position) {
        let (due, input) = (&mut self.mouth.due, &mut self.mouth.input);
        let count = input.ready().iter().rev().take_while(|lexeme| lexeme.token == END_OF_CALL).count();
        input.discard(count);
        let ended = due.waiting.drain(due.waiting.len().saturating_sub(count + 1)..);
        due.tokens.extend(ended.rev().map(|token| Lexeme { token, at }));
        due.is_alert = true;
    }

    /// Puts the code that is due before `next`, and returns whether it did.
    #[inline(never)]
    pub(in crate::reader) fn insert_due_code(&mut self, next: Scanned) -> bool {
        let due = &mut self.mouth.due;
        // The code's own assignments would use up `\afterassignment`, and `\noexpand` does not survive being put back.
        if self.mouth.after_assignment.is_some() || next.command == Command::NotExpanded {
            return false;
        }
        if due.tokens.is_empty()
            && let Some((_, token)) = due.awaited.take_if(|(command, _)| *command == next.token)
        {
            due.tokens.push(Lexeme { token, at: next.at });
        }
        due.is_alert = due.awaited.is_some();
        if due.tokens.is_empty() {
            return false;
        }
        self.mouth.input.back(next.into());
        self.mouth.input.pending.extend(due.tokens.drain(..).rev());
        true
    }
}
