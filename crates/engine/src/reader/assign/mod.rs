//! Assignments, and the prefixes that they take (tex.web §1208-1215).

mod arithmetic;
mod arrays;
mod characters;
mod definitions;
mod inert;
mod patch;
pub(crate) mod primitives;
mod registers;

pub(crate) use patch::BodyEnd;

use crate::Flow;
use crate::primitives::{Action, Alteration, Primitive};
use crate::reader::{Reader, Scanned};
use crate::state::{Command, Int, Prefixes, RegisterKind, Scope, State, Target};

impl Reader<'_, '_> {
    /// Carries out the assignment that starts with `first`. One that changes something of the typesetter's is
    /// read only as far as its prefixes, and returned.
    #[inline]
    pub(crate) fn begin_assignment(&mut self, first: Scanned) -> Flow<Option<(Alteration, Scope)>> {
        let (item, prefixes) = self.scan_prefixes(first)?;
        let scope = prefixes.scope;
        let action =
            if let Command::Primitive(primitive) = item.command { Some(primitive.action()) } else { None };
        if (prefixes.long || prefixes.outer || prefixes.protected)
            && !matches!(action, Some(Action::Define(_)))
        {
            self.error(
                "`\\long`, `\\outer` and `\\protected` belong before a definition",
                "use them with `\\def`",
            );
        }
        match (item.command, action) {
            (Command::Register(register), _) => {
                self.assign_register(register.kind(), register.index(), scope)?
            }
            (Command::Font(font), _) => {
                self.store(RegisterKind::Count, Int::CurrentFont as u32, (font.0 as i32).into(), scope)
            }
            (_, Some(Action::Define(define))) => define(self, prefixes)?,
            (_, Some(Action::Assign(assign) | Action::Variable(_, assign))) => assign(self, scope)?,
            (_, Some(Action::Register(kind))) => {
                let number = self.scan_register_number()?;
                self.assign_register(kind, kind.index(number), scope)?;
            }
            (_, Some(Action::Alter(alter) | Action::Property(_, alter))) => return Ok(Some((alter, scope))),
            _ => {
                self.report_unexpected(item.into(), "an assignment after the prefix", "");
                return Ok(None);
            }
        }
        self.finish_assignment();
        Ok(None)
    }

    /// Inserts the token that `\afterassignment` has saved.
    #[inline]
    pub(crate) fn finish_assignment(&mut self) {
        if let Some(lexeme) = self.mouth.after_assignment.take() {
            self.mouth.back(lexeme);
        }
    }

    #[inline(always)]
    fn scan_prefixes(&mut self, mut item: Scanned) -> Flow<(Scanned, Prefixes)> {
        let mut prefixes = Prefixes::NONE;
        loop {
            match item.command {
                Command::Primitive(Primitive::GLOBAL) => prefixes.scope = Scope::Global,
                Command::Primitive(Primitive::LONG) => prefixes.long = true,
                Command::Primitive(Primitive::OUTER) => prefixes.outer = true,
                Command::Primitive(Primitive::PROTECTED) => prefixes.protected = true,
                _ => break,
            }
            item = self.next_significant()?;
            self.mouth.current = item.into();
            if self.state.int(Int::TracingCommands) > 2 {
                self.trace_command(item);
            }
        }
        match self.state.int(Int::GlobalDefs) {
            0 => {}
            1.. => prefixes.scope = Scope::Global,
            _ => prefixes.scope = Scope::Local,
        }
        Ok((item, prefixes))
    }

    /// The prefixes of `\gdef` and `\xdef`.
    fn made_global(&self, prefixes: Prefixes) -> Prefixes {
        if self.state.int(Int::GlobalDefs) < 0 {
            prefixes
        } else {
            Prefixes { scope: Scope::Global, ..prefixes }
        }
    }

    /// Makes a change to the state, and shows it under `\tracingassigns`.
    #[inline(always)]
    pub(crate) fn assigning(&mut self, target: Target, scope: Scope, change: impl FnOnce(&mut State)) {
        let before = (self.state.int(Int::TracingAssigns) > 0).then(|| self.describe(target));
        change(self.state);
        if before.is_some() || self.state.int(Int::TracingAssigns) > 0 {
            self.trace_assignment(target, scope, before);
        }
    }
}
