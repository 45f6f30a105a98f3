//! Any source as a format. If it can be dumped, the dump must load and serve a document.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_engine::Dialect::PdfTeX;
use texpara_fuzz::document::{bare_format, build_afresh};

fuzz_target!(|source: &[u8]| {
    let made = build_afresh(Some(bare_format(PdfTeX)), PdfTeX, [source, b"\n\\dump"].concat());
    let Some(dump) = made.dump else { return };
    // SAFETY: the outcome, which alone may refer to the dump, is dropped before it.
    let format: &'static [u32] = unsafe { &*std::ptr::from_ref(dump.as_slice()) };
    drop(build_afresh(Some(format), PdfTeX, br"\setbox1=\vbox{ab fi \copy0 \x\the\toks0}\end".into()));
});
