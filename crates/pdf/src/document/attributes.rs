//! What a tag says beyond its name: its class, its attributes and its descriptions.

use texpara_structure::{AttributeValue, ClassId, Property, Role, Standard, TagId};

use super::FinishedDocument;
use super::metadata::DEFAULT_LANGUAGE;
use crate::geometry::Rect;
use crate::syntax::Syntax;

/// Appends an entry of the class map.
pub fn write_class(document: &FinishedDocument, out: &mut Vec<u8>, class: ClassId) {
    let vocabulary = &document.tree.vocabulary;
    out.name(vocabulary.class_name(class)).raw("<<");
    for attribute in vocabulary.attributes(class) {
        out.name(&*attribute.key);
        match &attribute.value {
            AttributeValue::Name(name) if &*attribute.key == "ListNumbering" => {
                out.name(numbering(document, name));
            }
            value => write_value(out, value),
        }
    }
    out.raw(">>");
}

/// PDF 1.7 lacks the three kinds of list that name no marker.
fn numbering<'a>(document: &FinishedDocument, name: &'a str) -> &'a str {
    match name {
        _ if document.standard == Standard::Ua2 => name,
        "Unordered" => "Disc",
        "Ordered" => "Decimal",
        "Description" => "None",
        _ => name,
    }
}

fn write_value(out: &mut Vec<u8>, value: &AttributeValue) {
    match value {
        AttributeValue::Name(name) => out.name(&**name),
        AttributeValue::Number(number) => out.real(f64::from(*number), 4),
        AttributeValue::Text(text) => out.text(text),
        AttributeValue::Array(values) => {
            out.raw("[");
            values.iter().for_each(|value| write_value(out, value));
            out.raw("]")
        }
    };
}

/// Appends the entries that are one tag's own.
pub fn write_own(document: &FinishedDocument, out: &mut Vec<u8>, id: TagId) {
    let (tree, tag) = (document.tree, &document.reading.tags[id]);
    let property = |property| tree.property(tag.source?, property);
    for (property, value) in tag.source.into_iter().flat_map(|source| tree.properties(source)) {
        let key = match property {
            Property::Alt => "/Alt",
            Property::ActualText => "/ActualText",
            Property::Language => "/Lang",
            Property::Title => "/T",
            _ => continue,
        };
        out.raw(key).text(value);
    }
    if let Some(language) = tag.language.filter(|_| property(Property::Language).is_none()) {
        let known = [tree.vocabulary.language(language), &document.info.language];
        out.raw("/Lang").text(known.into_iter().find(|tag| !tag.is_empty()).unwrap_or(DEFAULT_LANGUAGE));
    }
    match tag.role {
        Role::L => write_numbering(document, out, id, property(Property::Numbering)),
        Role::TH => write_cell(out, tag.span, Some(property(Property::Scope).unwrap_or("Column"))),
        Role::TD if tag.span != (1, 1) => write_cell(out, tag.span, None),
        Role::Figure => write_bounds(document, out, id),
        // PDF/UA-1 has no MathML, and wants words for a formula.
        Role::Formula
            if (document.standard == Standard::Ua1 || document.mathml(id).is_none())
                && property(Property::Alt).or(property(Property::ActualText)).is_none() =>
        {
            let words = document.formula_in_words(id);
            out.raw("/Alt").text(if words.is_empty() { "formula" } else { &words });
        }
        _ => {}
    }
}

fn write_numbering(document: &FinishedDocument, out: &mut Vec<u8>, id: TagId, given: Option<&str>) {
    let tree = document.tree;
    let class = document.reading.tags[id].source.and_then(|source| tree.class(source));
    let attributes = class.map_or(&[][..], |class| tree.vocabulary.attributes(class));
    let of_class = attributes.iter().find(|attribute| &*attribute.key == "ListNumbering");
    let name = match (of_class.map(|attribute| &attribute.value), given) {
        (None, given) => given.unwrap_or("Unordered"),
        (Some(AttributeValue::Name(name)), Some(given))
            if &**name == "Ordered" && document.standard == Standard::Ua1 =>
        {
            given
        }
        _ => return,
    };
    out.raw("/A<</O/List/ListNumbering").name(numbering(document, name)).raw(">>");
}

fn write_cell(out: &mut Vec<u8>, (columns, rows): (u16, u16), scope: Option<&str>) {
    out.raw("/A<</O/Table");
    for (key, span) in [("/ColSpan", columns), ("/RowSpan", rows)] {
        if span != 1 {
            out.raw(key).int(span);
        }
    }
    if let Some(scope) = scope {
        out.raw("/Scope").name(scope);
    }
    out.raw(">>");
}

/// A figure that lies on one page says where.
fn write_bounds(document: &FinishedDocument, out: &mut Vec<u8>, id: TagId) {
    let marks = document.marks;
    let pieces: Vec<usize> = document.pieces_in(id).collect();
    let is_on_one_page = pieces.iter().all(|&piece| marks.pieces[piece].page == marks.pieces[pieces[0]].page);
    let bounds = pieces.iter().map(|&piece| marks.bounds(piece)).reduce(Rect::union);
    if let Some(bounds) = bounds.filter(|_| is_on_one_page) {
        bounds.write(out.raw("/A<</O/Layout/BBox"), 1).raw(">>");
    }
}
