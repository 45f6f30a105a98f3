//! What a document may read and change of the current page (tex.web §419-421, §1245-1246).

use texpara_fonts::Scaled;
use texpara_layout::Order;

use crate::Flow;
use crate::reader::Reader;
use crate::state::Value;
use crate::typesetter::Typesetter;
use crate::typesetter::pages::Pages;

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

    pub fn counts(&self) -> (i32, i32) {
        (self.dead_cycles, self.builder.insert_penalties)
    }

    fn measure(&self, length: PageLength) -> Scaled {
        let page = &self.builder;
        match length {
            PageLength::Goal => page.goal,
            PageLength::Total => page.gauge.height,
            PageLength::Stretch(order) => page.gauge.stretch[order as usize],
            PageLength::Shrink => page.gauge.shrink,
            PageLength::Depth => page.gauge.depth,
        }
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

impl Reader<'_, '_> {
    /// `\pdfinsertht`.
    pub(super) fn insert_insertion_size(&mut self) -> Flow {
        let size = self
            .scan_register_number()
            .map(|class| self.stomach.pages.builder.insertion_size(class as u16))?;
        self.insert_text(&if size == Scaled::ZERO { "0pt".into() } else { format!("{size}pt") })
    }

    pub(super) fn read_page_length(&mut self, length: PageLength) -> Flow<Value> {
        Ok(Value::Dimen(match length {
            _ if self.stomach.pages.builder.has_goal() => self.stomach.pages.measure(length),
            PageLength::Goal => Scaled::MAX,
            _ => Scaled::ZERO,
        }))
    }
}

impl Typesetter<'_> {
    pub(super) fn assign_page_length(&mut self, length: PageLength) -> Flow {
        self.reader().scan_optional_equals()?;
        *self.stomach.pages.length(length) = self.reader().scan_dimen()?;
        Ok(())
    }

    pub(super) fn assign_page_count(&mut self, count: fn(&mut Pages) -> &mut i32) -> Flow {
        self.reader().scan_optional_equals()?;
        *count(&mut self.stomach.pages) = self.reader().scan_int()?;
        Ok(())
    }

    /// `\pagediscards`.
    pub(super) fn append_page_discards(&mut self) -> Flow {
        self.stomach.list.nodes.append(&mut self.stomach.pages.builder.discards);
        Ok(())
    }
}
