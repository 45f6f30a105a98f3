//! The elements of a document, in one arena, in source order.

use crate::property::Properties;
use crate::vocabulary::ARTIFACT;
use crate::{ClassId, LanguageId, Links, NameId, Place, Role, Vocabulary};

/// An element. Ids grow in order of creation, so a parent's is below its children's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ElementId(pub u32);

impl ElementId {
    /// Stands for whatever is not part of the document's text. Its children are artifacts too.
    pub const ARTIFACT: Self = Self(0);
    pub const DOCUMENT: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A place for content among an element's children.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Slot(pub u32);

impl Slot {
    pub const ARTIFACT: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What an element holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Child {
    Element(ElementId),
    Content(Slot),
}

#[derive(Clone, Debug)]
pub(crate) struct Element {
    parent: ElementId,
    pub name: NameId,
    pub class: Option<ClassId>,
    /// Whether it is named `Artifact`, or lies in one that is.
    is_artifact: bool,
    /// Whether it is a `Figure` or has an actual text, or lies in such an element.
    pub is_in_figure: bool,
    /// Whether the engine made it for a paragraph.
    is_automatic: bool,
    has_children: bool,
    /// The language in force at a paragraph's start.
    pub language: Option<LanguageId>,
    /// The last child, if that is a slot, and its language.
    last_slot: Option<(Slot, LanguageId)>,
    /// The element that this one is a duplicate of, or else itself.
    original: ElementId,
    pub position: Option<u32>,
    pub properties: Option<Box<Properties>>,
}

impl Element {
    fn new(id: ElementId, parent: ElementId, name: NameId, is_artifact: bool) -> Self {
        Self {
            parent,
            name,
            class: None,
            is_artifact,
            is_in_figure: false,
            is_automatic: false,
            has_children: false,
            language: None,
            last_slot: None,
            original: id,
            position: None,
            properties: None,
        }
    }
}

/// A document's structure, with the names that it uses and the links that point into it.
#[derive(Clone, Debug)]
pub struct Tree {
    pub vocabulary: Vocabulary,
    pub links: Links,
    pub(crate) elements: Vec<Element>,
    /// Each slot's element and language.
    slots: Vec<(ElementId, LanguageId)>,
    /// Every child but the document, in order of creation, which is also their order among siblings.
    children: Vec<Child>,
}

impl Default for Tree {
    fn default() -> Self {
        Self::new()
    }
}

impl Tree {
    pub fn new() -> Self {
        let mut vocabulary = Vocabulary::new();
        let mut root = |id, name| {
            Element::new(id, ElementId::ARTIFACT, vocabulary.intern(name), id == ElementId::ARTIFACT)
        };
        let elements = vec![root(ElementId::ARTIFACT, ARTIFACT), root(ElementId::DOCUMENT, "Document")];
        let slots = vec![(ElementId::ARTIFACT, LanguageId::default())];
        Self { vocabulary, links: Links::default(), elements, slots, children: Vec::new() }
    }

    /// Adds a last child to `parent`. One named `Artifact` can be left again like any other, but all that it
    /// holds is an artifact. The child of [`ElementId::ARTIFACT`] is that again.
    pub fn open(&mut self, parent: ElementId, name: &str) -> ElementId {
        if parent == ElementId::ARTIFACT {
            return ElementId::ARTIFACT;
        }
        let is_artifact = name == ARTIFACT || self.is_artifact(parent);
        let name = self.vocabulary.intern(name);
        self.push(Element::new(self.next_id(), parent, name, is_artifact))
    }

    pub(crate) fn open_automatic(&mut self, parent: ElementId, role: Role) -> ElementId {
        if parent == ElementId::ARTIFACT {
            return ElementId::ARTIFACT;
        }
        let element = Element::new(self.next_id(), parent, NameId(role as u32), self.is_artifact(parent));
        self.push(Element { is_automatic: true, ..element })
    }

    /// Adds an element with the name and properties of another, and no children.
    pub fn duplicate(&mut self, element: ElementId, new_parent: ElementId) -> ElementId {
        if element == ElementId::ARTIFACT || self.is_artifact(new_parent) {
            return ElementId::ARTIFACT;
        }
        let model = self.elements[element.index()].clone();
        self.push(Element { parent: new_parent, last_slot: None, has_children: false, ..model })
    }

    fn push(&mut self, mut element: Element) -> ElementId {
        let id = self.next_id();
        let parent = &mut self.elements[element.parent.index()];
        (parent.last_slot, parent.has_children) = (None, true);
        element.is_in_figure =
            parent.is_in_figure || self.vocabulary.role(element.name) == Some(Role::Figure);
        self.elements.push(element);
        self.children.push(Child::Element(id));
        id
    }

    /// The place after an element's present children, for content in the document's language.
    #[inline]
    pub fn slot(&mut self, element: ElementId) -> Slot {
        self.slot_in(element, LanguageId::default())
    }

    /// The place after an element's present children: the same one again while it is the last child, and the
    /// language is the same.
    #[inline]
    pub fn slot_in(&mut self, element: ElementId, language: LanguageId) -> Slot {
        let holder = &mut self.elements[element.index()];
        match holder.last_slot {
            Some((slot, known)) if known == language => slot,
            _ if holder.is_artifact => Slot::ARTIFACT,
            _ => {
                let slot = Slot(self.slots.len() as u32);
                (holder.last_slot, holder.has_children) = (Some((slot, language)), true);
                self.slots.push((element, language));
                self.children.push(Child::Content(slot));
                slot
            }
        }
    }

    /// The place where whatever is next added to `element` will begin. A heading is one place, at its start.
    pub fn place(&mut self, mut element: ElementId) -> Place {
        while let Some(parent) = self.parent(element).filter(|_| self.is_artifact(element)) {
            element = parent;
        }
        if self.role(element).and_then(Role::heading_rank).is_some() {
            let start = self.children.iter().rposition(|&child| child == Child::Element(element));
            let first = self.children[start.unwrap_or(0)..].iter().find_map(|&child| match child {
                Child::Content(slot) => Some(slot),
                Child::Element(_) => None,
            });
            if let Some(slot) = first {
                return Place::Before(slot);
            }
        }
        self.elements[element.index()].last_slot = None;
        Place::Before(self.slot(element))
    }

    #[inline]
    pub fn is_artifact(&self, element: ElementId) -> bool {
        self.elements[element.index()].is_artifact
    }

    /// Whether rules and paths in the element draw a figure, or a character. Elsewhere they only decorate.
    #[inline]
    pub fn is_in_figure(&self, element: ElementId) -> bool {
        self.elements[element.index()].is_in_figure
    }

    pub(crate) fn is_automatic(&self, element: ElementId) -> bool {
        self.elements[element.index()].is_automatic
    }

    pub fn has_children(&self, element: ElementId) -> bool {
        self.elements[element.index()].has_children
    }

    pub fn language_of(&self, slot: Slot) -> LanguageId {
        self.slots[slot.index()].1
    }

    /// `element` and those round it, from the inside out.
    pub fn ancestry(&self, element: ElementId) -> impl Iterator<Item = ElementId> {
        std::iter::successors(Some(element), |&element| self.parent(element))
    }

    pub fn owner(&self, slot: Slot) -> ElementId {
        self.slots[slot.index()].0
    }

    /// The id that the next new element gets.
    pub fn next_id(&self) -> ElementId {
        ElementId(self.elements.len() as u32)
    }

    pub(crate) fn slot_count(&self) -> usize {
        self.slots.len()
    }

    /// The element that a document means by a number, if there is one.
    pub fn element(&self, number: i32) -> Option<ElementId> {
        u32::try_from(number).ok().map(ElementId).filter(|&id| id < self.next_id())
    }

    /// `None` for the document and the artifact.
    pub fn parent(&self, element: ElementId) -> Option<ElementId> {
        (element > ElementId::DOCUMENT).then(|| self.elements[element.index()].parent)
    }

    /// The element that this one was duplicated from, at however many removes, or else itself.
    pub(crate) fn original(&self, element: ElementId) -> ElementId {
        self.elements[element.index()].original
    }

    /// Every element and slot below the document, in order of creation.
    pub fn children(&self) -> &[Child] {
        &self.children
    }
}
