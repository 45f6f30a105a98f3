//! The date of a job.

use std::{env, fs};

use jiff::Timestamp;
use jiff::tz::TimeZone;
use texpara_engine::Date;

/// Whether so many seconds from 1970 fall in a year that a PDF can name.
pub fn is_a_date(epoch: i64) -> bool {
    epoch >= 0 && Timestamp::from_second(epoch).is_ok()
}

/// The given moment in UTC, or else the local time.
pub(crate) fn date(epoch: Option<i64>) -> Date {
    let given = epoch.and_then(|epoch| Timestamp::from_second(epoch).ok());
    let time = match given {
        Some(moment) => TimeZone::UTC.to_datetime(moment),
        None => local_zone().to_datetime(Timestamp::now()),
    };
    Date {
        year: time.year().into(),
        month: time.month().into(),
        day: time.day().into(),
        minutes: i32::from(time.hour()) * 60 + i32::from(time.minute()),
        epoch,
    }
}

/// Asking for the system's zone lists the whole database, which takes as long as setting a page.
fn local_zone() -> TimeZone {
    let rules = env::var_os("TZ").is_none().then(|| fs::read("/etc/localtime").ok()).flatten();
    rules.and_then(|rules| TimeZone::tzif("local", &rules).ok()).unwrap_or_else(TimeZone::system)
}
