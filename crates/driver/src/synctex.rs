//! The SyncTeX file, by which an editor and a viewer jump between a line of source and its place on a page.
//!
//! Readers of the format guess a line from the boxes near a point. To leave them nothing to guess, the words that
//! come from one line of source and stand together on one baseline get a box of their own.

use std::io::{self, Write};
use std::path::Path;

use texpara_layout::ship::{Page, PlacedWord, Sheet};
use texpara_syntax::{Position, Sources};

/// Where the words of each page came from.
#[derive(Default)]
pub struct SyncTex {
    pages: Vec<(Sheet, Vec<PlacedWord>)>,
}

/// Words from one line of source, side by side. Lengths are in scaled points.
struct Stretch {
    /// The file's number, and the line.
    source: (usize, usize),
    left: i64,
    right: i64,
    baseline: i64,
    size: i64,
}

impl SyncTex {
    pub(crate) fn ship(&mut self, page: &mut Page) {
        self.pages.push((page.sheet.clone(), std::mem::take(&mut page.placed_words)));
    }

    /// Writes the file, not compressed. `document` is the main file's name among the sources.
    pub fn write(&self, mut out: impl Write, sources: &Sources, document: &str) -> io::Result<()> {
        let mut names = vec![document];
        for source in sources.iter().filter(|source| !source.name.contains(['\n', '\r'])) {
            names.extend((!names.contains(&&*source.name)).then_some(&*source.name));
        }
        writeln!(out, "SyncTeX Version:1")?;
        for (number, name) in (1..).zip(&names) {
            writeln!(out, "Input:{number}:{}", std::path::absolute(Path::new(name))?.display())?;
        }
        writeln!(out, "Output:pdf\nMagnification:1000\nUnit:1\nX Offset:0\nY Offset:0\nContent:")?;
        let mut count = 0;
        for (number, (sheet, words)) in (1..).zip(&self.pages) {
            let stretches = stretches(words, sources, &names);
            write_page(&mut out, number, sheet, &stretches)?;
            count += 4 + 4 * stretches.len();
        }
        writeln!(out, "Postamble:\nCount:{count}\nPost scriptum:")
    }
}

fn stretches(words: &[PlacedWord], sources: &Sources, names: &[&str]) -> Vec<Stretch> {
    let mut all: Vec<Stretch> = Vec::new();
    for word in words {
        let Some(at) = sources.locate(Position(word.origin)) else { continue };
        let Some(file) = names.iter().position(|name| *name == at.source.name) else { continue };
        let [left, right, baseline, size] = [word.left, word.right, word.y, word.size].map(|it| it.wide());
        let source = (file + 1, at.line);
        // A script or a part of a fraction belongs to its line, and what lies across a wide gap does not.
        let continues = |last: &&mut Stretch| {
            last.source == source
                && (last.baseline - baseline).abs() < last.size * 3 / 4
                && (last.left..last.right + 2 * last.size).contains(&left)
        };
        match all.last_mut().filter(continues) {
            Some(last) => last.right = last.right.max(right),
            None => all.push(Stretch { source, left, right, baseline, size }),
        }
    }
    all
}

fn write_page(out: &mut impl Write, number: usize, sheet: &Sheet, stretches: &[Stretch]) -> io::Result<()> {
    let magnified = |length: i64| length * i64::from(sheet.magnification) / 1000;
    let [width, height] = [sheet.width, sheet.height].map(|length| magnified(length.wide()));
    let (file, line) = stretches.first().map_or((1, 0), |first| first.source);
    writeln!(out, "{{{number}\n[{file},{line}:0,{height}:{width},{height},0")?;
    for &Stretch { source: (file, line), left, right, baseline, size } in stretches {
        let [left, right, y, size] = [left, right, baseline, size].map(magnified);
        let (width, height, depth) = (right - left, size * 4 / 5, size / 4);
        writeln!(out, "({file},{line}:{left},{y}:{width},{height},{depth}")?;
        writeln!(out, "x{file},{line}:{left},{y}\ng{file},{line}:{right},{y}\n)")?;
    }
    writeln!(out, "]\n}}{number}")
}
