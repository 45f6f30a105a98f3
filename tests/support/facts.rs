//! What a PDF says to those who do not look at its pages: metadata, bookmarks, descriptions and languages.

use lopdf::{Dictionary, Object, ObjectId, decode_text_string};
use unicode_normalization::UnicodeNormalization;

use super::Pdf;
use super::rows::squeezed;
use super::tags::{as_element, page_of};

impl Pdf {
    /// The value of one of the facts that docs/testing.md lists.
    pub fn fact(&self, key: &str) -> String {
        let catalogue = self.document.catalog().unwrap();
        let language = self.string(catalogue, "Lang").unwrap_or_default();
        let metadata = |name| self.get(catalogue, "Metadata").and_then(|xmp| xml_text(xmp, name));
        match key {
            "claim" => metadata("part").map_or("none".into(), |part| format!("ua-{part}")),
            "lang" => language,
            "title" => metadata("title").unwrap_or_default(),
            "author" => metadata("creator").unwrap_or_default(),
            "fonts" => self.embedded_fonts().join(" "),
            _ => {
                let wanted = key.strip_prefix("in ").unwrap_or_else(|| panic!("`{key}` is no fact"));
                self.text_in(wanted, self.structure().unwrap(), None, &language)
            }
        }
    }

    /// The bookmarks' titles, indented by depth.
    pub fn bookmarks(&self) -> Vec<String> {
        let root = self.dictionary(self.document.catalog().unwrap(), "Outlines");
        root.map(|root| self.bookmarks_below(root, "")).unwrap_or_default()
    }

    /// The alternative texts of figures and formulas, in reading order.
    pub fn descriptions(&self) -> Vec<String> {
        let described = self.elements(self.structure().unwrap(), &["Figure", "Formula"]);
        described.into_iter().filter_map(|element| self.string(element, "Alt")).collect()
    }

    /// The tokens of each formula's MathML, in plain letters and without the invisible operators.
    pub fn mathml(&self) -> Vec<String> {
        let tokens = |formula| {
            let file = self.list(formula, "AF").first()?.as_dict().ok()?;
            let text = xml_text(self.get(self.dictionary(file, "EF")?, "F")?, "math")?;
            Some(squeezed(
                &text.nfkc().collect::<String>().replace(|c| matches!(c, '\u{2061}'..='\u{2064}'), " "),
            ))
        };
        self.elements(self.structure().unwrap(), &["Formula"]).into_iter().filter_map(tokens).collect()
    }

    fn string(&self, dictionary: &Dictionary, key: &str) -> Option<String> {
        self.get(dictionary, key).map(|text| decode_text_string(text).unwrap())
    }

    fn embedded_fonts(&self) -> Vec<String> {
        let is_embedded = |font: &&Dictionary| font.iter().any(|(key, _)| key.starts_with(b"FontFile"));
        let fonts = self.document.objects.values().filter_map(|it| it.as_dict().ok()).filter(is_embedded);
        fonts.filter_map(|font| self.get(font, "FontName")).map(super::tags::name).collect()
    }

    fn bookmarks_below(&self, parent: &Dictionary, indent: &str) -> Vec<String> {
        let mut rows = Vec::new();
        let mut next = self.dictionary(parent, "First");
        while let Some(bookmark) = next {
            rows.push(format!("{indent}{}", self.string(bookmark, "Title").unwrap()));
            rows.extend(self.bookmarks_below(bookmark, &format!("{indent}  ")));
            next = self.dictionary(bookmark, "Next");
        }
        rows
    }

    fn elements<'a>(&'a self, parent: &'a Dictionary, roles: &[&str]) -> Vec<&'a Dictionary> {
        let mut found = Vec::new();
        for element in self.list(parent, "K").into_iter().filter_map(as_element) {
            found.extend(roles.contains(&self.role(element).as_str()).then_some(element));
            found.extend(self.elements(element, roles));
        }
        found
    }

    /// The text below `element` whose own or inherited language is `wanted`, in any region.
    fn text_in(&self, wanted: &str, element: &Dictionary, page: Option<ObjectId>, outer: &str) -> String {
        let page = page_of(element).or(page);
        let language = self.string(element, "Lang").unwrap_or(outer.into());
        let text = |kid| match as_element(kid) {
            Some(inner) => self.text_in(wanted, inner, page, &language),
            None if language.split('-').next() == Some(wanted) => self.marked_text(&[kid], page),
            None => String::new(),
        };
        squeezed(&self.list(element, "K").into_iter().map(text).collect::<Vec<_>>().join(" "))
    }
}

/// The words in the first XML element of this name. The `part` of PDF/A's namespace is passed over.
fn xml_text(stream: &Object, name: &str) -> Option<String> {
    let markup = String::from_utf8(stream.as_stream().ok()?.get_plain_content().ok()?).unwrap();
    let xml = roxmltree::Document::parse(&markup).unwrap();
    let element = xml.descendants().find(|node| {
        let tag = node.tag_name();
        tag.name() == name && !tag.namespace().is_some_and(|namespace| namespace.contains("/pdfa/"))
    })?;
    let texts = element.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
    Some(squeezed(&texts.collect::<Vec<_>>().join(" ")))
}
