//! What the installed XeLaTeX needs beyond its primitives.

use crate::support::{Scratch, document};

fn build(status: i32, preamble: &str, body: &str) -> (Scratch, String) {
    let scratch = Scratch::new();
    scratch.write("doc.tex", document(preamble, body));
    let run = scratch.expect(status, &["build", "doc.tex", "--format", "xelatex"]);
    (scratch, run.stdout + &run.stderr)
}

#[test]
fn fontspec_finds_a_family_and_learns_which_shapes_it_has() {
    let preamble = r"\usepackage{fontspec}\setmainfont{Latin Modern Mono}";
    let (_, said) = build(0, preamble, r"\textit{a\typeout{\fontname\font}} \textbf{b}");
    assert!(said.contains("LMMono10-Italic/OT:"), "{said}");
    assert!(said.contains("/b/n' undefined"), "{said}");
}

#[test]
fn a_document_that_needs_lua_is_told_so() {
    for preamble in
        [r"\directlua{}", r"\usepackage{iftex}\RequireLuaTeX", r"\PackageError{moon}{LuaTeX is required}{}"]
    {
        let (_, said) = build(1, preamble, "Text");
        assert!(said.contains("texpara runs no Lua"), "{said}");
    }
}
