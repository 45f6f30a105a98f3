//! How biblatex's standard styles word an entry, in English.

use super::{Labels, Options};
use crate::own::fill::fill;
use crate::own::people::{Person, list, names};
use crate::own::prose::{dashed, first, joined, sort_key};
use crate::own::work::Work;
use crate::own::{abbreviations::MONTHS, style::OwnStyle};

pub(super) struct Wording<'a> {
    pub style: OwnStyle,
    pub options: Options,
    pub entry: &'a Work,
    /// What tells it from others with the same authors and year.
    pub letter: &'a str,
}

impl Wording<'_> {
    pub fn text(&self) -> String {
        let middle = match self.entry.kind.as_str() {
            "article" if self.entry.has("note") => "in-journal. note, pages",
            "article" => "in-journal, pages",
            "inbook" | "incollection" | "inproceedings" | "inreference" if self.entry.has("chapter") => {
                "in-book. by-editor. edition. volume. series. note. organization. imprint. chapter, pages"
            }
            "inbook" | "incollection" | "inproceedings" | "inreference" => {
                "in-book. by-editor. edition. volume. series. note. organization. imprint, pages"
            }
            "thesis" => "note. kind. imprint, pages",
            "report" | "patent" => "kind. version. note. imprint, pages",
            _ => {
                "by-editor. edition. volume. series. howpublished. kind. version. note. organization. imprint, pages"
            }
        };
        fill(&format!("who. title. {middle}. isbn. issn. doi. eprint. url. addendum"), |name, _| {
            self.piece(name)
        })
    }

    /// The surnames, or the title of a work that has no author.
    pub fn cited_names(&self) -> String {
        let people = self.listed(&self.people(), self.options.most_cited_names, |_, name| name.last_name());
        first([people, self.cited_title()])
    }

    pub fn cited_title(&self) -> String {
        self.as_title(first([self.entry.field("shorttitle").into(), self.entry.field("title").into()]))
    }

    pub fn sort_names(&self) -> Vec<String> {
        let mut people = self.people();
        let is_cut = people.len() > self.options.most_listed_names;
        people.truncate(if is_cut { 1 } else { people.len() });
        let keys = people.iter().flat_map(|name| [name.last_name(), name.given_names(self.style.names)]);
        let stand_in = people.is_empty().then(|| self.entry.field("title").to_owned());
        keys.chain(stand_in).chain(is_cut.then(|| "zz".into())).map(|text| sort_key(&text)).collect()
    }

    fn piece(&self, name: &str) -> String {
        let (entry, options) = (self.entry, self.options);
        let labelled = |label: &str, field: &str| entry.with(field, |text| format!("{label}{text}"));
        let identifier =
            |field: &str, text: String| entry.with(field, |_| format!("\\textsc{{{field}}}: {text}"));
        match name {
            "who" => self.who(),
            "title" => self.as_title(joined([entry.field("title"), entry.field("subtitle")], ". ")),
            "in-journal" => self.in_journal(),
            "in-book" => entry.with("booktitle", |title| format!("In: \\emph{{{title}}}")),
            "by-editor" if !entry.has("author") => String::new(),
            "by-editor" => {
                entry.with("editor", |editors| format!("Ed. by {}", self.in_full(&names(editors), false)))
            }
            "edition" => entry.with("edition", edition),
            "volume" => labelled("Vol.~", "volume"),
            "chapter" => labelled("Chap.~", "chapter"),
            "version" => labelled("Version~", "version"),
            "series" => joined([entry.field("series"), entry.field("number")], "~"),
            "kind" => self.kind(),
            "imprint" => {
                let house = first([entry.field("publisher").into(), entry.field("institution").into()]);
                joined([&joined([entry.field("location"), &house], ": "), &self.late_date()], ", ")
            }
            "pages" => entry.with("pages", |pages| {
                format!("{}.~{}", if pages.contains(['-', '–', ',']) { "pp" } else { "p" }, dashed(pages))
            }),
            "isbn" | "issn" if options.shows_isbn => identifier(name, entry.field(name).into()),
            "doi" if options.shows_doi => {
                identifier(name, format!("\\biblatex@doi{{{}}}", entry.field(name)))
            }
            "eprint" if options.shows_eprint => entry.with("eprint", |number| {
                let archive = first([entry.field("eprinttype").replace("arxiv", "arXiv"), "eprint".into()]);
                let class = entry.with("eprintclass", |class| format!(" \\texttt{{[{class}]}}"));
                format!("{archive}: \\nolinkurl{{{number}}}{class}")
            }),
            "url" if options.shows_url || entry.kind == "online" => {
                identifier(name, format!("\\url{{{}}}{}", entry.field(name), entry.with("urldate", visit)))
            }
            "isbn" | "issn" | "doi" | "eprint" | "url" => String::new(),
            field => entry.field(field).into(),
        }
    }

    /// "In: Journal 3.4 (Jan. 1999)"
    fn in_journal(&self) -> String {
        let journal = self.entry.with("journaltitle", |title| format!("\\emph{{{title}}}"));
        let issue = joined([self.entry.field("volume"), self.entry.field("number")], ".");
        let date = self.late_date();
        let date = if date.is_empty() { date } else { format!("({date})") };
        format!("In: {}", joined([&joined([&journal, &issue], " "), &date], " "))
    }

    fn people(&self) -> Vec<Person> {
        names(self.entry.field(if self.entry.has("author") { "author" } else { "editor" }))
    }

    /// `write` is given each name's place in the list.
    fn listed(&self, people: &[Person], most: usize, write: impl Fn(usize, &Person) -> String) -> String {
        match people {
            [head, ..] if people.len() > most => write(0, head) + " et~al.",
            _ => list(people, write, "et~al."),
        }
    }

    fn in_full(&self, people: &[Person], reverses_first: bool) -> String {
        self.listed(people, self.options.most_listed_names, |place, name| {
            match reverses_first && place == 0 {
                true => joined([&name.last_name(), &name.given_names(self.style.names)], ", "),
                false => name.written(self.style.names),
            }
        })
    }

    fn who(&self) -> String {
        let (people, is_dated) = (self.people(), self.options.labels == Labels::AuthorYear);
        let role = match people.len() {
            _ if self.entry.has("author") => "",
            0 => "",
            1 => ", ed.",
            _ => ", eds.",
        };
        let date = first([self.date(), "n.d.".into()]) + self.letter;
        let date = if is_dated { format!("({date})") } else { String::new() };
        joined([&(self.in_full(&people, is_dated) + role), &date], " ")
    }

    /// A part is quoted, and a whole is emphasised.
    fn as_title(&self, title: String) -> String {
        const PARTS: [&str; 8] = [
            "article",
            "inbook",
            "incollection",
            "inproceedings",
            "inreference",
            "patent",
            "thesis",
            "unpublished",
        ];
        match PARTS.contains(&self.entry.kind.as_str()) {
            _ if title.is_empty() => title,
            true => format!("“{title}”"),
            false => format!("\\emph{{{title}}}"),
        }
    }

    fn kind(&self) -> String {
        let kind = match self.entry.field("type") {
            "mathesis" => "MA thesis",
            "phdthesis" => "PhD thesis",
            "techreport" => "Tech. rep.",
            other => other,
        };
        let is_numbered = matches!(self.entry.kind.as_str(), "report" | "patent");
        joined([kind, if is_numbered { self.entry.field("number") } else { "" }], " ")
    }

    /// The date, unless it has followed the authors.
    fn late_date(&self) -> String {
        if self.options.labels == Labels::AuthorYear { String::new() } else { self.date() }
    }

    /// "Mar. 4, 2020"
    fn date(&self) -> String {
        let month = self.entry.field("month");
        let by_number = month.parse().ok().and_then(|number: usize| MONTHS.get(number.checked_sub(1)?));
        let known =
            by_number.or_else(|| MONTHS.iter().find(|(name, _)| month.to_lowercase().starts_with(name)));
        let day = self.entry.with("day", |day| format!(" {},", day.trim_start_matches('0')));
        let month = known.map_or(month, |&(_, [_, short])| short);
        joined([&format!("{month}{day}"), self.entry.field("year")], " ")
    }
}

fn edition(edition: &str) -> String {
    let Ok(number) = edition.parse::<u32>() else { return edition.into() };
    let ending = match (number % 10, number % 100) {
        (_, 11..=13) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    format!("{number}{ending}~ed.")
}

fn visit(date: &str) -> String {
    match date.split('-').collect::<Vec<_>>()[..] {
        [year, month, day] => format!(" (visited on {month}/{day}/{year})"),
        _ => format!(" (visited on {date})"),
    }
}
