//! Any `.bib` file, in every style. Each fault must lie in the file.

#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|text: &str| {
    for (_, style) in texpara_bib::Style::ALL {
        let list = texpara_bib::bibliography(style, &[text], &["a", "*"]);
        assert!(list.faults.iter().all(|fault| text.is_char_boundary(fault.at.offset)));
    }
});
