//! The executor: each command that does not expand, in each mode (tex.web §1029-1054).

mod accents;
mod boxes;
mod discretionaries;
mod elements;
mod end;
mod group_types;
mod groups;
mod items;
mod layer;
mod lines;
mod lists;
mod packing;
mod paragraphs;
mod prose;
mod spaces;
mod words;

use texpara_fonts::Scaled;
use texpara_syntax::Category;

pub(crate) use boxes::{BoxKind, BoxUse};
pub(crate) use group_types::GroupType;
pub(crate) use groups::{Group, GroupKind};
pub(crate) use lists::{List, Mode, PLAIN_SPACE};
pub(crate) use paragraphs::ParContext;
pub(crate) use words::Words;

use crate::engine::{Engine, Flow, Stop};
use crate::input::Item;
use crate::primitives::{Action, Primitive};
use crate::state::{Command, Int};

/// The work that carrying out a command counts for.
const COMMAND_COST: usize = 20;

impl Engine<'_> {
    pub(crate) fn main_loop(&mut self) -> Stop {
        loop {
            if self.skim.is_on
                && self.input.ready().is_empty()
                && let Err(stop) = self.skim()
            {
                return stop;
            }
            if let Err(stop) = self.next_expanded().and_then(|item| self.execute(item)) {
                return stop;
            }
        }
    }

    /// Makes a token that has been read, and does not expand, the next to be carried out.
    #[inline]
    pub(crate) fn execute_next(&mut self, item: Item) -> Flow {
        if item.command != Command::NotExpanded {
            self.back(item);
        }
        Ok(())
    }

    #[inline(always)]
    fn execute(&mut self, mut item: Item) -> Flow {
        loop {
            self.begin_command(item)?;
            let mode = self.list.mode;
            let character = match item.command {
                Command::Character(token) if token.category().is_text() => token.char(),
                Command::Char(character) => character,
                Command::Character(token) => return self.execute_character(item, token.category()),
                Command::Primitive(primitive) => return self.execute_primitive(item, primitive),
                Command::Register(..) | Command::Font(_) => return self.assign(item),
                Command::MathChar(_) | Command::UnicodeMathChar(_) => return self.math_token(item),
                _ => return Ok(()),
            };
            if mode.is_vertical() {
                return self.begin_paragraph_for(item);
            }
            if mode.is_math() {
                return self.math_character(character);
            }
            match self.set_word(character)? {
                Some(following) => item = following,
                None => return Ok(()),
            }
        }
    }

    #[inline(always)]
    fn begin_command(&mut self, item: Item) -> Flow {
        (self.current, self.at) = (item.into(), item.at);
        if self.state.int(Int::TracingCommands) > 0 {
            self.trace_command(item);
        }
        self.spend(COMMAND_COST)
    }

    #[inline(always)]
    fn execute_character(&mut self, item: Item, category: Category) -> Flow {
        let mode = self.list.mode;
        match category {
            Category::Space if mode.is_horizontal() => self.append_space_and_prose(),
            Category::Space => Ok(()),
            Category::BeginGroup if !mode.is_math() => self.begin_group(GroupKind::Simple),
            Category::EndGroup => self.close_brace(item),
            Category::MathShift if mode.is_vertical() => self.begin_paragraph_for(item),
            Category::AlignmentTab if self.is_near_cell_end() => self.report_stray_cell_end(),
            Category::AlignmentTab | Category::Parameter => self.report_special_character(category),
            _ => self.math_token(item),
        }
    }

    #[inline(always)]
    fn execute_primitive(&mut self, item: Item, primitive: Primitive) -> Flow {
        let mode = self.list.mode;
        match primitive.action() {
            Action::Horizontal(_) if mode.is_vertical() => self.begin_paragraph_for(item),
            Action::Vertical(_) if !mode.is_vertical() => self.leave_for_vertical_mode(item),
            Action::Math(_) if !mode.is_math() => self.report_outside_formula(item),
            Action::Execute(run) | Action::Horizontal(run) | Action::Vertical(run) | Action::Math(run) => {
                run(self)
            }
            Action::MakeBox(make) => make(self, BoxUse::Append(Scaled::ZERO)),
            Action::Query(read) => {
                self.report_wrong_mode();
                read(self).map(drop)
            }
            _ => self.assign(item),
        }
    }
}
