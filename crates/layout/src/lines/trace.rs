//! The text of `\tracingparagraphs` (tex.web §846, §856).

use texpara_fonts::{FontId, Fonts, Scaled};

use super::fit::{Adjustment, OVERFULL};
use super::graph::{Active, Breakpoint, after_replacement};
use crate::{Describer, Node, Show};

/// Where the trace goes. Each line of it ends with a newline.
pub struct TraceSink<'a> {
    pub names: &'a dyn Describer,
    pub out: &'a mut String,
}

/// The trace of one pass.
pub(super) struct Tracer<'a> {
    show: Show<'a>,
    out: &'a mut String,
    font: FontId,
    /// The latest place that the text has been shown up to.
    shown: Option<usize>,
}

impl TraceSink<'_> {
    pub(super) fn start_pass<'a>(&'a mut self, heading: &str, fonts: &'a Fonts) -> Tracer<'a> {
        self.out.push_str(heading);
        let show = Show { fonts, names: self.names, depth: 0, breadth: 0 };
        Tracer { show, out: self.out, font: FontId::NULL, shown: None }
    }
}

impl Tracer<'_> {
    #[cold]
    pub fn feasible(
        &mut self,
        list: &[Node],
        place: Breakpoint,
        from: usize,
        badness: i32,
        demerits: Option<i64>,
    ) {
        self.show_text(list, place.position);
        let name = match list.get(place.position) {
            None => "par",
            Some(Node::Glue(_) | Node::Leaders(_)) => "",
            Some(Node::Penalty(_)) => "penalty",
            Some(Node::Kern(..)) => "kern",
            Some(Node::MathOn(_) | Node::MathOff(_)) => "math",
            Some(_) => "discretionary",
        };
        self.out.push('@');
        self.out.extend(self.show.names.escape().filter(|_| !name.is_empty()));
        let badness = if badness == OVERFULL { "*".into() } else { badness.to_string() };
        let demerits = demerits.map_or("*".into(), |demerits| demerits.to_string());
        self.out.push_str(&format!("{name} via @@{from} b={badness} p={} d={demerits}\n", place.penalty));
    }

    /// `fitted` has the data of `\lastlinefit`, and whether this is the last line.
    #[cold]
    pub fn activated(&mut self, active: &Active, from: usize, fitted: Option<(Adjustment, bool)>) {
        let Active { id, line, fitness, demerits, .. } = *active;
        let hyphen = if active.is_hyphenated { "-" } else { "" };
        self.out.push_str(&format!("@@{id}: line {}.{}{hyphen} t={demerits}", line - 1, fitness as u8));
        if let Some((Adjustment { shortfall, glue }, is_last)) = fitted {
            let name = if is_last { 'a' } else { 'g' };
            self.out.push_str(&format!(" s={} {name}={}", Scaled::clamped(shortfall), Scaled::clamped(glue)));
        }
        self.out.push_str(&format!(" -> @@{from}\n"));
    }

    fn show_text(&mut self, list: &[Node], position: usize) {
        let start = match self.shown.replace(position) {
            Some(shown) if shown == position => return,
            Some(shown) => after_replacement(list, shown),
            None => 0,
        };
        let length = self.out.len();
        self.show.continue_short(&list[start..list.len().min(position + 1)], &mut self.font, self.out);
        if self.out.len() > length {
            self.out.push('\n');
        }
    }
}
