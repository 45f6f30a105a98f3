//! The code that a format has laid over other people's macros. It belongs to a name, whatever that comes to
//! mean, and no group takes it back.

use texpara_syntax::{Name, Token};

use crate::dump::{DumpReader, DumpWriter};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Before,
    After,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Watch {
    pub name: Name,
    pub side: Side,
    /// How many parameters the macro must have. If this is negative, any number will do.
    pub arity: i32,
    pub code: Token,
}

#[derive(Clone, Default)]
pub(crate) struct Watches {
    /// A bit for each name, since every call of a macro asks.
    names: Vec<u64>,
    /// By name, and then in the order in which they were set.
    all: Vec<Watch>,
}

impl Watches {
    #[inline(always)]
    pub fn has(&self, name: Name) -> bool {
        self.names.get(name.0 as usize / 64).is_some_and(|bits| bits >> (name.0 % 64) & 1 != 0)
    }

    pub fn of(&self, name: Name) -> impl DoubleEndedIterator<Item = Watch> {
        let up_to = |limit| self.all.partition_point(|watch| watch.name.0 < limit);
        self.all[up_to(name.0)..up_to(name.0 + 1)].iter().copied()
    }

    /// Setting the same watch again changes nothing.
    pub fn add(&mut self, watch: Watch) {
        if self.of(watch.name).all(|known| known != watch) {
            let word = watch.name.0 as usize / 64;
            self.names.resize(self.names.len().max(word + 1), 0);
            self.names[word] |= 1 << (watch.name.0 % 64);
            self.all.insert(self.all.partition_point(|known| known.name.0 <= watch.name.0), watch);
        }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub(super) fn dump(&self, out: &mut DumpWriter) {
        let words =
            |watch: &Watch| [watch.name.0, watch.side as u32, watch.arity as u32, bytemuck::cast(watch.code)];
        out.slice(&Vec::from_iter(self.all.iter().flat_map(words)));
    }

    pub(super) fn load(source: &mut DumpReader) -> Self {
        let mut watches = Self::default();
        for &[name, side, arity, code] in source.slice().as_chunks().0 {
            let side = if side == Side::Before as u32 { Side::Before } else { Side::After };
            watches.add(Watch { name: Name(name), side, arity: arity as i32, code: bytemuck::cast(code) });
        }
        watches
    }
}
