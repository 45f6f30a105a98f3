//! `\special`. In XeTeX's dialect it speaks to xdvipdfmx, whose part we play, and in pdfTeX's only a literal means
//! anything. A special is read when it is made, and acts when it is shipped.

mod colors;
mod objects;
mod placement;
mod words;

use std::sync::Arc;

pub(super) use placement::Affine;
use placement::{ImageKeys, enclosed};
use texpara_layout::AttributeId;
use texpara_layout::ship::{ColorChange, Instruction, Literal, LiteralOrigin};
use texpara_syntax::{Diagnostic, Kind};
use words::{SpecialWords, scaled};

use crate::typesetter::Typesetter;
use crate::{Dialect, Flow, Stop};

/// Why a special gives no instructions.
enum Refusal {
    Unknown,
    Malformed,
    Stopped(Stop),
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

type ParsedSpecial = Result<Vec<Instruction>, Refusal>;

fn needed<T>(part: Option<T>) -> Result<T, Refusal> {
    part.ok_or(Refusal::Malformed)
}

const SAVE: Instruction = Instruction::Save { moves_base: false };
const RESTORE: Instruction = Instruction::Restore { moves_base: false };

impl Typesetter<'_> {
    pub(super) fn append_special(&mut self) -> Flow {
        let text = self.reader().scan_string()?;
        let reading = match self.state.dialect() {
            Dialect::PdfTeX if self.append_literal_special(&text)? => return Ok(()),
            // Packages write these for other drivers as a matter of course, and pdfTeX does not need them.
            Dialect::PdfTeX
                if ["papersize", "src:", "landscape"].iter().any(|start| text.starts_with(start)) =>
            {
                Ok(vec![])
            }
            Dialect::PdfTeX => Err(Refusal::Unknown),
            Dialect::XeTeX => self.read_special(&mut SpecialWords(&text)),
        };
        let list = match reading {
            Ok(list) => list,
            Err(Refusal::Stopped(stop)) => return Err(stop),
            Err(refusal) => {
                self.warn_of_special(&text, &refusal);
                Vec::new()
            }
        };
        let attribute = match &list[..] {
            [.., Instruction::Image(..), _] => self.picture_attribute(),
            [] | [Instruction::Declare(..) | Instruction::DriverColor(_)] => AttributeId::NONE,
            _ => self.decoration(),
        };
        self.append(self.whatsit(list, attribute, format!("special{{{text}}}")));
        Ok(())
    }

    /// Warns once of each kind of special.
    fn warn_of_special(&mut self, text: &str, refusal: &Refusal) {
        let text = self.state.dialect().unicode(text.trim());
        let end = text
            .find(|character: char| !character.is_ascii_alphabetic() && character != ':')
            .unwrap_or(text.len());
        let kind = if end == 0 { text.chars().take(1).collect() } else { text[..end].to_owned() };
        let message = match refusal {
            _ if text.is_empty() => return,
            Refusal::Malformed => {
                format!("a `\\special` that begins with `{kind:.40}` is malformed, and has no effect")
            }
            _ => format!("a `\\special` that begins with `{kind:.40}` has no effect"),
        };
        if self.stomach.shipping.ignored_specials.insert(message.clone()) {
            let diagnostic = Diagnostic::warning(Kind::Packages, self.mouth.current.at, message);
            let hint = "use xcolor, graphicx and hyperref for colour, figures and links, with no option for a driver";
            self.report(diagnostic.note(format!("this one says `{text:.60}`")).hint(hint));
        }
    }

    fn read_special(&mut self, words: &mut SpecialWords) -> ParsedSpecial {
        let instruction = match words.word() {
            "pdf" if words.skip(":") => return self.read_pdf_special(words),
            "x" if words.skip(":") => return self.read_xetex_special(words),
            "color" if words.skip("pop") => Instruction::DriverColor(ColorChange::Pop),
            "color" => {
                let change = if words.skip("push") { ColorChange::Push } else { ColorChange::Set };
                // Its `pop` must find something, so a colour that is not known stands for black.
                let color = colors::in_words(words).unwrap_or_else(|| {
                    self.warn_of_special("color", &Refusal::Malformed);
                    "0 g 0 G".into()
                });
                Instruction::DriverColor(change(self.pdf_bytes(&color)))
            }
            "background" => Instruction::Background(self.pdf_bytes(&needed(colors::in_words(words))?)),
            "pdfcolorstackinit" => return self.read_new_color_stack(words),
            "pdfcolorstack" => self.read_color_change(words)?,
            "papersize" if words.skip("=") => {
                let size = words.length().zip(words.skip(",").then(|| words.length()).flatten());
                return self.set_paper(needed(size)?);
            }
            "PSfile" | "psfile" if words.skip("=") => return self.read_postscript_figure(words),
            // These tell the driver how to pack its file, or an editor where the source is.
            "dvipdfmx" | "src" if words.skip(":") => return Ok(Vec::new()),
            _ => return Err(Refusal::Unknown),
        };
        Ok(vec![instruction])
    }

    /// Those that begin with `x:`.
    fn read_xetex_special(&mut self, words: &mut SpecialWords) -> ParsedSpecial {
        let scale = |words: &mut SpecialWords| {
            needed(words.numbers()).map(|[x, y]| Affine::scale(x, y).instruction())
        };
        Ok(match words.word() {
            "gsave" => vec![SAVE],
            "grestore" | "escale" => vec![RESTORE],
            "scale" => vec![scale(words)?],
            "bscale" => vec![SAVE, scale(words)?],
            "rotate" => vec![Affine::rotation(needed(words.number())?).instruction()],
            "backgroundcolor" => {
                vec![Instruction::Background(self.pdf_bytes(&needed(colors::in_words(words))?))]
            }
            _ => return Err(Refusal::Unknown),
        })
    }

    /// Those that begin with `pdf:` and act on the content of the page. Most have several spellings.
    fn read_pdf_special(&mut self, words: &mut SpecialWords) -> ParsedSpecial {
        let literal = |words: &SpecialWords, origin| Instruction::Literal(Literal::new(words.rest(), origin));
        let color = |words: &mut SpecialWords| {
            needed(colors::in_brackets(words)).map(|color| color.as_bytes().into())
        };
        Ok(match words.word() {
            "code" => vec![literal(words, LiteralOrigin::Base)],
            "literal" if words.skip("direct") => vec![literal(words, LiteralOrigin::Base)],
            "literal" => vec![literal(words, LiteralOrigin::Here)],
            "content" => enclosed([literal(words, LiteralOrigin::Here)]),
            "bcontent" => vec![Instruction::Save { moves_base: true }],
            "econtent" => vec![Instruction::Restore { moves_base: true }],
            "btrans" | "bt" | "begintrans" | "begintransform" => {
                vec![SAVE, needed(ImageKeys::read(words))?.matrix.instruction()]
            }
            "etrans" | "et" | "endtrans" | "endtransform" => vec![RESTORE],
            "bcolor" | "bc" | "begincolor" | "bgray" | "bg" | "begingray" => {
                vec![Instruction::DriverColor(ColorChange::Push(color(words)?))]
            }
            "scolor" | "sc" | "setcolor" => vec![Instruction::DriverColor(ColorChange::Set(color(words)?))],
            "ecolor" | "ec" | "endcolor" | "egray" | "eg" | "endgray" => {
                vec![Instruction::DriverColor(ColorChange::Pop)]
            }
            "bgcolor" | "bgc" | "bbc" | "bbg" => vec![Instruction::Background(color(words)?)],
            "pagesize" if words.skip("default") => Vec::new(),
            "pagesize" => {
                let size = needed(ImageKeys::read(words))?;
                self.set_paper(needed(size.width.zip(size.height))?)?
            }
            command => self.read_object_special(command, words)?,
        })
    }

    fn set_paper(&mut self, (width, height): (f64, f64)) -> ParsedSpecial {
        let paper =
            Some([width, height]).filter(|sides| sides.iter().all(|side| (1.0..16_000.0).contains(side)));
        self.stomach.shipping.paper = Some(needed(paper)?.map(scaled));
        Ok(Vec::new())
    }

    /// Reads `1 page direct (0 g 0 G)`. The document chooses the number.
    fn read_new_color_stack(&mut self, words: &mut SpecialWords) -> ParsedSpecial {
        let (number, begins_pages) = (needed(words.number())? as i32, words.skip("page"));
        let origin = if words.skip("direct") { LiteralOrigin::Unchanged } else { LiteralOrigin::Here };
        self.mouth.color_stacks.push((Literal::new(needed(words.name())?, origin), begins_pages));
        self.stomach.shipping.color_stack_numbers.insert(number, self.mouth.color_stacks.len() as u32);
        Ok(Vec::new())
    }

    fn read_color_change(&mut self, words: &mut SpecialWords) -> Result<Instruction, Refusal> {
        let number = needed(words.number())? as i32;
        let stack = *needed(self.stomach.shipping.color_stack_numbers.get(&number))?;
        let change = match words.word() {
            "set" => ColorChange::Set(self.pdf_bytes(needed(words.name())?)),
            "push" => ColorChange::Push(self.pdf_bytes(needed(words.name())?)),
            "pop" => ColorChange::Pop,
            "current" => ColorChange::Current,
            _ => return Err(Refusal::Malformed),
        };
        Ok(Instruction::Color(stack, change))
    }

    /// Reads `"plot.eps" llx=0 lly=0 urx=100 ury=50 rwi=1000`. The last is in tenths of a big point.
    fn read_postscript_figure(&mut self, words: &mut SpecialWords) -> ParsedSpecial {
        let (name, mut placement, mut bounds) = (words.quoted(), ImageKeys::default(), [0.0; 4]);
        loop {
            let (key, value) = (words.word(), words.skip("=").then(|| words.number()).flatten());
            match (key, ["llx", "lly", "urx", "ury"].iter().position(|edge| *edge == key)) {
                ("", _) => break,
                ("clip", _) => placement.clips = true,
                ("rwi", _) => placement.width = Some(needed(value)? / 10.0),
                ("rhi", _) => placement.height = Some(needed(value)? / 10.0),
                (_, edge) => bounds[needed(edge)?] = needed(value)?,
            }
        }
        let picture = self.open_picture(name, &placement.selection)?;
        let corner = picture.as_ref().map_or([0.0; 2], |picture| picture.corner);
        placement.bounds =
            (bounds != [0.0; 4]).then(|| std::array::from_fn(|at| bounds[at] - corner[at % 2]));
        Ok(picture.map(|picture| placement.draw(Arc::new(picture))).unwrap_or_default())
    }
}
