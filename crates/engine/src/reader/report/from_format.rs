//! The `\texpara@report@...` primitives, by which macros give diagnostics as good as the engine's.

use texpara_syntax::{Diagnostic, Kind, Label, Position, Severity};

use crate::Flow;
use crate::reader::Reader;
use crate::reporter::Evidence;

/// How many labels a report may have, and how many notes the error for an unknown command.
const MOST_LABELS: usize = 5;
const MOST_NOTES: usize = 9;
/// The work that comparing a name with a misspelt one counts for.
const COMPARISON_COST: usize = 4;

impl Reader<'_, '_> {
    /// `\texpara@report@error` and `\texpara@report@warning`.
    pub(crate) fn report_from_format(&mut self, severity: Severity) -> Flow {
        let is_logged = severity == Severity::Warning && !self.scan_keyword("unlogged")?;
        let keywords = [("misplaced", Evidence::Misplaced), ("unpaired", Evidence::Unpaired)];
        let evidence = self.scan_choice(&keywords)?.unwrap_or(Evidence::None);
        let kind = Kind::named(&self.scan_string()?).unwrap_or(Kind::General);
        let diagnostic = Diagnostic { severity, kind, ..self.scan_diagnostic()? };
        if is_logged {
            self.reporter.log_line(&diagnostic.message);
        }
        self.report_with(diagnostic, evidence);
        Ok(())
    }

    /// `\texpara@report@fatal`.
    pub(crate) fn stop_from_format(&mut self) -> Flow {
        let diagnostic = self.scan_diagnostic()?;
        Err(self.abandon(diagnostic))
    }

    fn scan_diagnostic(&mut self) -> Flow<Diagnostic> {
        let (message, hint) = (self.scan_prose()?, self.scan_prose()?);
        self.mouth.at = self.mouth.current.at;
        let at = self.mouth.advice.next_place.take().unwrap_or(self.mouth.at);
        let labels = std::mem::take(&mut self.mouth.advice.next_labels);
        Ok(Diagnostic { labels, ..Diagnostic::error(at, message).hint(hint) })
    }

    /// Reads text for a person: on one line, and with single spaces.
    fn scan_prose(&mut self) -> Flow<String> {
        let text = self.scan_string()?;
        Ok(self.state.visible(&text).split_whitespace().collect::<Vec<_>>().join(" "))
    }

    /// `\texpara@report@at`.
    pub(crate) fn place_next_report(&mut self) -> Flow {
        self.mouth.advice.next_place =
            Some(Position(self.scan_int()? as u32)).filter(|&at| at != Position::NOWHERE);
        Ok(())
    }

    /// `\texpara@report@label`.
    pub(crate) fn label_next_report(&mut self) -> Flow {
        let label = Label { at: Position(self.scan_int()? as u32), text: self.scan_prose()? };
        self.mouth.advice.next_labels.truncate(MOST_LABELS - 1);
        self.mouth.advice.next_labels.push(label);
        Ok(())
    }

    /// `\texpara@report@undefined`.
    pub(crate) fn explain_undefined_name(&mut self) -> Flow {
        let (name, hint) = (self.scan_name()?, self.scan_prose()?);
        self.mouth.advice.undefined_hints.insert(name, hint);
        Ok(())
    }

    /// `\texpara@report@note`.
    pub(crate) fn note_for_undefined_names(&mut self) -> Flow {
        let note = self.scan_prose()?;
        self.mouth.advice.undefined_notes.truncate(MOST_NOTES - 1);
        self.mouth.advice.undefined_notes.push(note);
        Ok(())
    }

    /// `\texpara@report@nearest`.
    pub(crate) fn insert_nearest_name(&mut self) -> Flow {
        let (prefix, wanted) = (self.scan_string()?, self.scan_string()?);
        self.spend(COMPARISON_COST * self.state.names().count())?;
        self.insert_written(|tex, out| out.push_str(tex.nearest_name(&prefix, &wanted).unwrap_or_default()))
    }
}
