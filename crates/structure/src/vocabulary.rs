//! The names of elements with their roles, the classes of attributes, and the languages. Only PDF's own
//! names are built in; a format declares the rest.

use rustc_hash::FxHashMap;

use crate::attribute::parse_attributes;
use crate::info::is_language_tag;
use crate::{Attribute, AttributeValue, Role, TextAlign};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(pub u16);

/// A language. The default is the document's own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LanguageId(pub u16);

#[derive(Debug, thiserror::Error)]
pub enum VocabularyError {
    #[error("`{0}` is not a role that a tag can have")]
    UnknownRole(String),
    #[error("`{0}` is a standard name, and keeps its role")]
    StandardName(String),
    #[error("`{0}` is not a list of attributes such as `/O /Layout /TextAlign /Center`")]
    BadAttributes(String),
    #[error("there are too many attribute classes")]
    TooManyClasses,
    #[error("`{0}` is not a language tag such as `en-GB`")]
    BadLanguage(String),
}

/// The name of an element whose contents are not part of the document's text.
pub(crate) const ARTIFACT: &str = "Artifact";
/// The name of an element that is not written: its children go to its parent.
pub(crate) const TRANSPARENT: &str = "Transparent";

#[derive(Clone, Debug)]
pub struct Vocabulary {
    /// The standard names come first, in the order of [`Role::ALL`].
    names: Vec<(Box<str>, Option<Role>)>,
    ids: FxHashMap<Box<str>, NameId>,
    /// The classes of [`TextAlign`] come first.
    classes: Vec<(Box<str>, Vec<Attribute>)>,
    /// The first is empty, and stands for the document's.
    languages: Vec<Box<str>>,
}

impl Vocabulary {
    pub(crate) fn new() -> Self {
        let entry =
            |key: &str, name: &str| Attribute { key: key.into(), value: AttributeValue::Name(name.into()) };
        let alignment = |name: &str| (name.into(), vec![entry("O", "Layout"), entry("TextAlign", name)]);
        let (classes, languages) = (TextAlign::NAMES.map(alignment).into(), vec!["".into()]);
        let mut vocabulary = Self { names: Vec::new(), ids: FxHashMap::default(), classes, languages };
        for &role in Role::ALL {
            let id = vocabulary.intern(role.name());
            vocabulary.names[id.0 as usize].1 = Some(role);
        }
        vocabulary.intern(TRANSPARENT);
        vocabulary
    }

    pub(crate) fn is_transparent(&self, id: NameId) -> bool {
        id.0 as usize == Role::ALL.len()
    }

    pub(crate) fn alignment_class(&self, alignment: TextAlign) -> ClassId {
        ClassId(alignment as u16)
    }

    /// The id of a language tag. An empty one is the document's language.
    pub fn language_id(&mut self, tag: &str) -> Result<LanguageId, VocabularyError> {
        let index = self.languages.iter().position(|known| **known == *tag).unwrap_or(self.languages.len());
        let id = u16::try_from(index).ok().filter(|_| tag.is_empty() || is_language_tag(tag));
        let id = id.ok_or_else(|| VocabularyError::BadLanguage(tag.into()))?;
        if index == self.languages.len() {
            self.languages.push(tag.into());
        }
        Ok(LanguageId(id))
    }

    /// A language's tag, which is empty for the document's.
    pub fn language(&self, id: LanguageId) -> &str {
        self.languages.get(usize::from(id.0)).map_or("", |tag| tag)
    }

    pub(crate) fn has_languages(&self) -> bool {
        self.languages.len() > 1
    }

    pub(crate) fn intern(&mut self, name: &str) -> NameId {
        self.id(name).unwrap_or_else(|| {
            let id = NameId(self.names.len() as u32);
            self.names.push((name.into(), None));
            self.ids.insert(name.into(), id);
            id
        })
    }

    pub fn id(&self, name: &str) -> Option<NameId> {
        self.ids.get(name).copied()
    }

    pub fn name(&self, id: NameId) -> &str {
        &self.names[id.0 as usize].0
    }

    /// `None` for a name that was never declared.
    pub fn role(&self, id: NameId) -> Option<Role> {
        self.names[id.0 as usize].1
    }

    /// Whether a name is a declared one that is not standard.
    pub fn is_own(&self, id: NameId) -> bool {
        id.0 as usize >= Role::ALL.len() && self.role(id).is_some()
    }

    pub fn has_role(&self, name: &str) -> bool {
        self.id(name).is_some_and(|id| self.role(id).is_some())
    }

    /// Gives `name` the role of `like`, which is a standard name or one declared before.
    pub fn declare_role(&mut self, name: &str, like: &str) -> Result<(), VocabularyError> {
        let role = self.id(like).and_then(|id| self.role(id));
        let role = role.ok_or_else(|| VocabularyError::UnknownRole(like.into()))?;
        let id = self.intern(name);
        if (id.0 as usize) < Role::ALL.len() || [ARTIFACT, TRANSPARENT].contains(&name) {
            return Err(VocabularyError::StandardName(name.into()));
        }
        self.names[id.0 as usize].1 = Some(role);
        Ok(())
    }

    pub fn class(&self, name: &str) -> Option<ClassId> {
        self.classes.iter().position(|(known, _)| **known == *name).map(|index| ClassId(index as u16))
    }

    pub fn class_name(&self, class: ClassId) -> &str {
        &self.classes[usize::from(class.0)].0
    }

    pub fn attributes(&self, class: ClassId) -> &[Attribute] {
        &self.classes[usize::from(class.0)].1
    }

    /// Declares a class, or redefines one, from the inside of a PDF dictionary.
    pub fn declare_class(&mut self, name: &str, source: &str) -> Result<(), VocabularyError> {
        let attributes =
            parse_attributes(source).ok_or_else(|| VocabularyError::BadAttributes(source.into()))?;
        match self.class(name) {
            Some(class) => self.classes[usize::from(class.0)].1 = attributes,
            None if self.classes.len() > usize::from(u16::MAX) => {
                return Err(VocabularyError::TooManyClasses);
            }
            None => self.classes.push((name.into(), attributes)),
        }
        Ok(())
    }
}
