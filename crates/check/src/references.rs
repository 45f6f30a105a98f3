//! What pages refer to and do not show: where their links lead, and what their images hold.

use md5::{Digest, Md5};
use texpara_layout::ship::{Item, Picture};
use texpara_structure::{Link, Tree};

use crate::{Note, Recorder};

impl Recorder {
    /// The target of each link, once for each page that it is on.
    pub fn links(&self, tree: &Tree) -> Vec<Note> {
        let mut notes = Vec::new();
        for (number, page) in (1..).zip(&self.pages) {
            let link = |item: &Item| match item {
                Item::Phrase(phrase) => Some(phrase.style.link),
                Item::Image(.., style) | Item::Form(.., style) => Some(style.link),
                _ => None,
            };
            let mut links: Vec<u32> = page.items.iter().filter_map(link).collect();
            links.dedup();
            notes.extend(links.into_iter().filter_map(|link| tree.links.get(link)).map(|link| {
                let target = match link {
                    Link::Uri(address) => address.to_string(),
                    Link::Target(name) => format!("#{name}"),
                };
                Note::new(&format!("page {number}"), &target)
            }));
        }
        notes
    }

    /// Each image that is drawn. `describe` gives its file's name and what [`image_digest`] makes of it.
    pub fn images<'a>(&self, describe: impl Fn(&Picture) -> Option<(&'a str, &'a str)>) -> Vec<Note> {
        let items =
            (1..).zip(&self.pages).flat_map(|(number, page)| page.items.iter().map(move |it| (number, it)));
        let note = |(number, item): (usize, &Item)| {
            let Item::Image(picture, ..) = item else { return None };
            describe(picture).map(|(name, digest)| Note::new(&format!("page {number} ({name})"), digest))
        };
        items.filter_map(note).collect()
    }
}

/// A digest of an image's file, with the page that is taken from it unless that is the first.
pub fn image_digest(file: &[u8], page: Option<String>) -> String {
    let digest: String = Md5::digest(file).iter().take(8).map(|byte| format!("{byte:02x}")).collect();
    digest + &page.map(|page| format!(" page {page}")).unwrap_or_default()
}
