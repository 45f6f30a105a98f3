//! The glyphs and rules that a TFM font's character comes to, through any virtual fonts.

use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Derivation, Drawn, FontId, FontSize, Fonts};
use crate::font::Technology;
use crate::name::Effects;
use crate::outlines::{NamedGlyph, OutlineSource, RealFont};
use crate::tfm::virtual_font::{DviCommand, VirtualFont};
use crate::{Font, FontError, FontFiles, Scaled};

/// Virtual fonts may use one another, and so themselves. Real ones stay far within these bounds.
const DEEPEST_NESTING: usize = 10;
const MOST_COMMANDS: usize = 1 << 12;

/// One thing to draw, from the start of its run, with y downwards.
#[derive(Clone)]
pub(super) struct Stamp {
    pub x: Scaled,
    pub y: Scaled,
    pub ink: Ink,
}

#[derive(Clone)]
pub(super) enum Ink {
    /// A glyph of a font of outlines. With no text, it is part of the letter before it.
    Glyph {
        font: FontId,
        id: u16,
        text: Option<Arc<str>>,
    },
    Other(Drawn),
}

/// Collects the stamps of characters.
pub(super) struct Stamper<'a> {
    fonts: &'a mut Fonts,
    files: &'a mut dyn FontFiles,
    pub stamps: Vec<Stamp>,
    commands: usize,
}

/// A TFM font that is not derived from another, with how its derived form moves and widens it.
#[derive(Clone, Copy)]
struct Base {
    font: FontId,
    shift: Scaled,
    ratio: i32,
}

impl<'a> Stamper<'a> {
    pub fn new(fonts: &'a mut Fonts, files: &'a mut dyn FontFiles) -> Self {
        Self { fonts, files, stamps: Vec::new(), commands: 0 }
    }

    /// Adds a character whose reference point is at `x` on the baseline.
    pub fn add(&mut self, font: FontId, code: u8, x: Scaled) {
        let start = self.stamps.len();
        self.commands = 0;
        if let Err(error) = self.character(font, code, [x, Scaled::ZERO], 0) {
            self.stamps.truncate(start);
            self.stamps.push(Stamp { x, y: Scaled::ZERO, ink: Ink::Other(Drawn::Fault(Box::new(error))) });
        }
        join_accents(&mut self.stamps[start..]);
    }

    fn character(
        &mut self,
        font: FontId,
        code: u8,
        [x, y]: [Scaled; 2],
        depth: usize,
    ) -> Result<(), FontError> {
        let base = self.base(font);
        let (source, outlines) = self.source(font, base)?;
        let x = x + base.shift;
        let is_drawn = match &*source {
            OutlineSource::Virtual(virtual_font) => self.packet(virtual_font, base, code, [x, y], depth)?,
            OutlineSource::Real(real) => {
                let found = real.glyph(code, &self.fonts.map).cloned();
                let is_found = found.is_some();
                if let Some(NamedGlyph { id, text }) = found.or_else(|| real.missing_glyph()) {
                    self.stamps.push(Stamp {
                        x,
                        y,
                        ink: Ink::Glyph { font: outlines, id, text: Some(text) },
                    });
                }
                is_found
            }
        };
        if !is_drawn {
            let fault = FontError::MissingGlyph { name: self.fonts.font(base.font).name().into(), code };
            self.stamps.push(Stamp { x, y, ink: Ink::Other(Drawn::Fault(Box::new(fault))) });
        }
        Ok(())
    }

    fn base(&self, font: FontId) -> Base {
        match self.fonts.font(font).derivation() {
            Some(Derivation::Copy(base)) => self.base(base),
            Some(Derivation::Expanded { base, ratio }) => Base { ratio, ..self.base(base) },
            Some(Derivation::Letterspaced { base, shift, .. }) => {
                let base = self.base(base);
                Base { shift: base.shift + shift, ..base }
            }
            Some(Derivation::File) | None => Base { font, shift: Scaled::ZERO, ratio: 0 },
        }
    }

    /// What draws a font, and the font of its outlines unless it is virtual.
    fn source(&mut self, font: FontId, base: Base) -> Result<(Arc<OutlineSource>, FontId), FontError> {
        let fonts = &mut *self.fonts;
        if let Some(known) = fonts.drawings.sources.get(&font) {
            return Ok(known.clone());
        }
        let file = &fonts.fonts[base.font.0 as usize];
        let magnification = f64::from(file.size().0) / f64::from(file.design_size().0);
        let source = fonts.sources.find(file.name(), magnification, &fonts.map, self.files)?;
        let outlines = if let OutlineSource::Real(real) = &*source {
            fonts.add_outlines(real, base)
        } else {
            FontId::NULL
        };
        Ok(fonts.drawings.sources.entry(font).or_insert((source, outlines)).clone())
    }

    /// Runs the program of a virtual character, and says whether there is one.
    fn packet(
        &mut self,
        source: &VirtualFont,
        base: Base,
        code: u8,
        mut at: [Scaled; 2],
        depth: usize,
    ) -> Result<bool, FontError> {
        let (name, size) = (self.fonts.font(base.font).name().to_owned(), self.fonts.font(base.font).size());
        let damaged = |reason| FontError::damaged(&name, reason);
        let Some(commands) = source.commands(code, size).map_err(damaged)? else { return Ok(false) };
        self.commands += commands.len();
        if depth > DEEPEST_NESTING || self.commands > MOST_COMMANDS {
            return Err(damaged("its virtual characters are made of one another without end"));
        }
        let (mut selected, mut saved) = (0, Vec::new());
        for command in commands {
            let mut stamp = |drawn| self.stamps.push(Stamp { x: at[0], y: at[1], ink: Ink::Other(drawn) });
            match command {
                DviCommand::Font(place) => selected = place,
                DviCommand::Character { code, advances } => {
                    let local = source
                        .fonts
                        .get(selected)
                        .ok_or_else(|| damaged("it is virtual, and names no font"))?;
                    let font =
                        self.fonts.find_tfm(&local.name, FontSize::At(local.size(size)), self.files)?;
                    let font = self.fonts.expanded(font, base.ratio);
                    self.character(font, code, at, depth + 1)?;
                    at[0] += self.fonts.font(font).glyph_width(code.into()) * advances.into();
                }
                DviCommand::Rule { height, width, advances } => {
                    stamp(Drawn::Rule { width, height });
                    at[0] += width * advances.into();
                }
                DviCommand::Special(text) if text.starts_with(b"pdf:") => {
                    stamp(Drawn::Fault(Box::new(FontError::Special(name.clone()))))
                }
                // The others are for other drivers, and pdfTeX passes over them too.
                DviCommand::Special(_) => {}
                DviCommand::Right(length) => at[0] += length,
                DviCommand::Down(length) => at[1] += length,
                DviCommand::Push => saved.push(at),
                DviCommand::Pop => at = saved.pop().unwrap_or(at),
            }
        }
        Ok(true)
    }
}

impl Fonts {
    fn add_outlines(&mut self, real: &RealFont, base: Base) -> FontId {
        let (font, extend) = (self.font(base.font), real.extend * (1000 + base.ratio) as f32 / 1000.0);
        // pdfTeX slants a glyph first, and then extends it.
        let effects = Effects { extend, slant: real.slant * extend, ..Effects::NONE };
        let sizes = [font.size(), font.design_size()];
        self.add_unshaped(Font::new(
            font.name(),
            Technology::Outlines,
            Arc::clone(&real.face),
            sizes,
            effects,
        ))
    }
}

/// If the glyphs are one letter and its accents, they become one letter of text, with the accents after it.
pub(super) fn join_accents(stamps: &mut [Stamp]) {
    let text = |stamp: &Stamp| if let Ink::Glyph { text, .. } = &stamp.ink { text.clone() } else { None };
    let is_letter = |stamp: &Stamp| text(stamp).is_some_and(|text| combining_form(&text).is_none());
    if stamps.len() < 2 || stamps.iter().filter(|stamp| is_letter(stamp)).count() != 1 {
        return;
    }
    let marks: String = stamps.iter().filter_map(|stamp| combining_form(&text(stamp)?)).collect();
    let letter = stamps.iter().find(|stamp| is_letter(stamp)).and_then(text);
    let Some(letter) = letter.filter(|_| !marks.is_empty()) else { return };
    stamps.sort_by_key(|stamp| !is_letter(stamp));
    // The dot of an i or a j gives way to an accent, so the dotless letter stands for the usual one.
    let letter = letter.replace('ı', "i").replace('ȷ', "j");
    let mut whole = Some(letter.chars().chain(marks.chars()).nfc().collect::<String>().into());
    for stamp in stamps {
        if let Ink::Glyph { text, .. } = &mut stamp.ink {
            *text = whole.take();
        }
    }
}

/// The combining mark that an accent stands for.
fn combining_form(accent: &str) -> Option<char> {
    let mut characters = accent.chars();
    match characters.next().filter(|_| characters.next().is_none())? {
        '`' | 'ˋ' => Some('\u{300}'),
        '^' | 'ˆ' => Some('\u{302}'),
        '~' => Some('\u{303}'),
        'ˉ' => Some('\u{304}'),
        'ˇ' => Some('\u{30C}'),
        '⁀' => Some('\u{361}'),
        mark if is_combining_mark(mark) => Some(mark),
        // Unicode takes the other accents for a space with their mark.
        other => other.nfkd().nth(1).filter(|_| other.nfkd().next() == Some(' ')),
    }
}
