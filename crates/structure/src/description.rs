//! What an element says about itself: its name, class, language, properties and place in the source.

use crate::vocabulary::TRANSPARENT;
use crate::{ClassId, ElementId, LanguageId, NameId, Property, PropertyError, Role, Tree};

impl Tree {
    /// `None` if its name was never declared.
    #[inline]
    pub fn role(&self, element: ElementId) -> Option<Role> {
        self.vocabulary.role(self.name_id(element))
    }

    pub(crate) fn is_transparent(&self, element: ElementId) -> bool {
        self.vocabulary.is_transparent(self.name_id(element))
    }

    /// Has an element's children read as its parent's.
    pub fn make_transparent(&mut self, element: ElementId) {
        self.rename(element, TRANSPARENT);
    }

    pub fn level(&self, element: ElementId) -> Option<i32> {
        self.property(element, Property::Level)?.parse().ok()
    }

    pub(crate) fn set_class(&mut self, element: ElementId, class: ClassId) {
        self.elements[element.index()].class = Some(class);
    }

    /// Notes the language in force at the start of a paragraph, so that its words need no `Span` to say it.
    pub fn set_language(&mut self, element: ElementId, language: LanguageId) {
        self.elements[element.index()].language = Some(language);
    }

    pub(crate) fn language(&self, element: ElementId) -> Option<LanguageId> {
        self.elements[element.index()].language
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

    /// Notes where the author's source made an element, in whatever numbering the caller uses.
    pub fn set_position(&mut self, element: ElementId, position: u32) {
        self.elements[element.index()].position = Some(position);
    }

    pub fn position(&self, element: ElementId) -> Option<u32> {
        self.elements[element.index()].position
    }

    /// Sets a property by the key that `\tag@set` takes. An artifact keeps none.
    pub fn set(&mut self, element: ElementId, key: &str, value: &str) -> Result<(), PropertyError> {
        if key == "name" {
            self.rename(element, value);
            return Ok(());
        }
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
            let element = &mut self.elements[element.index()];
            element.is_in_figure |= property == Property::ActualText;
            element.properties.get_or_insert_default().set(property, value.into());
        }
    }

    pub fn property(&self, element: ElementId, property: Property) -> Option<&str> {
        self.properties(element).find(|&(key, _)| key == property).map(|(_, value)| value)
    }

    pub fn properties(&self, element: ElementId) -> impl Iterator<Item = (Property, &str)> {
        self.elements[element.index()].properties.iter().flat_map(|properties| properties.iter())
    }
}
