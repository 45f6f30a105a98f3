//! Ranges of pages: `3--7, 12`.

use crate::text::{inside_group, is_dash, number, split, unbraced, unprotected};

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
    /// The dash is the last that braces do not protect, since a page may be called `A-1`.
    fn read(text: &str) -> Self {
        let whole = || Self { first: text.into(), last: None };
        // Some databases put a second pair of braces round every field, and do not mean to protect the dash.
        if let Some(inside) = inside_group(text).filter(|inside| !inside.starts_with('{')) {
            let Self { first, last: Some(last) } = Self::read(inside) else { return whole() };
            return Self { first: format!("{{{first}"), last: Some(format!("{last}}}")) };
        }
        let Some((at, dash)) = unprotected(text).filter(|&(_, c)| is_dash(c)).last() else { return whole() };
        let first = text[..at].trim_end_matches(is_dash).trim_end();
        if first.is_empty() || first.ends_with('\\') {
            return whole();
        }
        Self {
            first: unbraced(first).into(),
            last: Some(unbraced(text[at + dash.len_utf8()..].trim()).into()),
        }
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
