//! Any source, with only the primitives.

#![no_main]

use libfuzzer_sys::fuzz_target;

const PRELUDE: &[u8] = br"\catcode`\{=1 \catcode`\}=2 \catcode`\$=3 \catcode`\&=4 \catcode`\#=6
    \catcode`\^=7 \catcode`\_=8 \catcode`\@=11 \font\rm=cmr10 \rm \hsize=100pt \vsize=100pt ";

fuzz_target!(|source: &[u8]| texpara_fuzz::build(None, [PRELUDE, source, b"\n\\end"].concat()));
