//! `\show` and its kin (tex.web §218-219, §1293-1298). None of them is an error.

use texpara_layout::{IGNORE_DEPTH, Language};

use super::Audience;
use crate::engine::{Engine, Flow};
use crate::exec::{List, Mode};
use crate::expand::conditionals::Branch;
use crate::state::{Command, Int};

impl Engine<'_> {
    pub(crate) fn show_meaning(&mut self) -> Flow {
        let item = self.next_unguarded()?;
        let (mut name, mut meaning) = (String::new(), String::new());
        if item.token.name().is_some() {
            self.write_token(&mut name, item.token);
            name.push('=');
        }
        self.write_meaning(&mut meaning, &self.state.meaning(item.token, item.command));
        let mut text = self.visible(&meaning);
        if matches!(item.command, Command::Macro(_)) {
            text = text.replacen(':', ":\n", 1);
        }
        self.show_answer(&format!("{}{text}", self.visible(&name)));
        Ok(())
    }

    pub(crate) fn show_value(&mut self) -> Flow {
        let start = self.scratch.len();
        self.the()?;
        self.show_scratch(start)
    }

    pub(crate) fn show_tokens(&mut self) -> Flow {
        let start = self.scan_text_to_scratch(false)?;
        self.show_scratch(start)
    }

    fn show_scratch(&mut self, start: usize) -> Flow {
        let text = self.take_scratch_as_string(start)?;
        self.show_answer(&self.visible(&text));
        Ok(())
    }

    fn show_answer(&mut self, text: &str) {
        if !self.write_to_show_stream(&format!("\n> {text}\n")) {
            self.transcript.print(Audience::Both, "\n", &format!("> {text}.\n\n"));
        }
    }

    fn show_block(&mut self, text: &str) -> Flow {
        if !self.write_to_show_stream(&format!("\n{text}\n")) {
            self.trace_block(text);
        }
        self.spend(text.len())
    }

    fn write_to_show_stream(&mut self, text: &str) -> bool {
        self.files.write(self.state.int(Int::ShowStream), text)
    }

    pub(crate) fn show_box(&mut self) -> Flow {
        let number = self.scan_register_number()?;
        let contents =
            self.state.box_register(number).map_or("void".into(), |inner| self.show().boxed(inner));
        self.show_block(&format!("> \\box{number}={contents}"))
    }

    pub(crate) fn show_lists(&mut self) -> Flow {
        let lists = self.nest.iter().chain([&self.list]).rev();
        let text: String = lists.map(|list| self.describe_list(list)).collect();
        self.show_block(&text)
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
        out += &list.math.show(self.show());
        out += &self.show().list(&list.nodes);
        out += &list.math.show_fraction(self.show());
        out + &describe_end(list)
    }

    pub(crate) fn show_groups(&mut self) -> Flow {
        let mut text = String::new();
        for (index, group) in self.groups.iter().enumerate().rev() {
            let (name, level, line) = (group.kind.group_type().name(), index + 1, group.line);
            text += &format!(
                "\n### {name} group (level {level}) entered at line {line} ({})",
                group.kind.opener()
            );
        }
        self.show_block(&format!("{text}\n### bottom level"))
    }

    pub(crate) fn show_conditionals(&mut self) -> Flow {
        let mut text = String::new();
        for (index, open) in self.conditions.iter().enumerate().rev() {
            let otherwise = if open.branch == Branch::Else { "\\else" } else { "" };
            text += &format!(
                "\n### level {}: {}{otherwise} entered on line {}",
                index + 1,
                open.name(),
                open.line
            );
        }
        self.show_block(if text.is_empty() { "\n### no active conditionals" } else { &text })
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
