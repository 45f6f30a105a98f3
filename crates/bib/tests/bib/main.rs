//! Tests that need no installation. `tests/peer` compares with BibTeX itself.

mod damage;
mod databases;
mod interpreter;
mod own_styles;

use texpara_bib::{Bibliography, Input, OwnStyle, run_style};
use texpara_syntax::Position;

/// The style's positions follow those of any database of these tests.
const STYLE_START: u32 = 100_000_001;

struct Made {
    text: String,
    /// Each diagnostic's offset in its file, and its message.
    faults: Vec<(u32, String)>,
}

fn made(bibliography: Bibliography) -> Made {
    let faults = bibliography
        .diagnostics
        .into_iter()
        .map(|it| (it.at.0.saturating_sub(1) % (STYLE_START - 1), it.message));
    Made {
        text: String::from_utf8_lossy(&bibliography.list.unwrap_or_default()).into(),
        faults: faults.collect(),
    }
}

fn keys(citations: &[&str]) -> Vec<Vec<u8>> {
    citations.iter().map(|&key| key.into()).collect()
}

fn own(style: &str, database: &str, citations: &[&str]) -> Made {
    let database = Input { bytes: database.as_bytes(), start: Position(1) };
    made(OwnStyle::named(style).unwrap().run(&[database], &keys(citations)))
}

fn run(style: impl AsRef<[u8]>, database: impl AsRef<[u8]>, citations: &[&str]) -> Made {
    let style = Input { bytes: style.as_ref(), start: Position(STYLE_START) };
    made(run_style(style, &[Input { bytes: database.as_ref(), start: Position(1) }], &keys(citations)))
}
