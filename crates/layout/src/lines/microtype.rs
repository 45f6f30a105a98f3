//! What protrusion and expansion change in the search for breaks. A paragraph that uses neither has none of this.

use texpara_fonts::fontdimen::QUAD;
use texpara_fonts::{Expansion, FontCode, Fonts};

use super::expansion::{Give, give_of_list, give_of_node, remaining_shortfall, sum};
use super::graph::after_replacement;
use super::parameters::{Influence, Parameters};
use super::protrusion::{Edges, Protrusion};
use crate::Node;

pub(super) struct Microtype<'a> {
    list: &'a [Node],
    fonts: &'a Fonts,
    edges: Option<Edges<'a>>,
    /// The limits of the paragraph's first font that expands. pdfTeX wants them the same in all.
    limits: Option<Expansion>,
    /// For each position, the give of all that comes before it.
    totals: Vec<Give>,
    /// For each break so far, the start of the line that follows it.
    starts: Vec<MarginCharacter>,
    /// The end of a line at the present place.
    end: MarginCharacter,
}

#[derive(Clone, Copy, Default)]
struct MarginCharacter {
    /// At an end, this is the position of the character that protrudes.
    position: usize,
    protrusion: Protrusion,
    total: Give,
}

impl<'a> Microtype<'a> {
    pub fn new(list: &'a [Node], fonts: &'a Fonts, parameters: &Parameters) -> Option<Self> {
        let protrudes = parameters.protrusion == Influence::OnBreaks;
        let edges = protrudes.then_some(Edges { fonts, skips_whatsits: parameters.protrudes_past_whatsits });
        let limits_of = |node: &Node| match node {
            Node::Word(word) | Node::Glyph(word) => fonts.font(fonts.run(word.run).font).tuning().expansion,
            _ => None,
        };
        let limits =
            (parameters.expansion == Influence::OnBreaks).then(|| list.iter().find_map(limits_of)).flatten();
        if edges.is_none() && limits.is_none() {
            return None;
        }
        let mut totals = vec![[0; 2]; list.len() + 1];
        for at in (0..list.len()).filter(|_| limits.is_some()) {
            totals[at + 1] = sum(totals[at], give_of_node(fonts, list, at));
        }
        let protrusion = edges.map_or_else(Protrusion::default, |edges| edges.after_break(list, None));
        let starts = vec![MarginCharacter { protrusion, ..MarginCharacter::default() }];
        Some(Self { list, fonts, edges, limits, totals, starts, end: MarginCharacter::default() })
    }

    /// Makes ready for the lines that end at `position`.
    pub fn move_to(&mut self, position: usize) {
        let pre_break = match self.list.get(position).filter(|_| self.limits.is_some()) {
            Some(&Node::Hyphen(hyphen)) => give_of_list(self.fonts, &[Node::Word(hyphen)]),
            Some(Node::Discretionary(parts)) => give_of_list(self.fonts, &parts.pre_break),
            _ => [0; 2],
        };
        let total = sum(self.totals[position], pre_break);
        let (protrusion, position) =
            self.edges.map(|edges| edges.before_break(self.list, position)).unwrap_or_default();
        self.end = MarginCharacter { position, protrusion, total };
    }

    /// Notes the next of the feasible breaks, which is at `position`.
    pub fn add_break(&mut self, position: usize) {
        let total = match self.list.get(position) {
            Some(Node::Discretionary(parts)) if self.limits.is_some() => {
                let post_break = give_of_list(self.fonts, &parts.post_break).map(|amount| -amount);
                sum(self.totals[after_replacement(self.list, position)], post_break)
            }
            _ => self.totals[position],
        };
        let protrusion =
            self.edges.map_or_else(Protrusion::default, |edges| edges.after_break(self.list, Some(position)));
        self.starts.push(MarginCharacter { position, protrusion, total });
    }

    /// The shortfall that is left for the glue, in the line from a break to the present place.
    pub fn shortfall(&self, from: usize, natural: i64) -> i64 {
        let (start, end) = (&self.starts[from], &self.end);
        let right = if end.position >= start.position { end.protrusion } else { Protrusion::default() };
        let shortfall = natural + start.protrusion.amount.wide() + right.amount.wide();
        let give = [end.total[0] - start.total[0], end.total[1] - start.total[1]];
        let give = [start.protrusion, right]
            .into_iter()
            .filter_map(|edge| self.give_of_margin(edge))
            .fold(give, sum);
        self.limits.map_or(shortfall, |limits| remaining_shortfall(shortfall, give, limits))
    }

    /// pdfTeX allows for the change in a character's protrusion as its font expands, which is none. But it takes a
    /// ligature that is not expanded to have no protrusion, and it uses the `\lpcode` at both margins. That decides
    /// where lines break near quotation marks and dashes, so the same is done here.
    fn give_of_margin(&self, edge: Protrusion) -> Option<Give> {
        let (font, code) = edge.ligature.map(|(font, code)| (self.fonts.font(font), code.into()))?;
        let (limits, share) = (font.tuning().expansion?, font.tuning().code(FontCode::Expansion, code));
        let amount =
            font.parameter(QUAD).thousandths(font.tuning().code(FontCode::LeftProtrusion, code)).wide();
        Some([1000, -1000].map(|line| -amount * i64::from(limits.ratio(line, share).signum())))
    }
}
