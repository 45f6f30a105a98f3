//! Tags for a format that knows nothing of them: the engine makes the elements of paragraphs and insertions,
//! and a few macros laid over the format's own open the blocks round those.
//!
//! Such a macro runs before the one that it wraps, and so often in a paragraph that is about to end. It may not
//! end that itself, since the mode decides the spacing. So these primitives work on the vertical list under an
//! open paragraph, and the paragraph keeps its own element until it ends.

use texpara_layout::Glue;
use texpara_structure::{ElementId, OpenElements, Role, TextAlign, Tree};

use crate::Flow;
use crate::state::{Int, Skip};
use crate::typesetter::{List, Mode, Stomach, Typesetter};

impl Typesetter<'_> {
    #[inline]
    pub(crate) fn tags_paragraphs(&self) -> bool {
        self.state.int(Int::TagParagraphs) > 0
    }

    /// Gives the paragraph whose list has just been opened its element.
    pub(crate) fn tag_paragraph(&mut self) {
        let text = self.stomach.change_vertical(|tree, list| tree.begin_paragraph(list));
        if text != self.stomach.vertical_list().element {
            let language = self.language_of_text();
            self.stomach.tree.set_position(text, self.mouth.at.0);
            self.stomach.tree.set_language(text, language);
        }
        self.stomach.vertical_list_mut().paragraph_element = text;
        (self.stomach.list.element, self.stomach.list.base_element) = (text, text);
    }

    /// Follows the end of a paragraph, whose alignment shows in the glue at its margins.
    pub(crate) fn finish_paragraph_tags(&mut self) {
        let stretches = |glue: Glue| glue.stretch.0 > 0;
        let alignment = match [Skip::Left, Skip::Right].map(|side| stretches(self.state.skip(side))) {
            [true, true] => TextAlign::Center,
            [false, true] => TextAlign::Start,
            [true, false] => TextAlign::End,
            [false, false] => TextAlign::Justify,
        };
        let text = std::mem::take(&mut self.stomach.list.paragraph_element);
        self.stomach.change_vertical(|tree, list| tree.end_paragraph(list, text, alignment));
    }

    /// A `\par` between paragraphs says that no more text belongs to the unit of the latest block.
    pub(crate) fn end_unit(&mut self) {
        self.stomach.change_vertical(|tree, list| tree.end_unit(list));
    }

    /// What an `\insert` holds is a note.
    pub(crate) fn tag_insertion(&mut self) {
        let list = &mut self.stomach.list;
        list.element = self.stomach.tree.open(list.element, Role::FENote.name());
        self.stomach.tree.set_position(list.element, self.mouth.at.0);
    }

    /// `\texpara@tag@block` and `\texpara@tag@division`. A block is part of the paragraph round it.
    pub(crate) fn begin_vertical_element(&mut self, is_block: bool) -> Flow {
        let at = self.mouth.at;
        self.with_string(|tex, name| {
            let follows_text = tex.stomach.list.mode == Mode::Horizontal;
            tex.stomach.change_vertical(|tree, list| {
                if !(is_block && follows_text) {
                    tree.end_unit(list);
                }
                if is_block {
                    tree.join_unit(list);
                }
                list.element = tree.open(list.element, name);
                tree.set_position(list.element, at.0);
            });
        })
    }

    /// `\texpara@tag@section`.
    pub(crate) fn begin_section(&mut self) -> Flow {
        let level = self.reader().scan_int()?;
        self.stomach.change_vertical(|tree, list| tree.begin_section(list, level));
        Ok(())
    }

    /// An assignment to `\texpara@tag@vertical`.
    pub(crate) fn move_vertical_list(&mut self) -> Flow {
        self.reader().scan_optional_equals()?;
        self.stomach.vertical_list_mut().element = self.reader().scan_element()?;
        Ok(())
    }

    /// `\texpara@tag@bind`.
    pub(crate) fn bind_to_group(&mut self) -> Flow {
        let element = self.reader().scan_element()?;
        if !self.stomach.groups.is_empty() {
            self.stomach.bound_elements.push((self.stomach.groups.len(), element));
        }
        Ok(())
    }

    /// Ends the elements that are bound to the group that is ending.
    #[inline]
    pub(crate) fn leave_bound_elements(&mut self) {
        let depth = self.stomach.groups.len();
        while let Some((_, element)) = self.stomach.bound_elements.pop_if(|bound| bound.0 == depth) {
            self.leave(element);
        }
    }

    /// `\texpara@tag@leave`.
    pub(crate) fn leave_element(&mut self) -> Flow {
        let element = self.reader().scan_element()?;
        self.leave(element);
        Ok(())
    }

    /// Ends an element with all that is open in it, if the present list or the vertical one has it open.
    #[inline(never)]
    fn leave(&mut self, element: ElementId) {
        let tree = &self.stomach.tree;
        let Some(parent) = tree.parent(element) else { return };
        let has_open = |list: &List| {
            tree.ancestry(list.element)
                .take_while(|&open| open != list.base_element)
                .any(|open| open == element)
        };
        let is_in_paragraph = self.stomach.list.mode == Mode::Horizontal;
        if is_in_paragraph && has_open(self.stomach.vertical_list()) {
            let goes_on_outside = tree.ancestry(self.stomach.list.element).any(|open| open == element);
            self.stomach.vertical_list_mut().element = parent;
            if goes_on_outside {
                self.tag_paragraph();
            }
        } else if has_open(&self.stomach.list) {
            self.stomach.list.element = parent;
        }
    }
}

impl Stomach {
    /// The list under the open paragraph, or else the present one.
    pub(crate) fn vertical_list(&self) -> &List {
        self.nest.last().filter(|_| self.list.mode == Mode::Horizontal).unwrap_or(&self.list)
    }

    fn vertical_list_mut(&mut self) -> &mut List {
        self.nest.last_mut().filter(|_| self.list.mode == Mode::Horizontal).unwrap_or(&mut self.list)
    }

    fn change_vertical<T>(&mut self, change: impl FnOnce(&mut Tree, &mut OpenElements) -> T) -> T {
        let list = self.vertical_list();
        let mut open = OpenElements { element: list.element, base: list.base_element };
        let result = change(&mut self.tree, &mut open);
        self.vertical_list_mut().element = open.element;
        result
    }
}
