//! The dumped format: the state after `\dump`, as an array of words.
//!
//! A dump is made by the build that embeds it, so it has no version and is trusted. Names, token lists
//! and patterns are used where they lie; the rest loads by copying.

mod boxes;
mod words;

use texpara_fonts::{FontId, FontSize, Scaled};
use texpara_layout::{Hyphenator, Patterns};
use texpara_syntax::{Name, NameTable, Names, Token};

use self::words::{Reader, Writer};
use crate::engine::Engine;
use crate::primitives::Primitive;
use crate::state::{Bank, Code, Command, Int, Macro, Meanings, Register, Scope, Slot, TokenList};

impl Engine<'_> {
    /// The dump, or `None` after an error.
    pub(crate) fn dump_format(&mut self) -> Option<Vec<u32>> {
        if !self.groups.is_empty() {
            self.error("`\\dump` cannot be used inside a group", "");
            return None;
        }
        let mut out = Writer::default();
        let names = self.names.copied();
        let NameTable { spellings, entries, index } = names.added();
        out.text(spellings);
        out.slice(entries.as_flattened());
        out.slice(index);
        self.dump_fonts(&mut out);
        self.dump_state(&mut out);
        out.slice(&self.text.fonts.dump_pairs(self.state.font()));
        out.token(self.par_token);
        let mut hints: Vec<_> = self.reports.undefined_hints().iter().collect();
        hints.sort();
        out.each(hints, |out, (name, hint)| {
            out.word(name.0);
            out.text(hint);
        });
        out.slice(&self.breaker.hyphenator.patterns().dump());
        let dump = out.finish();
        if dump.is_none() {
            self.error(
                "a format's boxes may hold only boxes, rules, glue, kerns and penalties",
                "void the box before `\\dump`",
            );
        }
        dump
    }

    /// `has_patterns` says that the line breaker, from an earlier pass, has the format's patterns.
    pub(crate) fn load_format(&mut self, dump: &'static [u32], has_patterns: bool) {
        let mut source = Reader::new(dump);
        let (spellings, entries, index) = (source.text(), source.slice().as_chunks().0, source.slice());
        self.names = Names::load(NameTable { spellings, entries, index });
        let fonts = self.load_fonts(&mut source);
        self.load_state(&mut source, &fonts);
        self.text.fonts.load_pairs(self.state.font(), source.slice());
        self.par_token = source.token();
        *self.reports.undefined_hints() = source.each(|source| (Name(source.word()), source.text().into()));
        if !has_patterns {
            self.breaker.hyphenator =
                Hyphenator::new(Patterns::load(source.slice()).expect("the dump is whole"));
        }
    }

    fn dump_fonts(&self, out: &mut Writer) {
        out.each(self.text.fonts.ids().collect::<Vec<_>>(), |out, id| {
            let font = self.text.fonts.font(id);
            out.text(font.name());
            out.integers(&[font.size().0, font.hyphen_char, font.skew_char]);
            out.integers(&font.parameters.iter().map(|length| length.0).collect::<Vec<_>>());
            out.token(self.font_identifier(id));
        });
    }

    /// Returns the id that each of the dump's fonts has now: the cache may hold another job's fonts.
    fn load_fonts(&mut self, source: &mut Reader) -> Vec<FontId> {
        source.each(|source| {
            let (name, numbers) = (source.text(), source.integers());
            let id = match numbers[0] {
                0 => FontId::NULL,
                size => self.load_font(name, FontSize::At(Scaled(size))),
            };
            let font = self.text.fonts.font_mut(id);
            (font.hyphen_char, font.skew_char) = (numbers[1], numbers[2]);
            font.parameters = source.integers().iter().copied().map(Scaled).collect();
            self.set_font_identifier(id, source.token());
            id
        })
    }

    fn dump_state(&self, out: &mut Writer) {
        let state = &self.state;
        let (slots, texts) = state.meanings.dump();
        let words = |Slot { command, place }| {
            let [kind, contents] = encode(command);
            [kind, contents, place]
        };
        out.slice(&slots.into_iter().flat_map(words).collect::<Vec<_>>());
        out.slice(&texts);
        out.integers(&state.counts.values().copied().collect::<Vec<_>>());
        out.integers(&state.dimens.values().map(|length| length.0).collect::<Vec<_>>());
        out.each(state.skips.values(), |out, &glue| out.glue(glue));
        out.each(state.mu_skips.values(), |out, &glue| out.glue(glue));
        out.each(state.toks.values(), |out, tokens| out.tokens(tokens));
        out.each(state.boxes.values(), |out, register| out.each(register.as_deref(), Writer::boxed));
        out.each(state.arrays.values(), |out, array| out.integers(array.as_deref().unwrap_or_default()));
        out.word(state.codes.follows_unicode().into());
        for code in Code::ALL {
            let entries = state.codes.table(code).entries().into_iter();
            out.integers(
                &entries.flat_map(|(character, value)| [character as i32, value]).collect::<Vec<_>>(),
            );
        }
        let mut pairs: Vec<_> =
            state.class_pairs.iter().map(|(&(left, right), &index)| [left, right, index as i32]).collect();
        pairs.sort_unstable();
        out.integers(pairs.as_flattened());
        out.word(state.has_outer_macros.into());
    }

    fn load_state(&mut self, source: &mut Reader, fonts: &[FontId]) {
        let state = &mut self.state;
        let slot =
            |&[kind, contents, place]: &[u32; 3]| Slot { command: decode([kind, contents], fonts), place };
        state.meanings = Meanings::load(source.slice().as_chunks().0.iter().map(slot), source.slice());
        state.counts = source.integers().iter().copied().collect();
        state.dimens = source.integers().iter().copied().map(Scaled).collect();
        state.skips = source.each(Reader::glue);
        state.mu_skips = source.each(Reader::glue);
        state.toks = source.each(|source| TokenList::Dumped(source.tokens()));
        state.boxes =
            source.each::<_, Bank<_>>(|source| source.each::<_, Vec<_>>(Reader::boxed).pop().map(Box::new));
        state.arrays =
            source.each(|source| Some(source.integers()).filter(|array| !array.is_empty()).map(Into::into));
        if source.word() != 0 {
            state.codes.follow_unicode();
        }
        for code in Code::ALL {
            for &[character, value] in source.integers().as_chunks().0 {
                let value = if code == Code::Family { fonts[value as usize].0 as i32 } else { value };
                state.codes.load(code, char::from_u32(character as u32).expect("the dump is whole"), value);
            }
        }
        state.class_pairs = source
            .integers()
            .as_chunks()
            .0
            .iter()
            .map(|&[left, right, index]| ((left, right), index as u32))
            .collect();
        state.has_outer_macros = source.word() != 0;
        state.set_int(Int::CurrentFont, fonts[state.font().0 as usize].0 as i32, Scope::Global);
    }
}

/// A command as its kind and its contents.
fn encode(command: Command) -> [u32; 2] {
    match command {
        Command::Undefined => [0, 0],
        Command::Macro(call) => [1, call.0],
        Command::Primitive(primitive) | Command::Expandable(primitive) | Command::Conditional(primitive) => {
            [2, primitive as u32]
        }
        Command::Character(token) => [3, bytemuck::cast(token)],
        Command::Char(character) => [4, character as u32],
        Command::MathChar(code) => [5, code as u32],
        Command::UnicodeMathChar(code) => [6, code as u32],
        Command::Font(font) => [7, font.0],
        Command::NotExpanded => [8, 0],
        Command::Register(register) => [9, register.0],
    }
}

#[inline]
fn decode([kind, contents]: [u32; 2], fonts: &[FontId]) -> Command {
    match kind {
        0 => Command::Undefined,
        1 => Command::Macro(Macro(contents)),
        2 => Primitive::ALL[contents as usize].command(),
        3 => Command::Character(bytemuck::cast::<u32, Token>(contents)),
        4 => Command::Char(char::from_u32(contents).unwrap_or_default()),
        5 => Command::MathChar(contents as i32),
        6 => Command::UnicodeMathChar(contents as i32),
        7 => Command::Font(fonts[contents as usize]),
        8 => Command::NotExpanded,
        _ => Command::Register(Register(contents)),
    }
}
