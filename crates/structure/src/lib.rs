//! The tree of tags, its roles and attributes.
//!
//! The engine builds a [`Tree`] in source order and gives each node a [`Slot`] in it. Nothing here knows
//! a page: the writer says which slots were shipped, and gets the [`Reading`] to write.

mod attribute;
mod description;
mod info;
mod link;
mod mathml;
mod paragraphs;
mod property;
mod reading;
mod role;
mod standard;
mod tree;
mod vocabulary;

pub use attribute::{Attribute, AttributeValue};
pub use info::{Hints, Info, InfoError};
pub use link::{Bookmark, Border, Link, Links, Place};
pub use mathml::mathml_as_text;
pub use paragraphs::{OpenElements, TextAlign};
pub use property::{LONGEST_SPAN, Property, PropertyError};
pub use reading::{Kid, Piece, Reading, Tag, TagId};
pub use role::Role;
pub use standard::{Archival, Standard, Standards};
pub use tree::{Child, ElementId, Slot, Tree};
pub use vocabulary::{ClassId, LanguageId, NameId, Vocabulary, VocabularyError};
