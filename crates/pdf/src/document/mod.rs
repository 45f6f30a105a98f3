//! What is written once the last page is known: the catalogue, and all that it leads to.

mod annotations;
mod apart;
mod attributes;
mod faults;
mod metadata;
mod outline;
mod pages;
mod tags;

use std::collections::{BTreeMap, BTreeSet};

use texpara_structure::{Info, Kid, Place, Reading, Role, Standard, Tag, TagId, Tree};
use unicode_normalization::UnicodeNormalization;

use self::apart::with_programs;
use crate::body::{Body, PageEntry};
use crate::fonts::Encoder;
use crate::page::Marks;
use crate::syntax::{Ref, Syntax};
use crate::{Fault, Options, Pdf};

pub fn write(body: Body, tree: &Tree, info: &Info, options: &Options, complete: bool) -> Pdf {
    let Body { mut file, fonts, marks, pages, images, faults: image_faults, opacities, .. } = body;
    let standard = match options.standard.or(info.standard).unwrap_or_default() {
        standard if pages.iter().all(|page| page.sheet.tagged) => standard,
        _ => Standard::None,
    };
    let [catalog, resources] = [file.reserve(), file.reserve()];
    // The catalogue's entries, to which each part adds its own.
    let mut entries = Vec::new();
    let mut faults = Vec::new();

    let (title, programs) = with_programs(&mut file, &fonts, pages.len(), |file| {
        let mut reading = Reading::new(tree, &marks.pieces);
        let link_tags = annotations::link_tags(&mut reading, &marks);
        let first_tag = file.reserve_block(if standard.is_tagged() { reading.tags.len() } else { 0 });
        let document = Document {
            tree,
            info,
            standard,
            reading,
            marks: &marks,
            fonts: &fonts,
            pages: &pages,
            first_tag,
        };

        let annotations = annotations::write(&document, &link_tags, file, &mut faults);
        pages::write(&document, &annotations, resources, file, &mut entries);
        outline::write(&document, file, &mut entries);
        if standard.is_tagged() {
            tags::write(&document, &annotations, file, &mut entries);
            faults.extend(faults::find(&document).into_iter().chain(image_faults));
        }
        document.title().unwrap_or_else(|| options.fallback_title.clone())
    });

    let font_objects = programs.write(&mut file, &mut faults);
    write_resources(file.object(resources), &font_objects, &opacities, &images);

    // A format that opens no element has said nothing of the document's structure.
    let has_structure = tree.next_id().0 > 2;
    let is_faultless =
        !fonts.has_missing_glyph && faults.iter().all(|fault| fault.kind != Fault::ACCESSIBILITY);
    let claim = if complete && has_structure && is_faultless { standard } else { Standard::None };
    let about = metadata::Metadata { info, title: &title, claim, timestamp: options.timestamp };
    let information = about.write(&mut file, &mut entries);

    file.object(catalog).raw("<</Type/Catalog").extend(entries.raw(">>").iter());
    let version = if standard == Standard::Ua2 { b"2.0" } else { b"1.7" };
    Pdf { bytes: file.finish(version, catalog, information), faults }
}

/// What any page may use: all share one dictionary.
fn write_resources(out: &mut Vec<u8>, fonts: &[Ref], opacities: &BTreeSet<u8>, images: &BTreeMap<u32, Ref>) {
    out.raw("<</Font<<");
    for (index, &font) in fonts.iter().enumerate() {
        out.numbered("/F", index).reference(font);
    }
    if !opacities.is_empty() {
        out.raw(">>/ExtGState<<");
    }
    for &hundredths in opacities {
        let opacity = f64::from(hundredths) / 100.0;
        out.numbered("/A", hundredths).raw("<</CA ").real(opacity, 2).raw("/ca ").real(opacity, 2).raw(">>");
    }
    out.raw(">>/XObject<<");
    for (&id, &image) in images {
        out.numbered("/I", id).reference(image);
    }
    out.raw(">>>>");
}

/// A finished document, as the parts of its catalogue see it.
struct Document<'a> {
    tree: &'a Tree,
    info: &'a Info,
    standard: Standard,
    reading: Reading,
    marks: &'a Marks,
    fonts: &'a Encoder,
    pages: &'a [PageEntry],
    /// The tags have consecutive numbers from this one.
    first_tag: Ref,
}

/// Where a link or an entry of the outline takes the reader.
#[derive(Clone, Copy)]
struct Destination {
    page: usize,
    /// The top left corner of what is shown.
    corner: [f64; 2],
    tag: TagId,
}

impl Document<'_> {
    fn tag_object(&self, tag: TagId) -> Ref {
        self.first_tag.plus(tag)
    }

    /// The title that is given, or else the one that is printed, or else the first heading.
    fn title(&self) -> Option<String> {
        let given = [&self.info.title, &self.info.printed_title].into_iter().cloned();
        let printed = self.reading.tags.iter().position(|tag| tag.role == Role::Title).into_iter();
        given
            .chain(printed.chain(self.headings()).map(|tag| self.words_in(tag)))
            .find(|title| !title.is_empty())
    }

    /// The pieces in a tag, less its notes, in reading order.
    fn pieces_in(&self, tag: TagId) -> impl Iterator<Item = usize> {
        let enter = |inner: &Tag| !matches!(inner.role, Role::FENote | Role::Aside);
        self.reading.descendants(tag, enter).filter_map(|kid| match kid {
            Kid::Piece(piece) => Some(piece),
            Kid::Tag(_) => None,
        })
    }

    /// The words that are printed in a tag, or the first of them. Of a note's mark only the space is kept.
    fn words_in(&self, tag: TagId) -> String {
        let mark = self.tree.vocabulary.id("footnotemark");
        let mut text = String::new();
        for piece in self.pieces_in(tag) {
            let start = text.len();
            self.marks.spell(piece, self.fonts, &mut text);
            let mut between =
                self.reading.ancestry(self.reading.holders[piece]).take_while(|&inner| inner != tag);
            if between.any(|inner| self.reading.tags[inner].name == mark) {
                text.replace_range(start..text.trim_end().len().max(start), "");
            }
        }
        readable(&text)
    }

    fn destination(&self, place: Place) -> Option<Destination> {
        let piece = self.reading.piece_at(place);
        match place {
            Place::Before(_) => piece.map(|piece| self.destination_at(piece)),
            Place::Page(page) => Some(Destination {
                page: page as usize,
                corner: [0.0, self.pages.get(page as usize)?.media_box().top],
                tag: piece.map_or(Reading::DOCUMENT, |piece| self.reading.block_of(piece)),
            }),
        }
    }

    fn destination_at(&self, piece: usize) -> Destination {
        const MARGIN: f64 = 6.0;
        let bounds = self.marks.bounds(piece).grown(MARGIN);
        let page = self.marks.pieces[piece].page as usize;
        Destination { page, corner: [bounds.left, bounds.top], tag: self.reading.block_of(piece) }
    }

    /// Appends the entry that leads to a destination. PDF/UA-2 wants it to name a tag too.
    fn write_go_to(&self, out: &mut Vec<u8>, Destination { page, corner, tag }: Destination) {
        let view = |out: &mut Vec<u8>, object| {
            out.raw("[").reference(object).raw("/XYZ").reals(&corner, 0).word("null]");
        };
        if self.standard == Standard::Ua2 {
            view(out.raw("/A<</S/GoTo/D"), self.pages[page].object);
            view(out.raw("/SD"), self.tag_object(tag));
            out.raw(">>");
        } else {
            view(out.raw("/Dest"), self.pages[page].object);
        }
    }
}

/// Single spaces, and ordinary letters for mathematical ones, which viewers' own fonts and voices lack.
fn readable(text: &str) -> String {
    let ordinary = |letter| match letter {
        'ℎ' | '\u{1D400}'..='\u{1D7FF}' => std::iter::once(letter).nfkc().next().unwrap_or(letter),
        _ => letter,
    };
    text.split_whitespace().collect::<Vec<_>>().join(" ").chars().map(ordinary).collect()
}
