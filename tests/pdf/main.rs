//! The PDF itself, read back: its standards, metadata, links, images and copied text.

mod access;
mod archival;
mod images;
mod links;
mod mathml;
mod metadata;
mod nesting;
mod raw;
mod standards;
#[path = "../support/mod.rs"]
mod support;
mod text;
mod tfm_fonts;

use lopdf::{Dictionary, Object};
use support::{Pdf, Scratch, document};

/// Builds `a.tex`, and returns the PDF and the warnings.
#[track_caller]
fn build_in(folder: &Scratch, source: &str, arguments: &[&str]) -> (Pdf, String) {
    let run = folder.write("a.tex", source).expect(0, &[&["build", "a.tex"], arguments].concat());
    (folder.pdf("a.pdf"), run.stderr)
}

#[track_caller]
fn build(source: &str, arguments: &[&str]) -> Pdf {
    build_in(&Scratch::new(), source, arguments).0
}

fn decoded(string: Option<&Object>) -> String {
    string.map(|string| lopdf::decode_text_string(string).unwrap()).unwrap_or_default()
}

impl Pdf {
    fn catalog(&self) -> &Dictionary {
        self.document.catalog().unwrap()
    }

    fn page(&self, number: u32) -> &Dictionary {
        self.document.get_dictionary(self.document.get_pages()[&number]).unwrap()
    }

    /// A page's operators.
    fn content(&self, page: u32) -> String {
        String::from_utf8_lossy(&self.document.get_page_content(self.document.get_pages()[&page])).into()
    }

    fn xmp(&self) -> String {
        let stream = self.get(self.catalog(), "Metadata").unwrap().as_stream().unwrap();
        String::from_utf8(stream.content.clone()).unwrap()
    }

    /// The part of PDF/UA that it claims to meet.
    fn claim(&self) -> Option<char> {
        self.xmp().split_once("<pdfuaid:part>")?.1.chars().next()
    }

    /// The dictionaries, of streams too, in which `key` is the name `value`.
    fn objects_with(&self, key: &str, value: &str) -> Vec<&Dictionary> {
        let dictionaries = self.document.objects.values().filter_map(|object| match object {
            Object::Stream(stream) => Some(&stream.dict),
            other => other.as_dict().ok(),
        });
        dictionaries
            .filter(|entries| entries.get(key.as_bytes()).ok() == Some(&Object::Name(value.into())))
            .collect()
    }
}
