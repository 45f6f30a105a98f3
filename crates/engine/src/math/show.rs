//! Math lists in `\showlists` (tex.web §690-698).

use texpara_layout::Show;
use texpara_layout::math::{Atom, Decoration, Delimiter, Field, Fraction, Item, Limits, MathChar};

use super::MathList;

const CLASSES: [&str; 8] = ["ord", "op", "bin", "rel", "open", "close", "punct", "inner"];
const STYLES: [&str; 4] = ["display", "text", "script", "scriptscript"];

struct Printer<'a> {
    show: Show<'a>,
    out: String,
    /// What begins each line: one character for each enclosing field.
    prefix: String,
}

impl MathList {
    /// The items. Each line begins with a newline.
    pub(crate) fn show(&self, show: Show) -> String {
        let mut printer = Printer { show, out: String::new(), prefix: String::new() };
        printer.items(&self.items);
        printer.out
    }

    /// The fraction whose denominator is being built, if there is one.
    pub(crate) fn show_fraction(&self, show: Show) -> String {
        let Some(fraction) = &self.fraction else { return String::new() };
        let mut printer =
            Printer { show, out: "\nthis will begin denominator of:".into(), prefix: String::new() };
        printer.fraction(fraction);
        printer.out
    }
}

impl Printer<'_> {
    fn line(&mut self, text: &str) {
        self.out.extend(["\n", &self.prefix, text]);
    }

    /// Adds lines that were printed for the outermost level.
    fn indented(&mut self, print: impl FnOnce(Show) -> String) {
        let text = print(Show { depth: self.show.depth - self.prefix.len() as i32, ..self.show });
        self.out += &text.replace('\n', &format!("\n{}", self.prefix));
    }

    fn items(&mut self, items: &[Item]) {
        let breadth = if self.show.breadth > 0 { self.show.breadth as usize } else { 5 };
        for item in items.iter().take(breadth) {
            match item {
                Item::Atom(atom) => self.atom(atom),
                Item::Fraction(fraction) => self.fraction(fraction),
                Item::Fence(fence) => {
                    let name = ["left", "middle", "right"][fence.side as usize];
                    self.line(&format!("\\{name}{}", delimiter(fence.delimiter)));
                }
                Item::Style(style) => self.line(&format!("\\{}style", STYLES[style.choice()])),
                Item::Choice(lists) => {
                    self.line("\\mathchoice");
                    "DTSs"
                        .chars()
                        .zip(lists.iter())
                        .for_each(|(sign, list)| self.nested(sign, |this| this.items(list)));
                }
                Item::Node(node) => self.indented(|show| show.list(std::slice::from_ref(node))),
            }
        }
        if items.len() > breadth {
            self.line("etc.");
        }
    }

    fn atom(&mut self, atom: &Atom) {
        let name = match atom.decoration.as_deref() {
            None | Some(Decoration::Stroke(_)) => format!("math{}", CLASSES[atom.class as usize]),
            Some(Decoration::Overline(_)) => "overline".into(),
            Some(Decoration::Underline(_)) => "underline".into(),
            Some(Decoration::VCenter) => "vcenter".into(),
            Some(Decoration::Radical { sign, .. }) => format!("radical{}", delimiter(*sign)),
            Some(Decoration::Accent(accent)) => format!("accent{}", symbol(accent.mark)),
        };
        let limits = match atom.limits {
            Limits::InDisplays => "",
            Limits::Always => "\\limits",
            Limits::Never => "\\nolimits",
        };
        self.line(&format!("\\{name}{limits}"));
        for (sign, field) in [('.', &atom.nucleus), ('^', &atom.superscript), ('_', &atom.subscript)] {
            match field {
                Field::Empty => {}
                Field::Char(character) => self.nested(sign, |this| this.line(&symbol(*character))),
                Field::Box(inner) => self.nested(sign, |this| this.indented(|show| show.boxed(inner))),
                Field::List(list) if list.is_empty() => self.nested(sign, |this| this.line("{}")),
                Field::List(list) => self.nested(sign, |this| this.items(list)),
            }
        }
    }

    fn fraction(&mut self, fraction: &Fraction) {
        let thickness = fraction.thickness.map_or("= default".into(), |thickness| thickness.to_string());
        self.line(&format!("\\fraction, thickness {thickness}"));
        for (name, side) in [("left", fraction.left), ("right", fraction.right)] {
            if side.is_some() {
                self.out += &format!(", {name}-delimiter {}", delimiter(side));
            }
        }
        self.nested('\\', |this| this.items(&fraction.numerator));
        self.nested('/', |this| this.items(&fraction.denominator));
    }

    fn nested(&mut self, sign: char, print: impl FnOnce(&mut Self)) {
        if self.prefix.len() as i32 >= self.show.depth {
            return self.out.push_str(" []");
        }
        self.prefix.push(sign);
        print(self);
        self.prefix.pop();
    }
}

fn symbol(symbol: MathChar) -> String {
    format!("\\fam{} {}", symbol.family, symbol.character)
}

fn delimiter(delimiter: Delimiter) -> String {
    let code =
        delimiter.map_or(0, |symbol| (u64::from(symbol.family) * 256 + u64::from(symbol.character)) << 12);
    format!("\"{code:X}")
}
