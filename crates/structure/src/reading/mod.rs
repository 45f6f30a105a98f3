//! The tree as a reader meets it: only what was shipped, nested as PDF/UA allows.
//!
//! A format may open any element anywhere. [`Reading::new`] drops what is empty and repairs what is
//! illegal, so that every document conforms, and it leaves a tree that conforms alone. Every piece of
//! content appears exactly once, in source order, except that a caption goes first and a float waits for
//! the end of its paragraph.

mod build;
mod floats;
mod languages;
mod lists;
mod nesting;
mod references;
mod repair;
mod table;
#[cfg(test)]
mod tests;

use std::borrow::Cow;

use crate::mathml::join_formulas;
use crate::{ElementId, LanguageId, NameId, Place, Property, Role, Slot, Tree};

/// One sequence of marked content: a stretch on one page, in one slot and one link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub slot: Slot,
    /// A link's number, or 0.
    pub link: u32,
    pub page: u32,
}

/// An index into [`Reading::tags`].
pub type TagId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kid {
    Tag(TagId),
    /// An index into the shipped pieces.
    Piece(usize),
}

/// An element as it is written.
#[derive(Clone, Debug)]
pub struct Tag {
    pub role: Role,
    /// The format's name for it, unless a repair made it or changed its role.
    pub name: Option<NameId>,
    /// The element whose class and properties it has.
    pub source: Option<ElementId>,
    /// The document is its own parent.
    pub parent: TagId,
    pub kids: Vec<Kid>,
    pub refs: Vec<TagId>,
    /// The language in force, where that is not the same as in its parent.
    pub language: Option<LanguageId>,
    /// A table cell's columns and rows.
    pub span: (u16, u16),
    /// The role that decides what this tag may hold: its own, or for a mere grouping its parent's.
    context: Role,
}

#[derive(Clone, Debug)]
pub struct Reading {
    /// The document is first, and a parent comes before its children. Some may be out of its reach.
    pub tags: Vec<Tag>,
    /// The tag that holds each piece.
    pub holders: Vec<TagId>,
    /// The pieces in reading order.
    order: Vec<usize>,
    /// For each slot, how many pieces are read before it.
    pieces_before: Vec<u32>,
    /// Each page's first piece in reading order.
    page_starts: Vec<Option<usize>>,
}

impl Reading {
    pub const DOCUMENT: TagId = 0;

    /// `pieces` are in the order of shipping, and none is an artifact.
    pub fn new(tree: &Tree, pieces: &[Piece]) -> Self {
        Self::in_order(tree, pieces, false)
    }

    /// The same, with the floats gathered at the end of the document if `defers_floats`.
    pub fn in_order(tree: &Tree, pieces: &[Piece], defers_floats: bool) -> Self {
        let mut reading = build::build(tree, pieces, defers_floats);
        if tree.vocabulary.has_languages() {
            languages::lift_spans(&mut reading, tree);
        }
        for tag in 0..reading.tags.len() {
            if reading.tags[tag].role == Role::Table {
                table::make_regular(&mut reading, tree, tag);
            }
        }
        references::resolve(&mut reading, tree, pieces);
        reading
    }

    /// The piece at which a reader who is sent to `place` begins.
    pub fn piece_at(&self, place: Place) -> Option<usize> {
        match place {
            Place::Before(_) => self.order.get(self.position(place)).or(self.order.last()).copied(),
            Place::Page(page) => {
                self.page_starts.get(page as usize).and_then(|&start| Some(self.order[start?]))
            }
        }
    }

    /// How many pieces are read before `place`.
    pub fn position(&self, place: Place) -> usize {
        match place {
            Place::Before(slot) => self.pieces_before[slot.index()] as usize,
            Place::Page(page) => self
                .page_starts
                .iter()
                .skip(page as usize)
                .find_map(|&start| start)
                .unwrap_or(self.order.len()),
        }
    }

    /// The heading, paragraph or other block that a piece is part of.
    pub fn block_of(&self, piece: usize) -> TagId {
        let mut tag = self.holders[piece];
        while nesting::is_phrase(self.tags[tag].role) {
            tag = self.tags[tag].parent;
        }
        tag
    }

    /// A formula's MathML.
    pub fn mathml<'a>(&self, tree: &'a Tree, pieces: &[Piece], tag: TagId) -> Option<Cow<'a, str>> {
        let source = self.tags[tag].source?;
        if tree.property(source, Property::Join).is_none() {
            return tree.property(source, Property::MathMl).map(Cow::from);
        }
        let part_of = |kid| {
            let Kid::Piece(piece) = kid else { return None };
            let inside =
                tree.ancestry(tree.owner(pieces[piece].slot)).take_while(|&element| element != source);
            inside.filter(|&element| tree.property(element, Property::MathMl).is_some()).last()
        };
        let mut parts: Vec<ElementId> = self.descendants(tag, |_| true).filter_map(part_of).collect();
        parts.dedup();
        join_formulas(parts.into_iter().filter_map(|part| tree.property(part, Property::MathMl)))
            .map(Cow::from)
    }

    /// Whether a tag is the mark of a note in running text. Any other label begins what it labels.
    pub fn is_note_mark(&self, tag: TagId) -> bool {
        let Tag { role, parent, .. } = self.tags[tag];
        role == Role::Lbl
            && !matches!(self.tags[parent].role, Role::LI | Role::Caption | Role::FENote | Role::TOCI)
    }

    /// `tag` and the tags round it, up to the document.
    pub fn ancestry(&self, tag: TagId) -> impl Iterator<Item = TagId> {
        std::iter::successors(Some(tag), |&tag| (tag != Self::DOCUMENT).then(|| self.tags[tag].parent))
    }

    /// All that `tag` holds, in reading order, less the tags that `enter` refuses.
    pub fn descendants(&self, tag: TagId, enter: impl Fn(&Tag) -> bool) -> impl Iterator<Item = Kid> {
        let mut stack = vec![self.tags[tag].kids.iter()];
        std::iter::from_fn(move || {
            loop {
                match stack.last_mut()?.next() {
                    None => drop(stack.pop()),
                    Some(&Kid::Tag(tag)) if !enter(&self.tags[tag]) => {}
                    Some(&kid) => {
                        if let Kid::Tag(tag) = kid {
                            stack.push(self.tags[tag].kids.iter());
                        }
                        return Some(kid);
                    }
                }
            }
        })
    }

    /// Adds a last child that comes from no element.
    pub fn add(&mut self, parent: TagId, role: Role) -> TagId {
        let context = if nesting::is_grouping(role) { self.tags[parent].context } else { role };
        let tag = self.tags.len();
        self.tags.push(Tag::new(role, parent, context));
        self.tags[parent].kids.push(Kid::Tag(tag));
        tag
    }
}

impl Tag {
    fn new(role: Role, parent: TagId, context: Role) -> Self {
        Self {
            role,
            name: None,
            source: None,
            parent,
            kids: Vec::new(),
            refs: Vec::new(),
            language: None,
            span: (1, 1),
            context,
        }
    }

    pub fn children(&self) -> impl Iterator<Item = TagId> {
        self.kids.iter().filter_map(|kid| match kid {
            Kid::Tag(tag) => Some(*tag),
            Kid::Piece(_) => None,
        })
    }

    fn change_role(&mut self, role: Role) {
        (self.role, self.name) = (role, None);
    }
}
