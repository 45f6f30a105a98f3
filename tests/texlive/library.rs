//! The Rust library with an installed format.

use texpara::{Format, Options, build_str};

use crate::support::{Scratch, document};

#[test]
fn the_installation_is_used_only_where_the_options_ask_for_it() {
    let scratch = Scratch::new();
    let source = document("", r"\ifdefined\pdftexversion\typeout{By pdfTeX}\fi A");
    let mut options = Options::default();
    options.cache = Some(scratch.path("cache"));
    for (format, is_installed) in [(Format::Bundled, false), (Format::PdfLatex, true)] {
        options.format = format;
        let output = build_str(&source, &options);
        assert!(output.pdf.is_some(), "{:?}", output.diagnostics);
        assert_eq!(output.messages.contains("By pdfTeX"), is_installed);
        assert_eq!(scratch.path("cache").exists(), is_installed);
    }
    options.format = Format::Auto;
    let slides = r"\documentclass{beamer}\begin{document}\frame{A}\end{document}";
    assert!(build_str(slides, &options).pdf.is_some());
    assert!(build_str(slides, &Options::default()).diagnostics[0].message.contains("beamer"));
}
