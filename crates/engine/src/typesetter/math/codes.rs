//! Math codes, delimiter codes and families, as numbers that are read and assigned.
//!
//! A math code is kept as `\Umathcodenum` gives it: the family in the top byte, then three bits of class,
//! then the character.

use texpara_layout::math::MathSize;

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Code, Command, Int, Scope, State, Value, family_key, math_code_fields};

/// The character of a math code that makes its own character active, and TeX's form of that code.
pub(super) const ACTIVE: i32 = 0x1F_FFFF;
const TEX_ACTIVE: i32 = 0x8000;
/// Marks a delimiter code that is one family and one Unicode character.
const UNICODE_DELIMITER: i32 = 0x4000_0000;

/// How a code is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CodeSyntax {
    /// TeX's hexadecimal digits, as in `\mathchar`.
    Tex,
    /// Separate numbers, as in `\Umathchar`.
    Parts,
    /// One number, as in `\Umathcharnum`.
    Packed,
}

/// A math code's class, family and character.
pub(super) fn unpack(code: i32) -> (usize, u8, char) {
    let (class, family, character) = math_code_fields(code);
    (class as usize, family as u8, char::from_u32(character as u32).unwrap_or(char::REPLACEMENT_CHARACTER))
}

fn pack(class: i32, family: i32, character: i32) -> i32 {
    family << 24 | class << 21 | character
}

/// Brings one of TeX's 15-bit codes to the packed form.
pub(super) fn widen(code: i32) -> i32 {
    pack(code >> 12 & 7, code >> 8 & 0xF, code & 0xFF)
}

/// TeX's 15-bit form of a code, if it has one.
fn narrow(code: i32) -> Option<i32> {
    let (class, family, character) = math_code_fields(code);
    (family < 16 && character < 256).then_some(class << 12 | family << 8 | character)
}

/// The small and the large form of a delimiter code, as math codes. A form that is zero is absent.
pub(super) fn delimiter_forms(code: i32) -> [i32; 2] {
    match code {
        UNICODE_DELIMITER.. => [pack(0, code >> 21 & 0xFF, code & ACTIVE), 0],
        _ => [widen(code >> 12 & 0xFFF), widen(code & 0xFFF)],
    }
}

/// Whether a delimiter's form has neither family nor character.
pub(super) fn is_absent(form: i32) -> bool {
    matches!(math_code_fields(form), (_, 0, 0))
}

impl State {
    /// Whether codes that were written for Computer Modern are understood.
    pub(super) fn is_classic(&self) -> bool {
        self.int(Int::MathClassic) > 0
    }
}

impl Reader<'_, '_> {
    pub(super) fn scan_math_code(&mut self, form: CodeSyntax) -> Flow<i32> {
        self.scan_math_code_to(form, TEX_ACTIVE - 1)
    }

    fn scan_math_code_to(&mut self, form: CodeSyntax, largest: i32) -> Flow<i32> {
        match form {
            CodeSyntax::Parts => {
                let class = self.scan_int_in(0..=7, "a math class")?;
                Ok(pack(class, 0, 0) | self.scan_family_and_character()?)
            }
            CodeSyntax::Packed => self.scan_int(),
            CodeSyntax::Tex => {
                // Old macros copy codes, so what `read_math_code` gives must be taken back.
                let range = if self.state.is_classic() { i32::MIN..=i32::MAX } else { 0..=largest };
                Ok(match self.scan_int_in(range, "a math code")? {
                    TEX_ACTIVE => ACTIVE,
                    code @ 0..TEX_ACTIVE => widen(code),
                    packed => packed,
                })
            }
        }
    }

    pub(super) fn scan_family_and_character(&mut self) -> Flow<i32> {
        let family = self.scan_family()?;
        Ok(pack(0, family.into(), self.scan_char()? as i32))
    }

    /// The number after `\delimiter` or `\Udelimiter`, as the math codes of its small and its large form.
    pub(super) fn scan_delimiter_code(&mut self, form: CodeSyntax) -> Flow<[i32; 2]> {
        if form != CodeSyntax::Tex {
            return Ok([self.scan_math_code(form)?, 0]);
        }
        let code = self.scan_int_in(0..=0x7FF_FFFF, "a delimiter code")?;
        Ok(delimiter_forms(code & 0xFF_FFFF).map(|form| pack(code >> 24, 0, 0) | form))
    }

    /// The math code of a `\delimiter` or `\Udelimiter` that stands where no delimiter is wanted.
    pub(super) fn scan_small_delimiter(&mut self, form: CodeSyntax) -> Flow<i32> {
        let [small, large] = self.scan_delimiter_code(form)?;
        // A code that was written for Computer Modern may have only the large form, which has every size here.
        Ok(if self.state.is_classic() && is_absent(small) && !is_absent(large) { large } else { small })
    }

    pub(super) fn scan_family(&mut self) -> Flow<u8> {
        let last = self.state.dialect().last_family();
        Ok(self.scan_int_in(0..=last.into(), "a math family")? as u8)
    }

    /// `\mathchardef` and its kin.
    pub(super) fn define_math_character(&mut self, form: CodeSyntax, scope: Scope) -> Flow {
        self.define_shorthand(scope, |tex| {
            let code = tex.scan_math_code(form)?;
            Ok(narrow(code)
                .filter(|_| form == CodeSyntax::Tex)
                .map_or(Command::UnicodeMathChar(code), Command::MathChar))
        })
    }

    pub(super) fn read_math_code(&mut self, form: CodeSyntax) -> Flow<Value> {
        let character = self.scan_char()?;
        let code = self.state.code(Code::Math, character);
        Ok(Value::Int(match (form, narrow(code)) {
            (CodeSyntax::Tex, _) if code & ACTIVE == ACTIVE => TEX_ACTIVE,
            (CodeSyntax::Tex, Some(narrow)) => narrow,
            (CodeSyntax::Tex, None) if self.state.is_classic() => code,
            (CodeSyntax::Packed, _) => code,
            _ => self.report_wide_code("Umathcodenum"),
        }))
    }

    pub(super) fn assign_math_code(&mut self, form: CodeSyntax, scope: Scope) -> Flow {
        let character = self.scan_char()?;
        self.scan_optional_equals()?;
        let code = self.scan_math_code_to(form, TEX_ACTIVE)?;
        self.set_code(Code::Math, character, code, scope);
        Ok(())
    }

    pub(super) fn read_delimiter_code(&mut self, form: CodeSyntax) -> Flow<Value> {
        let character = self.scan_char()?;
        let code = self.state.code(Code::Delimiter, character);
        let fits = form == CodeSyntax::Packed
            || form == CodeSyntax::Tex && (code < UNICODE_DELIMITER || self.state.is_classic());
        Ok(Value::Int(if fits { code } else { self.report_wide_code("Udelcodenum") }))
    }

    pub(super) fn assign_delimiter_code(&mut self, form: CodeSyntax, scope: Scope) -> Flow {
        let character = self.scan_char()?;
        self.scan_optional_equals()?;
        let code = match form {
            CodeSyntax::Tex if !self.state.is_classic() => {
                self.scan_int_in(i32::MIN..=0xFF_FFFF, "a delimiter code")?
            }
            CodeSyntax::Parts => {
                UNICODE_DELIMITER | i32::from(self.scan_family()?) << 21 | self.scan_char()? as i32
            }
            _ => self.scan_int()?,
        };
        self.set_code(Code::Delimiter, character, code, scope);
        Ok(())
    }

    #[cold]
    fn report_wide_code(&mut self, reader: &str) -> i32 {
        self.error("this code is not one number in TeX's form", format!("read it with `\\{reader}`"));
        0
    }

    pub(super) fn read_family(&mut self, size: MathSize) -> Flow<Value> {
        let family = self.scan_family()?;
        Ok(Value::Font(self.state.family(family, size)))
    }

    pub(super) fn assign_family(&mut self, size: MathSize, scope: Scope) -> Flow {
        let family = self.scan_family()?;
        self.scan_optional_equals()?;
        let font = self.scan_font()?;
        self.set_code(Code::Family, family_key(family, size), font.0 as i32, scope);
        Ok(())
    }

    /// `\texpara@math@class{text}`: the class of a text that is one math character, and else 0.
    pub(crate) fn math_class(&mut self) -> Flow<Value> {
        let text = self.scan_text(false)?;
        let code = match text[..] {
            [token] => match self.state.command(token) {
                Command::Character(token) if token.category().is_text() => {
                    self.state.code(Code::Math, token.char())
                }
                Command::MathChar(code) => widen(code),
                Command::UnicodeMathChar(code) => code,
                _ => 0,
            },
            _ => 0,
        };
        Ok(Value::Int(unpack(code).0 as i32))
    }
}
