//! Math lists in `\showlists` (tex.web §690-698).

use super::Printer;
use crate::math::{Atom, Decoration, Delimiter, Field, Fraction, Limits, MathChar, MathItem};

const CLASSES: [&str; 8] = ["ord", "op", "bin", "rel", "open", "close", "punct", "inner"];
const STYLES: [&str; 4] = ["display", "text", "script", "scriptscript"];

impl Printer<'_> {
    pub(super) fn items(&mut self, items: &[MathItem]) {
        let breadth = self.breadth();
        for item in items.iter().take(breadth) {
            match item {
                MathItem::Atom(atom) => self.atom(atom),
                MathItem::Fraction(fraction) => self.fraction(fraction),
                MathItem::Fence(fence) => {
                    let name = ["left", "middle", "right"][fence.side as usize];
                    self.line(&format!("\\{name}{}", delimiter(fence.delimiter)));
                }
                MathItem::Style(style) => self.line(&format!("\\{}style", STYLES[style.choice()])),
                MathItem::Choice(lists) => {
                    self.line("\\mathchoice");
                    for (sign, list) in "DTSs".chars().zip(lists.iter()) {
                        self.nested(sign, |this| this.items(list));
                    }
                }
                MathItem::Node(node) => self.list(std::slice::from_ref(node)),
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
                Field::Box(inner) => self.nested(sign, |this| this.box_on_new_line(inner)),
                Field::List(list) if list.is_empty() => self.nested(sign, |this| this.line("{}")),
                Field::List(list) => self.nested(sign, |this| this.items(list)),
            }
        }
    }

    pub(super) fn fraction(&mut self, fraction: &Fraction) {
        let thickness = fraction.thickness.map_or("= default".into(), |thickness| thickness.to_string());
        self.line(&format!("\\fraction, thickness {thickness}"));
        for (name, side) in [("left", fraction.left), ("right", fraction.right)] {
            if side.character().is_some() {
                self.out += &format!(", {name}-delimiter {}", delimiter(side));
            }
        }
        self.nested('\\', |this| this.items(&fraction.numerator));
        self.nested('/', |this| this.items(&fraction.denominator));
    }

    /// Prints a field one level down, with `sign` added to the prefix.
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

/// As a delimiter code.
fn delimiter(delimiter: Delimiter) -> String {
    let [small, large] = [delimiter.small, delimiter.large]
        .map(|form| form.map_or(0, |symbol| u64::from(symbol.family) * 256 + u64::from(symbol.character)));
    format!("\"{:X}", (small << 12) + large)
}
