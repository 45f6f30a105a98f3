//! What the file says about itself: XMP, the information dictionary and the viewer's settings.

use jiff::Timestamp;
use jiff::civil;
use jiff::tz::Offset;
use texpara_structure::{Archival, Info, Standard, Standards};
use xmp_writer::{DateTime, LangId, Timezone, XmpWriter};

use crate::file::File;
use crate::raw::Additions;
use crate::syntax::{Ref, Syntax};

const PRODUCER: &str = "texpara";

/// The formats' own words are English until a document says otherwise.
pub(super) const DEFAULT_LANGUAGE: &str = "en";

const UA2_REVISION: i32 = 2024;
const A4_REVISION: i32 = 2020;

pub struct Metadata<'a> {
    pub info: &'a Info,
    pub title: &'a str,
    /// The standards that the file conforms to.
    pub claims: Standards,
    pub has_attachments: bool,
    pub timestamp: Option<i64>,
}

impl Metadata<'_> {
    /// Returns the information dictionary, which PDF/A-4 forbids.
    pub fn write(&self, additions: &Additions, file: &mut File, catalog: &mut Vec<u8>) -> Option<Ref> {
        let info = self.info;
        let stream = file.reserve();
        let fields = [
            ("/Title", or(self.title, "Untitled")),
            ("/Author", or(&info.author, &info.printed_author)),
            ("/Subject", &info.subject),
            ("/Keywords", &info.keywords),
            ("/Creator", &info.creator),
            ("/Producer", or(&info.producer, PRODUCER)),
        ]
        .map(|(key, value)| (key, printable(value)));
        let language = or(&info.language, DEFAULT_LANGUAGE);

        let dictionary = (self.claims.archival != Some(Archival::A4)).then(|| file.reserve());
        if let Some(dictionary) = dictionary {
            let out = &mut Vec::new();
            for (key, value) in fields.iter().filter(|(_, value)| !value.is_empty()) {
                out.raw(key).text(value);
            }
            if let Some(date) = self.timestamp.map(pdf_date) {
                out.raw("/CreationDate").text(&date).raw("/ModDate").text(&date);
            }
            // PDF/A wants every entry to agree with the XMP.
            if self.claims.archival.is_none() {
                additions.information.complete(out);
            }
            file.object(dictionary).raw("<<").append(out.raw(">>"));
        }

        let xmp = self.xmp(fields.each_ref().map(|(_, value)| value.as_str()), language);
        file.encoded_stream(stream, b"/Type/Metadata/Subtype/XML", xmp.as_bytes());
        catalog.raw("/Metadata").reference(stream).raw("/Lang").text(language);
        additions.viewer_preferences.write(catalog.raw("/ViewerPreferences<</DisplayDocTitle true"));
        catalog.raw(">>");
        for (key, value) in [("/PageMode", &info.page_mode), ("/PageLayout", &info.page_layout)] {
            if !value.is_empty() {
                catalog.raw(key).name(value);
            }
        }
        dictionary
    }

    fn xmp(&self, fields: [&str; 6], language: &str) -> String {
        let [title, author, subject, keywords, creator, producer] = fields;
        let mut xmp = XmpWriter::new();
        xmp.title([(None, title)]).producer(producer).language([LangId(language)]).format("application/pdf");
        if !author.is_empty() {
            xmp.creator([author]);
        }
        if !subject.is_empty() {
            xmp.description([(None, subject)]);
        }
        if !keywords.is_empty() {
            xmp.pdf_keywords(keywords);
        }
        if !creator.is_empty() {
            xmp.creator_tool(creator);
        }
        if let Some(time) = self.timestamp.map(civil_time) {
            let [month, day, hour, minute, second] =
                [time.month(), time.day(), time.hour(), time.minute(), time.second()].map(i8::unsigned_abs);
            let date =
                DateTime::new(time.year().unsigned_abs(), month, day, hour, minute, second, Timezone::Utc);
            xmp.create_date(date).modify_date(date);
        }
        self.write_claims(&mut xmp);
        xmp.finish(None)
    }

    fn write_claims(&self, xmp: &mut XmpWriter) {
        match self.claims.tags {
            Some(Standard::Ua2) => xmp.pdfua_part(2).pdfua_rev(UA2_REVISION),
            Some(Standard::Ua1) => xmp.pdfua_part(1),
            _ => &mut *xmp,
        };
        match self.claims.archival {
            Some(Archival::A2b) => xmp.pdfa_part(2).pdfa_conformance("B"),
            Some(Archival::A2a) => xmp.pdfa_part(2).pdfa_conformance("A"),
            Some(Archival::A4) if self.has_attachments => {
                xmp.pdfa_part(4).pdfa_rev(A4_REVISION).pdfa_conformance("F")
            }
            Some(Archival::A4) => xmp.pdfa_part(4).pdfa_rev(A4_REVISION),
            None => return,
        };
        // PDF/A-2 is older than PDF/UA, and wants to be told what the claim to that means.
        if self.claims.tags == Some(Standard::Ua1) {
            xmp.extension_schemas().pdfua_id().properties().describe_part();
        }
    }
}

fn or<'a>(value: &'a str, default: &'a str) -> &'a str {
    if value.is_empty() { default } else { value }
}

/// XML has no way to write control characters.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// The time in UTC, within the years that PDF can write.
fn civil_time(timestamp: i64) -> civil::DateTime {
    Offset::UTC.to_datetime(Timestamp::from_second(timestamp.max(0)).unwrap_or(Timestamp::MAX))
}

pub(super) fn pdf_date(timestamp: i64) -> String {
    civil_time(timestamp).strftime("D:%Y%m%d%H%M%SZ").to_string()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_timestamp_becomes_a_date() {
        assert_eq!(pdf_date(1_700_000_000), "D:20231114221320Z");
        assert_eq!(pdf_date(951_782_400), "D:20000229000000Z");
    }
}
