//! Telling apart the people who share a surname (`uniquename`).
//!
//! A name has a series of forms, each fuller than the last: "Doe", "J. Doe", "John Doe". It is cited by the
//! first form that no other person shares. Only the names that citations show are rivals, and how many they
//! show depends in turn on which names are the same (`uniquelist`). So the two are settled by turns.

use rustc_hash::FxHashMap;

use super::{Context, ListedEntry, Person, unique_lists};

/// The turns end when nothing changes, which takes three or four.
const MOST_TURNS: usize = 16;

/// How much of a part of a name is printed.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Detail {
    #[default]
    Hidden = 0,
    Initials = 1,
    Full = 2,
}

/// The form of a name that citations print.
#[derive(Clone, Default)]
pub(crate) struct Distinction {
    /// Whether the name is one that is to be told from others at all.
    pub is_wanted: bool,
    /// The parts that are printed beside the base, by their places in the data model.
    pub added: Vec<(usize, Detail)>,
    /// The parts that make the base.
    pub base: Vec<usize>,
    /// This is the same for all names that count as printed alike.
    pub printed: (usize, Option<usize>),
}

/// Numbers texts, so that each is hashed once.
#[derive(Default)]
pub(super) struct Numbering(FxHashMap<String, usize>);

impl Numbering {
    pub fn of(&mut self, text: &str) -> usize {
        let next = self.0.len();
        self.0.get(text).copied().unwrap_or_else(|| *self.0.entry(text.into()).or_insert(next))
    }
}

/// One person's forms. The first is the base.
struct Forms {
    texts: Vec<usize>,
    /// Each form after the first without its full stops and spaces, for "A. B." reads as "A.B." does.
    spellings: Vec<usize>,
    /// What each form after the first adds to the one before.
    steps: Vec<(usize, Detail)>,
    base: Vec<usize>,
    /// The base with any prefix, whether or not that is printed.
    surname: usize,
    /// The fullest form. Where only initials may be added, Jane Doe and John Doe are one person.
    identity: usize,
    mode: Mode,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Off,
    AmongShown,
    AmongAll,
    /// Only among lists that have the same surnames.
    WithinLikeLists,
}

pub(super) fn tell_apart(context: Context, items: &mut [ListedEntry]) {
    let mut numbering = Numbering::default();
    let mut forms_of = |item: &ListedEntry| match item.cited {
        Some((_, names)) => {
            Person::all(item.entry, names).map(|person| forms(context, person, &mut numbering)).collect()
        }
        None => Vec::new(),
    };
    let forms: Vec<Vec<Forms>> = items.iter().map(&mut forms_of).collect();
    let mut chosen = Vec::new();
    for _ in 0..MOST_TURNS {
        chosen = choose(items, &forms, false);
        let lists: Vec<Vec<usize>> = (choose(items, &forms, true).iter().zip(&forms))
            .map(|(chosen, forms)| chosen.iter().zip(forms).map(|(&form, forms)| forms.texts[form]).collect())
            .collect();
        if !unique_lists::lengthen(context, items, &lists) {
            break;
        }
    }
    for ((item, forms), chosen) in items.iter_mut().zip(forms).zip(chosen) {
        item.distinctions =
            forms.into_iter().zip(chosen).map(|(forms, form)| forms.distinction(form)).collect();
    }
}

fn forms(context: Context, person: Person, numbering: &mut Numbering) -> Forms {
    let option = person.option("uniquename");
    let mode = match option {
        "" | "false" | "0" => Mode::Off,
        "allinit" | "allfull" => Mode::AmongAll,
        "mininit" | "minfull" | "minyearinit" | "minyearfull" => Mode::WithinLikeLists,
        _ => Mode::AmongShown,
    };
    let template = person.template("uniquenametemplatename", &context.list.unique_name);
    let template = context.control.templates.unique_names.get(template).map_or(&[][..], Vec::as_slice);
    let present = template.iter().filter(|wanted| person.uses(wanted));
    let present =
        present.filter_map(|wanted| Some((wanted, person.name.part(&wanted.name, context.control)?)));

    let (mut text, mut base) = (String::new(), Vec::new());
    for (_, part) in present.clone().filter(|(wanted, _)| wanted.is_base) {
        text += part.identity();
        base.push(part.index);
    }
    let (mut texts, mut steps) = (vec![text.clone()], Vec::new());
    for (wanted, part) in present.filter(|(wanted, _)| !wanted.is_base) {
        let usual = if option.ends_with("init") { "init" } else { "initorfull" };
        let allowed =
            if mode == Mode::Off { "none" } else { wanted.disambiguation.as_deref().unwrap_or(usual) };
        if allowed.starts_with("init") {
            texts.push(text.clone() + &part.initials.concat());
            steps.push((part.index, Detail::Initials));
        }
        text += part.identity();
        if allowed.ends_with("full") {
            texts.push(text.clone());
            steps.push((part.index, Detail::Full));
        }
    }
    let identity = numbering.of(&texts[texts.len() - 1]);
    let spellings = texts[1..].iter().map(|text| numbering.of(&text.replace(['.', ' ', '~'], ""))).collect();
    let texts = texts.iter().map(|text| numbering.of(text)).collect();
    let parts = template.iter().filter(|wanted| wanted.is_base);
    let parts = parts.filter_map(|wanted| person.name.part(&wanted.name, context.control));
    let surname = numbering.of(&parts.map(|part| part.identity()).collect::<String>());
    Forms { texts, spellings, steps, base, surname, identity, mode }
}

/// Chooses the form of every name, as its place in the series. With `counts_hidden`, the names that
/// citations leave out are rivals too.
fn choose(items: &[ListedEntry], forms: &[Vec<Forms>], counts_hidden: bool) -> Vec<Vec<usize>> {
    let mut numbering: FxHashMap<(Vec<usize>, bool), usize> = FxHashMap::default();
    // For each form within each company: who bears it, or nobody if several do.
    let mut bearers: FxHashMap<(usize, usize), Option<usize>> = FxHashMap::default();
    let mut companies: Vec<Vec<Option<usize>>> = Vec::with_capacity(items.len());
    for (item, forms) in items.iter().zip(forms) {
        let shown = shown(item, forms.len());
        let is_cut = shown < forms.len() || item.cited.is_some_and(|(_, names)| names.has_more);
        let mut number = |part: fn(&Forms) -> usize| {
            let next = numbering.len() + 1;
            *numbering.entry((forms[..shown].iter().map(part).collect(), is_cut)).or_insert(next)
        };
        let has_like_lists = forms.iter().any(|forms| forms.mode == Mode::WithinLikeLists);
        let list = if has_like_lists {
            (number(|name| name.texts[0]), number(|name| name.identity))
        } else {
            (0, 0)
        };
        let enter = |(place, name): (usize, &Forms)| {
            let is_rival = place < shown || counts_hidden || name.mode == Mode::AmongAll;
            let (company, bearer) = match name.mode {
                _ if name.mode == Mode::Off || !is_rival => return None,
                Mode::WithinLikeLists => list,
                _ => (0, name.identity),
            };
            for &text in &name.texts {
                let known = bearers.entry((text, company)).or_insert(Some(bearer));
                *known = known.filter(|&known| known == bearer);
            }
            Some(company)
        };
        companies.push(forms.iter().enumerate().map(enter).collect());
    }
    let first_unshared = |(name, company): (&Forms, Option<usize>)| {
        company
            .and_then(|company| name.texts.iter().position(|&text| bearers[&(text, company)].is_some()))
            .unwrap_or(0)
    };
    forms
        .iter()
        .zip(companies)
        .map(|(forms, companies)| forms.iter().zip(companies).map(first_unshared).collect())
        .collect()
}

fn shown(item: &ListedEntry, count: usize) -> usize {
    // All the names of a list that ends in `others` are rivals, however few of them are shown.
    if count <= item.entry.count("maxcitenames") || item.cited.is_some_and(|(_, names)| names.has_more) {
        return count;
    }
    item.unique_length.unwrap_or(0).max(item.entry.count("mincitenames")).min(count)
}

impl Forms {
    fn distinction(mut self, form: usize) -> Distinction {
        self.steps.truncate(form);
        // Of two steps for one part, the later holds.
        self.steps.dedup_by(|later, earlier| {
            let is_same = later.0 == earlier.0;
            earlier.1 = if is_same { later.1 } else { earlier.1 };
            is_same
        });
        let printed = (self.surname, form.checked_sub(1).map(|step| self.spellings[step]));
        Distinction { is_wanted: self.mode != Mode::Off, added: self.steps, base: self.base, printed }
    }
}
