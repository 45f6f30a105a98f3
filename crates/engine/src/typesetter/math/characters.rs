//! From a math code to the character and family that a formula gets.

use texpara_fonts::Font;
use texpara_layout::math::{Alphabet, Atom, Class, Delimiter, Field, MathChar, MathSize, classic_character};
use texpara_syntax::{NameKind, Token};

use super::codes::{ACTIVE, CodeSyntax, delimiter_forms, is_absent, unpack, widen};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::Scanned;
use crate::state::{Code, Command, Int};
use crate::typesetter::Typesetter;

/// The class of a code whose family follows `\fam`.
const VARIABLE: usize = 7;
/// Where the format's symbols are found if family 0 has been given a text font.
const FALLBACK_FAMILY: u8 = 1;

/// What a token is, where a formula wants a character.
pub(super) enum MathMeaning {
    Code(i32),
    /// It was active, and its meaning is next in the input.
    Expanded,
    Other,
}

impl Typesetter<'_> {
    pub(crate) fn math_character(&mut self, character: char) -> Flow {
        match self.look_up(character) {
            MathMeaning::Code(code) => self.append_coded(code),
            _ => Ok(()),
        }
    }

    /// `\mathchar` and its kin.
    pub(super) fn append_numbered_symbol(&mut self, form: CodeSyntax) -> Flow {
        let code = self.reader().scan_math_code(form)?;
        self.append_coded(code)
    }

    /// `\delimiter` and `\Udelimiter` where no delimiter is wanted.
    pub(super) fn append_small_delimiter(&mut self, form: CodeSyntax) -> Flow {
        let code = self.reader().scan_small_delimiter(form)?;
        self.append_coded(code)
    }

    #[inline]
    pub(super) fn append_coded(&mut self, code: i32) -> Flow {
        let (class, character) = self.resolve_code(code);
        self.append_atom(Atom::new(class, Field::Char(character)));
        Ok(())
    }

    #[inline]
    fn look_up(&mut self, character: char) -> MathMeaning {
        let code = self.state.code(Code::Math, character);
        if code & ACTIVE != ACTIVE {
            return MathMeaning::Code(code);
        }
        let name = self.state.intern(NameKind::Active, character.encode_utf8(&mut [0; 4]));
        self.mouth.insert(Token::named(name));
        MathMeaning::Expanded
    }

    /// Reads the rest of a command that names a math character (tex.web §1151).
    pub(super) fn read_symbol(&mut self, item: Scanned) -> Flow<MathMeaning> {
        Ok(MathMeaning::Code(match item.command {
            Command::Character(token) if token.category().is_text() => return Ok(self.look_up(token.char())),
            Command::Char(character) => return Ok(self.look_up(character)),
            Command::Primitive(Primitive::CHAR) => {
                return self.reader().scan_char().map(|character| self.look_up(character));
            }
            Command::MathChar(code) => widen(code),
            Command::UnicodeMathChar(code) => code,
            Command::Primitive(Primitive::MATH_CHAR) => self.reader().scan_math_code(CodeSyntax::Tex)?,
            Command::Primitive(Primitive::UMATH_CHAR) => self.reader().scan_math_code(CodeSyntax::Parts)?,
            Command::Primitive(Primitive::UMATH_CHAR_NUM) => {
                self.reader().scan_math_code(CodeSyntax::Packed)?
            }
            Command::Primitive(Primitive::DELIMITER) => {
                self.reader().scan_small_delimiter(CodeSyntax::Tex)?
            }
            Command::Primitive(Primitive::UDELIMITER) => {
                self.reader().scan_small_delimiter(CodeSyntax::Parts)?
            }
            _ => return Ok(MathMeaning::Other),
        }))
    }

    /// Reads a delimiter (tex.web §1160).
    pub(super) fn scan_delimiter(&mut self) -> Flow<Delimiter> {
        let item = self.reader().next_significant()?;
        let code = match item.command {
            Command::Character(token) if token.category().is_text() => {
                Some(self.state.code(Code::Delimiter, token.char()))
                    .filter(|&code| code >= 0)
                    .map(delimiter_forms)
            }
            Command::Primitive(Primitive::DELIMITER) => {
                Some(self.reader().scan_delimiter_code(CodeSyntax::Tex)?)
            }
            Command::Primitive(Primitive::UDELIMITER) => {
                Some(self.reader().scan_delimiter_code(CodeSyntax::Parts)?)
            }
            _ => None,
        };
        if code.is_none() {
            let hint = "give one such as `(`, `\\{` or `|`, or `.` for none";
            self.reader().report_unexpected(item.into(), "a delimiter", hint);
        }
        Ok(self.delimiter(code.unwrap_or_default()))
    }

    pub(super) fn delimiter(&mut self, forms: [i32; 2]) -> Delimiter {
        let [small, large] = forms.map(|form| {
            let (_, family, character) = unpack(form);
            (!is_absent(form)).then(|| self.symbol(family, character, true))
        });
        Delimiter { small, large }
    }

    /// A math code's class and character, under the present `\fam` and alphabet.
    pub(super) fn resolve_code(&mut self, code: i32) -> (Class, MathChar) {
        let (class, mut family, character) = unpack(code);
        if class == VARIABLE {
            let chosen = u8::try_from(self.state.int(Int::Fam)).ok();
            family = chosen.filter(|&chosen| chosen <= self.state.dialect().last_family()).unwrap_or(family);
        }
        let mut symbol = self.symbol(family, character, class == Class::Operator as usize);
        if class == VARIABLE
            && let Some(alphabet) = Alphabet::numbered(self.state.int(Int::MathAlphabet))
        {
            self.restyle(&mut symbol, |character| alphabet.apply(character));
        }
        if self.state.int(Int::MathBold) > 0 {
            self.restyle(&mut symbol, Alphabet::embolden);
        }
        (if class == VARIABLE { Class::Ordinary } else { Class::ALL[class] }, symbol)
    }

    /// A character of a family. One that `grows` needs a math font.
    pub(super) fn symbol(&mut self, mut family: u8, mut character: char, grows: bool) -> MathChar {
        let last_classic = self.state.int(Int::MathClassic);
        if last_classic > 0 && self.text_font(family).metrics().is_none() {
            let font = self.text_font(family);
            if i32::from(family) <= last_classic && character.is_ascii() && (family == 0 || font.is_math()) {
                character = classic_character(family, character).unwrap_or(character);
            }
            if !font.is_math() && (grows || !character.is_ascii() && font.glyph(character).is_none()) {
                family = FALLBACK_FAMILY;
            }
        }
        MathChar { family, character, attribute: self.attribute() }
    }

    /// Moves a letter to another of Unicode's alphabets, if the math font has it there.
    fn restyle(&self, symbol: &mut MathChar, change: impl Fn(char) -> char) {
        let family = if self.text_font(symbol.family).is_math() { symbol.family } else { FALLBACK_FAMILY };
        let character = change(symbol.character);
        if character != symbol.character && self.text_font(family).glyph(character).is_some() {
            (symbol.family, symbol.character) = (family, character);
        }
    }

    pub(super) fn text_font(&self, family: u8) -> &Font {
        self.text.fonts.font(self.state.family(family, MathSize::Text))
    }
}
