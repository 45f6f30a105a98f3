//! `\end` and `\dump` (tex.web §1054, §1335).

use texpara_layout::{BoxNode, Glue, GlueKind, Node};
use texpara_syntax::{Diagnostic, Kind};

use crate::state::Dimen;
use crate::typesetter::{Mode, Typesetter};
use crate::{Flow, Stop};

/// The penalty that ejects whatever is left.
const LAST_PENALTY: i32 = -(1 << 30);

impl Typesetter<'_> {
    pub(crate) fn end(&mut self, dumps: bool) -> Flow {
        if self.stomach.list.mode != Mode::Vertical {
            return self.close_group_before(self.mouth.current);
        }
        if !self.stomach.list.nodes.is_empty() || !self.stomach.pages.is_drained() {
            self.mouth.back(self.mouth.current);
            self.append(BoxNode { width: self.state.dimen(Dimen::HSize), ..BoxNode::default() }.into());
            self.append(Node::glue(Glue::FILL, GlueKind::Explicit));
            self.append(Node::Penalty(LAST_PENALTY));
            return self.build_page();
        }
        self.warn_of_what_is_open();
        self.reader().warn_of_unread_text();
        if dumps {
            self.dump = self.dump_format();
        }
        Err(Stop)
    }

    fn warn_of_what_is_open(&mut self) {
        if let Some(at) = self.stomach.groups.last().map(|group| group.at) {
            self.reporter
                .log_line(&format!("(\\end occurred inside a group at level {})", self.stomach.groups.len()));
            let diagnostic =
                Diagnostic::warning(Kind::General, at, "the group that begins here is never closed");
            self.report(diagnostic.hint("add the `}` or `\\endgroup` that ends it"));
        }
        self.reader().warn_of_open_conditionals();
    }
}
