//! Each kind of runaway meets its limit. tests/cases/limits.tex has those that are quick at the real limits.

mod support;

use texpara_engine::typeset;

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

/// Does about a tenth of the work that the limit allows.
const TOIL: &str = r"\def\toil{\count1=0 \step}
    \def\step{\advance\count1 by 1 \ifnum\count1<7000 \expandafter\step\fi}
    \def\times#1#2{\ifnum#1>0 #2\expandafter\again\else\expandafter\done\fi{#1}{#2}}
    \def\again#1{\expandafter\times\expandafter{\the\numexpr#1-1}}\def\done#1#2{}";

/// The errors of a source that has `\toil`, beside a file `data.tex` of empty lines.
fn errors(source: &str, lines: usize) -> Vec<String> {
    let mut folder = support::Folder(vec![("data.tex", "%\n".repeat(lines))]);
    let outcome = typeset(&support::job(&format!("{TOIL}{source}")), Default::default(), &mut folder);
    outcome.diagnostics.into_iter().filter(|it| it.is_error()).map(|it| it.message).collect()
}

#[track_caller]
fn assert_loops(source: &str, lines: usize) {
    let errors = errors(source, lines);
    assert!(matches!(&errors[..], [error] if error.contains("an endless loop")), "{errors:?}");
}

#[test]
fn reading_data_is_progress() {
    assert_loops(r"\times{30}\toil", 0);
    assert_eq!(errors(r"\openin1=data \times{30}{\read1 to\line \toil}", 30), [""; 0]);
}

#[test]
fn lines_that_are_held_raise_the_allowance() {
    assert_eq!(errors(r"\input data \times{30}\toil", 10_000), [""; 0]);
    assert_loops(r"\input data \times{300}\toil", 10_000);
}

#[test]
fn a_page_uses_up_the_lines_of_source_before_it_but_not_the_data() {
    let rest = "\\shipout\\hbox{}\n\\times{30}\\toil";
    assert_loops(&format!(r"\input data {rest}"), 10_000);
    assert_eq!(errors(&format!(r"\openin1=data \times{{10000}}{{\read1 to\line}}{rest}"), 10_000), [""; 0]);
}

#[test]
fn a_file_may_be_read_a_few_times() {
    assert_eq!(errors(r"\times{15}{\input data \toil\toil}", 2), [""; 0]);
    assert_loops(r"\def\a{\input data \a}\a", 2);
    assert_loops(r"\def\a{\openin1=data \read1 to\line \a}\a", 2);
}

#[test]
fn a_loop_that_writes_new_files_and_reads_them() {
    let write = r"\immediate\openout1=f\the\count1 \relax\immediate\write1{\relax}\immediate\closeout1";
    assert_loops(&format!(r"\def\a{{\advance\count1 by 1 {write} \input f\the\count1 \relax\a}}\a"), 0);
}

#[test]
fn a_loop_that_loads_fonts() {
    assert_stops(r"\def\a{\advance\count1 by 1 \font\f=cmr10 at\count1 sp \a}\a", "endless loop");
}

#[test]
fn a_picture_that_grows_is_progress_for_a_while() {
    let draw = r"\toil \setbox0\hbox{\unhbox0 \times{20}{\vrule\relax}}";
    assert_eq!(errors(&format!(r"\times{{60}}{{{draw}}}"), 0), [""; 0]);
    assert_loops(&format!(r"\def\a{{{draw}\a}}\a"), 0);
}

#[test]
fn a_store_that_grows_is_progress() {
    let points = format!(r"\def\points{{{}}}", "x".repeat(10_000));
    let store = r"\toil \advance\count2 by 1 \expandafter\edef\csname p\the\count2\endcsname{\points}";
    assert_eq!(errors(&format!(r"{points}\times{{40}}{{{store}}}"), 0), [""; 0]);
}

#[test]
fn laborious_pages_are_progress() {
    assert_eq!(errors(r"\times{15}{\toil\toil\toil\shipout\hbox{}}", 0), [""; 0]);
}
