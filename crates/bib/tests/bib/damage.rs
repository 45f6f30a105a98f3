//! No damage to a database or a style makes a panic, or a diagnostic that lies outside its file.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use texpara_bib::OwnStyle;

use crate::{own, run};

const STYLE: &str = include_str!("probe.bst");
const DATABASE: &str = include_str!("probe.bib");

/// `text`, with a few stretches replaced by what has a meaning in one of the two languages.
fn damaged(text: &'static str) -> impl Strategy<Value = String> {
    let inserts = vec![
        "", "{", "}", "\"", "@", ",", "#", "\\", "{\\", " and ", "é", "%", "\n", "~", " #-9 ", " swap$ ",
    ];
    prop::collection::vec((any::<Index>(), 0..6_usize, select(inserts)), 1..8).prop_map(move |edits| {
        let mut text = text.to_owned();
        for (place, length, insert) in edits {
            let start = text.floor_char_boundary(place.index(text.len()));
            text.replace_range(start..text.floor_char_boundary(start + length), insert);
        }
        text
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_database_is_blamed_within_its_file(database in damaged(DATABASE)) {
        let found = run(STYLE, &database, &["*"]);
        for (at, said) in found.faults {
            // The style takes its one field for granted, and is blamed where an entry has lost that.
            let file = if said.contains("the bibliography style") { STYLE } else { &database };
            prop_assert!(at as usize <= file.len() && !said.contains("endless"), "{at}: {said}");
        }
    }

    #[test]
    fn our_own_styles_bear_a_damaged_database(
        database in damaged(include_str!("styles/kinds.bib")),
        (style, _) in select(OwnStyle::ALL.to_vec()),
    ) {
        let ending = "\\end{thebibliography}\n";
        prop_assert!(own(style, &database, &["*"]).text.ends_with(ending));
    }

    #[test]
    fn a_damaged_style_is_blamed_within_the_files(style in damaged(STYLE)) {
        // Without its loop no damage can make it endless, which would be slow to find out.
        let style = style.replace("while$", "pop$ pop$");
        let found = run(&style, DATABASE, &["*"]);
        prop_assert!(found.faults.iter().all(|(at, _)| *at as usize <= style.len().max(DATABASE.len())));
    }
}
