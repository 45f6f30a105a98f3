//! Font maps, which say which outlines and which encoding draw each TFM font.

use std::collections::BTreeMap;

use super::glyph_names;

/// What a document has said about maps and about the text of glyphs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FontMap {
    pub(crate) omits_default: bool,
    pub(crate) changes: Vec<(Merge, MapSource)>,
    /// `\pdfglyphtounicode`, where it says something new.
    pub(crate) glyph_texts: BTreeMap<String, String>,
}

/// How new lines go together with those that the map has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Merge {
    /// `+`: an earlier line for the same font stands.
    Add,
    /// `=`.
    Replace,
    /// `-`.
    Remove,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum MapSource {
    File(String),
    Line(String),
}

/// The map that every job begins with.
const DEFAULT_MAP: &str = "pdftex.map";

impl FontMap {
    /// `\pdfmapfile`.
    pub fn add_file(&mut self, item: &str) {
        self.add(item, |name| MapSource::File(name.split(' ').next().unwrap_or_default().into()));
    }

    /// `\pdfmapline`.
    pub fn add_line(&mut self, item: &str) {
        self.add(item, |line| MapSource::Line(line.into()));
    }

    fn add(&mut self, item: &str, source: fn(&str) -> MapSource) {
        let (merge, rest) = match item.trim().split_at_checked(1) {
            Some(("+", rest)) => (Merge::Add, rest),
            Some(("=", rest)) => (Merge::Replace, rest),
            Some(("-", rest)) => (Merge::Remove, rest),
            _ => {
                // An item with no sign takes the place of the default map, unless another has had that read.
                self.omits_default |= self.changes.is_empty();
                (Merge::Add, item)
            }
        };
        if !rest.trim().is_empty() {
            self.changes.push((merge, source(rest.trim())));
        }
    }

    /// `\pdfglyphtounicode`: `numbers` are hexadecimal UTF-16. Returns whether they are that.
    pub fn set_glyph_text(&mut self, name: &str, numbers: &str) -> bool {
        let Some(text) = glyph_names::decode(numbers) else { return false };
        // The usual list gives small capitals and old-style figures codes of private use, which nobody can read.
        if glyph_names::is_private(&text) || glyph_names::text(name).is_some_and(|known| known == text) {
            self.glyph_texts.remove(name);
        } else {
            self.glyph_texts.insert(name.into(), text);
        }
        true
    }

    /// What a glyph of a font copies as, if its name tells.
    pub(super) fn glyph_text(&self, font: &str, name: &str) -> Option<String> {
        let own = || self.glyph_texts.get(&format!("tfm:{font}/{name}")).or(self.glyph_texts.get(name));
        (!self.glyph_texts.is_empty()).then(own).flatten().cloned().or_else(|| glyph_names::text(name))
    }

    /// The line in force for a font. `in_file` finds the font's line in a map file.
    pub(super) fn line(&self, font: &str, mut in_file: impl FnMut(&str) -> Option<String>) -> Option<String> {
        let mut found = if self.omits_default { None } else { in_file(DEFAULT_MAP) };
        for (merge, source) in &self.changes {
            if *merge == Merge::Add && found.is_some() {
                continue;
            }
            let line = match source {
                MapSource::File(name) => in_file(name),
                MapSource::Line(line) => {
                    (font_of_line(line.as_bytes()) == font.as_bytes()).then(|| line.clone())
                }
            };
            if line.is_some() {
                found = line.filter(|_| *merge != Merge::Remove);
            }
        }
        found
    }
}

pub(super) fn font_of_line(line: &[u8]) -> &[u8] {
    line.split(|byte| byte.is_ascii_whitespace()).next().unwrap_or_default()
}

/// The first line for each font of a map file, in the order of the fonts' names.
pub(super) fn sort_lines(file: &[u8]) -> Vec<u8> {
    let lines = file.split(|&byte| matches!(byte, b'\n' | b'\r')).map(<[u8]>::trim_ascii);
    let lines = lines.filter(|line| line.first().is_some_and(|first| !b"%#*;".contains(first)));
    let mut lines: Vec<(&[u8], &[u8])> = lines.map(|line| (font_of_line(line), line)).collect();
    lines.sort_by_key(|&(font, _)| font);
    lines.dedup_by_key(|&mut (font, _)| font);
    lines.iter().map(|&(_, line)| line).collect::<Vec<_>>().join(&b'\n')
}

/// What a line of a map says.
#[derive(Debug, Default, PartialEq)]
pub(super) struct MapLine<'a> {
    pub postscript_name: Option<&'a str>,
    pub encoding: Option<&'a str>,
    pub file: Option<&'a str>,
    pub slant: f32,
    pub extend: f32,
}

impl<'a> MapLine<'a> {
    pub fn parse(line: &'a str) -> Self {
        let mut parsed = Self { extend: 1.0, ..Self::default() };
        // Every other part is between quotation marks, and holds PostScript.
        for (index, part) in line.split('"').enumerate() {
            let words: Vec<&str> = part.split_ascii_whitespace().skip(usize::from(index == 0)).collect();
            if index % 2 == 1 { parsed.read_effects(&words) } else { parsed.read_names(&words) }
        }
        parsed
    }

    fn read_effects(&mut self, words: &[&str]) {
        for pair in words.windows(2) {
            // pdfTeX keeps three decimal places.
            match (pair[0].parse::<f32>().map(|number| (number * 1000.0).round() / 1000.0), pair[1]) {
                (Ok(slant), "SlantFont") if slant.abs() <= 1.0 => self.slant = slant,
                (Ok(extend), "ExtendFont") if extend != 0.0 && extend.abs() <= 2.0 => self.extend = extend,
                _ => {}
            }
        }
    }

    fn read_names(&mut self, words: &[&'a str]) {
        let mut words = words.iter().copied();
        while let Some(word) = words.next() {
            let name = word.trim_start_matches(['<', '[']);
            let name = if name.is_empty() { words.next().unwrap_or_default() } else { name };
            if word.starts_with("<[") || name.ends_with(".enc") {
                self.encoding = Some(name);
            } else if word.starts_with('<') || self.postscript_name.is_some() && name.contains('.') {
                self.file = Some(name);
            } else if name.parse::<u32>().is_err() {
                self.postscript_name.get_or_insert(name);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_gives_its_parts_in_any_order() {
        let line =
            MapLine::parse(r#"ptmro8r Times 4 <utmr8a.pfb ".167 SlantFont Base1 ReEncodeFont" < 8r.enc"#);
        let (postscript_name, encoding, file) = (Some("Times"), Some("8r.enc"), Some("utmr8a.pfb"));
        assert_eq!(line, MapLine { postscript_name, encoding, file, slant: 0.167, extend: 1.0 });
    }

    #[test]
    fn signs_say_how_lines_merge() {
        let line = |items: &[&str]| {
            let mut map = FontMap::default();
            items.iter().for_each(|item| map.add_line(item));
            map.line("a", |_| Some("a Default".into()))
        };
        assert_eq!(line(&["+a New"]).unwrap(), "a Default");
        assert_eq!(line(&["=a New", "=b Other"]).unwrap(), "a New");
        assert_eq!(line(&["a New"]).unwrap(), "a New");
        assert_eq!(line(&["-a"]), None);
    }
}
