//! The glyphs that a page's content stream draws.

use std::collections::BTreeMap;

use lopdf::content::{Content, Operation};
use lopdf::{Dictionary, Object, ObjectId};
use unicode_normalization::UnicodeNormalization;

use super::Pdf;
use super::fonts::Font;
use super::pdf::number;

const POINTS_PER_UNIT: f64 = 72.27 / 72.0;

/// Lengths are in TeX's points, from the top left corner of the page.
pub struct Glyph {
    pub page: u32,
    /// The page's object, and the number of the marked content that the glyph is in.
    pub mark: Option<(ObjectId, i64)>,
    pub x: f64,
    pub y: f64,
    pub right: f64,
    pub size: f64,
    pub text: String,
}

pub fn read(pdf: &Pdf, (page, id): (u32, ObjectId)) -> Vec<Glyph> {
    let nodes =
        std::iter::successors(pdf.document.get_dictionary(id).ok(), |&node| pdf.dictionary(node, "Parent"));
    let sheet = nodes.clone().find_map(|node| pdf.list(node, "MediaBox").pop()).unwrap();
    let resources = nodes.clone().find_map(|node| pdf.dictionary(node, "Resources"));
    let fonts = pdf.document.get_page_fonts(id).unwrap();
    let fonts = fonts.into_iter().map(|(name, font)| (name, Font::read(pdf, font))).collect();
    let mut reader = Reader {
        page: (page, id),
        height: number(sheet),
        pdf,
        resources,
        fonts: &fonts,
        state: State { matrix: IDENTITY, font: None, size: 0.0, spacing: 0.0, scale: 1.0, rise: 0.0 },
        saved: Vec::new(),
        line: IDENTITY,
        pen: 0.0,
        marks: Vec::new(),
        glyphs: Vec::new(),
    };
    pdf.document.get_and_decode_page_content(id).unwrap().operations.iter().for_each(|step| reader.run(step));
    reader.glyphs
}

type Matrix = [f64; 6];
const IDENTITY: Matrix = [1.0, 0.0, 0.0, 1.0, 0.0, 0.0];

fn product([a, b, c, d, e, f]: Matrix, [p, q, r, s, t, u]: Matrix) -> Matrix {
    [a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, e * p + f * r + t, e * q + f * s + u]
}

fn shift(x: f64, y: f64) -> Matrix {
    [1.0, 0.0, 0.0, 1.0, x, y]
}

#[derive(Clone, Copy)]
struct State<'a> {
    matrix: Matrix,
    font: Option<&'a Font>,
    size: f64,
    spacing: f64,
    scale: f64,
    rise: f64,
}

struct Reader<'a> {
    page: (u32, ObjectId),
    height: f64,
    pdf: &'a Pdf,
    resources: Option<&'a Dictionary>,
    fonts: &'a BTreeMap<Vec<u8>, Font>,
    state: State<'a>,
    saved: Vec<State<'a>>,
    line: Matrix,
    /// How far along the line the next glyph goes.
    pen: f64,
    marks: Vec<Option<i64>>,
    glyphs: Vec<Glyph>,
}

impl Reader<'_> {
    fn run(&mut self, step: &Operation) {
        let operand = |index: usize| number(&step.operands[index]);
        match step.operator.as_str() {
            "q" => self.saved.push(self.state),
            "Q" => self.state = self.saved.pop().unwrap(),
            "cm" => self.state.matrix = product(std::array::from_fn(operand), self.state.matrix),
            "BT" => (self.line, self.pen) = (IDENTITY, 0.0),
            "Tm" => (self.line, self.pen) = (std::array::from_fn(operand), 0.0),
            "Td" => (self.line, self.pen) = (product(shift(operand(0), operand(1)), self.line), 0.0),
            "Tf" => {
                (self.state.font, self.state.size) =
                    (self.fonts.get(step.operands[0].as_name().unwrap()), operand(1))
            }
            "Tc" => self.state.spacing = operand(0),
            "Tz" => self.state.scale = operand(0) / 100.0,
            "Ts" => self.state.rise = operand(0),
            "Tj" => self.show(&step.operands[0]),
            "TJ" => step.operands[0].as_array().unwrap().iter().for_each(|item| self.show(item)),
            "BMC" => self.marks.push(None),
            "BDC" => {
                self.marks.push(step.operands[1].as_dict().and_then(|list| list.get(b"MCID")?.as_i64()).ok())
            }
            "EMC" => drop(self.marks.pop().unwrap()),
            "Do" => self.draw_form(str::from_utf8(step.operands[0].as_name().unwrap()).unwrap()),
            _ => {}
        }
    }

    /// Reads a box that the document has saved as a form. A figure has fonts of another maker's, and is passed over.
    fn draw_form(&mut self, name: &str) {
        let pdf = self.pdf;
        let forms = pdf.dictionary(self.resources.unwrap(), "XObject").unwrap();
        let form = pdf.get(forms, name).unwrap().as_stream().unwrap();
        let [Some(used), Some(known)] =
            [pdf.dictionary(&form.dict, "Resources"), self.resources].map(|it| pdf.dictionary(it?, "Font"))
        else {
            return;
        };
        if used.iter().any(|(name, font)| known.get(name).ok() != Some(font)) {
            return;
        }
        let outer = self.state;
        if let entries @ [_, ..] = &pdf.list(&form.dict, "Matrix")[..] {
            self.state.matrix = product(std::array::from_fn(|at| number(entries[at])), outer.matrix);
        }
        let content = Content::decode(&form.get_plain_content().unwrap()).unwrap();
        content.operations.iter().for_each(|step| self.run(step));
        self.state = outer;
    }

    fn show(&mut self, item: &Object) {
        let State { font, size, spacing, scale, rise, matrix } = self.state;
        let Ok(string) = item.as_str() else { return self.pen -= number(item) / 1000.0 * size * scale };
        let font = font.unwrap();
        for &code in string {
            let [stretch, .., x, y] = product(product(shift(self.pen, rise), self.line), matrix);
            let advance = font.width(code) * size * scale;
            self.pen += advance + spacing * scale;
            let text = font.text(code).nfkc().collect::<String>().replace(['\u{AD}', '\u{2010}'], "-");
            if !text.trim().is_empty() {
                let lengths = [x, self.height - y, x + advance * stretch, (size * stretch).abs()];
                let [x, y, right, size] = lengths.map(|length| length * POINTS_PER_UNIT);
                let mark = self.marks.iter().rev().find_map(|&mark| Some((self.page.1, mark?)));
                self.glyphs.push(Glyph {
                    page: self.page.0,
                    mark,
                    x,
                    y,
                    right,
                    size,
                    text: text.trim().into(),
                });
            }
        }
    }
}
