//! `\vsplit` (tex.web §977-979).

use texpara_fonts::Scaled;
use texpara_layout::pages::{Registers, best_cut, prune_top};
use texpara_layout::{Axis, BoxNode, Size, vbox};

use crate::Flow;
use crate::state::{Dimen, Skip};
use crate::typesetter::{BoxUse, Typesetter};

impl Typesetter<'_> {
    pub(super) fn split_box(&mut self, purpose: BoxUse) -> Flow {
        let number = self.reader().scan_register_number()?;
        if !self.reader().scan_keyword("to")? {
            self.error("`\\vsplit` needs the word `to`", "write `\\vsplit<box> to <height>`");
        }
        let height = self.reader().scan_dimen()?;
        self.stomach.pages.marks.split_off(&[]);
        self.stomach.pages.split_discards.clear();
        if self.state.box_register(number).is_some_and(|inner| inner.axis == Axis::Horizontal) {
            self.error(format!("`\\vsplit` needs a `\\vbox`, and box {number} is an `\\hbox`"), "");
            return self.use_box(None, purpose);
        }
        let Some(whole) = self.state.take_box(number) else { return self.use_box(None, purpose) };
        self.spend(whole.list.len())?;
        let (piece, rest) = self.split(*whole, height);
        *self.state.box_mut(number) = rest.map(Box::new);
        self.use_box(Some(Box::new(piece)), purpose)
    }

    /// Both parts keep the box's subtree, so that each takes its place among the tags where it is used.
    fn split(&mut self, whole: BoxNode, height: Scaled) -> (BoxNode, Option<BoxNode>) {
        let BoxNode { list: mut rest, subtree, .. } = whole;
        let max_depth = self.state.dimen(Dimen::SplitMaxDepth);
        let cut = best_cut(&mut rest, height, max_depth);
        if cut.had_infinite_shrink {
            self.report_infinite_shrink("the box being split");
        }
        let top: Vec<_> = rest.drain(..cut.position).collect();
        self.stomach.pages.marks.split_off(&top);
        let discards = prune_top(&mut rest, self.state.skip(Skip::SplitTop));
        if self.state.saves_discards() {
            self.stomach.pages.split_discards = discards;
        }
        let piece = self.vpack(top, Size::Exactly(height), max_depth);
        self.report_packing(&piece, self.mouth.at);
        (BoxNode { subtree, ..piece.node }, (!rest.is_empty()).then(|| BoxNode { subtree, ..vbox(rest) }))
    }

    /// `\splitdiscards`.
    pub(super) fn append_split_discards(&mut self) -> Flow {
        self.stomach.list.nodes.append(&mut self.stomach.pages.split_discards);
        Ok(())
    }
}
