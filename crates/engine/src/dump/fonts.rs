//! The fonts write and read their own share of a dump.

use texpara_fonts::{DumpIn, DumpOut};

use crate::dump::{DumpReader, DumpWriter};

impl DumpOut for DumpWriter {
    fn integers(&mut self, integers: &[i32]) {
        Self::integers(self, integers);
    }

    fn text(&mut self, text: &str) {
        Self::text(self, text);
    }
}

impl DumpIn for DumpReader {
    fn integers(&mut self) -> &'static [i32] {
        Self::integers(self)
    }

    fn text(&mut self) -> &'static str {
        Self::text(self)
    }
}
