//! The elements of a document, in one arena, in source order.

use crate::property::Properties;
use crate::{ClassId, Links, NameId, Place, Property, PropertyError, Vocabulary};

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
struct Element {
    parent: ElementId,
    name: NameId,
    class: Option<ClassId>,
    /// Whether it is named `Artifact`, or lies in one that is.
    is_artifact: bool,
    /// The last child, if that is a slot.
    last_slot: Option<Slot>,
    /// The element that this one is a duplicate of, or else itself.
    original: ElementId,
    position: Option<u32>,
    properties: Option<Box<Properties>>,
}

impl Element {
    fn new(id: ElementId, parent: ElementId, name: NameId, is_artifact: bool) -> Self {
        Self {
            parent,
            name,
            class: None,
            is_artifact,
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
    elements: Vec<Element>,
    owners: Vec<ElementId>,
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
        let elements = vec![root(ElementId::ARTIFACT, "Artifact"), root(ElementId::DOCUMENT, "Document")];
        let owners = vec![ElementId::ARTIFACT];
        Self { vocabulary, links: Links::default(), elements, owners, children: Vec::new() }
    }

    /// Adds a last child to `parent`. One named `Artifact` can be left again like any other, but all that it
    /// holds is an artifact. The child of [`ElementId::ARTIFACT`] is that again.
    pub fn open(&mut self, parent: ElementId, name: &str) -> ElementId {
        if parent == ElementId::ARTIFACT {
            return ElementId::ARTIFACT;
        }
        let is_artifact = name == "Artifact" || self.is_artifact(parent);
        let name = self.vocabulary.intern(name);
        self.push(Element::new(self.next_id(), parent, name, is_artifact))
    }

    /// Adds an element with the name and properties of another, and no children.
    pub fn duplicate(&mut self, element: ElementId, new_parent: ElementId) -> ElementId {
        if element == ElementId::ARTIFACT || self.is_artifact(new_parent) {
            return ElementId::ARTIFACT;
        }
        self.push(Element { parent: new_parent, last_slot: None, ..self.elements[element.index()].clone() })
    }

    fn push(&mut self, element: Element) -> ElementId {
        let id = self.next_id();
        self.elements[element.parent.index()].last_slot = None;
        self.elements.push(element);
        self.children.push(Child::Element(id));
        id
    }

    /// The place after an element's present children: the same one again while it is the last child.
    #[inline]
    pub fn slot(&mut self, element: ElementId) -> Slot {
        if self.is_artifact(element) {
            return Slot::ARTIFACT;
        }
        *self.elements[element.index()].last_slot.get_or_insert_with(|| {
            let slot = Slot(self.owners.len() as u32);
            self.owners.push(element);
            self.children.push(Child::Content(slot));
            slot
        })
    }

    /// The place where whatever is next added to `element` will begin.
    pub fn place(&mut self, mut element: ElementId) -> Place {
        while let Some(parent) = self.parent(element).filter(|_| self.is_artifact(element)) {
            element = parent;
        }
        self.elements[element.index()].last_slot = None;
        Place::Before(self.slot(element))
    }

    #[inline]
    fn is_artifact(&self, element: ElementId) -> bool {
        self.elements[element.index()].is_artifact
    }

    pub fn owner(&self, slot: Slot) -> ElementId {
        self.owners[slot.index()]
    }

    /// The id that the next new element gets.
    pub fn next_id(&self) -> ElementId {
        ElementId(self.elements.len() as u32)
    }

    pub(crate) fn slot_count(&self) -> usize {
        self.owners.len()
    }

    /// The element that a document means by a number, if there is one.
    pub fn element(&self, number: i32) -> Option<ElementId> {
        u32::try_from(number).ok().map(ElementId).filter(|&id| id < self.next_id())
    }

    /// `None` for the document and the artifact.
    pub fn parent(&self, element: ElementId) -> Option<ElementId> {
        (element > ElementId::DOCUMENT).then(|| self.elements[element.index()].parent)
    }

    pub fn name(&self, element: ElementId) -> &str {
        self.vocabulary.name(self.name_id(element))
    }

    /// Gives an element another name, as when a cell turns out to be a header.
    pub fn rename(&mut self, element: ElementId, name: &str) {
        if element > ElementId::DOCUMENT {
            self.elements[element.index()].name = self.vocabulary.intern(name);
        }
    }

    pub fn name_id(&self, element: ElementId) -> NameId {
        self.elements[element.index()].name
    }

    pub fn class(&self, element: ElementId) -> Option<ClassId> {
        self.elements[element.index()].class
    }

    /// The element that this one was duplicated from, at however many removes, or else itself.
    pub(crate) fn original(&self, element: ElementId) -> ElementId {
        self.elements[element.index()].original
    }

    /// Every element and slot below the document, in order of creation.
    pub fn children(&self) -> &[Child] {
        &self.children
    }

    /// Notes where the author's source made an element, in whatever numbering the caller uses.
    pub fn set_position(&mut self, element: ElementId, position: u32) {
        self.elements[element.index()].position = Some(position);
    }

    pub fn position(&self, element: ElementId) -> Option<u32> {
        self.elements[element.index()].position
    }

    /// Sets a property by the key that `\tag@set` takes. An artifact keeps none.
    pub fn set(&mut self, element: ElementId, key: &str, value: &str) -> Result<(), PropertyError> {
        if key == "class" {
            let class = self.vocabulary.class(value);
            if class.is_none() && !value.is_empty() {
                return Err(PropertyError::UnknownClass(value.into()));
            }
            self.elements[element.index()].class = class;
            return Ok(());
        }
        let property = Property::from_key(key)?;
        property.check(value)?;
        self.set_property(element, property, value);
        Ok(())
    }

    /// Sets a property to a value that is known to be good.
    pub fn set_property(&mut self, element: ElementId, property: Property, value: impl Into<Box<str>>) {
        if element != ElementId::ARTIFACT {
            self.elements[element.index()].properties.get_or_insert_default().set(property, value.into());
        }
    }

    pub fn property(&self, element: ElementId, property: Property) -> Option<&str> {
        self.properties(element).find(|&(key, _)| key == property).map(|(_, value)| value)
    }

    pub fn properties(&self, element: ElementId) -> impl Iterator<Item = (Property, &str)> {
        self.elements[element.index()].properties.iter().flat_map(|properties| properties.iter())
    }
}
