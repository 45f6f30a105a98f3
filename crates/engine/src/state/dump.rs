//! The state in a dumped format. Names and token lists are used where they lie; the rest loads by copying.

use texpara_fonts::{FontId, Scaled};
use texpara_syntax::{NameTable, Names, Token};

use crate::Dialect;
use crate::dump::{DumpReader, DumpWriter};
use crate::primitives::Primitive;
use crate::state::{
    Bank, Code, Command, Int, Macro, Meaning, Meanings, Register, Scope, State, TextId, TokenList, Traits,
    Watches,
};

impl State {
    pub fn dump(&self, out: &mut DumpWriter) {
        let names = self.names.copied();
        let NameTable { spellings, entries, index } = names.added();
        out.text(spellings);
        out.slice(entries.as_flattened());
        out.slice(index.as_flattened());
        out.token(self.par_token);
        let (slots, texts) = self.meanings.dump();
        let words = |(Meaning { command, text }, Traits(traits))| {
            let [kind, contents] = encode(command);
            [kind << 8 | u32::from(traits), contents, text.0]
        };
        out.slice(&slots.into_iter().flat_map(words).collect::<Vec<_>>());
        out.slice(&texts);
        out.integers(&self.counts.values().copied().collect::<Vec<_>>());
        out.integers(&self.dimens.values().map(|length| length.0).collect::<Vec<_>>());
        out.each(self.skips.values(), |out, &glue| out.glue(glue));
        out.each(self.mu_skips.values(), |out, &glue| out.glue(glue));
        out.each(self.toks.values(), |out, tokens| out.tokens(tokens));
        out.each(self.boxes.values(), |out, register| out.each(register.as_deref(), DumpWriter::boxed));
        out.each(self.arrays.values(), |out, array| out.integers(array.as_deref().unwrap_or_default()));
        out.word(self.codes.follows_unicode().into());
        for code in Code::ALL {
            let entries = self.codes.table(code).entries().into_iter();
            out.integers(
                &entries.flat_map(|(character, value)| [character as i32, value]).collect::<Vec<_>>(),
            );
        }
        let mut pairs: Vec<_> =
            self.class_pairs.iter().map(|(&(left, right), &index)| [left, right, index as i32]).collect();
        pairs.sort_unstable();
        out.integers(pairs.as_flattened());
        self.watches.dump(out);
    }

    /// `fonts` gives the id that each of the dump's fonts has now.
    pub fn load(source: &mut DumpReader, dialect: Dialect, fonts: &[FontId]) -> Self {
        let mut state = Self::empty(dialect);
        let (spellings, entries, index) =
            (source.text(), source.slice().as_chunks().0, source.slice().as_chunks().0);
        state.names = Names::load(NameTable { spellings, entries, index });
        state.par_token = source.token();
        let slot = |&[kind_and_traits, contents, text]: &[u32; 3]| {
            let command = decode([kind_and_traits >> 8, contents], fonts);
            (Meaning { command, text: TextId(text) }, Traits(kind_and_traits as u8))
        };
        state.meanings = Meanings::load(source.slice().as_chunks().0.iter().map(slot), source.slice());
        state.counts = source.integers().iter().copied().collect();
        state.dimens = source.integers().iter().copied().map(Scaled).collect();
        state.skips = source.each(DumpReader::glue);
        state.mu_skips = source.each(DumpReader::glue);
        state.toks = source.each(|source| TokenList::Dumped(source.tokens()));
        state.boxes = source
            .each::<_, Bank<_>>(|source| source.each::<_, Vec<_>>(DumpReader::boxed).pop().map(Box::new));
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
        state.watches = Watches::load(source);
        state.set_int(Int::CurrentFont, fonts[state.font().0 as usize].0 as i32, Scope::Global);
        state
    }
}

/// A command as its kind and its contents.
fn encode(command: Command) -> [u32; 2] {
    match command {
        Command::Undefined => [0, 0],
        Command::Macro(call) => [1, call.0],
        Command::Primitive(primitive) | Command::Expandable(primitive) | Command::Conditional(primitive) => {
            [2, primitive.0]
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
        2 => Primitive(contents).command(),
        3 => Command::Character(bytemuck::cast::<u32, Token>(contents)),
        4 => Command::Char(char::from_u32(contents).unwrap_or_default()),
        5 => Command::MathChar(contents as i32),
        6 => Command::UnicodeMathChar(contents as i32),
        7 => Command::Font(fonts[contents as usize]),
        8 => Command::NotExpanded,
        _ => Command::Register(Register(contents)),
    }
}
