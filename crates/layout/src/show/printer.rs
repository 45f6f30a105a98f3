//! A list in full, one node a line (tex.web §182-198).

use std::fmt::{self, Display, Write};

use texpara_fonts::Scaled;

use super::Show;
use crate::ship::{Effect, Instructions};
use crate::{Axis, BoxNode, GlueKind, GlueNode, GlueSet, GlueSign, KernKind, LeaderKind, Node, Unset, Word};

/// How many items of a list are shown if `\showboxbreadth` is not positive.
const DEFAULT_BREADTH: usize = 5;

pub(super) struct Printer<'a> {
    pub show: Show<'a>,
    pub out: String,
    /// What begins each line: one ASCII character for each enclosing list.
    pub prefix: String,
}

impl Printer<'_> {
    fn print(&mut self, text: impl Display) {
        write!(self.out, "{text}").expect("a string takes any text");
    }

    /// Prints `text` after the escape character.
    fn command(&mut self, text: impl Display) {
        self.out.extend(self.show.names.escape());
        self.print(text);
    }

    /// Begins a line with `text`.
    pub fn line(&mut self, text: &str) {
        self.out.extend(["\n", &self.prefix, text]);
    }

    /// How many items of each list are shown.
    pub fn breadth(&self) -> usize {
        if self.show.breadth > 0 { self.show.breadth as usize } else { DEFAULT_BREADTH }
    }

    /// Prints a list one level down, with `sign` added to the prefix.
    fn sublist(&mut self, sign: char, list: &[Node]) {
        self.prefix.push(sign);
        self.list(list);
        self.prefix.pop();
    }

    pub fn list(&mut self, list: &[Node]) {
        if self.prefix.len() as i64 > self.show.depth.into() {
            return self.print(if list.is_empty() { "" } else { " []" });
        }
        let mut room = self.breadth();
        for (at, node) in list.iter().enumerate() {
            let lines = self.show.tfm_lines(node);
            for index in 0..lines.as_ref().map_or(1, Vec::len) {
                let Some(left) = room.checked_sub(1) else { return self.line("etc.") };
                room = left;
                self.line(lines.as_ref().map_or("", |lines| &lines[index]));
            }
            if lines.is_none() {
                self.node(node, &list[at + 1..]);
            }
        }
    }

    fn node(&mut self, node: &Node, following: &[Node]) {
        match node {
            Node::Word(word) => self.word(*word, self.show.fonts.text(word.run)),
            Node::Glyph(word) => {
                let id = self.show.fonts.glyphs(word.run).next().map_or(0, |glyph| glyph.id);
                self.word(*word, format_args!("glyph#{id}"));
            }
            Node::Glue(glue) => self.glue(*glue),
            Node::Kern(width, KernKind::Implicit) => self.command(format_args!("kern{width}")),
            Node::Kern(width, KernKind::Explicit) => self.command(format_args!("kern {width}")),
            Node::Kern(width, KernKind::Accent) => self.command(format_args!("kern {width} (for accent)")),
            Node::Kern(width, KernKind::LeftMargin) => {
                self.command(format_args!("kern{width} (left margin)"))
            }
            Node::Kern(width, KernKind::RightMargin) => {
                self.command(format_args!("kern{width} (right margin)"))
            }
            Node::Kern(width, KernKind::Automatic) => {
                self.command(format_args!("kern {width} (for \\pdfprependkern/\\pdfappendkern)"))
            }
            Node::Kern(width, KernKind::Mu) => self.command(format_args!("mkern{width}mu")),
            Node::Penalty(penalty) => self.command(format_args!("penalty {penalty}")),
            Node::Box(inner) if inner.is_whatsit => {
                let is_form = matches!(inner.effect.as_deref(), Some(Effect::Form(..)));
                self.command(if is_form { "pdfrefxform" } else { "pdfrefximage" });
                self.print(format_args!("({}+{})x{}", inner.height, inner.depth, inner.width));
            }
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
                let count = self.show.node_count(following.iter().take(parts.replace_count.into()));
                self.discretionary(&parts.pre_break, &parts.post_break, count);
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
            Node::Whatsit(payload) if let Some(Instructions { shown, .. }) = payload.downcast_ref() => {
                self.command(shown);
            }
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

    fn discretionary(&mut self, pre_break: &[Node], post_break: &[Node], replace_count: usize) {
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

    pub fn box_on_new_line(&mut self, inner: &BoxNode) {
        self.line("");
        self.boxed(inner);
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
