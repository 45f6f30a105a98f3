//! What the `\tracing...` parameters print. The callers test the parameter; all of this is cold.

use std::ops::Range;

use texpara_syntax::Token;

use crate::reader::{Reader, Scanned};
use crate::state::{Command, Int, Macro, Scope, Target};

impl Reader<'_, '_> {
    #[cold]
    pub(crate) fn trace_command(&mut self, item: Scanned) {
        let is_conditional = matches!(item.command, Command::Conditional(_)) || item.command.ends_branch();
        if !(is_conditional && self.state.int(Int::TracingIfs) > 0) {
            self.trace_with_mode(item.command, false, "");
        }
    }

    #[cold]
    pub(crate) fn trace_conditional(&mut self, item: Scanned) {
        let level = self.mouth.conditions.len();
        let detail = match self.mouth.conditions.last() {
            Some(open) if item.command.ends_branch() => {
                format!(": {} (level {level}) entered on line {}", open.name(), open.line)
            }
            Some(open) => format!(": (level {level}) entered on line {}", open.line),
            None => String::new(),
        };
        let is_negated = self.mouth.conditions.last().is_some_and(|open| open.is_negated);
        self.trace_with_mode(item.command, is_negated, &detail);
    }

    pub(crate) fn trace_with_mode(&mut self, command: Command, is_negated: bool, detail: &str) {
        let mode = (!self.mouth.is_writing).then_some(self.stomach.mode());
        let mut text = String::new();
        if std::mem::replace(&mut self.mouth.shown_mode, mode) != mode {
            text = format!("{}: ", mode.map_or("no mode", |mode| mode.name()));
        }
        if matches!(command, Command::Conditional(_)) && is_negated {
            self.state.write_name(&mut text, "unless");
        }
        self.write_command(&mut text, command);
        self.trace_visibly(&format!("{{{text}{detail}}}"));
    }

    /// Shows a macro that is being called, and returns whether to show its arguments.
    #[cold]
    pub(crate) fn trace_macro(&mut self, token: Token, call: Macro) -> bool {
        let depth = self.mouth.input.calls().count() + self.mouth.input.files.len();
        let deepest = self.state.int(Int::TracingStackLevels);
        let is_shown = deepest <= 0 || depth < deepest as usize;
        let mut text = match deepest {
            ..=0 => String::new(),
            _ if is_shown => format!("~{}", ".".repeat(depth)),
            _ => "~~".into(),
        };
        self.state.write_tokens(&mut text, [token]);
        if is_shown {
            self.write_macro(
                &mut text,
                call,
                self.state.text_of(self.state.meaning(token, Command::Macro(call))),
            );
        }
        self.trace_line(&format!("\n{}", self.state.visible(&text)));
        is_shown
    }

    #[cold]
    pub(crate) fn trace_arguments(&mut self, arguments: &[Range<u32>]) {
        for (range, number) in arguments.iter().zip(1..) {
            let mut text = format!("#{number}<-");
            self.state.write_tokens(
                &mut text,
                Self::argument(&self.mouth.arguments, range).iter().rev().map(|lexeme| lexeme.token),
            );
            self.trace_visibly(&text);
        }
    }

    #[cold]
    pub(crate) fn trace_parameter(&mut self, name: &str, tokens: &[Token]) {
        let mut text = String::new();
        self.state.write_name(&mut text, name);
        text.push_str("->");
        self.state.write_tokens(&mut text, tokens.iter().copied());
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
        while let Some((target, is_retained)) = self.state.restore_one() {
            let verb = if is_retained { "retaining" } else { "restoring" };
            self.trace_line(&format!("{{{verb} {}}}", self.describe(target)));
        }
    }

    fn trace_visibly(&mut self, text: &str) {
        self.trace_line(&self.state.visible(text));
    }
}
