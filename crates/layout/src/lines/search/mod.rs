//! One pass of Knuth and Plass's search for the breaks with the fewest demerits (tex.web §829-875).
//!
//! TeX's active list is kept in TeX's order, since that decides ties. Where TeX has delta nodes, each
//! break holds the totals at which the next line starts. Demerits have 64 bits, and so cannot overflow.

mod place;

use place::Candidate;
use texpara_fonts::Fonts;

use super::fit::{Fitness, LastLineFit, Totals};
use super::graph::{Active, Break, Breakpoint, Graph, after_replacement, is_discardable, width};
use super::horizon::{Horizon, StretchLimit};
use super::microtype::Microtype;
use super::parameters::Parameters;
use super::trace::Tracer;
use crate::{Glue, INFINITE_BADNESS, INFINITE_PENALTY, KernKind, Node, Order};

/// What differs between the passes.
#[derive(Clone, Copy)]
pub(super) struct PassRules {
    pub threshold: i32,
    /// `\leftskip`, `\rightskip` and any emergency stretch.
    pub margins: Totals,
    /// This pass must not fail, even if a line is overfull.
    pub is_final: bool,
}

pub(super) struct Search<'a, 't> {
    list: &'a [Node],
    parameters: &'a Parameters<'a>,
    rules: PassRules,
    graph: &'a mut Graph,
    tracer: Option<Tracer<'t>>,
    last_line_fit: Option<LastLineFit>,
    microtype: Option<Microtype<'a>>,
    /// Lines after this one need not be told apart.
    easy_line: i64,
    stretch_limit: Option<StretchLimit>,
    /// Whether any glue so far stretches infinitely, so that a line may be short and yet good.
    has_fill: bool,
    /// The nearest of the active breaks' horizons. Most places lie before it, and there is nothing to do.
    horizon: Horizon,
    /// Whether the active breaks are in the order of their horizons, as is usual.
    is_ordered: bool,
    /// Of the nodes before the present place.
    totals: Totals,
    /// By fitness, with a bit for each that has been found.
    candidates: [Candidate; 4],
    found: u8,
    /// The end of the latest run of nodes that a break discards, and the totals there.
    discarded: (usize, Totals),
}

impl<'a, 't> Search<'a, 't> {
    pub fn new(
        list: &'a [Node],
        fonts: &'a Fonts,
        parameters: &'a Parameters,
        rules: PassRules,
        graph: &'a mut Graph,
        tracer: Option<Tracer<'t>>,
    ) -> Self {
        graph.breaks.clear();
        graph.breaks.push(Break::default());
        graph.active.clear();
        let microtype = Microtype::new(list, fonts, parameters);
        let search = Self {
            list,
            parameters,
            rules: PassRules { threshold: rules.threshold.min(INFINITE_BADNESS), ..rules },
            graph,
            tracer,
            last_line_fit: LastLineFit::new(
                parameters.last_line_fit,
                parameters.par_fill_skip,
                &rules.margins,
            ),
            easy_line: if parameters.looseness == 0 {
                parameters.shape.last_special_line()
            } else {
                i64::MAX
            },
            // Horizons rest on the widths and the glue alone, so with protrusion or expansion every line is tried.
            stretch_limit: StretchLimit::of(rules.threshold).filter(|_| microtype.is_none()),
            microtype,
            has_fill: rules.margins.stretches_infinitely(),
            horizon: Horizon::PASSED,
            is_ordered: true,
            totals: Totals::default(),
            candidates: [Candidate::NONE; 4],
            found: 0,
            discarded: (0, Totals::default()),
        };
        let (start, line) = (&Totals::default() - &rules.margins, i64::from(parameters.previous_lines) + 1);
        let line_width = parameters.shape.line(line).1.wide();
        let horizon = search.horizon_of_line(&start, line_width);
        let (fitness, is_hyphenated) = (Fitness::Decent, false);
        search.graph.active.push_back(Active {
            start,
            horizon,
            id: 0,
            line,
            line_width,
            demerits: 0,
            fitness,
            is_hyphenated,
        });
        search
    }

    /// Returns the paragraph's last break, unless this pass finds no way that is good enough.
    pub fn run(mut self) -> Option<Active> {
        let (mut position, mut in_formula, mut may_break_at_glue) = (0, false, false);
        while let Some(node) = self.list.get(position) {
            // Running text is words and spaces in turn, which need not be told apart one by one.
            if let [Node::Word(word), Node::Glue(glue), ..] = &self.list[position..] {
                self.totals.width += word.width.wide();
                self.pass_glue(position + 1, glue.glue(), !in_formula)?;
                (position, may_break_at_glue) = (position + 2, false);
                continue;
            }
            let mut next = position + 1;
            match node {
                Node::Word(word) => self.totals.width += word.width.wide(),
                Node::Glue(glue) => {
                    self.pass_glue(position, glue.glue(), may_break_at_glue && !in_formula)?
                }
                Node::Leaders(leaders) => {
                    self.pass_glue(position, leaders.glue, may_break_at_glue && !in_formula)?
                }
                Node::Penalty(penalty) => self.try_plain_break(position, *penalty)?,
                Node::Hyphen(hyphen) => self.try_discretionary(position, Some(hyphen.width.wide()))?,
                Node::EmptyDiscretionary => self.try_discretionary(position, None)?,
                Node::Discretionary(parts) => {
                    let pre_break = &parts.pre_break;
                    self.try_discretionary(position, (!pre_break.is_empty()).then(|| width(pre_break)))?;
                    next = after_replacement(self.list, position);
                    self.totals.width += width(&self.list[position + 1..next]);
                }
                Node::Kern(_, KernKind::Explicit) | Node::MathOn(_) | Node::MathOff(_) => {
                    in_formula =
                        matches!(node, Node::MathOn(_)) || in_formula && matches!(node, Node::Kern(..));
                    if !in_formula && self.list.get(next).and_then(Node::as_glue).is_some() {
                        self.try_plain_break(position, 0)?;
                    }
                    self.totals.width += node.width().wide();
                }
                other => self.totals.width += other.width().wide(),
            }
            may_break_at_glue = !is_discardable(node);
            position = next;
        }
        self.try_break(Breakpoint {
            position,
            penalty: -INFINITE_PENALTY,
            is_hyphenated: true,
            pre_break: 0,
        })?;
        self.choose()
    }

    #[inline(always)]
    fn pass_glue(&mut self, position: usize, glue: Glue, may_break: bool) -> Option<()> {
        if may_break {
            self.try_plain_break(position, 0)?;
        }
        self.totals.add_glue(glue);
        if glue.stretch_order != Order::Finite {
            (self.has_fill, self.horizon) = (true, Horizon::PASSED);
        }
        Some(())
    }

    #[inline(always)]
    fn try_plain_break(&mut self, position: usize, penalty: i32) -> Option<()> {
        self.try_break(Breakpoint { position, penalty, is_hyphenated: false, pre_break: 0 })
    }

    #[inline]
    fn try_discretionary(&mut self, position: usize, pre_break: Option<i64>) -> Option<()> {
        let Parameters { hyphen_penalty, ex_hyphen_penalty, .. } = *self.parameters;
        let penalty = if pre_break.is_some() { hyphen_penalty } else { ex_hyphen_penalty };
        self.try_break(Breakpoint {
            position,
            penalty,
            is_hyphenated: true,
            pre_break: pre_break.unwrap_or(0),
        })
    }

    /// Returns `None` if no break is active afterwards.
    #[inline(always)]
    fn try_break(&mut self, place: Breakpoint) -> Option<()> {
        let stretch_limit = self.stretch_limit.filter(|_| place.penalty > -INFINITE_PENALTY);
        let here = stretch_limit
            .map_or(Horizon::DISTANT, |stretch_limit| stretch_limit.horizon(&self.totals, place.pre_break));
        // If the nearest horizon is still ahead, every line that ends here is worse than the threshold, and none
        // is overfull. TeX would try each, and neither record nor deactivate any. A forced break ends them all.
        if self.horizon.is_beyond(here) || place.penalty >= INFINITE_PENALTY {
            Some(())
        } else {
            self.try_lines(place, here)
        }
    }

    fn horizon_of_line(&self, start: &Totals, width: i64) -> Horizon {
        self.stretch_limit.map_or(Horizon::PASSED, |stretch_limit| stretch_limit.horizon(start, width))
    }

    /// The best of the breaks that end the paragraph, with regard to `\looseness` (tex.web §874-875).
    fn choose(&self) -> Option<Active> {
        let ends = &self.graph.active;
        let best = ends.iter().min_by_key(|end| end.demerits)?;
        let wanted = i64::from(self.parameters.looseness);
        let chosen = ends
            .iter()
            .filter(|end| (wanted.min(0)..=wanted.max(0)).contains(&(end.line - best.line)))
            .min_by_key(|end| ((end.line - best.line - wanted).abs(), end.demerits))?;
        (self.rules.is_final || chosen.line - best.line == wanted).then_some(*chosen)
    }
}
