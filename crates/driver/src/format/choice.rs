//! `--format auto`: the best result that this machine can give.
//!
//! The bundled format is tried first, and stands if it serves the document in full. Otherwise the installed
//! LaTeX is. If that ends in errors, the result with fewer of them stands, so that a document which uses the
//! bundled layers keeps working, and an author's own mistake is reported once.

use std::fmt;

use texpara_syntax::{Diagnostic, Kind};

use super::{Format, VENDOR_AGAIN, signs};
use crate::Built;
use crate::attempt::Attempts;
use crate::files::Scope;

/// Why the bundled format does not serve a document in full.
#[derive(Clone, Debug)]
pub(crate) enum Shortfall {
    /// It has no class or package of this name, and the installation has.
    Lacks(String),
    /// Its class or package of this name may differ from the real one in silence.
    Partial(String),
    /// It gave an error, or a warning about a package or a font.
    Reports(String),
}

impl Attempts<'_, '_> {
    /// The result in the format that the settings name, or else in the best one.
    pub fn best(&mut self) -> Built {
        let is_latex = || signs::is_latex(&self.document.bytes, self.files);
        match self.settings.format.ok_or_else(is_latex) {
            Ok(format) => self.in_format(format),
            Err(is_latex) if self.settings.bundled_only => {
                self.in_format(if is_latex { Format::Latex } else { Format::Plain })
            }
            Err(true) if self.settings.texlive => self.in_format(Format::Latex),
            Err(true) => self.best_latex(),
            Err(false) => self.best_plain(),
        }
    }

    fn in_format(&mut self, format: Format) -> Built {
        let texlive = self.settings.texlive && !format.is_installed();
        let mut built = self.attempt(Scope { format, texlive, is_trial: false });
        // A database or a style that is missing is only a warning, and further errors follow from the first.
        let count =
            built.diagnostics.iter().position(Diagnostic::is_error).map_or(usize::MAX, |first| first + 1);
        for diagnostic in built.diagnostics.iter_mut().take(count) {
            if self.files.not_vendored.iter().any(|name| is_about(diagnostic, name)) {
                diagnostic.hints.push(VENDOR_AGAIN.into());
            }
        }
        built
    }

    fn best_latex(&mut self) -> Built {
        let trial = self.attempt(Scope { format: Format::Latex, texlive: false, is_trial: true });
        let broken_off = self.files.shortfall.take();
        let Some(shortfall) = broken_off.clone().or_else(|| reported_shortfall(&trial)) else { return trial };
        if broken_off.is_none() && (self.is_final(&trial) || !self.files.texmf.exists()) {
            return trial;
        }
        let installed = self.best_installed();
        let name = installed.format.map_or("the installed LaTeX", Format::name);
        let choice = installed.format.map(|_| format!("using the installed `{name}`, because {shortfall}"));
        // What a vendored folder lacks must not be made up for in silence, unless it was never needed.
        let needs_vendoring = installed
            .diagnostics
            .iter()
            .any(|it| it.is_error() && it.hints.iter().any(|hint| hint == VENDOR_AGAIN));
        let has_own_errors =
            broken_off.is_none() && trial.has_errors() && trial.pages > 0 && installed.format.is_none();
        if !installed.has_errors() || self.is_final(&installed) || (needs_vendoring && !has_own_errors) {
            return Built { choice, ..installed };
        }
        let bundled = if broken_off.is_some() { self.in_format(Format::Latex) } else { trial };
        // A format that has given up has few errors, and one that lacks a package has misleading ones.
        let bundled_stands = match broken_off {
            _ if !bundled.has_errors() || installed.format.is_none() => true,
            Some(_) => bundled.pages > 0 && errors(&bundled) < errors(&installed),
            None => errors(&bundled) <= errors(&installed),
        };
        if !bundled_stands {
            return Built { choice, ..installed };
        }
        let cause = first_error(&installed).map(|error| &error.message).filter(|_| !bundled.has_errors());
        let choice = cause.map(|cause| format!("using the bundled format, because `{name}` fails ({cause})"));
        Built { choice, ..bundled }
    }

    /// Most documents are written for pdfLaTeX. One that needs XeLaTeX shows it by failing before its first page,
    /// or with an error that speaks of that engine or of Unicode.
    fn best_installed(&mut self) -> Built {
        let comment = |key| signs::magic_comment(&self.document.bytes, key);
        match comment("program").or_else(|| comment("TS-program")).map(|it| it.to_lowercase()).as_deref() {
            Some(program) if program.starts_with("xe") || program.starts_with("lua") => {
                return self.in_format(Format::XeLatex);
            }
            Some(program) if program.starts_with("pdf") => return self.in_format(Format::PdfLatex),
            _ => {}
        }
        let first = self.in_format(Format::PdfLatex);
        let asks_for_xetex = first_error(&first).is_some_and(|error| {
            let text = format!("{} {}", error.message, error.notes.join(" ")).to_lowercase();
            ["xetex", "xelatex", "unicode"].iter().any(|sign| text.contains(sign))
        });
        // Both engines search the same folders.
        let lacks_a_file =
            first_error(&first).is_some_and(|error| error.message.starts_with("cannot find the file"));
        if !first.has_errors()
            || self.is_final(&first)
            || ((first.pages > 0 || lacks_a_file) && !asks_for_xetex)
        {
            return first;
        }
        let second = self.in_format(Format::XeLatex);
        let gets_further = second.pages > first.pages || (asks_for_xetex && second.format.is_some());
        if !second.has_errors() || gets_further { second } else { first }
    }

    /// There is no installed plain TeX. A document that fails may still need the installation's macros or fonts.
    fn best_plain(&mut self) -> Built {
        let mut built = self.in_format(Format::Plain);
        if built.has_errors() && !self.settings.texlive && !self.is_final(&built) && self.files.texmf.exists()
        {
            let second = self.attempt(Scope { format: Format::Plain, texlive: true, is_trial: false });
            if !second.has_errors() {
                return Built {
                    choice: Some("using plain TeX with files from the installation".into()),
                    ..second
                };
            }
        }
        // A chapter that is built by itself is taken for plain TeX, and its first `\section` is a riddle.
        if let Some(first) = built.diagnostics.iter_mut().find(|diagnostic| diagnostic.is_error()) {
            first.notes.push("the document has no `\\documentclass`, so it is read as plain TeX".into());
        }
        built
    }

    /// Whether no further attempt is wanted. A runaway document would take as long again in another format.
    fn is_final(&self, built: &Built) -> bool {
        let passed_a_limit =
            |error: &Diagnostic| error.hints.iter().any(|hint| hint.contains("--limit-scale"));
        self.settings.is_interrupted() || first_error(built).is_some_and(passed_a_limit)
    }
}

fn reported_shortfall(built: &Built) -> Option<Shortfall> {
    let is_shortfall = |it: &&Diagnostic| it.is_error() || matches!(it.kind, Kind::Packages | Kind::Fonts);
    built.diagnostics.iter().find(is_shortfall).map(|it| Shortfall::Reports(it.message.clone()))
}

fn first_error(built: &Built) -> Option<&Diagnostic> {
    built.diagnostics.iter().find(|diagnostic| diagnostic.is_error())
}

fn errors(built: &Built) -> usize {
    built.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count()
}

/// Whether a message has a file's name as one of its words. One that finds something missing may leave out the
/// extension, as in "Style 'apa' not found".
fn is_about(diagnostic: &Diagnostic, name: &str) -> bool {
    let message = &diagnostic.message;
    let says_missing = message.contains("not found") || message.contains("cannot find");
    let stem = |name| str::rsplit_once(name, '.').map(|(stem, _)| stem).filter(|_| says_missing);
    let mut words = message.split(|c: char| c.is_whitespace() || "`'\"=".contains(c));
    words.any(|word| word == name || stem(name) == Some(word) || stem(word) == Some(name))
}

impl fmt::Display for Shortfall {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Lacks(name) => write!(formatter, "`{name}` is not bundled"),
            Self::Partial(name) => write!(formatter, "the bundled `{name}` is partial"),
            Self::Reports(message) => write!(formatter, "the bundled format falls short ({message})"),
        }
    }
}
