//! `\shipout` (tex.web §638-640), and what a document says to the PDF beside its pages.

mod graphics;
pub(crate) mod primitives;
mod special;
mod writes;

pub(crate) use special::Special;
use texpara_fonts::Scaled;
use texpara_layout::ship::{Sheet, Shipper};
use texpara_layout::{BoxNode, Node};

use crate::Flow;
use crate::reader::Output;
use crate::state::{Dimen, Int};
use crate::typesetter::Typesetter;

#[derive(Clone, Default)]
pub(crate) struct Shipping {
    shipper: Shipper,
    turns: u8,
    background: Option<u32>,
    /// The paper that a `\special` has asked for. The parameters beat it.
    paper: Option<[Scaled; 2]>,
    has_ignored_special: bool,
    /// How many pages the file of the latest image has.
    pub image_pages: u32,
    /// From the bottom left corner of the page.
    pub saved_position: [Scaled; 2],
}

impl Typesetter<'_> {
    pub(crate) fn ship_out(&mut self, contents: BoxNode) -> Flow {
        self.reader().count_page()?;
        self.trace_shipout(&contents);
        self.stomach.pages.note_shipout();
        let sheet = self.sheet();
        self.measured_text();
        let shipped = self.stomach.shipping.shipper.ship(&contents, &sheet, &self.text, &self.stomach.tree);
        dispose_of(contents.list);
        if shipped.overflowed {
            self.error("leaders repeat their box too often for one page", "make the box wider");
        }
        shipped.trapped.iter().for_each(|&word| self.warn_of_trapped_insertion(word));
        self.spend(shipped.page.size())?;
        self.files.ship(shipped.page);
        for (payload, x, y) in shipped.whatsits {
            if let Some(output) = payload.downcast_ref::<Output>() {
                self.reader().perform_output(output)?;
            } else if let Some(Special::SavePosition) = payload.downcast_ref() {
                self.stomach.shipping.saved_position = [x, sheet.height - y];
            }
        }
        Ok(())
    }

    fn is_tagged(&self) -> bool {
        self.job.standard.or(self.stomach.info.standard).unwrap_or_default().is_tagged()
    }

    fn sheet(&self) -> Sheet {
        let usual = Sheet::default();
        let magnification = self.state.int(Int::Mag).clamp(1, 32_768);
        // The usual paper and the inch to the origin are true lengths.
        let true_length = |length: Scaled| Scaled::clamped(length.wide() * 1000 / i64::from(magnification));
        let [width, height] =
            self.stomach.shipping.paper.unwrap_or([usual.width, usual.height]).map(true_length);
        let paper =
            |parameter, usual| Some(self.state.dimen(parameter)).filter(|size| size.0 > 0).unwrap_or(usual);
        Sheet {
            width: paper(Dimen::PdfPageWidth, width),
            height: paper(Dimen::PdfPageHeight, height),
            left: true_length(usual.left) + self.state.dimen(Dimen::HOffset),
            top: true_length(usual.top) + self.state.dimen(Dimen::VOffset),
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
