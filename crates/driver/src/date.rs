//! The date of a job.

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
        None => TimeZone::system().to_datetime(Timestamp::now()),
    };
    Date {
        year: time.year().into(),
        month: time.month().into(),
        day: time.day().into(),
        minutes: i32::from(time.hour()) * 60 + i32::from(time.minute()),
        epoch,
    }
}
