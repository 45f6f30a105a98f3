//! `\showbox` and its kin (tex.web §218-219, §1293-1298). None of them is an error.

use texpara_layout::{BoxNode, IGNORE_DEPTH, Language};

use crate::Flow;
use crate::state::Int;
use crate::typesetter::{List, Mode, Typesetter};

impl Typesetter<'_> {
    pub(super) fn show_box(&mut self) -> Flow {
        let number = self.reader().scan_register_number()?;
        let contents = self
            .state
            .box_register(number)
            .map_or("void".into(), |inner| self.show_with(|show| show.boxed(inner)));
        self.reader().show_block(&format!("> \\box{number}={contents}"))
    }

    pub(super) fn show_lists(&mut self) -> Flow {
        let lists = self.stomach.nest.iter().chain([&self.stomach.list]).rev();
        let text: String = lists.map(|list| self.describe_list(list)).collect();
        self.reader().show_block(&text)
    }

    fn describe_list(&self, list: &List) -> String {
        /// What TeX does not trouble to mention.
        const ENGLISH: Language = Language { number: 0, left_min: 2, right_min: 3 };
        let mut out = format!("\n### {} entered at line {}", list.mode.name(), list.line);
        if list.mode == Mode::Horizontal && list.language != ENGLISH {
            let Language { number, left_min, right_min } = list.language;
            out += &format!(" (language{number}:hyphenmin{left_min},{right_min})");
        }
        if list.mode == Mode::Vertical {
            out += &self.show_page();
            if !list.nodes.is_empty() {
                out += "\n### recent contributions:";
            }
        }
        out += &self.show_with(|show| {
            list.math.show(show) + &show.list(&list.nodes) + &list.math.show_fraction(show)
        });
        out + &describe_end(list)
    }

    #[cold]
    pub(super) fn trace_group_edge(&mut self, verb: &str, since: &str) {
        let Some(group) = self.stomach.groups.last() else { return };
        let (name, level, line) = (group.kind.group_type().name(), self.stomach.groups.len(), group.line);
        self.reader().trace_line(&format!("{{{verb} {name} group (level {level}) {since} line {line}}}"));
    }

    pub(super) fn show_groups(&mut self) -> Flow {
        let mut text = String::new();
        for (index, group) in self.stomach.groups.iter().enumerate().rev() {
            let (name, level, line) = (group.kind.group_type().name(), index + 1, group.line);
            text += &format!(
                "\n### {name} group (level {level}) entered at line {line} ({})",
                group.kind.opener()
            );
        }
        self.reader().show_block(&format!("{text}\n### bottom level"))
    }

    /// Shows a page that is being shipped, under `\tracingoutput`.
    pub(super) fn trace_shipout(&mut self, page: &BoxNode) {
        if self.state.int(Int::TracingOutput) <= 0 {
            return;
        }
        // A page is known by `\count0` to `\count9`, less the zeros at their end.
        let last = (0..10).rfind(|&number| self.state.count_register(number) != 0).unwrap_or(0);
        let numbers: Vec<_> =
            (0..=last).map(|number| self.state.count_register(number).to_string()).collect();
        let contents = self.show_with(|show| show.boxed(page));
        self.reader()
            .trace_block(&format!("\nCompleted box being shipped out [{}]{contents}", numbers.join(".")));
    }
}

/// What a list remembers of its last item, for the next one.
fn describe_end(list: &List) -> String {
    if list.mode.is_horizontal() {
        let mut out = format!("\nspacefactor {}", list.space_factor);
        if list.mode == Mode::Horizontal && list.latest_language > 0 {
            out += &format!(", current language {}", list.latest_language);
        }
        return out;
    }
    if !list.mode.is_vertical() {
        return String::new();
    }
    let depth =
        if list.previous_depth <= IGNORE_DEPTH { "ignored".into() } else { list.previous_depth.to_string() };
    match list.previous_lines {
        0 => format!("\nprevdepth {depth}"),
        1 => format!("\nprevdepth {depth}, prevgraf 1 line"),
        lines => format!("\nprevdepth {depth}, prevgraf {lines} lines"),
    }
}
