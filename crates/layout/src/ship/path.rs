//! Drawn paths, and the notation in which the format describes them.

use texpara_fonts::Scaled;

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
    Dash(Dash),
    /// In hundredths.
    Opacity(u8),
    Stroke,
    Fill(Inside),
    Clip(Inside),
}

/// Which points a path encloses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inside {
    NonZero,
    EvenOdd,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dash {
    lengths: [f32; Self::LONGEST],
    count: u8,
    pub phase: f32,
}

impl Dash {
    const LONGEST: usize = 10;

    /// PDF allows no negative length, nor that all are zero.
    fn new(pattern: &[f64], phase: f64) -> Option<Self> {
        let mut lengths = [0.0; Self::LONGEST];
        let places = lengths.get_mut(..pattern.len())?;
        places.iter_mut().zip(pattern).for_each(|(place, &length)| *place = length as f32);
        let count = if pattern.iter().any(|&length| length > 0.001) { pattern.len() as u8 } else { 0 };
        pattern.iter().all(|&length| length >= 0.0).then_some(Self { lengths, count, phase: phase as f32 })
    }

    /// The lengths that are drawn and left out by turns. A solid line has none.
    pub fn lengths(&self) -> impl Iterator<Item = f64> {
        self.lengths[..self.count.into()].iter().map(|&length| length.into())
    }
}

impl PathStep {
    /// The step of an operator, if it may follow these numbers.
    fn read(word: &str, numbers: &[f64], is_drawing: bool) -> Option<Self> {
        Some(match (word, numbers, is_drawing) {
            ("m", &[x, y], _) => Self::Move([x, y]),
            ("l", &[x, y], true) => Self::Line([x, y]),
            ("c", &[a, b, c, d, x, y], true) => Self::Curve([a, b, c, d, x, y]),
            ("h", [], true) => Self::Close,
            ("S", [], true) => Self::Stroke,
            ("f", [], true) => Self::Fill(Inside::NonZero),
            ("f*", [], true) => Self::Fill(Inside::EvenOdd),
            ("W", [], true) => Self::Clip(Inside::NonZero),
            ("W*", [], true) => Self::Clip(Inside::EvenOdd),
            ("d", [pattern @ .., phase], _) if let Some(dash) = Dash::new(pattern, *phase) => {
                Self::Dash(dash)
            }
            ("a", &[opacity], _) => Self::Opacity((opacity.clamp(0.0, 1.0) * 100.0).round() as u8),
            ("w", &[width], _) if width >= 0.0 => Self::Width(width),
            ("J", &[style @ 0.0..=2.0], _) => Self::Cap(style as u8),
            ("j", &[style @ 0.0..=2.0], _) => Self::Join(style as u8),
            _ => return None,
        })
    }

    fn is_shape(&self) -> bool {
        matches!(self, Self::Move(_) | Self::Line(_) | Self::Curve(_) | Self::Close)
    }

    fn ends_part(&self) -> bool {
        matches!(self, Self::Stroke | Self::Fill(_) | Self::Clip(_))
    }
}

/// The word of a path's description at which it went wrong.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathError(pub String);

impl Path {
    /// Reads PDF's operators `m l c h w J j d S f f* W W*`, and `a` for opacity. The lengths of `d` have no
    /// brackets, and `W` stands last and needs no `n`. A number may end in `pt`.
    pub fn parse(source: &str) -> Result<Self, PathError> {
        let (mut steps, mut numbers, mut drawing) = (Vec::new(), Vec::new(), false);
        for word in source.split_whitespace() {
            let number = word.strip_suffix("pt").unwrap_or(word).parse::<f64>();
            if let Some(number) = number.ok().filter(|number| number.abs() <= 2.0 * Scaled::MAX.to_points()) {
                numbers.push(number);
                continue;
            }
            let step = PathStep::read(word, &numbers, drawing).ok_or_else(|| PathError(word.into()))?;
            if step.is_shape() || step.ends_part() {
                drawing = step.is_shape();
                steps.push(step);
            } else {
                // PDF wants the pen chosen before the path begins.
                let from = steps.iter().rposition(PathStep::ends_part).map_or(0, |at| at + 1);
                let settings = steps[from..].iter().take_while(|step| !step.is_shape());
                steps.insert(from + settings.count(), step);
            }
            numbers.clear();
        }
        if drawing || !numbers.is_empty() {
            return Err(PathError(source.split_whitespace().last().unwrap_or_default().into()));
        }
        let path = Self(steps);
        match path.0.iter().position(|step| matches!(step, PathStep::Clip(_))) {
            Some(at) if at + 1 < path.0.len() || !path.0[..at].iter().all(PathStep::is_shape) => {
                Err(PathError("W".into()))
            }
            _ => Ok(path),
        }
    }

    pub fn clips(&self) -> bool {
        matches!(self.0.last(), Some(PathStep::Clip(_)))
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
    fn a_path_may_clip() {
        assert!(Path::parse("0 0 m 1 0 l 1 1 l W*").is_ok_and(|path| path.clips()));
        assert!(Path::parse("0 0 m 1 0 l 1 1 l f*").is_ok_and(|path| !path.clips()));
    }

    #[test]
    fn a_dash_of_no_length_is_a_solid_line() {
        let lengths = |pattern: &[f64]| super::Dash::new(pattern, 0.0).map(|dash| dash.lengths().collect());
        assert_eq!(lengths(&[3.0, 1.0]), Some(vec![3.0, 1.0]));
        assert_eq!(lengths(&[0.0, 0.0]), Some(vec![]));
    }

    #[test]
    fn a_faulty_path_names_its_fault() {
        for (source, word) in [
            ("1 1 l S", "l"),
            ("0 0 m 1 1 l", "l"),
            ("0 0 m BT", "BT"),
            ("inf 0 m S", "inf"),
            ("-1 0 d", "d"),
            ("0 0 m W 0 0 m S", "W"),
        ] {
            assert_eq!(Path::parse(source), Err(PathError(word.into())));
        }
    }
}
