//! MathML as one line of text, for titles and for a standard that knows no MathML; and several formulas as one.

/// Spells MathML as one would type it: `(a+b)/2`, `x^2`, `√(x+1)`, `[a, b; c, d]`. Brackets keep apart what
/// the page keeps apart, so two and a half is `2(1/2)`.
pub fn mathml_as_text(mathml: &str) -> String {
    let mut open = vec![("", Vec::new())];
    for piece in mathml.split('<').skip(1) {
        let (tag, text) = piece.split_once('>').unwrap_or((piece, ""));
        if !tag.starts_with('/') {
            open.push((
                tag,
                Vec::from_iter((!text.trim().is_empty()).then(|| Spelt::closed(unescape(text)))),
            ));
        }
        if (tag.starts_with('/') || tag.ends_with('/'))
            && let [.., (_, siblings), (tag, children)] = &mut open[..]
        {
            siblings.push(spell(tag, children));
            open.pop();
        }
    }
    let parts: Vec<Spelt> = open.into_iter().flat_map(|(_, children)| children).collect();
    row(&parts, true).text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// One document for formulas that stand side by side, as the halves of a number in a decimal column do.
pub(crate) fn join_formulas<'a>(formulas: impl Iterator<Item = &'a str>) -> Option<String> {
    const CLOSING: &str = "</math>";
    let mut joined = String::new();
    for formula in formulas {
        let formula = formula.strip_suffix(CLOSING)?;
        joined.push_str(if joined.is_empty() { formula } else { formula.split_once('>')?.1 });
    }
    for point in [".", ",", "·", "⋅"] {
        for name in ["mo", "mi"] {
            joined = joined.replace(&format!("</mn><{name}>{point}</{name}><mn>"), point);
        }
    }
    (!joined.is_empty()).then(|| joined + CLOSING)
}

/// The text of an element.
#[derive(Clone)]
struct Spelt {
    text: String,
    /// Whether a neighbour on the left, or on the right, would be read as part of it.
    is_open: [bool; 2],
}

impl Spelt {
    fn closed(text: String) -> Self {
        Self { text, is_open: [false; 2] }
    }

    /// The text as the operand of a sign: in brackets, unless it is one character or one number.
    fn operand(&self) -> String {
        let text = self.text.trim();
        let is_number = text.chars().all(|character| character.is_ascii_digit() || character == '.');
        if is_number || text.chars().count() == 1 { text.into() } else { format!("({text})") }
    }

    /// The text as that which a script is attached to.
    fn base(&self) -> String {
        if self.is_open.contains(&true) { self.operand() } else { self.text.trim_end().into() }
    }
}

fn spell(tag: &str, children: &[Spelt]) -> Spelt {
    let name = tag.split([' ', '/']).next().unwrap_or(tag);
    let texts =
        |separator| children.iter().map(|child| child.text.trim()).collect::<Vec<_>>().join(separator);
    let open = |text, is_open| Spelt { text, is_open };
    Spelt::closed(match (name, children) {
        ("mfrac", [_, _]) if tag.contains("linethickness") => return open(texts(" above "), [true; 2]),
        ("mfrac", [upper, lower]) => {
            return open(format!("{}/{}", upper.operand(), lower.operand()), [true; 2]);
        }
        ("msqrt", _) => return open(format!("√{}", row(children, true).operand()), [false, true]),
        ("mroot", [base, degree]) => {
            return open(format!("{}^(1/{})", base.operand(), degree.operand()), [true, false]);
        }
        ("munder" | "mover", [base, mark]) if tag.contains("accent") => {
            format!("{}{}", base.operand(), mark.text)
        }
        ("msup", [base, primes]) if primes.text.starts_with(['′', '″', '‴']) => {
            base.base() + &primes.text
        }
        ("msup" | "mover", [base, upper]) => format!("{}^{} ", base.base(), upper.operand()),
        ("msub" | "munder", [base, lower]) => format!("{}_{} ", base.base(), lower.operand()),
        ("msubsup" | "munderover", [base, lower, upper]) => {
            format!("{}_{}^{} ", base.base(), lower.operand(), upper.operand())
        }
        ("menclose", _) => format!(" struck out {} ", row(children, true).operand()),
        ("mtable", _) => format!("[{}]", texts("; ")),
        ("mtr", _) => texts(", ").trim_matches([',', ' ']).into(),
        ("mspace", _) => " ".into(),
        ("mi", [name]) if name.text.chars().count() > 1 => format!(" {} ", name.text),
        _ => return row(children, matches!(name, "math" | "mtd")),
    })
}

/// Elements side by side. One that would run into its neighbour gets brackets. Unless the row `is_whole`, it
/// may have any neighbours itself.
fn row(children: &[Spelt], is_whole: bool) -> Spelt {
    if let [only] = children {
        return only.clone();
    }
    // These bind more loosely than a fraction does.
    let parts = |character: char| "+-−±∓=≠≈≡∼<>≤≥→↦∈,;:()[]{}⟨⟩".contains(character);
    let mut text = String::new();
    for (index, child) in children.iter().enumerate() {
        let before = text.trim_end().chars().next_back();
        let after = children[index + 1..].iter().find_map(|next| next.text.trim_start().chars().next());
        let after = after.filter(|&next| next != '.' || index + 2 < children.len());
        let runs_into =
            |side: usize, neighbour: Option<char>| child.is_open[side] && !neighbour.map_or(is_whole, parts);
        if runs_into(0, before) || runs_into(1, after) {
            text.extend(["(", &child.text, ")"]);
        } else {
            text.push_str(&child.text);
        }
    }
    Spelt::closed(text)
}

fn unescape(text: &str) -> String {
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&").replace(['\u{2061}', '\u{2062}'], "")
}

#[cfg(test)]
mod tests {
    use super::*;

    const HALF: &str = "<mfrac><mn>1</mn><mn>2</mn></mfrac>";

    #[test]
    fn fractions_and_scripts_keep_their_extent() {
        let mathml = "<math><mfrac><mrow><mi>a</mi><mo>+</mo><mn>1</mn></mrow><mn>12</mn></mfrac>\
            <mo>&lt;</mo><msup><mi>x</mi><mn>2</mn></msup></math>";
        assert_eq!(mathml_as_text(mathml), "(a+1)/12<x^2");
        assert_eq!(mathml_as_text("<mfrac><mn>1</mn><mrow><mn>2</mn><mi>a</mi></mrow></mfrac>"), "1/(2a)");
    }

    #[test]
    fn neighbours_do_not_run_into_a_fraction_or_a_root() {
        assert_eq!(mathml_as_text(&format!("<math><mn>2</mn>{HALF}</math>")), "2(1/2)");
        assert_eq!(mathml_as_text(&format!("<math><mi>a</mi><mo>/</mo>{HALF}</math>")), "a/(1/2)");
        assert_eq!(mathml_as_text(&format!("<math><msup>{HALF}<mi>n</mi></msup></math>")), "(1/2)^n");
        assert_eq!(mathml_as_text("<math><msqrt><mn>2</mn></msqrt><mn>3</mn></math>"), "(√2)3");
    }

    #[test]
    fn broken_markup_keeps_its_text() {
        assert_eq!(mathml_as_text("</a></b><mi>x</mi><mfrac><mi>y"), "xy");
    }

    #[test]
    fn the_halves_of_a_number_are_one_token() {
        let halves = ["<math><mn>3</mn></math>", "<math><mo>.</mo><mn>25</mn></math>"];
        assert_eq!(join_formulas(halves.into_iter()).unwrap(), "<math><mn>3.25</mn></math>");
    }
}
