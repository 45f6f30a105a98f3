//! Giving a name a meaning (tex.web §1218-1224).

use texpara_syntax::{Category, Name, Token};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::budget::Limit;
use crate::reader::{Reader, Scanned};
use crate::state::{Command, Macro, Meaning, Prefixes, Register, RegisterKind, Scope, Target};

impl Reader<'_, '_> {
    #[inline(always)]
    pub(crate) fn define(&mut self, name: Name, meaning: Meaning, scope: Scope) {
        self.assigning(Target::Meaning(name), scope, |state| state.define(name, meaning, scope));
    }

    pub(super) fn define_macro(&mut self, prefixes: Prefixes, expand: bool) -> Flow {
        let name = self.scan_name()?;
        let start = self.mouth.scratch.len();
        let call = self.scan_definition(name, expand)?;
        self.define_from_scratch(name, call.with(prefixes), start, prefixes.scope)
    }

    /// Defines a macro whose text is the scratch tokens from `start` on.
    #[inline(always)]
    pub(crate) fn define_from_scratch(
        &mut self,
        name: Name,
        call: Macro,
        start: usize,
        scope: Scope,
    ) -> Flow {
        let length = self.mouth.scratch.len() - start;
        let meaning =
            self.state.new_macro(call, self.mouth.scratch[start..].iter().map(|lexeme| lexeme.token));
        self.mouth.scratch.truncate(start);
        self.define(name, meaning, scope);
        if !self.state.sweep() {
            return Err(self.exceed(Limit::Memory));
        }
        self.spend(length)
    }

    pub(super) fn let_name(&mut self, scope: Scope) -> Flow {
        let name = self.scan_name()?;
        let mut item = self.next()?;
        while item.command.is(Category::Space) {
            item = self.next()?;
        }
        if item.token == Token::other('=') {
            item = self.next()?;
            if item.command.is(Category::Space) {
                item = self.next()?;
            }
        }
        self.copy_meaning(name, item, scope);
        Ok(())
    }

    pub(super) fn future_let(&mut self, scope: Scope) -> Flow {
        let name = self.scan_name()?;
        let (first, second) = (self.next()?, self.next()?);
        self.mouth.back(second);
        self.mouth.back(first);
        self.copy_meaning(name, second, scope);
        Ok(())
    }

    #[inline(always)]
    fn copy_meaning(&mut self, name: Name, source: Scanned, scope: Scope) {
        self.define(name, self.state.meaning(source.token, source.command), scope);
    }

    /// `\chardef` and its kin. The name means `\relax` while `scan` reads its value.
    pub(crate) fn define_shorthand(
        &mut self,
        scope: Scope,
        scan: impl FnOnce(&mut Self) -> Flow<Command>,
    ) -> Flow {
        let name = self.scan_name()?;
        self.define(name, Command::Primitive(Primitive::RELAX).into(), scope);
        self.scan_optional_equals()?;
        let command = scan(self)?;
        self.define(name, command.into(), scope);
        Ok(())
    }

    pub(super) fn name_register(&mut self, kind: RegisterKind, scope: Scope) -> Flow {
        self.define_shorthand(scope, |tex| {
            Ok(Command::Register(Register::new(kind, kind.index(tex.scan_register_number()?))))
        })
    }
}
