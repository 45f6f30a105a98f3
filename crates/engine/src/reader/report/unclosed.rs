//! What is still open when its paragraph or its file ends.

use texpara_syntax::{Diagnostic, Lexeme, Position};

use crate::Stop;
use crate::reader::input::{Scan, ScanKind};
use crate::reader::{Reader, Scanned};
use crate::state::Toks;

impl Reader<'_, '_> {
    /// Text that a file's end, or else the `\outer` macro `found`, has cut short.
    #[cold]
    pub(crate) fn report_interrupted_scan(&mut self, scan: Scan, found: Option<Scanned>) -> Stop {
        let owner = match scan.kind {
            ScanKind::Definition | ScanKind::SkippedBranch => self.state.token_text(scan.owner),
            _ => self.author_command(Lexeme { token: scan.owner, at: scan.at }),
        };
        let add_brace = || self.unclosed_argument_hint(scan.at, true);
        let (part, hint) = match scan.kind {
            ScanKind::Argument => ("an argument", add_brace()),
            ScanKind::Definition => ("the definition", add_brace()),
            ScanKind::Text => ("the text", add_brace()),
            ScanKind::SkippedBranch => ("a branch", "add the `\\fi` that ends it".into()),
            ScanKind::Preamble => ("the preamble", "end the preamble with `\\cr`".into()),
        };
        let diagnostic = match found {
            None => {
                Diagnostic::error(scan.at, format!("the file ends inside {part} of `{owner}`")).hint(hint)
            }
            Some(item) => {
                let name = self.state.token_text(item.token);
                Diagnostic::error(scan.at, format!("`{name}` is forbidden inside {part} of `{owner}`"))
                    .label(item.at, "this macro is `\\outer`")
                    .hint(hint)
            }
        };
        self.abandon(diagnostic)
    }

    /// The likeliest mend for an argument that opens at `at` and does not close.
    pub(crate) fn unclosed_argument_hint(&self, at: Position, has_open_brace: bool) -> String {
        let rest = self
            .reporter
            .sources()
            .locate(at)
            .map_or("", |place| &place.source.text[place.token.start..place.line_range.end]);
        let comment = rest.match_indices('%').find(|&(start, _)| !rest[..start].ends_with('\\'));
        match comment {
            Some((start, _)) if rest[start..].contains(['}', ']']) => {
                "`%` hides the rest of this line: write `\\%` to print a per cent sign".into()
            }
            _ if has_open_brace => "add the `}` that closes it".into(),
            _ => "close its `[` with `]`, or add the argument that is missing".into(),
        }
    }

    #[cold]
    pub(crate) fn report_missing_end(&mut self) -> Stop {
        let end = self
            .state
            .tokens(Toks::Ending)
            .first()
            .map_or("\\end".into(), |_| self.state.parameter_text(Toks::Ending));
        let mut diagnostic =
            Diagnostic::error(self.mouth.end_of_input, format!("the file ends without `{end}`"));
        if let Some(opened) = self.stomach.open_group() {
            diagnostic = diagnostic.label(opened, "what begins here is still open");
        }
        self.abandon(diagnostic.hint(format!("add `{end}` as its last line")))
    }
}
