//! Assignments, and the prefixes that they take (tex.web §1208-1215).

mod arithmetic;
mod arrays;
mod characters;
mod definitions;
mod fonts;
mod hyphenation;
mod patch;
mod registers;

use texpara_syntax::Name;

pub(crate) use arithmetic::Operation;
pub(crate) use fonts::snapped_extent;
pub(crate) use patch::BodyEnd;
pub(crate) use registers::BoxSide;

use crate::engine::{Engine, Flow};
use crate::input::Item;
use crate::primitives::{Action, Primitive};
use crate::state::{Array, Code, Command, Int, Prefixes, RegisterKind, Scope, State};

/// What an assignment changes.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    Meaning(Name),
    Register(RegisterKind, u32),
    Code(Code, char),
    Box(u32),
    Array(Array),
}

impl Engine<'_> {
    /// Carries out the assignment that starts with `item`.
    #[inline]
    pub(crate) fn assign(&mut self, first: Item) -> Flow {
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
            _ => {
                self.report_unexpected(item.into(), "an assignment after the prefix", "");
                return Ok(());
            }
        }
        if let Some(lexeme) = self.after_assignment.take() {
            self.back(lexeme);
        }
        Ok(())
    }

    #[inline(always)]
    fn scan_prefixes(&mut self, mut item: Item) -> Flow<(Item, Prefixes)> {
        let mut prefixes = Prefixes::NONE;
        loop {
            match item.command {
                Command::Primitive(Primitive::Global) => prefixes.scope = Scope::Global,
                Command::Primitive(Primitive::Long) => prefixes.long = true,
                Command::Primitive(Primitive::Outer) => prefixes.outer = true,
                Command::Primitive(Primitive::Protected) => prefixes.protected = true,
                _ => break,
            }
            item = self.next_significant()?;
            self.current = item.into();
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
    pub(crate) fn made_global(&self, prefixes: Prefixes) -> Prefixes {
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
        change(&mut self.state);
        if before.is_some() || self.state.int(Int::TracingAssigns) > 0 {
            self.trace_assignment(target, scope, before);
        }
    }

    /// Carries out any assignments that come next, and returns the token after them (tex.web §1270).
    pub(crate) fn next_after_assignments(&mut self) -> Flow<Item> {
        loop {
            let item = self.next_significant()?;
            let assigns = match item.command {
                Command::Register(..) | Command::Font(_) => true,
                Command::Primitive(Primitive::SetBox) => false,
                Command::Primitive(primitive) => matches!(
                    primitive.action(),
                    Action::Prefix
                        | Action::Assign(_)
                        | Action::Define(_)
                        | Action::Variable(..)
                        | Action::Register(_)
                ),
                _ => false,
            };
            if !assigns {
                return Ok(item);
            }
            (self.current, self.at) = (item.into(), item.at);
            self.assign(item)?;
        }
    }
}
