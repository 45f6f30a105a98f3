//! Asking about a macro's text and adding to it, for the hooks of commands.

use texpara_syntax::{Lexeme, Token};

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Command, Scope, Value};

#[derive(Clone, Copy)]
pub(crate) enum BodyEnd {
    Front,
    Back,
}

impl Reader<'_, '_> {
    /// `\texpara@macro@arity\name`: the number of parameters, or -1 for what is no macro.
    pub(crate) fn macro_arity(&mut self) -> Flow<Value> {
        Ok(Value::Int(match self.next_unguarded()?.command {
            Command::Macro(call) => call.arity().into(),
            _ => -1,
        }))
    }

    /// `\texpara@macro@count\name<token>`: how often the token stands in the macro's text.
    pub(crate) fn count_in_macro(&mut self) -> Flow<Value> {
        let (owner, wanted) = (self.next_unguarded()?, self.next_unguarded()?.token);
        let text = self.state.text_of(self.state.meaning(owner.token, owner.command));
        let count = text.iter().filter(|&&token| token == wanted).count();
        self.spend(text.len())?;
        Ok(Value::Int(count as i32))
    }

    /// `\texpara@macro@prefix\name<token>` and `\texpara@macro@suffix`: the body gets the token, with the macro's arguments.
    pub(crate) fn extend_macro(&mut self, end: BodyEnd, scope: Scope) -> Flow {
        let (name, callee) = (self.scan_name()?, self.next_unguarded()?.token);
        let text = self.state.macro_text(name);
        let Command::Macro(call) = self.state.command_of(name) else {
            self.error(format!("`{}` is not a macro", self.state.token_text(Token::named(name))), "");
            return Ok(());
        };
        let (pattern, body) = text.split_at(call.pattern_length());
        // After a parameter text that ends with `#{`, the body ends with that brace.
        let keeps_brace = pattern.last().is_some_and(|token| token.nesting() > 0);
        let place = match end {
            BodyEnd::Front => pattern.len(),
            BodyEnd::Back => pattern.len() + body.len() - usize::from(keeps_brace),
        };
        let arguments = (0..call.arity())
            .flat_map(|index| [Token::BEGIN_GROUP, Token::argument(index), Token::END_GROUP]);
        let (before, after) = (text[..place].iter().copied(), text[place..].iter().copied());
        let (start, at) = (self.mouth.scratch.len(), self.mouth.at);
        let extended = before.chain([callee]).chain(arguments).chain(after);
        self.mouth.scratch.extend(extended.map(|token| Lexeme { token, at }));
        self.define_from_scratch(name, call, start, scope)
    }
}
