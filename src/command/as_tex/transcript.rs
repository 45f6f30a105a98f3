//! The log and the list of files, in the forms that editors and latexmk have learnt from TeX.

use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};

use texpara_driver::{Built, Format};
use texpara_syntax::{Diagnostic, Kind};

use super::Arguments;
use crate::command::console::harmless;
use crate::command::save::{destination, is_among};

/// The engine's transcript, and then each diagnostic with its file and line.
pub fn log(built: &Built, arguments: &Arguments, ending: &str) -> String {
    let errors = built.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    let bare_errors: HashSet<String> = errors.map(|error| format!("! {}.", error.message)).collect();
    let lines = built.log.lines().filter(|line| !bare_errors.contains(*line));
    let transcript: String = lines.flat_map(|line| [line, "\n"]).collect();
    // An installed LaTeX has logged its own warnings, and the engine its boxes, in the words that programs know.
    let is_logged = |warning: &Diagnostic| match warning.kind {
        Kind::Overfull => transcript.contains("Overfull \\"),
        Kind::Underfull => transcript.contains("Underfull \\"),
        Kind::Accessibility => false,
        _ => built.format.is_some_and(Format::is_installed) && transcript.contains(opening(&warning.message)),
    };
    let reports = reports(built, arguments, |diagnostic| diagnostic.is_error() || !is_logged(diagnostic));
    let (version, format) = (env!("CARGO_PKG_VERSION"), built.format.map_or("none", Format::name));
    let name = &built.name;
    format!(
        "This is texpara, Version {version} (preloaded format={format})\n**{name}\n{transcript}\n{reports}{ending}"
    )
}

/// The diagnostics, each inside the parentheses by which TeX shows the file that it is reading.
pub fn reports(built: &Built, arguments: &Arguments, is_wanted: impl Fn(&Diagnostic) -> bool) -> String {
    let report = |diagnostic: &Diagnostic| {
        let at = built.sources.locate(diagnostic.at);
        let file = as_tex_names(at.as_ref().map_or(&built.name, |at| &at.source.name));
        let (message, line) = (diagnostic.message.replace('\n', " "), at.as_ref().map_or(1, |at| at.line));
        let head = match (diagnostic.is_error(), &at) {
            (true, _) if arguments.file_line_error => format!("{file}:{line}: {message}."),
            (true, _) => format!("! {message}."),
            (false, Some(_)) => format!("LaTeX Warning: {message} on input line {line}.\n"),
            (false, None) => format!("LaTeX Warning: {message}.\n"),
        };
        let context = at.filter(|_| diagnostic.is_error()).map(|at| {
            let (read, unread) = (at.line_range.start..at.token.end, at.token.end..at.line_range.end);
            let read = format!("l.{line} {}", ending_of(&at.source.text[read]));
            format!("{read}\n{:width$}{:.40}\n", "", &at.source.text[unread], width = read.chars().count())
        });
        let advice = diagnostic.notes.iter().chain(&diagnostic.hints).filter(|_| diagnostic.is_error());
        let advice: String = advice.map(|advice| format!("  {}\n", advice.replace('\n', " "))).collect();
        harmless(&format!("({file}\n{head}\n{}{advice}\n)\n", context.unwrap_or_default()))
    };
    let halt = built.diagnostics.iter().position(|it| it.is_error() && arguments.halt_on_error);
    let reached = built.diagnostics.iter().take(halt.map_or(usize::MAX, |first_error| first_error + 1));
    reached.filter(|diagnostic| is_wanted(diagnostic)).map(report).collect()
}

/// TeX's last line. `target` is where the PDF has been saved, if there is one.
pub fn ending(built: &Built, target: Option<&PathBuf>) -> String {
    let Some(target) = target.filter(|_| built.pdf.is_some()) else {
        let fatal =
            if built.has_errors() { "Fatal error occurred, no output PDF file produced!\n" } else { "" };
        return format!("{fatal}No pages of output.\n");
    };
    let (plural, bytes) =
        (if built.pages == 1 { "" } else { "s" }, target.metadata().map_or(0, |it| it.len()));
    format!("Output written on {} ({} page{plural}, {bytes} bytes).\n", target.display(), built.pages)
}

/// The `.fls` file. The auxiliary files have settled, so they are no input that should start another run.
pub fn file_list(built: &Built, outputs: &[PathBuf]) -> io::Result<String> {
    let written: Vec<PathBuf> = outputs.iter().map(|path| destination(path)).collect();
    let inputs = built.dependencies.iter().filter(|file| file.existed() && !is_among(&file.path, &written));
    let rows = inputs.map(|file| ("INPUT", &file.path)).chain(outputs.iter().map(|path| ("OUTPUT", path)));
    let rows: String =
        rows.map(|(role, path)| format!("{role} {}", path.display()).replace('\n', " ") + "\n").collect();
    Ok(format!("PWD {}\n{rows}", std::env::current_dir()?.display()))
}

fn as_tex_names(file: &str) -> String {
    if Path::new(file).is_absolute() || file.starts_with("./") { file.into() } else { format!("./{file}") }
}

/// The first words of a message after its sender's name. LaTeX may have broken the line after them.
fn opening(message: &str) -> &str {
    const BYTES: usize = 24;
    let text =
        message.split_once(": ").filter(|(sender, _)| !sender.contains(' ')).map_or(message, |it| it.1);
    &text[..text.floor_char_boundary(BYTES)]
}

/// As much of the end of a line as TeX shows before an error.
fn ending_of(text: &str) -> String {
    const BYTES: usize = 44;
    match text.len().checked_sub(BYTES) {
        Some(start @ 1..) => format!("...{}", &text[text.ceil_char_boundary(start)..]),
        _ => text.into(),
    }
}
