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
    exceptions: FxHashMap<char, i32>,
    rule: fn(char) -> i32,
}

impl CodeTable {
    pub fn new(rule: fn(char) -> i32) -> Self {
        let ascii = std::array::from_fn(|code| rule(char::from(code as u8)));
        Self { ascii, exceptions: FxHashMap::default(), rule }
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

    pub fn set(&mut self, character: char, code: i32) {
        match self.ascii.get_mut(character as usize) {
            Some(entry) => *entry = code,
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
