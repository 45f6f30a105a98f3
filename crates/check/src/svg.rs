//! Shapes in SVG's notation. A record's digests are made from that of a path, so it must not change.

use texpara_fonts::Segment;
use texpara_layout::ship::{Inside, PathStep};

use crate::record::Length;

pub(crate) fn rectangle([x, y, width, height]: [f64; 4], attributes: &str) -> String {
    format!(r#"<rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" {attributes}/>"#)
}

/// A step as text. One that makes a shape is in SVG's notation.
pub(crate) fn path_step(step: &PathStep) -> String {
    match *step {
        PathStep::Move(point) => command('M', &point),
        PathStep::Line(point) => command('L', &point),
        PathStep::Curve(points) => command('C', &points),
        PathStep::Close => "Z".into(),
        PathStep::Width(width) => command('w', &[width]),
        PathStep::Cap(style) => command('J', &[style]),
        PathStep::Join(style) => command('j', &[style]),
        PathStep::Stroke => "S".into(),
        PathStep::Dash(dash) => command('d', &dash.lengths().chain([dash.phase.into()]).collect::<Vec<_>>()),
        PathStep::Opacity(hundredths) => command('a', &[hundredths]),
        PathStep::Fill(inside) => if inside == Inside::EvenOdd { "f*" } else { "f" }.into(),
        PathStep::Clip(inside) => if inside == Inside::EvenOdd { "W*" } else { "W" }.into(),
    }
}

pub(crate) fn segment(segment: Segment) -> String {
    match segment {
        Segment::Move(point) => command('M', &point),
        Segment::Line(point) => command('L', &point),
        Segment::Quadratic(points) => command('Q', &points),
        Segment::Cubic(points) => command('C', &points),
        Segment::Close => "Z".into(),
    }
}

fn command(letter: char, numbers: &[impl Into<f64> + Copy]) -> String {
    numbers.iter().fold(letter.into(), |text, &number| {
        format!("{text} {}", Length::from_points(number.into()).points())
    })
}
