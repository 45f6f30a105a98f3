//! Reading `.bib` files, and choosing their entries.

use crate::{Made, run};

/// Writes `key:title:crossref` for each entry.
fn listed(database: impl AsRef<[u8]>, citations: &[&str]) -> Made {
    let style = r#"ENTRY {title} {} {} MACRO {jan} {"January"}
        FUNCTION {field} { ":" write$ duplicate$ missing$ 'pop$ 'write$ if$ }
        FUNCTION {misc} { cite$ write$ title field crossref field newline$ }
        READ ITERATE {call.type$}"#;
    run(style, database, citations)
}

#[test]
fn values_are_joined_and_their_spaces_made_single() {
    let found = listed("@String(x = \" b \")\r\n@MISC{a, TITLE = { a\r\n\t} # X # 12 # Jan,}", &["A"]);
    assert_eq!((&*found.text, found.faults.len()), ("A:a b 12January:\n", 0));
}

#[test]
fn a_parent_is_listed_if_two_entries_share_it() {
    let database = "@misc{p, title={P}} @misc{a, crossref={P}} @misc{b, crossref={p}, title={B}}";
    assert_eq!(listed(database, &["a"]).text, "a:P:\n");
    assert_eq!(listed(database, &["b", "a"]).text, "b:B:p\na:P:p\np:P:\n");
}

#[test]
fn citations_before_the_star_come_first() {
    assert_eq!(listed("@misc{a} @misc{b} @misc{c}", &["c", "*", "B"]).text, "c::\na::\nB::\n");
}

#[test]
fn a_value_may_hold_what_looks_like_an_entry() {
    assert_eq!(listed("@misc{a, title={\n@misc{b}}}", &["*"]).text, "a:@misc{b}:\n");
}

#[test]
fn an_entry_that_is_commented_out_gives_way_in_silence() {
    let found = listed("% @misc{a,\n% title={Old}}\n@misc{a, % why\n title={New}}", &["a"]);
    assert_eq!((&*found.text, found.faults.len()), ("a:New:\n", 0));
}

#[test]
fn doubts_are_raised_only_about_what_is_used() {
    let found = listed("@misc{a, title=one, note=two} @misc{b, title=three} @misc{a}", &["a"]);
    let messages: Vec<_> = found.faults.iter().map(|(at, message)| (*at, &**message)).collect();
    assert_eq!(
        messages,
        [
            (52, "the key `a` has an entry already, so this one is not used"),
            (15, "unknown abbreviation `one`")
        ]
    );
}

#[test]
fn many_faults_take_little_time_and_few_warnings() {
    let database: String = (0..50_000).map(|key| format!("@misc{{{key}, title={{{{{{ }}\n")).collect();
    let found = listed(database, &["49999"]);
    assert_eq!((&*found.text, found.faults.len()), ("49999::\n", 101));
}
