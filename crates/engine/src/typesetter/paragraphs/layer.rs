//! The steps of `layers/para.tex` that every paragraph takes. Each could be a few macros, at several times the cost.

use texpara_layout::{Glue, GlueKind, Node};

use crate::Flow;
use crate::state::{Int, Scope, Skip, Toks};
use crate::typesetter::{Mode, Typesetter};

impl Typesetter<'_> {
    /// `\texpara@para@withdraw<register>` abandons a paragraph that has only just begun, and keeps its shape. The indent
    /// box moves to the register, globally.
    pub(crate) fn withdraw_paragraph(&mut self) -> Flow {
        let register = self.reader().scan_register_number()?;
        let mut indent = None;
        if self.stomach.list.mode == Mode::Horizontal {
            if let Some(Node::Box(last)) = self.stomach.list.nodes.pop_if(|node| matches!(node, Node::Box(_)))
            {
                indent = Some(last);
            }
            if self.stomach.list.nodes.is_empty() {
                self.stomach.spare_list = self.pop_list().nodes;
            } else {
                self.end_paragraph()?;
            }
        }
        self.state.set_box(register, indent, Scope::Global);
        Ok(())
    }

    /// `\texpara@para@reopen<factor>` begins a paragraph with no indent and no `\everypar`, below that multiple of `\parskip`.
    pub(crate) fn reopen_paragraph(&mut self) -> Flow {
        let factor =
            self.reader().scan_option(&[("negative", -1), ("zero", 0), ("usual", 1)], -1, "a sign")?;
        if !self.stomach.list.mode.is_vertical() {
            return Ok(());
        }
        let skip = match factor {
            0 => Glue::ZERO,
            1 => self.state.skip(Skip::Par),
            _ => -self.state.skip(Skip::Par),
        };
        self.open_paragraph(Some(skip));
        if self.stomach.nest.len() == 1 { self.build_page() } else { Ok(()) }
    }

    /// `\texpara@para@break` is `\par`, but removes no glue.
    pub(crate) fn end_paragraph_keeping_glue(&mut self) -> Flow {
        if self.stomach.list.mode == Mode::Horizontal
            && self.stomach.list.nodes.last().is_some_and(|node| node.as_glue().is_some())
        {
            self.append(Node::glue(Glue::ZERO, GlueKind::Explicit));
        }
        self.par()
    }

    /// `\texpara@para@openunit` begins a unit, unless one is the open element.
    pub(crate) fn open_unit(&mut self) -> Flow {
        if !self.is_in_unit() {
            self.stomach.words.mapped.clear();
            self.stomach
                .words
                .mapped
                .extend(self.state.tokens(Toks::UnitName).iter().map(|token| token.char()));
            self.stomach.list.element =
                self.stomach.tree.open(self.stomach.list.element, &self.stomach.words.mapped);
            self.stomach.tree.set_position(self.stomach.list.element, self.mouth.at.0);
        }
        Ok(())
    }

    /// `\texpara@para@closeunit` ends the open element, if it is a unit that began in this list.
    pub(crate) fn close_unit(&mut self) -> Flow {
        if self.is_in_unit() && self.stomach.list.element != self.stomach.list.base_element {
            self.stomach.list.element =
                self.stomach.tree.parent(self.stomach.list.element).unwrap_or(self.stomach.list.element);
        }
        Ok(())
    }

    fn is_in_unit(&self) -> bool {
        let unit_name = self
            .state
            .tokens(Toks::UnitName)
            .iter()
            .map(|token| token.ascii_text().map(|letter| letter as u8));
        self.stomach.list.element.0 as i32 != self.state.int(Int::HostUnit)
            && self.stomach.tree.name(self.stomach.list.element).bytes().map(Some).eq(unit_name)
    }

    /// `\texpara@para@opentag\name\class` is `\texpara@tag@begin{\name}\texpara@tag@set{class}{\class}`.
    pub(crate) fn open_text(&mut self) -> Flow {
        let at = self.mouth.at;
        self.with_macro_text(|tex, name| {
            tex.stomach.list.element = tex.stomach.tree.open(tex.stomach.list.element, name)
        })?;
        let language = self.language_of_text();
        self.stomach.tree.set_position(self.stomach.list.element, at.0);
        self.stomach.tree.set_language(self.stomach.list.element, language);
        let result = self
            .with_macro_text(|tex, class| tex.stomach.tree.set(tex.stomach.list.element, "class", class))?;
        self.report_failure(result);
        Ok(())
    }

    /// Reads one token, and looks at what it expands to. That is quick for a macro of plain characters.
    fn with_macro_text<T>(&mut self, look: impl FnOnce(&mut Self, &str) -> T) -> Flow<T> {
        let item = self.reader().next()?;
        let body = self.state.text_of(self.state.meaning(item.token, item.command));
        let mut text = self.mouth.lend_buffer();
        if body.iter().all(|token| token.is_character()) {
            text.extend(body.iter().map(|token| token.char()));
        } else {
            text = self.reader().expand_to_string(&[item.token])?;
        }
        let result = look(self, &text);
        self.mouth.return_buffer(text);
        Ok(result)
    }
}
