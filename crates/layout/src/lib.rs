//! Nodes, packing, hyphenation, line and page breaking, alignment and math.
//!
//! Everything here is a function from nodes and parameters to nodes. Nothing knows of tokens.

mod align;
mod attribute;
mod glue;
mod hyphen;
mod leading;
pub mod lines;
pub mod math;
mod node;
mod outlines;
mod pack;
pub mod pages;
mod rejoin;
pub mod ship;
mod show;
mod text;

pub use align::Alignment;
pub use attribute::{AttributeId, Attributes, Span, Style};
pub use glue::{Glue, GlueKind, GlueNode, GlueSet, GlueSign, INFINITE_BADNESS, Order, badness};
pub use hyphen::{Hyphenation, Hyphenator, Patterns};
pub use leading::{IGNORE_DEPTH, Leading};
pub use node::{
    Adjust, Axis, BoxNode, Discretionary, INFINITE_PENALTY, Insert, KernKind, Language, LeaderKind, Leaders,
    LineEnd, LineOrigin, Mark, Node, Payload, Rule, Subtree, Unset, Word, ends_in_replacement, first_word,
    nesting,
};
pub use outlines::Outliner;
pub use pack::{
    Flexibility, Migrants, OVERFULL_BADNESS, Packed, Report, Size, Tolerances, hbox, hpack, vbox, vpack,
};
pub use show::{Describer, Origin, Show};
pub use text::Text;
