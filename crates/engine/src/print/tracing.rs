//! What the `\tracing...` parameters print. The callers test the parameter; all of this is cold.

use std::ops::Range;

use texpara_layout::BoxNode;
use texpara_syntax::Token;

use crate::Edge;
use crate::assign::Target;
use crate::engine::Engine;
use crate::input::Item;
use crate::state::{Command, Int, Macro, RegisterKind, Scope};

impl Engine<'_> {
    #[cold]
    pub(crate) fn trace_command(&mut self, item: Item) {
        let is_conditional = matches!(item.command, Command::Conditional(_)) || item.command.ends_branch();
        if !(is_conditional && self.state.int(Int::TracingIfs) > 0) {
            self.trace_with_mode(item.command, false, "");
        }
    }

    #[cold]
    pub(crate) fn trace_conditional(&mut self, item: Item) {
        let level = self.conditions.len();
        let detail = match self.conditions.last() {
            Some(open) if item.command.ends_branch() => {
                format!(": {} (level {level}) entered on line {}", open.name(), open.line)
            }
            Some(open) => format!(": (level {level}) entered on line {}", open.line),
            None => String::new(),
        };
        let is_negated = self.conditions.last().is_some_and(|open| open.is_negated);
        self.trace_with_mode(item.command, is_negated, &detail);
    }

    pub(crate) fn trace_with_mode(&mut self, command: Command, is_negated: bool, detail: &str) {
        let mode = (!self.is_writing).then_some(self.list.mode);
        let mut text = String::new();
        if std::mem::replace(&mut self.transcript.shown_mode, mode) != mode {
            text = format!("{}: ", mode.map_or("no mode", |mode| mode.name()));
        }
        if matches!(command, Command::Conditional(_)) && is_negated {
            self.speller().write_command(&mut text, "unless");
        }
        self.write_command(&mut text, command);
        self.trace_visibly(&format!("{{{text}{detail}}}"));
    }

    /// Shows a macro that is being called, and returns whether to show its arguments.
    #[cold]
    pub(crate) fn trace_macro(&mut self, token: Token, call: Macro) -> bool {
        let depth = self.input.calls().count() + self.input.files.len();
        let deepest = self.state.int(Int::TracingStackLevels);
        let is_shown = deepest <= 0 || depth < deepest as usize;
        let mut text = match deepest {
            ..=0 => String::new(),
            _ if is_shown => format!("~{}", ".".repeat(depth)),
            _ => "~~".into(),
        };
        self.write_tokens(&mut text, [token]);
        if is_shown {
            self.write_macro(&mut text, call, &self.state.meaning(token, Command::Macro(call)).text);
        }
        self.trace_line(&format!("\n{}", self.visible(&text)));
        is_shown
    }

    #[cold]
    pub(crate) fn trace_arguments(&mut self, arguments: &[Range<u32>]) {
        for (range, number) in arguments.iter().zip(1..) {
            let mut text = format!("#{number}<-");
            self.write_tokens(
                &mut text,
                Self::argument(&self.arguments, range).iter().rev().map(|lexeme| lexeme.token),
            );
            self.trace_visibly(&text);
        }
    }

    #[cold]
    pub(crate) fn trace_parameter(&mut self, name: &str, tokens: &[Token]) {
        let mut text = String::new();
        self.speller().write_command(&mut text, name);
        text.push_str("->");
        self.write_tokens(&mut text, tokens.iter().copied());
        self.trace_visibly(&text);
    }

    /// `before` is the target as it was, if tracing was on then.
    #[cold]
    pub(crate) fn trace_assignment(&mut self, target: Target, scope: Scope, before: Option<String>) {
        let after = self.describe(target);
        match (before, scope) {
            (Some(before), Scope::Local) if before == after => {
                return self.trace_line(&format!("{{reassigning {after}}}"));
            }
            (Some(before), Scope::Local) => self.trace_line(&format!("{{changing {before}}}")),
            (Some(before), Scope::Global) => self.trace_line(&format!("{{globally changing {before}}}")),
            (None, _) => {}
        }
        if self.state.int(Int::TracingAssigns) > 0 {
            self.trace_line(&format!("{{into {after}}}"));
        }
    }

    /// Undoes the innermost group's assignments one at a time, table by table.
    #[cold]
    pub(crate) fn restore_with_trace(&mut self) {
        while let Some((target, is_retained)) = self.restore_one() {
            let verb = if is_retained { "retaining" } else { "restoring" };
            self.trace_line(&format!("{{{verb} {}}}", self.describe(target)));
        }
    }

    fn restore_one(&mut self) -> Option<(Target, bool)> {
        let (level, state) = (self.state.level(), &mut self.state);
        let register = |kind| move |(index, kept)| (Target::Register(kind, index), kept);
        (state.meanings.restore_one(level).map(|(name, kept)| (Target::Meaning(name), kept)))
            .or_else(|| state.boxes.restore_one(level).map(|(index, kept)| (Target::Box(index), kept)))
            .or_else(|| state.toks.restore_one(level).map(register(RegisterKind::Toks)))
            .or_else(|| state.mu_skips.restore_one(level).map(register(RegisterKind::MuSkip)))
            .or_else(|| state.skips.restore_one(level).map(register(RegisterKind::Skip)))
            .or_else(|| state.dimens.restore_one(level).map(register(RegisterKind::Dimen)))
            .or_else(|| state.counts.restore_one(level).map(register(RegisterKind::Count)))
            .or_else(|| {
                state.codes.restore_one(level).map(|((code, key), kept)| (Target::Code(code, key), kept))
            })
    }

    #[cold]
    pub(crate) fn trace_group(&mut self, edge: Edge) {
        let Some(group) = self.groups.last() else { return };
        let (verb, since) = if edge == Edge::Start { ("entering", "at") } else { ("leaving", "entered at") };
        let (name, level) = (group.kind.group_type().name(), self.groups.len());
        self.trace_line(&format!("{{{verb} {name} group (level {level}) {since} line {}}}", group.line));
    }

    /// Shows a page that is being shipped, under `\tracingoutput`.
    pub(crate) fn trace_shipout(&mut self, page: &BoxNode) {
        if self.state.int(Int::TracingOutput) <= 0 {
            return;
        }
        // A page is known by `\count0` to `\count9`, less the zeros at their end.
        let last = (0..10).rfind(|&number| self.state.count_register(number) != 0).unwrap_or(0);
        let numbers: Vec<_> =
            (0..=last).map(|number| self.state.count_register(number).to_string()).collect();
        let contents = self.show().boxed(page);
        self.trace_block(&format!("\nCompleted box being shipped out [{}]{contents}", numbers.join(".")));
    }

    fn trace_visibly(&mut self, text: &str) {
        self.trace_line(&self.visible(text));
    }
}
