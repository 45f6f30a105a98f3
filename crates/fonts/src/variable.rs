//! Instances of variable fonts. A PDF can hold only fixed outlines, so an instance is written out as a
//! TrueType file of its own, and is then a face like any other.

use std::collections::BTreeMap;

use ttf_parser::{GlyphId, OutlineBuilder, Tag, name_id};

use crate::Face;

type RawTables = BTreeMap<[u8; 4], Vec<u8>>;

/// The tables whose variations the new outlines and widths hold already, and those of hints for the old outlines.
const SPENT: [&[u8; 4]; 7] = [b"gvar", b"HVAR", b"cvar", b"cvt ", b"fpgm", b"prep", b"DSIG"];
/// Where `hhea` counts the widths, `head` gives the size of an offset in `loca`, and `OS/2` has the weight.
const WIDTH_COUNT: usize = 34;
const OFFSET_FORMAT: usize = 50;
const WEIGHT: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instance {
    pub bold: bool,
    pub italic: bool,
}

impl Instance {
    /// `None` if the face is not variable, or is this instance as it stands.
    pub fn of(self, face: &Face) -> Option<Face> {
        let settings = self.settings(face);
        if settings.is_empty() {
            return None;
        }
        let mut varied = face.tables().clone();
        settings.iter().try_for_each(|&(axis, value)| varied.set_variation(axis, value))?;
        let raw = varied.raw_face();
        let records = raw.table_records.into_iter().filter(|record| !SPENT.contains(&&record.tag.to_bytes()));
        let mut tables: RawTables = records
            .filter_map(|record| Some((record.tag.to_bytes(), raw.table(record.tag)?.to_vec())))
            .collect();
        write_glyphs(&varied, &mut tables)?;
        let style = ["Regular", "Italic", "Bold", "BoldItalic"]
            [2 * usize::from(self.bold) + usize::from(self.italic)];
        let family = face.postscript_name();
        tables.insert(*b"name", name_table(&format!("{}-{style}", family.split('-').next()?)));
        if let Some(&(_, weight)) = settings.iter().find(|(axis, _)| axis.to_bytes() == *b"wght") {
            put(&mut tables, b"OS/2", WEIGHT, weight as u16);
        }
        // The kerns still vary, so the new face keeps its place on the axes.
        Face::open_varied(font_file(&tables).into(), 0, &settings).ok()
    }

    /// The axes that must leave their defaults, and their values.
    fn settings(self, face: &Face) -> Vec<(Tag, f32)> {
        let setting = |axis: ttf_parser::VariationAxis| {
            let wanted: f32 = match &axis.tag.to_bytes() {
                b"wght" if self.bold => 700.0,
                b"wght" => 400.0,
                b"ital" if self.italic => 1.0,
                b"slnt" if self.italic => -12.0,
                _ => return None,
            };
            let value = wanted.max(axis.min_value).min(axis.max_value);
            (value != axis.def_value).then_some((axis.tag, value))
        };
        face.tables().variation_axes().into_iter().filter_map(setting).collect()
    }
}

/// Replaces the outlines and widths. Each glyph becomes a simple one, with no components.
fn write_glyphs(face: &ttf_parser::Face, tables: &mut RawTables) -> Option<()> {
    face.tables().glyf?;
    let (mut outlines, mut offsets, mut widths) = (Vec::new(), vec![0; 4], Vec::new());
    for glyph in (0..face.number_of_glyphs()).map(GlyphId) {
        let mut points = Points::default();
        let bounds = face.outline_glyph(glyph, &mut points);
        if let Some(bounds) = bounds {
            points.write(bounds, &mut outlines);
        }
        offsets.extend((outlines.len() as u32).to_be_bytes());
        widths.extend(face.glyph_hor_advance(glyph).unwrap_or(0).to_be_bytes());
        widths.extend(bounds.map_or(0, |bounds| bounds.x_min).to_be_bytes());
    }
    tables.extend([(*b"glyf", outlines), (*b"loca", offsets), (*b"hmtx", widths)]);
    put(tables, b"hhea", WIDTH_COUNT, face.number_of_glyphs())?;
    put(tables, b"head", OFFSET_FORMAT, 1)
}

fn put(tables: &mut RawTables, table: &[u8; 4], at: usize, value: u16) -> Option<()> {
    tables.get_mut(table)?.get_mut(at..at + 2)?.copy_from_slice(&value.to_be_bytes());
    Some(())
}

/// A table with one text, as the full name and the PostScript name in Windows' Unicode.
fn name_table(name: &str) -> Vec<u8> {
    let text: Vec<u16> = name.encode_utf16().collect();
    let record = |id: u16| [3, 1, 0x409, id, 2 * text.len() as u16, 0];
    let records = [record(name_id::FULL_NAME), record(name_id::POST_SCRIPT_NAME)].concat();
    let header = [0, 2, 2 * (3 + records.len() as u16)];
    [&header[..], &records, &text].concat().into_iter().flat_map(u16::to_be_bytes).collect()
}

/// The checksums and the aids to searching are left zero, since only this program reads the file.
fn font_file(tables: &RawTables) -> Vec<u8> {
    let mut file: Vec<u8> =
        [1, 0, tables.len() as u16, 0, 0, 0].into_iter().flat_map(u16::to_be_bytes).collect();
    let (start, mut contents) = (file.len() + 16 * tables.len(), Vec::new());
    for (tag, table) in tables {
        file.extend(tag);
        file.extend(
            [0, start + contents.len(), table.len()].into_iter().flat_map(|word| (word as u32).to_be_bytes()),
        );
        contents.extend(table);
        contents.resize(contents.len().next_multiple_of(4), 0);
    }
    [file, contents].concat()
}

/// A glyph's outline as TrueType has it.
#[derive(Default)]
struct Points {
    /// Each point, and whether it lies on the curve.
    all: Vec<([i16; 2], bool)>,
    /// The last point of each contour.
    ends: Vec<u16>,
}

impl Points {
    fn add(&mut self, x: f32, y: f32, is_on_curve: bool) {
        self.all.push(([x, y].map(|coordinate| coordinate.round() as i16), is_on_curve));
    }

    fn write(&self, bounds: ttf_parser::Rect, out: &mut Vec<u8>) {
        let header = [self.ends.len() as i16, bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max];
        out.extend(header.into_iter().flat_map(i16::to_be_bytes));
        // The zero is the length of the glyph's hints.
        out.extend(self.ends.iter().chain(&[0]).flat_map(|word| word.to_be_bytes()));
        out.extend(self.all.iter().map(|&(_, is_on_curve)| u8::from(is_on_curve)));
        for axis in 0..2 {
            let mut previous = 0_i16;
            for (point, _) in &self.all {
                out.extend(
                    point[axis].wrapping_sub(std::mem::replace(&mut previous, point[axis])).to_be_bytes(),
                );
            }
        }
        out.resize(out.len().next_multiple_of(4), 0);
    }
}

impl OutlineBuilder for Points {
    fn move_to(&mut self, x: f32, y: f32) {
        self.add(x, y, true);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add(x, y, true);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add(x1, y1, false);
        self.add(x, y, true);
    }

    fn curve_to(&mut self, _: f32, _: f32, _: f32, _: f32, _: f32, _: f32) {
        unreachable!("TrueType outlines have no cubic curves");
    }

    fn close(&mut self) {
        self.ends.push(self.all.len().saturating_sub(1) as u16);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Bounds, bundle};

    /// A bundled TrueType font with an axis of weight, at whose end the glyph of "l" lies 50 units further right.
    fn variable_face() -> Face {
        let plain = Face::open(bundle::bytes(bundle::FILES.len()).into(), 0).unwrap();
        let raw = plain.tables().raw_face();
        let copy = |record: ttf_parser::TableRecord| {
            (record.tag.to_bytes(), raw.table(record.tag).unwrap().to_vec())
        };
        let mut tables: RawTables = raw.table_records.into_iter().map(copy).collect();
        let bytes = |words: &[u16]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>();
        let axis = [0x7767, 0x6874, 400, 0, 400, 0, 700, 0, 0, 256];
        tables.insert(*b"fvar", bytes(&[&[1, 0, 16, 2, 1, 20, 0, 8][..], &axis].concat()));

        // One variation with its own peak and points. It moves the first point, and so its whole contour.
        let variation = [bytes(&[1, 10, 6, 0xA000, 0x4000]), vec![1, 0, 0, 0, 50, 0x80]].concat();
        let (count, moved) = (plain.glyph_count(), plain.glyph('l').unwrap());
        let offsets: Vec<u16> = (0..=count).map(|glyph| if glyph > moved { 8 } else { 0 }).collect();
        let header = [1, 0, 1, 0, 0, 20, count, 0, 0, 20 + 2 * (count + 1)];
        tables.insert(*b"gvar", [bytes(&header), bytes(&offsets), variation].concat());
        Face::open(font_file(&tables).into(), 0).unwrap()
    }

    #[test]
    fn the_bold_instance_has_the_varied_outlines_and_a_name_of_its_own() {
        let face = variable_face();
        assert!(Instance { bold: false, italic: true }.of(&face).is_none());
        let bold = Instance { bold: true, italic: false }.of(&face).unwrap();
        let [moved, other] = ['l', 'é'].map(|letter| face.glyph(letter).unwrap());
        let plain = face.bounds(moved);
        assert_eq!(bold.bounds(moved), Bounds { x_min: plain.x_min + 50, x_max: plain.x_max + 50, ..plain });
        assert_eq!((bold.bounds(other), bold.advance(other)), (face.bounds(other), face.advance(other)));
        assert_eq!((bold.postscript_name().as_str(), bold.weight()), ("CMUSerif-Bold", 700));
    }
}
