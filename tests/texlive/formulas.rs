//! Random formulas, in text and displayed, against real TeX. They use primitives alone.

use crate::dice::Dice;
use crate::prose::random_font;
use crate::reference::{PDFLATEX, XELATEX};
use crate::support::Scratch;

/// The fonts of each family, in its three sizes. The last has no small sizes, which delimiters pass over.
const FAMILIES: [&str; 8] = [
    "cmr10 cmr7 cmr5",
    "cmmi10 cmmi7 cmmi5",
    "cmsy10 cmsy7 cmsy5",
    "cmex10 cmex8 cmex7",
    "cmti10 cmti8 cmti7",
    "ptmri7t ptmr7t ptmb7t",
    "eufm10 msbm7 msam5",
    "cmex9 nullfont nullfont",
];

/// Delimiter codes: small and large, only small, only large, and in the family with no small sizes.
const DELIMITERS: &str = "028300 029301 05B302 05D303 266308 267309 26830A 26A30C 26B30D 02F30E 222378 26C33F \
    37A340 262304 270370 028000 000300 00033E 028700 766708 062000 000000";

#[test]
fn random_formulas_are_set_as_in_pdftex() {
    PDFLATEX.compare(&fonts(FAMILIES), 400, sample);
}

#[test]
fn random_formulas_in_both_kinds_of_font_are_set_as_in_xetex() {
    let sizes = |file: &str| [9, 7, 5].map(|size| format!("\"[{file}\"at{size}pt")).join(" ");
    let (text, math) = (sizes("lmroman10-regular.otf]"), sizes("latinmodern-math.otf]:script=math"));
    let mut families = FAMILIES;
    (families[4], families[6]) = (&text, &math);
    // XeTeX crashes on an OpenType accent over a character of a TFM font, so no accent may change its family.
    XELATEX.compare(&fonts(families), 200, |dice| sample(dice).replace(r#"accent"7"#, r#"accent"0"#));
}

#[test]
fn random_ligatures_are_made_in_formulas_as_in_pdftex() {
    const FONTS: u32 = 30;
    let scratch = Scratch::new();
    for number in 0..FONTS {
        scratch.write(format!("random{number}.tfm"), random_font(&Dice::new(0, number)).bytes());
    }
    PDFLATEX.compare_among(&scratch, &fonts(FAMILIES), 300, |dice| {
        let script = || if dice.chance(0.1) { "^1" } else { "" };
        let letter =
            || format!(r#"\mathchar"{}0{} {}"#, dice.word("0 0 0 2 3"), dice.between(61, 64), script());
        let font = dice.between(0, FONTS as i32 - 1);
        format!(r"\font\random=random{font} \textfont0=\random \hbox{{${}$}}", dice.several(2, 6, letter))
    });
}

fn fonts(families: [&str; 8]) -> String {
    // LaTeX has put a macro in the place of this primitive.
    let mut preamble =
        String::from(r"\expandafter\let\expandafter\underline\csname tex_underline:D\endcsname");
    for (family, (letter, names)) in ('a'..).zip(families).enumerate() {
        for (size, name) in ["text", "script", "scriptscript"].into_iter().zip(names.split(' ')) {
            let identifier = if name == "nullfont" { name.into() } else { format!("{size}{letter}") };
            if name != "nullfont" {
                preamble += &format!("\\font\\{identifier}={}\\relax ", name.replace("\"at", "\" at "));
            }
            preamble += &format!("\\{size}font{family}=\\{identifier}\n");
        }
    }
    preamble + r"\skewchar\textb=127 \skewchar\scriptb=127 \skewchar\textc=48 \texta"
}

fn sample(dice: &Dice) -> String {
    let length = |name: &str, low, high| format!("\\{name}={}pt ", dice.decimal(low, high));
    let settings = [
        length("hsize", 40, 300),
        length("scriptspace", 0, 2),
        length("nulldelimiterspace", 0, 3),
        length("delimitershortfall", -2, 8),
        length("mathsurround", -1, 2),
        format!(r"\delimiterfactor={} \relpenalty={} ", dice.between(0, 1300), dice.pick(&[500, 10000])),
        format!(r"\medmuskip={}mu plus 2mu minus 4mu ", dice.decimal(0, 5)),
    ];
    let maker = Formulas { dice };
    let formula = maker.list(dice.between(0, 4));
    let body = match dice.between(0, 4) {
        0 => format!(r"\noindent$\relax {formula}$"),
        1 => format!(r"\hbox{{$\relax {formula}$}}"),
        2 => format!(r"\noindent$${formula}$$"),
        _ => {
            let number = format!("{} {}", dice.word(r"\eqno \leqno"), maker.list(0));
            format!(r"\indent{}$${formula}{number}$$", dice.several(0, 12, || " office".into()))
        }
    };
    format!("{}\n{body}", settings.concat())
}

struct Formulas<'a> {
    dice: &'a Dice,
}

impl Formulas<'_> {
    /// Items that nest `depth` levels further at most.
    fn list(&self, depth: i32) -> String {
        let items = || self.dice.several(i32::from(self.dice.chance(0.9)), 4, || self.item(depth));
        if depth == 0 || self.dice.chance(0.8) {
            return items();
        }
        let (delimiters, thickness) = (self.delimiter() + &self.delimiter(), self.dice.decimal(-1, 3));
        let bar = match self.dice.between(0, 6) {
            0 => r"\atop ".into(),
            1 => format!(r"\above{thickness}pt "),
            2 => format!(r"\overwithdelims{delimiters}"),
            3 => format!(r"\atopwithdelims{delimiters}"),
            4 => format!(r"\abovewithdelims{delimiters}{thickness}pt "),
            _ => r"\over ".into(),
        };
        format!("{}{bar}{}", items(), items())
    }

    fn item(&self, depth: i32) -> String {
        if self.dice.chance(0.12) {
            return self.spacing();
        }
        let script =
            |sign| if self.dice.chance(0.2) { format!("{sign}{}", self.field(depth)) } else { String::new() };
        let nucleus =
            if depth == 0 || self.dice.chance(0.5) { self.characters() } else { self.construct(depth) };
        if nucleus.contains(r"\mathaccent") || nucleus.starts_with(r"\mathchoice") {
            // An accent in braces brings its own scripts with it, and a choice takes none.
            return if nucleus.starts_with('{') { nucleus } else { nucleus + &script('^') + &script('_') };
        }
        nucleus + &script('^') + &script('_')
    }

    fn construct(&self, depth: i32) -> String {
        let dice = self.dice;
        let limits = || dice.word(r"\limits \nolimits \displaylimits \relax");
        match dice.between(0, 10) {
            0 => format!("{{{}}}", self.list(depth - 1)),
            1 => format!(r"\math{} {}", dice.word("ord bin rel open close punct inner"), self.field(depth)),
            2 => format!(r"\mathop {}{} ", self.field(depth), limits()),
            3 => format!(r#"\mathchar"13{:02X}{} "#, dice.between(0x46, 0x61), limits()),
            4 => format!(r"\{}line {}", dice.word("over under"), self.field(depth)),
            5 => format!(
                r#"\radical"{} {}"#,
                dice.word("270370 270370 000370 028300 000000"),
                self.field(depth)
            ),
            6 | 7 => {
                format!(r#"\mathaccent"{} {}"#, dice.word("705E 7016 017E 0362 0365 0513"), self.field(depth))
            }
            8 => format!(r"\mathchoice{}", dice.several(4, 4, || format!("{{{}}}", self.list(depth - 1)))),
            9 => self.boxed(),
            _ => {
                let middles =
                    dice.several(-1, 2, || format!(r"\middle{}{}", self.delimiter(), self.list(depth - 1)));
                format!(
                    r"\left{}{}{middles}\right{}",
                    self.delimiter(),
                    self.list(depth - 1),
                    self.delimiter()
                )
            }
        }
    }

    fn field(&self, depth: i32) -> String {
        match depth == 0 || self.dice.chance(0.4) {
            true => self.character(),
            false => format!("{{{}}}", self.list(depth - 1)),
        }
    }

    /// One character, or some of one family that are apt to form ligatures and kerns.
    fn characters(&self) -> String {
        if self.dice.chance(0.6) {
            return self.character();
        }
        let family = self.dice.word("0 1 4 5");
        let letter = || {
            let (class, letter) = (self.dice.word("0 0 0 0 2 3 6"), self.dice.pick(b"fffilAVaTo--`',;Y"));
            format!(r#"\mathchar"{class}{family}{letter:02X} "#)
        };
        self.dice.several(2, 4, letter)
    }

    fn character(&self) -> String {
        let dice = self.dice;
        match dice.between(0, 9) {
            0..=2 => format!("{} ", dice.word("a f x V P j 1 2 + - = < , ( ) /")),
            3 => format!(r#"\delimiter"{}{} "#, dice.between(0, 7), dice.word("028300 266308 26A30C")),
            // A few of these are not in their fonts.
            _ => format!(
                r#"\mathchar"{}{}{:02X} "#,
                dice.between(0, 7),
                dice.between(0, 6),
                dice.between(0, 130)
            ),
        }
    }

    fn delimiter(&self) -> String {
        match self.dice.chance(0.2) {
            true => self.dice.word("( ] | . /").into(),
            false => format!(r#"\delimiter"{} "#, self.dice.word(DELIMITERS)),
        }
    }

    fn boxed(&self) -> String {
        let dice = self.dice;
        let rule =
            format!(r"\vrule width3pt height{}pt depth{}pt", dice.decimal(-2, 40), dice.decimal(-2, 30));
        match dice.between(0, 3) {
            0 => format!(r"\vcenter{{\hbox{{{rule}}}}}"),
            1 => format!(r"\raise{}pt\hbox{{{rule}}}", dice.decimal(-5, 5)),
            2 => format!(r"\hbox{{{rule}}}"),
            _ => dice.word(r"\hbox{f\/} \hbox{ff\/} \hbox{x} \vbox{} \hbox{}").into(),
        }
    }

    /// What takes no scripts.
    fn spacing(&self) -> String {
        let amount = self.dice.decimal(-5, 9);
        match self.dice.between(0, 8) {
            0 => format!(r"\mkern{amount}mu "),
            1 => format!(r"\mskip{amount}mu plus 1fil minus 1.5mu\relax "),
            2 => format!(r"\nonscript\hskip{amount}pt\relax "),
            3 => format!(r"\vrule height{amount}pt\relax "),
            4 => format!(r"\fam{} ", self.dice.between(-1, 6)),
            5 => self.dice.word(r"\penalty50{} \/ \nonscript\kern1pt{} \discretionary{-}{}{}").into(),
            _ => format!(r"\{}style ", self.dice.word("display text script scriptscript")),
        }
    }
}
