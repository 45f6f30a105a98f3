//! Each kind of runaway meets its limit. tests/cases/limits.tex has those that are quick at the real limits.

mod support;

#[track_caller]
fn assert_stops(source: &str, cause: &str) {
    let outcome = support::run(source);
    let [error] = &outcome.diagnostics[..] else { panic!("{:?}", outcome.diagnostics) };
    assert!(error.message.starts_with("capacity exceeded") && error.message.contains(cause), "{error:?}");
    assert!(error.notes.contains(&r"the macro at work is `\a`".into()), "{error:?}");
}

#[test]
fn a_loop() {
    assert_stops(r"\def\a{\a}\a", "endless loop");
}

#[test]
fn a_loop_that_grows_the_input() {
    assert_stops(r"\def\a#1{\a{#1#1}}\a x", "runaway growth");
}

#[test]
fn a_text_that_runs_into_the_end_of_its_conditional() {
    assert_stops(r"\def\a{\ifnum\strcmp{a\fi}{b}=0}\a", "endless loop");
}

#[test]
fn a_loop_that_grows_a_text() {
    assert_stops(r"\def\a{xxxxxxxx\a}\edef\b{\a}", "runaway growth");
}

#[test]
fn a_loop_that_grows_a_name() {
    assert_stops(r"\def\a{xxxxxxxx\a}\csname\a", "runaway growth");
}

#[test]
fn a_loop_that_grows_a_box() {
    assert_stops(r"\setbox0\hbox{\vrule}\def\a{\setbox0\hbox{\copy0\copy0}\a}\a", "too much memory");
}

#[test]
fn a_loop_that_opens_conditionals() {
    assert_stops(r"\def\a{\iftrue\a}\a", "too many conditionals");
}

#[test]
fn a_loop_that_ships_pages() {
    assert_stops(r"\def\a{\shipout\hbox{}\a}\a", "shipped 20 pages");
}

#[test]
fn too_many_pages() {
    assert_stops(&format!(r"\def\a{{\shipout\hbox{{}}\relax}}{}", "\\a\n".repeat(51)), "too many pages");
}
