//! Lists as text, in TeX's wording: `\showbox`, the short display and reports of bad boxes.

use std::fmt::{self, Display, Write};

use texpara_fonts::{FontId, Fonts, Scaled};

use crate::{
    Axis, BoxNode, GlueKind, GlueNode, GlueSet, GlueSign, KernKind, LeaderKind, Node, Payload, Report, Unset,
    Word,
};

/// What only the engine knows of a list.
pub trait Names {
    /// The font's identifier, with its escape character.
    fn font(&self, font: FontId) -> String;
    /// The tokens of a mark, without braces.
    fn mark(&self, text: &Payload) -> String;
    /// A whatsit in full, such as `\write1{text}`.
    fn whatsit(&self, payload: &Payload) -> String;
    /// `\escapechar`.
    fn escape(&self) -> Option<char> {
        Some('\\')
    }
}

/// Shows lists, down to `\showboxdepth` and as far as `\showboxbreadth`.
#[derive(Clone, Copy)]
pub struct Show<'a> {
    pub fonts: &'a Fonts,
    pub names: &'a dyn Names,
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

impl<'a> Show<'a> {
    /// A list in full (tex.web §182). Each line, the first too, begins with a newline.
    pub fn list(self, list: &[Node]) -> String {
        let mut printer = self.printer();
        printer.list(list);
        printer.out
    }

    /// The same for one box.
    pub fn boxed(self, inner: &BoxNode) -> String {
        let mut printer = self.printer();
        if self.depth < 0 {
            return " []".into();
        }
        printer.print('\n');
        printer.boxed(inner);
        printer.out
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
                Node::Word(word) | Node::Hyphen(word) => {
                    let own = self.fonts.run(word.run).font;
                    if std::mem::replace(font, own) != own {
                        out.push_str(&self.names.font(own));
                        out.push(' ');
                    }
                    out.push_str(self.fonts.text(word.run));
                }
                Node::Discretionary(parts) => {
                    self.continue_short(&parts.pre_break, font, out);
                    self.continue_short(&parts.post_break, font, out);
                    nodes.by_ref().take(parts.replace_count.into()).for_each(drop);
                }
                Node::Glue(glue) if glue.kind != GlueKind::Explicit && glue.glue().is_zero() => {}
                Node::Glue(_) | Node::Leaders(_) => out.push(' '),
                Node::Rule(_) => out.push('|'),
                Node::MathOn(_) | Node::MathOff(_) => out.push('$'),
                Node::Kern(..) | Node::Penalty(_) | Node::EmptyDiscretionary => {}
                _ => out.push_str("[]"),
            }
        }
    }

    pub(crate) fn printer(self) -> Printer<'a> {
        Printer { show: self, out: String::new(), prefix: String::new() }
    }
}

pub(crate) struct Printer<'a> {
    pub show: Show<'a>,
    pub out: String,
    /// What begins each line: one ASCII character for each enclosing list.
    pub prefix: String,
}

impl Printer<'_> {
    pub fn print(&mut self, text: impl Display) {
        write!(self.out, "{text}").expect("a string takes any text");
    }

    /// Prints `text` after the escape character.
    pub fn command(&mut self, text: impl Display) {
        self.out.extend(self.show.names.escape());
        self.print(text);
    }

    pub fn new_line(&mut self) {
        self.out.push('\n');
        self.out.push_str(&self.prefix);
    }

    pub fn is_too_deep(&self) -> bool {
        self.prefix.len() as i64 > self.show.depth.into()
    }

    /// Prints a list one level down, with `sign` added to the prefix.
    pub fn sublist(&mut self, sign: char, list: &[Node]) {
        self.prefix.push(sign);
        self.list(list);
        self.prefix.pop();
    }

    pub fn list(&mut self, list: &[Node]) {
        if self.is_too_deep() {
            return self.print(if list.is_empty() { "" } else { " []" });
        }
        let breadth = if self.show.breadth > 0 { self.show.breadth as usize } else { 5 };
        for node in list.iter().take(breadth) {
            self.new_line();
            self.node(node);
        }
        if list.len() > breadth {
            self.new_line();
            self.print("etc.");
        }
    }

    fn node(&mut self, node: &Node) {
        match node {
            Node::Word(word) => self.word(*word, self.show.fonts.text(word.run)),
            Node::Glyph(word) => {
                let id = self.show.fonts.glyphs(word.run).first().map_or(0, |glyph| glyph.id);
                self.word(*word, format_args!("glyph#{id}"));
            }
            Node::Glue(glue) => self.glue(*glue),
            Node::Kern(width, KernKind::Implicit) => self.command(format_args!("kern{width}")),
            Node::Kern(width, KernKind::Explicit) => self.command(format_args!("kern {width}")),
            Node::Kern(width, KernKind::Accent) => self.command(format_args!("kern {width} (for accent)")),
            Node::Kern(width, KernKind::Mu) => self.command(format_args!("mkern{width}mu")),
            Node::Penalty(penalty) => self.command(format_args!("penalty {penalty}")),
            Node::Box(inner) => self.boxed(inner),
            Node::Unset(unset) => self.unset(unset),
            Node::Rule(rule) => {
                let [height, depth, width] = [rule.height, rule.depth, rule.width].map(rule_dimension);
                self.command(format_args!("rule({height}+{depth})x{width}"));
            }
            Node::Leaders(leaders) => {
                let kind = match leaders.kind {
                    LeaderKind::Aligned => "",
                    LeaderKind::Centered => "c",
                    LeaderKind::Expanded => "x",
                };
                self.command(format_args!("{kind}leaders {}", leaders.glue.display("")));
                self.sublist('.', std::slice::from_ref(&leaders.body));
            }
            Node::EmptyDiscretionary => self.discretionary(&[], &[], 0),
            Node::Hyphen(hyphen) => self.discretionary(&[Node::Word(*hyphen)], &[], 0),
            Node::Discretionary(parts) => {
                self.discretionary(&parts.pre_break, &parts.post_break, parts.replace_count);
            }
            Node::MathOn(surround) => self.math("mathon", *surround),
            Node::MathOff(surround) => self.math("mathoff", *surround),
            Node::Insert(insert) => {
                self.command(format_args!("insert{}, natural size {}; ", insert.class, insert.size));
                let (top, depth) = (insert.split_top_skip.display(""), insert.split_max_depth);
                self.print(format_args!("split({top},{depth}); float cost {}", insert.floating_penalty));
                self.sublist('.', &insert.list);
            }
            Node::Adjust(adjust) => {
                self.command(if adjust.pre { "vadjust pre " } else { "vadjust" });
                self.sublist('.', &adjust.list);
            }
            Node::Mark(mark) => match (mark.class, self.show.names.mark(&mark.text)) {
                (0, text) => self.command(format_args!("mark{{{text}}}")),
                (class, text) => self.command(format_args!("marks{class}{{{text}}}")),
            },
            Node::Whatsit(payload) => self.print(self.show.names.whatsit(payload)),
            Node::Language(language) => {
                self.command(format_args!("setlanguage{} ", language.number));
                self.print(format_args!("(hyphenmin {},{})", language.left_min, language.right_min));
            }
        }
    }

    fn word(&mut self, word: Word, text: impl Display) {
        let font = self.show.names.font(self.show.fonts.run(word.run).font);
        self.print(format_args!("{font} {text}"));
    }

    fn glue(&mut self, node: GlueNode) {
        self.command("glue");
        if let Some(name) = node.kind.name() {
            self.print('(');
            self.command(format_args!("{name})"));
        }
        if node.kind != GlueKind::NonScript {
            let unit = if node.kind == GlueKind::Mu { "mu" } else { "" };
            self.print(format_args!(" {}", node.glue().display(unit)));
        }
    }

    fn discretionary(&mut self, pre_break: &[Node], post_break: &[Node], replace_count: u8) {
        self.command("discretionary");
        if replace_count > 0 {
            self.print(format_args!(" replacing {replace_count}"));
        }
        self.sublist('.', pre_break);
        self.sublist('|', post_break);
    }

    fn math(&mut self, name: &str, surround: Scaled) {
        self.command(name);
        if surround.0 != 0 {
            self.print(format_args!(", surrounded {surround}"));
        }
    }

    fn dimensions(&mut self, kind: &str, inner: &BoxNode) {
        self.command(format_args!("{kind}box({}+{})x{}", inner.height, inner.depth, inner.width));
    }

    fn boxed(&mut self, inner: &BoxNode) {
        self.dimensions(if inner.axis == Axis::Horizontal { "h" } else { "v" }, inner);
        self.glue_set(inner.glue_set);
        if inner.shift.0 != 0 {
            self.print(format_args!(", shifted {}", inner.shift));
        }
        if inner.display {
            self.print(", display");
        }
        self.sublist('.', &inner.list);
    }

    fn glue_set(&mut self, GlueSet { sign, order, ratio }: GlueSet) {
        const LARGEST_SHOWN: f64 = 20_000.0;
        if sign == GlueSign::Natural || ratio == 0.0 {
            return;
        }
        self.print(if sign == GlueSign::Shrinking { ", glue set - " } else { ", glue set " });
        let (bound, ratio) = match ratio {
            _ if ratio > LARGEST_SHOWN => ("> ", LARGEST_SHOWN),
            _ if ratio < -LARGEST_SHOWN => ("< -", LARGEST_SHOWN),
            _ => ("", ratio),
        };
        let ratio = Scaled((ratio * f64::from(Scaled::POINT.0)).round() as i32);
        self.print(format_args!("{bound}{ratio}{}", order.unit("")));
    }

    fn unset(&mut self, unset: &Unset) {
        self.dimensions("unset", &unset.body);
        if unset.columns > 1 {
            self.print(format_args!(" ({} columns)", unset.columns));
        }
        for (name, (amount, order)) in [("stretch", unset.stretch), ("shrink", unset.shrink)] {
            if amount.0 != 0 {
                self.print(format_args!(", {name} {amount}{}", order.unit("")));
            }
        }
        self.sublist('.', &unset.body.list);
    }
}

fn rule_dimension(dimension: Option<Scaled>) -> impl Display {
    fmt::from_fn(move |out| match dimension {
        Some(length) => length.fmt(out),
        None => out.write_char('*'),
    })
}
