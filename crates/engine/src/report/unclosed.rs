//! What is still open when its paragraph or its file ends.

use texpara_syntax::{Diagnostic, Lexeme, NameKind, Position};

use crate::engine::{Engine, Stop};
use crate::input::{Item, Scan, ScanKind};

impl Engine<'_> {
    /// Text that a file's end, or else the `\outer` macro `found`, has cut short.
    #[cold]
    pub(crate) fn report_interrupted_scan(&mut self, scan: Scan, found: Option<Item>) -> Stop {
        let owner = match scan.kind {
            ScanKind::Definition | ScanKind::SkippedBranch => self.token_text(scan.owner),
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
                let name = self.token_text(item.token);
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
            .sources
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
        let is_latex = self.names.find(NameKind::Word, "documentclass").is_some();
        let end = if is_latex { "\\end{document}" } else { "\\end" };
        let mut diagnostic = Diagnostic::error(self.end_of_input, format!("the file ends without `{end}`"));
        if let Some(group) = self.groups.last() {
            diagnostic = diagnostic.label(group.at, "what begins here is still open");
        }
        self.abandon(diagnostic.hint(format!("add `{end}` as its last line")))
    }
}
