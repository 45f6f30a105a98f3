use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::nesting::{holds, holds_content};
use super::*;

/// Builds a tree from words: `name(` or `name:key=value(` opens, `)` closes, a number is shipped content,
/// and `=fr` changes the language.
fn build(script: &str) -> (Tree, Vec<Piece>) {
    let (mut tree, mut pieces) = (Tree::new(), Vec::new());
    let (mut open, mut language) = (ElementId::DOCUMENT, LanguageId::default());
    for word in script.split_whitespace() {
        if let Some(opening) = word.strip_suffix('(') {
            let mut parts = opening.split(':');
            open = tree.open(open, parts.next().unwrap());
            parts
                .filter_map(|part| part.split_once('='))
                .for_each(|(key, value)| tree.set(open, key, value).unwrap());
        } else if let Some(tag) = word.strip_prefix('=') {
            language = tree.vocabulary.language_id(tag).unwrap();
        } else if word == ")" {
            open = tree.parent(open).unwrap_or(open);
        } else {
            pieces.push(Piece {
                slot: tree.slot_in(open, language),
                link: word.starts_with('@').into(),
                page: 0,
            });
        }
    }
    (tree, pieces)
}

fn show(reading: &Reading, tag: TagId) -> String {
    let kids = reading.tags[tag].kids.iter().map(|&kid| match kid {
        Kid::Piece(piece) => piece.to_string(),
        Kid::Tag(tag) => {
            let Tag { role, span, language, .. } = reading.tags[tag];
            let language = language.map_or(String::new(), |language| format!("/{}", language.0));
            let span = if span == (1, 1) { String::new() } else { format!("{}x{}", span.0, span.1) };
            format!("{}{span}{language}({})", role.name(), show(reading, tag))
        }
    });
    kids.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn check(script: &str, expected: &str) {
    let (tree, pieces) = build(script);
    assert_eq!(show(&Reading::new(&tree, &pieces), Reading::DOCUMENT), expected);
}

#[test]
fn a_conforming_tree_loses_only_its_empty_elements() {
    check("Part( P( 0 Em( ) Em( 1 ) 2 ) P( ) ) Sect( )", "Part(P(0 Em(1) 2))");
    check("Table( TR( TD( 0 ) ) Caption( 1 ) )", "Table(TR(TD(0)) Caption(1))");
}

#[test]
fn an_artifact_can_be_left() {
    let (mut tree, _) = build("P( Artifact( Em(");
    let inner = ElementId(tree.next_id().0 - 1);
    assert_eq!(tree.slot(inner), Slot::ARTIFACT);
    let text = tree.parent(tree.parent(inner).unwrap()).unwrap();
    assert_ne!(tree.slot(text), Slot::ARTIFACT);
}

#[test]
fn stray_text_is_wrapped() {
    check("0 Em( 1 ) Sect( 2 ) L( 3 )", "P(0 Em(1)) Sect(P(2)) L(LI(LBody(3)))");
}

#[test]
fn a_block_splits_its_paragraph() {
    check("P( Em( 0 Div( P( 1 ) ) 2 ) )", "P(Em(0)) Div(P(1)) P(Em(2))");
    check("P( Div( P( 0 ) ) )", "Div(P(0))");
}

#[test]
fn illegal_nesting_gets_a_plainer_role() {
    check("BlockQuote( Part( BlockQuote( P( 0 ) ) ) )", "BlockQuote(Part(Div(P(0))))");
    check("H1( Part( P( 0 ) ) )", "H1(Span(0))");
    check("L( LI( Lbl( 0 Lbl( 1 ) ) ) )", "L(LI(Lbl(0 Span(1))))");
}

#[test]
fn a_float_has_one_caption_first_and_follows_its_paragraph() {
    let script = "Part( P( 0 Aside:float=plates( P( 1 ) Caption( 2 ) Caption( 3 ) ) 4 ) ) P( 5 )";
    check(script, "Part(P(0 4)) Aside(Caption(2) P(1) Div(3)) P(5)");
    let (tree, pieces) = build(script);
    let deferred = show(&Reading::in_order(&tree, &pieces, true), Reading::DOCUMENT);
    assert_eq!(deferred, "Part(P(0 4)) P(5) Sect(Aside(Caption(2) P(1) Div(3)))");
}

#[test]
fn a_heading_of_level_0_lowers_the_others() {
    check("H1:level=0( 0 ) H1:level=1( 1 )", "H1(0) H2(1)");
    check("H1:level=0( ) H1:level=1( 0 )", "H1(0)");
}

#[test]
fn a_change_of_language_is_marked_once() {
    check("P( 0 =fr 1 2 = 3 ) P( =fr 4 )", "P(0 Span/1(1 2) 3) P/1(4)");
    check("P( Span:lang=fr( =fr 0 Em( 1 ) = 2 ) )", "P(Span(0 Em(1) 2))");
}

#[test]
fn a_figure_in_a_figure_is_part_of_it() {
    check("Figure( Transparent( Figure( 0 ) ) Figure:alt=x( 1 ) )", "Figure(0 Figure(1))");
}

#[test]
fn linked_content_is_wrapped_in_a_link() {
    check("P( 0 @1 @2 3 )", "P(0 Link(1 2) 3)");
}

#[test]
fn tables_become_regular() {
    check("Table( TR( TD( ) TD( 0 ) ) TR( TD( 1 ) ) TR( TD( ) ) )", "Table(TR(TD() TD(0)) TR(TD(1) TD()))");
    check(
        "Table( TR( TD:rowspan=9( 0 ) TD:rowspan=2( 1 ) ) TR( TD( ) TD( 2 ) ) )",
        "Table(TR(TD1x2(0) TD(1)) TR(TD(2)))",
    );
}

#[test]
fn contents_that_refer_to_nothing_are_a_section() {
    check("TOC( TOCI( 0 ) )", "Sect(Div(P(0)))");
}

fn any_word() -> impl Strategy<Value = String> {
    let opening = (0..Role::ALL.len()).prop_map(|role| format!("{}(", Role::ALL[role].name()));
    prop_oneof![3 => opening, 2 => Just(")".into()), 2 => Just("0".into()), 1 => Just("@0".into())]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_tree_becomes_legal_and_keeps_its_content(words in prop::collection::vec(any_word(), 0..120)) {
        let (tree, pieces) = build(&words.join(" "));
        let reading = Reading::new(&tree, &pieces);
        let mut found = Vec::new();
        for kid in reading.descendants(Reading::DOCUMENT, |_| true) {
            let holder = match kid {
                Kid::Piece(piece) => reading.holders[piece],
                Kid::Tag(tag) => reading.tags[tag].parent,
            };
            prop_assert!(reading.tags[holder].kids.contains(&kid));
            let mut roles = reading.ancestry(holder).map(|tag| reading.tags[tag].role);
            let context = roles.find(|&role| !nesting::is_grouping(role)).unwrap();
            match kid {
                Kid::Piece(piece) => {
                    prop_assert!(holds_content(context));
                    found.push(piece);
                }
                Kid::Tag(tag) => prop_assert!(holds(context, reading.tags[tag].role)),
            }
        }
        if words.iter().any(|word| word == "Caption(") {
            found.sort_unstable();
        }
        prop_assert_eq!(found, Vec::from_iter(0..pieces.len()));
    }
}
