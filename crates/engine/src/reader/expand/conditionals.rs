//! Conditionals (tex.web §487-510).

use std::cmp::Ordering;

use texpara_syntax::{Category, Diagnostic, Position, Token};

use crate::Flow;
use crate::primitives::{Action, Primitive};
use crate::reader::budget::Limit;
use crate::reader::{Reader, Scanned};
use crate::state::{Command, Int, frozen};

/// A conditional whose `\fi` has not been read.
#[derive(Clone, Copy)]
pub(crate) struct Condition {
    pub test: Primitive,
    pub is_negated: bool,
    pub branch: Branch,
    pub token: Token,
    pub at: Position,
    pub line: u32,
}

impl Condition {
    /// As the log names it.
    pub fn name(&self) -> String {
        format!("{}\\{}", if self.is_negated { "\\unless" } else { "" }, self.test.name())
    }
}

/// The part of a conditional that is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Branch {
    Test,
    Then,
    Case,
    Else,
}

impl Reader<'_, '_> {
    #[inline(always)]
    pub(super) fn begin_conditional(&mut self, item: Scanned, test: Primitive, is_negated: bool) -> Flow {
        let index = self.mouth.conditions.len();
        if index >= self.mouth.budget.limits.tokens / 16 {
            return Err(self.exceed(Limit::Conditionals));
        }
        let (token, at, line) = (item.token, item.at, self.mouth.input.line());
        self.mouth.conditions.push(Condition { test, is_negated, branch: Branch::Test, token, at, line });
        if self.state.int(Int::TracingIfs) > 0 {
            self.trace_conditional(item);
        } else if is_negated && self.state.int(Int::TracingCommands) > 1 {
            self.trace_with_mode(item.command, true, "");
        }
        let Action::Test(evaluate) = test.action() else { return self.select_case(index) };
        let holds = evaluate(self)? != is_negated;
        if self.state.int(Int::TracingCommands) > 1 {
            self.trace_line(if holds { "{true}" } else { "{false}" });
        }
        if holds {
            self.mouth.conditions[index].branch = Branch::Then;
            return Ok(());
        }
        loop {
            match self.skip_branch(index)? {
                Primitive::OR => self.report_stray("or"),
                end => return self.enter_last_branch(end),
            }
        }
    }

    fn select_case(&mut self, index: usize) -> Flow {
        let case = self.scan_int()?;
        if self.state.int(Int::TracingCommands) > 1 {
            self.trace_line(&format!("{{case {case}}}"));
        }
        for _ in 0..case as u32 {
            match self.skip_branch(index)? {
                Primitive::OR => {}
                end => return self.enter_last_branch(end),
            }
        }
        self.mouth.conditions[index].branch = Branch::Case;
        Ok(())
    }

    /// Goes on after skipping to the innermost conditional's `\else` or `\fi`.
    fn enter_last_branch(&mut self, end: Primitive) -> Flow {
        match self.mouth.conditions.last_mut() {
            Some(condition) if end == Primitive::ELSE => condition.branch = Branch::Else,
            _ => drop(self.mouth.conditions.pop()),
        }
        Ok(())
    }

    /// Skips to the next `\or`, `\else` or `\fi` of the conditional at `index`. Conditionals that
    /// its test left open are closed on the way.
    #[inline]
    fn skip_branch(&mut self, index: usize) -> Flow<Primitive> {
        loop {
            let end = self.skip_text()?;
            if self.mouth.conditions.len() == index + 1 {
                return Ok(end);
            }
            if end == Primitive::FI {
                self.mouth.conditions.pop();
            }
        }
    }

    /// Expands `\or`, `\else` or `\fi`.
    pub(super) fn end_branch(&mut self, item: Scanned, mut end: Primitive) -> Flow {
        if self.state.int(Int::TracingIfs) > 0 {
            self.trace_conditional(item);
        }
        match (self.mouth.conditions.last().map(|condition| condition.branch), end) {
            (Some(Branch::Test), _) => {
                // The test is still reading a number, which this ends. A text within it would take
                // the `\relax` and come back here for ever.
                self.spend(1)?;
                self.mouth.back(item);
                self.mouth.insert(frozen::RELAX);
            }
            (None, _)
            | (Some(Branch::Else), Primitive::ELSE)
            | (Some(Branch::Then | Branch::Else), Primitive::OR) => {
                self.report_stray(end.name());
            }
            _ => {
                while end != Primitive::FI {
                    end = self.skip_text()?;
                }
                self.mouth.conditions.pop();
            }
        }
        Ok(())
    }

    #[cold]
    fn report_stray(&mut self, name: &str) {
        let owner = if name == "or" { "`\\ifcase`" } else { "conditional" };
        let mut diagnostic =
            Diagnostic::error(self.mouth.at, format!("extra `\\{name}`: it belongs to no {owner}"));
        if let Some(open) = self.mouth.conditions.last() {
            diagnostic = diagnostic.label(open.at, "the open conditional begins here");
        }
        self.report(diagnostic.hint("delete it, or check that the `\\if...` before it is spelt right"));
    }

    pub(super) fn unless(&mut self) -> Flow {
        let item = self.next()?;
        match item.command {
            Command::Conditional(test) if test != Primitive::IF_CASE => {
                self.begin_conditional(item, test, true)
            }
            _ => {
                let message = format!("`\\unless` cannot precede `{}`", self.state.token_text(item.token));
                self.error(message, "it reverses a conditional other than `\\ifcase`");
                self.mouth.back(item);
                Ok(())
            }
        }
    }

    /// `\ifnum` and `\ifdim`.
    #[inline]
    pub(super) fn compare<T: Ord>(&mut self, scan: impl Fn(&mut Self) -> Flow<T>) -> Flow<bool> {
        let left = scan(self)?;
        let item = self.next_non_blank()?;
        let wanted = match item.token {
            token if token == Token::other('<') => Ordering::Less,
            token if token == Token::other('=') => Ordering::Equal,
            token if token == Token::other('>') => Ordering::Greater,
            token => {
                let message =
                    format!("a comparison needs `<`, `=` or `>`, not `{}`", self.state.token_text(token));
                self.error(message, "");
                self.mouth.back(item);
                Ordering::Equal
            }
        };
        Ok(left.cmp(&scan(self)?) == wanted)
    }

    /// `\if` and `\ifcat`, which compare one part of two characters. All control sequences are alike.
    #[inline]
    pub(super) fn compare_characters<T: Eq>(&mut self, part: impl Fn(Token) -> T) -> Flow<bool> {
        Ok(self.next_character()?.map(&part) == self.next_character()?.map(&part))
    }

    #[inline(always)]
    fn next_character(&mut self) -> Flow<Option<Token>> {
        let item = self.next_expanded()?;
        Ok(match item.command {
            Command::Character(token) => Some(token),
            Command::NotExpanded => self
                .state
                .active_character(item.token)
                .map(|active| Token::character(active, Category::Active)),
            _ => None,
        })
    }

    /// `\ifx`.
    pub(super) fn same_meaning(&mut self) -> Flow<bool> {
        let scan = self.mouth.scan.take();
        let (first, second) = (self.next()?, self.next()?);
        self.mouth.scan = scan;
        Ok(first.command == second.command
            && match (first.command, first.token.name(), second.token.name()) {
                (Command::Macro(_), Some(first), Some(second)) => {
                    let (first, second) = (self.state.meaning_of(first), self.state.meaning_of(second));
                    first.text == second.text || self.state.text_of(first) == self.state.text_of(second)
                }
                _ => true,
            })
    }

    /// `\ifprimitive`.
    pub(super) fn is_original(&mut self) -> Flow<bool> {
        let item = self.next_unguarded()?;
        Ok(self.state.original_command(item.token) == Some(item.command))
    }

    /// `\currentiftype`.
    pub(super) fn conditional_type(&self) -> i32 {
        self.mouth.conditions.last().map_or(0, |condition| {
            let number = condition.test.conditional_type();
            if condition.is_negated { -number } else { number }
        })
    }

    /// `\currentifbranch`.
    pub(super) fn conditional_branch(&self) -> i32 {
        match self.mouth.conditions.last().map(|condition| condition.branch) {
            Some(Branch::Then | Branch::Case) => 1,
            Some(Branch::Else) => -1,
            Some(Branch::Test) | None => 0,
        }
    }
}
