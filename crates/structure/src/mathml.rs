//! A formula in one line of text, for a standard that knows no MathML.

/// Spells MathML as one would type it: `(a+b)/2`, `x^2`, `√(x+1)`, `[a, b; c, d]`.
pub fn mathml_as_text(mathml: &str) -> String {
    let mut open = vec![("", Vec::new())];
    for piece in mathml.split('<').skip(1) {
        let (tag, text) = piece.split_once('>').unwrap_or((piece, ""));
        if !tag.starts_with('/') {
            open.push((tag, Vec::from_iter((!text.trim().is_empty()).then(|| unescape(text)))));
        }
        if (tag.starts_with('/') || tag.ends_with('/'))
            && let [.., (_, siblings), (tag, children)] = &mut open[..]
        {
            siblings.push(spell(tag, children));
            open.pop();
        }
    }
    let text: String = open.into_iter().flat_map(|(_, children)| children).collect();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn spell(tag: &str, children: &[String]) -> String {
    let name = tag.split([' ', '/']).next().unwrap_or(tag);
    match (name, children) {
        ("mfrac", [upper, lower]) if tag.contains("linethickness") => format!("{upper} above {lower}"),
        ("mfrac", [upper, lower]) => format!("{}/{}", grouped(upper), grouped(lower)),
        ("munder" | "mover", [base, mark]) if tag.contains("accent") => format!("{}{mark}", grouped(base)),
        ("msup", [base, primes]) if primes.starts_with(['′', '″', '‴']) => format!("{base}{primes}"),
        ("msup" | "mover", [base, upper]) => format!("{base}^{} ", grouped(upper)),
        ("msub" | "munder", [base, lower]) => format!("{base}_{} ", grouped(lower)),
        ("msubsup" | "munderover", [base, lower, upper]) => {
            format!("{base}_{}^{} ", grouped(lower), grouped(upper))
        }
        ("msqrt", _) => format!("√{}", grouped(&children.concat())),
        ("mroot", [base, degree]) => format!("{}^(1/{})", grouped(base), grouped(degree)),
        ("mtable", _) => format!("[{}]", children.join("; ")),
        ("mtr", _) => children.join(", ").trim_matches([',', ' ']).into(),
        ("mspace", _) => " ".into(),
        ("mi", [name]) if name.chars().count() > 1 => format!(" {name} "),
        _ => children.concat(),
    }
}

fn grouped(text: &str) -> String {
    let text = text.trim();
    let is_single =
        text.chars().count() == 1 || text.chars().all(|character| character.is_ascii_alphanumeric());
    if is_single { text.into() } else { format!("({text})") }
}

fn unescape(text: &str) -> String {
    text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fractions_and_scripts_keep_their_extent() {
        let mathml = "<math><mfrac><mrow><mi>a</mi><mo>+</mo><mn>1</mn></mrow><mn>12</mn></mfrac>\
            <mo>&lt;</mo><msup><mi>x</mi><mn>2</mn></msup></math>";
        assert_eq!(mathml_as_text(mathml), "(a+1)/12<x^2");
    }

    #[test]
    fn broken_markup_keeps_its_text() {
        assert_eq!(mathml_as_text("</a></b><mi>x</mi><mfrac><mi>y"), "xy");
    }
}
