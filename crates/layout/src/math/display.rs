//! A displayed formula and its number on their line (tex.web §1146, §1199-1205).

use texpara_fonts::Scaled;

use super::{Side, kern};
use crate::{BoxNode, GlueSign, Migrants, Node, Order, Report, Size, Text, Tolerances, hbox, hpack};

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

        let mut number_width = number.as_ref().map_or(Scaled::ZERO, |(_, number)| number.width);
        let reserved = if number.is_some() { number_width + settings.quad } else { Scaled::ZERO };
        if packed.node.width + reserved > width {
            let [finite, infinite @ ..] = packed.flexibility.shrink;
            let squeezes = packed.node.width - finite + reserved <= width || infinite != [Scaled::ZERO; 3];
            let mut room = width - reserved;
            if number_width == Scaled::ZERO || !squeezes {
                (number_width, room) = (Scaled::ZERO, width);
            }
            if packed.node.width > room {
                packed = hpack(text, packed.node.list, Size::Exactly(room), settings.tolerances);
            }
        }
        let report = packed.report.map(|report| (report, packed.node.clone()));
        let formula = BoxNode { display: true, ..packed.node };

        let spare = width - formula.width;
        let mut margin = spare.half();
        if number_width > Scaled::ZERO && margin < number_width * 2 {
            let starts_with_glue = formula.list.first().is_some_and(|node| node.as_glue().is_some());
            margin = if starts_with_glue { Scaled::ZERO } else { (spare - number_width).half() };
        }
        if let Some(flush) = settings.margin {
            let least = if matches!(number, Some((Side::Left, _))) && number_width > Scaled::ZERO {
                reserved
            } else {
                Scaled::ZERO
            };
            margin = flush.max(least).min(spare - reserved + least).max(Scaled::ZERO);
        }
        let is_clear =
            margin + indent > settings.pre_display_size && !matches!(number, Some((Side::Left, _)));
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
