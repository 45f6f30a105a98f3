//! A displayed formula and its number on their line (tex.web §1146, §1199-1205).

use texpara_fonts::Scaled;

use super::{Side, kern};
use crate::{BoxNode, GlueSign, Migrants, Node, Order, Packed, Report, Size, Text, Tolerances, hbox, hpack};

#[derive(Clone, Copy, Debug)]
pub struct DisplaySettings {
    pub width: Scaled,
    pub indent: Scaled,
    /// The left margin of a display that is not centred.
    pub margin: Option<Scaled>,
    pub pre_display_size: Scaled,
    /// The least room between the formula and its number.
    pub quad: Scaled,
    pub tolerances: Tolerances,
}

#[derive(Debug)]
pub struct Display {
    pub line: BoxNode,
    /// A number that needs a line of its own: above if it is on the left, and below if on the right.
    pub lone_number: Option<(Side, BoxNode)>,
    /// Whether the text before it ends so early that the short skips apply.
    pub is_clear: bool,
    pub migrants: Migrants,
    /// What is wrong with the formula's box, and that box.
    pub report: Option<(Report, BoxNode)>,
}

impl Display {
    pub fn new(
        text: &mut Text,
        list: Vec<Node>,
        number: Option<(Side, BoxNode)>,
        settings: DisplaySettings,
    ) -> Self {
        let DisplaySettings { width, indent, .. } = settings;
        let mut packed = hpack(text, list, Size::NATURAL, Tolerances::QUIET);
        let mut migrants = Migrants::default();
        packed.migrate(&mut migrants);

        let mut numbering = Numbering::of(number.as_ref(), settings.quad);
        let room = numbering.make_room(&packed, width);
        if let Some(room) = room.filter(|&room| packed.node.width > room) {
            packed = hpack(text, packed.node.list, Size::Exactly(room), settings.tolerances);
        }
        let report = packed.report.map(|report| (report, packed.node.clone()));
        let formula = BoxNode { display: true, ..packed.node };

        let (spare, number_width) = (width - formula.width, numbering.width);
        let mut margin = numbering.left_margin(&formula, spare, settings.margin);
        let is_clear = margin + indent > settings.pre_display_size && !numbering.is_left;
        let gap = kern(spare - number_width - margin);
        let (line, lone_number) =
            match number.map(|(side, number)| (side, BoxNode { display: true, ..number })) {
                None => (formula, None),
                Some((side, number)) if number_width == Scaled::ZERO => {
                    let shift = if side == Side::Left { indent } else { indent + width - number.width };
                    (formula, Some((side, BoxNode { shift, ..number })))
                }
                Some((Side::Left, number)) => {
                    let gap = if settings.margin.is_some() { kern(margin - number_width) } else { gap };
                    margin = Scaled::ZERO;
                    (hbox(text, vec![number.into(), gap, formula.into()]), None)
                }
                Some((_, number)) => (hbox(text, vec![formula.into(), gap, number.into()]), None),
            };
        Self { line: BoxNode { shift: indent + margin, ..line }, lone_number, is_clear, migrants, report }
    }
}

/// What a display's number asks of its line.
struct Numbering {
    is_left: bool,
    /// Zero if there is no number, or it needs a line of its own.
    width: Scaled,
    /// Its width and the least room beside it.
    reserved: Scaled,
}

impl Numbering {
    fn of(number: Option<&(Side, BoxNode)>, quad: Scaled) -> Self {
        match number {
            Some((side, number)) => {
                Self { is_left: *side == Side::Left, width: number.width, reserved: number.width + quad }
            }
            None => Self { is_left: false, width: Scaled::ZERO, reserved: Scaled::ZERO },
        }
    }

    /// The width that is left for a formula too wide to stand by the number as it is. If squeezing it
    /// would not help, the number leaves the line (tex.web §1201).
    fn make_room(&mut self, formula: &Packed, line: Scaled) -> Option<Scaled> {
        if formula.node.width + self.reserved <= line {
            return None;
        }
        let [finite, infinite @ ..] = formula.flexibility.shrink;
        let squeezes = formula.node.width - finite + self.reserved <= line || infinite != [Scaled::ZERO; 3];
        if !squeezes {
            self.width = Scaled::ZERO;
        }
        Some(if self.width == Scaled::ZERO { line } else { line - self.reserved })
    }

    /// The room before a formula that is centred (tex.web §1202), or stands at the margin `flush`.
    fn left_margin(&self, formula: &BoxNode, spare: Scaled, flush: Option<Scaled>) -> Scaled {
        let shares_line = self.width > Scaled::ZERO;
        if let Some(flush) = flush {
            let least = if self.is_left && shares_line { self.reserved } else { Scaled::ZERO };
            return flush.max(least).min(spare - self.reserved + least).max(Scaled::ZERO);
        }
        if !shares_line || spare.half() >= self.width * 2 {
            return spare.half();
        }
        let starts_with_glue = formula.list.first().is_some_and(|node| node.as_glue().is_some());
        if starts_with_glue { Scaled::ZERO } else { (spare - self.width).half() }
    }
}

/// How far the last line before a display reaches, plus two of the text's `quad`.
pub fn pre_display_size(line: &BoxNode, quad: Scaled) -> Scaled {
    let set = line.glue_set;
    let gives = |amount: Scaled, order: Order| order == set.order && amount != Scaled::ZERO;
    // Once glue has given way, the place of what follows depends on rounding, and is not used.
    let (mut place, mut reach) = (Some(line.shift + quad * 2), -Scaled::MAX);
    for node in &line.list {
        let moves = node.as_glue().is_some_and(|glue| match set.sign {
            GlueSign::Natural => false,
            GlueSign::Stretching => gives(glue.stretch, glue.stretch_order),
            GlueSign::Shrinking => gives(glue.shrink, glue.shrink_order),
        });
        place = place.filter(|_| !moves).map(|place| place + node.width());
        if matches!(node, Node::Word(_) | Node::Glyph(_) | Node::Box(_) | Node::Rule(_) | Node::Leaders(_)) {
            reach = place.unwrap_or(Scaled::MAX);
        }
    }
    reach
}
