//! Feeding the page builder, and running `\output` on its pages (tex.web §1012-1028).

mod inserts;
mod marks;
pub(crate) mod primitives;
mod quantities;
mod split;

use std::mem;

use texpara_fonts::Scaled;
use texpara_layout::pages::{Builder, FinishedPage, InfiniteShrink, InsertClass, Registers};
use texpara_layout::{Axis, Glue, Node, vbox};
use texpara_structure::ElementId;

use crate::Flow;
use crate::reader::Scanned;
use crate::state::{Dimen, Int, Scope, Skip, State, Toks};
use crate::typesetter::paragraphs::ParContext;
use crate::typesetter::{GroupKind, Mode, Typesetter, list_bytes};

/// The register in which `\output` finds its page.
pub(crate) const PAGE_BOX: u32 = 255;

#[derive(Clone, Default)]
pub(crate) struct Pages {
    builder: Builder,
    marks: marks::PageMarks,
    /// `\deadcycles`: how often `\output` has run since a page was shipped.
    dead_cycles: i32,
    /// `\splitdiscards`.
    split_discards: Vec<Node>,
}

impl Pages {
    pub fn is_in_output(&self) -> bool {
        self.builder.is_cut()
    }

    /// Whether the page is empty, and `\deadcycles` is zero.
    pub fn is_drained(&self) -> bool {
        self.builder.nodes().next().is_none() && self.dead_cycles == 0
    }

    /// What `\lastskip` and its kin see when the main list is empty.
    #[inline]
    pub fn last_node(&self) -> Option<&Node> {
        self.builder.latest()
    }

    pub fn note_shipout(&mut self) {
        self.dead_cycles = 0;
    }

    pub fn bytes(&self) -> usize {
        let nodes = self.builder.nodes().chain(&self.builder.discards).chain(&self.split_discards);
        nodes.map(|node| list_bytes(std::slice::from_ref(node))).sum()
    }
}

impl Registers for State {
    fn page_size(&self) -> (Scaled, Scaled) {
        (self.dimen(Dimen::VSize), self.dimen(Dimen::MaxDepth))
    }

    fn top_skip(&self) -> Glue {
        self.skip(Skip::Top)
    }

    fn class(&self, number: u16) -> InsertClass {
        let number = number.into();
        InsertClass {
            factor: self.count_register(number),
            limit: self.dimen_register(number),
            skip: self.skip_register(number),
            size: self.box_register(number).map_or(Scaled::ZERO, |held| held.height + held.depth),
        }
    }

    fn holds_inserts(&self) -> bool {
        self.int(Int::HoldingInserts) > 0
    }

    fn saves_discards(&self) -> bool {
        self.int(Int::SavingVDiscards) > 0
    }

    #[inline]
    fn is_tracing(&self) -> bool {
        self.int(Int::TracingPages) > 0
    }
}

impl Typesetter<'_> {
    /// Moves the main list's nodes to the page, unless `\output` is running.
    #[inline]
    pub(crate) fn build_page(&mut self) -> Flow {
        while !self.stomach.pages.is_in_output() {
            let contributions = &mut self.stomach.nest.first_mut().unwrap_or(&mut self.stomach.list).nodes;
            let page = self.stomach.pages.builder.build(contributions, &self.state);
            if !self.stomach.pages.builder.trace.is_empty() || !self.stomach.pages.builder.faults.is_empty() {
                self.tell_of_page();
            }
            let Some(page) = page else { break };
            self.begin_output(page)?;
        }
        Ok(())
    }

    /// The part of `\showlists` about the current page. Each line begins with a newline.
    pub(crate) fn show_page(&self) -> String {
        self.show_with(|show| self.stomach.pages.builder.show(show, &self.state))
    }

    #[cold]
    fn tell_of_page(&mut self) {
        for line in mem::take(&mut self.stomach.pages.builder.trace) {
            self.reader().trace_line(&line);
        }
        for fault in mem::take(&mut self.stomach.pages.builder.faults) {
            self.report_infinite_shrink(&match fault {
                InfiniteShrink::ShrinkOnPage => "the page".into(),
                InfiniteShrink::ShrinkInSkip(class) => format!("`\\skip{class}`, which precedes insertions,"),
                InfiniteShrink::ShrinkInInsert(class) => {
                    format!("an insertion of class {class} that is being split")
                }
            });
        }
    }

    fn report_infinite_shrink(&mut self, holder: &str) {
        self.error(format!("{holder} holds glue that can shrink without end"), "use `\\vss` only in a box");
    }

    /// Hands a page to `\output`, or ships it if there is no routine that will.
    fn begin_output(&mut self, page: FinishedPage) -> Flow {
        self.spend(page.body.list.len())?;
        self.state.set_int(Int::OutputPenalty, page.penalty, Scope::Global);
        self.stomach.pages.marks.turn_page(&page.body.list);
        self.empty_page_box("`\\box255` is in use, and the next page needs it", "use another register");
        for (class, list) in page.inserts {
            self.add_to_insertions(class.into(), list);
        }
        if !self.has_output_routine() {
            self.stomach.pages.builder.resume(Vec::new());
            return self.ship_out(page.body);
        }
        *self.state.box_mut(PAGE_BOX) = Some(Box::new(page.body));
        self.stomach.pages.dead_cycles += 1;
        self.push_list(Mode::InternalVertical);
        (self.stomach.list.element, self.stomach.list.base_element) =
            (ElementId::ARTIFACT, ElementId::ARTIFACT);
        self.reader().insert_parameter(Toks::Output)?;
        self.begin_group(GroupKind::Output)?;
        self.reset_paragraph_shape();
        for ink in [Int::InkColor, Int::InkLink] {
            if self.state.int(ink) != 0 {
                self.state.set_int(ink, 0, Scope::Local);
            }
        }
        self.reader().scan_left_brace()
    }

    fn has_output_routine(&mut self) -> bool {
        if self.state.tokens(Toks::Output).is_empty() {
            return false;
        }
        let cycles = self.stomach.pages.dead_cycles;
        let is_alive = cycles < self.state.int(Int::MaxDeadCycles);
        if !is_alive {
            let message =
                format!("an endless loop: the output routine has run {cycles} times and shipped no page");
            self.error(message, "make it call `\\shipout`, or raise `\\maxdeadcycles`");
        }
        is_alive
    }

    /// Meets the brace that ends `\output`. What the routine left on its list goes back to the page.
    pub(crate) fn finish_output(&mut self, brace: Scanned) -> Flow {
        if !self.end_paragraph_before(brace, ParContext::Other)? {
            return Ok(());
        }
        self.end_group();
        self.empty_page_box("`\\output` left its page in `\\box255`", "ship the box, or unpack it");
        self.stomach.pages.builder.insert_penalties = 0;
        let returned = self.pop_list().nodes;
        self.spend(returned.len())?;
        self.stomach.pages.builder.resume(returned);
        self.build_page()
    }

    fn empty_page_box(&mut self, message: &str, hint: &str) {
        if self.state.take_box(PAGE_BOX).is_some() {
            self.error(message, hint);
        }
    }

    fn add_to_insertions(&mut self, class: u32, mut list: Vec<Node>) {
        match self.state.take_box(class) {
            Some(held) if held.axis == Axis::Vertical => drop(list.splice(..0, held.list)),
            Some(_) => self.error(format!("`\\box{class}` is an `\\hbox`, and cannot take insertions"), ""),
            None => {}
        }
        *self.state.box_mut(class) = Some(Box::new(vbox(list)));
    }
}
