//! Ranges of pages: `3--7, 12`.

use crate::text::{is_dash, number, split, unbraced, unprotected};

pub(crate) struct Ranges(Vec<Range>);

struct Range {
    first: String,
    /// It is empty for an open range, and absent for a single page.
    last: Option<String>,
}

impl Ranges {
    pub(super) fn read(text: &str) -> Self {
        let text = text.replace('~', " ");
        let ranges = split(&text, |c| c == ',' || c == ';').filter(|range| !range.is_empty());
        Self(ranges.map(Range::read).collect())
    }

    /// The ranges with `dash` within each and `separator` between them.
    pub fn written(&self, dash: &str, separator: &str) -> String {
        let written = self.0.iter().map(|range| match range.last.as_deref() {
            None => range.first.clone(),
            Some("") => [&range.first, dash.trim_end()].concat(),
            Some(last) => [&range.first, dash, last].concat(),
        });
        written.collect::<Vec<_>>().join(separator)
    }

    pub fn first(&self) -> &str {
        self.0.first().map_or("", |range| &range.first)
    }

    /// The number of pages, if they can be counted.
    pub fn length(&self) -> Option<i64> {
        self.0.iter().try_fold(0_i64, |total, range| total.checked_add(range.length()?))
    }
}

impl Range {
    /// A page may be called `A-1`, so of several dashes the range's is one outside braces, then a long one, then
    /// the last. One inside braces counts where there is no other, as in `{53-88}` and `53{–}88`.
    fn read(text: &str) -> Self {
        let whole = || Self { first: unbraced(text).into(), last: None };
        let dashes = text.char_indices().filter(|&(_, c)| is_dash(c));
        let outside: Vec<usize> = unprotected(text).filter(|&(_, c)| is_dash(c)).map(|(at, _)| at).collect();
        let rank =
            |&(at, _): &(usize, char)| (outside.binary_search(&at).is_ok(), text[..at].ends_with(is_dash));
        let Some((at, dash)) = dashes.max_by_key(rank) else { return whole() };
        let (first, last) = (text[..at].trim_end_matches(is_dash), &text[at + dash.len_utf8()..]);
        if first.trim().is_empty() || first.ends_with('\\') {
            return whole();
        }
        // Spaces round the dash are dropped only between plain numbers of pages.
        let is_plain = !first.trim().contains(|c| c == ' ' || is_dash(c)) && !last.contains(is_dash);
        let end = |text: &str| unbraced(if is_plain { text.trim() } else { text }).to_owned();
        Self { first: end(first), last: Some(end(last)) }
    }

    fn length(&self) -> Option<i64> {
        let first = number(&self.first).filter(|&first| first >= 0)?;
        let Some(last) = &self.last else { return Some(1) };
        // The end of `123--45` leaves out the figures that it shares with the start.
        let (first_figures, last_figures) = (first.to_string(), number(last)?.to_string());
        let shared = first_figures.len().saturating_sub(last_figures.len());
        let last: i64 = [&first_figures[..shared], &last_figures].concat().parse().ok()?;
        last.checked_sub(first)?.checked_add(1)
    }
}
