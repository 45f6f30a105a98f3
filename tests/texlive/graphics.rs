//! Colour, images and drawings: each page must look as the real engine's does. Poppler draws both.

use std::process::{Command, Stdio};

use crate::support::{Scratch, files_in, root, succeed};

/// A page in shades of grey.
struct Raster {
    width: usize,
    pixels: Vec<u8>,
}

impl Raster {
    /// How many pixels are much darker than all those of `other` within one of their place.
    fn excess_ink(&self, other: &Self) -> usize {
        let darkest_near = |at: usize| {
            let rows = [at.saturating_sub(self.width), at, at + self.width];
            let near = rows.into_iter().flat_map(|middle| middle.saturating_sub(1)..=middle + 1);
            near.filter_map(|at| other.pixels.get(at)).min().copied().unwrap_or(0)
        };
        let is_excess =
            |&(at, &pixel): &(usize, &u8)| pixel < 128 && darkest_near(at).saturating_sub(pixel) >= 128;
        self.pixels.iter().enumerate().filter(is_excess).count()
    }
}

fn pages(scratch: &Scratch, pdf: &str, folder: &str) -> Vec<Raster> {
    std::fs::create_dir(scratch.path(folder)).unwrap();
    let arguments = ["-gray", "-r", "100", "-hide-annotations", pdf, &format!("{folder}/page")];
    succeed(Command::new("pdftoppm").args(arguments).current_dir(scratch.path("")));
    let raster = |path| {
        let bytes = std::fs::read(path).unwrap();
        let [_, size, _, pixels] = bytes.splitn(4, |&byte| byte == b'\n').collect::<Vec<_>>()[..] else {
            panic!("a greymap has three lines before its pixels")
        };
        let width = String::from_utf8_lossy(size).split(' ').next().unwrap().parse().unwrap();
        Raster { width, pixels: pixels.into() }
    };
    files_in(&scratch.path(folder), "pgm").into_iter().map(raster).collect()
}

fn assert_same_pages(name: &str, format: &str) {
    let scratch = Scratch::new();
    scratch.copy(&root().join("tests/cases/files"), "".as_ref());
    scratch.write("a.tex", std::fs::read(root().join("tests/texlive/graphics").join(name)).unwrap());
    scratch.expect(0, &["build", "a.tex", "--format", format, "-o", "ours.pdf"]);
    for _ in 0..2 {
        let mut engine = Command::new(format);
        succeed(
            engine
                .args(["-interaction=batchmode", "a.tex"])
                .current_dir(scratch.path(""))
                .stdout(Stdio::null()),
        );
    }
    let (ours, theirs) = (pages(&scratch, "ours.pdf", "ours"), pages(&scratch, "a.pdf", "theirs"));
    assert!(ours.len() == theirs.len() && !ours.is_empty(), "{} pages, not {}", ours.len(), theirs.len());
    for (number, (ours, theirs)) in (1..).zip(ours.iter().zip(&theirs)) {
        let wrong = ours.excess_ink(theirs) + theirs.excess_ink(ours);
        assert!(ours.width == theirs.width && wrong <= 2, "page {number} differs in {wrong} pixels");
    }
}

#[test]
fn drawings_are_those_of_pdflatex() {
    assert_same_pages("drawings.tex", "pdflatex");
}

#[test]
fn drawings_are_those_of_xelatex() {
    assert_same_pages("drawings.tex", "xelatex");
}

#[test]
fn a_talk_is_that_of_pdflatex() {
    assert_same_pages("talk.tex", "pdflatex");
}

#[test]
fn a_talk_is_that_of_xelatex() {
    assert_same_pages("talk.tex", "xelatex");
}
