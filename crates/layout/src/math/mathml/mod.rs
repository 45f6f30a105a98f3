//! A math list as MathML.

mod boxes;
mod classic;
mod drawn;
mod intent;
mod tokens;

use std::fmt::Write;

pub use classic::SlotMeanings;

use texpara_fonts::Scaled;
use texpara_structure::{ElementId, Tree};

use super::{
    Atom, Class, Decoration, Delimiter, Families, Field, Fraction, MU_PER_QUAD, MathItem, MathStyle, Side,
};
use crate::{GlueKind, KernKind, Node, Text};

const OPENING: &str = r#"<math xmlns="http://www.w3.org/1998/Math/MathML""#;
const CLOSING: &str = "</math>";

/// Writes one formula. Those in its boxes have ended, and left their MathML in the tree.
pub struct MathMl<'a> {
    text: &'a Text,
    tree: &'a Tree,
    families: Families<'a>,
    formula: ElementId,
    /// The described part that is being written, or else the formula.
    part: ElementId,
    slots: SlotMeanings,
    out: String,
    /// Whether a character has been met outside every box, or a formula in a box that is not one of text.
    has_symbols: bool,
}

impl<'a> MathMl<'a> {
    pub fn new(text: &'a Text, tree: &'a Tree, families: Families<'a>, formula: ElementId) -> Self {
        Self {
            text,
            tree,
            families,
            formula,
            part: formula,
            slots: SlotMeanings::default(),
            out: String::with_capacity(256),
            has_symbols: false,
        }
    }

    /// The document for a formula. There is none if math mode only served to place boxes of text.
    pub fn of_list(mut self, list: &[MathItem], style: MathStyle, slots: SlotMeanings) -> Option<String> {
        self.slots = slots;
        self.begin(style);
        self.items(list, style);
        let out = if self.slots.is_empty() { self.out } else { classic::compose(self.out) };
        self.has_symbols.then(|| out + CLOSING)
    }

    /// The document for the rows of a displayed alignment.
    pub fn of_rows(mut self, rows: &[Node]) -> String {
        self.begin(MathStyle::DISPLAY);
        self.table(rows);
        self.out + CLOSING
    }

    fn begin(&mut self, style: MathStyle) {
        self.out.push_str(OPENING);
        self.out.push_str(if style.is_display() { r#" display="block">"# } else { ">" });
    }

    /// Writes a list's elements, and counts them.
    fn items(&mut self, mut list: &[MathItem], mut style: MathStyle) -> usize {
        let mut count = 0;
        while let Some(item) = list.first() {
            if let Some(length) = self.described_part(list, style).or_else(|| self.drawn_root(list)) {
                (count, list) = (count + 1, &list[length..]);
                continue;
            }
            if drawn::is_overprinted(list) {
                list = &list[2..];
                continue;
            }
            let (start, run) = (self.out.len(), self.run_length(list));
            match item {
                MathItem::Atom(_) if run > 1 => self.run(&list[..run], style),
                MathItem::Atom(atom) => self.atom(atom, style, |this| this.nucleus(atom, style)),
                MathItem::Fraction(fraction) => self.fraction(fraction, style),
                MathItem::Fence(fence) => self.fence(fence.delimiter, fence.side),
                MathItem::Style(new) => style = *new,
                MathItem::Choice(lists) => self.row(|this| this.items(&lists[style.choice()], style)),
                MathItem::Node(node) => self.space(node),
            }
            count += usize::from(self.out.len() > start);
            list = &list[run.max(1)..];
            if self.is_function(item) && !list.is_empty() {
                self.token("mo", "", [tokens::FUNCTION_APPLICATION]);
                count += 1;
            }
        }
        count
    }

    /// Makes at most one element of those that `write` writes and counts.
    fn row(&mut self, write: impl FnOnce(&mut Self) -> usize) {
        let start = self.out.len();
        if write(self) > 1 {
            self.out.insert_str(start, "<mrow>");
            self.out.push_str("</mrow>");
        }
    }

    /// Makes one element of the one or none that `write` writes.
    fn argument(&mut self, write: impl FnOnce(&mut Self)) {
        let start = self.out.len();
        write(self);
        if self.out.len() == start {
            self.out.push_str("<mrow/>");
        }
    }

    fn element(&mut self, name: &str, attributes: &str, write: impl FnOnce(&mut Self)) {
        self.out.extend(["<", name, attributes, ">"]);
        write(self);
        self.out.extend(["</", name, ">"]);
    }

    /// Writes an atom, whose nucleus `nucleus` writes.
    fn atom(&mut self, atom: &Atom, style: MathStyle, nucleus: impl FnOnce(&mut Self)) {
        let names = if atom.takes_limits(style) {
            ["munder", "mover", "munderover"]
        } else {
            ["msub", "msup", "msubsup"]
        };
        let name = match (atom.subscript.is_empty(), atom.superscript.is_empty()) {
            (true, true) => return nucleus(self),
            (false, true) => names[0],
            (true, false) => names[1],
            (false, false) => names[2],
        };
        self.element(name, "", |this| {
            this.argument(nucleus);
            for script in [&atom.subscript, &atom.superscript].into_iter().filter(|script| !script.is_empty())
            {
                this.argument(|this| this.field(script, Class::Ordinary, style.superscript()));
            }
        });
    }

    fn nucleus(&mut self, atom: &Atom, style: MathStyle) {
        let base = |this: &mut Self| this.argument(|this| this.field(&atom.nucleus, Class::Ordinary, style));
        let (below, mark, grows) = match atom.decoration.as_deref() {
            None | Some(Decoration::VCenter) => return self.field(&atom.nucleus, atom.class, style),
            Some(Decoration::Radical { degree, .. }) => {
                self.has_symbols = true;
                return self.element(if degree.is_empty() { "msqrt" } else { "mroot" }, "", |this| {
                    base(this);
                    if !degree.is_empty() {
                        this.argument(|this| this.field(degree, Class::Ordinary, MathStyle::SCRIPT_SCRIPT));
                    }
                });
            }
            Some(Decoration::Stroke(stroke)) => match atom.nucleus {
                Field::Char(base) => return self.token("mo", "", [base.character, stroke.character]),
                _ => return self.element("menclose", r#" notation="updiagonalstrike""#, base),
            },
            Some(Decoration::Overline(_)) => (false, '‾', true),
            Some(Decoration::Underline(_)) => (true, '_', true),
            Some(Decoration::Accent(accent)) => {
                (accent.below, tokens::spacing(self.plain(accent.mark)), accent.grows)
            }
        };
        // An accent over nothing is an arrow that has been stretched.
        if matches!(&atom.nucleus, Field::List(list) if list.iter().all(|item| matches!(item, MathItem::Node(_))))
        {
            self.has_symbols = true;
            return self.token("mo", "", [mark]);
        }
        let (name, attribute) =
            if below { ("munder", r#" accentunder="true""#) } else { ("mover", r#" accent="true""#) };
        self.element(name, attribute, |this| {
            base(this);
            this.token("mo", if grows { "" } else { tokens::RIGID }, [mark]);
        });
    }

    fn field(&mut self, field: &Field, class: Class, style: MathStyle) {
        match field {
            Field::Empty => {}
            Field::Char(character) => self.character(*character, class),
            Field::Box(inner) => self.row(|this| this.boxed_field(inner)),
            Field::List(list) => self.row(|this| this.items(list, style)),
        }
    }

    fn fraction(&mut self, fraction: &Fraction, style: MathStyle) {
        let attribute = if fraction.thickness == Some(Scaled::ZERO) { r#" linethickness="0""# } else { "" };
        self.row(|this| {
            this.fence(fraction.left, Side::Left);
            this.element("mfrac", attribute, |this| {
                for part in [&fraction.numerator, &fraction.denominator] {
                    this.argument(|this| this.row(|this| this.items(part, style.numerator())));
                }
            });
            this.fence(fraction.right, Side::Right);
            1 + fraction.left.character().into_iter().chain(fraction.right.character()).count()
        });
    }

    fn fence(&mut self, delimiter: Delimiter, side: Side) {
        if let Some(delimiter) = delimiter.character() {
            self.has_symbols = true;
            let attribute = if side == Side::Middle { r#" stretchy="true""# } else { "" };
            self.token("mo", attribute, [self.plain(delimiter)]);
        }
    }

    /// The space that an author typed, if it is forwards.
    fn space(&mut self, node: &Node) {
        let in_mu = match node {
            Node::Glue(glue) => glue.kind == GlueKind::Mu,
            Node::Kern(_, kind) => *kind == KernKind::Mu,
            _ => return,
        };
        let (amount, unit) = if in_mu { (node.width() / MU_PER_QUAD, "em") } else { (node.width(), "pt") };
        if amount > Scaled::ZERO {
            write!(self.out, r#"<mspace width="{:.2}{unit}"/>"#, amount.to_points())
                .expect("a string takes any text");
        }
    }
}
