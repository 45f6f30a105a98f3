//! Walks the tree in source order and makes a tag for each element when its first content arrives.

use super::lists::Lists;
use super::nesting::{filler, holds, holds_content, is_grouping, may_split};
use super::{Kid, Piece, Reading, Tag, TagId};
use crate::{Child, ElementId, NameId, Property, Role, Tree};

pub fn build(tree: &Tree, pieces: &[Piece]) -> Reading {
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
    let chapter = tree.vocabulary.id("chapter");
    let has_chapters = (0..tree.next_id().0)
        .map(ElementId)
        .any(|id| shipped[id.index()] && Some(tree.name_id(id)) == chapter);
    let frames = vec![Frame { element: ElementId::DOCUMENT, tag: Some(Reading::DOCUMENT) }];
    let mut builder = Builder { tree, pieces, shipped, has_chapters, reading, frames, captions: Vec::new() };
    builder.walk();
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
struct Frame {
    element: ElementId,
    /// Where its children go. `None` before its first content, and after a block has split it.
    tag: Option<TagId>,
}

struct Builder<'a> {
    tree: &'a Tree,
    pieces: &'a [Piece],
    shipped: Vec<bool>,
    has_chapters: bool,
    reading: Reading,
    frames: Vec<Frame>,
    captions: Vec<TagId>,
}

impl Builder<'_> {
    fn walk(&mut self) {
        let tree = self.tree;
        let parent = |child: Child| match child {
            Child::Element(element) => tree.parent(element).unwrap_or_default(),
            Child::Content(slot) => tree.owner(slot),
        };
        let children = Lists::new(
            tree.next_id().index(),
            tree.children().iter().map(|&child| (parent(child).index(), child)),
        );
        let pieces = self.pieces.iter().enumerate().map(|(index, piece)| (piece.slot.index(), index));
        let contents = Lists::new(tree.slot_count(), pieces);

        // Floats are read last.
        let floats = [tree.vocabulary.id("figures"), tree.vocabulary.id("tables")];
        let mut top = children.get(ElementId::DOCUMENT.index()).to_vec();
        top.sort_by_key(
            |&child| matches!(child, Child::Element(id) if floats.contains(&Some(tree.name_id(id)))),
        );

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
        self.frames.push(Frame { element, tag: None });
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

    /// Finds a legal place for a frame's element, as near to `parent` as may be. Returns the tag for its
    /// children, which is not a new one if the element was only a grouping that is not allowed there.
    fn place(&mut self, depth: usize, mut parent: TagId) -> TagId {
        let element = self.frames[depth].element;
        let declared = self.declared_role(element);
        let mut role = match declared {
            Role::Caption => match self.caption_holder(parent) {
                Some(holder) => {
                    let caption = self.attach(holder, element, Role::Caption);
                    self.captions.push(caption);
                    return caption;
                }
                None => Role::Div,
            },
            Role::Figure if self.is_described(parent) => Role::Div,
            Role::Formula if self.is_scaffolding(element, parent) => return parent,
            Role::Document => Role::Div,
            Role::Note => Role::FENote,
            role => role,
        };
        loop {
            let context = self.context(parent);
            if holds(context, role) {
                return self.attach(parent, element, role);
            } else if let Some(outer) = self.split(depth, parent, role) {
                return self.attach(outer, element, role);
            } else if is_grouping(role) {
                return parent;
            } else if let Some(filler) = filler(context) {
                parent = self.wrapper(parent, filler);
            } else if !holds_content(context) && holds(Role::P, role) {
                parent = self.wrapper(parent, Role::P);
            } else {
                role = plainer(role, context);
            }
        }
    }

    /// Ends the paragraph round `parent`, if what holds the paragraph may hold a `role`.
    fn split(&mut self, depth: usize, parent: TagId, role: Role) -> Option<TagId> {
        let outer = self.reading.ancestry(parent).find(|&tag| !may_split(self.reading.tags[tag].role))?;
        if outer == parent || !holds(self.context(outer), role) || filler(self.context(outer)).is_some() {
            return None;
        }
        // The tags inside `outer` are newer than it.
        let inside = |frame: &&mut Frame| frame.tag.is_none_or(|tag| tag > outer);
        self.frames[..depth].iter_mut().rev().take_while(inside).for_each(|frame| frame.tag = None);
        let tags = &mut self.reading.tags;
        while tags.len() > outer + 1
            && tags.last().is_some_and(|tag| tag.kids.is_empty() && may_split(tag.role))
        {
            let unused = tags.pop().expect("the loop tests that there is one");
            tags[unused.parent].kids.pop();
        }
        Some(outer)
    }

    fn attach(&mut self, parent: TagId, element: ElementId, role: Role) -> TagId {
        let name = (role == self.declared_role(element)).then(|| self.tree.name_id(element));
        let tag = self.reading.add(parent, role);
        (self.reading.tags[tag].name, self.reading.tags[tag].source) = (name, Some(element));
        tag
    }

    /// A child of `parent` for what `parent` cannot hold. Neighbours share one.
    fn wrapper(&mut self, parent: TagId, role: Role) -> TagId {
        let tags = &self.reading.tags;
        match tags[parent].kids.last() {
            Some(&Kid::Tag(last)) if tags[last].role == role && tags[last].source.is_none() => last,
            _ => self.reading.add(parent, role),
        }
    }

    /// The tag that a caption in `parent` describes, unless it cannot have one, or has one already.
    fn caption_holder(&self, parent: TagId) -> Option<TagId> {
        let tags = &self.reading.tags;
        let holder = self.reading.ancestry(parent).find(|&tag| !is_grouping(tags[tag].role))?;
        let mut later_captions = self.captions.iter().rev().take_while(|&&caption| caption > holder);
        let taken = later_captions.any(|&caption| tags[caption].parent == holder);
        (holds(tags[holder].role, Role::Caption) && !taken).then_some(holder)
    }

    /// A caption must come first, though a table or a figure may also end with it.
    fn move_captions(&mut self) {
        for &caption in &self.captions {
            let holder = self.reading.tags[caption].parent;
            let Tag { role, kids, .. } = &mut self.reading.tags[holder];
            let at =
                kids.iter().position(|&kid| kid == Kid::Tag(caption)).expect("a tag is its parent's kid");
            if at + 1 < kids.len() || !matches!(role, Role::Table | Role::Figure) {
                kids[..=at].rotate_right(1);
            }
        }
    }

    /// Whether `tag` is part of a figure whose alternative text stands for all that it holds.
    fn is_described(&self, tag: TagId) -> bool {
        self.reading.ancestry(tag).map(|tag| &self.reading.tags[tag]).any(|tag| {
            let has_alt = |source| self.tree.property(source, Property::Alt).is_some();
            tag.role == Role::Figure && tag.source.is_some_and(has_alt)
        })
    }

    /// Whether a formula is part of another, or is math mode that only places boxes.
    fn is_scaffolding(&self, formula: ElementId, parent: TagId) -> bool {
        let describes = |(property, _)| matches!(property, Property::MathMl | Property::Alt);
        !self.tree.properties(formula).any(describes)
            || self.reading.ancestry(parent).any(|tag| self.reading.tags[tag].role == Role::Formula)
    }

    fn context(&self, tag: TagId) -> Role {
        self.reading.tags[tag].context
    }

    fn declared_role(&self, element: ElementId) -> Role {
        let name = self.tree.name_id(element);
        let role = self.tree.vocabulary.role(name).unwrap_or(Role::Div);
        match role.heading_rank() {
            Some(..6) if self.has_chapters && self.is_below_chapter(name) => role.next_heading(),
            _ => role,
        }
    }

    fn is_below_chapter(&self, name: NameId) -> bool {
        let name = self.tree.vocabulary.name(name);
        matches!(name, "section" | "subsection" | "subsubsection" | "paragraph" | "subparagraph")
    }
}

/// A role that says less than `role` and has more chance in `context`.
fn plainer(role: Role, context: Role) -> Role {
    let is_text = role.heading_rank().is_some() || role == Role::Title;
    match role {
        _ if is_text && holds(context, Role::P) => Role::P,
        Role::Lbl | Role::Sub | Role::Code => Role::Span,
        _ if holds(context, Role::Div) => Role::Div,
        _ => Role::Span,
    }
}
