//! `\dump`, and starting from what it made. Each part writes its own share of the dump.

use texpara_fonts::FontId;
use texpara_layout::{Hyphenator, Patterns};

use crate::dump::{DumpReader, DumpWriter};
use crate::state::State;
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    /// The dump, or `None` after an error.
    pub(super) fn dump_format(&mut self) -> Option<Vec<u32>> {
        if !self.stomach.groups.is_empty() {
            self.error("`\\dump` cannot be used inside a group", "");
            return None;
        }
        let mut out = DumpWriter::default();
        self.dump_fonts(&mut out);
        self.state.dump(&mut out);
        out.slice(&self.text.fonts.dump_pairs(self.state.font()));
        self.mouth.dump(&mut out);
        out.slice(&self.breaker.hyphenator.patterns().dump());
        let dump = out.finish();
        if dump.is_none() {
            self.error(
                "a format's boxes may hold only boxes, rules, glue, kerns and penalties",
                "void the box before `\\dump`",
            );
        }
        dump
    }

    pub(super) fn load_format(&mut self, dump: &'static [u32]) {
        let mut source = DumpReader::new(dump);
        let fonts = self.load_fonts(&mut source);
        self.state = State::load(&mut source, self.job.dialect, &fonts);
        self.text.fonts.load_pairs(self.state.font(), source.slice());
        self.mouth.load(&mut source);
        self.breaker.hyphenator = Hyphenator::new(Patterns::load(source.slice()).expect("the dump is whole"));
    }

    fn dump_fonts(&self, out: &mut DumpWriter) {
        out.each(self.text.fonts.ids().collect::<Vec<_>>(), |out, id| {
            self.text.fonts.dump_font(id, out);
            out.token(self.stomach.font_identifier(id));
        });
        self.text.fonts.dump_map(out);
    }

    /// Returns the id that each of the dump's fonts has now: the cache may hold another job's fonts.
    fn load_fonts(&mut self, source: &mut DumpReader) -> Vec<FontId> {
        let mut ids = Vec::new();
        source.each::<(), ()>(|source| {
            let loaded = self.text.fonts.load_dumped_font(source, &ids, &mut self.files);
            let id =
                loaded.inspect_err(|error| self.error(error.to_string(), error.hint())).unwrap_or_default();
            self.set_font_identifier(id, source.token());
            ids.push(id);
        });
        self.text.fonts.load_dumped_map(source);
        ids
    }
}
