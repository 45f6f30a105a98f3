//! Notes on a field, on an item of a list or on a part of a name: `author+an = {2:family=student}`.

/// They are ordered as biblatex gets them: those on whole fields first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Annotation {
    /// `field`, `item` or `part`.
    pub scope: &'static str,
    pub field: String,
    pub name: String,
    /// These two are empty where the scope is wider.
    pub item: String,
    pub part: String,
    /// Whether it is text to be printed, and not a list of keywords.
    pub is_literal: bool,
    pub text: String,
}

impl Annotation {
    /// `name` is what follows `+an` in the name of the field.
    pub(super) fn read_all(field: &str, name: &str, text: &str) -> Vec<Self> {
        let read = |annotation: &str| {
            let (place, text) = annotation.split_once('=')?;
            let (item, part) = place.split_once(':').unwrap_or((place, ""));
            let (item, part, text) = (item.trim(), part.trim(), text.trim());
            let literal = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
            Some(Self {
                scope: match (item, part) {
                    ("", _) => "field",
                    (_, "") => "item",
                    _ => "part",
                },
                field: field.into(),
                name: name.strip_prefix(':').unwrap_or("default").into(),
                item: item.into(),
                part: part.into(),
                is_literal: literal.is_some(),
                text: literal.unwrap_or(text).into(),
            })
        };
        crate::text::split(text, |c| c == ';').filter_map(read).collect()
    }
}
