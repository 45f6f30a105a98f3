//! Any source, with only XeTeX's primitives.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_engine::Dialect::XeTeX;
use texpara_fuzz::document::{bare_format, build};

fuzz_target!(|source: &[u8]| build(bare_format(XeTeX), XeTeX, [source, b"\n\\end"].concat()));
