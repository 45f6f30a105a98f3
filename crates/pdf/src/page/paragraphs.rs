//! `--show-paragraphs`: each paragraph's number and outline, and its loose and overfull lines.

use texpara_layout::ship::{Item, Page, ShippedLine};

use crate::geometry::{Rect, Transform, big_points, point};
use crate::syntax::Syntax;

const OUTLINE: u32 = 0x2A6FDB;
const LOOSE: u32 = 0xF2A100;
const OVERFULL: u32 = 0xE0162B;

/// A line is loose from the badness at which TeX calls it very loose.
const LOOSE_BADNESS: i32 = 100;

/// Draws over a page that is painted. It is all an artifact, and uses no font.
pub fn show_paragraphs(page: &Page, out: &mut Vec<u8>) {
    if page.sheet.tagged {
        out.raw("/Artifact BMC");
    }
    out.word("q 1 j");
    let lines: Vec<(&ShippedLine, Rect)> = page.lines.iter().zip(line_rects(page)).collect();
    // The lines in a line's boxes come between it and the next, so outlines are found by number.
    let mut outlines: Vec<(u32, Rect)> = Vec::new();
    for &(line, rect) in &lines {
        let paragraph = line.origin.paragraph;
        match outlines.iter_mut().rfind(|(number, _)| *number == paragraph) {
            // A line that is not below the last one has gone to another column.
            Some((_, outline)) if rect.bottom <= outline.bottom && rect.left <= outline.right => {
                *outline = outline.union(rect);
            }
            _ => outlines.push((paragraph, rect)),
        }
        mark_line(out, line, rect);
    }
    out.rgb(OUTLINE).word("RG .3 w");
    for (paragraph, outline) in outlines {
        outline.grown(0.5).trace(out).word("S");
        let mut numbers = page.lines.iter().zip(&page.traced_numbers);
        if let Some((_, &Some(number))) = numbers.find(|(line, _)| line.origin.paragraph == paragraph) {
            draw_number(out, number, [outline.left - 2.0, outline.top]);
        }
    }
    out.word(if page.sheet.tagged { "Q EMC" } else { "Q" });
}

/// Where each line lies, after the transformations round it.
fn line_rects(page: &Page) -> impl Iterator<Item = Rect> {
    let (mut done, mut present, mut saved) = (0, Transform::IDENTITY, Vec::new());
    page.lines.iter().map(move |line| {
        for item in &page.items[std::mem::replace(&mut done, line.items.start)..line.items.start] {
            match item {
                &Item::Transform(ref matrix, [x, y]) => {
                    saved.push(present);
                    present = Transform::about(**matrix, point(&page.sheet, x, y)).then(present);
                }
                Item::Clip(_) | Item::ClipPath(..) => saved.push(present),
                Item::Restore => present = saved.pop().unwrap_or(Transform::IDENTITY),
                _ => {}
            }
        }
        let [left, y] = point(&page.sheet, line.x, line.y);
        let (bottom, top) = (y - big_points(line.depth), y + big_points(line.height));
        present.rect(Rect { left, bottom, right: left + big_points(line.width), top })
    })
}

/// A bar in the margin, past whatever sticks out of the line.
fn mark_line(out: &mut Vec<u8>, line: &ShippedLine, rect: Rect) {
    let excess = big_points(line.origin.overfull);
    let color = match line.origin.badness {
        _ if excess > 0.0 => OVERFULL,
        LOOSE_BADNESS..=texpara_layout::INFINITE_BADNESS => LOOSE,
        _ => return,
    };
    let left = rect.right + excess + 2.0;
    Rect { left, right: left + 4.0, ..rect }.trace(out.rgb(color).word("rg")).word("f\n");
}

/// Strokes digits of seven segments, with their top right corner at a place.
fn draw_number(out: &mut Vec<u8>, number: u32, [right, top]: [f64; 2]) {
    /// Each digit is one stroke through corners, numbered in rows of two from the top left.
    const STROKES: [&[u8]; 10] = [
        &[0, 1, 5, 4, 0],
        &[1, 5],
        &[0, 1, 3, 2, 4, 5],
        &[0, 1, 3, 2, 3, 5, 4],
        &[0, 2, 3, 1, 5],
        &[1, 0, 2, 3, 5, 4],
        &[1, 0, 4, 5, 3, 2],
        &[0, 1, 5],
        &[2, 0, 1, 5, 4, 2, 3],
        &[3, 2, 0, 1, 5, 4],
    ];
    const SEGMENT: f64 = 2.2;
    const PITCH: f64 = 3.4;
    for (place, digit) in (0..).zip(number.to_string().bytes().rev()) {
        let left = right - SEGMENT - f64::from(place) * PITCH;
        for (step, corner) in STROKES[usize::from(digit - b'0')].iter().enumerate() {
            let at = [left + f64::from(corner % 2) * SEGMENT, top - f64::from(corner / 2) * SEGMENT];
            out.reals(&at, 2).word(if step == 0 { "m" } else { "l" });
        }
    }
    out.word("S\n");
}
