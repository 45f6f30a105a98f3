//! The page builder.

use texpara_layout::Node;

use crate::engine::{Engine, Flow};

#[derive(Default)]
pub(crate) struct Pages {
    last: Option<Node>,
}

impl Pages {
    pub fn is_in_output(&self) -> bool {
        false
    }

    /// Whether the page is empty, and `\deadcycles` is zero.
    pub fn is_drained(&self) -> bool {
        true
    }

    /// What `\lastskip` and its kin see when the main list is empty.
    pub fn last_node(&self) -> Option<&Node> {
        self.last.as_ref()
    }

    pub fn note_shipout(&mut self) {}

    pub fn bytes(&self) -> usize {
        0
    }
}

impl Engine<'_> {
    /// Moves the main list's nodes to the page, unless `\output` is running.
    pub(crate) fn build_page(&mut self) -> Flow {
        let last = self.main_list().nodes.drain(..).next_back();
        self.pages.last = last.or(self.pages.last.take());
        Ok(())
    }

    /// The part of `\showlists` about the current page. Each line begins with a newline.
    pub(crate) fn show_page(&self) -> String {
        String::new()
    }
}
