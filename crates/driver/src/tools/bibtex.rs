//! Finding BibTeX's files.

use texpara_bib::{Input, Request, run_style};
use texpara_syntax::FileKind;

use super::desk::{Desk, OpenFile};

/// Where a database or the style is missing, a list that the author has supplied stands, as on arXiv.
pub(super) fn run(request: &Request, output: &str, desk: &mut Desk) {
    let style = request.style.as_ref().map(|name| (name, desk.open(name, FileKind::Bst)));
    let databases: Vec<_> =
        request.databases.iter().map(|name| (name, desk.open(name, FileKind::Bib))).collect();
    let is_complete = style.is_some() && style.iter().chain(&databases).all(|(_, file)| file.is_ok());
    if !is_complete && desk.is_supplied(output) {
        return;
    }
    let mut opened = |what, extension, (name, file): (&String, Result<OpenFile, _>)| {
        let name = format!("{}{extension}", name.trim_end_matches(extension));
        file.inspect_err(|error| desk.warn_unread(what, &name, error)).ok()
    };
    let databases: Vec<_> =
        databases.into_iter().filter_map(|file| opened("the database", ".bib", file)).collect();
    let Some(style) = style.map(|file| opened("the bibliography style", ".bst", file)) else {
        return desk.warn(
            format!("`{output}` cannot be made without a style"),
            "name one with `\\bibliographystyle`",
        );
    };
    let Some(style) = style.filter(|_| !databases.is_empty()) else { return };

    let made = run_style(input(&style), &databases.iter().map(input).collect::<Vec<_>>(), &request.citations);
    desk.report(made.diagnostics);
    made.list.into_iter().for_each(|list| desk.leave(output, list));
    if !made.transcript.is_empty() {
        desk.leave(&format!("{}.blg", output.trim_end_matches(".bbl")), made.transcript);
    }
}

fn input(file: &OpenFile) -> Input<'_> {
    Input { bytes: &file.bytes, start: file.start }
}
