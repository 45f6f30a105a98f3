//! The little of XML that a control file uses. Prefixes of names are ignored.

use roxmltree::{Document, Node};

/// The parser recurses, and biblatex nests its elements six deep.
const MOST_DEPTH: usize = 64;

#[derive(Clone, Copy)]
pub(crate) struct Element<'a>(Node<'a, 'a>);

/// Parses `text` and hands its root to `read`.
pub(super) fn with_root<T>(text: &str, read: impl FnOnce(Element) -> T) -> Result<T, String> {
    let mut depth = 0_usize;
    for tag in text.split('<').skip(1) {
        let tag = tag.split('>').next().unwrap_or_default();
        let is_empty = tag.ends_with('/') && tag.matches('"').count() % 2 == 0;
        match tag.bytes().next() {
            Some(b'/') => depth = depth.saturating_sub(1),
            Some(b'!' | b'?') => {}
            _ if is_empty => {}
            _ if depth == MOST_DEPTH => return Err("its elements nest too deeply".into()),
            _ => depth += 1,
        }
    }
    let document = Document::parse(text).map_err(|error| error.to_string())?;
    Ok(read(Element(document.root_element())))
}

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        self.0.tag_name().name()
    }

    pub fn text(self) -> &'a str {
        self.0.text().unwrap_or_default()
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.0.children().filter(Node::is_element).map(Self)
    }

    pub fn all(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.name() == name)
    }

    /// The texts of the children with this name.
    pub fn texts(self, name: &'static str) -> Vec<String> {
        self.all(name).map(|child| child.text().into()).collect()
    }

    pub fn attributes(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.0.attributes().map(|attribute| (attribute.name(), attribute.value()))
    }

    pub fn get(self, attribute: &str) -> Option<&'a str> {
        self.0.attribute(attribute)
    }

    /// An attribute's value, which is empty if the element lacks it.
    pub fn string(self, attribute: &str) -> String {
        self.get(attribute).unwrap_or_default().into()
    }

    pub fn number(self, attribute: &str) -> Option<usize> {
        self.get(attribute)?.parse().ok()
    }

    pub fn boolean(self, attribute: &str) -> Option<bool> {
        self.get(attribute).map(super::is_true)
    }

    pub fn is(self, attribute: &str) -> bool {
        self.boolean(attribute) == Some(true)
    }
}
