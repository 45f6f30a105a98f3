//! The typesetter's short ways to what it asks most often of the other parts.

use texpara_fonts::{FontId, Scaled};
use texpara_layout::Show;
use texpara_syntax::{Diagnostic, Kind, Lexeme};

use crate::Flow;
use crate::primitives::{Action, Primitive};
use crate::reader::Scanned;
use crate::state::{Command, Int};
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    /// Accounts for work, and ends the run if it has passed a limit.
    #[inline(always)]
    pub(crate) fn spend(&mut self, work: usize) -> Flow {
        if self.mouth.spend(work) { self.reader().audit() } else { Ok(()) }
    }

    /// Ends the run if `what` is nested too deep.
    #[inline(always)]
    pub(crate) fn check_nesting(&mut self, depth: usize, what: &'static str) -> Flow {
        if depth < self.job.limits.nesting as usize {
            Ok(())
        } else {
            self.reader().check_nesting(depth, what)
        }
    }

    pub(crate) fn report(&mut self, diagnostic: Diagnostic) {
        self.reader().report(diagnostic);
    }

    /// Gives a diagnostic, unless one with the same words has been given anywhere.
    pub(crate) fn report_once(&mut self, diagnostic: Diagnostic) {
        self.reader().report_once(diagnostic);
    }

    /// Reports an error at the latest primitive. The hint may be empty.
    pub(crate) fn error(&mut self, message: impl Into<String>, hint: impl Into<String>) {
        self.reader().error(message, hint);
    }

    pub(crate) fn warn(&mut self, kind: Kind, message: impl Into<String>, hint: impl Into<String>) {
        self.reader().warn(kind, message, hint);
    }

    pub(crate) fn report_failure(&mut self, result: Result<(), impl ToString>) {
        if let Err(error) = result {
            self.error(error.to_string(), "");
        }
    }

    /// The command that the author typed, where a token is or comes from one.
    pub(crate) fn author_command(&self, lexeme: Lexeme) -> String {
        self.reporter.author_command(&self.state, lexeme)
    }

    /// Reads text in braces, expands it fully, and looks at it as a person would read it. It allocates nothing.
    #[inline]
    pub(crate) fn with_string<T>(&mut self, look: impl FnOnce(&mut Self, &str) -> T) -> Flow<T> {
        let text = self.reader().scan_into_buffer()?;
        let result = look(self, &self.state.dialect().unicode(&text));
        self.mouth.return_buffer(text);
        Ok(result)
    }

    /// A `\fontdimen`, counted from 1.
    #[inline]
    pub(crate) fn font_parameter(&self, font: FontId, number: usize) -> Scaled {
        self.text.fonts.font(font).parameters.get(number - 1).copied().unwrap_or_default()
    }

    /// Describes nodes as `\showbox` would now.
    pub(crate) fn show_with<T>(&self, describe: impl FnOnce(Show) -> T) -> T {
        let (depth, breadth) = (self.state.int(Int::ShowBoxDepth), self.state.int(Int::ShowBoxBreadth));
        describe(Show {
            fonts: &self.text.fonts,
            names: &self.stomach.node_names(&self.state),
            depth,
            breadth,
        })
    }

    /// Carries out the assignment that starts with `first`.
    #[inline]
    pub(crate) fn assign(&mut self, first: Scanned) -> Flow {
        if let Some((alter, scope)) = self.reader().begin_assignment(first)? {
            alter(self, scope)?;
            self.reader().finish_assignment();
        }
        Ok(())
    }

    /// Carries out any assignments that come next, and returns the token after them (tex.web §1270).
    pub(crate) fn next_after_assignments(&mut self) -> Flow<Scanned> {
        use Action::{Alter, Assign, Define, Prefix, Property, Variable};
        loop {
            let item = self.reader().next_significant()?;
            let assigns = match item.command {
                Command::Register(..) | Command::Font(_) => true,
                Command::Primitive(Primitive::SET_BOX) => false,
                Command::Primitive(primitive) => matches!(
                    primitive.action(),
                    Prefix
                        | Assign(_)
                        | Define(_)
                        | Variable(..)
                        | Action::Register(_)
                        | Alter(_)
                        | Property(..)
                ),
                _ => false,
            };
            if !assigns {
                return Ok(item);
            }
            (self.mouth.current, self.mouth.at) = (item.into(), item.at);
            self.assign(item)?;
        }
    }
}
