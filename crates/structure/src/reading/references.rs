//! Resolves what each tag refers to.

use rustc_hash::FxHashMap;

use super::nesting::is_row_group;
use super::{Kid, Piece, Reading, TagId};
use crate::{ElementId, Link, Property, Role, Tree};

pub fn resolve(reading: &mut Reading, tree: &Tree, pieces: &[Piece]) {
    for (from, to) in declared(reading, tree) {
        add(reading, from, to);
        // A note and whatever cites it must name each other.
        if [from, to].iter().any(|&tag| reading.tags[tag].role == Role::FENote) {
            add(reading, to, from);
        }
    }
    for entry in 0..reading.tags.len() {
        if reading.tags[entry].role == Role::TOCI && reading.tags[entry].refs.is_empty() {
            match linked(reading, tree, pieces, entry) {
                Some(target) => add(reading, entry, target),
                None => demote_contents(reading, entry),
            }
        }
    }
}

fn add(reading: &mut Reading, from: TagId, to: TagId) {
    if from != to && !reading.tags[from].refs.contains(&to) {
        reading.tags[from].refs.push(to);
    }
}

/// The references that properties make, between tags that are written.
fn declared(reading: &Reading, tree: &Tree) -> Vec<(TagId, TagId)> {
    let mut by_number = Vec::new();
    let mut references = Vec::new();
    // A row group may have been dissolved, so nothing refers to one.
    let sources = || {
        let tags = reading
            .tags
            .iter()
            .enumerate()
            .filter(|(_, tag)| !tag.kids.is_empty() && !is_row_group(tag.role));
        tags.filter_map(|(id, tag)| Some((id, tag.source?)))
    };
    for (tag, source) in sources() {
        for (property, value) in tree.properties(source) {
            match property {
                Property::Ref => by_number.extend(value.parse().ok().map(|number| (tag, ElementId(number)))),
                Property::RefTarget => references.extend(named(reading, tree, value).map(|to| (tag, to))),
                _ => {}
            }
        }
    }
    // A saved box's elements are written as their duplicates.
    let mut written: FxHashMap<ElementId, Option<TagId>> =
        by_number.iter().map(|&(_, to)| (to, None)).collect();
    for (tag, source) in sources() {
        for element in [source, tree.original(source)] {
            written.entry(element).and_modify(|known| *known = known.or(Some(tag)));
        }
    }
    references.extend(by_number.iter().filter_map(|(from, to)| Some((*from, written[to]?))));
    references
}

fn named(reading: &Reading, tree: &Tree, name: &str) -> Option<TagId> {
    Some(reading.block_of(reading.piece_at(tree.links.target(name)?)?))
}

/// Where the first link in an entry of the contents leads.
fn linked(reading: &Reading, tree: &Tree, pieces: &[Piece], entry: TagId) -> Option<TagId> {
    let target = |kid| match kid {
        Kid::Piece(piece) => match tree.links.get(pieces[piece].link)? {
            Link::Target(name) => named(reading, tree, name),
            Link::Uri(_) => None,
        },
        Kid::Tag(_) => None,
    };
    let mut targets = reading.descendants(entry, |_| true).filter_map(target);
    targets.find(|&tag| tag != entry && reading.tags[tag].role != Role::FENote)
}

/// An entry must say what it is an entry for. A table of contents with one that cannot is just a section.
fn demote_contents(reading: &mut Reading, entry: TagId) {
    let is_contents = |role| matches!(role, Role::TOC | Role::TOCI);
    let outermost = reading.ancestry(entry).take_while(|&tag| is_contents(reading.tags[tag].role)).last();
    let mut pending = Vec::from_iter(outermost);
    while let Some(tag) = pending.pop() {
        pending.extend(reading.tags[tag].children().filter(|&child| is_contents(reading.tags[child].role)));
        let role = if reading.tags[tag].role == Role::TOC { Role::Sect } else { Role::Div };
        reading.tags[tag].change_role(role);
    }
}
