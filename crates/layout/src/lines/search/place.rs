//! What the search does at one place: it tries the lines that end there, and keeps the best as new breaks.

use super::Search;
use crate::lines::fit::{Adjustment, Fit, Fitness, OVERFULL, Totals};
use crate::lines::graph::{Active, Break, Breakpoint, after_replacement, is_discardable, width};
use crate::lines::horizon::Horizon;
use crate::{INFINITE_BADNESS, INFINITE_PENALTY, Node};

/// The best way found to the present place, for one class of fitness.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    demerits: i64,
    from: usize,
    line: i64,
    adjustment: Adjustment,
}

impl Candidate {
    pub const NONE: Self =
        Self { demerits: i64::MAX, from: 0, line: 0, adjustment: Adjustment { shortfall: 0, glue: 0 } };
}

impl Search<'_, '_> {
    /// Tries a line from each active break to `place`, which lies `here`.
    pub(super) fn try_lines(&mut self, mut place: Breakpoint, here: Horizon) -> Option<()> {
        place.penalty = place.penalty.max(-INFINITE_PENALTY);
        let is_forced = place.penalty == -INFINITE_PENALTY;
        if let Some(microtype) = &mut self.microtype {
            microtype.move_to(place.position);
        }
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
            // Before its horizon a line is too loose to be feasible, unless it has glue that stretches infinitely.
            // A line that is short cannot be overfull, so its break stays active without being tried.
            let is_filled = || self.has_fill && (&self.totals - &from.start).stretches_infinitely();
            let is_too_short = own_horizon.is_beyond(here) && !is_filled();
            if is_too_short && self.is_ordered && !self.has_fill && class == i64::MAX {
                // Active breaks are in the order in which their lines would fill up. If this one's line is still too
                // short to be feasible, every later one's is shorter, so none of them can end a line here. They are
                // all in this last class, so no new break has to go between them.
                (horizon, index) = (horizon.nearer(own_horizon), self.graph.active.len());
                break;
            }
            if !is_too_short {
                let (fit, adjustment) = self.fit(from, place);
                // A line that is overfull here is taken to be so at every later place, and no line may pass a
                // forced break. In either case its break is of no more use (tex.web §851).
                let is_deactivated = fit.badness == OVERFULL || is_forced;
                // The final pass must not lose its only break, so it takes the line however bad (tex.web §854).
                let is_artificial =
                    is_deactivated && self.rules.is_final && self.found == 0 && self.graph.active.len() == 1;
                if is_artificial || fit.badness <= self.rules.threshold {
                    self.record(index, place, fit, adjustment, is_artificial);
                }
                if is_deactivated {
                    self.graph.deactivate(index);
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
    fn fit(&self, from: &Active, place: Breakpoint) -> (Fit, Adjustment) {
        let line = &self.totals - &from.start;
        let shortfall = from.line_width - line.width - place.pre_break;
        let shortfall =
            self.microtype.as_ref().map_or(shortfall, |microtype| microtype.shortfall(from.id, shortfall));
        let Some(last_line_fit) = &self.last_line_fit else {
            return (Fit::of(&line, shortfall), Adjustment::default());
        };
        let previous = (place.position == self.list.len()).then(|| self.graph.breaks[from.id].adjustment);
        last_line_fit.fit(&line, shortfall, previous)
    }

    /// Notes a feasible line from the active break at `index`. An artificial one has no demerits.
    #[inline]
    fn record(
        &mut self,
        index: usize,
        place: Breakpoint,
        fit: Fit,
        adjustment: Adjustment,
        is_artificial: bool,
    ) {
        let from = &self.graph.active[index];
        let own = (!is_artificial).then(|| self.demerits(from, place, fit));
        if let Some(tracer) = &mut self.tracer {
            tracer.feasible(self.list, place, from.id, fit.badness, own);
        }
        let demerits = from.demerits + own.unwrap_or(0);
        let best = &mut self.candidates[fit.fitness as usize];
        // Later lines depend only on this one's fitness and number, so for each of those only the best way counts.
        if demerits <= best.demerits {
            *best = Candidate { demerits, from: from.id, line: from.line, adjustment };
            self.found |= 1 << fit.fitness as u8;
        }
    }

    /// The demerits of one line (tex.web §859).
    fn demerits(&self, from: &Active, place: Breakpoint, fit: Fit) -> i64 {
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
    fn activate(&mut self, place: Breakpoint, index: usize) -> usize {
        let fewest =
            self.candidates.iter().fold(i64::MAX, |fewest, candidate| fewest.min(candidate.demerits));
        let most = fewest + i64::from(self.parameters.adj_demerits).abs();
        let start = &self.next_line_start(place.position) - &self.rules.margins;
        // The glue that a break discards lies ahead, and counts against the lines that end among it.
        self.has_fill |= start.stretches_infinitely();
        let mut count = 0;
        while self.found != 0 {
            let fitness = Fitness::ALL[self.found.trailing_zeros() as usize];
            self.found &= self.found - 1;
            let Candidate { demerits, from, line, adjustment } = self.candidates[fitness as usize];
            self.candidates[fitness as usize].demerits = Candidate::NONE.demerits;
            // All that its fitness can save on the next line is `\adjdemerits`, so it can never catch up (tex.web §836).
            if demerits > most {
                continue;
            }
            let id = self.graph.breaks.len();
            let (line, line_width) = (line + 1, self.parameters.shape.line(line + 1).1.wide());
            let horizon = self.horizon_of_line(&start, line_width);
            self.horizon = self.horizon.nearer(horizon);
            self.is_ordered &= index + count == self.graph.active.len()
                && self.graph.active.back().is_none_or(|last| last.horizon.nearer(horizon) == last.horizon);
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
            if let Some(microtype) = &mut self.microtype {
                microtype.add_break(place.position);
            }
            self.graph.activate(index + count, active);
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
}
