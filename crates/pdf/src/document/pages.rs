//! The tree of pages, and their printed numbers.

use super::FinishedDocument;
use super::annotations::Annotation;
use crate::file::File;
use crate::syntax::Syntax;

pub fn write(
    document: &FinishedDocument,
    annotations: &[Annotation],
    file: &mut File,
    catalog: &mut Vec<u8>,
) {
    let root = file.reserve();
    let mut annotations = annotations.iter().peekable();
    for (index, page) in document.pages.iter().enumerate() {
        let out = file.object(page.object).raw("<</Type/Page/Parent").reference(root);
        let added = &document.additions.pages[index];
        added.entries.write(out);
        if !added.entries.has("MediaBox") {
            page.media_box().write(out.raw("/MediaBox"), 3);
        }
        out.raw("/Resources").reference(added.resources).raw("/Contents").reference(page.content);
        if page.sheet.turns != 0 && !added.entries.has("Rotate") {
            out.raw("/Rotate").int(90 * u32::from(page.sheet.turns));
        }
        if document.standard.is_tagged() {
            out.raw("/Tabs/S/StructParents").int(index);
        }
        if annotations.peek().is_some_and(|annotation| annotation.page == index)
            || !added.annotations.is_empty()
        {
            added.annotations.iter().fold(out.raw("/Annots["), |out, &listed| out.reference(listed));
            while let Some(annotation) = annotations.next_if(|annotation| annotation.page == index) {
                out.reference(annotation.object);
            }
            out.raw("]");
        }
        out.raw(">>");
    }
    let out = file.object(root).raw("<</Type/Pages/Count").int(document.pages.len()).raw("/Kids[");
    document.pages.iter().fold(&mut *out, |out, page| out.reference(page.object)).raw("]");
    document.additions.page_tree.write(out);
    out.raw(">>");
    catalog.raw("/Pages").reference(root);
    if !document.additions.catalog.has("PageLabels") {
        write_labels(document, catalog);
    }
}

/// How a page is numbered.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PageLabel<'a> {
    /// PDF's name for the style, and the number.
    Counted(&'static str, usize),
    Other(&'a str),
}

/// Writes a range for each run of pages that count on. Pages that count from 1 need none.
fn write_labels(document: &FinishedDocument, catalog: &mut Vec<u8>) {
    let mut labels: Vec<PageLabel> =
        (1..=document.pages.len()).map(|number| PageLabel::Counted("/D", number)).collect();
    for (page, text) in &document.info.page_labels {
        if let Some(label) = labels.get_mut(*page as usize) {
            *label = parse_label(text);
        }
    }
    if (1..).zip(&labels).all(|(number, &label)| label == PageLabel::Counted("/D", number)) {
        return;
    }
    catalog.raw("/PageLabels<</Nums[");
    let mut expected = None;
    for (page, &label) in labels.iter().enumerate() {
        if expected != Some(label) {
            catalog.int(page).raw("<<");
            match label {
                PageLabel::Counted(style, number) => {
                    catalog.raw("/S").raw(style).raw("/St").int(number).raw(">>")
                }
                PageLabel::Other(text) => catalog.raw("/P").text(text).raw(">>"),
            };
        }
        expected = match label {
            PageLabel::Counted(style, number) => Some(PageLabel::Counted(style, number + 1)),
            PageLabel::Other(_) => None,
        };
    }
    catalog.raw("]>>");
}

fn parse_label(text: &str) -> PageLabel<'_> {
    let decimal = text.parse::<u16>().ok().filter(|number| *number > 0 && number.to_string() == text);
    let roman_as = |text: &str| (1..400).find(|&number| roman(number) == text);
    match decimal {
        Some(number) => PageLabel::Counted("/D", number.into()),
        None if text.bytes().all(|byte| b"ivxlc".contains(&byte)) => {
            roman_as(text).map_or(PageLabel::Other(text), |number| PageLabel::Counted("/r", number))
        }
        None if text.bytes().all(|byte| b"IVXLC".contains(&byte)) => roman_as(&text.to_ascii_lowercase())
            .map_or(PageLabel::Other(text), |number| PageLabel::Counted("/R", number)),
        None => PageLabel::Other(text),
    }
}

/// For a number below 400.
fn roman(number: usize) -> String {
    const ONES: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    const TENS: [&str; 10] = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"];
    "c".repeat(number / 100) + TENS[number / 10 % 10] + ONES[number % 10]
}
