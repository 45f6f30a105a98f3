//! Objects for which PDF/UA has rules that we do not check. A document that writes one makes no claim.

use lopdf::{Dictionary, Object};

use super::Raw;
use crate::Fault;

impl Raw {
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
    }
}
