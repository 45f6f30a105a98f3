//! What a PDF that makes no claim still needs from its author, in a few lines after all the warnings.

use texpara_pdf::Pdf;
use texpara_syntax::{Diagnostic, Kind, Position, Sources};

/// The places that one line lists. The warnings above it have the rest.
const PLACES_SHOWN: usize = 8;

/// Nothing, if the PDF claims all that it was asked to. `faults` are the writer's, and `earlier` the engine's.
pub(crate) fn of_missing_claims(pdf: &Pdf, earlier: &[Diagnostic], sources: &Sources) -> String {
    let lacks_glyph = |it: &&Diagnostic| it.kind == Kind::Fonts && it.message.starts_with("missing glyph");
    let glyphs = earlier.iter().filter(lacks_glyph).map(|it| ("a font lacks a character", it.at));
    let faults = pdf.faults.iter().filter(|fault| fault.withdraws_a_claim());
    let faults = faults.map(|it| (it.message.as_str(), it.position.map_or(Position::NOWHERE, Position)));
    let mut items: Vec<(&str, Vec<Position>)> = Vec::new();
    for (message, at) in faults.chain(glyphs) {
        match items.iter_mut().find(|(known, _)| *known == message) {
            Some((_, places)) => places.push(at),
            None => items.push((message, vec![at])),
        }
    }
    if pdf.unclaimed.is_empty() || items.is_empty() {
        return String::new();
    }
    let mut summary =
        format!("note: the PDF does not claim {}. To earn that, mend:\n", pdf.unclaimed.join(" or "));
    for (message, places) in items {
        summary += &format!("  - {message}{}\n", listed(places, sources, PLACES_SHOWN));
    }
    summary
}

/// A line for the log. A table may well have no headers, so this is no warning.
pub(crate) fn of_headless_tables(pdf: &Pdf, hint: &str, sources: &Sources) -> String {
    if pdf.headless_tables.is_empty() {
        return String::new();
    }
    let places = listed(pdf.headless_tables.iter().copied().map(Position).collect(), sources, usize::MAX);
    format!("\nNo cell is tagged as a header in these tables{places}. If they have headers, {hint}.\n")
}

/// `: a.tex:3, 9, b.tex:4`, with at most `most` lines.
fn listed(places: Vec<Position>, sources: &Sources, most: usize) -> String {
    let mut lines: Vec<_> = places.into_iter().filter_map(|at| sources.locate(at)).collect();
    lines.dedup_by(|a, b| (&a.source.name, a.line) == (&b.source.name, b.line));
    let (mut text, mut file) = (String::new(), None);
    for place in lines.iter().take(most) {
        text += if text.is_empty() { ": " } else { ", " };
        if file.replace(&place.source.name) != Some(&place.source.name) {
            text += &format!("{}:", place.source.name);
        }
        text += &place.line.to_string();
    }
    if lines.len() > most {
        text += &format!(" and {} more", lines.len() - most);
    }
    text
}
