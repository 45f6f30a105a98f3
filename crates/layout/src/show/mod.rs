//! Lists as text, in TeX's wording: `\showbox`, the short display and reports of bad boxes.

mod math;
mod printer;
mod words;

use texpara_fonts::{FontId, Fonts};

use self::printer::Printer;
use crate::math::{Fraction, MathItem};
use crate::{Axis, BoxNode, Node, Payload, Report};

/// What only the engine knows of a list.
pub trait Describer {
    /// The font's identifier, with its escape character.
    fn font(&self, font: FontId) -> String;
    /// The tokens of a mark, without braces.
    fn mark(&self, text: &Payload) -> String;
    /// A whatsit in full, such as `\write1{text}`.
    fn whatsit(&self, payload: &Payload) -> String;
    /// `\pdftracingfonts` is positive.
    fn shows_font_files(&self) -> bool {
        false
    }
    /// Characters as they are printed, with `^^` for those that cannot be.
    fn visible(&self, text: &str) -> String {
        text.into()
    }
    /// `\escapechar`.
    fn escape(&self) -> Option<char> {
        Some('\\')
    }
}

/// Shows lists, down to `\showboxdepth` and as far as `\showboxbreadth`.
#[derive(Clone, Copy)]
pub struct Show<'a> {
    pub fonts: &'a Fonts,
    pub names: &'a dyn Describer,
    pub depth: i32,
    pub breadth: i32,
}

/// Where a bad box was made. The numbers are source lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Line(u32),
    Paragraph(u32, u32),
    Alignment(u32, u32),
    Output,
}

impl Report {
    /// The first line of the report, such as `Overfull \hbox (2.0pt too wide) detected at line 3`.
    pub fn heading(self, axis: Axis, origin: Origin) -> String {
        let (name, big) = if axis == Axis::Horizontal { ("hbox", "wide") } else { ("vbox", "high") };
        let fault = match self {
            Self::Underfull(badness) => format!("Underfull \\{name} (badness {badness})"),
            Self::Loose(badness) => format!("Loose \\{name} (badness {badness})"),
            Self::Tight(badness) => format!("Tight \\{name} (badness {badness})"),
            Self::Overfull(excess) => format!("Overfull \\{name} ({excess}pt too {big})"),
        };
        match origin {
            Origin::Line(line) => format!("{fault} detected at line {line}"),
            Origin::Paragraph(first, last) => format!("{fault} in paragraph at lines {first}--{last}"),
            Origin::Alignment(first, last) => format!("{fault} in alignment at lines {first}--{last}"),
            Origin::Output => format!("{fault} has occurred while \\output is active"),
        }
    }
}

impl Show<'_> {
    /// A list in full (tex.web §182). Each line, the first too, begins with a newline.
    pub fn list(self, list: &[Node]) -> String {
        self.printed(|printer| printer.list(list))
    }

    /// The same for one box.
    pub fn boxed(self, inner: &BoxNode) -> String {
        if self.depth < 0 { " []".into() } else { self.printed(|printer| printer.box_on_new_line(inner)) }
    }

    /// The same for a math list.
    pub fn math_list(self, items: &[MathItem]) -> String {
        self.printed(|printer| printer.items(items))
    }

    /// The same for one fraction.
    pub fn fraction(self, fraction: &Fraction) -> String {
        self.printed(|printer| printer.fraction(fraction))
    }

    /// The whole report of a bad box, for the log. It neither begins nor ends with a newline.
    pub fn report(self, report: Report, inner: &BoxNode, origin: Origin) -> String {
        let mut out = report.heading(inner.axis, origin);
        if inner.axis == Axis::Horizontal {
            out = format!("{out}\n{}", self.short(&inner.list));
        }
        format!("{out}\n{}", self.boxed(inner))
    }

    /// The words of a list, with `[]` for a box and `|` for a rule (tex.web §174).
    pub fn short(self, list: &[Node]) -> String {
        let mut out = String::new();
        let mut font = FontId::NULL;
        self.continue_short(list, &mut font, &mut out);
        out
    }

    /// Adds to a short display, naming a font only when it is not `font`.
    pub(crate) fn continue_short(self, list: &[Node], font: &mut FontId, out: &mut String) {
        let mut nodes = list.iter();
        while let Some(node) = nodes.next() {
            match node {
                Node::Word(word) | Node::Hyphen(word) | Node::Glyph(word)
                    if !matches!(node, Node::Glyph(_)) || self.fonts.run(word.run).is_tfm =>
                {
                    let own = self.fonts.run(word.run).font;
                    if !self.fonts.text(word.run).is_empty() && std::mem::replace(font, own) != own {
                        out.push_str(&self.font_name(own));
                        out.push(' ');
                    }
                    out.push_str(&self.names.visible(self.fonts.text(word.run)));
                }
                Node::Discretionary(parts) => {
                    self.continue_short(&parts.pre_break, font, out);
                    self.continue_short(&parts.post_break, font, out);
                    nodes.by_ref().take(parts.replace_count.into()).for_each(drop);
                }
                Node::Glue(glue) if glue.is_shared_zero() => {}
                Node::Glue(_) | Node::Leaders(_) => out.push(' '),
                Node::Rule(_) => out.push('|'),
                Node::MathOn(_) | Node::MathOff(_) => out.push('$'),
                Node::Kern(..) | Node::Penalty(_) | Node::EmptyDiscretionary => {}
                _ => out.push_str("[]"),
            }
        }
    }

    fn printed(self, print: impl FnOnce(&mut Printer)) -> String {
        let mut printer = Printer { show: self, out: String::new(), prefix: String::new() };
        print(&mut printer);
        printer.out
    }
}
