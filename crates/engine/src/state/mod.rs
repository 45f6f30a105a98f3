//! Everything that obeys grouping: meanings, registers, parameters and character codes.

mod bank;
mod codes;
mod dump;
pub(crate) mod frozen;
mod math;
mod meaning;
mod meanings;
mod names;
mod parameters;
mod registers;
mod spelling;
mod texts;
mod token_list;
mod traits;
mod watches;

use std::rc::Rc;

use rustc_hash::FxHashMap;
use texpara_fonts::{FontId, Scaled};
use texpara_layout::{BoxNode, Glue};
use texpara_syntax::{Lexeme, Names, Token};

pub(crate) use bank::{Bank, Level, Scope};
pub(crate) use codes::{Code, Codes};
pub(crate) use math::{family_key, family_of_key, math_code_fields};
pub(crate) use meaning::{Command, Macro, Meaning, Prefixes, Register, RegisterKind};
pub(crate) use meanings::Meanings;
pub(crate) use parameters::{Dimen, Int, MuSkip, Skip, Toks};
pub(crate) use registers::{Target, Value};
pub(crate) use spelling::HIDDEN_SUFFIX;
pub(crate) use texts::TextId;
pub(crate) use token_list::TokenList;
pub(crate) use traits::Traits;
pub(crate) use watches::{Side, Watch, Watches};

use crate::Dialect;

/// The parameters that are lists of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Array {
    /// Indents and widths in turn, in scaled points.
    ParShape,
    InterLinePenalties,
    ClubPenalties,
    WidowPenalties,
    DisplayWidowPenalties,
}

#[derive(Clone)]
pub(crate) struct State {
    dialect: Dialect,
    names: Names,
    /// The token that a blank line gives.
    par_token: Token,
    meanings: Meanings,
    counts: Bank<i32>,
    dimens: Bank<Scaled>,
    skips: Bank<Glue>,
    mu_skips: Bank<Glue>,
    toks: Bank<TokenList>,
    boxes: Bank<Option<Box<BoxNode>>>,
    arrays: Bank<Option<Rc<[i32]>>>,
    codes: Codes,
    /// For each pair of character classes that has `\XeTeXinterchartoks`, their index in `toks`.
    class_pairs: FxHashMap<(i32, i32), u32>,
    pub watches: Watches,
    level: Level,
    after_group: Vec<(Level, Lexeme)>,
}

impl State {
    /// A state with no names, for a dump to replace.
    pub fn empty(dialect: Dialect) -> Self {
        Self {
            dialect,
            names: Names::default(),
            par_token: frozen::PAR,
            meanings: Meanings::default(),
            counts: Bank::default(),
            dimens: Bank::default(),
            skips: Bank::default(),
            mu_skips: Bank::default(),
            toks: Bank::default(),
            boxes: Bank::default(),
            arrays: Bank::default(),
            codes: Codes::default(),
            class_pairs: FxHashMap::default(),
            watches: Watches::default(),
            level: 0,
            after_group: Vec::new(),
        }
    }

    /// The names and values with which TeX starts (tex.web §240).
    pub fn initial(dialect: Dialect) -> Self {
        let mut state = Self::empty(dialect);
        state.define_primitives();
        for (parameter, value) in [
            (Int::Mag, 1000),
            (Int::Tolerance, 10_000),
            (Int::HangAfter, 1),
            (Int::MaxDeadCycles, 25),
            (Int::EscapeChar, '\\' as i32),
            (Int::EndLineChar, '\r' as i32),
            (Int::ShowStream, -1),
            (Int::PdfCompressLevel, 9),
            (Int::PdfDecimalDigits, 3),
            (Int::PdfMajorVersion, 1),
            (Int::PdfMinorVersion, 4),
            (Int::PdfImageResolution, 72),
            (Int::PdfGamma, 1000),
            (Int::PdfImageGamma, 2200),
            (Int::PdfImageHiColor, 1),
            (Int::HyphenatableLength, 63),
            (Int::TraceEngine, 1),
        ] {
            state.set_int(parameter, value, Scope::Global);
        }
        /// One big point.
        const PIXEL: Scaled = Scaled(65_782);
        state.set_dimen(Dimen::Pixel, PIXEL, Scope::Global);
        use Dimen::{EachLineDepth, EachLineHeight, FirstLineHeight, IgnoredLength, LastLineDepth};
        for parameter in [IgnoredLength, EachLineHeight, EachLineDepth, FirstLineHeight, LastLineDepth] {
            state.set_dimen(parameter, texpara_layout::IGNORE_DEPTH, Scope::Global);
        }
        for origin in [Dimen::PdfHOrigin, Dimen::PdfVOrigin] {
            state.set_dimen(origin, texpara_layout::ship::Sheet::default().left, Scope::Global);
        }
        state
    }

    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    #[inline]
    pub fn int(&self, parameter: Int) -> i32 {
        *self.counts.get(parameter as u32)
    }

    /// An integer parameter that names a character, if it is in range.
    #[inline]
    pub fn character(&self, parameter: Int) -> Option<char> {
        char::from_u32(self.int(parameter) as u32)
            .filter(|&character| character <= self.dialect.last_character())
    }

    #[inline]
    pub fn dimen(&self, parameter: Dimen) -> Scaled {
        *self.dimens.get(parameter as u32)
    }

    #[inline]
    pub fn skip(&self, parameter: Skip) -> Glue {
        *self.skips.get(parameter as u32)
    }

    #[inline]
    pub fn mu_skip(&self, parameter: MuSkip) -> Glue {
        *self.mu_skips.get(parameter as u32)
    }

    #[inline]
    pub fn tokens(&self, parameter: Toks) -> &TokenList {
        self.toks.get(parameter as u32)
    }

    pub fn array(&self, array: Array) -> &[i32] {
        self.arrays.get(array as u32).as_deref().unwrap_or_default()
    }

    #[inline]
    pub fn font(&self) -> FontId {
        FontId(self.int(Int::CurrentFont) as u32)
    }

    #[inline]
    pub fn code(&self, code: Code, character: char) -> i32 {
        self.codes.table(code).get(character)
    }

    pub fn count_register(&self, number: u32) -> i32 {
        *self.counts.get(RegisterKind::Count.index(number))
    }

    pub fn dimen_register(&self, number: u32) -> Scaled {
        *self.dimens.get(RegisterKind::Dimen.index(number))
    }

    pub fn skip_register(&self, number: u32) -> Glue {
        *self.skips.get(RegisterKind::Skip.index(number))
    }

    pub fn box_register(&self, number: u32) -> Option<&BoxNode> {
        self.boxes.get(number).as_deref()
    }

    /// Takes a box out of its register, which becomes void at the level it has.
    pub fn take_box(&mut self, number: u32) -> Option<Box<BoxNode>> {
        self.boxes.get_mut(number).take()
    }

    /// A box register, to be changed at whatever level it was assigned.
    pub fn box_mut(&mut self, number: u32) -> &mut Option<Box<BoxNode>> {
        self.boxes.get_mut(number)
    }

    pub fn follow_unicode(&mut self) {
        self.codes.follow_unicode();
    }

    pub fn set_int(&mut self, parameter: Int, value: i32, scope: Scope) {
        self.counts.set(parameter as u32, value, self.level_for(scope));
    }

    pub fn set_dimen(&mut self, parameter: Dimen, value: Scaled, scope: Scope) {
        self.dimens.set(parameter as u32, value, self.level_for(scope));
    }

    pub fn set_array(&mut self, array: Array, values: &[i32], scope: Scope) {
        let values = (!values.is_empty()).then(|| values.into());
        self.arrays.set(array as u32, values, self.level_for(scope));
    }

    pub fn set_code(&mut self, code: Code, character: char, value: i32, scope: Scope) {
        self.codes.set(code, character, value, self.level_for(scope));
    }

    pub fn set_box(&mut self, number: u32, value: Option<Box<BoxNode>>, scope: Scope) {
        self.boxes.set(number, value, self.level_for(scope));
    }

    /// The level at which a [`Bank`] records an assignment.
    #[inline]
    fn level_for(&self, scope: Scope) -> Level {
        if scope == Scope::Global { 0 } else { self.level }
    }

    #[inline]
    pub fn enter_group(&mut self) {
        self.level += 1;
    }

    /// Undoes the innermost group's local assignments.
    #[inline]
    pub fn leave_group(&mut self) {
        let group = self.level;
        self.meanings.restore(group);
        self.counts.restore(group);
        self.dimens.restore(group);
        self.skips.restore(group);
        self.mu_skips.restore(group);
        self.toks.restore(group);
        self.boxes.restore(group);
        self.arrays.restore(group);
        self.codes.restore(group);
        self.level -= 1;
    }

    pub fn save_for_after_group(&mut self, lexeme: Lexeme) {
        if self.level > 0 {
            self.after_group.push((self.level, lexeme));
        }
    }

    /// The tokens that `\aftergroup` saved in the group just left, last first.
    #[inline]
    pub fn next_after_group(&mut self) -> Option<Lexeme> {
        let level = self.level;
        self.after_group.pop_if(|(group, _)| *group > level).map(|(_, lexeme)| lexeme)
    }

    /// The memory that the state holds, given what a box holds.
    pub fn bytes(&self, box_bytes: impl Fn(&BoxNode) -> usize) -> usize {
        self.names.bytes()
            + self.meanings.bytes()
            + self.counts.bytes(|_| 0)
            + self.dimens.bytes(|_| 0)
            + self.skips.bytes(|_| 0)
            + self.mu_skips.bytes(|_| 0)
            + self.toks.bytes(TokenList::bytes)
            + self.box_bytes(box_bytes)
            + self.arrays.bytes(|array| array.as_deref().map_or(0, size_of_val))
            + self.codes.bytes()
            + size_of_val(&self.after_group[..])
    }

    /// The memory of the box registers, given that of a box.
    pub fn box_bytes(&self, box_bytes: impl Fn(&BoxNode) -> usize) -> usize {
        self.boxes.bytes(|register| register.as_deref().map_or(0, &box_bytes))
    }

    /// The size of the macros and the token registers, less the texts that nothing means any more.
    pub fn token_bytes(&self) -> usize {
        self.meanings.meant_bytes() + self.toks.bytes(TokenList::bytes)
    }
}
