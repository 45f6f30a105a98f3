//! Registers and parameters by their kind and index, for code that handles them all alike.

use texpara_fonts::{FontId, Scaled};
use texpara_layout::Glue;
use texpara_syntax::Name;

use crate::state::{Array, Code, RegisterKind, Scope, State, TokenList};

/// The tokens of pairs of character classes are kept in the token registers from this number on.
const FIRST_CLASS_REGISTER: u32 = 32_768;

/// Whatever `\the` can read.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Int(i32),
    Dimen(Scaled),
    Glue(Glue),
    MuGlue(Glue),
    Tokens(TokenList),
    Font(FontId),
}

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        Self::Int(number)
    }
}

impl From<Scaled> for Value {
    fn from(length: Scaled) -> Self {
        Self::Dimen(length)
    }
}

/// What an assignment changes.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    Meaning(Name),
    Register(RegisterKind, u32),
    Code(Code, char),
    Box(u32),
    Array(Array),
}

impl State {
    #[inline]
    pub fn register_value(&self, kind: RegisterKind, index: u32) -> Value {
        match kind {
            RegisterKind::Count => Value::Int(self.count_at(index)),
            RegisterKind::Dimen => Value::Dimen(self.dimen_at(index)),
            RegisterKind::Skip => Value::Glue(*self.skips.get(index)),
            RegisterKind::MuSkip => Value::MuGlue(*self.mu_skips.get(index)),
            RegisterKind::Toks => Value::Tokens(self.toks.get(index).clone()),
        }
    }

    #[inline]
    pub fn count_at(&self, index: u32) -> i32 {
        *self.counts.get(index)
    }

    #[inline]
    pub fn dimen_at(&self, index: u32) -> Scaled {
        *self.dimens.get(index)
    }

    /// Assigns to the register of the value's kind.
    #[inline]
    pub fn store(&mut self, index: u32, value: Value, scope: Scope) {
        let level = self.level_for(scope);
        match value {
            Value::Int(number) => self.counts.set(index, number, level),
            Value::Dimen(length) => self.dimens.set(index, length, level),
            Value::Glue(glue) => self.skips.set(index, glue, level),
            Value::MuGlue(glue) => self.mu_skips.set(index, glue, level),
            Value::Tokens(tokens) => self.toks.set(index, tokens, level),
            Value::Font(_) => {}
        }
    }

    /// `\XeTeXinterchartoks`.
    pub fn class_tokens(&self, left: i32, right: i32) -> TokenList {
        self.class_pairs.get(&(left, right)).map(|&index| self.toks.get(index).clone()).unwrap_or_default()
    }

    /// The index of the token register that a pair of character classes has, from now on.
    pub fn class_register(&mut self, pair: (i32, i32)) -> u32 {
        let unused = RegisterKind::Toks.index(FIRST_CLASS_REGISTER + self.class_pairs.len() as u32);
        *self.class_pairs.entry(pair).or_insert(unused)
    }

    /// Undoes one of the innermost group's assignments. Returns its target, and whether a global value stays.
    pub fn restore_one(&mut self) -> Option<(Target, bool)> {
        let (level, state) = (self.level, self);
        let register = |kind| move |(index, kept)| (Target::Register(kind, index), kept);
        (state.meanings.restore_one(level).map(|(name, kept)| (Target::Meaning(name), kept)))
            .or_else(|| state.boxes.restore_one(level).map(|(index, kept)| (Target::Box(index), kept)))
            .or_else(|| state.toks.restore_one(level).map(register(RegisterKind::Toks)))
            .or_else(|| state.mu_skips.restore_one(level).map(register(RegisterKind::MuSkip)))
            .or_else(|| state.skips.restore_one(level).map(register(RegisterKind::Skip)))
            .or_else(|| state.dimens.restore_one(level).map(register(RegisterKind::Dimen)))
            .or_else(|| state.counts.restore_one(level).map(register(RegisterKind::Count)))
            .or_else(|| {
                state.codes.restore_one(level).map(|((code, key), kept)| (Target::Code(code, key), kept))
            })
    }
}
