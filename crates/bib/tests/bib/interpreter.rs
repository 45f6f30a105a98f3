//! The language of styles.

use crate::{Made, run};

/// Runs `code` once, and writes the string that it leaves.
fn executed(code: &str) -> Made {
    let declarations = "ENTRY {} {} {} INTEGERS {n} STRINGS {s}";
    run(format!("{declarations} FUNCTION {{go}} {{ {code} write$ newline$ }} READ EXECUTE {{go}}"), "", &[])
}

#[test]
fn strings_and_names_come_out_as_bibtex_wrote_them() {
    let found = run(include_str!("probe.bst"), include_str!("probe.bib"), &["*"]);
    assert_eq!(found.text, include_str!("probe.bbl"));
}

#[test]
fn loops_conditions_and_variables_work() {
    let code = r#"{ n #3 < } { n #1 + 'n := s n #2 = { "two" } { n int.to.str$ } if$ * 's := } while$ s"#;
    assert_eq!(executed(code).text, "1two3\n");
    assert_eq!(executed(r#""a" chr.to.int$ #1 + int.to.chr$ quote$ SWAP$ duplicate$ * *"#).text, "\"bb\n");
}

#[test]
fn a_typed_letter_is_never_cut_in_two() {
    assert_eq!(executed(r#""Zola, Émile" #1 "{f.~}{ll}" format.name$"#).text, "É.~Zola\n");
    assert_eq!(executed(r#""Abödy" #3 text.prefix$"#).text, "Abö\n");
}

#[test]
fn equal_sort_keys_keep_the_order_of_citation_and_reverse_goes_backwards() {
    let style = "ENTRY {title} {} {} FUNCTION {misc} {cite$ write$} FUNCTION {key} {title 'sort.key$ :=}
        READ ITERATE {key} SORT ITERATE {call.type$} REVERSE {misc} EXECUTE {newline$}";
    let found = run(style, "@misc{a, title=2} @misc{b, title=2} @misc{c, title=1}", &["b", "a", "c"]);
    assert_eq!(found.text, "cbaabc\n");
}

#[test]
fn a_lesser_mistake_is_a_warning_and_the_style_goes_on() {
    for (code, text, message) in [
        (r#"#1 "a" * "b" *"#, "b\n", "finds an integer where it needs a string"),
        (r#"pop$ "b""#, "b\n", "takes from an empty stack"),
        (r#""b" nosuch"#, "b\n", "has no function `nosuch`"),
        (r#""a" "b""#, "b\n", "leaves something on its stack"),
        (r#""odd" warning$ "b""#, "b\n", "says: odd"),
    ] {
        let found = executed(code);
        assert_eq!((&*found.text, &found.faults[0].1), (text, &format!("the bibliography style {message}")));
    }
}

#[test]
fn a_damaged_style_is_an_error_at_its_place() {
    for (style, offset, message) in [
        ("FUNCTION {a} { skip$ { ", 21, "the file ends before this brace is closed"),
        ("FUNCTION {a} { \"b\n\" } READ", 15, "a closed string should stand here"),
        ("INTEGERS {a A} READ", 12, "`A` is defined twice"),
        ("SORT READ", 0, "illegal before `READ`"),
        ("", 0, "no `READ` command"),
    ] {
        let found = run(style, "", &[]);
        assert!(
            matches!(&found.faults[..], [(at, said)] if *at == offset && said.ends_with(message)),
            "{:?}",
            found.faults
        );
    }
}

#[test]
fn an_endless_style_is_an_error() {
    let recursive =
        run("ENTRY {} {} {} FUNCTION {misc} {call.type$} READ ITERATE {misc}", "@misc{a}", &["a"]);
    let loops = ["{#1} {} while$", "{#1} {#1} while$", r#""a" {#1} {duplicate$ *} while$"#].map(executed);
    for found in loops.into_iter().chain([recursive]) {
        assert!(found.text.is_empty() && found.faults[0].1.contains("endless"), "{:?}", found.faults);
    }
}
