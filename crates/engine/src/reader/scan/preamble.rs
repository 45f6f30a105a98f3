//! The templates of an alignment's columns (tex.web §777-784).

use texpara_layout::Glue;
use texpara_syntax::{Category, Lexeme};

use crate::Flow;
use crate::primitives::Primitive;
use crate::reader::input::{Scan, ScanKind};
use crate::reader::{OUTSIDE_CELL, Reader, Scanned};
use crate::state::{Command, Register, RegisterKind, Skip, TokenList, frozen};

/// What stands before and after the `#`.
#[derive(Clone)]
pub(crate) struct Template {
    /// Its last token is marked, so that reading it lets the cell end.
    pub before: TokenList,
    /// It ends with `\endtemplate`.
    pub after: TokenList,
}

#[derive(Clone, Default)]
pub(crate) struct Preamble {
    pub templates: Vec<Template>,
    /// Before each column, and after the last.
    pub tab_skips: Vec<Glue>,
    /// After `&&`: the column that is copied when one more is needed.
    next_repeat: Option<usize>,
}

impl Preamble {
    /// Whether there is such a column, once the repeating part has been lengthened by one.
    pub fn provide(&mut self, column: usize) -> bool {
        if let Some(repeat) = self.next_repeat.as_mut().filter(|_| column == self.templates.len()) {
            self.templates.push(self.templates[*repeat].clone());
            *repeat += 1;
            self.tab_skips.push(self.tab_skips[*repeat]);
        }
        column < self.templates.len()
    }
}

impl Reader<'_, '_> {
    pub(crate) fn scan_preamble(&mut self) -> Flow<Preamble> {
        self.mouth.input.align_state = -OUTSIDE_CELL;
        let scan =
            Scan { kind: ScanKind::Preamble, owner: self.mouth.current.token, at: self.mouth.current.at };
        self.scanning(scan, |tex| {
            let mut preamble = Preamble { tab_skips: vec![tex.state.skip(Skip::Tab)], ..Preamble::default() };
            loop {
                let before = tex.scan_before_cell(&mut preamble)?;
                let (after, is_last) = tex.scan_after_cell()?;
                preamble.templates.push(Template { before, after });
                preamble.tab_skips.push(tex.state.skip(Skip::Tab));
                if is_last {
                    return Ok(preamble);
                }
            }
        })
    }

    fn scan_before_cell(&mut self, preamble: &mut Preamble) -> Flow<TokenList> {
        let start = self.mouth.scratch.len();
        loop {
            let item = self.next_in_preamble()?;
            let is_first = self.mouth.scratch.len() == start;
            if item.command.is(Category::Parameter) {
                break;
            } else if !self.ends_template(item) {
                if !(is_first && item.command.is(Category::Space)) {
                    self.mouth.scratch.push(item.into());
                }
            } else if is_first && preamble.next_repeat.is_none() && item.command.is(Category::AlignmentTab) {
                preamble.next_repeat = Some(preamble.templates.len());
            } else {
                self.error("a column of the preamble has no `#`", "put one where the cell's text belongs");
                self.mouth.back(item);
                break;
            }
        }
        if let Some(last) = self.mouth.scratch[start..].last_mut() {
            last.token = last.token.marked_ends_template();
        }
        self.take_scratch(start)
    }

    /// Also returns whether the preamble ends here.
    fn scan_after_cell(&mut self) -> Flow<(TokenList, bool)> {
        let start = self.mouth.scratch.len();
        loop {
            let item = self.next_in_preamble()?;
            if self.ends_template(item) {
                self.mouth.scratch.push(Lexeme { token: frozen::END_TEMPLATE, at: item.at });
                return Ok((self.take_scratch(start)?, !item.command.is(Category::AlignmentTab)));
            } else if item.command.is(Category::Parameter) {
                self.error("a column of the preamble has a second `#`", "part the columns with `&`");
            } else {
                self.mouth.scratch.push(item.into());
            }
        }
    }

    fn ends_template(&self, item: Scanned) -> bool {
        self.mouth.input.align_state == -OUTSIDE_CELL
            && (item.command.is(Category::AlignmentTab)
                || matches!(item.command, Command::Primitive(Primitive::CR | Primitive::CRCR)))
    }

    /// The next token, once `\span` has expanded its token and assignments to `\tabskip` are done.
    fn next_in_preamble(&mut self) -> Flow<Scanned> {
        loop {
            let mut item = self.next()?;
            while item.command.is_primitive(Primitive::SPAN) {
                item = self.next()?;
                if item.command.expands() {
                    self.expand(item)?;
                    item = self.next()?;
                }
            }
            if item.command != Command::Register(Register::new(RegisterKind::Skip, Skip::Tab as u32)) {
                return Ok(item);
            }
            self.begin_assignment(item)?;
        }
    }
}
