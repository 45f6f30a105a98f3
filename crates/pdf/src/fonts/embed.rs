//! Writes each subset as a composite font whose codes are single bytes.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use subsetter::GlyphRemapper;
use texpara_fonts::Face;

use super::subset::Subset;
use crate::Fault;
use crate::file::{Deflater, File};
use crate::syntax::{Ref, Syntax};

const SYSTEM: &str = "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>";

/// The subsets with their compressed font programs, which take long enough to make on another thread.
pub struct Programs<'a>(Vec<(&'a Subset, Result<FontFile, subsetter::Error>)>);

struct FontFile {
    compressed: Vec<u8>,
    length: usize,
}

impl<'a> Programs<'a> {
    pub(super) fn new(subsets: &'a [Subset], deflater: &mut Deflater) -> Self {
        Self(subsets.iter().map(|subset| (subset, program(subset, deflater))).collect())
    }

    /// Returns the fonts in the order of their subsets.
    pub fn write(self, file: &mut File, faults: &mut Vec<Fault>) -> Vec<Ref> {
        if self.0.is_empty() {
            return Vec::new();
        }
        let encoding = write_encoding(file);
        let mut fonts = Vec::new();
        for (subset, program) in self.0 {
            if let Err(error) = &program {
                let message =
                    format!("the font `{}` cannot be embedded: {error}", subset.face.postscript_name());
                faults.push(Fault::accessibility(
                    None,
                    message,
                    "use another copy of the font, or another font",
                ));
            }
            fonts.push(write_font(file, subset, program.ok(), encoding));
        }
        fonts
    }
}

fn program(subset: &Subset, deflater: &mut Deflater) -> Result<FontFile, subsetter::Error> {
    let face = &subset.face;
    let accented = Vec::from_iter(subset.members.iter().map(|member| (member.glyph, &*member.accents)));
    if let Some(program) = face.type1_subset(&accented) {
        return Ok(FontFile { compressed: deflater.deflate(&program).to_vec(), length: program.len() });
    }
    let glyphs: Vec<u16> = subset.members.iter().map(|member| member.glyph).collect();
    let font = subsetter::subset(face.bytes(), face.index(), &GlyphRemapper::new_from_glyphs(&glyphs))?;
    let program =
        if face.is_cff() { table(&font, b"CFF ").ok_or(subsetter::Error::MalformedFont)? } else { &font };
    Ok(FontFile { compressed: deflater.deflate(program).to_vec(), length: program.len() })
}

fn table<'a>(font: &'a [u8], tag: &[u8; 4]) -> Option<&'a [u8]> {
    let count = u16::from_be_bytes(*font.get(4..)?.first_chunk()?);
    let record =
        font.get(12..)?.chunks_exact(16).take(count.into()).find(|record| record.starts_with(tag))?;
    let field = |at: usize| Some(u32::from_be_bytes(*record[at..].first_chunk()?) as usize);
    font.get(field(8)?..)?.get(..field(12)?)
}

fn write_font(file: &mut File, subset: &Subset, program: Option<FontFile>, encoding: Ref) -> Ref {
    let [font, descendant, descriptor, to_unicode] = std::array::from_fn(|_| file.reserve());
    let (face, name) = (&subset.face, subset_name(subset));

    let out = file.object(font).raw("<</Type/Font/Subtype/Type0/BaseFont").name(&name);
    out.raw("/Encoding").reference(encoding).raw("/ToUnicode").reference(to_unicode);
    out.raw("/DescendantFonts[").reference(descendant).raw("]>>");

    let out = file.object(descendant).raw("<</Type/Font/BaseFont").name(&name).raw(SYSTEM);
    out.raw(if face.is_cff() {
        "/Subtype/CIDFontType0"
    } else {
        "/Subtype/CIDFontType2/CIDToGIDMap/Identity"
    });
    out.raw("/FontDescriptor").reference(descriptor).raw("/W[0[");
    subset.members.iter().fold(out, |out, member| out.real(member.width, 2)).raw("]]>>");

    let stream = program.map(|program| {
        let (stream, mut entries) = (file.reserve(), b"/Filter/FlateDecode".to_vec());
        if face.is_cff() {
            entries.raw("/Subtype/CIDFontType0C");
        } else {
            entries.raw("/Length1").int(program.length);
        }
        file.encoded_stream(stream, &entries, &program.compressed);
        stream
    });
    write_descriptor(file.object(descriptor), face, &name, stream);
    file.stream(to_unicode, b"", to_unicode_map(subset).as_bytes());
    font
}

/// The font's name after six capitals that tell this subset from others.
fn subset_name(subset: &Subset) -> String {
    let glyphs: Vec<u16> = subset.members.iter().map(|member| member.glyph).collect();
    let hash = FxBuildHasher.hash_one(glyphs).to_le_bytes();
    let tag: String = hash[..6].iter().map(|byte| char::from(b'A' + byte % 26)).collect();
    format!("{tag}+{}", subset.face.postscript_name())
}

fn write_descriptor(out: &mut Vec<u8>, face: &Face, name: &str, program: Option<Ref>) {
    const FIXED_PITCH: u32 = 1;
    const SYMBOLIC: u32 = 4;
    const ITALIC: u32 = 64;
    let scale = |units: i16| f64::from(units) * 1000.0 / f64::from(face.units_per_em());
    let flags = SYMBOLIC
        + FIXED_PITCH * u32::from(face.is_monospaced())
        + ITALIC * u32::from(face.italic_angle() != 0.0);
    let bounds = face.bounding_box();
    out.raw("<</Type/FontDescriptor/FontName").name(name).raw("/Flags").int(flags);
    out.raw("/FontBBox[")
        .reals(&[bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(scale), 0)
        .raw("]");
    out.raw("/ItalicAngle").real(face.italic_angle().into(), 2);
    // Viewers select text by these, and a font's own are often far taller than its lines.
    out.raw("/Ascent").real(scale(face.ascender()).min(850.0), 0);
    out.raw("/Descent").real(scale(face.descender()).max(-250.0), 0);
    out.raw("/CapHeight").real(scale(face.capital_height()), 0);
    // No table has the width of stems, so it is guessed from the weight.
    out.raw("/StemV").int(face.weight() / 5);
    if let Some(program) = program {
        out.raw(if face.is_cff() { "/FontFile3" } else { "/FontFile2" }).reference(program);
    }
    out.raw(">>");
}

/// Text extractors that read no embedded CMap know this one by its name.
fn write_encoding(file: &mut File) -> Ref {
    let map = cmap("OneByteIdentityH", "Identity", 1, "1 begincidrange\n<00> <FF> 0\nendcidrange\n");
    let encoding = file.reserve();
    file.stream(encoding, format!("/Type/CMap/CMapName/OneByteIdentityH{SYSTEM}").as_bytes(), map.as_bytes());
    encoding
}

fn to_unicode_map(subset: &Subset) -> String {
    const ENTRIES_IN_A_SECTION: usize = 100;
    const LONGEST_TEXT: usize = 128;
    let mut body = String::new();
    for (section, members) in subset.members.chunks(ENTRIES_IN_A_SECTION).enumerate() {
        body += &format!("{} beginbfchar\n", members.len());
        for (code, member) in (section * ENTRIES_IN_A_SECTION..).zip(members) {
            // PDF/UA wants a character for every glyph, and forbids these three.
            let allowed = member.text.chars().filter(|c| !matches!(c, '\0' | '\u{feff}' | '\u{fffe}'));
            let text: String = allowed.take(LONGEST_TEXT).collect();
            let text = if text.is_empty() { " " } else { &text };
            let units: String = text.encode_utf16().map(|unit| format!("{unit:04X}")).collect();
            body += &format!("<{code:02X}> <{units}>\n");
        }
        body += "endbfchar\n";
    }
    cmap("Adobe-Identity-UCS", "UCS", 2, &body)
}

fn cmap(name: &str, ordering: &str, kind: u8, body: &str) -> String {
    format!(
        "/CIDInit /ProcSet findresource begin\n12 dict begin\nbegincmap\n\
         /CIDSystemInfo << /Registry (Adobe) /Ordering ({ordering}) /Supplement 0 >> def\n\
         /CMapName /{name} def\n/CMapType {kind} def\n\
         1 begincodespacerange\n<00> <FF>\nendcodespacerange\n{body}\
         endcmap\nCMapName currentdict /CMap defineresource pop\nend\nend\n"
    )
}
