//! The steps of `layers/para.tex` that every paragraph takes. Each could be a few macros, at several times the cost.

use texpara_layout::{Glue, GlueKind, Node};

use super::Mode;
use crate::engine::{Engine, Flow};
use crate::state::{Int, Scope, Skip};

/// The element for an author's paragraph, with its displays.
const UNIT: &str = "text-unit";

impl Engine<'_> {
    /// `\para@withdraw<register>` abandons a paragraph that has only just begun, and keeps its shape. The indent
    /// box moves to the register, globally.
    pub(crate) fn withdraw_paragraph(&mut self) -> Flow {
        let register = self.scan_register_number()?;
        let mut indent = None;
        if self.list.mode == Mode::Horizontal {
            if let Some(Node::Box(last)) = self.list.nodes.pop_if(|node| matches!(node, Node::Box(_))) {
                indent = Some(last);
            }
            if self.list.nodes.is_empty() {
                self.spare_list = self.pop_list().nodes;
            } else {
                self.end_paragraph()?;
            }
        }
        self.state.set_box(register, indent, Scope::Global);
        Ok(())
    }

    /// `\para@reopen<factor>` begins a paragraph with no indent and no `\everypar`, below that multiple of `\parskip`.
    pub(crate) fn reopen_paragraph(&mut self) -> Flow {
        let factor = self.scan_int()?.signum();
        if !self.list.mode.is_vertical() {
            return Ok(());
        }
        let skip = match factor {
            0 => Glue::ZERO,
            1 => self.state.skip(Skip::Par),
            _ => -self.state.skip(Skip::Par),
        };
        self.open_paragraph(Some(skip));
        if self.nest.len() == 1 { self.build_page() } else { Ok(()) }
    }

    /// `\para@break` is `\par`, but removes no glue.
    pub(crate) fn end_paragraph_keeping_glue(&mut self) -> Flow {
        if self.list.mode == Mode::Horizontal
            && self.list.nodes.last().is_some_and(|node| node.as_glue().is_some())
        {
            self.append(Node::glue(Glue::ZERO, GlueKind::Explicit));
        }
        self.par()
    }

    /// `\para@openunit` begins a unit, unless one is the open element.
    pub(crate) fn open_unit(&mut self) -> Flow {
        if !self.is_in_unit() {
            self.list.element = self.tree.open(self.list.element, UNIT);
            self.tree.set_position(self.list.element, self.at.0);
        }
        Ok(())
    }

    /// `\para@closeunit` ends the open element, if it is a unit that began in this list.
    pub(crate) fn close_unit(&mut self) -> Flow {
        if self.is_in_unit() && self.list.element != self.list.base_element {
            self.list.element = self.tree.parent(self.list.element).unwrap_or(self.list.element);
        }
        Ok(())
    }

    fn is_in_unit(&self) -> bool {
        self.list.element.0 as i32 != self.state.int(Int::HostUnit)
            && self.tree.name(self.list.element) == UNIT
    }

    /// `\para@opentag\name\class` is `\tag@begin{\name}\tag@set{class}{\class}`.
    pub(crate) fn open_text(&mut self) -> Flow {
        let at = self.at;
        self.with_macro_text(|tex, name| tex.list.element = tex.tree.open(tex.list.element, name))?;
        self.tree.set_position(self.list.element, at.0);
        let result = self.with_macro_text(|tex, class| tex.tree.set(tex.list.element, "class", class))?;
        self.report_failure(result);
        Ok(())
    }

    /// Reads one token, and looks at what it expands to. That is quick for a macro of plain characters.
    fn with_macro_text<T>(&mut self, look: impl FnOnce(&mut Self, &str) -> T) -> Flow<T> {
        let item = self.next()?;
        let body = self.state.meaning(item.token, item.command).text;
        let mut text = std::mem::take(&mut self.printed);
        text.clear();
        if body.iter().all(|token| token.is_character()) {
            text.extend(body.iter().map(|token| token.char()));
        } else {
            text = self.expand_to_string(&[item.token])?;
        }
        let result = look(self, &text);
        self.printed = text;
        Ok(result)
    }
}
