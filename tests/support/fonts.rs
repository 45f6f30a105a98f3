//! A PDF font's widths and the text of its codes.

use std::collections::HashMap;

use lopdf::content::Content;
use lopdf::{Dictionary, Object};

use super::Pdf;
use super::pdf::number;

pub struct Font {
    pub code_length: usize,
    texts: HashMap<u32, String>,
    widths: HashMap<u32, f64>,
    default_width: f64,
}

impl Font {
    pub fn read(pdf: &Pdf, font: &Dictionary) -> Self {
        let mut found = Self { code_length: 2, texts: HashMap::new(), widths: HashMap::new(), default_width: 0.0 };
        match pdf.list(font, "DescendantFonts").first() {
            Some(descendant) => found.read_widths(pdf, descendant.as_dict().unwrap()),
            None => {
                let first = pdf.get(font, "FirstChar").map_or(0.0, number) as u32;
                found.widths = (first..).zip(pdf.list(font, "Widths").into_iter().map(number)).collect();
                found.code_length = 1;
            }
        }
        if let Some(map) = pdf.get(font, "ToUnicode") {
            found.read_texts(&map.as_stream().unwrap().get_plain_content().unwrap());
        }
        found
    }

    pub fn text(&self, code: u32) -> &str {
        self.texts.get(&code).map_or("\u{FFFD}", String::as_str)
    }

    /// In ems.
    pub fn width(&self, code: u32) -> f64 {
        self.widths.get(&code).unwrap_or(&self.default_width) / 1000.0
    }

    fn read_widths(&mut self, pdf: &Pdf, font: &Dictionary) {
        self.default_width = pdf.get(font, "DW").map_or(1000.0, number);
        let mut items = pdf.list(font, "W").into_iter();
        while let Some(first) = items.next().map(|first| number(first) as u32) {
            match items.next().unwrap() {
                Object::Array(widths) => self.widths.extend((first..).zip(widths.iter().map(number))),
                last => {
                    let width = number(items.next().unwrap());
                    self.widths.extend((first..=number(last) as u32).map(|code| (code, width)));
                }
            }
        }
    }

    /// Reads the `bfchar` sections, which are all that texpara writes.
    fn read_texts(&mut self, map: &[u8]) {
        for section in String::from_utf8_lossy(map).split("beginbfchar").skip(1) {
            let pairs = section.split_inclusive("endbfchar").next().unwrap().as_bytes();
            for pair in Content::decode(pairs).unwrap().operations[0].operands.chunks(2) {
                let units = pair[1].as_str().unwrap().chunks(2).map(|unit| code(unit) as u16);
                let text = char::decode_utf16(units).map(Result::unwrap).collect();
                self.texts.insert(code(pair[0].as_str().unwrap()), text);
            }
        }
    }
}

pub fn code(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |code, &byte| code << 8 | u32::from(byte))
}
