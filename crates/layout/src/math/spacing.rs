//! A whole list: its atoms in turn, with the glue and penalties between them (tex.web §726-767).

use texpara_fonts::Scaled;

use super::parameters::Parameter;
use super::{Class, Fence, MU_PER_QUAD, MathItem, MathList, MathSize, MathStyle, Setter};
use crate::{Glue, GlueKind, INFINITE_PENALTY, KernKind, Node, Order, pack};

/// The space between two classes: `t`hin, `m`edium or thic`k`. A capital is kept in scripts too.
const SPACES: [&[u8; 8]; 8] = [
    b".Tmk...t", // ordinary
    b"TT.k...t", // operator
    b"mm..m..m", // binary
    b"kk..k..k", // relation
    b"........", // opening
    b".Tmk...t", // closing
    b"tt.ttttt", // punctuation
    b"tTmkt.tt", // inner
];

impl Setter<'_> {
    /// Appends a formula to `out`. With `breakable` it has penalties after its operators and relations.
    pub fn append_list(&mut self, list: MathList, outer: MathStyle, breakable: bool, out: &mut Vec<Node>) {
        let mut list = choose(list, outer);
        self.meet_neighbours(&mut list, outer);
        out.reserve(2 * list.len());
        let (mut style, mut previous) = (outer, None);
        let (mut fences, mut height, mut depth) = (Vec::new(), Scaled::ZERO, Scaled::ZERO);
        let mut items = list.into_iter();
        while let Some(item) = items.next() {
            let classes = item.classes();
            if let Some((before, after)) = classes
                && let Some(previous) = previous.replace(after)
            {
                out.extend(self.space(previous, before, if is_fence(&item) { outer } else { style }));
            }
            let start = out.len();
            match item {
                MathItem::Atom(atom) => self.append_atom(atom, style, out),
                MathItem::Fraction(fraction) => out.push(self.fraction(*fraction, style).into()),
                MathItem::Fence(fence) => {
                    fences.push((out.len(), fence));
                    // This holds its place until the size of all the rest is known.
                    out.push(Node::Penalty(0));
                    style = outer;
                }
                MathItem::Style(new) => style = new,
                MathItem::Choice(_) => unreachable!("choices have been made"),
                MathItem::Node(node) => {
                    if removes_next(&node, items.as_slice().first(), style) {
                        items.next();
                    }
                    out.push(self.in_points(node, style.size()));
                }
            }
            if !fences.is_empty() && !matches!(out[start..], [Node::Leaders(_)]) {
                let (above, below) = self.extent(&out[start..]);
                (height, depth) = (height.max(above), depth.max(below));
            }
            if breakable && let Some((class, _)) = classes {
                out.extend(self.penalty(class, items.as_slice().first()));
            }
        }
        for (place, fence) in fences {
            out[place] = self.fence(fence, height, depth, outer.size());
        }
    }

    /// How far nodes reach above and below the baseline.
    pub(super) fn extent(&self, nodes: &[Node]) -> (Scaled, Scaled) {
        let extents = nodes.iter().map(|node| pack::height_and_depth(self.text, node));
        extents.fold(Default::default(), |(height, depth), (up, down)| (up.max(height), down.max(depth)))
    }

    fn fence(&mut self, fence: Fence, height: Scaled, depth: Scaled, size: MathSize) -> Node {
        let axis = self.parameter(Parameter::AXIS, size);
        let reach = (height - axis).max(depth + axis);
        // The factor is in thousandths of twice the reach.
        let by_factor = reach / 500 * self.settings.delimiter_factor;
        let by_shortfall = reach * 2 - self.settings.delimiter_shortfall;
        self.delimiter(fence.delimiter, size, by_factor.max(by_shortfall)).into()
    }

    fn space(&self, left: Class, right: Class, style: MathStyle) -> Option<Node> {
        let (index, kind) = match (SPACES[left as usize][right as usize], style.size()) {
            (b'T', _) | (b't', MathSize::Text) => (0, GlueKind::ThinMuSkip),
            (b'm', MathSize::Text) => (1, GlueKind::MedMuSkip),
            (b'k', MathSize::Text) => (2, GlueKind::ThickMuSkip),
            _ => return None,
        };
        Some(Node::glue(self.glue_in_points(self.settings.mu_skips[index], style.size()), kind))
    }

    fn penalty(&self, class: Class, next: Option<&MathItem>) -> Option<Node> {
        let penalty = match class {
            Class::Binary => self.settings.binary_penalty,
            Class::Relation => self.settings.relation_penalty,
            _ => return None,
        };
        match next? {
            MathItem::Node(Node::Penalty(_)) => None,
            MathItem::Atom(atom) if atom.class == Class::Relation => None,
            _ => (penalty < INFINITE_PENALTY).then_some(Node::Penalty(penalty)),
        }
    }

    fn in_points(&self, node: Node, size: MathSize) -> Node {
        match node {
            Node::Kern(amount, KernKind::Mu) => Node::Kern(self.mu(amount, size), KernKind::Explicit),
            Node::Glue(glue) if glue.kind == GlueKind::Mu => {
                Node::glue(self.glue_in_points(glue.glue(), size), GlueKind::Explicit)
            }
            other => other,
        }
    }

    fn glue_in_points(&self, glue: Glue, size: MathSize) -> Glue {
        let converted = glue.map(|amount| self.mu(amount, size));
        Glue {
            stretch: if glue.stretch_order == Order::Finite { converted.stretch } else { glue.stretch },
            shrink: if glue.shrink_order == Order::Finite { converted.shrink } else { glue.shrink },
            ..converted
        }
    }

    /// TeX multiplies by the whole points of a mu and by its fraction apart (tex.web §716).
    fn mu(&self, amount: Scaled, size: MathSize) -> Scaled {
        let (mu, point) = (self.quad(size).0 / MU_PER_QUAD, Scaled::POINT.0);
        amount * mu.div_euclid(point) + amount.times_ratio(mu.rem_euclid(point), point)
    }
}

/// Replaces each `\mathchoice` by the list for the style that it stands in.
fn choose(list: MathList, outer: MathStyle) -> MathList {
    if !list.iter().any(|item| matches!(item, MathItem::Choice(_))) {
        return list;
    }
    let (mut chosen, mut style) = (Vec::with_capacity(list.len()), outer);
    let mut pending: MathList = list.into_iter().rev().collect();
    while let Some(mut item) = pending.pop() {
        match &mut item {
            MathItem::Choice(lists) => {
                pending.extend(lists[style.choice()].drain(..).rev());
                item = MathItem::Style(style);
            }
            MathItem::Style(new) => style = *new,
            MathItem::Fence(_) => style = outer,
            _ => {}
        }
        chosen.push(item);
    }
    chosen
}

fn is_fence(item: &MathItem) -> bool {
    matches!(item, MathItem::Fence(_))
}

/// In scripts, `\nonscript` cancels the glue or kern that follows it.
fn removes_next(node: &Node, next: Option<&MathItem>, style: MathStyle) -> bool {
    matches!(node, Node::Glue(glue) if glue.kind == GlueKind::NonScript)
        && style.size() != MathSize::Text
        && matches!(next, Some(MathItem::Node(Node::Glue(_) | Node::Leaders(_) | Node::Kern(..))))
}
