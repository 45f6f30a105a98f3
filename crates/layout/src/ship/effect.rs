//! What a box can draw or do beyond TeX: images, paths, transformations and clipping.

use std::sync::Arc;

use texpara_fonts::Scaled;

use crate::AttributeId;

#[derive(Clone, Debug)]
pub enum Effect {
    /// The image with this number fills the box.
    Image(u32, AttributeId),
    /// A path is drawn from the box's reference point.
    Path(Arc<Path>, AttributeId),
    /// The contents are transformed about the reference point.
    Transform(Matrix),
    /// Nothing shows outside the box.
    Clip,
}

impl Effect {
    pub fn attribute_mut(&mut self) -> Option<&mut AttributeId> {
        match self {
            Self::Image(_, attribute) | Self::Path(_, attribute) => Some(attribute),
            Self::Transform(_) | Self::Clip => None,
        }
    }
}

/// PDF's `a b c d`, with y upwards: (x, y) goes to (ax + cy, bx + dy).
pub type Matrix = [f64; 4];

/// An image that the writer has accepted, with its natural size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Image {
    pub id: u32,
    pub width: Scaled,
    pub height: Scaled,
    /// How many pages its file has.
    pub pages: u32,
}

/// Lines and curves, each part of which ends by being painted.
#[derive(Clone, Debug, PartialEq)]
pub struct Path(pub Vec<PathStep>);

/// Lengths are in TeX's points, with y upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PathStep {
    Move([f64; 2]),
    Line([f64; 2]),
    Curve([f64; 6]),
    Close,
    Width(f64),
    Cap(u8),
    Join(u8),
    Stroke,
    Fill,
}

/// The word of a path's description at which it went wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathError(pub String);

impl Path {
    /// Reads PDF's operators `m l c h w J j S f`. A number may end in `pt`.
    pub fn parse(source: &str) -> Result<Self, PathError> {
        let (mut steps, mut numbers, mut drawing) = (Vec::new(), Vec::new(), false);
        for word in source.split_whitespace() {
            let number = word.strip_suffix("pt").unwrap_or(word).parse::<f64>();
            if let Some(number) = number.ok().filter(|number| number.abs() <= 2.0 * Scaled::MAX.to_points()) {
                numbers.push(number);
                continue;
            }
            let step = match (word, &numbers[..], drawing) {
                ("m", &[x, y], _) => PathStep::Move([x, y]),
                ("l", &[x, y], true) => PathStep::Line([x, y]),
                ("c", &[a, b, c, d, x, y], true) => PathStep::Curve([a, b, c, d, x, y]),
                ("h", [], true) => PathStep::Close,
                ("S", [], true) => PathStep::Stroke,
                ("f", [], true) => PathStep::Fill,
                ("w", &[width], _) if width >= 0.0 => PathStep::Width(width),
                ("J", &[style @ 0.0..=2.0], _) => PathStep::Cap(style as u8),
                ("j", &[style @ 0.0..=2.0], _) => PathStep::Join(style as u8),
                _ => return Err(PathError(word.into())),
            };
            match step {
                // PDF wants the pen chosen before the path begins.
                PathStep::Width(_) | PathStep::Cap(_) | PathStep::Join(_) => {
                    let painted =
                        steps.iter().rposition(|step| matches!(step, PathStep::Stroke | PathStep::Fill));
                    let from = painted.map_or(0, |at| at + 1);
                    let settings = steps[from..].iter().take_while(|step| !matches!(step, PathStep::Move(_)));
                    steps.insert(from + settings.count(), step);
                }
                _ => {
                    drawing = !matches!(step, PathStep::Stroke | PathStep::Fill);
                    steps.push(step);
                }
            }
            numbers.clear();
        }
        if drawing || !numbers.is_empty() {
            return Err(PathError(source.split_whitespace().last().unwrap_or_default().into()));
        }
        Ok(Self(steps))
    }
}

#[cfg(test)]
mod tests {
    use super::PathStep::*;
    use super::*;

    #[test]
    fn a_path_chooses_its_pen_first() {
        let steps = vec![Width(0.4), Move([0.0, 0.0]), Line([1.5, -2.0]), Stroke];
        assert_eq!(Path::parse("0 0 m 1.5pt -2pt l 0.4pt w S"), Ok(Path(steps)));
    }

    #[test]
    fn a_faulty_path_names_its_fault() {
        for (source, word) in
            [("1 1 l S", "l"), ("0 0 m 1 1 l", "l"), ("0 0 m BT", "BT"), ("inf 0 m S", "inf")]
        {
            assert_eq!(Path::parse(source), Err(PathError(word.into())));
        }
    }
}
