//! What a document adds to the PDF in PDF's own syntax: objects, forms, annotations and the like.
//!
//! pdfTeX's primitives and xdvipdfmx's specials both come to this. The text stays unread until it reaches
//! the writer. In it `12 0 R` means the document's object 12 and `@name` its object of that name, and
//! [`ObjectName::Label`] lists the names that mean something by themselves.

use std::sync::Arc;

use texpara_fonts::Scaled;

use super::{Item, Page, Picture};

/// Text in PDF's syntax, or the data of a stream.
pub type Bytes = Arc<[u8]>;

/// How a document refers to an object. The writer gives it another number in the file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ObjectName {
    Number(u32),
    /// A name without its `@`. These exist from the start: `catalog`, `docinfo`, `names`, `pages`, `trailer`,
    /// `thispage`, `prevpage`, `nextpage`, `page1` and so on, `resources` of the page or form, and
    /// `pageresources` of all pages from this one on. `xpos` and `ypos` are numbers, the declaration's place,
    /// and `xmin`, `ymin`, `xmax` and `ymax` the edges of its area.
    Label(Bytes),
}

impl ObjectName {
    /// The number of a page's object is this and the page's own number. A document has fewer objects.
    pub const BEFORE_PAGES: u32 = 1_000_000_000;
    pub const MOST_PAGES: u32 = 1_000_000_000;

    pub fn label(name: &str) -> Self {
        Self::Label(name.as_bytes().into())
    }
}

#[derive(Clone, Debug)]
pub enum Declaration {
    Object {
        name: ObjectName,
        text: Bytes,
    },
    Stream {
        name: ObjectName,
        entries: Bytes,
        data: Bytes,
    },
    /// A stream whose text has its data as a string, and then perhaps its dictionary.
    SpeltStream {
        name: ObjectName,
        text: Bytes,
    },
    /// Adds entries to a dictionary, or items to an array.
    Put {
        target: ObjectName,
        text: Bytes,
    },
    Image(ObjectName, Arc<Picture>),
    Form(ObjectName, Box<Form>),
    Annotation {
        name: Option<ObjectName>,
        entries: Bytes,
        /// The number of the link that the content under it has, or 0.
        link: u32,
        /// Whether it covers only its words and pictures, as in xdvipdfmx, and not the whole height of their box.
        is_snug: bool,
    },
    Destination {
        /// A PDF string, with its brackets.
        name: Bytes,
        /// An array, such as `[@thispage /Fit]`.
        view: Bytes,
    },
    Bookmark {
        entries: Bytes,
        nesting: Nesting,
    },
    /// A part of an article thread.
    Bead {
        /// A PDF string, which is the thread's title unless `information` gives one.
        thread: Bytes,
        information: Bytes,
    },
}

impl Declaration {
    /// About how much memory the writer needs to keep it.
    pub(super) fn bytes(&self) -> usize {
        const EACH: usize = 256;
        /// Text grows when it is parsed into objects.
        const GROWTH: usize = 16;
        EACH + match self {
            Self::Object { text, .. }
            | Self::Put { text, .. }
            | Self::Annotation { entries: text, .. }
            | Self::Destination { view: text, .. }
            | Self::Bookmark { entries: text, .. }
            | Self::Bead { information: text, .. } => GROWTH * text.len(),
            Self::Stream { entries, data, .. } => GROWTH * entries.len() + data.len(),
            Self::SpeltStream { text, .. } => text.len(),
            Self::Image(..) => 0,
            Self::Form(_, form) => {
                let (entries, contents) = (form.entries.len() + form.resources.len(), &form.contents);
                GROWTH * entries + size_of::<Item>() * contents.size() + contents.declared_bytes()
            }
        }
    }
}

/// Where an entry of the outline goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nesting {
    /// So many of the entries that follow are its children. They are hidden at first if it is negative.
    Children(i32),
    Level {
        level: i32,
        is_open: bool,
    },
}

/// A drawing that is stored once, and used by name.
#[derive(Clone, Debug)]
pub struct Form {
    pub contents: Page,
    /// The place on the sheet of `contents` that is the form's origin.
    pub origin: [Scaled; 2],
    /// Left, bottom, right and top from the origin, with y upwards.
    pub bounds: [Scaled; 4],
    /// Further entries of its dictionary, and those of its resources.
    pub entries: Bytes,
    pub resources: Bytes,
}

/// A declaration on its page.
#[derive(Clone, Debug)]
pub struct Declared {
    pub declaration: Arc<Declaration>,
    /// Where its whatsit lies.
    pub place: [Scaled; 2],
    /// What it covers, if it is of a kind that does.
    pub area: super::Area,
    /// Where the author's source made it, for messages.
    pub position: u32,
}
