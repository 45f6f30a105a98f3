//! The outline: the headings that are shipped, and the bookmarks among them.

use texpara_structure::{Link, Place, Property, Role, TagId};

use super::Document;
use super::destinations::Destination;
use crate::file::File;
use crate::syntax::Syntax;

/// LaTeX's level of a subsubsection.
const DEFAULT_DEPTH: i32 = 3;

struct Entry {
    title: String,
    level: i32,
    destination: Destination,
    /// How many pieces are read before it.
    position: usize,
}

/// An entry's relatives, by their places in the list, where the root is 0.
#[derive(Clone, Default)]
struct Family {
    parent: usize,
    previous: Option<usize>,
    next: Option<usize>,
    children: Option<(usize, usize)>,
    depth: u32,
    /// How many entries show below it when it is open.
    visible: usize,
}

pub fn write(document: &Document, file: &mut File, catalog: &mut Vec<u8>) {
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

impl Document<'_> {
    /// The headings, in reading order: the order in which their tags were made.
    pub(super) fn headings(&self) -> impl Iterator<Item = TagId> {
        let tags = self.reading.tags.iter().enumerate();
        tags.filter(|(_, tag)| tag.role.heading_rank().is_some() && !tag.kids.is_empty()).map(|(id, _)| id)
    }
}

fn heading_words(document: &Document, tag: TagId) -> String {
    let given =
        document.reading.tags[tag].source.and_then(|source| document.tree.property(source, Property::Title));
    given.map_or_else(|| document.words_in(tag), str::to_owned)
}

/// LaTeX's level for a heading: 0 for a chapter, 1 for a section.
fn level(document: &Document, tag: TagId) -> i32 {
    const NAMES: [&str; 7] =
        ["part", "chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph"];
    let tag = &document.reading.tags[tag];
    let name = tag.name.map(|name| document.tree.vocabulary.name(name));
    let known = (-1..).zip(NAMES).find(|&(_, known)| Some(known) == name);
    known.map_or_else(|| Role::heading_rank(tag.role).map_or(1, i32::from), |(level, _)| level)
}

fn entries(document: &Document) -> Vec<Entry> {
    let (reading, links) = (&document.reading, &document.tree.links);
    let depth = document.info.outline_depth.unwrap_or(DEFAULT_DEPTH);
    let bookmarks =
        links.bookmarks.iter().filter(|bookmark| bookmark.level <= depth).filter_map(|bookmark| {
            let place = match bookmark.link.and_then(|link| links.get(link)) {
                Some(Link::Target(name)) => links.target(name).unwrap_or(bookmark.place),
                _ => bookmark.place,
            };
            let (title, position) = (bookmark.title.to_string(), reading.position(bookmark.place));
            Some(Entry { title, level: bookmark.level, destination: document.destination(place)?, position })
        });
    let headings = document.headings().filter(|&tag| level(document, tag) <= depth).filter_map(|tag| {
        let piece = document.pieces_in(tag).next()?;
        let position = reading.position(Place::Before(document.marks.pieces[piece].slot));
        let destination = document.destination_at(piece);
        Some(Entry {
            title: heading_words(document, tag),
            level: level(document, tag),
            destination,
            position,
        })
    });
    let mut entries: Vec<Entry> = bookmarks.chain(headings).filter(|entry| !entry.title.is_empty()).collect();
    entries.sort_by_key(|entry| entry.position);
    // Authors bookmark the headings that LaTeX would leave out.
    entries.dedup_by(|a, b| {
        a.title == b.title && a.destination.page == b.destination.page && a.level == b.level
    });
    entries
}

fn families(entries: &[Entry], open_depth: u32) -> Vec<Family> {
    let mut families = vec![Family::default(); entries.len() + 1];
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
        families[index] = Family { parent, previous, depth: families[parent].depth + 1, ..Family::default() };
    }
    for index in (1..families.len()).rev() {
        let Family { parent, depth, visible, .. } = families[index];
        families[parent].visible += 1 + if depth <= open_depth { visible } else { 0 };
    }
    families
}
