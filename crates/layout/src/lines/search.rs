//! One pass of Knuth and Plass's search for the breaks with the fewest demerits (tex.web §829-875).
//!
//! TeX's active list is kept in TeX's order, since that decides ties. Where TeX has delta nodes, each
//! break holds the totals at which the next line starts. Demerits have 64 bits, and so cannot overflow.

use super::fit::{Adjustment, Fit, Fitness, LastLineFit, OVERFULL, Totals};
use super::graph::{Active, Break, Graph, Horizon, Place, after_replacement, is_discardable, width};
use super::parameters::Parameters;
use super::trace::Tracer;
use crate::{Glue, INFINITE_BADNESS, INFINITE_PENALTY, KernKind, Node, Order, badness};

/// The best way found to the present place, for one class of fitness.
#[derive(Clone, Copy)]
struct Candidate {
    demerits: i64,
    from: usize,
    line: i64,
    adjustment: Adjustment,
}

impl Candidate {
    const NONE: Self =
        Self { demerits: i64::MAX, from: 0, line: 0, adjustment: Adjustment { shortfall: 0, glue: 0 } };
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
    /// Whether any glue so far stretches infinitely, so that a line may be short and yet good.
    has_fill: bool,
    /// The nearest of the active breaks' horizons. Most places lie before it, and there is nothing to do.
    horizon: Horizon,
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
        parameters: &'a Parameters,
        effort: Effort,
        graph: &'a mut Graph,
        tracer: Option<Tracer<'t>>,
    ) -> Self {
        graph.breaks.clear();
        graph.breaks.push(Break::default());
        graph.active.clear();
        let search = Self {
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
            has_fill: effort.margins.stretches_infinitely(),
            horizon: Horizon::PASSED,
            totals: Totals::default(),
            candidates: [Candidate::NONE; 4],
            found: 0,
            discarded: (0, Totals::default()),
        };
        let (start, line) = (&Totals::default() - &effort.margins, i64::from(parameters.previous_lines) + 1);
        let line_width = parameters.shape.line(line).1.wide();
        let horizon = search.horizon_at(&start, line_width).unwrap_or(Horizon::PASSED);
        let (fitness, is_hyphenated) = (Fitness::Decent, false);
        search.graph.active.push(Active {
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
        self.try_break(Place { position, penalty: -INFINITE_PENALTY, is_hyphenated: true, pre_break: 0 })?;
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
        let here =
            self.horizon_at(&self.totals, place.pre_break).filter(|_| place.penalty > -INFINITE_PENALTY);
        let here = here.unwrap_or(Horizon::DISTANT);
        if self.horizon.is_beyond(here) || place.penalty >= INFINITE_PENALTY {
            Some(())
        } else {
            self.try_lines(place, here)
        }
    }

    /// The point that lies `distance` after these totals, unless the pass allows any stretch.
    #[inline(always)]
    fn horizon_at(&self, totals: &Totals, distance: i64) -> Option<Horizon> {
        let natural = totals.width + distance;
        Some(Horizon { natural, stretched: natural + self.reach? * totals.stretch[0] })
    }

    /// Tries a line from each active break to `place`, which lies `here`.
    fn try_lines(&mut self, mut place: Place, here: Horizon) -> Option<()> {
        place.penalty = place.penalty.max(-INFINITE_PENALTY);
        let is_forced = place.penalty == -INFINITE_PENALTY;
        // Active breaks come in classes: one for each special line, then one for all the easy lines.
        let mut class = i64::MIN;
        let (mut index, mut horizon) = (0, Horizon::DISTANT);
        self.horizon = Horizon::DISTANT;
        while let Some(mut from) = self.graph.active.get(index) {
            if from.line > class {
                let line = from.line;
                if self.found != 0 && class != self.easy_line {
                    index += self.activate(place, index);
                }
                class = if line > self.easy_line { i64::MAX } else { line };
                from = &self.graph.active[index];
            }
            let own_horizon = from.horizon;
            let is_filled = || self.has_fill && (&self.totals - &from.start).stretches_infinitely();
            if !own_horizon.is_beyond(here) || is_filled() {
                let (fit, adjustment) = self.fit(from, place);
                let is_spent = fit.badness == OVERFULL || is_forced;
                let is_last_hope =
                    is_spent && self.effort.is_final && self.found == 0 && self.graph.active.len() == 1;
                if is_last_hope || fit.badness <= self.effort.threshold {
                    self.record(index, place, fit, adjustment, is_last_hope);
                }
                if is_spent {
                    self.graph.active.remove(index);
                    continue;
                }
            }
            horizon = horizon.nearer(own_horizon);
            index += 1;
        }
        if self.found != 0 {
            self.activate(place, index);
        }
        self.horizon = if self.has_fill { Horizon::PASSED } else { self.horizon.nearer(horizon) };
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

    /// Notes a feasible line from the active break at `index`. One that is taken for want of any other is free.
    #[inline]
    fn record(&mut self, index: usize, place: Place, fit: Fit, adjustment: Adjustment, is_free: bool) {
        let from = &self.graph.active[index];
        let own = (!is_free).then(|| self.demerits(from, place, fit));
        if let Some(tracer) = &mut self.tracer {
            tracer.feasible(self.list, place, from.id, fit.badness, own);
        }
        let demerits = from.demerits + own.unwrap_or(0);
        let best = &mut self.candidates[fit.fitness as usize];
        if demerits <= best.demerits {
            *best = Candidate { demerits, from: from.id, line: from.line, adjustment };
            self.found |= 1 << fit.fitness as u8;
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
        let fewest =
            self.candidates.iter().fold(i64::MAX, |fewest, candidate| fewest.min(candidate.demerits));
        let most = fewest + i64::from(self.parameters.adj_demerits).abs();
        let start = &self.next_line_start(place.position) - &self.effort.margins;
        let mut count = 0;
        while self.found != 0 {
            let fitness = Fitness::ALL[self.found.trailing_zeros() as usize];
            self.found &= self.found - 1;
            let Candidate { demerits, from, line, adjustment } = self.candidates[fitness as usize];
            self.candidates[fitness as usize].demerits = Candidate::NONE.demerits;
            if demerits > most {
                continue;
            }
            let id = self.graph.breaks.len();
            let (line, line_width) = (line + 1, self.parameters.shape.line(line + 1).1.wide());
            let horizon = self.horizon_at(&start, line_width).unwrap_or(Horizon::PASSED);
            self.horizon = self.horizon.nearer(horizon);
            let active = Active {
                start,
                horizon,
                id,
                line,
                line_width,
                demerits,
                fitness,
                is_hyphenated: place.is_hyphenated,
            };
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
