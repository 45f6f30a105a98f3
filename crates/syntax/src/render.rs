//! Diagnostics as text: for a person, for an editor's error list, or for a program.

use std::borrow::Cow;
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use serde_json::{Value, json};

use crate::{Diagnostic, Location, Position, Severity, Sources};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MessageFormat {
    /// The source line, marked, with notes and hints.
    Human { color: bool },
    /// One line, `FILE:LINE:COLUMN: error: cause`.
    Short,
    /// One line of JSON.
    Json,
}

/// Renders a diagnostic, with no final newline. One that has no place is laid on `main_file`.
pub fn render(diagnostic: &Diagnostic, sources: &Sources, main_file: &str, format: MessageFormat) -> String {
    match format {
        MessageFormat::Human { color } => human(diagnostic, sources, main_file, color),
        MessageFormat::Short => short(diagnostic, sources, main_file),
        MessageFormat::Json => json(diagnostic, sources, main_file).to_string(),
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

fn short(diagnostic: &Diagnostic, sources: &Sources, main_file: &str) -> String {
    let place = match sources.locate(diagnostic.at) {
        Some(at) => format!("{}:{}:{}", at.source.name, at.line, at.column),
        None => main_file.into(),
    };
    let hints: String = diagnostic.hints.iter().map(|hint| format!(" ({hint})")).collect();
    let line = format!("{place}: {}: {}{hints}", diagnostic.severity.name(), diagnostic.message);
    printable(&line).replace('\n', " ")
}

fn json(diagnostic: &Diagnostic, sources: &Sources, main_file: &str) -> Value {
    let placed = |at: Position, mut object: Value| {
        let at = sources.locate(at);
        object["file"] = at.as_ref().map_or(main_file, |at| &at.source.name).into();
        object["line"] = at.as_ref().map(|at| at.line).into();
        object["column"] = at.as_ref().map(|at| at.column).into();
        object
    };
    let labels = diagnostic.labels.iter().map(|label| placed(label.at, json!({ "message": label.text })));
    let object = json!({
        "severity": diagnostic.severity.name(),
        "kind": diagnostic.kind.name(),
        "message": diagnostic.message,
        "labels": labels.collect::<Value>(),
        "notes": diagnostic.notes,
        "hints": diagnostic.hints,
    });
    placed(diagnostic.at, object)
}

fn human(diagnostic: &Diagnostic, sources: &Sources, main_file: &str, color: bool) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let mut group = Group::with_title(level.primary_title(printable(&diagnostic.message)));
    let primary = sources.locate(diagnostic.at).map(|at| (at, None));
    if primary.is_none() {
        group = group.element(annotate_snippets::Origin::path(printable(main_file)));
    }
    let labels =
        diagnostic.labels.iter().filter_map(|label| Some((sources.locate(label.at)?, Some(&*label.text))));
    let marks: Vec<Underline> = primary.into_iter().chain(labels).collect();
    group = group.elements(marks.chunk_by(|a, b| share_an_excerpt(&a.0, &b.0)).map(snippet));
    group = group.elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note))));
    let hint_level = Level::HELP.with_name("hint");
    group = group.elements(diagnostic.hints.iter().map(|hint| hint_level.clone().message(printable(hint))));
    if color { Renderer::styled() } else { Renderer::plain() }.render(&[group])
}

/// A place to underline, with its label. The diagnostic's own place has none.
type Underline<'a> = (Location<'a>, Option<&'a str>);

/// An excerpt is copied whole, so places that lie far apart get one each.
fn share_an_excerpt(a: &Location, b: &Location) -> bool {
    const NEAR: usize = 4096;
    std::ptr::eq(a.source, b.source) && a.token.start.abs_diff(b.token.start) < NEAR
}

fn snippet<'a>(marks: &[Underline<'a>]) -> Snippet<'a, Annotation<'a>> {
    let source = marks[0].0.source;
    let places = || marks.iter().map(|(at, _)| at);
    let first = places().min_by_key(|at| at.line).expect("a chunk is not empty");
    let (start, end) = (first.line_range.start, places().map(|at| at.line_range.end).max().unwrap_or(0));
    let annotation = |(at, label): &Underline<'a>| {
        let span: Range<usize> = at.token.start - start..at.token.end - start;
        match label {
            Some(label) => AnnotationKind::Context.span(span).label(printable(label)),
            None => AnnotationKind::Primary.span(span),
        }
    };
    Snippet::source(with_line_feeds(&source.text[start..end]))
        .path(printable(&source.name))
        .line_start(first.line)
        .annotations(marks.iter().map(annotation))
}

/// Turns each lone carriage return into a line feed, which keeps every offset.
fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if !text.contains('\r') {
        return text.into();
    }
    text.split("\r\n").map(|piece| piece.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n").into()
}

/// Spells control characters out, so that a document cannot send commands to the terminal.
fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe = |character: char| character.is_control() && character != '\n';
    if !text.contains(is_unsafe) {
        return text.into();
    }
    let spell = |c: char| if is_unsafe(c) { format!("^^{:02x}", c as u32) } else { c.to_string() };
    text.chars().map(spell).collect::<String>().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rendered(format: MessageFormat) -> String {
        let mut sources = Sources::default();
        let start = sources.add("a.tex", "first\r\\begin{quote}\r\né \\end{center}\n".into()).unwrap().0;
        let diagnostic = Diagnostic::error(Position(start + 24), "`quote` is ended by `center`\u{1b}")
            .label(Position(start + 6), "it begins here")
            .hint("write `\\end{quote}`");
        render(&diagnostic, &sources, "a.tex", format)
    }

    #[test]
    fn a_person_sees_the_lines_and_the_hint() {
        let expected = [
            "error: `quote` is ended by `center`^^1b",
            " --> a.tex:3:3",
            "  |",
            "2 | \\begin{quote}",
            "  | ------ it begins here",
            "3 | é \\end{center}",
            "  |   ^^^^",
            "  |",
            "  = hint: write `\\end{quote}`",
        ];
        assert_eq!(rendered(MessageFormat::Human { color: false }), expected.join("\n"));
    }

    #[test]
    fn an_editor_gets_one_line() {
        let expected = "a.tex:3:3: error: `quote` is ended by `center`^^1b (write `\\end{quote}`)";
        assert_eq!(rendered(MessageFormat::Short), expected);
    }

    #[test]
    fn a_program_gets_every_field() {
        let object: Value = serde_json::from_str(&rendered(MessageFormat::Json)).unwrap();
        assert_eq!(
            (&object["file"], &object["line"], &object["column"]),
            (&json!("a.tex"), &json!(3), &json!(3))
        );
        assert_eq!(object["labels"][0]["line"], 2);
        assert_eq!(object["hints"][0], "write `\\end{quote}`");
    }
}
