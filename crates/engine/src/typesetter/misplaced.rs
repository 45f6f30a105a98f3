//! Commands and characters that stand where they cannot work.

use texpara_syntax::{Category, Diagnostic, Lexeme, Position};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::{RECOVERY_COST, Scanned};
use crate::state::frozen;
use crate::typesetter::{Group, GroupKind, Mode, Typesetter};

impl Typesetter<'_> {
    /// `&` outside a table, and `#` outside a definition.
    #[cold]
    pub(super) fn report_special_character(&mut self, category: Category) -> Flow {
        let typed = self.state.token_text(self.mouth.current.token);
        let message = match category {
            Category::AlignmentTab => {
                format!("misplaced `{typed}`: it parts cells, and no table is open here")
            }
            _ => format!("misplaced `{typed}`: it marks a parameter, and only in a definition"),
        };
        let aligns = category == Category::AlignmentTab && self.stomach.list.mode.is_math();
        let instead = if aligns { "use `align` or `aligned` for rows, or " } else { "" };
        self.reader().misplaced(message, format!("{instead}write `\\{typed}` to print the sign"));
        Ok(())
    }

    /// Something that needs a formula, outside one. The author's command is dropped, so that the text
    /// after it does not turn into a formula with mistakes of its own.
    #[cold]
    pub(super) fn report_outside_formula(&mut self, item: Scanned) -> Flow {
        let name = self.author_command(item.into());
        let hint = match &*name {
            "_" => "write `\\_` to print an underscore, or put the formula in `$...$`".into(),
            "^" => "write `\\^{}` to print a caret, or put the formula in `$...$`".into(),
            _ => format!("put the formula in dollar signs: `${name}...$`"),
        };
        self.mouth.at = item.at;
        self.reader().misplaced(format!("Missing $ inserted: `{name}` works only in a formula"), hint);
        Ok(())
    }

    /// Reports that a formula is open at a command that cannot be in one, and closes it by one step.
    #[cold]
    pub(super) fn report_unfinished_formula(&mut self, command: Lexeme) -> Flow {
        // The author's command may have begun groups of its own, which it will end later. They are begun again
        // outside the formula, or else it would end groups that are not its own.
        let is_own = |group: &&Group| matches!(group.kind, GroupKind::SemiSimple) && group.at == command.at;
        let own_groups = self.stomach.groups.iter().rev().take_while(is_own).count();
        let Some(group) = self.stomach.groups.iter().nth_back(own_groups) else { return Ok(()) };
        let closer = group.kind.group_type().closer();
        let formula = self.stomach.groups.iter().rfind(|group| group.kind.is_formula()).unwrap_or(group).at;
        let is_par = self.state.command(command.token) == Primitive::PAR.command();
        let is_blank_line = is_par && self.reporter.typed_at(command.at).is_none_or(|typed| typed == " ");
        let diagnostic = self.unfinished_formula(formula, command, is_blank_line);
        let is_dropped = diagnostic.at == command.at && is_blank_line;
        self.reader().report_misplaced(diagnostic);
        if is_dropped {
            return Ok(());
        }
        self.mouth.back(command);
        let begin_group = self.state.frozen("begingroup", Primitive::BEGIN_GROUP.command());
        self.mouth.at = command.at;
        self.reader().insert_all(&vec![begin_group; own_groups])?;
        self.mouth.at = formula;
        self.spend(RECOVERY_COST)?;
        self.reader().insert_all(closer)?;
        self.reader().insert_all(&vec![frozen::END_GROUP; own_groups])
    }

    /// Whether the present `\par` is the author's own, and comes where no earlier slip can still be at work.
    #[cold]
    pub(super) fn is_back_in_step(&self) -> bool {
        let is_special = |kind: &GroupKind| kind.is_formula() || matches!(kind, GroupKind::Align);
        matches!(self.reporter.typed_at(self.mouth.current.at), None | Some(" " | "\\par"))
            && !self.stomach.groups.iter().any(|group| is_special(&group.kind))
            && self.stomach.list.mode != Mode::RestrictedHorizontal
    }

    /// Blames a blank line in a display, and otherwise the start of the `formula` that `command` is in.
    fn unfinished_formula(&self, formula: Position, command: Lexeme, is_blank_line: bool) -> Diagnostic {
        // A formula that opens with a sign such as `$` has probably lost its closing sign. One that a named command
        // or a new cell opens has an end of its own. A cell's formula opens at its first token, which may be the
        // blank line itself.
        let opens_display =
            |typed: &str| matches!(typed, "&" | "\\\\") || typed.ends_with(char::is_alphabetic);
        let is_in_display =
            formula == command.at || self.reporter.typed_at(formula).is_some_and(opens_display);
        if is_blank_line && is_in_display {
            Diagnostic::error(command.at, "Missing $ inserted: a formula cannot hold a blank line")
                .label(formula, "in this formula")
                .hint("delete the blank line, or start it with `%`; if the formula is over, add its end")
        } else {
            let cause = if is_blank_line {
                "a blank line".into()
            } else {
                format!("`{}`", self.author_command(command))
            };
            Diagnostic::error(formula, "Missing $ inserted: the formula that begins here is not closed")
                .label(command.at, format!("{cause} cannot be part of it"))
                .hint("end the formula before that, or write `\\$` to print a dollar sign")
        }
    }
}
