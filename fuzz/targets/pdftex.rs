//! Any source, with only pdfTeX's primitives.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_engine::Dialect::PdfTeX;
use texpara_fuzz::document::{bare_format, build};

fuzz_target!(|source: &[u8]| build(bare_format(PdfTeX), PdfTeX, [source, b"\n\\end"].concat()));
