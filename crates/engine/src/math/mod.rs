//! Formulas.

use texpara_layout::BoxNode;
use texpara_syntax::Category;

use crate::engine::{Engine, Flow};
use crate::input::Item;

/// The items of a formula, up to its last atom.
#[derive(Default)]
pub(crate) struct MathList {}

impl MathList {
    pub fn is_empty(&self) -> bool {
        true
    }

    pub fn bytes(&self) -> usize {
        0
    }
}

impl Engine<'_> {
    /// `$` outside vertical mode, `{` in a formula, and `^`, `_` or a `\mathchardef` token anywhere.
    pub(crate) fn math_token(&mut self, item: Item) -> Flow {
        if !self.list.mode.is_math() && !item.command.is(Category::MathShift) {
            return self.report_outside_formula(item);
        }
        Err(self.fatal("formulas are not available", ""))
    }

    pub(crate) fn finish_display_alignment(&mut self, _rows: crate::exec::List) -> Flow {
        Err(self.fatal("formulas are not available", ""))
    }

    pub(crate) fn math_character(&mut self, _character: char) -> Flow {
        Ok(())
    }

    pub(crate) fn append_math_box(&mut self, _inner: Box<BoxNode>) -> Flow {
        Ok(())
    }
}
