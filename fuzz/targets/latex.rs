//! Any source, as the body of an article or, if it has `\begin{document}`, with its preamble.

#![no_main]

use libfuzzer_sys::fuzz_target;
use texpara_engine::Dialect;
use texpara_fuzz::document::build;

fuzz_target!(|source: &[u8]| {
    const BEGIN: &[u8] = br"\begin{document}";
    let begin = if source.windows(BEGIN.len()).any(|part| part == BEGIN) { b"" } else { BEGIN };
    let document =
        [br"\documentclass{article}\makeatletter", begin, b"\n", source, b"\n\\end{document}"].concat();
    build(texpara_format::latex(), Dialect::XeTeX, document);
});
