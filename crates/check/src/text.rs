//! A record as a text file. docs/check.md describes the format.

use std::fmt;

use crate::record::{Kind, Length, Note, Page, Record, Row};

const HEADER: &str = "texpara layout";
const VERSION: u32 = 2;
/// Parts a note's place from its text. A place has no two spaces in a row.
const NOTE_GAP: &str = "  ";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RecordError {
    #[error("it is damaged: it does not begin with `{HEADER}` and a version")]
    NotARecord,
    #[error("it has the format version {0}, and this texpara reads none after version {VERSION}")]
    Version(u32),
    #[error("it is damaged at line {0}")]
    Damaged(usize),
    #[error("it is damaged: its end is cut off")]
    Cut,
}

impl fmt::Display for Record {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.format {
            Some(format) => writeln!(out, "{HEADER} {VERSION}\nformat {format}")?,
            None => writeln!(out, "{HEADER} 1")?,
        }
        for (number, page) in (1..).zip(&self.pages) {
            writeln!(out, "\npage {number} {} {}", page.width, page.height)?;
            let mut current = None;
            for row in &page.rows {
                if let Some(paragraph) = row.paragraph.filter(|&new| current.replace(new) != Some(new)) {
                    writeln!(out, "  paragraph {paragraph} {}", self.places[&paragraph])?;
                }
                let Row { kind, x, y, width, height, look, text, .. } = row;
                let kind = kind.name();
                let line = format!("  {kind:<7} {x:>7} {y:>7} {width:>7} {height:>6} {look:06x} {text}");
                writeln!(out, "{}", line.trim_end())?;
            }
        }
        writeln!(out, "\ntags")?;
        self.tags.iter().try_for_each(|tag| writeln!(out, "  {tag}"))?;
        let references = [("links", &self.links), ("images", &self.images)];
        let references = references.iter().filter(|_| self.format.is_some());
        for (title, notes) in [("trace", &self.trace), ("warnings", &self.warnings)].iter().chain(references)
        {
            writeln!(out, "\n{title}")?;
            notes.iter().try_for_each(|note| writeln!(out, "  {}{NOTE_GAP}{}", note.place, note.text))?;
        }
        writeln!(out, "\nend")
    }
}

impl Record {
    pub fn parse(bytes: &[u8]) -> Result<Self, RecordError> {
        let text = String::from_utf8_lossy(bytes);
        let mut lines = (1..).zip(text.trim_start_matches('\u{FEFF}').lines());
        let version = lines.next().and_then(|(_, line)| line.strip_prefix(HEADER)?.trim().parse().ok());
        let version = version.ok_or(RecordError::NotARecord)?;
        if !(1..=VERSION).contains(&version) {
            return Err(RecordError::Version(version));
        }
        if !text.trim_end().ends_with("\nend") {
            return Err(RecordError::Cut);
        }
        let mut reader = RecordParser::default();
        if version > 1 {
            let format = lines.next().and_then(|(_, line)| line.strip_prefix("format "));
            reader.record.format = Some(format.ok_or(RecordError::Damaged(2))?.trim().into());
        }
        for (number, line) in lines.filter(|(_, line)| !line.trim().is_empty()) {
            reader.read(line).ok_or(RecordError::Damaged(number))?;
        }
        Ok(reader.record)
    }
}

#[derive(Default)]
struct RecordParser {
    record: Record,
    section: Section,
    paragraph: Option<u32>,
}

#[derive(Clone, Copy, Default)]
enum Section {
    #[default]
    Pages,
    Tags,
    Trace,
    Warnings,
    Links,
    Images,
    End,
}

impl RecordParser {
    fn read(&mut self, line: &str) -> Option<()> {
        let Some(entry) = line.strip_prefix("  ") else { return self.heading(line) };
        let note = || entry.split_once(NOTE_GAP).map(|(place, text)| Note::new(place, text));
        match self.section {
            Section::Pages => self.row(entry)?,
            Section::Tags => self.record.tags.push(entry.into()),
            Section::Trace => self.record.trace.push(note()?),
            Section::Warnings => self.record.warnings.push(note()?),
            Section::Links => self.record.links.push(note()?),
            Section::Images => self.record.images.push(note()?),
            Section::End => return None,
        }
        Some(())
    }

    fn heading(&mut self, mut line: &str) -> Option<()> {
        self.section = match (self.section, word(&mut line)) {
            (Section::Pages, "page") if word(&mut line).parse() == Ok(self.record.pages.len() + 1) => {
                let (width, height) = (length(&mut line)?, length(&mut line)?);
                self.record.pages.push(Page { width, height, rows: Vec::new() });
                Section::Pages
            }
            (Section::Pages, "tags") => Section::Tags,
            (Section::Tags, "trace") => Section::Trace,
            (Section::Trace, "warnings") => Section::Warnings,
            (Section::Warnings, "end") if self.record.format.is_none() => Section::End,
            (Section::Warnings, "links") if self.record.format.is_some() => Section::Links,
            (Section::Links, "images") => Section::Images,
            (Section::Images, "end") => Section::End,
            _ => return None,
        };
        line.is_empty().then_some(())
    }

    fn row(&mut self, mut line: &str) -> Option<()> {
        let name = word(&mut line);
        if name == "paragraph" {
            let number = word(&mut line).parse().ok()?;
            self.record.places.insert(number, line.into());
            self.paragraph = Some(number);
            return Some(());
        }
        let kind = Kind::ALL.into_iter().find(|kind| kind.name() == name)?;
        self.record.pages.last_mut()?.rows.push(Row {
            kind,
            paragraph: if kind == Kind::Line { Some(self.paragraph?) } else { None },
            x: length(&mut line)?,
            y: length(&mut line)?,
            width: length(&mut line)?,
            height: length(&mut line)?,
            look: u32::from_str_radix(word(&mut line), 16).ok()?,
            text: line.into(),
        });
        Some(())
    }
}

/// Takes the first word, and the spaces after it.
fn word<'a>(line: &mut &'a str) -> &'a str {
    let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
    *line = rest.trim_start();
    word
}

fn length(line: &mut &str) -> Option<Length> {
    word(line).parse().ok().filter(|points: &f64| points.is_finite()).map(Length::from_points)
}
