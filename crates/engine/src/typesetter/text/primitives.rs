//! The primitives for fonts, hyphenation and text.

use texpara_fonts::{FontCode, FontMap};
use texpara_layout::KernKind;

use super::open_type::Tags;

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
    "XeTeXglyphindex" XeTeX => Query(|tex| tex.glyph_index()),
    "XeTeXglyphname" XeTeX => Expand(|tex| tex.glyph_name()),
    "XeTeXfirstfontchar" XeTeX => Query(|tex| tex.outermost_character(<[u32]>::first)),
    "XeTeXlastfontchar" XeTeX => Query(|tex| tex.outermost_character(<[u32]>::last)),
    "XeTeXOTcountscripts" XeTeX => Query(|tex| tex.count_tags(Tags::Scripts)),
    "XeTeXOTcountlanguages" XeTeX => Query(|tex| tex.count_tags(Tags::Languages)),
    "XeTeXOTcountfeatures" XeTeX => Query(|tex| tex.count_tags(Tags::Features)),
    "XeTeXOTscripttag" XeTeX => Query(|tex| tex.pick_tag(Tags::Scripts)),
    "XeTeXOTlanguagetag" XeTeX => Query(|tex| tex.pick_tag(Tags::Languages)),
    "XeTeXOTfeaturetag" XeTeX => Query(|tex| tex.pick_tag(Tags::Features)),
    // These two count what only AAT and Graphite fonts have.
    "XeTeXcountvariations" XeTeX => Query(|tex| tex.scan_font().map(|_| Value::Int(0))),
    "XeTeXcountfeatures" XeTeX => Query(|tex| tex.scan_font().map(|_| Value::Int(0))),
    "patterns" => Alter(|tex, _| tex.add_patterns()),
    "hyphenation" => Alter(|tex, _| tex.add_exceptions()),

    // Font maps.
    "pdfmapfile" PdfTeX => Execute(|tex| tex.change_font_map(FontMap::add_file)),
    "pdfmapline" PdfTeX => Execute(|tex| tex.change_font_map(FontMap::add_line)),
    "pdfglyphtounicode" PdfTeX => Execute(|tex| tex.set_glyph_text()),
    "pdffontattr" PdfTeX => Execute(|tex| tex.set_font_attributes()),
    "pdfincludechars" PdfTeX => Execute(|tex| tex.include_characters()),
    // It asks that a font keep the text that `\pdffontattr` gives it. The text from glyph names serves as well.
    "pdfnobuiltintounicode" PdfTeX => Perform(|tex| tex.scan_font().map(drop)),
    "pdffontname" PdfTeX => Expand(|tex| tex.font_number()),
    "pdffontobjnum" PdfTeX => Expand(|tex| tex.font_number()),
    "pdffontsize" PdfTeX => Expand(|tex| tex.font_size()),

    // Microtypography.
    "lpcode" => Property(|tex| tex.read_font_code(FontCode::LeftProtrusion), |tex, _| tex.assign_font_code(FontCode::LeftProtrusion)),
    "rpcode" => Property(|tex| tex.read_font_code(FontCode::RightProtrusion), |tex, _| tex.assign_font_code(FontCode::RightProtrusion)),
    "efcode" PdfTeX => Property(|tex| tex.read_font_code(FontCode::Expansion), |tex, _| tex.assign_font_code(FontCode::Expansion)),
    "knbscode" PdfTeX => Property(|tex| tex.read_font_code(FontCode::SpaceWidth), |tex, _| tex.assign_font_code(FontCode::SpaceWidth)),
    "stbscode" PdfTeX => Property(|tex| tex.read_font_code(FontCode::SpaceStretch), |tex, _| tex.assign_font_code(FontCode::SpaceStretch)),
    "shbscode" PdfTeX => Property(|tex| tex.read_font_code(FontCode::SpaceShrink), |tex, _| tex.assign_font_code(FontCode::SpaceShrink)),
    "knbccode" PdfTeX => Property(|tex| tex.read_font_code(FontCode::KernBefore), |tex, _| tex.assign_font_code(FontCode::KernBefore)),
    "knaccode" PdfTeX => Property(|tex| tex.read_font_code(FontCode::KernAfter), |tex, _| tex.assign_font_code(FontCode::KernAfter)),
    "tagcode" PdfTeX => Property(|tex| tex.read_tag_code(), |tex, _| tex.assign_tag_code()),
    "pdfnoligatures" PdfTeX => Alter(|tex, _| tex.drop_ligatures()),
    "pdffontexpand" PdfTeX => Execute(|tex| tex.allow_expansion()),
    "pdfcopyfont" PdfTeX => Alter(|tex, scope| tex.copy_font(scope)),
    "letterspacefont" PdfTeX => Alter(|tex, scope| tex.letterspace_font(scope)),
    "leftmarginkern" => Expand(|tex| tex.margin_kern(KernKind::LeftMargin)),
    "rightmarginkern" => Expand(|tex| tex.margin_kern(KernKind::RightMargin)),

    // Text.
    "char" => Horizontal(|tex| tex.set_numbered_character()),
    "XeTeXglyph" XeTeX => Horizontal(|tex| tex.append_glyph()),
    " " => Horizontal(|tex| tex.append_plain_space()),
    "/" => Execute(|tex| tex.append_italic_correction()),
    "accent" => Horizontal(|tex| tex.append_accent()),
    "noboundary" => Horizontal(|tex| tex.omit_left_boundary()),
    "-" => Horizontal(|tex| tex.append_soft_hyphen()),
    "discretionary" => Horizontal(|tex| tex.begin_discretionary_part(Vec::new())),
    "XeTeXlinebreaklocale" XeTeX => Execute(|tex| tex.set_line_break_locale()),
    // All text runs from left to right already.
    "beginL" => Horizontal(|_| Ok(())),
    "endL" => Horizontal(|_| Ok(())),
    "setlanguage" => Execute(|tex| tex.set_language()),
    "spacefactor" => Property(|tex| tex.read_space_factor(), |tex, _| tex.assign_space_factor()),
}
