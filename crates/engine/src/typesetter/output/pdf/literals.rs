//! Literals, colour stacks and the graphics state.

use texpara_layout::ship::{ColorChange, Instruction, Literal, LiteralOrigin};

use crate::Flow;
use crate::reader::Reader;
use crate::typesetter::Typesetter;

const ORIGINS: [(&str, LiteralOrigin); 2] =
    [("direct", LiteralOrigin::Unchanged), ("page", LiteralOrigin::Page)];

/// pdfTeX's own limit.
const MOST_COLOR_STACKS: usize = 32_768;

impl Typesetter<'_> {
    /// `\pdfliteral`.
    pub(super) fn append_literal(&mut self) -> Flow {
        let origin = self.reader().scan_choice(&ORIGINS)?.unwrap_or(LiteralOrigin::Here);
        let text = self.reader().scan_string()?;
        let shown = match ORIGINS.iter().find(|(_, known)| *known == origin) {
            Some((keyword, _)) => format!("pdfliteral {keyword}{{{text}}}"),
            None => format!("pdfliteral{{{text}}}"),
        };
        self.append_operators(&text, origin, shown)
    }

    /// Meets a `\special` in pdfTeX's dialect. Returns false if it is not a literal.
    pub(in crate::typesetter::output) fn append_literal_special(&mut self, text: &str) -> Flow<bool> {
        let Some(rest) = text.strip_prefix("pdf:").or(text.strip_prefix("PDF:")) else { return Ok(false) };
        let modified = |&(keyword, origin): &(&str, LiteralOrigin)| {
            Some((rest.strip_prefix(keyword)?.strip_prefix(':')?, origin))
        };
        let (operators, origin) = ORIGINS.iter().find_map(modified).unwrap_or((rest, LiteralOrigin::Here));
        self.append_operators(operators, origin, format!("special{{{text}}}")).map(|()| true)
    }

    pub(super) fn append_operators(&mut self, operators: &str, origin: LiteralOrigin, shown: String) -> Flow {
        let (literal, attribute) =
            (Literal { operators: self.pdf_bytes(operators), origin }, self.decoration());
        self.append(self.whatsit(vec![Instruction::Literal(literal)], attribute, shown));
        Ok(())
    }

    /// `\pdfsetmatrix`.
    pub(super) fn append_matrix(&mut self) -> Flow {
        let text = self.reader().scan_string()?;
        let is_number = |word: &str| word.parse::<f64>().is_ok_and(f64::is_finite);
        if text.split_whitespace().count() != 4 || !text.split_whitespace().all(is_number) {
            self.error(format!("`{text:.80}` is not a matrix"), "give four numbers, such as `0 1 -1 0`");
            return Ok(());
        }
        self.append_operators(
            &format!("{text} 0 0 cm"),
            LiteralOrigin::Here,
            format!("pdfsetmatrix{{{text}}}"),
        )
    }

    /// `\pdfcolorstack`.
    pub(super) fn append_color_change(&mut self) -> Flow {
        let last = self.mouth.color_stacks.len() as i32;
        let stack = self.reader().scan_int_in(0..=last, "the number of a colour stack")? as u32;
        let actions = ["set", "push", "pop", "current"].map(|action| (action, action));
        let (change, shown) = match self.reader().scan_choice(&actions)? {
            Some("pop") => (ColorChange::Pop, format!("pdfcolorstack {stack} pop")),
            Some("current") => (ColorChange::Current, format!("pdfcolorstack {stack} current")),
            Some(action) => {
                let text = self.reader().scan_string()?;
                let change = if action == "set" { ColorChange::Set } else { ColorChange::Push };
                (change(self.pdf_bytes(&text)), format!("pdfcolorstack {stack} {action} {{{text}}}"))
            }
            None => {
                self.error("a colour stack needs an action", "write `set`, `push`, `pop` or `current`");
                return Ok(());
            }
        };
        self.instruct(Some(Instruction::Color(stack, change)), shown)
    }

    /// Tells the shipper of the colour stacks that are new. Expansion makes them, and that cannot reach it.
    pub(in crate::typesetter::output) fn adopt_color_stacks(&mut self) {
        let shipper = &mut self.stomach.shipping.shipper;
        for (initial, begins_pages) in &self.mouth.color_stacks[shipper.color_stacks() as usize - 1..] {
            shipper.new_color_stack(initial.clone(), *begins_pages);
        }
    }
}

impl Reader<'_, '_> {
    /// `\pdfcolorstackinit`.
    pub(super) fn insert_new_color_stack(&mut self) -> Flow {
        let begins_pages = self.scan_keyword("page")?;
        let origin = self.scan_choice(&ORIGINS)?.unwrap_or(LiteralOrigin::Here);
        let text = self.scan_string()?;
        if self.mouth.color_stacks.len() == MOST_COLOR_STACKS {
            self.error("there are too many colour stacks", "");
            return self.insert_number(0);
        }
        self.mouth.color_stacks.push((Literal::new(self.state.dialect().bytes(&text), origin), begins_pages));
        self.insert_number(self.mouth.color_stacks.len() as i32)
    }
}
