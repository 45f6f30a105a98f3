//! `\texpara@bib@input{style}{fallback style}{databases}{citations}`: BibTeX's work, done within the pass.

use std::sync::Arc;

use texpara_bib::{Input, OwnStyle, run_style};
use texpara_syntax::{Diagnostic, FileKind, Kind, Position};

use crate::reader::Reader;
use crate::{File, FileError, Flow};

/// The work that a byte of a database or a style counts for.
const COST_OF_A_BYTE: usize = 16;

impl Reader<'_, '_> {
    /// Inputs the list of the cited entries, made by a `.bst` file if there is one and otherwise by a style of
    /// our own. Where it cannot be made as asked, the author's own `.bbl` file is the better answer.
    pub(crate) fn input_bibliography(&mut self) -> Flow {
        let at = self.mouth.at;
        let (style_name, fallback) = (self.scan_string()?, self.scan_string()?);
        let (databases, citations) = (self.scan_string()?, self.scan_string()?);
        self.mouth.at = at;
        let (files, failures) = self.find_databases(&databases)?;
        let style_name = style_name.trim_end_matches(".bst");
        let style_file = self.find_file(&format!("{style_name}.bst"), FileKind::Bst)?.ok();
        let own_style = OwnStyle::named(style_name);
        let lacks_style = style_file.is_none() && own_style.is_none();
        let list_name = format!("{}.bbl", self.job.name);
        let is_as_asked = !lacks_style && failures.is_empty();
        if !is_as_asked && let Ok(list) = self.find_file(&list_name, FileKind::Tex)? {
            if failures.is_empty() {
                let message = format!("cannot find `{style_name}.bst`, so `{list_name}` is used as it is");
                self.warn(Kind::Packages, message, "put the style beside the document");
            }
            return self.open_file(&list);
        }
        failures.into_iter().for_each(|failure| self.report(failure));
        if files.is_empty() {
            return Ok(());
        }
        if lacks_style {
            self.report_unknown_style(style_name, &fallback);
        }

        let texts: Vec<_> = files.iter().map(|file| self.placed_text(file)).collect::<Flow<_>>()?;
        let databases: Vec<Input> = texts.iter().map(input).collect();
        let citations: Vec<Vec<u8>> = items(&citations).map(Vec::from).collect();
        let made = match style_file {
            Some(file) => run_style(input(&self.placed_text(&file)?), &databases, &citations),
            None => own_style
                .or(OwnStyle::named(&fallback))
                .unwrap_or(OwnStyle::PLAIN)
                .run(&databases, &citations),
        };
        made.diagnostics.into_iter().for_each(|diagnostic| self.report(diagnostic));
        let Some(list) = made.list else { return Ok(()) };
        // Any other list would pass for the author's own in the next pass.
        if is_as_asked && self.job.keeps_files {
            self.files.leave(&list_name, list.clone());
        }
        self.open_file(&File { name: list_name, bytes: list.into(), bundled: false, modified: None })
    }

    /// A file's text, and the position of its first byte.
    fn placed_text(&mut self, file: &File) -> Flow<(Arc<str>, Position)> {
        let text = self.decode(file)?.text;
        self.reserve(text.len() * COST_OF_A_BYTE)?;
        let start = self.source_start(file, &text).unwrap_or_default();
        Ok((text, start))
    }

    /// The databases that can be read, and a warning for each that cannot.
    fn find_databases(&mut self, names: &str) -> Flow<(Vec<File>, Vec<Diagnostic>)> {
        let (mut files, mut failures) = (Vec::new(), Vec::new());
        for name in items(names).map(|name| format!("{}.bib", name.trim_end_matches(".bib"))) {
            let (message, hint) = match self.find_file(&name, FileKind::Bib)? {
                Ok(file) => {
                    files.push(file);
                    continue;
                }
                Err(FileError::Missing) => {
                    (format!("cannot find the file `{name}`"), "check its name and folder")
                }
                Err(error) => (format!("cannot read `{name}`: {error}"), error.hint()),
            };
            failures.push(Diagnostic::warning(Kind::References, self.mouth.at, message).hint(hint));
        }
        Ok((files, failures))
    }

    fn report_unknown_style(&mut self, name: &str, fallback: &str) {
        let message = match name {
            "" => format!("there is no `\\bibliographystyle`, so `{fallback}` is used"),
            _ => format!("the bibliography style `{name}` is not built in, so `{fallback}` is used"),
        };
        let known = OwnStyle::ALL.map(|(name, _)| name).join(", ");
        self.warn(
            Kind::Packages,
            message,
            format!("put its `.bst` file beside the document, or use one of {known}"),
        );
    }
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}

fn input((text, start): &(Arc<str>, Position)) -> Input<'_> {
    Input { bytes: text.as_bytes(), start: *start }
}
