//! What a build is doing, for a person who waits for it.

use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use texpara_driver::{Observer, Progress};

use super::console::{self, Console};

/// A build that is over by then shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
/// No eye follows a quicker change.
const INTERVAL: Duration = Duration::from_millis(100);

/// Says when a format is being made, and on a terminal counts the pages of a build that starts now.
pub fn of_one_build(console: Console) -> Observer {
    let is_watched = console.is_for_people() && io::stderr().is_terminal();
    let next = Mutex::new(Instant::now() + PATIENCE);
    Observer::new(move |progress| match progress {
        Progress::Page { pass, page } if is_watched => {
            let Ok(mut next) = next.lock() else { return };
            if Instant::now() >= *next {
                *next = Instant::now() + INTERVAL;
                show(&format!("pass {pass}, page {page}"));
            }
        }
        _ => announce(console, progress),
    })
}

/// Says only when a format is being made.
pub fn of_many_builds(console: Console) -> Observer {
    Observer::new(move |progress| announce(console, progress))
}

fn announce(console: Console, progress: Progress) {
    if let Progress::Dumping(format) = progress {
        clear();
        console.note(
            "texpara",
            &format!("making the format `{}` from the installation, for the cache", format.name()),
        );
    }
}

/// Rewrites the last line of the terminal, if there is one.
pub fn show(text: &str) {
    const CLEAR_LINE: &str = "\r\x1b[K";
    if io::stderr().is_terminal() {
        console::say_verbatim(&format!("{CLEAR_LINE}{text}"));
    }
}

pub fn clear() {
    show("");
}
