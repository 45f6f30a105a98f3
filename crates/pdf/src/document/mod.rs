//! What is written once the last page is known: the catalogue, and all that it leads to.

mod annotations;
mod apart;
mod attributes;
mod destinations;
mod faults;
mod metadata;
mod outline;
mod pages;
mod tags;
mod titles;

use std::collections::{BTreeMap, BTreeSet};

use texpara_structure::{Info, Reading, Standard, TagId, Tree};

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

impl Document<'_> {
    fn tag_object(&self, tag: TagId) -> Ref {
        self.first_tag.plus(tag)
    }
}
