//! Category codes, and the tables that give every character a code.

use rustc_hash::FxHashMap;

/// What a character is to the tokenizer (tex.web §207).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Category {
    Escape,
    BeginGroup,
    EndGroup,
    MathShift,
    AlignmentTab,
    EndOfLine,
    Parameter,
    Superscript,
    Subscript,
    Ignored,
    Space,
    Letter,
    Other,
    Active,
    Comment,
    Invalid,
}

impl Category {
    /// The category whose `\catcode` is the low four bits of `code`.
    #[inline]
    pub const fn from_code(code: u32) -> Self {
        match code & 15 {
            0 => Self::Escape,
            1 => Self::BeginGroup,
            2 => Self::EndGroup,
            3 => Self::MathShift,
            4 => Self::AlignmentTab,
            5 => Self::EndOfLine,
            6 => Self::Parameter,
            7 => Self::Superscript,
            8 => Self::Subscript,
            9 => Self::Ignored,
            10 => Self::Space,
            11 => Self::Letter,
            12 => Self::Other,
            13 => Self::Active,
            14 => Self::Comment,
            _ => Self::Invalid,
        }
    }

    /// Whether a character of this category is set as text.
    #[inline]
    pub const fn is_text(self) -> bool {
        matches!(self, Self::Letter | Self::Other)
    }
}

/// A code for each of Unicode's characters: `\catcode`, `\lccode` and their kin.
///
/// ASCII is an array. The rest is a rule and its exceptions, so a table costs nothing to load.
#[derive(Clone)]
pub struct CodeTable {
    ascii: [i32; 128],
    /// For each byte, whether it is a space or an ASCII character that, as `\catcode`, this makes text.
    is_prose: [bool; 256],
    exceptions: FxHashMap<char, i32>,
    rule: fn(char) -> i32,
}

impl CodeTable {
    pub fn new(rule: fn(char) -> i32) -> Self {
        let mut table =
            Self { ascii: [0; 128], is_prose: [false; 256], exceptions: FxHashMap::default(), rule };
        ('\0'..='\x7f').for_each(|character| table.set(character, rule(character)));
        table
    }

    #[inline]
    pub fn get(&self, character: char) -> i32 {
        match self.ascii.get(character as usize) {
            Some(&code) => code,
            None => self.get_beyond_ascii(character),
        }
    }

    fn get_beyond_ascii(&self, character: char) -> i32 {
        self.exceptions.get(&character).copied().unwrap_or_else(|| (self.rule)(character))
    }

    /// Reads this table as `\catcode`.
    #[inline]
    pub fn category(&self, character: char) -> Category {
        Category::from_code(self.get(character) as u32)
    }

    /// How many bytes at the start of `text` are spaces, and ASCII characters that this, as `\catcode`, makes text.
    #[inline]
    pub(crate) fn ascii_prose(&self, text: &[u8]) -> usize {
        const CHUNK: usize = 16;
        let is_prose = |byte: &u8| self.is_prose[usize::from(*byte)];
        let is_all_prose = |chunk: &&[u8; CHUNK]| chunk.iter().fold(true, |all, byte| all & is_prose(byte));
        let sure = CHUNK * text.as_chunks().0.iter().take_while(is_all_prose).count();
        sure + text[sure..].iter().take_while(|byte| is_prose(byte)).count()
    }

    pub fn set(&mut self, character: char, code: i32) {
        match self.ascii.get_mut(character as usize) {
            Some(entry) => {
                *entry = code;
                self.is_prose[character as usize] =
                    character == ' ' || Category::from_code(code as u32).is_text();
            }
            None => drop(self.exceptions.insert(character, code)),
        }
    }

    /// Changes the codes of the characters beyond ASCII that were never set.
    pub fn set_rule(&mut self, rule: fn(char) -> i32) {
        self.rule = rule;
    }

    /// Every code that does not come from the rule, by character.
    pub fn entries(&self) -> Vec<(char, i32)> {
        let ascii = (0..=127u8).map(char::from).zip(self.ascii);
        let mut entries: Vec<_> = ascii.chain(self.exceptions.iter().map(|(&c, &code)| (c, code))).collect();
        entries.sort_unstable();
        entries
    }
}
