//! `\end` and `\dump` (tex.web §1054, §1335).

use texpara_layout::{BoxNode, Glue, GlueKind, Node};
use texpara_syntax::{Diagnostic, Kind};

use super::Mode;
use crate::engine::{Engine, Flow, Stop};
use crate::state::Dimen;

/// The penalty that ejects whatever is left.
const LAST_PENALTY: i32 = -(1 << 30);

impl Engine<'_> {
    pub(crate) fn end(&mut self, dumps: bool) -> Flow {
        if self.list.mode != Mode::Vertical {
            return self.close_group_before(self.current);
        }
        if !self.list.nodes.is_empty() || !self.pages.is_drained() {
            self.back(self.current);
            self.append(BoxNode { width: self.state.dimen(Dimen::HSize), ..BoxNode::default() }.into());
            self.append(Node::glue(Glue::FILL, GlueKind::Explicit));
            self.append(Node::Penalty(LAST_PENALTY));
            return self.build_page();
        }
        self.warn_of_what_is_open();
        if dumps {
            self.dump = self.dump_format();
        }
        Err(Stop)
    }

    fn warn_of_what_is_open(&mut self) {
        if let Some(at) = self.groups.last().map(|group| group.at) {
            self.log_line(&format!("(\\end occurred inside a group at level {})", self.groups.len()));
            let diagnostic =
                Diagnostic::warning(Kind::General, at, "the group that begins here is never closed");
            self.report(diagnostic.hint("add the `}` or `\\endgroup` that ends it"));
        }
        while let Some(open) = self.conditions.pop() {
            let name = open.test.name();
            self.log_line(&format!("(\\end occurred when \\{name} on line {} was incomplete)", open.line));
            let diagnostic =
                Diagnostic::warning(Kind::General, open.at, "the conditional that begins here never ends");
            self.report_once(diagnostic.hint("add its `\\fi`"));
        }
    }
}
