//! The open element of the structure tree, and how nodes come by their attributes.

mod links;
mod properties;

pub(crate) use properties::as_printed;

use rustc_hash::{FxHashMap, FxHashSet};
use texpara_layout::{AttributeId, BoxNode, Home, Style};
use texpara_structure::{Child, ElementId, Role, Slot};

use crate::Flow;
use crate::reader::Reader;
use crate::state::{Int, Value};
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    /// The attribute of text that is set now.
    #[inline]
    pub(crate) fn attribute(&mut self) -> AttributeId {
        let slot = self.stomach.tree.slot(self.stomach.list.element);
        self.attribute_in(slot)
    }

    /// The attribute of a rule that is drawn now, which is an artifact unless it is part of a figure.
    pub(crate) fn decoration(&mut self) -> AttributeId {
        match self.stomach.tree.vocabulary.role(self.stomach.tree.name_id(self.stomach.list.element)) {
            Some(Role::Figure) => self.attribute(),
            _ => self.attribute_in(Slot::ARTIFACT),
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

    /// The home of a saved box that began in `element`, when the tree had `first_child` children.
    pub(crate) fn home_since(&self, element: ElementId, first_child: u32) -> Option<Home> {
        let children = [first_child, self.stomach.tree.children().len() as u32];
        (element != ElementId::ARTIFACT).then_some(Home { element, children })
    }

    /// Gives the contents of a saved box their places in the open element, where the box is used.
    #[inline]
    pub(crate) fn bring_here(&mut self, inner: &mut BoxNode) {
        let Some(home) = inner.home.take() else { return };
        if home.element != self.stomach.list.element
            || home.children[1] as usize != self.stomach.tree.children().len()
        {
            self.move_contents(inner, home);
        }
    }

    fn move_contents(&mut self, inner: &mut BoxNode, home: Home) {
        let mut slots = FxHashMap::default();
        self.text.attributes.map_box_slots(inner, |slot| {
            if slot != Slot::ARTIFACT {
                slots.insert(slot, slot);
            }
            slot
        });
        if !slots.is_empty() {
            self.repeat_structure(home, &mut slots);
            self.text.attributes.map_box_slots(inner, |slot| slots.get(&slot).copied().unwrap_or(slot));
        }
    }

    /// Makes again, in the open element, the part of the tree that holds `slots`, and maps each to its copy.
    fn repeat_structure(&mut self, home: Home, slots: &mut FxHashMap<Slot, Slot>) {
        let (tree, here) = (&mut self.stomach.tree, self.stomach.list.element);
        let mut holders = FxHashSet::default();
        for (&slot, moved) in slots.iter_mut() {
            let mut element = Some(tree.owner(slot));
            if element == Some(home.element) {
                *moved = tree.slot(here);
            }
            while let Some(holder) = element.filter(|&holder| holder > home.element && holders.insert(holder))
            {
                element = tree.parent(holder);
            }
        }
        let mut copies = FxHashMap::from_iter([(home.element, here)]);
        // A piece split from the top of a long box needs only the start of its home.
        let last_slot = slots.keys().max().copied();
        for index in home.children[0]..home.children[1] {
            match tree.children()[index as usize] {
                Child::Content(slot) if Some(slot) > last_slot => break,
                Child::Content(slot) => {
                    if let (Some(moved), Some(&owner)) = (slots.get_mut(&slot), copies.get(&tree.owner(slot)))
                    {
                        *moved = tree.slot(owner);
                    }
                }
                Child::Element(element) => {
                    let is_kept = holders.contains(&element) || matches!(tree.name(element), "TD" | "TH");
                    if let Some(&parent) =
                        tree.parent(element).and_then(|parent| copies.get(&parent)).filter(|_| is_kept)
                    {
                        copies.insert(element, tree.duplicate(element, parent));
                    }
                }
            }
        }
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

    fn scan_element(&mut self) -> Flow<ElementId> {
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
