//! `\special` and `\pdfsavepos`.

use std::fmt;
use std::rc::Rc;

use texpara_fonts::Scaled;
use texpara_layout::Node;
use texpara_syntax::{Diagnostic, Kind};

use crate::Flow;
use crate::typesetter::Typesetter;

pub(crate) enum Special {
    Text(String),
    SavePosition,
}

/// As `\showbox` shows it, less the escape character.
impl fmt::Display for Special {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(out, "special{{{text}}}"),
            Self::SavePosition => out.write_str("pdfsavepos"),
        }
    }
}

impl Typesetter<'_> {
    /// There is no driver to read a special. It is a node like TeX's, and only a paper size has an effect.
    pub(super) fn append_special(&mut self) -> Flow {
        let at = self.mouth.at;
        let text = self.reader().scan_string()?;
        if let Some(paper) = paper_size(&text) {
            self.stomach.shipping.paper = Some(paper);
        } else if !text.trim().is_empty()
            && !std::mem::replace(&mut self.stomach.shipping.has_ignored_special, true)
        {
            let diagnostic =
                Diagnostic::warning(Kind::Packages, at, "`\\special` has no effect, here or later")
                    .note(format!("this one says `{text:.60}`"))
                    .hint("use xcolor, graphicx and hyperref for colour, figures and links");
            self.report(diagnostic);
        }
        self.append(Node::Whatsit(Box::new(Rc::new(Special::Text(text)))));
        Ok(())
    }

    pub(super) fn append_saved_position(&mut self) -> Flow {
        self.append(Node::Whatsit(Box::new(Rc::new(Special::SavePosition))));
        Ok(())
    }
}

/// Reads `papersize=210mm,297mm`.
fn paper_size(text: &str) -> Option<[Scaled; 2]> {
    const UNITS: [(&str, f64); 6] = [
        ("pt", 1.0),
        ("in", 72.27),
        ("bp", 72.27 / 72.0),
        ("cm", 72.27 / 2.54),
        ("mm", 72.27 / 25.4),
        ("pc", 12.0),
    ];
    let length = |text: &str| {
        let in_unit = |(unit, points): (&str, f64)| {
            Some(
                text.trim().strip_suffix(unit)?.trim_end_matches("true").trim().parse::<f64>().ok()? * points,
            )
        };
        let points = UNITS.into_iter().find_map(in_unit).filter(|points| (1.0..16_384.0).contains(points))?;
        Some(Scaled((points * 65536.0).round() as i32))
    };
    let (width, height) = text.trim().strip_prefix("papersize=")?.split_once(',')?;
    Some([length(width)?, length(height)?])
}
