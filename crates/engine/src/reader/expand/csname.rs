//! `\csname` and `\ifcsname` (tex.web §372-374).

use texpara_syntax::{Diagnostic, NameKind, Token};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::{Reader, Scanned};
use crate::state::{Command, Scope};

impl Reader<'_, '_> {
    pub(crate) fn make_name(&mut self) -> Flow {
        let at = self.mouth.at;
        let start = self.collect_name()?;
        let name = self.state.intern(NameKind::Word, &self.mouth.spelling[start..]);
        self.mouth.spelling.truncate(start);
        if self.state.command_of(name) == Command::Undefined && !self.supply_function(name) {
            self.state.define(name, Command::Primitive(Primitive::RELAX), Scope::Local);
        }
        self.mouth.at = at;
        self.mouth.insert(Token::named(name));
        Ok(())
    }

    pub(super) fn name_is_defined(&mut self) -> Flow<bool> {
        let start = self.collect_name()?;
        let name = self.state.names().find(NameKind::Word, &self.mouth.spelling[start..]);
        let is_defined = name.is_some_and(|name| self.state.command_of(name) != Command::Undefined)
            || (self.may_name_function(&self.mouth.spelling[start..])
                && self.supply_spelt(&String::from(&self.mouth.spelling[start..])));
        self.mouth.spelling.truncate(start);
        Ok(is_defined)
    }

    /// Adds the characters up to `\endcsname` to `self.mouth.spelling`, and returns where they start.
    #[inline]
    fn collect_name(&mut self) -> Flow<usize> {
        let start = self.mouth.spelling.len();
        let was_in_name = std::mem::replace(&mut self.mouth.is_in_name, true);
        let end = loop {
            self.mouth.input.take_text(&mut self.mouth.spelling);
            let item = self.next_expanded()?;
            if !item.token.is_character() {
                break item;
            }
            self.mouth.spelling.push(item.token.char());
        };
        self.mouth.is_in_name = was_in_name;
        if !end.command.is_primitive(Primitive::END_CS_NAME) {
            self.report_command_in_name(end, start);
        }
        Ok(start)
    }

    #[cold]
    fn report_command_in_name(&mut self, item: Scanned, start: usize) {
        let message = format!("`{}` cannot be part of a name", self.author_command(item.into()));
        let diagnostic = Diagnostic::error(item.at, message)
            .note(format!("the name so far is `{:.60}`", &self.mouth.spelling[start..]))
            .hint("use only characters in a label, key or other name, and end `\\csname` with `\\endcsname`");
        self.report(diagnostic);
        self.mouth.back(item);
    }
}
