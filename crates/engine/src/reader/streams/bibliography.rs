//! `\texpara@bib@input{style}{fallback style}{databases}{citations}`: BibTeX's work, done within the pass.

use std::sync::Arc;

use texpara_bib::{Fault, Style, bibliography};
use texpara_syntax::{Diagnostic, FileKind, Kind, Position};

use crate::reader::Reader;
use crate::{File, FileError, Flow};

/// The work that a byte of a database counts for.
const COST_OF_A_BYTE: usize = 16;

impl Reader<'_, '_> {
    /// Inputs the list of the cited entries. Where it cannot be made as asked, the author's own `.bbl`
    /// file is the better answer, if there is one.
    pub(crate) fn input_bibliography(&mut self) -> Flow {
        let at = self.mouth.at;
        let (style_name, fallback) = (self.scan_string()?, self.scan_string()?);
        let (databases, citations) = (self.scan_string()?, self.scan_string()?);
        self.mouth.at = at;
        let (files, failures) = self.find_databases(&databases)?;
        let style = Style::named(&style_name);
        let list_name = format!("{}.bbl", self.job.name);
        if (style.is_none() || !failures.is_empty())
            && let Ok(list) = self.find_file(&list_name, FileKind::Tex)?
        {
            if failures.is_empty() {
                let message =
                    format!("the style `{style_name}` is not built in, so `{list_name}` is used as it is");
                self.warn(Kind::Packages, message, "run BibTeX again when the citations change");
            }
            return self.open_file(&list);
        }
        failures.into_iter().for_each(|failure| self.report(failure));
        if files.is_empty() {
            return Ok(());
        }
        if style.is_none() {
            self.report_unknown_style(&style_name, &fallback);
        }

        let texts: Vec<Arc<str>> =
            files.iter().map(|file| Ok(self.decode(file)?.text)).collect::<Flow<_>>()?;
        self.reserve(texts.iter().map(|text| text.len() * COST_OF_A_BYTE).sum())?;
        let style = style.or(Style::named(&fallback)).unwrap_or(Style::PLAIN);
        let borrowed: Vec<&str> = texts.iter().map(|text| &**text).collect();
        let list = bibliography(style, &borrowed, &items(&citations).collect::<Vec<_>>());
        let starts: Vec<_> =
            files.iter().zip(&texts).map(|(file, text)| self.source_start(file, text)).collect();
        list.faults.into_iter().for_each(|fault| self.report(warning(fault, &starts)));
        self.open_file(&File {
            name: list_name,
            bytes: list.text.into_bytes().into(),
            bundled: false,
            modified: None,
        })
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
        let known = Style::ALL.map(|(name, _)| name).join(", ");
        self.warn(Kind::Packages, message, format!("the styles are {known}"));
    }
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}

fn warning(fault: Fault, starts: &[Option<Position>]) -> Diagnostic {
    let at =
        starts[fault.at.file].map_or(Position::NOWHERE, |start| Position(start.0 + fault.at.offset as u32));
    Diagnostic::warning(Kind::References, at, fault.message).hint(fault.hint)
}
