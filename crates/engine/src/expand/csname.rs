//! `\csname` and `\ifcsname` (tex.web §372-374).

use texpara_syntax::{Diagnostic, NameKind, Token};

use crate::engine::{Engine, Flow};
use crate::expl::may_name_function;
use crate::input::Item;
use crate::primitives::Primitive;
use crate::state::{Command, Scope};

impl Engine<'_> {
    pub(crate) fn make_name(&mut self) -> Flow {
        let at = self.at;
        let start = self.collect_name()?;
        let name = self.names.intern(NameKind::Word, &self.spelling[start..]);
        self.spelling.truncate(start);
        if self.state.meanings.command(name) == Command::Undefined && !self.supply_function(name) {
            self.state.define(name, Command::Primitive(Primitive::Relax), Scope::Local);
        }
        self.at = at;
        self.insert(Token::named(name));
        Ok(())
    }

    pub(crate) fn name_is_defined(&mut self) -> Flow<bool> {
        let start = self.collect_name()?;
        let name = self.names.find(NameKind::Word, &self.spelling[start..]);
        let is_defined = name.is_some_and(|name| self.state.meanings.command(name) != Command::Undefined)
            || (may_name_function(&self.spelling[start..])
                && self.supply_spelt(&String::from(&self.spelling[start..])));
        self.spelling.truncate(start);
        Ok(is_defined)
    }

    /// Adds the characters up to `\endcsname` to `self.spelling`, and returns where they start.
    #[inline]
    fn collect_name(&mut self) -> Flow<usize> {
        let start = self.spelling.len();
        let was_in_name = std::mem::replace(&mut self.is_in_name, true);
        let end = loop {
            self.input.take_text(&mut self.spelling);
            let item = self.next_expanded()?;
            if !item.token.is_character() {
                break item;
            }
            self.spelling.push(item.token.char());
        };
        self.is_in_name = was_in_name;
        if !end.command.is_primitive(Primitive::EndCsName) {
            self.report_command_in_name(end, start);
        }
        Ok(start)
    }

    #[cold]
    fn report_command_in_name(&mut self, item: Item, start: usize) {
        let message = format!("`{}` cannot be part of a name", self.author_command(item.into()));
        let diagnostic = Diagnostic::error(item.at, message)
            .note(format!("the name so far is `{:.60}`", &self.spelling[start..]))
            .hint("use only characters in a label, key or other name, and end `\\csname` with `\\endcsname`");
        self.report(diagnostic);
        self.back(item);
    }
}
