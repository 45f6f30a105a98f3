//! What a document may read and change of the current page (tex.web §419-421, §1245-1246).

use texpara_fonts::Scaled;
use texpara_layout::Order;

use super::Pages;
use crate::engine::{Engine, Flow};
use crate::scan::Value;

/// `\pagegoal` and its kin.
#[derive(Clone, Copy)]
pub(crate) enum PageLength {
    Goal,
    Total,
    Stretch(Order),
    Shrink,
    Depth,
}

impl Pages {
    pub fn dead_cycles(&mut self) -> &mut i32 {
        &mut self.dead_cycles
    }

    pub fn insert_penalties(&mut self) -> &mut i32 {
        &mut self.builder.insert_penalties
    }

    fn length(&mut self, length: PageLength) -> &mut Scaled {
        let page = &mut self.builder;
        match length {
            PageLength::Goal => &mut page.goal,
            PageLength::Total => &mut page.gauge.height,
            PageLength::Stretch(order) => &mut page.gauge.stretch[order as usize],
            PageLength::Shrink => &mut page.gauge.shrink,
            PageLength::Depth => &mut page.gauge.depth,
        }
    }
}

impl Engine<'_> {
    pub(crate) fn read_page_length(&mut self, length: PageLength) -> Flow<Value> {
        Ok(Value::Dimen(match length {
            _ if self.pages.builder.has_goal() => *self.pages.length(length),
            PageLength::Goal => Scaled::MAX,
            _ => Scaled::ZERO,
        }))
    }

    pub(crate) fn assign_page_length(&mut self, length: PageLength) -> Flow {
        self.scan_optional_equals()?;
        *self.pages.length(length) = self.scan_dimen()?;
        Ok(())
    }

    pub(crate) fn assign_page_count(&mut self, count: fn(&mut Pages) -> &mut i32) -> Flow {
        self.scan_optional_equals()?;
        *count(&mut self.pages) = self.scan_int()?;
        Ok(())
    }

    /// `\pagediscards`.
    pub(crate) fn append_page_discards(&mut self) -> Flow {
        self.list.nodes.append(&mut self.pages.builder.discards);
        Ok(())
    }
}
