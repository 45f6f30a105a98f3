//! Marks, and the five that each class remembers (tex.web §382-386, §1016).

use std::collections::BTreeMap;
use std::rc::Rc;

use texpara_layout::{Mark, Node, Payload};

#[derive(Clone, Copy)]
pub(crate) enum MarkKind {
    Top,
    First,
    Bottom,
    SplitFirst,
    SplitBottom,
}

use MarkKind::{Bottom, First, SplitBottom, SplitFirst, Top};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::Reader;
use crate::state::TokenList;
use crate::typesetter::{Stomach, Typesetter};

/// For each class, the mark of each kind.
#[derive(Clone, Default)]
pub(super) struct PageMarks(BTreeMap<u16, [Option<Payload>; 5]>);

impl PageMarks {
    pub fn turn_page(&mut self, page: &[Node]) {
        for marks in self.0.values_mut() {
            marks[Top as usize] = marks[Bottom as usize].clone();
            marks[First as usize] = None;
        }
        self.note(page, First, Bottom);
        for marks in self.0.values_mut().filter(|marks| marks[First as usize].is_none()) {
            marks[First as usize] = marks[Top as usize].clone();
        }
    }

    pub fn split_off(&mut self, piece: &[Node]) {
        self.0.values_mut().for_each(|marks| marks[SplitFirst as usize..].fill(None));
        self.note(piece, SplitFirst, SplitBottom);
    }

    fn note(&mut self, list: &[Node], first: MarkKind, last: MarkKind) {
        for node in list {
            if let Node::Mark(mark) = node {
                let marks = self.0.entry(mark.class).or_default();
                marks[first as usize].get_or_insert_with(|| mark.text.clone());
                marks[last as usize] = Some(mark.text.clone());
            }
        }
    }
}

impl Typesetter<'_> {
    /// `\mark`, or with a class `\marks`.
    pub(super) fn append_mark(&mut self, has_class: bool) -> Flow {
        let class = self.reader().scan_mark_class(has_class)?;
        let text = Rc::new(self.reader().scan_text(true)?);
        self.append(Node::Mark(Box::new(Mark { class, text })));
        Ok(())
    }
}

impl Reader<'_, '_> {
    /// `\topmark` and its kin.
    pub(super) fn expand_mark(&mut self, kind: MarkKind, has_class: bool) -> Flow {
        let class = self.scan_mark_class(has_class)?;
        self.insert_all(&self.stomach.mark_text(kind, class))
    }

    fn scan_mark_class(&mut self, has_class: bool) -> Flow<u16> {
        Ok(if has_class { self.scan_register_number()? as u16 } else { 0 })
    }
}

impl Stomach {
    /// The text that is part of the `\meaning` of `\topmark` and its kin.
    pub(crate) fn mark_meaning(&self, primitive: Primitive) -> Option<TokenList> {
        let kind = match primitive {
            Primitive::TOP_MARK => Top,
            Primitive::FIRST_MARK => First,
            Primitive::BOT_MARK => Bottom,
            Primitive::SPLIT_FIRST_MARK => SplitFirst,
            Primitive::SPLIT_BOT_MARK => SplitBottom,
            _ => return None,
        };
        Some(self.mark_text(kind, 0))
    }

    fn mark_text(&self, kind: MarkKind, class: u16) -> TokenList {
        let mark = self.pages.marks.0.get(&class).and_then(|marks| marks[kind as usize].as_ref());
        mark.and_then(|mark| mark.downcast_ref::<TokenList>()).cloned().unwrap_or_default()
    }
}
