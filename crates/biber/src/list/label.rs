//! The labels of the alphabetic styles, such as "Knu84", by the label templates.

use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

use super::label_widths::Widths;
use super::{Context, ListedEntry, Person};
use crate::control::{Extent, LabelPart, LabelWidth, NamePart};
use crate::entry::{Names, Value};
use crate::text::{is_dash, letters, plain};

#[derive(Default)]
pub(crate) struct Label {
    pub text: String,
    /// The same, but with `\sortalphaothers` for the mark that names are left out.
    pub for_sorting: String,
}

pub(super) fn assign(context: Context, items: &mut [ListedEntry]) {
    let mut labeller = Labeller { context, items, widths: Vec::new() };
    let labels: Vec<Option<Label>> = items.iter().map(|item| labeller.label(item)).collect();
    items.iter_mut().zip(labels).for_each(|(item, label)| item.label = label);
}

struct Labeller<'a> {
    context: Context<'a>,
    items: &'a [ListedEntry<'a>],
    /// For each part of a template whose width varies: what it takes to tell the entries apart.
    widths: Vec<(&'a LabelPart, Widths)>,
}

/// What a field gives to a label before it is cut: one stem for each name, or one for the whole.
#[derive(Default)]
struct Stems<'a> {
    stems: Vec<Stem<'a>>,
    has_others: bool,
}

#[derive(Default)]
struct Stem<'a> {
    /// What goes before it whatever its width, such as the "v" of "van".
    front: String,
    /// Its pieces, each with the part of the name template that it comes from.
    pieces: Vec<(String, Option<&'a NamePart>)>,
}

impl Stem<'_> {
    fn text(&self) -> String {
        self.pieces.iter().map(|(text, _)| text.as_str()).collect()
    }
}

impl<'a> Labeller<'a> {
    fn label(&mut self, item: &ListedEntry<'a>) -> Option<Label> {
        let is_wanted = item.entry.is("labelalpha") && !item.entry.is("skiplab");
        let templates = &self.context.control.templates.labels;
        let template = is_wanted.then(|| templates.get(&*item.entry.kind).or(templates.get("global")))??;
        let mut label = Label::default();
        for element in template {
            let found = element
                .iter()
                .find_map(|part| Some((part, self.part(item, part).filter(|piece| !piece.text.is_empty())?)));
            let Some((part, piece)) = found else { continue };
            label.text += &piece.text;
            label.for_sorting += &piece.for_sorting;
            if part.is_final {
                break;
            }
        }
        Some(label).filter(|label| !label.text.is_empty())
    }

    fn part(&mut self, item: &ListedEntry<'a>, part: &'a LabelPart) -> Option<Label> {
        let field = part.text.as_str();
        let is_derived = field.starts_with("label") || matches!(field, "citekey" | "entrykey");
        if !is_derived && self.context.control.model.field(field).is_none() {
            return Some(Label { text: escaped(field), for_sorting: field.into() });
        }
        let Stems { stems, has_others } = self.stems(item, part)?;
        let cut: Vec<String> = match part.width {
            LabelWidth::Whole | LabelWidth::Fixed(_) => {
                stems.iter().map(|stem| self.fixed(stem, part)).collect()
            }
            _ => self.widths(part).cut(&stems.iter().map(Stem::text).collect::<Vec<_>>()),
        };
        let pieces: Vec<String> =
            stems.iter().zip(cut).map(|(stem, cut)| stem.front.clone() + &cut).collect();
        let text = match pieces.join(&part.between_names) {
            text if part.is_upper => text.to_uppercase(),
            text if part.is_lower => text.to_lowercase(),
            text => text,
        };
        let others = |option| if has_others && part.marks_others { item.entry.option(option) } else { "" };
        let shown = if is_as_written(part) { text.clone() } else { escaped(&text) };
        Some(Label { text: shown + others("alphaothers"), for_sorting: text + others("sortalphaothers") })
    }

    fn widths(&mut self, part: &'a LabelPart) -> &Widths {
        let index =
            self.widths.iter().position(|(known, _)| std::ptr::eq(*known, part)).unwrap_or_else(|| {
                let stems = self.items.iter().filter_map(|item| self.stems(item, part));
                let texts = stems.map(|stems| stems.stems.iter().map(Stem::text).collect()).collect();
                self.widths.push((part, Widths::new(part, texts)));
                self.widths.len() - 1
            });
        &self.widths[index].1
    }

    fn stems(&self, item: &ListedEntry<'a>, part: &LabelPart) -> Option<Stems<'a>> {
        let (entry, field) = (item.entry, part.text.as_str());
        let text = match entry.fields.get(field) {
            _ if field == "labelname" => return self.name_stems(item, item.cited?.1, part),
            Some(Value::Names(names)) => {
                return self.name_stems(item, names, part).filter(|_| entry.uses(field));
            }
            Some(Value::List(list)) => list.items.concat(),
            _ => entry.derived_text(field, self.context.control)?,
        };
        let text = if is_as_written(part) { text } else { self.cleaned(&text) };
        Some(Stems { stems: vec![Stem { pieces: vec![(text, None)], ..Stem::default() }], has_others: false })
    }

    fn name_stems(&self, item: &ListedEntry<'a>, names: &'a Names, part: &LabelPart) -> Option<Stems<'a>> {
        let count = names.names.len();
        let is_cut = count > item.entry.count("maxalphanames");
        let shown = if is_cut { item.entry.count("minalphanames").min(count) } else { count };
        if let Some(wanted) = &part.if_names {
            let is_range = wanted.contains(is_dash);
            let (least, most) = range(wanted, usize::MAX, usize::MAX);
            (if is_range { least..=most } else { most..=most }).contains(&shown).then_some(())?;
        }
        let (first, last) = part.names.as_ref().map_or((1, shown), |wanted| range(wanted, count, shown));
        let people = Person::all(item.entry, names).take(last).skip(first.saturating_sub(1));
        Some(Stems {
            stems: people.map(|person| self.stem(person)).collect(),
            has_others: last < count || names.has_more,
        })
    }

    fn stem(&self, person: Person<'a>) -> Stem<'a> {
        let Context { control, list, .. } = self.context;
        let template = control
            .templates
            .label_names
            .get(person.template("labelalphanametemplatename", &list.label_name));
        let mut stem = Stem::default();
        for wanted in template.into_iter().flatten().filter(|wanted| person.uses(wanted)) {
            let Some(part) = person.name.part(&wanted.name, control) else { continue };
            let text = self.cleaned(&part.text);
            match wanted.is_in_front {
                true => stem.front += &self.cut(&text, Some(wanted), None, false),
                false => stem.pieces.push((text, Some(wanted))),
            }
        }
        stem
    }

    fn fixed(&self, stem: &Stem, part: &LabelPart) -> String {
        let width = if let LabelWidth::Fixed(width) = part.width { Some(width) } else { None };
        let cut =
            stem.pieces.iter().map(|(text, name_part)| self.cut(text, *name_part, width, part.is_from_right));
        match (width, &part.padding) {
            (Some(width), Some((padding, is_right))) => {
                Extent { width, is_right: *is_right }.pad(cut.collect(), padding.trim_start_matches('\\'))
            }
            _ => cut.collect(),
        }
    }

    /// The name template's width and side override those of the label template.
    fn cut(&self, text: &str, name_part: Option<&NamePart>, width: Option<usize>, is_right: bool) -> String {
        let Some(width) = name_part.and_then(|part| part.width).or(width) else { return text.into() };
        let extent =
            Extent { width, is_right: name_part.and_then(|part| part.is_from_right).unwrap_or(is_right) };
        let is_compound = name_part.is_some_and(|part| part.is_compound);
        text.split(|c| is_compound && (c == ' ' || is_dash(c)))
            .map(|word| self.cut_word(word, extent))
            .collect()
    }

    /// What the document says not to count is kept in its place, beyond the width.
    fn cut_word(&self, word: &str, extent: Extent) -> String {
        let Context { control, report, .. } = self.context;
        let Some(rules) = &control.ignored.in_label_widths else { return extent.cut(word).into() };
        let counts = |letter: &str| !control.patterns.strip(rules, letter, report).is_empty();
        let mut all: Vec<&str> = letters(word).collect();
        if extent.is_right {
            all.reverse();
        }
        let mut counted = 0;
        let is_within = |letter: &&&str| {
            let has_room = counted < extent.width;
            counted += usize::from(counts(letter));
            has_room
        };
        Extent { width: all.iter().take_while(is_within).count(), ..extent }.cut(word).into()
    }

    /// Unless the document has rules of its own, symbols and all punctuation but dashes are dropped.
    fn cleaned(&self, text: &str) -> String {
        use GeneralCategoryGroup::{Other, Punctuation, Symbol};
        let Context { control, report, .. } = self.context;
        let mut text = plain(text);
        match &control.ignored.in_labels {
            Some(rules) => text = control.patterns.strip(rules, &text, report),
            None => text.retain(|c| {
                is_dash(c) || !matches!(c.general_category_group(), Punctuation | Symbol | Other)
            }),
        }
        text
    }
}

/// Whether the part is a label that the author has written, and that is used whole.
fn is_as_written(part: &LabelPart) -> bool {
    matches!(&*part.text, "shorthand" | "label" | "sortshorthand") && part.width == LabelWidth::Whole
}

/// The ends of `3`, `2-4`, `-3`, `2-` or `2-+`. An open end is `count`, and `+` is `shown`.
fn range(text: &str, count: usize, shown: usize) -> (usize, usize) {
    let (first, last) = text.split_once(is_dash).unwrap_or(("", text));
    let last = last.trim_start_matches(is_dash).trim();
    (first.trim().parse().unwrap_or(1), if last == "+" { shown } else { last.parse().unwrap_or(count) })
}

fn escaped(text: &str) -> String {
    let mut result = String::new();
    for c in text.chars() {
        match c {
            '_' | '$' | '#' | '%' | '&' if !result.ends_with('\\') => result.extend(['\\', c]),
            '~' => result += "{\\textasciitilde}",
            '^' => result += "{\\textasciicircum}",
            '>' => result += "{\\textgreater}",
            '<' => result += "{\\textless}",
            _ => result.push(c),
        }
    }
    result
}
