//! The expander (tex.web §366-381).

mod arguments;
mod color;
pub(crate) mod conditionals;
mod csname;
mod macros;
pub(crate) mod pdf_strings;
pub(crate) mod primitives;
pub(crate) mod random;
mod skipping;
mod strings;
pub(super) mod watches;

use texpara_syntax::{Category, Lexeme};

use crate::Flow;
use crate::primitives::Action;
use crate::reader::{Reader, Scanned};
use crate::state::{Command, Int};

/// The work that expanding a primitive counts for, beyond the tokens that it moves.
const PRIMITIVE_COST: usize = 8;

impl Reader<'_, '_> {
    /// The next token that does not expand.
    #[inline(always)]
    pub(crate) fn next_expanded(&mut self) -> Flow<Scanned> {
        loop {
            let item = self.next()?;
            if !item.command.expands() {
                return Ok(item);
            }
            self.expand(item)?;
        }
    }

    /// The next token that does not expand, or that is a `\protected` macro.
    pub(crate) fn next_expanded_or_protected(&mut self) -> Flow<Scanned> {
        loop {
            let item = self.next()?;
            if !item.command.expands() || matches!(item.command, Command::Macro(call) if call.is_protected())
            {
                return Ok(item);
            }
            self.expand(item)?;
        }
    }

    /// The next token that neither expands nor is a space.
    #[inline(always)]
    pub(crate) fn next_non_blank(&mut self) -> Flow<Scanned> {
        loop {
            let item = self.next_expanded()?;
            if !item.command.is(Category::Space) {
                return Ok(item);
            }
        }
    }

    /// The next token that neither expands nor is a space or `\relax`.
    #[inline]
    pub(crate) fn next_significant(&mut self) -> Flow<Scanned> {
        loop {
            let item = self.next_non_blank()?;
            if !item.command.is_relax() {
                return Ok(item);
            }
        }
    }

    /// Replaces a token that expands by its expansion.
    #[inline(always)]
    pub(crate) fn expand(&mut self, item: Scanned) -> Flow {
        match item.command {
            Command::Macro(call) => self.call_macro(item.into(), call),
            command => self.expand_primitive(item.into(), command),
        }
    }

    fn expand_primitive(&mut self, Lexeme { token, at }: Lexeme, command: Command) -> Flow {
        let item = Scanned { token, at, command };
        self.mouth.at = item.at;
        self.mouth.budget.note_work(PRIMITIVE_COST);
        if self.state.int(Int::TracingCommands) > 1 {
            self.trace_command(item);
        }
        if let Command::Expandable(end) = command
            && command.ends_branch()
        {
            return self.end_branch(item, end);
        }
        self.nested(|tex| match item.command {
            Command::Conditional(test) => tex.begin_conditional(item, test, false),
            Command::Expandable(primitive) => match primitive.action() {
                Action::Expand(expand) => expand(tex),
                Action::Produce(produce) => {
                    let start = tex.mouth.scratch.len();
                    produce(tex)?;
                    tex.insert_scratch(start)
                }
                _ => Ok(()),
            },
            _ => tex.expand_undefined(item),
        })
    }

    /// Moves the scratch tokens from `start` on into the input.
    #[inline]
    pub(crate) fn insert_scratch(&mut self, start: usize) -> Flow {
        self.make_room_for_tokens(self.mouth.scratch.len() - start)?;
        self.mouth.input.pending.extend(self.mouth.scratch.drain(start..).rev());
        Ok(())
    }

    fn expand_after(&mut self) -> Flow {
        let first = self.next()?;
        let second = self.next()?;
        if second.command.expands() {
            self.expand(second)?;
        } else {
            self.mouth.back(second);
        }
        self.mouth.back(first);
        Ok(())
    }

    fn no_expand(&mut self) -> Flow {
        let Scanned { token, at, .. } = self.next_unguarded()?;
        let token = if token.is_character() { token } else { token.marked_not_expanded() };
        self.mouth.back(Lexeme { token, at });
        Ok(())
    }

    /// `\expanded`.
    fn expand_fully(&mut self) -> Flow {
        let start = self.scan_text_to_scratch(true)?;
        self.insert_scratch(start)
    }

    /// `\primitive`: a name with the meaning that it had at first.
    fn restore_primitive(&mut self) -> Flow {
        let item = self.next_unguarded()?;
        if let Some(command) = self.state.original_command(item.token)
            && let Some(name) = item.token.name()
        {
            let spelling = self.state.names().spelling(name).to_owned();
            let token = self.state.frozen(&spelling, command);
            self.mouth.insert(token);
        }
        Ok(())
    }
}
