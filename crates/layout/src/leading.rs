//! The glue between the boxes of a vertical list.

use texpara_fonts::Scaled;

use crate::{Glue, GlueKind, Node};

/// `\baselineskip`, `\lineskip` and `\lineskiplimit`.
#[derive(Clone, Copy, Debug)]
pub struct Leading {
    pub baseline_skip: Glue,
    pub line_skip: Glue,
    pub line_skip_limit: Scaled,
}

/// The `\prevdepth` at or below which a box gets no glue before it.
pub const IGNORE_DEPTH: Scaled = Scaled::points(-1000);

impl Leading {
    /// The glue between a box `previous_depth` deep and one `height` high (tex.web §679).
    #[inline]
    pub fn glue(&self, previous_depth: Scaled, height: Scaled) -> Option<Node> {
        let width = self.baseline_skip.width - previous_depth - height;
        (previous_depth > IGNORE_DEPTH).then(|| {
            if width < self.line_skip_limit {
                Node::glue(self.line_skip, GlueKind::LineSkip)
            } else {
                Node::glue(Glue { width, ..self.baseline_skip }, GlueKind::BaselineSkip)
            }
        })
    }
}
