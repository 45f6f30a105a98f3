//! Dates and ranges of dates in the extended format of ISO 8601-2, level 1.

/// The fields into which a date is split, after the start of its name and any `end`.
pub(super) const PARTS: [&str; 8] =
    ["year", "month", "day", "hour", "minute", "second", "timezone", "yeardivision"];

/// What the numbers from 21 on mean in the place of a month.
#[rustfmt::skip]
const DIVISIONS: [&str; 21] = [
    "spring", "summer", "autumn", "winter", "springN", "summerN", "autumnN", "winterN",
    "springS", "summerS", "autumnS", "winterS", "Q1", "Q2", "Q3", "Q4", "QD1", "QD2", "QD3", "S1", "S2",
];

/// The fields for the parts of the date whose name begins with `start`.
pub(crate) fn date_fields(start: &str) -> impl Iterator<Item = String> {
    ["", "end"].into_iter().flat_map(move |end| PARTS.map(|part| [start, end, part].concat()))
}

#[derive(Default)]
pub(super) struct Date {
    /// `end` or nothing, the name of the part, and its text.
    pub parts: Vec<(&'static str, &'static str, String)>,
    pub marks: DateMarks,
    /// Whether it is a range whose end is no date. Its start still counts.
    pub has_faulty_end: bool,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct DateMarks {
    pub start: PointMarks,
    pub end: PointMarks,
    /// What a date such as `199X` leaves open.
    pub unspecified: Option<&'static str>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct PointMarks {
    /// `ce` or `bce`, unless this end of the range has no date.
    pub era: Option<&'static str>,
    pub is_approximate: bool,
    pub is_uncertain: bool,
    pub is_unknown: bool,
    pub is_julian: bool,
}

impl Date {
    /// A whole date before `julian_until` is converted to the Julian calendar.
    pub fn read(text: &str, julian_until: Option<&str>) -> Option<Self> {
        let mut date = Self::default();
        let expanded = expand_unspecified(text);
        date.marks.unspecified = expanded.as_ref().map(|&(_, what)| what);
        let text = expanded.as_ref().map_or(text, |(range, _)| range);
        let julian_until = julian_until.and_then(Day::read);
        match text.split_once('/') {
            None if matches!(text, "" | "..") => return None,
            None => date.marks.start = date.add_point("", text, julian_until)?,
            Some((start, end)) => {
                date.marks.start = date.add_point("", start, julian_until)?;
                let start_parts = date.parts.len();
                match date.add_point("end", end, julian_until) {
                    Some(marks) => date.marks.end = marks,
                    None if end.contains('/') || date.marks.start.era.is_none() => return None,
                    None => {
                        date.parts.truncate(start_parts);
                        date.has_faulty_end = true;
                    }
                }
            }
        }
        Some(date)
    }

    fn add_point(&mut self, end: &'static str, text: &str, julian_until: Option<Day>) -> Option<PointMarks> {
        let mut add = |part, text: String| self.parts.push((end, part, text));
        if matches!(text, "" | "..") {
            add("year", String::new());
            return Some(PointMarks { is_unknown: text.is_empty(), ..PointMarks::default() });
        }
        let (is_approximate, is_uncertain) = (text.ends_with(['~', '%']), text.ends_with(['?', '%']));
        let text = text.strip_suffix(['~', '?', '%']).unwrap_or(text).trim_end();
        let (day, time) = text.split_once('T').map_or((text, None), |(day, time)| (day, Some(time)));
        let mut day = Day::read(day)?;
        let is_julian = day.day.is_some() && julian_until.is_some_and(|until| day < until);
        if is_julian {
            day = day.to_julian();
        }
        add("year", day.year.abs().to_string());
        match day.month {
            Some(month @ ..=12) => add("month", month.to_string()),
            Some(division) => add("yeardivision", DIVISIONS[division as usize - 21].into()),
            None => {}
        }
        day.day.into_iter().for_each(|day| add("day", day.to_string()));
        if let Some(time) = time {
            day.day.and(read_time(time))?.into_iter().for_each(|(part, text)| add(part, text));
        }
        let era = Some(if day.year > 0 { "ce" } else { "bce" });
        Some(PointMarks { era, is_approximate, is_uncertain, is_unknown: false, is_julian })
    }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Day {
    /// As astronomers count: the year 0 is 1 BC.
    year: i64,
    month: Option<i64>,
    day: Option<i64>,
}

impl Day {
    fn read(text: &str) -> Option<Self> {
        if let Some(long_year) = text.strip_prefix('Y') {
            return Some(Self { year: long_year.parse::<i32>().ok()?.into(), month: None, day: None });
        }
        let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
        let mut numbers = text.split('-');
        let year = sign * figures(numbers.next()?, 4)?;
        let mut next = || numbers.next().map_or(Some(None), |text| figures(text, 2).map(Some));
        let (month, day, more) = (next()?, next()?, next()?);
        let is_valid = match (month, day) {
            (Some(month @ 1..=12), Some(day)) => (1..=days_in(year, month)).contains(&day),
            (None | Some(1..=12 | 21..=41), None) => true,
            _ => false,
        };
        (is_valid && more.is_none()).then_some(Self { year, month, day })
    }

    /// Counts days from a 1 March, so that a leap day ends its year in both calendars.
    fn to_julian(self) -> Self {
        let (month, day) = (self.month.unwrap_or(1), self.day.unwrap_or(1));
        let (year, month) = (self.year - i64::from(month < 3), (month + 9) % 12);
        let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
        // In the year 0 the Julian calendar was two days ahead.
        let days = 365 * year + leap_days + (153 * month + 2) / 5 + day - 1 + 2;
        let year = (4 * days + 3).div_euclid(1461);
        let day_of_year = days - (1461 * year).div_euclid(4);
        let month = (5 * day_of_year + 2) / 153;
        let day = day_of_year - (153 * month + 2) / 5 + 1;
        Self { year: year + i64::from(month >= 10), month: Some((month + 2) % 12 + 1), day: Some(day) }
    }
}

fn figures(text: &str, count: usize) -> Option<i64> {
    text.parse().ok().filter(|_| text.len() == count && text.bytes().all(|byte| byte.is_ascii_digit()))
}

fn days_in(year: i64, month: i64) -> i64 {
    match month {
        2 => 28 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// The parts of `14:34:00+01:30`.
fn read_time(text: &str) -> Option<Vec<(&'static str, String)>> {
    let (clock, zone) = text.split_at(text.find(['Z', '+', '-']).unwrap_or(text.len()));
    let mut numbers = clock.split('.').next()?.split(':');
    let mut parts = Vec::new();
    for (part, most) in [("hour", 24), ("minute", 59), ("second", 60)] {
        parts.push((part, figures(numbers.next()?, 2).filter(|&number| number <= most)?.to_string()));
    }
    match zone.replace(':', "").as_str() {
        "" => {}
        "Z" | "+0000" | "+00" => parts.push(("timezone", "Z".into())),
        offset => {
            let (hours, minutes) = offset.split_at_checked(3)?;
            let minutes = if minutes.is_empty() { "00" } else { minutes };
            figures(&hours[1..], 2).and(figures(minutes, 2))?;
            parts.push(("timezone", format!("{hours}\\bibtzminsep {minutes}")));
        }
    }
    Some(parts)
}

/// The range that a date with `X` for some figures stands for, and biblatex's name for what is left open.
fn expand_unspecified(text: &str) -> Option<(String, &'static str)> {
    let known = text.strip_suffix('X')?.trim_end_matches('X');
    Some(match (known.len(), text.len()) {
        (3, 4) => (format!("{known}0/{known}9"), "yearindecade"),
        (2, 4) => (format!("{known}00/{known}99"), "yearincentury"),
        (5, 7) => (format!("{known}01/{known}12"), "monthinyear"),
        (8, 10) => match known.strip_suffix("XX-") {
            Some(year) => (format!("{year}01-01/{year}12-31"), "dayinyear"),
            None => {
                let month = Day::read(known.strip_suffix('-')?)?;
                (format!("{known}01/{known}{}", days_in(month.year, month.month?)), "dayinmonth")
            }
        },
        _ => return None,
    })
}
