//! The characters, ligatures and kerns of a TFM font, which a run holds where TeX has a node for each.

use std::ops::Range;

use crate::Scaled;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TfmNode {
    Character(u8),
    /// It stands for `length` typed characters, and perhaps for the start or the end of the word.
    Ligature {
        code: u8,
        length: u32,
        has_start: bool,
        has_end: bool,
    },
    Kern(Scaled),
}

impl TfmNode {
    /// The character that it sets.
    #[inline]
    pub fn code(self) -> Option<u8> {
        match self {
            Self::Character(code) | Self::Ligature { code, .. } => Some(code),
            Self::Kern(_) => None,
        }
    }

    /// The value of `\lastnodetype`.
    pub fn type_code(self) -> i32 {
        match self {
            Self::Character(_) => 0,
            Self::Ligature { .. } => 7,
            Self::Kern(_) => 12,
        }
    }

    /// How many typed characters it stands for.
    #[inline]
    pub fn length(self) -> usize {
        match self {
            Self::Character(_) => 1,
            Self::Ligature { length, .. } => length as usize,
            Self::Kern(_) => 0,
        }
    }
}

/// Nodes of one font, with the typed characters that they stand for.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TfmWord {
    pub nodes: Vec<TfmNode>,
    pub typed: Vec<u8>,
}

impl TfmWord {
    pub fn character(code: u8) -> Self {
        Self { nodes: vec![TfmNode::Character(code)], typed: vec![code] }
    }

    /// Each node with its typed characters.
    pub fn iter(&self) -> impl Iterator<Item = (TfmNode, &[u8])> {
        let mut rest = &self.typed[..];
        self.nodes.iter().map(move |&node| (node, rest.split_off(..node.length()).unwrap_or_default()))
    }

    pub fn push(&mut self, node: TfmNode, typed: &[u8]) {
        self.nodes.push(node);
        self.typed.extend_from_slice(typed);
    }

    pub fn append(&mut self, other: &Self) {
        self.nodes.extend_from_slice(&other.nodes);
        self.typed.extend_from_slice(&other.typed);
    }

    /// Some of the nodes.
    pub fn part(&self, nodes: Range<usize>) -> Self {
        let mut part = Self::default();
        self.iter().take(nodes.end).skip(nodes.start).for_each(|(node, typed)| part.push(node, typed));
        part
    }
}
