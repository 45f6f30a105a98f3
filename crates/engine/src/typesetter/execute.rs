//! Carrying out each command that does not expand, in each mode (tex.web §1029-1054).

use texpara_fonts::Scaled;
use texpara_syntax::Category;

use crate::Flow;
use crate::primitives::{Action, Primitive};
use crate::reader::Scanned;
use crate::state::Command;
use crate::typesetter::{BoxUse, GroupKind, Typesetter};

impl Typesetter<'_> {
    #[inline(always)]
    pub(super) fn execute(&mut self, mut item: Scanned) -> Flow {
        loop {
            let mode = self.stomach.list.mode;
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
                Some(following) if self.mouth.has_code_due() => return self.mouth.execute_next(following),
                Some(following) => {
                    self.reader().begin_command(following)?;
                    item = following;
                }
                None => return Ok(()),
            }
        }
    }

    #[inline(always)]
    fn execute_character(&mut self, item: Scanned, category: Category) -> Flow {
        let mode = self.stomach.list.mode;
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
    fn execute_primitive(&mut self, item: Scanned, primitive: Primitive) -> Flow {
        let mode = self.stomach.list.mode;
        match primitive.action() {
            Action::Horizontal(_) if mode.is_vertical() => self.begin_paragraph_for(item),
            Action::Vertical(_) if !mode.is_vertical() => self.leave_for_vertical_mode(item),
            Action::Math(_) if !mode.is_math() => {
                self.report_outside_formula(item)?;
                self.pass_over_operands(primitive)
            }
            Action::Execute(run) | Action::Horizontal(run) | Action::Vertical(run) | Action::Math(run) => {
                run(self)
            }
            Action::Perform(perform) => perform(&mut self.reader()),
            Action::MakeBox(make) => make(self, BoxUse::Append(Scaled::ZERO)),
            Action::Query(read) => {
                self.reader().report_wrong_mode();
                read(&mut self.reader()).map(drop)
            }
            _ => self.assign(item),
        }
    }
}
