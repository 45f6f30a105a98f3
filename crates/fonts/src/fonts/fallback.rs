//! The fonts that supply what a font lacks.

use super::{FontId, Fonts};
use crate::font::Kind;
use crate::name::{Effects, Shaping};
use crate::style::Style;
use crate::{Font, FontFiles};

impl Fonts {
    /// A font of the same size and style that has every character of `text`. It is from the bundle if that has
    /// one, and else from the folders of fonts or the system.
    pub fn fallback(&mut self, id: FontId, text: &str, files: &mut dyn FontFiles) -> Option<FontId> {
        let lacking = &self.fonts[id.0 as usize];
        let needed: Vec<char> = text.chars().filter(|&character| !is_invisible(character)).collect();
        let face = self.finder.covering(Style::of(lacking.face().tables()), &needed, files)?;
        // No document can name a font so, and each font has fallbacks of its own, with its own effects.
        let key = (format!("{}\0{}", face.postscript_name(), id.0), lacking.size());
        if let Some(&known) = self.loaded.get(&key) {
            return Some(known);
        }
        let effects = Effects {
            extend: lacking.extend(),
            slant: lacking.slant(),
            embolden: lacking.embolden(),
            color: lacking.color(),
            letter_space: (100.0 * lacking.letter_space().to_points() / lacking.size().to_points()) as f32,
            ..Effects::NONE
        };
        let features = self.shapers[self.shaper_of[id.0 as usize]].features().to_vec();
        let (name, sizes) = (face.postscript_name(), [lacking.size(), face.design_size()]);
        let font = Font::new(&name, Kind::OpenType, face, sizes, effects);
        let added = self.add(font, Shaping { features, ..Shaping::default() });
        self.loaded.insert(key, added);
        Some(added)
    }
}

/// Joiners, marks of direction and selectors of variants, which the shaper hides if the font lacks them.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FE00}'..='\u{FE0F}')
}
