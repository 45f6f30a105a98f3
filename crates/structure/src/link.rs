//! Links, the named places that they lead to, and bookmarks.

use rustc_hash::FxHashMap;

use crate::Slot;

/// Where a link leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Link {
    Uri(Box<str>),
    /// A place that [`Links::name`] names, earlier or later.
    Target(Box<str>),
}

/// The frame that a viewer draws round a link. It is not printed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Border {
    /// 0xRRGGBB.
    pub color: u32,
    /// In big points.
    pub width: f32,
    /// Whether it is only a line below the link.
    pub underline: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Just before the first content that is shipped in this slot or after it, in reading order.
    Before(Slot),
    /// The top of the page with this index.
    Page(u32),
}

/// An entry of the outline that no heading makes.
#[derive(Clone, Debug)]
pub struct Bookmark {
    pub title: Box<str>,
    /// On the scale of the headings' levels.
    pub level: i32,
    /// Its place among the headings.
    pub place: Place,
    /// Where it leads, if not to its place.
    pub link: Option<u32>,
}

#[derive(Clone, Debug, Default)]
pub struct Links {
    pub bookmarks: Vec<Bookmark>,
    links: Vec<LinkRecord>,
    targets: FxHashMap<Box<str>, Place>,
}

#[derive(Clone, Debug)]
struct LinkRecord {
    link: Link,
    border: Option<Border>,
    position: Option<u32>,
}

impl Links {
    /// Returns the new link's number, which is never 0. `position` is where to warn if it leads nowhere.
    pub fn add(&mut self, link: Link, position: Option<u32>) -> u32 {
        self.links.push(LinkRecord { link, border: None, position });
        self.last()
    }

    /// Gives the newest link a frame.
    pub fn set_border(&mut self, border: Border) {
        if let Some(entry) = self.links.last_mut() {
            entry.border = Some(border);
        }
    }

    pub fn border(&self, number: u32) -> Option<Border> {
        self.entry(number)?.border
    }

    pub fn position(&self, number: u32) -> Option<u32> {
        self.entry(number)?.position
    }

    /// The number of the newest link, or 0.
    pub fn last(&self) -> u32 {
        self.links.len() as u32
    }

    pub fn get(&self, number: u32) -> Option<&Link> {
        Some(&self.entry(number)?.link)
    }

    fn entry(&self, number: u32) -> Option<&LinkRecord> {
        self.links.get((number as usize).checked_sub(1)?)
    }

    /// Names a place. Text may be set for a trial before it is set for good, so the last place wins.
    pub fn name(&mut self, name: &str, place: Place) {
        self.targets.insert(name.into(), place);
    }

    pub fn target(&self, name: &str) -> Option<Place> {
        self.targets.get(name).copied()
    }
}
