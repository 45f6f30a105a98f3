//! What the file says about itself: XMP, the information dictionary and the viewer's settings.

use texpara_structure::{Info, Standard};
use xmp_writer::{DateTime, LangId, Timezone, XmpWriter};

use crate::file::File;
use crate::raw::Additions;
use crate::syntax::{Ref, Syntax};

const PRODUCER: &str = "texpara";

/// LaTeX's own words are English until a document says otherwise.
const DEFAULT_LANGUAGE: &str = "en";

const UA2_REVISION: i32 = 2024;

pub struct Metadata<'a> {
    pub info: &'a Info,
    pub title: &'a str,
    /// The standard that the file conforms to.
    pub claim: Standard,
    pub timestamp: Option<i64>,
}

impl Metadata<'_> {
    /// Returns the information dictionary.
    pub fn write(&self, additions: &Additions, file: &mut File, catalog: &mut Vec<u8>) -> Ref {
        let info = self.info;
        let [stream, dictionary] = [file.reserve(), file.reserve()];
        let fields = [
            ("/Title", or(self.title, "Untitled")),
            ("/Author", or(&info.author, &info.printed_author)),
            ("/Subject", &info.subject),
            ("/Keywords", &info.keywords),
            ("/Creator", &info.creator),
            ("/Producer", or(&info.producer, PRODUCER)),
        ]
        .map(|(key, value)| (key, printable(value)));
        let date = self.timestamp.map(civil_time);
        let language = or(&info.language, DEFAULT_LANGUAGE);

        let out = &mut Vec::new();
        for (key, value) in fields.iter().filter(|(_, value)| !value.is_empty()) {
            out.raw(key).text(value);
        }
        if let Some((year, [month, day, hour, minute, second])) = date {
            let date = format!("D:{year:04}{month:02}{day:02}{hour:02}{minute:02}{second:02}Z");
            out.raw("/CreationDate").text(&date).raw("/ModDate").text(&date);
        }
        additions.information.complete(out);
        file.object(dictionary).raw("<<").append(out.raw(">>"));

        let xmp = self.xmp(fields.each_ref().map(|(_, value)| value.as_str()), language, date);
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

    fn xmp(&self, fields: [&str; 6], language: &str, date: Option<(u16, [u8; 5])>) -> String {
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
        if let Some((year, [month, day, hour, minute, second])) = date {
            let date = DateTime::new(year, month, day, hour, minute, second, Timezone::Utc);
            xmp.create_date(date).modify_date(date);
        }
        match self.claim {
            Standard::Ua2 => xmp.pdfua_part(2).pdfua_rev(UA2_REVISION),
            Standard::Ua1 => xmp.pdfua_part(1),
            Standard::None => &mut xmp,
        };
        xmp.finish(None)
    }
}

fn or<'a>(value: &'a str, default: &'a str) -> &'a str {
    if value.is_empty() { default } else { value }
}

/// XML has no way to write control characters.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// The year, and the month, day, hour, minute and second, in UTC.
fn civil_time(timestamp: i64) -> (u16, [u8; 5]) {
    const DAY: i64 = 86_400;
    const END_OF_9999: i64 = 253_402_300_799;
    let timestamp = timestamp.clamp(0, END_OF_9999);
    let (mut days, seconds) = (timestamp / DAY, timestamp % DAY);
    let (mut year, mut month) = (1970_u16, 1);
    loop {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = match month {
            2 => 28 + i64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if days < length {
            return (
                year,
                [month, days + 1, seconds / 3600, seconds / 60 % 60, seconds % 60].map(|part| part as u8),
            );
        }
        days -= length;
        (year, month) = if month == 12 { (year + 1, 1) } else { (year, month + 1) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_timestamp_becomes_a_date() {
        assert_eq!(civil_time(1_700_000_000), (2023, [11, 14, 22, 13, 20]));
        assert_eq!(civil_time(951_782_400), (2000, [2, 29, 0, 0, 0]));
    }
}
