//! The tables that give each character a code, and how groups restore them.

use rustc_hash::FxHashMap;
use texpara_syntax::{Category, CodeTable};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use crate::state::Level;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Code {
    Category,
    Lower,
    Upper,
    SpaceFactor,
    /// `\XeTeXcharclass`.
    Class,
    /// The number that `\Umathcodenum` reads.
    Math,
    /// The number that `\Udelcodenum` reads.
    Delimiter,
    /// The fonts of the math families. The "character" is 256 times the size, plus the family.
    Family,
}

impl Code {
    pub const ALL: [Self; 8] = [
        Self::Category,
        Self::Lower,
        Self::Upper,
        Self::SpaceFactor,
        Self::Class,
        Self::Math,
        Self::Delimiter,
        Self::Family,
    ];

    /// The codes of an engine with no format (tex.web §232).
    fn initial_rule(self) -> fn(char) -> i32 {
        match self {
            Self::Category => |character| initial_category(character) as i32,
            Self::Lower => |c| if c.is_ascii_alphabetic() { c.to_ascii_lowercase() as i32 } else { 0 },
            Self::Upper => |c| if c.is_ascii_alphabetic() { c.to_ascii_uppercase() as i32 } else { 0 },
            Self::SpaceFactor => |c| if c.is_ascii_uppercase() { 999 } else { 1000 },
            Self::Class | Self::Family => |_| 0,
            Self::Math => initial_math_code,
            Self::Delimiter => |c| if c == '.' { 0 } else { -1 },
        }
    }

    /// The codes that `\texpara@unicode@codes` derives from Unicode's properties.
    fn unicode_rule(self) -> fn(char) -> i32 {
        match self {
            Self::Category => |c| (if is_letter(c) { Category::Letter } else { Category::Other }) as i32,
            Self::Lower => |c| case_code(c, c.to_lowercase()),
            Self::Upper => |c| case_code(c, c.to_uppercase()),
            Self::SpaceFactor => |character| match character.general_category() {
                GeneralCategory::UppercaseLetter => 999,
                GeneralCategory::ClosePunctuation | GeneralCategory::FinalPunctuation => 0,
                _ => 1000,
            },
            _ => self.initial_rule(),
        }
    }
}

fn initial_category(character: char) -> Category {
    match character {
        '\\' => Category::Escape,
        '%' => Category::Comment,
        ' ' => Category::Space,
        '\r' => Category::EndOfLine,
        '\0' => Category::Ignored,
        '\x7f' => Category::Invalid,
        'a'..='z' | 'A'..='Z' => Category::Letter,
        _ => Category::Other,
    }
}

fn initial_math_code(character: char) -> i32 {
    const VARIABLE_FAMILY: i32 = 7 << 21;
    const FAMILY_ONE: i32 = 1 << 24;
    match character {
        '0'..='9' => character as i32 | VARIABLE_FAMILY,
        'a'..='z' | 'A'..='Z' => character as i32 | VARIABLE_FAMILY | FAMILY_ONE,
        _ => character as i32,
    }
}

fn is_letter(character: char) -> bool {
    // Dashes and quotation marks are most of what English has beyond ASCII, and need no search.
    !matches!(character, '‐'..='…')
        && matches!(
            character.general_category_group(),
            GeneralCategoryGroup::Letter | GeneralCategoryGroup::Mark
        )
}

/// A letter's other case if that is one character, and else the letter itself.
fn case_code(character: char, mut mapped: impl ExactSizeIterator<Item = char>) -> i32 {
    match (mapped.len(), mapped.next()) {
        (1, Some(other)) if other != character => other as i32,
        _ if is_letter(character) => character as i32,
        _ => 0,
    }
}

#[derive(Clone)]
struct SavedCode {
    group: Level,
    key: (Code, char),
    value: i32,
    level: Level,
}

#[derive(Clone)]
pub(crate) struct Codes {
    tables: [CodeTable; Code::ALL.len()],
    /// The levels of the codes that were assigned locally.
    levels: FxHashMap<(Code, char), Level>,
    saved: Vec<SavedCode>,
    follows_unicode: bool,
}

impl Default for Codes {
    fn default() -> Self {
        Self {
            tables: Code::ALL.map(|code| CodeTable::new(code.initial_rule())),
            levels: FxHashMap::default(),
            saved: Vec::new(),
            follows_unicode: false,
        }
    }
}

impl Codes {
    #[inline]
    pub fn table(&self, code: Code) -> &CodeTable {
        &self.tables[code as usize]
    }

    pub fn set(&mut self, code: Code, character: char, value: i32, level: Level) {
        let key = (code, character);
        let hidden_level = self.set_level(key, level);
        if level != 0 && hidden_level != level {
            self.saved.push(SavedCode {
                group: level,
                key,
                value: self.table(code).get(character),
                level: hidden_level,
            });
        }
        self.tables[code as usize].set(character, value);
    }

    /// Sets a code of a dumped format.
    pub fn load(&mut self, code: Code, character: char, value: i32) {
        self.tables[code as usize].set(character, value);
    }

    #[inline]
    pub fn restore(&mut self, group: Level) {
        while self.restore_one(group).is_some() {}
    }

    /// Undoes the group's latest assignment. Returns its key, and whether a global value stays.
    #[inline]
    pub fn restore_one(&mut self, group: Level) -> Option<((Code, char), bool)> {
        let SavedCode { key, value, level, .. } = self.saved.pop_if(|saved| saved.group == group)?;
        let retained = !self.levels.contains_key(&key);
        if !retained {
            self.set_level(key, level);
            self.tables[key.0 as usize].set(key.1, value);
        }
        Some((key, retained))
    }

    pub fn follow_unicode(&mut self) {
        self.follows_unicode = true;
        for code in Code::ALL {
            self.tables[code as usize].set_rule(code.unicode_rule());
        }
    }

    pub fn follows_unicode(&self) -> bool {
        self.follows_unicode
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.saved[..])
    }

    fn set_level(&mut self, key: (Code, char), level: Level) -> Level {
        if level == 0 { self.levels.remove(&key) } else { self.levels.insert(key, level) }.unwrap_or(0)
    }
}
