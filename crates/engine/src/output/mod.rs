//! `\shipout` (tex.web §638-640), and what a document says to the PDF beside its pages.

mod color;
mod graphics;
mod links;
mod special;
mod tags;
mod tail;

use std::str::FromStr;

pub(crate) use special::Special;
pub(crate) use tail::Tail;
use texpara_fonts::Scaled;
use texpara_layout::ship::{Sheet, Shipper};
use texpara_layout::{BoxNode, Node};

use crate::engine::{Engine, Flow, Stop};
use crate::files::Output;
use crate::state::{Dimen, Int};

#[derive(Default)]
pub(crate) struct Shipping {
    shipper: Shipper,
    pub tail: Tail,
    /// The previous pass's, if only its contents were wrong.
    pub earlier_tail: Tail,
    /// Whether the pass has stopped because the rest of that will do.
    pub has_rejoined: bool,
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

impl Engine<'_> {
    pub(crate) fn ship_out(&mut self, contents: BoxNode) -> Flow {
        self.count_page()?;
        self.trace_shipout(&contents);
        self.pages.note_shipout();
        let sheet = self.sheet();
        self.measured_text();
        let mut shipped = self.shipping.shipper.ship(&contents, &sheet, &self.text, &self.tree);
        dispose_of(contents.list);
        if shipped.overflowed {
            self.error("leaders repeat their box too often for one page", "make the box wider");
        }
        shipped.trapped.iter().for_each(|&word| self.warn_of_trapped_insertion(word));
        self.spend(shipped.page.size())?;
        let index = self.budget.pages - 1;
        let is_as_before = self.shipping.earlier_tail.rejoins(index, &shipped.page);
        self.shipping.tail.keep(index, &mut shipped.page);
        self.host.ship(shipped.page);
        for (payload, x, y) in shipped.whatsits {
            if let Some(output) = payload.downcast_ref::<Output>() {
                self.perform_output(output)?;
            } else if let Some(Special::SavePosition) = payload.downcast_ref() {
                self.shipping.saved_position = [x, sheet.height - y];
            }
        }
        self.shipping.has_rejoined =
            is_as_before && self.files.memory.page_numbers.agree_so_far() && !self.reports.has_errors();
        if self.shipping.has_rejoined { Err(Stop) } else { Ok(()) }
    }

    pub(crate) fn is_tagged(&self) -> bool {
        self.job.standard.or(self.info.standard).unwrap_or_default().is_tagged()
    }

    fn sheet(&self) -> Sheet {
        let usual = Sheet::default();
        let magnification = self.state.int(Int::Mag).clamp(1, 32_768);
        // The usual paper and the inch to the origin are true lengths.
        let true_length = |length: Scaled| Scaled::clamped(length.wide() * 1000 / i64::from(magnification));
        let [width, height] = self.shipping.paper.unwrap_or([usual.width, usual.height]).map(true_length);
        let paper =
            |parameter, usual| Some(self.state.dimen(parameter)).filter(|size| size.0 > 0).unwrap_or(usual);
        Sheet {
            width: paper(Dimen::PdfPageWidth, width),
            height: paper(Dimen::PdfPageHeight, height),
            left: true_length(usual.left) + self.state.dimen(Dimen::HOffset),
            top: true_length(usual.top) + self.state.dimen(Dimen::VOffset),
            magnification,
            tagged: self.is_tagged(),
            turns: self.shipping.turns,
            background: self.shipping.background,
        }
    }

    /// `\page@label`.
    pub(crate) fn label_page(&mut self) -> Flow {
        let label = self.scan_characters()?;
        self.info.page_labels.push((self.budget.pages, label));
        Ok(())
    }

    /// `\page@turns`.
    pub(crate) fn turn_pages(&mut self) -> Flow {
        let turns = self.scan_parsed::<i32>("a number of quarter turns")?;
        self.shipping.turns = turns.unwrap_or(0).rem_euclid(4) as u8;
        Ok(())
    }

    /// `\page@color`.
    pub(crate) fn color_pages(&mut self) -> Flow {
        let text = self.scan_string()?;
        self.shipping.background =
            if text.is_empty() { None } else { self.parse(&text, "a colour's number") };
        Ok(())
    }

    /// Reads text in braces, and keeps only its characters.
    fn scan_characters(&mut self) -> Flow<String> {
        let start = self.scan_text_to_scratch(true)?;
        let tokens = self.scratch.drain(start..).map(|lexeme| lexeme.token);
        Ok(tokens
            .filter(|token| token.name().is_none() && token.nesting() == 0)
            .map(|token| token.char())
            .collect())
    }

    fn scan_parsed<T: FromStr>(&mut self, what: &str) -> Flow<Option<T>> {
        let text = self.scan_string()?;
        Ok(self.parse(&text, what))
    }

    fn parse<T: FromStr>(&mut self, text: &str, what: &str) -> Option<T> {
        let value = text.trim().parse().ok();
        if value.is_none() {
            self.error(format!("`{text:.80}` is not {what}"), "");
        }
        value
    }

    pub(crate) fn report_failure(&mut self, result: Result<(), impl ToString>) {
        if let Err(error) = result {
            self.error(error.to_string(), "");
        }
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
