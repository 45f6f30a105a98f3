//! What is kept of a layout.

use std::collections::BTreeMap;
use std::fmt;

use texpara_fonts::Scaled;

/// A document's layout. Places in the source serve its reports, and are no part of what is compared.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// The format that the document was built with. A record of version 1 names none, and has no links or images.
    pub format: Option<String>,
    pub links: Vec<Note>,
    pub images: Vec<Note>,
    pub(crate) pages: Vec<Page>,
    /// Where each paragraph begins in the source, by its number.
    pub(crate) places: BTreeMap<u32, String>,
    pub(crate) tags: Vec<String>,
    /// The tags with the floats last, as version 1 has them, if that is another order. They are not saved.
    pub(crate) tags_of_version_1: Option<Vec<String>>,
    pub trace: Vec<Note>,
    pub warnings: Vec<Note>,
}

/// A line about a place in the source, such as `ch1.tex:40`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) place: String,
    pub(crate) text: String,
}

impl Note {
    pub fn new(place: &str, text: &str) -> Self {
        Self { place: one_line(place), text: one_line(text) }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Page {
    pub width: Length,
    pub height: Length,
    pub rows: Vec<Row>,
}

impl Page {
    /// All that a reader could notice.
    pub fn appearance(&self) -> impl Eq {
        (self.width, self.height, self.rows.iter().map(Row::appearance).collect::<Vec<_>>())
    }
}

/// Something on a page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Row {
    pub kind: Kind,
    /// The number of the paragraph of which this is a line.
    pub paragraph: Option<u32>,
    /// The left end of a text's baseline, or the top left corner of anything else.
    pub x: Length,
    pub y: Length,
    pub width: Length,
    /// For text, the size of its first font.
    pub height: Length,
    /// A digest of its glyphs, fonts, colours and inner spacing.
    pub look: u32,
    pub text: String,
}

impl Row {
    /// All that a reader could notice.
    pub fn appearance(&self) -> (Kind, [Length; 4], u32, &str) {
        (self.kind, [self.x, self.y, self.width, self.height], self.look, &self.text)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Kind {
    Line,
    /// Text that is not a line of a paragraph: a page number, a display, a row of a table.
    Text,
    Rule,
    Image,
    Drawing,
}

impl Kind {
    pub const ALL: [Self; 5] = [Self::Line, Self::Text, Self::Rule, Self::Image, Self::Drawing];

    pub fn name(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Text => "text",
            Self::Rule => "rule",
            Self::Image => "image",
            Self::Drawing => "drawing",
        }
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::Line | Self::Text)
    }
}

/// Hundredths of a point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Length(pub i32);

impl Length {
    pub fn of(length: Scaled) -> Self {
        Self::from_points(length.to_points())
    }

    /// Far beyond any page, and small enough that sums of lengths cannot overflow.
    pub fn from_points(points: f64) -> Self {
        Self((points.clamp(-1e6, 1e6) * 100.0).round() as i32)
    }

    pub fn points(self) -> f64 {
        f64::from(self.0) / 100.0
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&format!("{:.2}", self.points()))
    }
}

/// Text that an editor or a version control system will leave as it is.
pub(crate) fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}
