//! The names of elements with their roles, and the classes of attributes.

use rustc_hash::FxHashMap;

use crate::attribute::parse_attributes;
use crate::{Attribute, AttributeValue, Role};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NameId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(pub u16);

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
}

/// LaTeX's names. The headings have the roles of a document with no chapters.
const NAMES: &[(&str, Role)] = &[
    ("text-unit", Role::Part),
    ("text", Role::P),
    ("itemize", Role::L),
    ("enumerate", Role::L),
    ("description", Role::L),
    ("list", Role::L),
    ("quote", Role::BlockQuote),
    ("quotation", Role::BlockQuote),
    ("verse", Role::Div),
    ("verbatim", Role::Code),
    ("codeline", Role::Sub),
    ("theorem-like", Role::Sect),
    ("figures", Role::Sect),
    ("tables", Role::Sect),
    ("float", Role::Aside),
    ("part", Role::H1),
    ("chapter", Role::H1),
    ("section", Role::H1),
    ("subsection", Role::H2),
    ("subsubsection", Role::H3),
    ("paragraph", Role::H4),
    ("subparagraph", Role::H5),
    ("section-number", Role::Span),
    ("footnote", Role::FENote),
    ("footnotemark", Role::Lbl),
    ("footnotelabel", Role::Lbl),
];

/// Each class with its one attribute: owner, key and value.
const CLASSES: &[(&str, [&str; 3])] = &[
    ("justify", ["Layout", "TextAlign", "Justify"]),
    ("center", ["Layout", "TextAlign", "Center"]),
    ("raggedright", ["Layout", "TextAlign", "Start"]),
    ("raggedleft", ["Layout", "TextAlign", "End"]),
    ("itemize", ["List", "ListNumbering", "Unordered"]),
    ("list", ["List", "ListNumbering", "Unordered"]),
    ("enumerate", ["List", "ListNumbering", "Ordered"]),
    ("description", ["List", "ListNumbering", "Description"]),
];

#[derive(Clone, Debug)]
pub struct Vocabulary {
    /// The standard names come first, in the order of [`Role::ALL`].
    names: Vec<(Box<str>, Option<Role>)>,
    ids: FxHashMap<Box<str>, NameId>,
    classes: Vec<(Box<str>, Vec<Attribute>)>,
}

impl Vocabulary {
    pub(crate) fn new() -> Self {
        let entry =
            |key: &str, name: &str| Attribute { key: key.into(), value: AttributeValue::Name(name.into()) };
        let classes = CLASSES
            .iter()
            .map(|&(name, [owner, key, value])| (name.into(), vec![entry("O", owner), entry(key, value)]))
            .collect();
        let mut vocabulary = Self { names: Vec::new(), ids: FxHashMap::default(), classes };
        for (name, role) in Role::ALL.iter().map(|&role| (role.name(), role)).chain(NAMES.iter().copied()) {
            let id = vocabulary.intern(name);
            vocabulary.names[id.0 as usize].1 = Some(role);
        }
        vocabulary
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
        if (id.0 as usize) < Role::ALL.len() || name == "Artifact" {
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
