//! The expander, on the kinds of macro that formats are made of.

#[path = "../tests/support/mod.rs"]
mod support;

fn main() {
    divan::main();
}

/// Runs `step` ten thousand times, after `definitions`.
fn repeat(definitions: &str, step: &str) {
    let turn = format!(r"\def\turn{{{step}\advance\count1 1 \ifnum\count1<10000 \expandafter\turn\fi}}");
    assert!(!support::run(&format!(r"{definitions}{turn}\turn")).has_errors());
}

#[divan::bench]
fn undelimited_arguments() {
    repeat(r"\def\swap#1#2{\drop{#2}{#1}}\def\drop#1#2{}", r"\swap{one two three}{\relax}");
}

#[divan::bench]
fn delimited_arguments() {
    repeat(r"\def\walk#1,{\ifx\stop#1\else\expandafter\walk\fi}", r"\walk ab,cd,ef,gh,\stop,");
}

#[divan::bench]
fn names_and_definitions() {
    repeat("", r"{\expandafter\edef\csname key@\the\count1\endcsname{value \number\count1}}");
}

#[divan::bench]
fn expressions() {
    repeat("", r"\dimen0=\dimexpr(1.5pt+\count1 sp)*7/3\relax");
}
