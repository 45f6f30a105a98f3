//! Random indexes beside those of the installed MakeIndex. `make compare-makeindex` runs this.

use std::fs;
use std::process::Command;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use texpara_index::{Call, Input, make_index};
use texpara_syntax::Position;

const STYLES: [&str; 3] = [
    "",
    include_str!("../index/marked.ist"),
    "headings_flag -1 suffix_2p \"f.\" suffix_3p \"ff.\" page_precedence \"nAraR\" line_max 30 quote '+'",
];

fn heading() -> impl Strategy<Value = String> {
    let keys = [
        "a",
        "A",
        "ab",
        "a b",
        "aB",
        "b",
        "Bar",
        "b@\\textit{b}",
        "b@B",
        "9",
        "10",
        "1a",
        "+",
        "$x$",
        "\\\"o",
        "x\"!",
        "z",
        " z",
        "sea lion",
        "seal",
        "a rather long key that fills much of the line that it is written on",
        "\"o",
        "of",
        "",
        "a@b@c",
    ];
    prop::collection::vec(select(keys.to_vec()), 1..4).prop_map(|levels| levels.join("!"))
}

/// The lines of one heading. MakeIndex's order is not defined among those of one page if one is the end of
/// a range, so such a page has no others.
fn mentions() -> impl Strategy<Value = Vec<(&'static str, String)>> {
    let singles = prop::collection::vec(select(vec!["", "", "", "", "|textbf", "|see{x}"]), 1..3);
    let ends = select(vec!["|(", "|)", "|(emph", "|)emph"]).prop_map(|end| vec![end]);
    let page = prop_oneof![
        5 => (1..25).prop_map(|page: i32| page.to_string()),
        1 => select(vec!["i", "ii", "iii", "iv", "IX", "X", "a", "b", "A-1", "A-2", "A-3", "C-1", "1.2"]).prop_map(String::from),
    ];
    let pages = prop::collection::btree_map(page, prop_oneof![4 => singles, 1 => ends], 1..20);
    let lines =
        |(page, formats): (String, Vec<_>)| formats.into_iter().map(move |format| (format, page.clone()));
    // MakeIndex is erratic too where a range that is open is opened again.
    pages.prop_map(move |pages| {
        let mut openings = 0;
        let is_defined = |(format, _): &(&str, String)| {
            openings += usize::from(format.contains('('));
            !format.contains('(') || openings == 1
        };
        pages.into_iter().flat_map(lines).filter(is_defined).collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_random_index_is_the_same_bytes(
        headings in prop::collection::btree_map(heading(), mentions(), 1..30),
        (style, flags) in select(vec![(0, "-q"), (0, "-l"), (1, "-q"), (1, "-r"), (2, "-q"), (2, "-g")]),
    ) {
        // An empty last level would make two of the headings one.
        let headings = headings.iter().filter(|(heading, _)| !heading.ends_with('!') || heading.ends_with("\"!"));
        let entries: String = headings
            .flat_map(|(heading, mentions)| mentions.iter().map(move |(format, page)| format!("\\indexentry{{{heading}{format}}}{{{page}}}\n")))
            .collect();
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("a.idx"), &entries).unwrap();
        fs::write(folder.path().join("a.ist"), STYLES[style]).unwrap();
        let words = [flags, "-s", "./a.ist", "a"];
        Command::new("makeindex").args(words).env("TEXMFDBS", ".").current_dir(&folder).output().unwrap();
        let [file, style] = [&*entries, STYLES[style]].map(|text| Input { bytes: text.as_bytes(), start: Position(1) });
        let ours = make_index(&[file], Some(style), &Call::parse(words).unwrap().options).text;
        prop_assert_eq!(String::from_utf8(ours).unwrap(), fs::read_to_string(folder.path().join("a.ind")).unwrap());
    }
}
