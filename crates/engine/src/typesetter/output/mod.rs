//! `\shipout` (tex.web §638-640), and what a document says to the PDF beside its pages.

mod blanks;
mod graphics;
pub(crate) mod pdf;
mod pictures;
pub(crate) mod primitives;
mod special;
mod writes;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use texpara_fonts::Scaled;
use texpara_layout::ship::{Page, Sheet, Shipped, Shipper};
use texpara_layout::{BoxNode, Node, Payload};

use crate::reader::FileWhatsit;
use crate::state::{Dimen, Int};
use crate::typesetter::Typesetter;
use crate::{Dialect, Flow};

#[derive(Clone, Default)]
pub(crate) struct Shipping {
    shipper: Shipper,
    turns: u8,
    background: Option<u32>,
    /// The paper that a `\special` has asked for. The parameters beat it.
    paper: Option<[Scaled; 2]>,
    /// The warnings that have been given of specials.
    ignored_specials: FxHashSet<String>,
    /// The colour stacks that specials have made, by the numbers that they gave them.
    color_stack_numbers: FxHashMap<i32, u32>,
    objects: pdf::Objects,
    blanks: blanks::Blanks,
    /// The memory that the declarations of shipped pages take. The writer keeps them all until the end.
    declared_bytes: usize,
    /// Whether a picture could not be read.
    has_lost_picture: bool,
    /// How many pages the file of the latest image has.
    pub image_pages: u32,
    /// From the bottom left corner of the page.
    pub saved_position: [Scaled; 2],
}

impl Shipping {
    pub fn bytes(&self) -> usize {
        self.declared_bytes + self.shipper.waiting_bytes() + self.objects.bytes() + self.blanks.bytes()
    }
}

/// Each with its place from the left and top of the sheet.
type Whatsits = Vec<(Payload, Scaled, Scaled)>;

/// The payload of the whatsit of `\pdfsavepos`.
pub(crate) struct SavePosition;

impl Typesetter<'_> {
    pub(crate) fn ship_out(&mut self, mut contents: BoxNode) -> Flow {
        self.reader().count_page()?;
        self.trace_shipout(&contents);
        self.stomach.pages.note_shipout();
        self.draw_tfm_words(&mut contents);
        let sheet = self.sheet(&contents);
        self.measured_text();
        self.adopt_color_stacks();
        self.declare_page_parameters();
        let shipped = self.stomach.shipping.shipper.ship(&contents, &sheet, &self.text, &self.stomach.tree);
        dispose_of(contents.list);
        let (mut page, whatsits) = self.review(shipped)?;
        self.stomach.shipping.declared_bytes += page.declared_bytes();
        if self.job.trace {
            page.traced_numbers = self.stomach.trace.numbers(&page.lines);
        }
        self.hand_over(page);
        self.perform_whatsits(whatsits, sheet.height)
    }

    /// The contents of a form. Its whatsits act now, as they do in pdfTeX after `\immediate`.
    fn flatten_form(&mut self, contents: &mut BoxNode) -> Flow<Page> {
        self.draw_tfm_words(contents);
        self.measured_text();
        self.adopt_color_stacks();
        let shipped = self.stomach.shipping.shipper.flatten_form(contents, &self.text, &self.stomach.tree);
        let (page, whatsits) = self.review(shipped)?;
        self.perform_whatsits(whatsits, page.sheet.height).map(|()| page)
    }

    /// Reports what has gone wrong in shipping, and accounts for its work.
    fn review(&mut self, shipped: Shipped) -> Flow<(Page, Whatsits)> {
        if shipped.overflowed {
            self.error("leaders repeat their box too often for one page", "make the box wider");
        }
        shipped.trapped.iter().for_each(|&word| self.warn_of_trapped_insertion(word));
        self.spend(shipped.page.size())?;
        Ok((shipped.page, shipped.whatsits))
    }

    fn perform_whatsits(&mut self, whatsits: Whatsits, page_height: Scaled) -> Flow {
        for (payload, x, y) in whatsits {
            if let Some(output) = payload.downcast_ref::<FileWhatsit>() {
                self.reader().perform_output(output)?;
            } else if payload.is::<SavePosition>() {
                self.stomach.shipping.saved_position = [x, page_height - y];
            }
        }
        Ok(())
    }

    fn append_saved_position(&mut self) -> Flow {
        self.append(Node::Whatsit(Box::new(Rc::new(SavePosition))));
        Ok(())
    }

    fn is_tagged(&self) -> bool {
        self.job.standard.or(self.stomach.info.standard).unwrap_or_default().is_tagged()
    }

    fn sheet(&self, contents: &BoxNode) -> Sheet {
        let usual = Sheet::default();
        let magnification = self.state.int(Int::Mag).clamp(1, 32_768);
        // The usual paper and the inch to the origin are true lengths.
        let true_length = |length: Scaled| Scaled::clamped(length.wide() * 1000 / i64::from(magnification));
        let origin = match self.state.dialect() {
            Dialect::PdfTeX => [Dimen::PdfHOrigin, Dimen::PdfVOrigin].map(|origin| self.state.dimen(origin)),
            Dialect::XeTeX => [usual.left, usual.top].map(true_length),
        };
        let (left, top) =
            (origin[0] + self.state.dimen(Dimen::HOffset), origin[1] + self.state.dimen(Dimen::VOffset));
        let [width, height] = match self.state.dialect() {
            // pdfTeX's paper is the box with equal margins.
            Dialect::PdfTeX => [contents.width + left * 2, contents.height + contents.depth + top * 2],
            Dialect::XeTeX => self
                .stomach
                .shipping
                .paper
                .or(self.job.paper)
                .unwrap_or([usual.width, usual.height])
                .map(true_length),
        };
        let paper =
            |parameter, usual| Some(self.state.dimen(parameter)).filter(|size| size.0 > 0).unwrap_or(usual);
        Sheet {
            width: paper(Dimen::PdfPageWidth, width),
            height: paper(Dimen::PdfPageHeight, height),
            left,
            top,
            magnification,
            tagged: self.is_tagged(),
            turns: self.stomach.shipping.turns,
            background: self.stomach.shipping.background,
        }
    }

    /// `\texpara@page@label`.
    pub(crate) fn label_page(&mut self) -> Flow {
        let label = self.reader().scan_characters()?;
        self.stomach.info.page_labels.push((self.mouth.pages(), label));
        Ok(())
    }

    /// `\texpara@page@turns`.
    pub(crate) fn turn_pages(&mut self) -> Flow {
        let turns = self.reader().scan_parsed::<i32>("a number of quarter turns")?;
        self.stomach.shipping.turns = turns.unwrap_or(0).rem_euclid(4) as u8;
        Ok(())
    }

    /// `\texpara@page@color`.
    pub(crate) fn color_pages(&mut self) -> Flow {
        let text = self.reader().scan_string()?;
        self.stomach.shipping.background =
            if text.is_empty() { None } else { self.reader().parse(&text, "a colour's number") };
        Ok(())
    }
}

/// Drops a page's nodes. Most of them own nothing, and are not worth a call each to learn that.
fn dispose_of(list: Vec<Node>) {
    for node in list {
        match node {
            Node::Box(inner) => dispose_of(inner.list),
            Node::Word(_) | Node::Glue(_) => std::mem::forget(node),
            _ => {}
        }
    }
}
