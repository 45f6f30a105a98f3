//! `\show` and the others that show nothing of the typesetter's (tex.web §1293-1298). None of them is an error.

use crate::Flow;
use crate::reader::Reader;
use crate::reader::expand::conditionals::Branch;
use crate::reporter::Audience;
use crate::state::{Command, Int};

impl Reader<'_, '_> {
    pub(super) fn show_meaning(&mut self) -> Flow {
        let item = self.next_unguarded()?;
        let (mut name, mut meaning) = (String::new(), String::new());
        if item.token.name().is_some() {
            self.state.write_token(&mut name, item.token);
            name.push('=');
        }
        self.write_meaning(&mut meaning, &self.state.meaning(item.token, item.command));
        let mut text = self.state.visible(&meaning);
        if matches!(item.command, Command::Macro(_)) {
            text = text.replacen(':', ":\n", 1);
        }
        self.show_answer(&format!("{}{text}", self.state.visible(&name)));
        Ok(())
    }

    pub(super) fn show_value(&mut self) -> Flow {
        let start = self.mouth.scratch.len();
        self.the()?;
        self.show_scratch(start)
    }

    pub(super) fn show_tokens(&mut self) -> Flow {
        let start = self.scan_text_to_scratch(false)?;
        self.show_scratch(start)
    }

    fn show_scratch(&mut self, start: usize) -> Flow {
        let text = self.take_scratch_as_string(start)?;
        self.show_answer(&self.state.visible(&text));
        Ok(())
    }

    fn show_answer(&mut self, text: &str) {
        if !self.write_to_show_stream(&format!("\n> {text}\n")) {
            self.reporter.print(Audience::Both, "\n", &format!("> {text}.\n\n"));
        }
    }

    pub(crate) fn show_block(&mut self, text: &str) -> Flow {
        if !self.write_to_show_stream(&format!("\n{text}\n")) {
            self.trace_block(text);
        }
        self.spend(text.len())
    }

    fn write_to_show_stream(&mut self, text: &str) -> bool {
        self.files.write(self.state.int(Int::ShowStream), &self.state.dialect().bytes(text))
    }

    pub(super) fn show_conditionals(&mut self) -> Flow {
        let mut text = String::new();
        for (index, open) in self.mouth.conditions.iter().enumerate().rev() {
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
