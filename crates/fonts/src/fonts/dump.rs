//! Fonts in a dumped format. A TFM font is kept with its file, so that starting from the dump reads none.

use std::sync::Arc;

use super::{Derivation, FontId, FontSize, Fonts};
use crate::outlines::{MapSource, Merge};
use crate::{Expansion, FontError, FontFiles, FontMap, Scaled};

/// Where the words of a dump go.
pub trait DumpOut {
    fn integers(&mut self, integers: &[i32]);
    fn text(&mut self, text: &str);
}

/// Gives back what a [`DumpOut`] took, in the same order.
pub trait DumpIn {
    fn integers(&mut self) -> &'static [i32];
    fn text(&mut self) -> &'static str;
}

const MERGES: [Merge; 3] = [Merge::Add, Merge::Replace, Merge::Remove];

impl Fonts {
    /// Writes a font, after those that it is derived from.
    pub fn dump_font(&self, id: FontId, out: &mut dyn DumpOut) {
        let font = self.font(id);
        out.text(font.name());
        out.integers(&[font.size().0, font.hyphen_char, font.skew_char, font.in_use.into()]);
        match font.derivation() {
            None => out.integers(&[]),
            Some(Derivation::File) => {
                out.integers(&[0]);
                let words = font.metrics().map_or(&[][..], |metrics| metrics.bytes().as_chunks().0);
                out.integers(&words.iter().copied().map(i32::from_ne_bytes).collect::<Vec<_>>());
            }
            Some(Derivation::Copy(base)) => out.integers(&[1, base.0 as i32]),
            Some(Derivation::Letterspaced { base, space, shift }) => {
                out.integers(&[2, base.0 as i32, space.0, shift.0])
            }
            Some(Derivation::Expanded { base, ratio }) => out.integers(&[3, base.0 as i32, ratio]),
        }
        out.integers(&font.parameters.iter().map(|length| length.0).collect::<Vec<_>>());
        let expansion =
            font.tuning.expansion.map(|Expansion { stretch, shrink, step }| [stretch, shrink, step]);
        out.integers(expansion.as_slice().as_flattened());
        for codes in &font.tuning.codes {
            out.integers(&codes.iter().copied().map(i32::from).collect::<Vec<_>>());
        }
    }

    /// Reads a font. `earlier` has the present id of each font before it in the dump.
    pub fn load_dumped_font(
        &mut self,
        source: &mut dyn DumpIn,
        earlier: &[FontId],
        files: &mut dyn FontFiles,
    ) -> Result<FontId, FontError> {
        let (name, numbers) = (source.text(), source.integers());
        let size = FontSize::At(Scaled(numbers[0]));
        let mut derive = |derivation| Ok(self.derive(name, derivation).unwrap_or_default());
        let loaded = match *source.integers() {
            [1, base] => derive(Derivation::Copy(earlier[base as usize])),
            [2, base, space, shift] => derive(Derivation::Letterspaced {
                base: earlier[base as usize],
                space: Scaled(space),
                shift: Scaled(shift),
            }),
            [3, base, ratio] => Ok(self.expanded(earlier[base as usize], ratio)),
            [0] => self.load_tfm(name, size, bytemuck::cast_slice(source.integers())),
            _ if numbers[0] == 0 => Ok(FontId::NULL),
            _ => self.load(name, size, files),
        };
        let parameters = source.integers().iter().copied().map(Scaled).collect();
        let expansion = source.integers().first_chunk().map(|&[stretch, shrink, step]| Expansion {
            stretch,
            shrink,
            step,
        });
        let codes = std::array::from_fn(|_| source.integers().iter().map(|&code| code as i16).collect());
        let font = self.font_mut(loaded.clone()?);
        (font.parameters, font.hyphen_char, font.skew_char, font.in_use) =
            (parameters, numbers[1], numbers[2], numbers[3] != 0);
        let tuning = Arc::make_mut(&mut font.tuning);
        (tuning.expansion, tuning.codes) = (expansion, codes);
        loaded
    }

    pub fn dump_map(&self, out: &mut dyn DumpOut) {
        let FontMap { omits_default, changes, glyph_texts } = &*self.map;
        out.integers(&[(*omits_default).into(), changes.len() as i32, glyph_texts.len() as i32]);
        for (merge, source @ (MapSource::File(text) | MapSource::Line(text))) in changes {
            out.integers(&[*merge as i32, matches!(source, MapSource::File(_)).into()]);
            out.text(text);
        }
        for (name, text) in glyph_texts {
            out.text(name);
            out.text(text);
        }
    }

    pub fn load_dumped_map(&mut self, source: &mut dyn DumpIn) {
        let numbers = source.integers();
        let change = |_| {
            let (kind, text) = (source.integers(), source.text().into());
            (
                MERGES[kind[0] as usize],
                if kind[1] != 0 { MapSource::File(text) } else { MapSource::Line(text) },
            )
        };
        let changes = (0..numbers[1]).map(change).collect();
        let glyph_texts = (0..numbers[2]).map(|_| (source.text().into(), source.text().into())).collect();
        self.map = Arc::new(FontMap { omits_default: numbers[0] != 0, changes, glyph_texts });
    }
}
