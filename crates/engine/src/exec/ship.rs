//! `\shipout` (tex.web §638-640).

use texpara_layout::BoxNode;
use texpara_layout::ship::Sheet;

use crate::engine::{Engine, Flow};
use crate::files::Output;
use crate::state::{Dimen, Int};

impl Engine<'_> {
    pub(crate) fn ship_out(&mut self, contents: BoxNode) -> Flow {
        self.count_page()?;
        self.trace_shipout(&contents);
        self.pages.note_shipout();
        let sheet = self.sheet();
        self.measured_text();
        let shipped = self.shipper.ship(&contents, &sheet, &self.text, &self.tree);
        if shipped.overflowed {
            self.error("leaders repeat their box too often for one page", "make the box wider");
        }
        self.spend(shipped.page.items.len())?;
        self.host.ship(shipped.page);
        for (payload, _, _) in shipped.whatsits {
            if let Some(output) = payload.downcast_ref::<Output>() {
                self.perform_output(output)?;
            }
        }
        Ok(())
    }

    fn sheet(&self) -> Sheet {
        let usual = Sheet::default();
        let paper =
            |parameter, usual| Some(self.state.dimen(parameter)).filter(|size| size.0 > 0).unwrap_or(usual);
        Sheet {
            width: paper(Dimen::PdfPageWidth, usual.width),
            height: paper(Dimen::PdfPageHeight, usual.height),
            left: usual.left + self.state.dimen(Dimen::HOffset),
            top: usual.top + self.state.dimen(Dimen::VOffset),
            magnification: self.state.int(Int::Mag).clamp(1, 32_768),
            tagged: self.job.tagged,
            ..usual
        }
    }
}
