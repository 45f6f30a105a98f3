//! Virtual fonts, whose characters are little DVI programs over other fonts.

use std::ops::Range;

use super::read::scale;
use crate::{FileBytes, Scaled};

pub(crate) struct VirtualFont {
    file: FileBytes,
    pub fonts: Vec<LocalFont>,
    /// For each character, where its program lies in the file.
    packets: Vec<Option<Range<usize>>>,
}

pub(crate) struct LocalFont {
    number: i32,
    pub name: String,
    /// As a multiple of the virtual font's size.
    size: i32,
}

/// What a character's program does. Lengths are scaled, and y goes down.
pub(crate) enum DviCommand<'a> {
    /// A place in [`VirtualFont::fonts`].
    Font(usize),
    Character {
        code: u8,
        advances: bool,
    },
    Rule {
        height: Scaled,
        width: Scaled,
        advances: bool,
    },
    Right(Scaled),
    Down(Scaled),
    Push,
    Pop,
    Special(&'a [u8]),
}

const CUT_SHORT: &str = "the virtual font is cut short";

impl VirtualFont {
    pub fn read(file: FileBytes) -> Result<Self, &'static str> {
        const LONG_PACKET: u8 = 242;
        const POSTAMBLE: u8 = 248;
        let whole = (*file).as_ref();
        let mut bytes = ByteCursor(whole.strip_prefix(&[247, 202]).ok_or("it is not a virtual font")?);
        let comment = bytes.unsigned(1)?;
        bytes.take(comment + 8)?;
        let (mut fonts, mut packets) = (Vec::new(), vec![None; 256]);
        loop {
            let (length, code, width_bytes) = match bytes.unsigned(1)? as u8 {
                length @ ..LONG_PACKET => (length.into(), bytes.unsigned(1)?, 3),
                LONG_PACKET => (bytes.unsigned(4)?, bytes.unsigned(4)?, 4),
                definition @ 243..=246 => {
                    fonts.push(LocalFont::read(&mut bytes, usize::from(definition - 242))?);
                    continue;
                }
                POSTAMBLE => return Ok(Self { file, fonts, packets }),
                _ => return Err("the virtual font has an unknown command"),
            };
            bytes.take(width_bytes)?;
            let start = whole.len() - bytes.0.len();
            bytes.take(length)?;
            if let Some(packet) = packets.get_mut(code) {
                *packet = Some(start..start + length);
            }
        }
    }

    /// The program of a character in a font of this size, if it has one.
    pub fn commands(&self, code: u8, size: Scaled) -> Result<Option<Vec<DviCommand<'_>>>, &'static str> {
        let Some(packet) = self.packets[usize::from(code)].clone() else { return Ok(None) };
        let mut bytes = ByteCursor(&(*self.file).as_ref()[packet]);
        let length = |number: i32| scale(number.to_be_bytes(), size);
        // DVI's w, x, y and z: lengths that a program may use again. They are saved with the place.
        let (mut commands, mut spacing, mut saved) = (Vec::new(), [Scaled::ZERO; 4], Vec::new());
        while let Some(&operation) = bytes.0.split_off_first() {
            let count = |first: u8| usize::from(operation - first) + 1;
            commands.push(match operation {
                0..=127 => DviCommand::Character { code: operation, advances: true },
                128..=131 => DviCommand::Character { code: bytes.code(count(128))?, advances: true },
                133..=136 => DviCommand::Character { code: bytes.code(count(133))?, advances: false },
                132 | 137 => {
                    let (height, width) = (length(bytes.signed(4)?), length(bytes.signed(4)?));
                    DviCommand::Rule { height, width, advances: operation == 132 }
                }
                138 => continue,
                141 => {
                    saved.push(spacing);
                    DviCommand::Push
                }
                142 => {
                    spacing = saved.pop().ok_or("a virtual character pops more than it pushes")?;
                    DviCommand::Pop
                }
                143..=146 => DviCommand::Right(length(bytes.signed(count(143))?)),
                157..=160 => DviCommand::Down(length(bytes.signed(count(157))?)),
                147..=156 | 161..=170 => {
                    let number = usize::from(operation - if operation < 161 { 147 } else { 151 });
                    let (register, count) = (number / 5, number % 5);
                    if count > 0 {
                        spacing[register] = length(bytes.signed(count)?);
                    }
                    if register < 2 {
                        DviCommand::Right(spacing[register])
                    } else {
                        DviCommand::Down(spacing[register])
                    }
                }
                171..=234 => self.select(i32::from(operation - 171))?,
                235..=238 => self.select(bytes.unsigned(count(235))? as i32)?,
                239..=242 => {
                    DviCommand::Special(bytes.unsigned(count(239)).and_then(|length| bytes.take(length))?)
                }
                _ => return Err("a virtual character has an unknown command"),
            });
        }
        Ok(Some(commands))
    }

    fn select(&self, number: i32) -> Result<DviCommand<'_>, &'static str> {
        let place = self.fonts.iter().position(|font| font.number == number);
        place.map(DviCommand::Font).ok_or("a virtual character uses a font that is not defined")
    }
}

impl LocalFont {
    fn read(bytes: &mut ByteCursor, number_bytes: usize) -> Result<Self, &'static str> {
        let number = bytes.unsigned(number_bytes)? as i32;
        let [_checksum, size, _design_size] = [bytes.signed(4)?, bytes.signed(4)?, bytes.signed(4)?];
        let (folder, name) = (bytes.unsigned(1)?, bytes.unsigned(1)?);
        let name = String::from_utf8_lossy(&bytes.take(folder + name)?[folder..]).into_owned();
        Ok(Self { number, name, size })
    }

    pub fn size(&self, virtual_size: Scaled) -> Scaled {
        scale(self.size.to_be_bytes(), virtual_size)
    }
}

struct ByteCursor<'a>(&'a [u8]);

impl<'a> ByteCursor<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8], &'static str> {
        self.0.split_off(..count).ok_or(CUT_SHORT)
    }

    fn unsigned(&mut self, count: usize) -> Result<usize, &'static str> {
        Ok(self.take(count)?.iter().fold(0, |number, &byte| number << 8 | usize::from(byte)))
    }

    fn signed(&mut self, count: usize) -> Result<i32, &'static str> {
        let unused = 32 - 8 * count;
        Ok((self.unsigned(count)? as i32) << unused >> unused)
    }

    fn code(&mut self, count: usize) -> Result<u8, &'static str> {
        u8::try_from(self.unsigned(count)?).map_err(|_| "a virtual character sets a code above 255")
    }
}
