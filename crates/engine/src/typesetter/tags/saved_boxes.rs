//! A saved box is read where it is used: it remembers the part of the tree that it made, and makes that again.

use rustc_hash::{FxHashMap, FxHashSet};
use texpara_layout::{BoxNode, Subtree};
use texpara_structure::{Child, ElementId, Property, Slot};

use crate::typesetter::{GroupKind, Typesetter};

impl Typesetter<'_> {
    /// Whether a box that is emptied now keeps its place among the tags. What an output routine sets or copies
    /// is an artifact, but a box that it uses up is a float or a note, which the document has left for it.
    #[inline]
    pub(crate) fn keeps_places(&self) -> bool {
        self.stomach.list.element == ElementId::ARTIFACT
            && self.tags_paragraphs()
            && self.stomach.groups.iter().any(|group| matches!(group.kind, GroupKind::Output))
    }

    /// The subtree of a saved box that began in `element`, when the tree had `first_child` children.
    pub(crate) fn subtree_since(&self, element: ElementId, first_child: u32) -> Option<Subtree> {
        let children = [first_child, self.stomach.tree.children().len() as u32];
        let is_pinned = self.stomach.tree.property(element, Property::Pinned).is_some();
        (element != ElementId::ARTIFACT && !is_pinned).then_some(Subtree { element, children })
    }

    /// Gives the contents of a saved box their places in the open element, where the box is used.
    #[inline]
    pub(crate) fn bring_here(&mut self, inner: &mut BoxNode) {
        let Some(subtree) = inner.subtree.take() else { return };
        if subtree.element != self.stomach.list.element
            || subtree.children[1] as usize != self.stomach.tree.children().len()
        {
            self.move_contents(inner, subtree);
        }
    }

    fn move_contents(&mut self, inner: &mut BoxNode, subtree: Subtree) {
        let mut slots = FxHashMap::default();
        self.text.attributes.map_box_slots(inner, |slot| {
            if slot != Slot::ARTIFACT {
                slots.insert(slot, slot);
            }
            slot
        });
        if !slots.is_empty() {
            self.repeat_structure(subtree, &mut slots);
            self.text.attributes.map_box_slots(inner, |slot| slots.get(&slot).copied().unwrap_or(slot));
        }
    }

    /// Makes again, in the open element, the part of the tree that holds `slots`, and maps each to its copy.
    fn repeat_structure(&mut self, subtree: Subtree, slots: &mut FxHashMap<Slot, Slot>) {
        let (tree, here) = (&mut self.stomach.tree, self.stomach.list.element);
        let mut holders = FxHashSet::default();
        for (&slot, moved) in slots.iter_mut() {
            let mut element = Some(tree.owner(slot));
            if element == Some(subtree.element) {
                *moved = tree.slot_in(here, tree.language_of(slot));
            }
            while let Some(holder) =
                element.filter(|&holder| holder > subtree.element && holders.insert(holder))
            {
                element = tree.parent(holder);
            }
        }
        let mut copies = FxHashMap::from_iter([(subtree.element, here)]);
        // A piece split from the top of a long box needs only the start of its subtree.
        let last_slot = slots.keys().max().copied();
        for index in subtree.children[0]..subtree.children[1] {
            match tree.children()[index as usize] {
                Child::Content(slot) if Some(slot) > last_slot => break,
                Child::Content(slot) => {
                    if let (Some(moved), Some(&owner)) = (slots.get_mut(&slot), copies.get(&tree.owner(slot)))
                    {
                        *moved = tree.slot_in(owner, tree.language_of(slot));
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
