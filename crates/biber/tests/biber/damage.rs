//! No damage to a database or to a control file makes a run panic or hang.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::recorded::CASES;
use crate::{control, run};

#[rustfmt::skip]
const PIECES: [&str; 30] = [
    "{", "}", "\"", "\\", "@", ",", "=", "#", "%", "-", "~", "/", " and ", "others", "é", "\u{301}", "–", "\n",
    "xdata=", "X", "T", "0", "99999999999999999999", "<", ">", "(", " ", "\\'", "family=", "+",
];

/// Each edit removes a few characters at some place, and puts a piece there.
fn edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    prop::collection::vec((any::<Index>(), 0..6_usize, select(&PIECES[..])), 1..24)
}

fn damaged(text: &str, edits: &[(Index, usize, &str)]) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    for (place, length, piece) in edits {
        let start = place.index(characters.len());
        characters.splice(start..(start + length).min(characters.len()), piece.chars());
    }
    characters.into_iter().collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_database_still_gives_a_whole_file([control, database, _] in select(&CASES[..]), edits in edits()) {
        let database = damaged(database, &edits);
        prop_assert!(run(control, &database).bbl.ends_with("\\endinput\n\n"));
        let worded = run(control.replace("declarations=", "output=\"words\" declarations="), &database);
        prop_assert!(worded.bbl.contains("\\biblatex@plaincharacters"));
    }

    #[test]
    fn a_damaged_control_file_gives_a_file_or_says_why_not([control, database, _] in select(&CASES[..]), edits in edits()) {
        let made = run(damaged(control, &edits[..1]), database);
        prop_assert!(!made.bbl.is_empty() || !made.diagnostics.is_empty());
    }

    #[test]
    fn any_limits_on_names_give_every_entry(limits in prop::array::uniform6(0..5_usize), mode in select(&["init", "minfull", "allfull"][..])) {
        let names = ["maxcitenames", "mincitenames", "maxsortnames", "minsortnames", "maxalphanames", "minalphanames"];
        let limits: String = names.iter().zip(limits).map(|(name, limit)| format!(" {name}={limit}")).collect();
        let options = format!("labelalpha=1 labeldateparts=1 uniquelist=minyear uniquename={mode}{limits}");
        let database = CASES[1][1];
        prop_assert_eq!(run(control(&options, "", "*"), database).entries().count(), database.matches('@').count());
    }
}
