//! Dates in the words of the standard styles.

use super::wording::Wording;
use super::{joined, letter};
use crate::entry::LabelDate;

const MONTHS: [&str; 12] =
    ["Jan.", "Feb.", "Mar.", "Apr.", "May", "June", "July", "Aug.", "Sept.", "Oct.", "Nov.", "Dec."];

impl Wording<'_> {
    /// Whether the style cites by author and year, and so puts the date after the names.
    pub fn is_dated(&self) -> bool {
        self.item.entry.is("labeldateparts")
    }

    /// "1998" or "1998–2001". It is empty for a work that has no date.
    pub fn cited_year(&self) -> String {
        let start = self.label_start();
        let first = self.field(&format!("{start}year"));
        match self.item.entry.text(&format!("{start}endyear")) {
            Some(last) if last != first => format!("{first}–{last}"),
            _ => first.into(),
        }
    }

    /// What tells the work from others with the same authors and year.
    pub fn year_letter(&self) -> String {
        match letter(self.item.counters.date) {
            letter if self.cited_year().is_empty() && !letter.is_empty() => format!("({letter})"),
            letter => letter,
        }
    }

    pub fn date_in_parentheses(&self) -> String {
        let date = if self.label_start().is_empty() { self.date() } else { self.cited_year() };
        match (date.is_empty(), letter(self.item.counters.date)) {
            (true, letter) if letter.is_empty() => "(n.d.)".into(),
            (true, letter) => format!("(n.d.[{letter}])"),
            (false, letter) => format!("({date}{letter})"),
        }
    }

    /// The date, unless it has followed the authors.
    pub fn late_date(&self) -> String {
        if self.is_dated() { String::new() } else { self.date() }
    }

    /// " (visited on 05/06/2021)"
    pub fn visit(&self) -> String {
        let [month, day] = ["urlmonth", "urlday"]
            .map(|field| self.item.entry.text(field).map(|number| format!("{number:0>2}")));
        match joined([&month.unwrap_or_default(), &day.unwrap_or_default(), self.field("urlyear")], "/") {
            date if date.is_empty() => date,
            date => format!(" (visited on {date})"),
        }
    }

    /// The start of the names of the fields that hold the date by which the work is cited.
    fn label_start(&self) -> &str {
        if let Some(LabelDate::Date(start)) = self.item.entry.label_date(self.context.control) {
            start
        } else {
            ""
        }
    }

    /// "Mar. 4, 2020". A range leaves out what its ends share: "Mar. 4–6, 2020".
    fn date(&self) -> String {
        let [year, month, day] = ["year", "month", "day"].map(|field| self.field(field));
        let Some(end_year) = self.item.entry.text("endyear") else { return day_in_words(year, month, day) };
        let [end_month, end_day] = ["endmonth", "endday"].map(|field| self.field(field));
        let [first, last] = match (year == end_year, month == end_month && !day.is_empty()) {
            (true, _) if month.is_empty() => return year.into(),
            (true, true) => [day_in_words("", month, day), day_in_words(year, "", end_day)],
            (true, false) => [day_in_words("", month, day), day_in_words(year, end_month, end_day)],
            (false, _) => [day_in_words(year, month, day), day_in_words(end_year, end_month, end_day)],
        };
        format!("{first}–{last}")
    }
}

fn day_in_words(year: &str, month: &str, day: &str) -> String {
    let name = month.parse().ok().and_then(|number: usize| MONTHS.get(number.checked_sub(1)?));
    joined([&joined([name.unwrap_or(&month), day], " "), year], if day.is_empty() { " " } else { ", " })
}
