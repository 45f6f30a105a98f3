//! The rules of PDF/UA that only the author can meet.

use texpara_structure::{Kid, Property, Role, Standard, Tag, TagId};

use super::FinishedDocument;
use crate::Fault;

pub fn find(document: &FinishedDocument) -> Vec<Fault> {
    let tree = document.tree;
    let position = |tag: &Tag| tree.position(tag.source?);
    let is_described = |tag: &Tag| {
        let has = |property| tag.source.and_then(|source| tree.property(source, property)).is_some();
        has(Property::Alt) || has(Property::ActualText)
    };
    let mut faults = Vec::new();
    for tag in &document.reading.tags {
        if tag.role == Role::Figure && !is_described(tag) {
            let hint = &document.info.hints.figure;
            faults.push(Fault::accessibility(position(tag), "this figure has no alternative text", hint));
        }
    }
    let is_unknown = |language: &str| language == "und";
    let unknown = |tag: &&Tag| {
        let declared = tag.source.and_then(|source| tree.property(source, Property::Language));
        declared.or(tag.language.map(|language| tree.vocabulary.language(language))).is_some_and(is_unknown)
    };
    let places = is_unknown(&document.info.language).then_some(None).into_iter();
    if let Some(place) = places.chain(document.reading.tags.iter().filter(unknown).map(position)).next() {
        let message = "the language of the text is not known, so no reader can voice it";
        faults.push(Fault::accessibility(place, message, &document.info.hints.language));
    }
    for &(piece, character) in &document.marks.private_characters {
        let tags = || {
            document.reading.ancestry(document.reading.holders[piece]).map(|tag| &document.reading.tags[tag])
        };
        if document.standard == Standard::Ua2 && !tags().any(is_described) {
            let message = format!(
                "U+{:04X} is a character of private use, which no reader can voice",
                u32::from(character)
            );
            let hint = &document.info.hints.private_use;
            faults.push(Fault::accessibility(tags().find_map(position), message, hint));
        }
    }
    if document.standard == Standard::Ua1 {
        let mut last = 0;
        for tag in document.headings().map(|tag| &document.reading.tags[tag]) {
            let rank = tag.role.heading_rank().unwrap_or(last);
            if rank > last + 1 {
                let message = match last {
                    0 => format!("the first heading is of rank {rank}"),
                    _ => format!("this heading skips from rank {last} to rank {rank}"),
                };
                let hint = "PDF/UA-1 wants headings to go down one rank at a time: use a higher one here";
                faults.push(Fault::accessibility(position(tag), message, hint));
            }
            last = rank;
        }
    }
    faults.dedup();
    faults
}

/// The places of the tables whose source did not show which cells are headers. That breaks no rule, since a
/// table may have none.
pub fn headless_tables(document: &FinishedDocument) -> Vec<u32> {
    let FinishedDocument { tree, reading, .. } = document;
    let is_headless = |table: TagId| {
        let mut inside = reading.descendants(table, |tag| tag.role != Role::TD);
        !inside.any(|kid| matches!(kid, Kid::Tag(tag) if reading.tags[tag].role == Role::TH))
    };
    let tables = (0..reading.tags.len()).filter(|&tag| reading.tags[tag].role == Role::Table);
    let tables = tables.filter(|&table| reading.tags[table].kids.len() > 1 && is_headless(table));
    let mut places: Vec<u32> =
        tables.filter_map(|table| tree.position(reading.tags[table].source?)).collect();
    places.dedup();
    places
}
