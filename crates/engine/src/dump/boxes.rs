//! Boxes in a dump. A format needs struts and the like, and no text.

use texpara_fonts::Scaled;
use texpara_layout::{Axis, BoxNode, GlueKind, GlueSet, GlueSign, KernKind, Node, Order, Rule, nesting};

use crate::dump::{DumpReader, DumpWriter};

/// Stands for a dimension of a rule that runs to the edge of its box.
const RUNNING: i32 = i32::MIN;
const SIGNS: [GlueSign; 3] = [GlueSign::Natural, GlueSign::Stretching, GlueSign::Shrinking];

impl DumpWriter {
    pub fn boxed(&mut self, inner: &BoxNode) {
        let GlueSet { sign, order, ratio } = inner.glue_set;
        self.integers(&[inner.width.0, inner.height.0, inner.depth.0, inner.shift.0]);
        self.slice(&[inner.axis as u32, sign as u32, order as u32]);
        self.slice(&bytemuck::cast::<f64, [u32; 2]>(ratio));
        self.each(&inner.list, Self::node);
    }

    /// A node is its `\lastnodetype`, and then its contents.
    fn node(&mut self, node: &Node) {
        self.word(node.type_code() as u32);
        match node {
            Node::Box(inner) => self.boxed(inner),
            Node::Rule(rule) => self.integers(
                &[rule.width, rule.height, rule.depth].map(|side| side.map_or(RUNNING, |side| side.0)),
            ),
            Node::Glue(glue) => self.glue(glue.glue()),
            Node::Kern(amount, _) => self.word(amount.0 as u32),
            Node::Penalty(penalty) => self.word(*penalty as u32),
            _ => self.has_failed = true,
        }
    }
}

impl DumpReader {
    pub fn boxed(&mut self) -> BoxNode {
        let (sides, kinds, ratio) = (self.integers(), self.slice(), self.slice());
        let [width, height, depth, shift] = [0, 1, 2, 3].map(|index| Scaled(sides[index]));
        let axis = [Axis::Horizontal, Axis::Vertical][kinds[0] as usize];
        let ratio = bytemuck::cast([ratio[0], ratio[1]]);
        let glue_set =
            GlueSet { sign: SIGNS[kinds[1] as usize], order: Order::ALL[kinds[2] as usize], ratio };
        let list: Vec<_> = self.each(Self::node);
        BoxNode {
            axis,
            width,
            height,
            depth,
            shift,
            glue_set,
            nesting: nesting(&list),
            list,
            ..BoxNode::default()
        }
    }

    fn node(&mut self) -> Node {
        match self.word() {
            1 | 2 => self.boxed().into(),
            3 => {
                let sides = self.integers();
                let [width, height, depth] =
                    [0, 1, 2].map(|index| (sides[index] != RUNNING).then_some(Scaled(sides[index])));
                Rule { width, height, depth, ..Rule::default() }.into()
            }
            11 => Node::glue(self.glue(), GlueKind::Explicit),
            12 => Node::Kern(Scaled(self.word() as i32), KernKind::Explicit),
            _ => Node::Penalty(self.word() as i32),
        }
    }
}
