//! What a face says of itself to XeTeX's primitives: its scripts, languages and features, and its glyphs.

use ttf_parser::opentype_layout::{LanguageSystem, LayoutTable};
use ttf_parser::{Tag, name_id};

use crate::search::has_extension;
use crate::{Face, Font};

/// The tag that stands for a script's default language.
const DEFAULT_LANGUAGE: u32 = 0;

/// Each tag is its four letters as one number, the first in the highest byte.
impl Face {
    /// The scripts of whichever has more: the table of substitutions, or that of positions.
    pub fn script_tags(&self) -> Vec<u32> {
        let table = self.layout_tables().max_by_key(|table| table.scripts.len());
        table.into_iter().flat_map(|table| table.scripts).map(|script| script.tag.0).collect()
    }

    /// The languages of a script in both tables, so that most come twice.
    pub fn language_tags(&self, script: u32) -> Vec<u32> {
        let scripts = self.layout_tables().filter_map(|table| table.scripts.find(Tag(script)));
        scripts.flat_map(|script| script.languages).map(|language| language.tag.0).collect()
    }

    pub fn feature_tags(&self, script: u32, language: u32) -> Vec<u32> {
        let mut tags = Vec::new();
        for table in self.layout_tables() {
            let indices =
                language_system(table, script, language).into_iter().flat_map(|own| own.feature_indices);
            tags.extend(indices.filter_map(|index| table.features.get(index)).map(|feature| feature.tag.0));
        }
        tags
    }

    /// Whether any script or language has the feature with this name.
    pub fn has_feature(&self, name: &str) -> bool {
        let tag = Tag::from_bytes_lossy(name.as_bytes());
        self.layout_tables().flat_map(|table| table.features).any(|feature| feature.tag == tag)
    }

    /// The code of each character that has a glyph, in order.
    pub fn characters(&self) -> Vec<u32> {
        characters(self.tables())
    }

    fn layout_tables(&self) -> impl Iterator<Item = LayoutTable<'_>> {
        let tables = self.tables().tables();
        [tables.gsub, tables.gpos].into_iter().flatten()
    }
}

pub(crate) fn characters(face: &ttf_parser::Face) -> Vec<u32> {
    let mut codes = Vec::new();
    for map in face.tables().cmap.into_iter().flat_map(|cmap| cmap.subtables).filter(|map| map.is_unicode()) {
        map.codepoints(|code| codes.extend(map.glyph_index(code).filter(|glyph| glyph.0 != 0).map(|_| code)));
    }
    codes.sort_unstable();
    codes.dedup();
    codes
}

fn language_system(table: LayoutTable<'_>, script: u32, language: u32) -> Option<LanguageSystem<'_>> {
    let script = table.scripts.find(Tag(script))?;
    if language == DEFAULT_LANGUAGE { script.default_language } else { script.languages.find(Tag(language)) }
}

impl Font {
    /// A font that was asked for by its family goes by the full name of the face that was found, as in XeTeX. That is
    /// how macros learn whether `Family/B` is another face than `Family`.
    pub(crate) fn canonical_name(&self) -> Option<String> {
        let (family, options) = self.name().split_at(self.name().find(':').unwrap_or(self.name().len()));
        if !self.is_open_type() || family.starts_with('[') || has_extension(family) {
            return None;
        }
        let names =
            self.face().tables().names().into_iter().filter(|name| name.name_id == name_id::FULL_NAME);
        let shaper =
            family.split('/').skip(1).find(|variant| matches!(*variant, "OT" | "ICU" | "AAT" | "GR"));
        let shaper = shaper.map(|shaper| format!("/{shaper}")).unwrap_or_default();
        Some(format!("{}{shaper}{options}", names.filter_map(|name| name.to_string()).next()?))
    }
}
