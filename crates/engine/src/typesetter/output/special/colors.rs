//! The two ways in which specials give a colour, as the operators that set it.

use super::words::SpecialWords;

/// The colours that dvips knows by name: on each line a name, and its cyan, magenta, yellow and black.
const NAMED: &str = include_str!("named_colors.txt");

/// Reads `rgb 1 0 0` and its kin, or a name.
pub(super) fn in_words(words: &mut SpecialWords) -> Option<String> {
    let parts = match words.word() {
        "gray" => words.numbers::<1>()?.to_vec(),
        "rgb" => words.numbers::<3>()?.to_vec(),
        "cmyk" => words.numbers::<4>()?.to_vec(),
        "hsb" => from_hue(words.numbers()?).to_vec(),
        // A printer's plate of pure black, or of none, is a grey.
        "Black" => vec![0.0],
        "White" => vec![1.0],
        name => SpecialWords(NAMED.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(' '))?)
            .numbers::<4>()?
            .to_vec(),
    };
    operators(&parts, &parts)
}

/// Reads `[1 0 0]`, or one such colour for filling and one for stroking.
pub(super) fn in_brackets(words: &mut SpecialWords) -> Option<String> {
    let color = |words: &mut SpecialWords, purpose| {
        words.skip(purpose);
        words.skip("[");
        let parts = Vec::from_iter(std::iter::from_fn(|| words.number()));
        words.skip("]");
        Some(parts).filter(|parts| !parts.is_empty())
    };
    let Some(fill) = color(words, "fill") else { return in_words(words) };
    operators(&fill, color(words, "stroke").as_ref().unwrap_or(&fill))
}

fn operators(fill: &[f64], stroke: &[f64]) -> Option<String> {
    let setting = |parts: &[f64]| {
        let operator = *["g", "", "rg", "k"].get(parts.len() - 1).filter(|operator| !operator.is_empty())?;
        Some(parts.iter().map(|part| format!("{:.3} ", part.clamp(0.0, 1.0))).collect::<String>() + operator)
    };
    Some(format!("{} {}", setting(fill)?, setting(stroke)?.to_uppercase()).replace(".000", ""))
}

fn from_hue([hue, saturation, brightness]: [f64; 3]) -> [f64; 3] {
    [5.0, 3.0, 1.0].map(|offset| {
        let sector = (offset + hue * 6.0).rem_euclid(6.0);
        brightness * (1.0 - saturation * sector.min(4.0 - sector).clamp(0.0, 1.0))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_notation_gives_its_operators() {
        let words = |text| in_words(&mut SpecialWords(text));
        assert_eq!(words(" Black").unwrap(), "0 g 0 G");
        assert_eq!(words("hsb .5 1 1").unwrap(), "0 1 1 rg 0 1 1 RG");
        assert_eq!(words("Red").unwrap(), "0 1 1 0 k 0 1 1 0 K");
        assert_eq!(in_brackets(&mut SpecialWords("[.5] [1 0 0]")).unwrap(), "0.500 g 1 0 0 RG");
        assert_eq!(
            (words("rgb 1 0"), words("Reddish"), in_brackets(&mut SpecialWords("[1 0]"))),
            (None, None, None)
        );
    }
}
