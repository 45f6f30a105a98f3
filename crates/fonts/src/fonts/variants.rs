//! OpenType fonts that no document names: those that supply what a font lacks, and those that widen it.

use std::sync::Arc;

use super::{FontId, Fonts};
use crate::font::Technology;
use crate::name::{Effects, Shaping};
use crate::style::FontStyle;
use crate::{Face, Font, FontFiles};

impl Fonts {
    /// A font of the same size and style that has every character of `text`. It is from the bundle if that has
    /// one, and else from the host's libraries.
    pub fn fallback(&mut self, id: FontId, text: &str, files: &mut dyn FontFiles) -> Option<FontId> {
        let needed: Vec<char> = text.chars().filter(|&character| !is_invisible(character)).collect();
        let style = FontStyle::of(self.font(id).face().tables());
        let face = self.finder.covering(style, &needed, files)?;
        // The font's script and language are those of its own letters.
        let shaping = Shaping { features: self.shaping(id).features.clone(), ..Shaping::default() };
        Some(self.variant(id, &face.postscript_name(), face, shaping, 1.0))
    }

    /// An OpenType font, wider by `ratio` thousandths.
    pub fn widened(&mut self, id: FontId, ratio: i32) -> FontId {
        if ratio == 0 {
            return id;
        }
        if let Some(&known) = self.expanded_fonts.get(&(id, ratio)) {
            return known;
        }
        let (font, shaping) = (self.font(id), self.shaping(id).clone());
        let (name, face) = (format!("{} {ratio:+}", font.name()), font.face().clone());
        let widened = self.variant(id, &name, face, shaping, 1.0 + ratio as f32 / 1000.0);
        self.expanded_fonts.insert((id, ratio), widened);
        widened
    }

    /// A font with the size and the effects of `id`, but for a further factor on its widths.
    fn variant(&mut self, id: FontId, name: &str, face: Arc<Face>, shaping: Shaping, factor: f32) -> FontId {
        let model = self.font(id);
        // No document can write this name, and each font has variants of its own.
        let key = (format!("{name}\0{}", id.0), model.size());
        if let Some(&known) = self.loaded.get(&key) {
            return known;
        }
        let effects = Effects { extend: model.extend() * factor, ..model.effects() };
        let sizes = [model.size(), face.design_size()];
        let added = self.add(Font::new(name, Technology::OpenType, face, sizes, effects), shaping);
        self.loaded.insert(key, added);
        added
    }

    fn shaping(&self, id: FontId) -> &Shaping {
        self.shapers[self.shaper_of[id.0 as usize]].shaping()
    }
}

/// Joiners, marks of direction and selectors of variants, which the shaper hides if the font lacks them.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FE00}'..='\u{FE0F}')
}
