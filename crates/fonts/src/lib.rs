//! Font lookup, shaping and its word cache.
//!
//! [`Fonts`] holds every font that a document has loaded and every word that it has shaped. Measures
//! are XeTeX's, to the scaled point. No other crate names a type of rustybuzz or ttf-parser.

mod ahead;
mod bundle;
mod catalogue;
mod face;
mod font;
mod fonts;
mod glyphs;
mod index;
mod key;
mod lookups;
mod mapping;
mod math;
mod name;
mod pairs;
mod raw;
mod runs;
mod scaled;
mod search;
mod shaper;
mod stand_in;
mod tfm;

pub use ahead::fetch_ahead;
pub use bundle::is_bundled;
pub use face::{Bounds, Face, Segment};
pub use font::{Font, fontdimen};
pub use fonts::{FontError, FontId, FontSize, Fonts, FontsCheckpoint};
pub use glyphs::{Glyph, Glyphs, PackedGlyphs};
pub use math::{GlyphPart, Growth, MathConstant, MathGlyph};
pub use runs::{Run, RunId};
pub use scaled::Scaled;
pub use search::FontSearch;
pub use tfm::{CharacterMetrics, LigKern, Metrics, Recipe, specimen};
