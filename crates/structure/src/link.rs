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
    /// As in LaTeX: 0 for a chapter, 1 for a section.
    pub level: i32,
    /// Its place among the headings.
    pub place: Place,
    /// Where it leads, if not to its place.
    pub link: Option<u32>,
}

#[derive(Clone, Debug, Default)]
pub struct Links {
    pub bookmarks: Vec<Bookmark>,
    links: Vec<Link>,
    targets: FxHashMap<Box<str>, Place>,
}

impl Links {
    /// Returns the new link's number, which is never 0.
    pub fn add(&mut self, link: Link) -> u32 {
        self.links.push(link);
        self.last()
    }

    /// The number of the newest link, or 0.
    pub fn last(&self) -> u32 {
        self.links.len() as u32
    }

    pub fn get(&self, number: u32) -> Option<&Link> {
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
