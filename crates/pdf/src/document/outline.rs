//! The outline: the headings that are shipped, and the bookmarks among them.

use std::ops::Range;

use texpara_structure::{Kid, Link, Place, Property, Role, TagId};

use super::FinishedDocument;
use super::destinations::Destination;
use crate::file::File;
use crate::syntax::Syntax;

/// The lowest level of heading in the outline, unless the document says.
const DEFAULT_DEPTH: i32 = 3;

struct OutlineItem {
    title: String,
    level: i32,
    destination: Destination,
    /// A heading's pieces, by their places in the reading order. A bookmark has none.
    pieces: Range<usize>,
}

/// An entry's relatives, by their places in the list, where the root is 0.
#[derive(Clone, Default)]
struct Relatives {
    parent: usize,
    previous: Option<usize>,
    next: Option<usize>,
    children: Option<(usize, usize)>,
    depth: u32,
    /// How many entries show below it when it is open.
    visible: usize,
}

pub fn write(document: &FinishedDocument, file: &mut File, catalog: &mut Vec<u8>) {
    let entries = entries(document);
    if entries.is_empty() {
        return;
    }
    let families = families(&entries, document.info.outline_open);
    let root = file.reserve_block(families.len());
    for (index, family) in families.iter().enumerate() {
        let out = file.object(root.plus(index)).raw("<<");
        if let Some(entry) = index.checked_sub(1).map(|index| &entries[index]) {
            out.raw("/Title").text(&entry.title).raw("/Parent").reference(root.plus(family.parent));
            document.write_go_to(out, entry.destination);
        } else {
            out.raw("/Type/Outlines");
        }
        let (first, last) = family.children.unzip();
        for (key, relative) in
            [("/Prev", family.previous), ("/Next", family.next), ("/First", first), ("/Last", last)]
        {
            if let Some(relative) = relative {
                out.raw(key).reference(root.plus(relative));
            }
        }
        if family.visible > 0 {
            let sign = if family.depth <= document.info.outline_open { 1 } else { -1 };
            out.raw("/Count").int(sign * family.visible as i64);
        }
        out.raw(">>");
    }
    catalog.raw("/Outlines").reference(root);
}

impl FinishedDocument<'_> {
    /// The headings, in reading order: the order in which their tags were made.
    pub(super) fn headings(&self) -> impl Iterator<Item = TagId> {
        let tags = self.reading.tags.iter().enumerate();
        tags.filter(|(_, tag)| tag.role.heading_rank().is_some() && !tag.kids.is_empty()).map(|(id, _)| id)
    }
}

fn heading_words(document: &FinishedDocument, tag: TagId) -> String {
    let given =
        document.reading.tags[tag].source.and_then(|source| document.tree.property(source, Property::Title));
    given.map_or_else(|| document.words_in(tag), str::to_owned)
}

/// A heading that names no level has that of its rank.
fn level(document: &FinishedDocument, tag: TagId) -> i32 {
    let tag = &document.reading.tags[tag];
    let named = tag.source.and_then(|source| document.tree.level(source));
    named.unwrap_or_else(|| Role::heading_rank(tag.role).map_or(1, i32::from))
}

fn entries(document: &FinishedDocument) -> Vec<OutlineItem> {
    let (reading, links) = (&document.reading, &document.tree.links);
    let depth = document.info.outline_depth.unwrap_or(DEFAULT_DEPTH);
    let bookmarks =
        links.bookmarks.iter().filter(|bookmark| bookmark.level <= depth).filter_map(|bookmark| {
            let place = match bookmark.link.and_then(|link| links.get(link)) {
                Some(Link::Target(name)) => links.target(name).unwrap_or(bookmark.place),
                _ => bookmark.place,
            };
            let (title, position) = (bookmark.title.to_string(), reading.position(bookmark.place));
            let destination = document.destination(place)?;
            Some(OutlineItem { title, level: bookmark.level, destination, pieces: position..position })
        });
    let headings = document.headings().filter(|&tag| level(document, tag) <= depth).filter_map(|tag| {
        let piece = document.pieces_in(tag).next()?;
        let start = reading.position(Place::Before(document.marks.pieces[piece].slot));
        let length = reading.descendants(tag, |_| true).filter(|kid| matches!(kid, Kid::Piece(_))).count();
        Some(OutlineItem {
            title: heading_words(document, tag),
            level: level(document, tag),
            destination: document.destination_at(piece),
            pieces: start..start + length,
        })
    });
    let mut entries: Vec<_> = bookmarks.chain(headings).filter(|entry| !entry.title.is_empty()).collect();
    entries.sort_by_key(|entry| entry.pieces.start);
    merge_bookmarks(&mut entries);
    entries
}

/// A bookmark that touches a heading of its level is that heading's: a short title, or the entry that an author
/// gives to a heading with no number. The heading takes its words.
fn merge_bookmarks(entries: &mut Vec<OutlineItem>) {
    let mut is_titled = false;
    entries.dedup_by(|later, earlier| {
        let (later_is_bookmark, earlier_is_bookmark) = (later.pieces.is_empty(), earlier.pieces.is_empty());
        let touches = later.pieces.start <= earlier.pieces.end && later_is_bookmark != earlier_is_bookmark;
        let repeats = later.title == earlier.title && later.destination.page == earlier.destination.page;
        let is_same =
            if later.level == earlier.level { repeats || touches && !is_titled } else { repeats && touches };
        if is_same && earlier_is_bookmark && !later_is_bookmark {
            (earlier.destination, earlier.pieces) = (later.destination, later.pieces.clone());
        } else if is_same && later_is_bookmark {
            (earlier.title, earlier.level) = (std::mem::take(&mut later.title), later.level);
        }
        is_titled = is_same;
        is_same
    });
}

fn families(entries: &[OutlineItem], open_depth: u32) -> Vec<Relatives> {
    let mut families = vec![Relatives::default(); entries.len() + 1];
    for (index, entry) in (1..).zip(entries) {
        let mut parent = index - 1;
        while parent != 0 && entries[parent - 1].level >= entry.level {
            parent = families[parent].parent;
        }
        let (first, previous) = families[parent].children.unzip();
        families[parent].children = Some((first.unwrap_or(index), index));
        if let Some(previous) = previous {
            families[previous].next = Some(index);
        }
        families[index] =
            Relatives { parent, previous, depth: families[parent].depth + 1, ..Relatives::default() };
    }
    for index in (1..families.len()).rev() {
        let Relatives { parent, depth, visible, .. } = families[index];
        families[parent].visible += 1 + if depth <= open_depth { visible } else { 0 };
    }
    families
}
