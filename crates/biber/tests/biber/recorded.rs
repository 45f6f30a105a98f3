//! Whole `.bbl` files. Each in `tests/recorded` is what Biber 2.18 wrote for the database beside it, in a document
//! with the options that the control file beside it stands for. Its comments are left out, and so are the hashes of
//! initials, which come from Biber's own collation tables.

use crate::run;

pub const CASES: [[&str; 3]; 3] = [case!("fields"), case!("company"), case!("family")];

macro_rules! case {
    ($name:literal) => {
        [
            include_str!(concat!("../recorded/", $name, ".bcf")),
            include_str!(concat!("../recorded/", $name, ".bib")),
            include_str!(concat!("../recorded/", $name, ".bbl")),
        ]
    };
}
use case;

#[test]
fn the_data_is_biber_s() {
    for [control, database, expected] in CASES {
        let made = run(control, database);
        let lines = made.bbl.lines().skip_while(|line| !line.starts_with("\\refsection"));
        let lines: Vec<&str> = lines.filter(|line| !line.contains("sortinithash")).collect();
        for (number, (found, expected)) in lines.iter().zip(expected.lines()).enumerate() {
            assert_eq!(*found, expected, "line {}", number + 1);
        }
        assert_eq!((lines.len(), made.diagnostics), (expected.lines().count(), vec![]));
    }
}
