//! A PDF read back: its text, its lines and its tags.

use lopdf::{Dictionary, Document, Object};

use super::glyphs::{self, Glyph};

pub struct Pdf {
    pub document: Document,
    /// In the order of painting, less the spaces.
    pub(super) glyphs: Vec<Glyph>,
}

impl Pdf {
    pub fn read(bytes: &[u8]) -> Self {
        let mut pdf = Self { document: Document::load_mem(bytes).unwrap(), glyphs: Vec::new() };
        pdf.glyphs = pdf.document.get_pages().into_iter().flat_map(|page| glyphs::read(&pdf, page)).collect();
        pdf
    }

    pub fn page_count(&self) -> usize {
        self.document.get_pages().len()
    }

    /// All the text in the order of painting, with one space at each gap.
    pub fn text(&self) -> String {
        spell(&self.glyphs.iter().collect::<Vec<_>>())
    }

    /// Each glyph's page, place and text.
    pub fn places(&self) -> Vec<String> {
        self.glyphs
            .iter()
            .map(|glyph| format!("{} {:.3} {:.3} {}", glyph.page, glyph.x, glyph.y, glyph.text))
            .collect()
    }

    /// One row a baseline: page, y, left edge, right edge, text.
    pub fn lines(&self) -> Vec<String> {
        lines_of(&self.glyphs)
    }

    pub fn resolve<'a>(&'a self, object: &'a Object) -> &'a Object {
        self.document.dereference(object).unwrap().1
    }

    pub fn get<'a>(&'a self, dictionary: &'a Dictionary, key: &str) -> Option<&'a Object> {
        dictionary.get(key.as_bytes()).ok().map(|object| self.resolve(object))
    }

    pub fn dictionary<'a>(&'a self, dictionary: &'a Dictionary, key: &str) -> Option<&'a Dictionary> {
        self.get(dictionary, key)?.as_dict().ok()
    }

    /// The items of an array. Any other value is a list of one, and a missing one is empty.
    pub fn list<'a>(&'a self, dictionary: &'a Dictionary, key: &str) -> Vec<&'a Object> {
        match self.get(dictionary, key) {
            Some(Object::Array(items)) => items.iter().map(|item| self.resolve(item)).collect(),
            other => other.into_iter().collect(),
        }
    }
}

pub fn lines_of(glyphs: &[Glyph]) -> Vec<String> {
    let mut glyphs: Vec<&Glyph> = glyphs.iter().collect();
    glyphs.sort_by(|a, b| a.page.cmp(&b.page).then(a.y.total_cmp(&b.y)));
    let row = |row: &mut [&Glyph]| {
        row.sort_by_key(|glyph| (glyph.x * 10.0).round() as i64);
        let right = row.iter().map(|glyph| glyph.right).fold(f64::MIN, f64::max);
        format!("{} {:7.2} {:7.2} {right:7.2} {}", row[0].page, row[0].y, row[0].x, spell(row))
    };
    glyphs.chunk_by_mut(|a, b| a.page == b.page && b.y - a.y < 0.05).map(row).collect()
}

pub(super) fn number(object: &Object) -> f64 {
    object.as_float().unwrap().into()
}

/// The glyphs' text, with a space at each gap and each change of line.
pub(super) fn spell(glyphs: &[&Glyph]) -> String {
    const WORD_GAP_EM: f64 = 0.12;
    let joined = |before: &&Glyph, glyph: &&Glyph| {
        (glyph.y - before.y).abs() <= glyph.size / 2.0 && glyph.x - before.right <= WORD_GAP_EM * glyph.size
    };
    let word = |word: &[&Glyph]| word.iter().map(|glyph| glyph.text.as_str()).collect::<String>();
    glyphs.chunk_by(joined).map(word).collect::<Vec<_>>().join(" ")
}
