//! Any `.bib` file, in every style. Each fault must lie in the file.

#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|text: &str| {
    let biblatex = ["biblatex labels=authoryear", "biblatex labels=alphabetic sorting=anyt"];
    let names = texpara_bib::Style::ALL.map(|(name, _)| name).into_iter().chain(biblatex);
    for style in names.filter_map(texpara_bib::Style::named) {
        let list = texpara_bib::bibliography(style, &[text], &["a", "*"]);
        assert!(list.faults.iter().all(|fault| text.is_char_boundary(fault.at.offset)));
    }
});
