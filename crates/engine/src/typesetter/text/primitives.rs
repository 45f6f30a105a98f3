//! The primitives for fonts, hyphenation and text.

use texpara_fonts::FontMap;

use crate::state::Value;
use crate::typesetter::text::snapped_extent;

primitives! {
    // Conditionals.
    "iffontchar" => Test(|tex| Ok(tex.scan_font_glyph()?.1.is_some())),

    // Fonts and hyphenation.
    "font" => Property(|tex| Ok(Value::Font(tex.state.font())), |tex, scope| tex.define_font(scope)),
    "fontdimen" => Property(|tex| tex.read_font_parameter(), |tex, _| tex.assign_font_parameter()),
    "hyphenchar" => Property(|tex| tex.read_font_integer(|font| font.hyphen_char), |tex, _| tex.assign_font_integer(|font| &mut font.hyphen_char)),
    "skewchar" => Property(|tex| tex.read_font_integer(|font| font.skew_char), |tex, _| tex.assign_font_integer(|font| &mut font.skew_char)),
    "fontcharwd" => Query(|tex| tex.measure_character(|font, glyph| font.glyph_width(glyph))),
    "fontcharht" => Query(|tex| tex.measure_character(|font, glyph| snapped_extent(font, glyph).0)),
    "fontchardp" => Query(|tex| tex.measure_character(|font, glyph| snapped_extent(font, glyph).1)),
    "fontcharic" => Query(|tex| tex.measure_character(super::fonts::italic_correction)),
    "XeTeXfonttype" XeTeX => Query(|tex| tex.font_type()),
    "XeTeXcountglyphs" XeTeX => Query(|tex| tex.glyph_count()),
    "XeTeXcharglyph" XeTeX => Query(|tex| tex.character_glyph()),
    "XeTeXglyphbounds" XeTeX => Query(|tex| tex.glyph_bound()),
    "patterns" => Alter(|tex, _| tex.add_patterns()),
    "hyphenation" => Alter(|tex, _| tex.add_exceptions()),

    // Font maps.
    "pdfmapfile" PdfTeX => Execute(|tex| tex.change_font_map(FontMap::add_file)),
    "pdfmapline" PdfTeX => Execute(|tex| tex.change_font_map(FontMap::add_line)),
    "pdfglyphtounicode" PdfTeX => Execute(|tex| tex.set_glyph_text()),

    // Text.
    "char" => Horizontal(|tex| tex.set_numbered_character()),
    "XeTeXglyph" XeTeX => Horizontal(|tex| tex.append_glyph()),
    " " => Horizontal(|tex| tex.append_plain_space()),
    "/" => Execute(|tex| tex.append_italic_correction()),
    "accent" => Horizontal(|tex| tex.append_accent()),
    "noboundary" => Horizontal(|tex| tex.omit_left_boundary()),
    "-" => Horizontal(|tex| tex.append_soft_hyphen()),
    "discretionary" => Horizontal(|tex| tex.begin_discretionary_part(Vec::new())),
    "setlanguage" => Execute(|tex| tex.set_language()),
    "spacefactor" => Property(|tex| tex.read_space_factor(), |tex, _| tex.assign_space_factor()),
}
