//! What a node carries beside its shape: its place among the tags, its colour and its link.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use texpara_structure::Slot;

use crate::ship::Instructions;
use crate::{BoxNode, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Style {
    pub slot: Slot,
    /// 0xRRGGBB.
    pub color: u32,
    /// 0 for none.
    pub link: u32,
}

/// A black artifact with no link.
impl Default for Style {
    fn default() -> Self {
        Self { slot: Slot::ARTIFACT, color: 0, link: 0 }
    }
}

/// A style, and the byte of a word's text from which it applies.
pub type Span = (u32, Style);

/// An interned [`Style`], or several for a word whose style changes inside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct AttributeId(u32);

impl AttributeId {
    /// The default style.
    pub const NONE: Self = Self(0);
}

#[derive(Clone, Debug)]
pub struct Attributes {
    spans: Vec<Span>,
    /// Attribute `n` has the spans from `bounds[n]` to `bounds[n + 1]`.
    bounds: Vec<u32>,
    uniform: FxHashMap<Style, AttributeId>,
    mixed: FxHashMap<Box<[Span]>, AttributeId>,
    /// Neighbouring words nearly always share a style.
    latest: (Style, AttributeId),
    /// For SyncTeX: the position in the source that each attribute stands for, or 0. Without SyncTeX it is empty.
    origins: Vec<u32>,
}

impl Default for Attributes {
    fn default() -> Self {
        let plain = (Style::default(), AttributeId::NONE);
        Self {
            spans: vec![(0, plain.0)],
            bounds: vec![0, 1],
            uniform: [plain].into_iter().collect(),
            mixed: FxHashMap::default(),
            latest: plain,
            origins: Vec::new(),
        }
    }
}

impl Attributes {
    #[inline]
    pub fn intern(&mut self, style: Style) -> AttributeId {
        if self.latest.0 != style {
            self.latest = (style, self.look_up(style));
        }
        self.latest.1
    }

    /// A new attribute with the same styles, for what is made from this position in the source.
    #[cold]
    pub fn with_origin(&mut self, id: AttributeId, origin: u32) -> AttributeId {
        let spans = self.spans(id).to_vec();
        let new = self.push(&spans);
        self.origins.resize(new.0 as usize, 0);
        self.origins.push(origin);
        new
    }

    #[inline]
    pub fn has_origins(&self) -> bool {
        !self.origins.is_empty()
    }

    #[inline]
    pub fn origin(&self, id: AttributeId) -> Option<u32> {
        self.origins.get(id.0 as usize).copied().filter(|&origin| origin != 0)
    }

    /// Whether two attributes differ at most in their origins.
    #[inline]
    pub fn look_alike(&self, one: AttributeId, other: AttributeId) -> bool {
        one == other || (self.has_origins() && self.spans(one) == self.spans(other))
    }

    /// The styles of a word in order. There is at least one, and the first starts at byte 0.
    #[inline]
    pub fn spans(&self, id: AttributeId) -> &[Span] {
        let index = id.0 as usize;
        &self.spans[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }

    /// The style at the start, which for most nodes is the only one.
    #[inline]
    pub fn style(&self, id: AttributeId) -> Style {
        self.spans[self.bounds[id.0 as usize] as usize].1
    }

    #[inline]
    pub fn is_uniform(&self, id: AttributeId) -> bool {
        self.spans(id).len() == 1
    }

    /// The attribute of a word that has `left` for its first `length` bytes and then `right`.
    #[inline]
    pub fn concatenate(&mut self, left: AttributeId, length: usize, right: AttributeId) -> AttributeId {
        if left == right && self.is_uniform(left) {
            return left;
        }
        let moved = self.spans(right).iter().map(|&(start, style)| (start + length as u32, style));
        let joined = self.intern_spans(self.spans(left).iter().copied().chain(moved).collect());
        self.inherit_origin(joined, left)
    }

    /// The attribute of the piece of a word that covers these bytes.
    #[inline]
    pub fn slice(&mut self, id: AttributeId, bytes: Range<u32>) -> AttributeId {
        let spans = self.spans(id);
        if spans.len() == 1 {
            return id;
        }
        let first = spans.partition_point(|span| span.0 <= bytes.start) - 1;
        let rest = spans[first + 1..].iter().take_while(|span| span.0 < bytes.end);
        let moved = rest.map(|&(start, style)| (start - bytes.start, style));
        let piece = self.intern_spans([(0, spans[first].1)].into_iter().chain(moved).collect());
        self.inherit_origin(piece, id)
    }

    /// Gives everything in the box, at any depth, the slot that `change` names, asking in reading order.
    pub fn map_box_slots(&mut self, inner: &mut BoxNode, mut change: impl FnMut(Slot) -> Slot) {
        self.map_box(inner, &mut change);
    }

    fn map_box(&mut self, inner: &mut BoxNode, change: &mut dyn FnMut(Slot) -> Slot) {
        if let Some(attribute) = inner.effect.as_mut().and_then(|effect| effect.attribute_mut()) {
            *attribute = self.map_attribute(*attribute, change);
        }
        self.map_list(&mut inner.list, change);
    }

    fn map_list(&mut self, list: &mut [Node], change: &mut dyn FnMut(Slot) -> Slot) {
        for node in list {
            match node {
                Node::Word(word) | Node::Glyph(word) | Node::Hyphen(word) => {
                    word.attribute = self.map_attribute(word.attribute, change);
                }
                Node::Rule(rule) => rule.attribute = self.map_attribute(rule.attribute, change),
                Node::Whatsit(payload) => {
                    let Some(instructions) = payload.downcast_ref::<Instructions>() else { continue };
                    let attribute = self.map_attribute(instructions.attribute, change);
                    if attribute != instructions.attribute {
                        **payload = Rc::new(Instructions { attribute, ..instructions.clone() });
                    }
                }
                Node::Box(inner) => self.map_box(inner, change),
                Node::Unset(unset) => self.map_box(&mut unset.body, change),
                Node::Leaders(leaders) => self.map_list(std::slice::from_mut(&mut leaders.body), change),
                Node::Insert(insert) => self.map_list(&mut insert.list, change),
                Node::Adjust(adjust) => self.map_list(&mut adjust.list, change),
                Node::Discretionary(parts) => {
                    self.map_list(&mut parts.pre_break, change);
                    self.map_list(&mut parts.post_break, change);
                }
                _ => {}
            }
        }
    }

    fn map_attribute(&mut self, id: AttributeId, change: &mut dyn FnMut(Slot) -> Slot) -> AttributeId {
        let mut moved = |style: Style| Style { slot: change(style.slot), ..style };
        let mapped = match *self.spans(id) {
            [(_, style)] => self.intern(moved(style)),
            ref spans => {
                self.intern_spans(spans.iter().map(|&(start, style)| (start, moved(style))).collect())
            }
        };
        self.inherit_origin(mapped, id)
    }

    fn inherit_origin(&mut self, new: AttributeId, old: AttributeId) -> AttributeId {
        self.origin(old).map_or(new, |origin| self.with_origin(new, origin))
    }

    fn intern_spans(&mut self, mut spans: Vec<Span>) -> AttributeId {
        spans.dedup_by_key(|span| span.1);
        if let [(_, style)] = spans[..] {
            return self.intern(style);
        }
        if let Some(&id) = self.mixed.get(&spans[..]) {
            return id;
        }
        let id = self.push(&spans);
        self.mixed.insert(spans.into(), id);
        id
    }

    fn look_up(&mut self, style: Style) -> AttributeId {
        if let Some(&id) = self.uniform.get(&style) {
            return id;
        }
        let id = self.push(&[(0, style)]);
        self.uniform.insert(style, id);
        id
    }

    fn push(&mut self, spans: &[Span]) -> AttributeId {
        self.spans.extend_from_slice(spans);
        self.bounds.push(self.spans.len() as u32);
        AttributeId(self.bounds.len() as u32 - 2)
    }
}
