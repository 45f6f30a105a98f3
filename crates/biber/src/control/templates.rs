//! The templates by which entries are sorted and labelled, and names are told apart.

use rustc_hash::FxHashMap;

use super::xml::Element;

/// Each kind of template by its name, or by the type of entry that it is for.
#[derive(Default)]
pub(crate) struct Templates {
    pub sorting: FxHashMap<String, Vec<SortLevel>>,
    pub name_keys: FxHashMap<String, NameKey>,
    pub unique_names: FxHashMap<String, Vec<NamePart>>,
    pub name_hashes: FxHashMap<String, Vec<NamePart>>,
    pub label_names: FxHashMap<String, Vec<NamePart>>,
    /// A label is made of elements, each of which is the first of its parts that gives any text.
    pub labels: FxHashMap<String, Vec<Vec<LabelPart>>>,
    /// The parts of a date that works must share to get letters, each the first of its fields to exist.
    pub extradate: Vec<Vec<String>>,
}

/// One thing that entries are compared by: the first of `items` that an entry has.
pub(crate) struct SortLevel {
    pub items: Vec<SortItem>,
    pub is_final: bool,
    pub is_descending: bool,
    pub heeds_case: Option<bool>,
    pub capitals_first: Option<bool>,
    pub locale: Option<String>,
}

pub(crate) struct SortItem {
    /// The name of a field, or else the text itself.
    pub text: String,
    pub is_literal: bool,
    pub cut: Option<Extent>,
    pub padding: Option<(Extent, String)>,
}

/// A number of characters at one side of a text.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub width: usize,
    pub is_right: bool,
}

/// What a name sorts by.
pub(crate) struct NameKey {
    /// The keys are compared one by one, and the parts of each are run together.
    pub keys: Vec<Vec<NamePart>>,
    /// Whether it heeds the names that a citation shows, and not the limits for sorting.
    pub is_as_cited: bool,
}

/// A part of a name as any of the templates uses it.
pub(crate) struct NamePart {
    /// `family`, say, or else the text itself.
    pub name: String,
    pub is_literal: bool,
    /// The option, such as `useprefix`, and the value that it must have for this part to be used.
    pub condition: Option<(String, bool)>,
    pub only_initials: bool,
    /// Whether it is printed even where the name is not ambiguous.
    pub is_base: bool,
    /// How much of it may be added to an ambiguous name: `none`, `init`, `initorfull` or `full`.
    pub disambiguation: Option<String>,
    /// Whether it goes in front of a label, and does not count for its width.
    pub is_in_front: bool,
    pub is_compound: bool,
    pub width: Option<usize>,
    pub is_from_right: Option<bool>,
}

pub(crate) struct LabelPart {
    /// The name of a field, or else the text itself.
    pub text: String,
    pub is_final: bool,
    pub width: LabelWidth,
    pub is_from_right: bool,
    pub most_width: Option<usize>,
    /// The character, and whether it goes on the right.
    pub padding: Option<(String, bool)>,
    pub is_upper: bool,
    pub is_lower: bool,
    /// How many names the list must have, and which of them are used, each as a range like `2-4`.
    pub if_names: Option<String>,
    pub names: Option<String>,
    pub between_names: String,
    pub marks_others: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LabelWidth {
    Whole,
    Fixed(usize),
    /// As much as tells the text from the others.
    Varying,
    /// The greatest such width that at least so many texts need.
    Levelled(usize),
    /// As much as tells a whole list of names from the others.
    ByList,
}

/// Where the date of a citation may come from.
#[derive(Clone)]
pub(crate) enum DateSource {
    Field(String),
    /// The name of a text such as "n.d."
    Text(String),
}

impl DateSource {
    pub(super) fn read(value: Element) -> Self {
        let text = value.text().into();
        if value.get("type") == Some("string") { Self::Text(text) } else { Self::Field(text) }
    }
}

impl Templates {
    /// Reads `element` if it is a template, and says whether it was.
    pub(super) fn read(&mut self, element: Element) -> bool {
        let name = element.get("name").or(element.get("type")).unwrap_or("global").to_owned();
        let parts = |parent: Element| parent.children().map(NamePart::read).collect::<Vec<_>>();
        match element.name() {
            "sortingtemplate" => {
                let levels = element.all("sort").map(|sort| SortLevel::read(sort, element.get("locale")));
                self.sorting.insert(name, levels.collect());
            }
            "sortingnamekeytemplate" => {
                let keys = element.all("keypart").map(parts).collect();
                let is_as_cited = element.get("visibility") == Some("cite");
                self.name_keys.insert(name, NameKey { keys, is_as_cited });
            }
            "uniquenametemplate" => drop(self.unique_names.insert(name, parts(element))),
            "namehashtemplate" => drop(self.name_hashes.insert(name, parts(element))),
            "labelalphanametemplate" => drop(self.label_names.insert(name, parts(element))),
            "labelalphatemplate" => {
                let parts = |element: Element| element.children().map(LabelPart::read).collect();
                self.labels.insert(name, element.children().map(parts).collect());
            }
            "extradatespec" => {
                self.extradate = element.children().map(|scope| scope.texts("field")).collect()
            }
            _ => return false,
        }
        true
    }
}

/// No label or sort key is padded to more characters than this.
const MOST_WIDTH: usize = 1000;

fn width(element: Element, attribute: &str) -> Option<usize> {
    element.number(attribute).map(|width| width.min(MOST_WIDTH))
}

impl SortLevel {
    fn read(sort: Element, locale: Option<&str>) -> Self {
        Self {
            items: sort.children().flat_map(SortItem::read_all).collect(),
            is_final: sort.is("final"),
            is_descending: sort.get("sort_direction") == Some("descending"),
            heeds_case: sort.boolean("sortcase"),
            capitals_first: sort.boolean("sortupper"),
            locale: sort.get("locale").or(locale).map(String::from),
        }
    }
}

impl SortItem {
    fn read_all(item: Element) -> Vec<Self> {
        // Any one attribute of a family asks for the whole, with defaults for the others.
        let extent = |family: &str| {
            item.attributes().any(|(name, _)| name.starts_with(family)).then(|| Extent {
                width: width(item, &format!("{family}width")).unwrap_or(4),
                is_right: item.get(&format!("{family}side")) == Some("right"),
            })
        };
        let is_literal = item.is("literal");
        let read = |text: &str| Self {
            text: text.into(),
            is_literal,
            cut: extent("substring_"),
            padding: extent("pad_").map(|extent| (extent, item.get("pad_char").unwrap_or("0").into())),
        };
        if is_literal { vec![read(item.text())] } else { item.text().split_whitespace().map(read).collect() }
    }
}

impl NamePart {
    fn read(part: Element) -> Self {
        Self {
            name: part.text().into(),
            is_literal: part.get("type") == Some("literal"),
            condition: part.boolean("use").map(|value| (format!("use{}", part.text()), value)),
            only_initials: part.is("inits") || part.get("hashscope") == Some("init"),
            is_base: part.is("base"),
            disambiguation: part.get("disambiguation").map(String::from),
            is_in_front: part.is("pre"),
            is_compound: part.is("substring_compound"),
            width: width(part, "substring_width"),
            is_from_right: part.get("substring_side").map(|side| side == "right"),
        }
    }
}

impl LabelPart {
    fn read(part: Element) -> Self {
        Self {
            text: part.text().into(),
            is_final: part.is("final"),
            width: match part.get("substring_width") {
                Some("v") => LabelWidth::Varying,
                Some("vf") => LabelWidth::Levelled(part.number("substring_fixed_threshold").unwrap_or(1)),
                Some("l") => LabelWidth::ByList,
                _ => width(part, "substring_width").map_or(LabelWidth::Whole, LabelWidth::Fixed),
            },
            is_from_right: part.get("substring_side") == Some("right"),
            most_width: part.number("substring_width_max"),
            padding: part.get("pad_char").map(|pad| (pad.into(), part.get("pad_side") != Some("left"))),
            is_upper: part.is("uppercase"),
            is_lower: part.is("lowercase"),
            if_names: part.get("ifnames").map(String::from),
            names: part.get("names").map(String::from),
            between_names: part.string("namessep"),
            marks_others: !part.is("noalphaothers"),
        }
    }
}
