//! Font lookup, shaping and its word cache.
//!
//! [`Fonts`] holds every font that a document has loaded and every word that it has shaped. Measures
//! are XeTeX's for an OpenType font and TeX's for a TFM font, to the scaled point. When a page is shipped, the
//! words of TFM fonts are [drawn](Fonts::draw) as words of outline fonts, so the PDF writer knows only those.
//! No other crate names a type of rustybuzz or ttf-parser.

mod ahead;
mod bitmaps;
mod bundle;
mod catalogue;
mod contours;
mod error;
mod face;
mod files;
mod font;
mod fonts;
mod glyphs;
mod index;
mod key;
mod lookups;
mod mapping;
mod math;
mod name;
mod outlines;
mod pairs;
mod queries;
mod raw;
mod runs;
mod scaled;
mod search;
mod shaper;
#[doc(hidden)]
pub mod specimen;
mod stand_in;
mod style;
mod tfm;
mod tuning;
mod type1;
mod variable;

pub use ahead::fetch_ahead;
pub use bundle::is_bundled;
pub use catalogue::describe_face;
pub use contours::{Bounds, Segment};
pub use error::FontError;
pub use face::Face;
pub use files::{FileBytes, FontFiles, FontLibraries, Library, NoFiles};
pub use font::{Font, fontdimen};
pub use fonts::{Derivation, Drawn, DumpIn, DumpOut, FontId, FontSize, Fonts, FontsCheckpoint, Placement};
pub use glyphs::{Glyph, Glyphs, PackedGlyphs};
pub use math::{GlyphPart, Growth, MathConstant, MathGlyph};
pub use outlines::FontMap;
pub use outlines::glyph_names::is_in_adobe_list;
pub use runs::{Run, RunId};
pub use scaled::Scaled;
pub use shaper::has_right_to_left;
pub use tfm::{
    Before, CharacterMetrics, EndlessLigatures, HyphenatedWord, LigKern, Metrics, Recipe, Syllable, TfmNode,
    TfmWord,
};
pub use tuning::{Expansion, FontCode, Tuning};
pub use type1::Accent;
