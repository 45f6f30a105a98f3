//! The open element of the structure tree, and how nodes come by their attributes.

mod blocks;
mod links;
mod properties;
mod saved_boxes;

pub(crate) use properties::as_printed;

use texpara_layout::{AttributeId, Style};
use texpara_structure::{ElementId, LanguageId, Slot};

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Int, Value};
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    /// The attribute of text that is set now.
    #[inline]
    pub(crate) fn attribute(&mut self) -> AttributeId {
        let language = self.language_of_text();
        let slot = match self.state.int(Int::TagHidden) {
            ..=0 => self.stomach.tree.slot_in(self.stomach.list.element, language),
            _ => Slot::ARTIFACT,
        };
        self.attribute_in(slot)
    }

    #[inline]
    pub(crate) fn language_of_text(&self) -> LanguageId {
        LanguageId(self.state.int(Int::TagLanguage) as u16)
    }

    /// The attribute of a rule that is drawn now, which is an artifact unless it is part of a figure.
    pub(crate) fn decoration(&mut self) -> AttributeId {
        match self.stomach.tree.is_in_figure(self.stomach.list.element) {
            true => self.attribute(),
            false => self.attribute_in(Slot::ARTIFACT),
        }
    }

    #[inline]
    fn attribute_in(&mut self, slot: Slot) -> AttributeId {
        let (color, link) = (self.state.int(Int::InkColor) as u32, self.state.int(Int::InkLink) as u32);
        let id = self.text.attributes.intern(Style { slot, color, link });
        if self.job.synctex { self.text.attributes.with_origin(id, self.mouth.at.0) } else { id }
    }

    /// `\texpara@tag@begin`.
    pub(crate) fn begin_element(&mut self) -> Flow {
        let at = self.mouth.at;
        self.with_string(|tex, name| {
            tex.stomach.list.element = tex.stomach.tree.open(tex.stomach.list.element, name)
        })?;
        self.stomach.tree.set_position(self.stomach.list.element, at.0);
        Ok(())
    }

    /// `\texpara@tag@end`, which also ends what is open inside the element. It ends none of an outer list.
    pub(crate) fn end_element(&mut self) -> Flow {
        self.with_string(|tex, name| {
            let (tree, list) = (&tex.stomach.tree, &mut tex.stomach.list);
            let open = std::iter::successors(Some(list.element), |&element| tree.parent(element));
            let found = open
                .take_while(|&element| element != list.base_element)
                .find(|&element| tree.name(element) == name);
            list.element = found.and_then(|element| tree.parent(element)).unwrap_or(list.element);
        })
    }

    /// An assignment to `\texpara@tag@current`.
    pub(crate) fn move_to_element(&mut self) -> Flow {
        self.reader().scan_optional_equals()?;
        let element = self.reader().scan_element()?;
        (self.stomach.list.element, self.stomach.list.is_pinned) = (element, true);
        Ok(())
    }
}

impl Reader<'_, '_> {
    pub(crate) fn parent_element(&mut self) -> Flow<Value> {
        let element = self.scan_element()?;
        Ok(Value::Int(self.stomach.tree.parent(element).unwrap_or(element).0 as i32))
    }

    pub(crate) fn element_name(&mut self) -> Flow {
        let element = self.scan_element()?;
        self.insert_written(|tex, out| out.push_str(tex.stomach.tree.name(element)))
    }

    pub(super) fn scan_element(&mut self) -> Flow<ElementId> {
        let number = self.scan_int()?;
        Ok(self.stomach.tree.element(number).unwrap_or_else(|| {
            self.error(
                format!("no element has the number {number}"),
                "use a value that `\\texpara@tag@current` has had",
            );
            self.stomach.list.element
        }))
    }
}
