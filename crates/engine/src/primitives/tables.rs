//! Joins the parts' tables of primitives into one.

use crate::{reader, typesetter};

use crate::Dialect;
use crate::primitives::Action;

/// An index into the joined table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Primitive(pub u32);

macro_rules! tables {
    ($($($module:ident)::+,)*) => {
        const COUNT: usize = 0 $(+ $($module)::+::NAMES.len())*;
        const NAMES: &[(&str, &[Dialect]); COUNT] = &joined(&[$($($module)::+::NAMES,)*]);
        static ACTIONS: [Action; COUNT] = joined(&[$($($module)::+::ACTIONS,)*]);
    };
}

tables! {
    reader::expand::primitives,
    reader::assign::primitives,
    reader::streams::primitives,
    reader::print::primitives,
    typesetter::primitives,
    typesetter::text::primitives,
    typesetter::paragraphs::primitives,
    typesetter::boxes::primitives,
    typesetter::math::primitives,
    typesetter::align::primitives,
    typesetter::pages::primitives,
    typesetter::output::primitives,
    typesetter::output::pdf::primitives,
    super::own,
}

impl Primitive {
    pub fn all() -> impl Iterator<Item = Self> {
        (0..COUNT as u32).map(Self)
    }

    /// For constants: a name that no table has is an error when texpara is compiled.
    pub const fn called(name: &str) -> Self {
        let mut index = 0;
        while !NAMES[index].0.eq_ignore_ascii_case(name) {
            index += 1;
        }
        Self(index as u32)
    }

    pub fn name(self) -> &'static str {
        NAMES[self.0 as usize].0
    }

    /// The one dialect that has it. There is none if both have it.
    pub fn dialects(self) -> &'static [Dialect] {
        NAMES[self.0 as usize].1
    }

    #[inline(always)]
    pub fn action(self) -> Action {
        ACTIONS[self.0 as usize]
    }
}

const fn joined<T: Copy>(tables: &[&[T]]) -> [T; COUNT] {
    let mut all = [tables[0][0]; COUNT];
    let (mut table, mut start) = (0, 0);
    while table < tables.len() {
        let end = start + tables[table].len();
        all.split_at_mut(end).0.split_at_mut(start).1.copy_from_slice(tables[table]);
        (table, start) = (table + 1, end);
    }
    all
}
