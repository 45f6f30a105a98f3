//! Names that mean nothing, and what the author may have meant.

use texpara_syntax::{Diagnostic, Name, NameKind, Position};

use crate::Flow;
use crate::primitives::why_left_out;
use crate::reader::{RECOVERY_COST, Reader, Scanned};
use crate::state::Command;

/// A name may have a slip for each three letters, up to this many.
const MOST_SLIPS: usize = 3;
/// Comparing names takes time that grows with the square of their length.
const LONGEST_COMPARED: usize = 99;

/// Nearly any name starts with a shorter command than this, such as `\b` or `\it`.
const SHORTEST_COMMAND: usize = 3;

impl Reader<'_, '_> {
    #[cold]
    pub(crate) fn expand_undefined(&mut self, item: Scanned) -> Flow {
        let Some(name) = item.token.name() else { return Ok(()) };
        if self.supply_function(name) {
            self.mouth.back(item);
            return Ok(());
        }
        let text = self.state.token_text(item.token);
        // An unknown command in a macro is one mistake, however often the macro is used.
        if self.reporter.has_error_at(item.at)
            || self.author_command(item.into()) != text && !self.reporter.is_new(&text)
        {
            return self.spend(RECOVERY_COST);
        }
        let spelling = self.state.names().spelling(name);
        let unknown = Diagnostic::error(item.at, format!("unknown command `{text}`"));
        if let Some(command) = self.command_without_brace(spelling, item.at) {
            let rest = &spelling[command.len()..];
            self.report_misplaced(unknown.hint(format!("a `{{` may be missing: `\\{command}{{{rest}`")));
            return Ok(());
        }
        let nearest_or = |advice: &str| {
            self.nearest_name("", spelling)
                .map_or(advice.into(), |nearest| format!("did you mean `\\{nearest}`?"))
        };
        let diagnostic = if let Some(reason) = why_left_out(spelling) {
            Diagnostic::error(item.at, format!("XeTeX's primitive `{text}` is left out of texpara"))
                .note(reason)
        } else if let Some(hint) = self.mouth.advice.undefined_hints.get(&name) {
            unknown.hint(hint)
        } else if self.looks_like_function(spelling) {
            let message =
                format!("unknown function `{text}`: texpara's expl3 lacks it, and nothing has defined it");
            Diagnostic::error(item.at, message).hint(nearest_or("define it, or generate it as a variant"))
        } else {
            Diagnostic { notes: self.mouth.advice.undefined_notes.clone(), ..unknown }
                .hint(nearest_or("check its spelling, load its package, or define it first"))
        };
        self.report(diagnostic);
        Ok(())
    }

    /// The longest command that starts a name which the author has typed, if its line has a `}` too many.
    fn command_without_brace<'a>(&self, spelling: &'a str, at: Position) -> Option<&'a str> {
        let place = self.reporter.sources().locate(at)?;
        let line = &place.source.text[place.line_range.clone()];
        let is_candidate = place.typed().strip_prefix('\\') == Some(spelling)
            && spelling.len() <= LONGEST_COMPARED
            && !place.source.text[place.token.end..].starts_with('{')
            && line.matches('}').count() > line.matches('{').count();
        let is_defined = |start: &&str| {
            let name = self.state.names().find(NameKind::Word, start);
            name.is_some_and(|name| self.state.command_of(name) != Command::Undefined)
        };
        let mut starts = spelling.char_indices().map(|(end, _)| &spelling[..end]);
        is_candidate.then(|| starts.rfind(is_defined))?.filter(|start| start.len() >= SHORTEST_COMMAND)
    }

    /// The defined name, less its `prefix`, that is a slip of the hand away from `wanted`.
    pub(super) fn nearest_name(&self, prefix: &str, wanted: &str) -> Option<&str> {
        let length = wanted.chars().count();
        if length > LONGEST_COMPARED {
            return None;
        }
        let most_slips = (length / 3).min(MOST_SLIPS);
        let is_usable = |name: Name| {
            let command = self.state.command_of(name);
            self.state.names().kind(name) == NameKind::Word
                && command != Command::Undefined
                && !command.is_relax()
        };
        (0..self.state.names().count() as u32)
            .filter(|&index| is_usable(Name(index)))
            .filter_map(|index| self.state.names().spelling(Name(index)).strip_prefix(prefix))
            .filter(|known| known.len().abs_diff(wanted.len()) <= most_slips)
            .filter(|known| !known.contains(['@', ' ', '\\']) || wanted.contains('@'))
            .map(|known| (strsim::osa_distance(wanted, known), known))
            .filter(|&(slips, _)| (1..=most_slips).contains(&slips))
            // A letter left out is the commonest slip.
            .min_by_key(|&(slips, known)| (slips, std::cmp::Reverse(known.len())))
            .map(|(_, known)| known)
    }
}
