//! One pass of Knuth and Plass's search for the breaks with the fewest demerits (tex.web §829-875).
//!
//! TeX's active list is kept in TeX's order, since that decides ties. Where TeX has delta nodes, each
//! break holds the totals at which the next line starts. Demerits have 64 bits, and so cannot overflow.

use super::fit::{Adjustment, Fit, Fitness, LastLineFit, OVERFULL, Totals};
use super::graph::{Active, Break, Graph, Place, after_replacement, is_discardable, width};
use super::parameters::Parameters;
use super::trace::Tracer;
use crate::{INFINITE_BADNESS, INFINITE_PENALTY, KernKind, Node, badness};

/// The best way found to the present place, for one class of fitness.
#[derive(Clone, Copy)]
struct Candidate {
    demerits: i64,
    from: usize,
    line: i64,
    fitness: Fitness,
    adjustment: Adjustment,
}

/// What differs between the passes.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub threshold: i32,
    /// `\leftskip`, `\rightskip` and any emergency stretch.
    pub margins: Totals,
    /// This pass must not fail, even if a line is overfull.
    pub is_final: bool,
}

pub(super) struct Search<'a, 't> {
    list: &'a [Node],
    parameters: &'a Parameters<'a>,
    effort: Effort,
    graph: &'a mut Graph,
    tracer: Option<Tracer<'t>>,
    last_line_fit: Option<LastLineFit>,
    /// Lines after this one need not be told apart.
    easy_line: i64,
    /// A line that is short by more than this many times its stretch is too bad for the pass.
    reach: Option<i64>,
    /// Of the nodes before the present place.
    totals: Totals,
    candidates: [Option<Candidate>; 4],
    has_candidates: bool,
    /// The end of the latest run of nodes that a break discards, and the totals there.
    discarded: (usize, Totals),
}

impl<'a, 't> Search<'a, 't> {
    pub fn new(
        list: &'a [Node],
        parameters: &'a Parameters,
        effort: Effort,
        graph: &'a mut Graph,
        tracer: Option<Tracer<'t>>,
    ) -> Self {
        graph.breaks.clear();
        graph.breaks.push(Break::default());
        graph.active.clear();
        let line = i64::from(parameters.previous_lines) + 1;
        graph.active.push(Active {
            start: &Totals::default() - &effort.margins,
            id: 0,
            line,
            line_width: parameters.shape.line(line).1.wide(),
            demerits: 0,
            fitness: Fitness::Decent,
            is_hyphenated: false,
        });
        Self {
            list,
            parameters,
            effort: Effort { threshold: effort.threshold.min(INFINITE_BADNESS), ..effort },
            graph,
            tracer,
            last_line_fit: LastLineFit::new(
                parameters.last_line_fit,
                parameters.par_fill_skip,
                &effort.margins,
            ),
            easy_line: if parameters.looseness == 0 {
                parameters.shape.last_special_line()
            } else {
                i64::MAX
            },
            reach: (1..=5).find(|&ratio| badness(ratio, 1) > effort.threshold),
            totals: Totals::default(),
            candidates: [None; 4],
            has_candidates: false,
            discarded: (0, Totals::default()),
        }
    }

    /// Returns the paragraph's last break, unless this pass finds no way that is good enough.
    pub fn run(mut self) -> Option<Active> {
        let (mut position, mut in_formula, mut may_break_at_glue) = (0, false, false);
        while let Some(node) = self.list.get(position) {
            let mut next = position + 1;
            match node {
                Node::Word(word) => self.totals.width += word.width.wide(),
                Node::Glue(_) | Node::Leaders(_) => {
                    if may_break_at_glue && !in_formula {
                        self.try_plain_break(position, 0)?;
                    }
                    self.totals.add_glue(node.as_glue().unwrap_or_default());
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
        self.try_break(Place { position, penalty: -INFINITE_PENALTY, is_hyphenated: true, pre_break: 0 })?;
        self.choose()
    }

    #[inline]
    fn try_plain_break(&mut self, position: usize, penalty: i32) -> Option<()> {
        self.try_break(Place { position, penalty, is_hyphenated: false, pre_break: 0 })
    }

    #[inline]
    fn try_discretionary(&mut self, position: usize, pre_break: Option<i64>) -> Option<()> {
        let Parameters { hyphen_penalty, ex_hyphen_penalty, .. } = *self.parameters;
        let penalty = if pre_break.is_some() { hyphen_penalty } else { ex_hyphen_penalty };
        self.try_break(Place { position, penalty, is_hyphenated: true, pre_break: pre_break.unwrap_or(0) })
    }

    /// Returns `None` if no break is active afterwards.
    #[inline(always)]
    fn try_break(&mut self, place: Place) -> Option<()> {
        let is_early = place.penalty > -INFINITE_PENALTY && self.is_every_line_too_short(place);
        if is_early || place.penalty >= INFINITE_PENALTY { Some(()) } else { self.try_lines(place) }
    }

    /// Most places lie in the middle of every line that is open, where there is nothing to do.
    #[inline(always)]
    fn is_every_line_too_short(&self, place: Place) -> bool {
        self.graph.active.iter().all(|from| self.is_too_short(from, place))
    }

    /// Whether the line is sure to be worse than the threshold, without working out its badness.
    #[inline(always)]
    fn is_too_short(&self, from: &Active, place: Place) -> bool {
        self.reach.is_some_and(|reach| {
            let line = &self.totals - &from.start;
            let shortfall = from.line_width - line.width - place.pre_break;
            shortfall > reach * line.stretch[0].max(0) && !line.stretches_infinitely()
        })
    }

    /// Tries a line from each active break to `place`.
    fn try_lines(&mut self, mut place: Place) -> Option<()> {
        place.penalty = place.penalty.max(-INFINITE_PENALTY);
        let is_forced = place.penalty == -INFINITE_PENALTY;
        // Active breaks come in classes: one for each special line, then one for all the easy lines.
        let mut class = i64::MIN;
        let mut index = 0;
        while let Some(&Active { line, .. }) = self.graph.active.get(index) {
            if line > class {
                if self.has_candidates && class != self.easy_line {
                    index += self.activate(place, index);
                }
                class = if line > self.easy_line { i64::MAX } else { line };
            }
            if !is_forced && self.is_too_short(&self.graph.active[index], place) {
                index += 1;
                continue;
            }
            let (fit, adjustment) = self.fit(&self.graph.active[index], place);
            let is_spent = fit.badness == OVERFULL || is_forced;
            let is_last_hope =
                is_spent && self.effort.is_final && !self.has_candidates && self.graph.active.len() == 1;
            if is_last_hope || fit.badness <= self.effort.threshold {
                self.record(self.graph.active[index], place, fit, adjustment, is_last_hope);
            }
            if is_spent {
                self.graph.active.remove(index);
            } else {
                index += 1;
            }
        }
        if self.has_candidates {
            self.activate(place, index);
        }
        (!self.graph.active.is_empty()).then_some(())
    }

    #[inline]
    fn fit(&self, from: &Active, place: Place) -> (Fit, Adjustment) {
        let line = &self.totals - &from.start;
        let shortfall = from.line_width - line.width - place.pre_break;
        let Some(last_line_fit) = &self.last_line_fit else {
            return (Fit::of(&line, shortfall), Adjustment::default());
        };
        let previous = (place.position == self.list.len()).then(|| self.graph.breaks[from.id].adjustment);
        last_line_fit.fit(&line, shortfall, previous)
    }

    /// Notes a feasible line. One that is taken only for want of any other is free.
    fn record(&mut self, from: Active, place: Place, fit: Fit, adjustment: Adjustment, is_free: bool) {
        let own = (!is_free).then(|| self.demerits(&from, place, fit));
        if let Some(tracer) = &mut self.tracer {
            tracer.feasible(self.list, place, from.id, fit.badness, own);
        }
        let demerits = from.demerits + own.unwrap_or(0);
        let best = &mut self.candidates[fit.fitness as usize];
        if best.is_none_or(|best| demerits <= best.demerits) {
            *best = Some(Candidate {
                demerits,
                from: from.id,
                line: from.line,
                fitness: fit.fitness,
                adjustment,
            });
            self.has_candidates = true;
        }
    }

    /// The demerits of one line (tex.web §859).
    fn demerits(&self, from: &Active, place: Place, fit: Fit) -> i64 {
        let parameters = self.parameters;
        let cost = i64::from(parameters.line_penalty) + i64::from(fit.badness);
        let mut demerits = cost.abs().min(INFINITE_BADNESS.into()).pow(2);
        if place.penalty > -INFINITE_PENALTY {
            demerits += i64::from(place.penalty * place.penalty.abs());
        }
        if place.is_hyphenated && from.is_hyphenated {
            let is_end = place.position == self.list.len();
            demerits += i64::from(if is_end {
                parameters.final_hyphen_demerits
            } else {
                parameters.double_hyphen_demerits
            });
        }
        if (fit.fitness as u8).abs_diff(from.fitness as u8) > 1 {
            demerits += i64::from(parameters.adj_demerits);
        }
        demerits
    }

    /// Puts the candidates that may yet win on the active list at `index`, and returns how many they are.
    fn activate(&mut self, place: Place, index: usize) -> usize {
        self.has_candidates = false;
        let candidates = std::mem::take(&mut self.candidates);
        let fewest = candidates.iter().flatten().map(|candidate| candidate.demerits).min().unwrap_or(0);
        let most = fewest + i64::from(self.parameters.adj_demerits).abs();
        let start = &self.next_line_start(place.position) - &self.effort.margins;
        let mut count = 0;
        for candidate in candidates.iter().flatten().filter(|candidate| candidate.demerits <= most) {
            let Candidate { demerits, from, line, fitness, adjustment } = *candidate;
            let id = self.graph.breaks.len();
            let (line, line_width) = (line + 1, self.parameters.shape.line(line + 1).1.wide());
            let active =
                Active { start, id, line, line_width, demerits, fitness, is_hyphenated: place.is_hyphenated };
            self.graph.breaks.push(Break { position: place.position, previous: from, adjustment });
            self.graph.active.insert(index + count, active);
            count += 1;
            if let Some(tracer) = &mut self.tracer {
                let is_end = place.position == self.list.len();
                tracer.activated(&active, from, self.last_line_fit.map(|_| (adjustment, is_end)));
            }
        }
        count
    }

    /// The totals at the start of the line that follows a break at `position` (tex.web §837-840).
    fn next_line_start(&mut self, mut position: usize) -> Totals {
        let mut totals = self.totals;
        if let Some(node) = self.list.get(position).filter(|node| node.is_discretionary()) {
            let next = after_replacement(self.list, position);
            totals.width += width(&self.list[position + 1..next]);
            if let Node::Discretionary(parts) = node
                && !parts.post_break.is_empty()
            {
                totals.width -= width(&parts.post_break);
                return totals;
            }
            position = next;
        }
        if position >= self.discarded.0 {
            while let Some(node) = self.list.get(position).filter(|node| is_discardable(node)) {
                match node.as_glue() {
                    Some(glue) => totals.add_glue(glue),
                    None => totals.width += node.width().wide(),
                }
                position += 1;
            }
            self.discarded = (position, totals);
        }
        self.discarded.1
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
        (self.effort.is_final || chosen.line - best.line == wanted).then_some(*chosen)
    }
}
