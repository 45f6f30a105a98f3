//! The meaning of every name, with those that open groups have hidden (tex.web §277-283).
//!
//! A meaning is twelve plain bytes, so `\let` and the end of a group copy no text and free nothing.

use rustc_hash::FxHashMap;
use texpara_syntax::{Category, Name, Token};

use super::texts::Texts;
use crate::state::{Command, Level, Meaning, TextId, Traits};

#[derive(Clone)]
pub(crate) struct Meanings {
    /// By name.
    slots: Vec<MeaningSlot>,
    /// By [`Token::table_index`].
    traits: Vec<Traits>,
    hidden: Vec<Hidden>,
    texts: Texts,
    /// How many names mean an `\outer` macro.
    outer_macros: u32,
}

#[derive(Clone, Copy, Default)]
struct MeaningSlot {
    meaning: Meaning,
    level: Level,
}

const _: () = assert!(size_of::<MeaningSlot>() == 16);

#[derive(Clone, Copy)]
struct Hidden {
    name: Name,
    /// The group at whose end the slot comes back.
    group: Level,
    slot: MeaningSlot,
}

impl Default for Meanings {
    fn default() -> Self {
        Self::load(std::iter::empty(), &[])
    }
}

impl Meanings {
    #[inline(always)]
    pub fn command(&self, name: Name) -> Command {
        self.slots.get(name.0 as usize).map_or(Command::Undefined, |slot| slot.meaning.command)
    }

    #[inline(always)]
    pub fn get(&self, name: Name) -> Meaning {
        self.slots.get(name.0 as usize).map_or_else(Meaning::default, |slot| slot.meaning)
    }

    #[inline(always)]
    pub fn text(&self, id: TextId) -> &[Token] {
        self.texts.get(id)
    }

    #[inline]
    pub fn add_text(&mut self, tokens: impl Iterator<Item = Token>) -> TextId {
        self.texts.add(tokens)
    }

    #[inline(always)]
    pub fn traits(&self, token: Token) -> Traits {
        self.traits.get(token.table_index()).copied().unwrap_or(Traits::ALL)
    }

    #[inline(always)]
    pub fn has_outer_macros(&self) -> bool {
        self.outer_macros > 0
    }

    /// Assigns a meaning at `level`: the present group's, or 0 for a global assignment.
    #[inline(always)]
    pub fn set(&mut self, name: Name, meaning: Meaning, level: Level) {
        if name.0 as usize >= self.slots.len() {
            self.make_room_for(name);
        }
        let slot = self.replace(name, MeaningSlot { meaning, level });
        if level != 0 && slot.level != level {
            self.hidden.push(Hidden { name, group: level, slot });
        }
    }

    /// Follows the first assignment to a name that only the engine can make.
    pub fn freeze(&mut self, name: Name) {
        let traits = &mut self.traits[Token::named(name).table_index()];
        *traits = *traits | Traits::FROZEN;
    }

    #[inline]
    pub fn restore(&mut self, group: Level) {
        while self.restore_one(group).is_some() {}
    }

    /// Undoes the group's latest assignment. Returns its name, and whether a global meaning stays.
    #[inline(always)]
    pub fn restore_one(&mut self, group: Level) -> Option<(Name, bool)> {
        let Hidden { name, slot, .. } = self.hidden.pop_if(|hidden| hidden.group == group)?;
        let is_retained = self.slots[name.0 as usize].level == 0;
        if !is_retained {
            self.replace(name, slot);
        }
        Some((name, is_retained))
    }

    /// Frees the texts that nothing means any more, if it is time to. Texts move, so the caller must hold no
    /// [`Meaning`]. Returns whether there is room for more.
    #[inline(always)]
    pub fn sweep(&mut self) -> bool {
        if !self.texts.is_sweep_due(self.slots.len() + self.hidden.len()) {
            return true;
        }
        let slots = self.slots.iter_mut().chain(self.hidden.iter_mut().map(|hidden| &mut hidden.slot));
        self.texts.sweep(slots.map(|slot| &mut slot.meaning.text));
        !self.texts.is_full()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..]) + size_of_val(&self.hidden[..]) + self.traits.len() + self.texts.bytes()
    }

    /// The size of the texts that are meant. One that several names share counts for each.
    pub fn meant_bytes(&self) -> usize {
        let slots = self.slots.iter().chain(self.hidden.iter().map(|hidden| &hidden.slot));
        slots.map(|slot| size_of_val(self.text(slot.meaning.text))).sum()
    }

    /// Each name's meaning and traits, and the texts, for [`Meanings::load`].
    pub fn dump(&self) -> (Vec<(Meaning, Traits)>, Vec<u32>) {
        let (mut texts, mut known) = (Vec::new(), FxHashMap::default());
        let mut place = |text: &[Token]| {
            let start = TextId(texts.len() as u32);
            texts.push(text.len() as u32);
            texts.extend(bytemuck::cast_slice::<_, u32>(text));
            start
        };
        let mut dumped = |Meaning { command, text }| {
            let tokens = self.text(text);
            Meaning { command, text: *known.entry(tokens).or_insert_with(|| place(tokens)) }
        };
        let names = (0..self.slots.len() as u32).map(Name);
        (names.map(|name| (dumped(self.get(name)), self.traits(Token::named(name)))).collect(), texts)
    }

    pub fn load(
        dumped: impl ExactSizeIterator<Item = (Meaning, Traits)> + Clone,
        texts: &'static [u32],
    ) -> Self {
        // Room for what a document adds, so that the tables are not copied straight away.
        let capacity = 2 * dumped.len();
        let (mut slots, mut traits) = (Vec::with_capacity(capacity), Vec::with_capacity(capacity));
        let characters = (0..Token::CATEGORIES).map(|code| Token::character(' ', Category::from_code(code)));
        traits.extend(characters.map(|token| Traits::of(Command::Character(token))));
        traits.extend(dumped.clone().map(|(_, traits)| traits));
        slots.extend(dumped.map(|(meaning, _)| MeaningSlot { meaning, level: 0 }));
        let outer_macros = traits.iter().filter(|traits| traits.meets(Traits::OUTER)).count() as u32;
        Self { slots, traits, hidden: Vec::new(), texts: Texts::load(texts), outer_macros }
    }

    #[inline(always)]
    fn replace(&mut self, name: Name, slot: MeaningSlot) -> MeaningSlot {
        let traits = &mut self.traits[Token::named(name).table_index()];
        let before = std::mem::replace(traits, traits.redefined(slot.meaning.command));
        self.outer_macros += u32::from(traits.meets(Traits::OUTER));
        self.outer_macros -= u32::from(before.meets(Traits::OUTER));
        std::mem::replace(&mut self.slots[name.0 as usize], slot)
    }

    /// Names are numbered as they come, so the next ones get their room too.
    #[cold]
    fn make_room_for(&mut self, name: Name) {
        let count = (name.0 as usize + 1).next_multiple_of(256);
        self.slots.resize(count, MeaningSlot::default());
        self.traits.resize(Token::CATEGORIES as usize + count, Traits::of(Command::Undefined));
    }
}
