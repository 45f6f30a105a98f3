//! pdfTeX's primitives for the PDF itself. Each becomes an instruction in a whatsit, or a declaration that goes
//! to the writer with the next page (`texpara_layout::ship`).

mod images;
mod literals;
mod navigation;
mod objects;
pub(crate) mod primitives;

use std::rc::Rc;
use std::sync::Arc;

use texpara_fonts::Scaled;
use texpara_layout::ship::{Bytes, Declaration, Instruction, Instructions, ObjectName, Picture, Reach};
use texpara_layout::{AttributeId, Node};

use crate::Flow;
use crate::state::Toks;
use crate::typesetter::Typesetter;

/// The objects that the document has numbered.
#[derive(Clone, Default)]
pub(super) struct Objects {
    /// The first has the number 1.
    numbered: Vec<Numbered>,
    last_object: i32,
    last_form: i32,
    last_image: i32,
    last_annotation: i32,
    last_link: i32,
    /// The bits of each sample of the latest image.
    image_depth: i32,
    /// `\pdfretval`.
    return_value: i32,
}

#[derive(Clone)]
enum Numbered {
    /// An object or an annotation.
    Other,
    /// With its width, height and depth, and whether it has anything for a reader.
    Form([Scaled; 3], bool),
    Image([Scaled; 3], Arc<Picture>),
}

impl Objects {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.numbered[..])
    }

    fn add(&mut self, object: Numbered) -> i32 {
        self.numbered.push(object);
        self.numbered.len() as i32
    }

    fn get(&self, number: i32) -> Option<&Numbered> {
        self.numbered.get((number as usize).wrapping_sub(1))
    }
}

fn numbered(number: i32) -> ObjectName {
    ObjectName::Number(number as u32)
}

impl Typesetter<'_> {
    fn objects(&mut self) -> &mut Objects {
        &mut self.stomach.shipping.objects
    }

    /// The engine's text as it goes into the PDF.
    pub(super) fn pdf_bytes(&self, text: &str) -> Bytes {
        self.state.dialect().bytes(text).into()
    }

    /// Declares something that has no place on a page.
    pub(super) fn declare(&mut self, declaration: Declaration) {
        self.stomach.shipping.shipper.declare(declaration, self.mouth.current.at.0);
    }

    /// Adds entries to one of the dictionaries that exist from the start.
    fn put(&mut self, label: &str, text: &str) {
        if !text.is_empty() {
            self.declare(Declaration::Put { target: ObjectName::label(label), text: self.pdf_bytes(text) });
        }
    }

    /// Gives the page that is about to be shipped the values of its two parameters.
    pub(super) fn declare_page_parameters(&mut self) {
        for (label, parameter) in [("thispage", Toks::PdfPageAttr), ("resources", Toks::PdfPageResources)] {
            self.put(label, &self.parameter_text(parameter));
        }
    }

    /// Hands over what has been declared since the last page.
    pub(crate) fn declare_the_rest(&mut self) {
        self.release_pages();
        self.put("pages", &self.parameter_text(Toks::PdfPagesAttr));
        let declarations = self.stomach.shipping.shipper.last_declarations(&self.text.fonts);
        if !declarations.items.is_empty() {
            self.files.declare(declarations);
        }
    }

    fn parameter_text(&self, parameter: Toks) -> String {
        let mut text = String::new();
        self.state.write_tokens(&mut text, self.state.tokens(parameter).iter().copied());
        text
    }

    /// A whatsit whose instructions paint with `attribute`. `shown` is what `\showbox` says of it.
    pub(super) fn whatsit(&self, list: Vec<Instruction>, attribute: AttributeId, shown: String) -> Node {
        let instructions = Instructions { list, attribute, position: self.mouth.current.at.0, shown };
        Node::Whatsit(Box::new(Rc::new(instructions)))
    }

    /// Appends a whatsit that paints nothing.
    fn instruct(&mut self, instruction: Option<Instruction>, shown: impl Into<String>) -> Flow {
        self.append(self.whatsit(instruction.into_iter().collect(), AttributeId::NONE, shown.into()));
        Ok(())
    }

    /// Reads a keyword and the text after it, if the keyword comes next.
    fn scan_keyed_text(&mut self, keyword: &str) -> Flow<Option<String>> {
        let mut reader = self.reader();
        if reader.scan_keyword(keyword)? { reader.scan_string().map(Some) } else { Ok(None) }
    }

    fn scan_keyed_int(&mut self, keyword: &str) -> Flow<Option<i32>> {
        let mut reader = self.reader();
        if reader.scan_keyword(keyword)? { reader.scan_int().map(Some) } else { Ok(None) }
    }

    /// Reads any `width`, `height` and `depth`.
    fn scan_reach(&mut self, margin: Scaled) -> Flow<Reach> {
        let mut sides = [None; 3];
        while let Some(side) = self.reader().scan_choice(&[("width", 0), ("height", 1), ("depth", 2)])? {
            sides[side] = Some(self.reader().scan_dimen()?);
        }
        let [width, height, depth] = sides;
        Ok(Reach { width, height, depth, margin })
    }

    fn report_unknown_object(&mut self, number: i32, kind: &str, last: &str) -> Flow {
        self.error(
            format!("no {kind} has the number {number}"),
            format!("use a number that `\\{last}` has given"),
        );
        Ok(())
    }
}
