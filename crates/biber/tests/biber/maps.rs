//! Source maps.

use crate::{Made, control, run};

const DATABASE: &str = "@book{a, title={12 Angry Men}, note={x, y}} @chat{b, title={Talk}}";

fn mapped(map: &str) -> Made {
    let maps = format!(r#"<sourcemap><maps level="user" map_overwrite="1">{map}</maps></sourcemap>"#);
    run(control("sortingtemplatename=none", &maps, "*"), DATABASE)
}

#[test]
fn a_final_test_ends_the_map_and_its_groups_fill_a_field() {
    let made = mapped(
        r#"<map><map_step map_field_source="TITLE" map_match="^(\d+) (\w+)" map_final="1"/>
        <map_step map_field_set="note" map_field_value=" $2$1" map_append="1"/></map>"#,
    );
    assert_eq!(made.column("note"), "x, y Angry12 | -");
}

#[test]
fn a_step_changes_types_and_text() {
    let made = mapped(
        r#"<map><map_step map_field_source="title" map_match="\A\d*\s*(.+)" map_replace="\L$1"/>
        <map_step map_type_source="chat" map_type_target="misc" map_final="1"/>
        <map_step map_field_set="type" map_origentrytype="1"/></map>"#,
    );
    assert_eq!([made.column("title"), made.column("type")], ["angry men | talk", "- | chat"]);
}

#[test]
fn a_map_makes_and_drops_entries() {
    let made = mapped(
        r#"<map map_foreach="note"><per_type>book</per_type>
        <map_step map_entry_new="new-$MAPLOOP" map_entry_newtype="misc"/>
        <map_step map_entrytarget="new-$MAPLOOP" map_field_set="title" map_field_value="$MAPLOOP"/></map>
        <map><per_nottype>book</per_nottype><map_step map_entry_null="1"/></map>"#,
    );
    assert_eq!([made.keys(), made.column("title")], ["a new-x new-y", "12 Angry Men | x | y"]);
}

#[test]
fn a_faulty_pattern_is_named_and_changes_nothing() {
    let made = mapped(r#"<map><map_step map_field_source="title" map_match="(" map_replace=""/></map>"#);
    assert_eq!(made.column("title"), "12 Angry Men | Talk");
    assert_eq!(made.diagnostics, ["biblatex asks for the pattern `(`, which texpara does not support"]);
}
