//! Links, as annotations on their pages.

use rustc_hash::FxHashSet;
use texpara_structure::{Border, Link, Reading, Role, TagId};

use super::FinishedDocument;
use super::descriptions::Descriptions;
use crate::file::File;
use crate::page::Marks;
use crate::syntax::{Ref, Syntax};
use crate::{Fault, safety};

pub struct Annotation {
    pub object: Ref,
    pub page: usize,
    pub tag: TagId,
}

/// The `Link` tag of each area. An annotation must have one, even in a running head.
pub fn link_tags(reading: &mut Reading, marks: &Marks) -> Vec<TagId> {
    let mut tag_of = |piece: Option<usize>| match piece {
        Some(piece) => reading.holders[piece],
        None => reading.add(Reading::DOCUMENT, Role::Link),
    };
    marks.links.iter().map(|area| tag_of(area.piece)).collect()
}

/// Returns the annotations in the order of their pages. Their keys in the parent tree follow the pages'.
pub fn write(
    document: &FinishedDocument,
    tags: &[TagId],
    file: &mut File,
    faults: &mut Vec<Fault>,
) -> Vec<Annotation> {
    let links = &document.tree.links;
    let (mut annotations, mut missing) = (Vec::new(), FxHashSet::default());
    let (mut action, mut descriptions) = (Vec::new(), Descriptions::default());
    for (area, &tag) in document.marks.links.iter().zip(tags) {
        let key = document.pages.len() + annotations.len();
        if let Some(index) = area.raw {
            let object = write_given(document, index, (tag, key), &mut descriptions, file);
            annotations.push(Annotation { object, page: area.page as usize, tag });
            continue;
        }
        action.clear();
        let (fallback, target) = match links.get(area.link) {
            None => continue,
            Some(Link::Uri(address)) if safety::address_would_run(address.as_bytes()) => {
                faults.extend(missing.insert(address).then(|| safety::disarmed(links.position(area.link))));
                continue;
            }
            Some(Link::Uri(address)) => {
                action.raw("/A<</S/URI/URI").string(&percent_encoded(address)).raw(">>");
                (address, None)
            }
            Some(Link::Target(name)) => {
                let Some(destination) = links.target(name).and_then(|place| document.destination(place))
                else {
                    let position = links.position(area.link).filter(|_| missing.insert(name));
                    faults.extend(position.map(|position| missing_target(document, name, position)));
                    continue;
                };
                document.write_go_to(&mut action, destination);
                (name, Some(destination.tag))
            }
        };
        let object = file.reserve();
        let out = file.object(object).raw("<</Type/Annot/Subtype/Link/F 4/Rect");
        area.rect.grown(1.0).write(out, 1).extend_from_slice(&action);
        write_border(out, links.border(area.link));
        if document.standard.is_tagged() {
            let words = match target {
                Some(target) => descriptions.of_inner_link(document, tag, target),
                None => descriptions.of_outer_link(document, tag, fallback),
            };
            out.raw("/Contents").text(if words.is_empty() { fallback } else { &words });
            out.raw("/StructParent").int(key);
        }
        out.raw(">>");
        annotations.push(Annotation { object, page: area.page as usize, tag });
    }
    annotations
}

/// Writes an annotation that the document has given in PDF's own syntax, and ties it to its tag.
fn write_given(
    document: &FinishedDocument,
    index: usize,
    (tag, key): (TagId, usize),
    descriptions: &mut Descriptions,
    file: &mut File,
) -> Ref {
    let given = &document.additions.annotations[index];
    let out = file.object(given.object).raw("<<");
    given.entries.write(out);
    if document.standard.is_tagged() {
        if !given.entries.has("Contents") {
            let place = document.tree.links.target(&given.leads_to);
            let words = match place.and_then(|place| document.destination(place)) {
                Some(destination) => descriptions.of_inner_link(document, tag, destination.tag),
                None => descriptions.of_outer_link(document, tag, &given.leads_to),
            };
            out.raw("/Contents").text(if words.is_empty() { &given.leads_to } else { &words });
        }
        out.raw("/StructParent").int(key);
    }
    out.raw(">>");
    given.object
}

fn missing_target(document: &FinishedDocument, name: &str, position: u32) -> Fault {
    Fault {
        kind: "references",
        position: Some(position),
        message: format!("a link leads to `{name}`, and no place has that name"),
        hint: document.info.hints.target.replace("NAME", name),
    }
}

fn write_border(out: &mut Vec<u8>, border: Option<Border>) {
    let width = border.map_or(0.0, |border| border.width.into());
    out.raw("/Border[0 0").real(width, 2).raw("]");
    if let Some(border) = border {
        out.raw("/C[").rgb(border.color).raw("]");
        if border.underline {
            out.raw("/BS<</S/U/W").real(width, 2).raw(">>");
        }
    }
}

/// An address in a PDF is ASCII.
fn percent_encoded(address: &str) -> Vec<u8> {
    let mut encoded = Vec::new();
    for byte in address.trim().bytes() {
        if byte.is_ascii_graphic() {
            encoded.push(byte);
        } else {
            encoded.raw(&format!("%{byte:02X}"));
        }
    }
    encoded
}
