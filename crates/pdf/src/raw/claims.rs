//! What a document's own objects mean for its claims. One for which PDF/UA has rules that we do not check
//! withdraws them.

use lopdf::{Dictionary, Object, dictionary};

use super::Raw;
use crate::{Fault, archival};

impl Raw {
    /// Says that the file is to be PDF/A. Part 4f must have a list of attached files, though each formula's file
    /// belongs to its tag and is not offered as an attachment.
    pub fn prepare_for_archive(&mut self, lists_attachments: bool) {
        const PRINTED: i64 = 4;
        self.copier.is_for_archive = true;
        for (id, _) in &self.annotations {
            if let Ok(annotation) = self.objects.get_dictionary_mut(*id) {
                annotation.set("F", PRINTED);
            }
        }
        let mut names = self.take("names");
        if lists_attachments && !names.has(b"EmbeddedFiles") {
            names.set("EmbeddedFiles", dictionary! { "Names" => Vec::<Object>::new() });
        }
        let id = self.labelled(b"names");
        self.objects.objects.insert(id, names.into());
    }

    pub(super) fn withhold_claim(&mut self, position: Option<u32>, what: &str) {
        let message =
            format!("the document writes {what} in PDF's own syntax, which texpara cannot make accessible");
        if self.faults.iter().all(|known| known.message != message) {
            let hint = "leave out the package or option that makes it, if the PDF must be PDF/UA";
            self.faults.push(Fault::accessibility(position, message, hint));
        }
    }

    pub(super) fn check_annotation(&mut self, entries: &Dictionary, position: u32) {
        let kind = entries.get(b"Subtype").and_then(Object::as_name).unwrap_or_default();
        match kind {
            b"Link" => {}
            b"Widget" => self.withhold_claim(Some(position), "a field of a form"),
            _ => self.withhold_claim(
                Some(position),
                &format!("an annotation ({})", String::from_utf8_lossy(kind)),
            ),
        }
    }

    pub(super) fn check_catalog(&mut self, catalog: &Dictionary) {
        if catalog.has(b"OCProperties") {
            self.withhold_claim(None, "layers");
        }
    }

    /// Looks at the objects that have been written.
    pub(super) fn check_claims(&mut self) {
        let written = self.objects.objects.iter().filter(|(id, _)| self.copier.has_reached(**id));
        let kinds = written.filter_map(|(_, object)| match object.type_name() {
            Ok(b"Font") => Some("a font"),
            Ok(b"Filespec" | b"EmbeddedFile") => Some("an attached file"),
            _ => None,
        });
        Vec::from_iter(kinds).into_iter().for_each(|what| self.withhold_claim(None, what));
        let forbidden = match self.first_in_cmyk {
            Some(page) => Some(archival::fault(None, &format!("page {}", page + 1), archival::CMYK)),
            None => self.copier.forbidden.map(|what| archival::fault(None, "the document", what)),
        };
        self.faults.extend(forbidden);
    }
}
