//! A PDF's structure tree as an outline.

use lopdf::{Dictionary, Object, ObjectId};

use super::Pdf;
use super::pdf::spell;

const SHOWN_ATTRIBUTES: [&str; 3] = ["ListNumbering", "TextAlign", "TextDecorationType"];

impl Pdf {
    /// Standard names and quoted text, indented by depth. Elements that hold no text are left out.
    pub fn tags(&self) -> Vec<String> {
        self.structure().map(|root| self.outline(root, None, 0)).unwrap_or_default()
    }

    pub(super) fn structure(&self) -> Option<&Dictionary> {
        self.dictionary(self.document.catalog().unwrap(), "StructTreeRoot")
    }

    fn outline(&self, element: &Dictionary, page: Option<ObjectId>, depth: usize) -> Vec<String> {
        let page = page_of(element).or(page);
        let indent = "  ".repeat(depth);
        let mut rows = Vec::new();
        for kids in self.list(element, "K").chunk_by(|a, b| as_element(a).or(as_element(b)).is_none()) {
            if let Some(kid) = as_element(kids[0]) {
                let below = self.outline(kid, page, depth + 1);
                rows.extend(
                    (!below.is_empty())
                        .then(|| format!("{indent}{}{}", self.role(kid), self.attributes(kid))),
                );
                rows.extend(below);
            } else {
                let text = self.marked_text(kids, page);
                rows.extend((!text.is_empty()).then(|| format!("{indent}\"{text}\"")));
            }
        }
        rows
    }

    /// The text of some pieces of marked content, which lie on `page` unless they name another.
    pub(super) fn marked_text(&self, kids: &[&Object], page: Option<ObjectId>) -> String {
        let mark = |kid: &&Object| match kid {
            Object::Dictionary(kid) => Some((page_of(kid).or(page)?, self.get(kid, "MCID")?.as_i64().ok()?)),
            number => Some((page?, number.as_i64().ok()?)),
        };
        let marked = |mark| self.glyphs.iter().filter(move |glyph| glyph.mark == Some(mark));
        spell(&kids.iter().filter_map(mark).flat_map(marked).collect::<Vec<_>>())
    }

    pub(super) fn role<'a>(&'a self, element: &'a Dictionary) -> String {
        let mapped = |(role, namespace): &(String, Option<&'a Dictionary>)| {
            let map = match namespace {
                Some(namespace) => self.dictionary(namespace, "RoleMapNS"),
                None => self.dictionary(self.structure()?, "RoleMap"),
            };
            let target = self.list(map?, role);
            Some((name(target.first()?), target.get(1).and_then(|namespace| namespace.as_dict().ok())))
        };
        let own = (name(self.get(element, "S").unwrap()), self.dictionary(element, "NS"));
        std::iter::successors(Some(own), mapped).take(16).last().unwrap().0
    }

    fn attributes(&self, element: &Dictionary) -> String {
        let map = self.structure().and_then(|root| self.dictionary(root, "ClassMap"));
        let classes =
            self.list(element, "C").into_iter().filter_map(|class| Some(self.list(map?, &name(class))));
        let owners: Vec<_> = classes.flatten().chain(self.list(element, "A")).collect();
        let value = |key| owners.iter().rev().find_map(|owner| self.get(owner.as_dict().ok()?, key));
        SHOWN_ATTRIBUTES.into_iter().filter_map(|key| Some(format!(" {key}={}", name(value(key)?)))).collect()
    }
}

/// A child of an element is another element, or else a piece of content.
pub(super) fn as_element(kid: &Object) -> Option<&Dictionary> {
    kid.as_dict().ok().filter(|kid| kid.has(b"S"))
}

pub(super) fn page_of(node: &Dictionary) -> Option<ObjectId> {
    node.get(b"Pg").and_then(Object::as_reference).ok()
}

pub(super) fn name(object: &Object) -> String {
    String::from_utf8_lossy(object.as_name().unwrap()).into()
}
