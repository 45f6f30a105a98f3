//! The rules of PDF/UA that only the author can meet.

use texpara_structure::{Property, Role, Standard, Tag};

use super::Document;
use crate::Fault;

pub fn find(document: &Document) -> Vec<Fault> {
    let tree = document.tree;
    let position = |tag: &Tag| tree.position(tag.source?);
    let is_described = |tag: &Tag| {
        let has = |property| tag.source.and_then(|source| tree.property(source, property)).is_some();
        has(Property::Alt) || has(Property::ActualText)
    };
    let mut faults = Vec::new();
    for tag in &document.reading.tags {
        if tag.role == Role::Figure && !is_described(tag) {
            let hint = "describe it with `alt={...}`, as in `\\includegraphics[alt={A map of the bay}]`, \
                        or mark a mere decoration with `artifact`";
            faults.push(Fault::accessibility(position(tag), "this figure has no alternative text", hint));
        }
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
            let hint = "put it between `\\tagmcbegin{alt=...}` and `\\tagmcend`, or mark it `artifact`";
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
