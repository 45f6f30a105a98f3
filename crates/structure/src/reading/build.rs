//! Walks the tree in source order and makes a tag for each element when its first content arrives.

use super::lists::Lists;
use super::nesting::{filler, holds_content};
use super::{Kid, Piece, Reading, Tag, TagId, floats, languages};
use crate::{Child, ElementId, Property, Role, Tree};

pub fn build(tree: &Tree, pieces: &[Piece], defers_floats: bool) -> Reading {
    let mut document = Tag::new(Role::Document, Reading::DOCUMENT, Role::Document);
    document.source = Some(ElementId::DOCUMENT);
    let reading = Reading {
        tags: vec![document],
        holders: vec![Reading::DOCUMENT; pieces.len()],
        order: Vec::with_capacity(pieces.len()),
        pieces_before: vec![0; tree.slot_count()],
        page_starts: vec![None; pieces.last().map_or(0, |piece| piece.page as usize + 1)],
    };
    let shipped = shipped_elements(tree, pieces);
    let is_top_heading =
        |id: ElementId| tree.role(id).and_then(Role::heading_rank).is_some() && tree.level(id) == Some(0);
    let has_level_0 =
        (0..tree.next_id().0).map(ElementId).any(|id| shipped[id.index()] && is_top_heading(id));
    let frames = vec![OpenElement { element: ElementId::DOCUMENT, tag: Some(Reading::DOCUMENT) }];
    let mut builder =
        ReadingBuilder { tree, pieces, shipped, has_level_0, reading, frames, captions: Vec::new() };
    builder.read(defers_floats);
    builder.move_captions();
    builder.reading
}

/// Which elements hold a piece, at any depth.
fn shipped_elements(tree: &Tree, pieces: &[Piece]) -> Vec<bool> {
    let mut shipped = vec![false; tree.next_id().index()];
    for piece in pieces {
        let mut next = Some(tree.owner(piece.slot));
        while let Some(element) = next.filter(|element| !shipped[element.index()]) {
            shipped[element.index()] = true;
            next = tree.parent(element);
        }
    }
    shipped
}

/// An element that the walk is inside.
pub(super) struct OpenElement {
    pub element: ElementId,
    /// Where its children go. `None` before its first content, and after a block has split it.
    pub tag: Option<TagId>,
}

pub(super) struct ReadingBuilder<'a> {
    pub tree: &'a Tree,
    pieces: &'a [Piece],
    shipped: Vec<bool>,
    pub has_level_0: bool,
    pub reading: Reading,
    pub frames: Vec<OpenElement>,
    pub captions: Vec<TagId>,
}

impl ReadingBuilder<'_> {
    fn read(&mut self, defers_floats: bool) {
        let tree = self.tree;
        // The artifact's children are never read, so deferred floats wait there.
        let holder = |child: Child| match child {
            Child::Element(id) if defers_floats && tree.property(id, Property::Float).is_some() => {
                ElementId::ARTIFACT
            }
            Child::Element(element) => floats::holder(tree, element),
            Child::Content(slot) => tree.owner(slot),
        };
        let children = Lists::new(
            tree.next_id().index(),
            tree.children().iter().map(|&child| (holder(child).index(), child)),
        );
        let pieces = self.pieces.iter().enumerate().map(|(index, piece)| (piece.slot.index(), index));
        let contents = Lists::new(tree.slot_count(), pieces);
        self.walk(children.get(ElementId::DOCUMENT.index()), &children, &contents);

        for (name, members) in if defers_floats { floats::groups(tree) } else { Vec::new() } {
            if members.iter().any(|member| self.shipped[member.index()]) {
                let group = self.reading.add(Reading::DOCUMENT, Role::Sect);
                let name = tree.vocabulary.id(name);
                self.reading.tags[group].name =
                    name.filter(|&id| tree.vocabulary.role(id) == Some(Role::Sect));
                self.frames.push(OpenElement { element: ElementId::DOCUMENT, tag: Some(group) });
                self.walk(&Vec::from_iter(members.into_iter().map(Child::Element)), &children, &contents);
            }
        }
    }

    /// Reads `top`, the children of the innermost frame, and all below them. That ends the frame.
    fn walk(&mut self, top: &[Child], children: &Lists<Child>, contents: &Lists<usize>) {
        let mut stack = vec![top.iter()];
        while let Some(siblings) = stack.last_mut() {
            match siblings.next() {
                Some(&Child::Element(element)) => {
                    self.enter(element);
                    stack.push(children.get(element.index()).iter());
                }
                Some(&Child::Content(slot)) => {
                    self.reading.pieces_before[slot.index()] = self.reading.order.len() as u32;
                    contents.get(slot.index()).iter().for_each(|&piece| self.add_piece(piece));
                }
                None => {
                    stack.pop();
                    self.frames.pop();
                }
            }
        }
    }

    fn enter(&mut self, element: ElementId) {
        self.frames.push(OpenElement { element, tag: None });
        // An empty cell keeps its neighbours in their columns.
        let is_cell = matches!(self.declared_role(element), Role::TH | Role::TD);
        let in_row = |row: ElementId| self.shipped[row.index()] && self.declared_role(row) == Role::TR;
        if is_cell && self.tree.parent(element).is_some_and(in_row) {
            self.open_frames(self.frames.len() - 1);
            let row = self.frames[self.frames.len() - 2].tag;
            if row.is_some_and(|row| self.reading.tags[row].role == Role::TR) {
                self.open_frames(self.frames.len());
            }
        }
    }

    fn add_piece(&mut self, index: usize) {
        let piece = self.pieces[index];
        let mut holder = self.open_frames(self.frames.len());
        while !holds_content(self.context(holder)) {
            holder = self.wrapper(holder, filler(self.context(holder)).unwrap_or(Role::P));
        }
        holder =
            languages::holder_for(&mut self.reading, self.tree, holder, self.tree.language_of(piece.slot));
        if piece.link != 0 {
            holder = self.link(holder, piece.link);
        }
        self.reading.tags[holder].kids.push(Kid::Piece(index));
        self.reading.holders[index] = holder;
        self.reading.page_starts[piece.page as usize].get_or_insert(self.reading.order.len());
        self.reading.order.push(index);
    }

    /// The `Link` in or at `holder` for more content of the link `number`.
    fn link(&mut self, holder: TagId, number: u32) -> TagId {
        let tags = &self.reading.tags;
        let continues = |tag: &Tag| match tag.kids.last() {
            Some(&Kid::Piece(last)) => tag.role == Role::Link && self.pieces[last].link == number,
            last => tag.role == Role::Link && last.is_none(),
        };
        match tags[holder].kids.last() {
            _ if continues(&tags[holder]) => holder,
            Some(&Kid::Tag(last)) if continues(&tags[last]) => last,
            _ => self.reading.add(holder, Role::Link),
        }
    }

    /// Gives a tag to the innermost of the first `count` frames, and to those round it that lack one.
    fn open_frames(&mut self, count: usize) -> TagId {
        let open =
            self.frames[..count].iter().enumerate().rev().find_map(|(at, frame)| Some((at, frame.tag?)));
        let (open, mut tag) = open.expect("the document's frame always has a tag");
        for depth in open + 1..count {
            tag = self.place(depth, tag);
            self.frames[depth].tag = Some(tag);
        }
        tag
    }
}
