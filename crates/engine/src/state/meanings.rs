//! The meaning of every name.
//!
//! Reading a token needs only its command, so the commands lie close together, apart from the macros' texts and
//! their levels. A text that the format dumped is used where it lies, and a name takes more room only once it is
//! assigned.

use bytemuck::cast_slice;
use texpara_syntax::{Name, Token};

use crate::state::{Bank, Command, Level, Meaning, TokenList};

#[derive(Clone, Default)]
pub(crate) struct Meanings {
    /// By name.
    slots: Vec<MeaningSlot>,
    /// The format's texts, each after its length.
    dumped: &'static [u32],
    /// The meanings of the names that have been assigned, and those names.
    assigned: Bank<Meaning>,
    owners: Vec<Name>,
}

#[derive(Clone, Copy)]
pub(crate) struct MeaningSlot {
    pub command: Command,
    /// Where its text starts in the dump, or from [`FIRST_ASSIGNED`] on, its place among the assigned.
    pub place: u32,
}

const _: () = assert!(size_of::<MeaningSlot>() == 12);

const FIRST_ASSIGNED: u32 = 1 << 31;
/// A place beyond any dump.
const NO_TEXT: u32 = FIRST_ASSIGNED - 1;
const UNDEFINED: MeaningSlot = MeaningSlot { command: Command::Undefined, place: NO_TEXT };

impl Meanings {
    #[inline(always)]
    pub fn command(&self, name: Name) -> Command {
        self.slots.get(name.0 as usize).map_or(Command::Undefined, |slot| slot.command)
    }

    /// A macro's parameter text and body. Any other meaning has none.
    #[inline(always)]
    pub fn text(&self, name: Name) -> &[Token] {
        let place = self.slot(name).place;
        match place.checked_sub(FIRST_ASSIGNED) {
            Some(index) => &self.assigned.get(index).text,
            None => self.dumped_text(place),
        }
    }

    #[inline]
    pub fn get(&self, name: Name) -> Meaning {
        let MeaningSlot { command, place } = self.slot(name);
        match place.checked_sub(FIRST_ASSIGNED) {
            Some(index) => self.assigned.get(index).clone(),
            None => Meaning { command, text: TokenList::Dumped(self.dumped_text(place)) },
        }
    }

    /// Assigns a meaning at `level`, as [`Bank::set`] does.
    #[inline]
    pub fn set(&mut self, name: Name, meaning: Meaning, level: Level) {
        let index = self.slot(name).place.checked_sub(FIRST_ASSIGNED).unwrap_or_else(|| self.admit(name));
        self.slots[name.0 as usize].command = meaning.command;
        self.assigned.set(index, meaning, level);
    }

    #[inline]
    pub fn restore(&mut self, group: Level) {
        while self.restore_one(group).is_some() {}
    }

    /// Undoes the group's latest assignment. Returns its name, and whether a global meaning stays.
    #[inline]
    pub fn restore_one(&mut self, group: Level) -> Option<(Name, bool)> {
        let (index, is_retained) = self.assigned.restore_one(group)?;
        let name = self.owners[index as usize];
        self.slots[name.0 as usize].command = self.assigned.get(index).command;
        Some((name, is_retained))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
            + size_of_val(&self.owners[..])
            + self.assigned.bytes(|meaning| meaning.text.bytes())
    }

    /// Each name's slot, and the texts, for [`Meanings::load`].
    pub fn dump(&self) -> (Vec<MeaningSlot>, Vec<u32>) {
        let mut texts = Vec::new();
        let slot = |name| {
            let (text, start) = (self.text(name), texts.len() as u32);
            if !text.is_empty() {
                texts.push(text.len() as u32);
                texts.extend(cast_slice::<_, u32>(text));
            }
            MeaningSlot { command: self.command(name), place: if text.is_empty() { NO_TEXT } else { start } }
        };
        ((0..self.slots.len() as u32).map(Name).map(slot).collect(), texts)
    }

    pub fn load(slots: impl ExactSizeIterator<Item = MeaningSlot>, dumped: &'static [u32]) -> Self {
        // Room for what a document adds, so that the table is not copied straight away.
        let mut all = Vec::with_capacity(slots.len() + slots.len() / 4);
        all.extend(slots);
        Self { slots: all, dumped, ..Self::default() }
    }

    #[inline(always)]
    fn slot(&self, name: Name) -> MeaningSlot {
        self.slots.get(name.0 as usize).copied().unwrap_or(UNDEFINED)
    }

    #[inline(always)]
    fn dumped_text(&self, place: u32) -> &'static [Token] {
        match self.dumped.get(place as usize..) {
            Some([length, rest @ ..]) => cast_slice(&rest[..*length as usize]),
            _ => &[],
        }
    }

    /// Gives a name a place among the assigned, with the meaning that it has had so far.
    #[inline(never)]
    fn admit(&mut self, name: Name) -> u32 {
        let index = self.owners.len() as u32;
        self.assigned.set(index, self.get(name), 0);
        self.owners.push(name);
        self.slots.resize(self.slots.len().max(name.0 as usize + 1), UNDEFINED);
        self.slots[name.0 as usize].place = FIRST_ASSIGNED + index;
        index
    }
}
