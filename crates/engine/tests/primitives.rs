//! Each of XeTeX's primitives is here, or is left out in the open.

mod support;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use support::run;

/// The names that `xetex -ini -etex` 0.999994 defines.
const NAMES: &str = include_str!("xetex-primitives.txt");
const MANUAL: &str = include_str!("../../../docs/primitives.md");

#[test]
fn each_is_present_or_says_that_it_is_left_out() {
    let (_, left_out) = MANUAL.split_once("## Left out").unwrap();
    for name in NAMES.split_whitespace() {
        let is_present = run(&format!("\\ifdefined\\{name} \\message{{yes}}\\fi")).terminal == "yes\n";
        assert_eq!(is_present, !left_out.contains(&format!("`\\{name}`")), "\\{name}");
        if !is_present {
            let message = &run(&format!("\\{name}")).diagnostics[0].message;
            assert!(message.contains(name) && message.contains("left out"), "{message}");
        }
    }
}

#[test]
fn each_of_our_own_is_in_the_manual() {
    let manual = include_str!("../../../docs/own-primitives.md");
    let tables =
        [include_str!("../src/primitives/own.rs"), include_str!("../src/state/parameters.rs")].concat();
    let names = tables.split('"').filter(|text| text.contains('@') && !text.contains(char::is_whitespace));
    let is_described = |name: &&str| name.starts_with("texpara@") && manual.contains(&format!("`\\{name}"));
    let missing: Vec<_> = names.filter(|name| !is_described(name)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

/// Operands and punctuation, to go between the primitives.
const FILLERS: &str = r"{ } { } {} 1 0 -2 255 65535 2147483647 3pt 1fil 16383pt 2mu = #1 # a b - . ( ) + * to by plus $ $ $$ & ^ _ ~
    \a \b \a \b \f \par \hbox{ \vbox{ \halign{#\cr \def\a \let\b \cr \fi \relax";
const START: &str = r#"\catcode`\$=3 \catcode`\&=4 \catcode`\^=7 \catcode`\_=8 \catcode`\~=13 \font\f=cmr10 \f \hsize=50pt \vsize=50pt
    \font\m="[latinmodern-math]:script=math" \textfont0=\m \scriptfont0=\m \scriptscriptfont0=\m "#;

fn any_token() -> impl Strategy<Value = String> {
    let primitives = select(NAMES.split_whitespace().map(|name| format!("\\{name}")).collect::<Vec<_>>());
    prop_oneof![primitives, select(FILLERS.split_whitespace().map(String::from).collect::<Vec<_>>())]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_tokens_give_located_diagnostics_and_no_panic(tokens in vec(any_token(), 1..60)) {
        let outcome = run(&format!("{START}{}", tokens.join(" ")));
        for diagnostic in &outcome.diagnostics {
            prop_assert!(outcome.sources.locate(diagnostic.at).is_some(), "{diagnostic:?}");
        }
    }
}
