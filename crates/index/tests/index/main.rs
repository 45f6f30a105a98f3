//! Tests that need no installation. `tests/peer` compares with MakeIndex itself.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use texpara_index::{Call, Index, Input, make_index};
use texpara_syntax::Position;

fn made(entries: &str, style: &str, flags: &str) -> Index {
    let [file, style] = [entries, style].map(|text| Input { bytes: text.as_bytes(), start: Position(1) });
    make_index(&[file], Some(style), &Call::parse(flags.split_whitespace().chain(["a"])).unwrap().options)
}

/// Entries written as `heading=page`, parted by `;`.
fn idx(entries: &str) -> String {
    let entries = entries.split(';').map(|entry| entry.rsplit_once('=').unwrap());
    entries.map(|(heading, page)| format!("\\indexentry{{{heading}}}{{{page}}}\n")).collect()
}

/// The items of the index, on one line.
fn items(entries: &str, style: &str, flags: &str) -> String {
    let style = format!("preamble \"\" postamble \"\" item_0 \"/\" group_skip \"/\" line_max 999 {style}");
    String::from_utf8(made(&idx(entries), &style, flags).text).unwrap()
}

#[test]
fn the_usual_style_makes_latexs_index() {
    let index = made(&idx("b=2;a!x!y=1;b=1;b=1"), "", "");
    let items = "  \\item a\n    \\subitem x\n      \\subsubitem y, 1\n\n  \\indexspace\n\n  \\item b, 1, 2";
    assert_eq!(
        String::from_utf8(index.text).unwrap(),
        format!("\\begin{{theindex}}\n\n{items}\n\n\\end{{theindex}}\n")
    );
    assert!(made("", "", "").text.is_empty());
}

#[test]
fn a_style_names_every_string() {
    let index =
        made(&idx("+=1;a=1;a!b=1;a!b=2;a!b=3;a!c|it=4;a!c|it=7;é!d=1"), include_str!("marked.ist"), "-p 7");
    let expected = "<\n\n  \\setcounter{page}{7}\n\n[Symbols]\n0 +: 1.\n--\n[A]\n0 a: 1.\n01 b:: 1+.\n\
        1 c:: \\\"it(4); \\\"it(7).\n--\n[é]\n0 é\nx1 d:: 1.\n>\n";
    assert_eq!(String::from_utf8(index.text).unwrap(), expected);
}

#[test]
fn symbols_come_before_numbers_and_words() {
    let entries = "seal=1;sea lion=1;10=1;9=1;1a=1;+=1;a@Z=1;a=1;A=1;x\"!=1";
    assert_eq!(items(entries, "", "").replace(", 1", ""), "/+/1a//9/10//A/a/Z//sea lion/seal//x!");
    assert_eq!(items("sea lion=1;seal=1", "", "-l"), "/seal, 1/sea lion, 1");
    assert_eq!(items("1=1;Of=1;of=1;\"ol=1", "quote '+'", "-g"), "/\"ol, 1/of, 1/Of, 1//1, 1");
    assert_eq!(items(" a  b=1;a b =2", "", "-c"), "/a b, 1, 2");
}

#[test]
fn pages_become_ranges() {
    assert_eq!(items("a=1;a=2;a=3;a=5;a=6;a=iv;a=A-1", "", ""), "/a, iv, 1--3, 5, 6, A-1");
    assert_eq!(items("a=1;a=2;a=3", "", "-r"), "/a, 1, 2, 3");
    assert_eq!(items("a|(=1;a|bf=3;a=4;a|)=9", "", ""), "/a, \\bf{3}, 1--9");
    assert_eq!(items("a|(it=1;a|)=2", "", ""), "/a, \\it{1--2}");
    assert_eq!(items("a=1.1;a=1.2;a=2.3", "page_compositor \".\" suffix_2p \"f.\"", ""), "/a, 1.1f., 2.3");
}

#[test]
fn a_fault_is_a_warning_at_its_line_and_spares_the_rest() {
    let index = made(&idx("a@b@c=1;a=1.2;b|(=1;@a=1"), "colour \"red\"\nitem_0 \"/\"", "");
    let found: Vec<_> =
        index.diagnostics.iter().map(|it| (it.at.0 - 1, it.message.rsplit(": ").next().unwrap())).collect();
    let expected = [
        (0, "this setting of the index style cannot be used"),
        (0, "it has a `@`, `!` or `|` too many"),
        (22, "its page is not a number, a Roman number or a letter"),
        (62, "it has nothing to be sorted by"),
        (42, "this range of pages is never closed"),
    ];
    assert_eq!(found, expected);
    assert!(String::from_utf8(index.text).unwrap().contains("/b, 1"));
}

#[test]
fn a_call_names_its_files() {
    let call = Call::parse(["-lq", "-s", "a.ist", "-t", "a.glg", "names"]).unwrap();
    assert_eq!(
        (&*call.inputs[0], &*call.output, call.style.as_deref()),
        ("names.idx", "names.ind", Some("a.ist"))
    );
    assert_eq!(Call::parse(["-L", "a"]), Err("there is no option `-L`".into()));
}

fn jumble(pieces: &'static str) -> impl Strategy<Value = String> {
    prop::collection::vec(select(pieces.split('~').collect::<Vec<_>>()), 0..60)
        .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_files_give_an_index_and_warnings_that_lie_in_them(
        entries in jumble("}{1}\n\\indexentry{~}{i-}\n\\indexentry{~}{C-99999999999}\n\\indexentry{~a~é~7~ ~!~@~|~|(~|)~\"~\\~{"),
        style in jumble("quote ~level ~page_compositor ~page_precedence ~line_max ~'a' ~'!' ~\"\" ~\"~'~\\~-1 ~%~\n~é"),
        flags in select(vec!["", "-glc"]),
    ) {
        let index = made(&entries, &style, flags);
        prop_assert!(index.diagnostics.iter().all(|it| it.at.0 as usize <= 1 + entries.len().max(style.len())));
    }
}
