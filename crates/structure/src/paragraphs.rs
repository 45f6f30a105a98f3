//! The elements of paragraphs, for a format that leaves them to the engine.
//!
//! An author's paragraph may hold lists and displays, which a PDF paragraph may not. So it is a `Part`, here
//! called a unit, with a `P` for each run of lines. What a paragraph makes depends only on the element round
//! it. No macro has to switch anything off in a heading, or on again in a footnote.

use crate::{ElementId, Property, Role, Tree};

/// How the lines of a paragraph lie between its margins, by the names of PDF's attribute `TextAlign`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextAlign {
    Justify,
    Center,
    Start,
    End,
}

impl TextAlign {
    pub(crate) const NAMES: [&str; 4] = ["Justify", "Center", "Start", "End"];
}

/// The element that is open in a vertical list, and the one that was when the list began.
#[derive(Clone, Copy, Debug)]
pub struct OpenElements {
    pub element: ElementId,
    pub base: ElementId,
}

impl Tree {
    /// Returns the element for a new paragraph's words. A unit may be opened in the vertical list for it.
    pub fn begin_paragraph(&mut self, list: &mut OpenElements) -> ElementId {
        if self.is_artifact(list.element) || self.takes_words(list.element) {
            return list.element;
        }
        let role = match self.role(list.element) {
            Some(Role::Code) => Role::Sub,
            Some(Role::Caption | Role::Figure) => Role::P,
            _ if self.is_transparent(list.element) => Role::P,
            _ => {
                self.join_unit(list);
                Role::P
            }
        };
        self.open_automatic(list.element, role)
    }

    /// Ends the paragraph that `begin_paragraph` gave `text`, and its unit unless a block has begun in that.
    /// A paragraph with nothing in it ends no unit: formats begin and abandon them to reach vertical mode.
    pub fn end_paragraph(&mut self, list: &mut OpenElements, text: ElementId, alignment: TextAlign) {
        if !self.is_automatic(text) || text <= list.base {
            return;
        }
        self.set_class(text, self.vocabulary.alignment_class(alignment));
        if self.parent(text) == Some(list.element) && self.has_children(text) {
            self.end_unit(list);
        }
    }

    /// Opens a unit, unless the list has one open or its paragraphs need none.
    pub fn join_unit(&mut self, list: &mut OpenElements) {
        if !self.is_in_unit(*list) && !self.is_transparent(list.element) {
            list.element = self.open_automatic(list.element, Role::Part);
        }
    }

    pub fn end_unit(&self, list: &mut OpenElements) {
        if self.is_in_unit(*list) {
            list.element = self.parent(list.element).unwrap_or(list.base);
        }
    }

    /// Ends the sections of this level and below, and begins one. A section that began outside the list, or
    /// outside the open block, stays open.
    pub fn begin_section(&mut self, list: &mut OpenElements, level: i32) {
        self.end_unit(list);
        while list.element != list.base
            && self.level(list.element).is_some_and(|open| open >= level)
            && let Some(parent) = self.parent(list.element)
        {
            list.element = parent;
        }
        list.element = self.open(list.element, Role::Sect.name());
        self.set_property(list.element, Property::Level, level.to_string());
    }

    fn is_in_unit(&self, list: OpenElements) -> bool {
        list.element != list.base
            && self.is_automatic(list.element)
            && self.role(list.element) == Some(Role::Part)
    }

    /// Whether an element is a heading, a label or the like, whose words need no paragraph round them.
    fn takes_words(&self, element: ElementId) -> bool {
        use Role::*;
        let is_inline =
            |&element: &ElementId| matches!(self.role(element), Some(Formula | Span | Em | Strong));
        let Some(holder) = self.ancestry(element).find(|element| !is_inline(element)) else { return false };
        match self.role(holder) {
            Some(P | Sub) => !self.is_automatic(holder),
            Some(Title | Lbl | Reference | TOCI | BibEntry | Link) => true,
            role => role.and_then(Role::heading_rank).is_some(),
        }
    }
}
