//! Random paragraphs, with random shapes and parameters, against real TeX.

use crate::dice::Dice;
use crate::reference::BARE_XETEX;

#[test]
fn random_paragraphs_of_rules_break_as_in_xetex() {
    let preamble = r"\def\w#1{\vrule width#1pt height7pt depth2pt\relax}";
    BARE_XETEX.compare(preamble, 500, |dice| paragraph(dice, || word_of_rules(dice)));
}

/// A paragraph of these words, with its settings.
pub fn paragraph(dice: &Dice, word: impl Fn() -> String) -> String {
    let irregular = dice.pick(&[0.0, 0.05, 0.3]);
    let gap = || if dice.chance(irregular) { dice.several(1, 3, || oddity(dice)) } else { " ".into() };
    let start = dice.word(r"\indent \noindent");
    format!("{}{start}\n{}\\par", settings(dice), dice.several(1, 50, || format!("{}{}%\n", word(), gap())))
}

fn word_of_rules(dice: &Dice) -> String {
    let rule = |low, high| format!(r"\w{{{}}}", dice.decimal(low, high));
    let part = || if dice.chance(0.5) { rule(1, 8) } else { String::new() };
    let joint = || match dice.chance(0.75) {
        true => r"\discretionary{\w{3}}{}{}".into(),
        false => format!(r"\discretionary{{{}}}{{{}}}{{{}}}", part(), part(), part()),
    };
    rule(4, 24) + &dice.several(-2, 2, || joint() + &rule(5, 16))
}

/// Something other than a plain space, between two words.
fn oddity(dice: &Dice) -> String {
    match dice.between(0, 9) {
        0 => dice.word(r"\penalty-10000{} \hfil\penalty-10000{} \hfill{} \penalty10000{} \hbox{}").into(),
        1..=3 => format!(r"\penalty{}{{}}", dice.between(-300, 300)),
        4 | 5 => format!(r"\kern{}pt{{}}", dice.decimal(-3, 6)),
        _ => format!(r"\hskip{}\relax{{}}", glue(dice, -1, 8)),
    }
}

fn glue(dice: &Dice, low: i32, high: i32) -> String {
    format!("{}pt plus {}pt minus {}pt", dice.decimal(low, high), dice.decimal(1, 6), dice.decimal(0, 2))
}

fn settings(dice: &Dice) -> String {
    let width = dice.between(80, 220);
    let length = |low, high| format!("{}pt", dice.decimal(low, high));
    let number = |low, high| dice.between(low, high).to_string();
    let margin = || dice.pick(&[glue(dice, -2, 10), "0pt plus 20pt".into(), "0pt plus 1fil".into()]);
    let line = || format!(" {} {}", length(-10, 30), length(width / 2, width));
    // Each parameter, the share of paragraphs that set it, and its value.
    let parameters = [
        ("hsize", 1.0, format!("{width}pt")),
        ("spaceskip", 0.9, glue(dice, 3, 5)),
        ("parindent", 0.7, length(0, 20)),
        ("parfillskip", 1.0, "0pt plus 1fil".into()),
        ("parfillskip", 0.2, format!("{} plus {}", length(0, 20), length(0, width))),
        ("leftskip", 0.15, margin()),
        ("rightskip", 0.25, margin()),
        ("pretolerance", 1.0, dice.word("-1 0 50 100 100 400").into()),
        ("tolerance", 1.0, dice.word("50 200 200 1000 3000").into()),
        ("emergencystretch", 0.4, length(1, 40)),
        ("linepenalty", 0.9, number(-20, 100)),
        ("hyphenpenalty", 0.8, number(-100, 300)),
        ("exhyphenpenalty", 0.8, number(-100, 300)),
        ("adjdemerits", 0.8, number(-5000, 30000)),
        ("doublehyphendemerits", 0.8, number(-5000, 30000)),
        ("finalhyphendemerits", 0.8, number(-5000, 30000)),
        ("looseness", 0.25, number(-2, 2)),
        ("lastlinefit", 0.3, number(1, 1200)),
        ("hangindent", 0.25, length(-30, 30)),
        ("hangafter", 0.7, number(-4, 4)),
        ("parshape", 0.2, format!("3{}", dice.several(3, 3, line))),
        ("interlinepenalty", 0.3, number(-10, 100)),
        ("clubpenalty", 0.5, number(0, 300)),
        ("widowpenalty", 0.5, number(0, 300)),
        ("brokenpenalty", 0.5, number(0, 300)),
        ("widowpenalties", 0.1, format!("2 {} {}", number(0, 300), number(0, 300))),
        ("baselineskip", 0.9, glue(dice, 9, 14)),
        ("lineskiplimit", 0.3, length(-2, 3)),
    ];
    let chosen = parameters.into_iter().filter(|(_, share, _)| dice.chance(*share));
    chosen.map(|(name, _, value)| format!("\\{name}={value}\\relax\n")).collect()
}
