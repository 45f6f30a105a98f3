//! How biblatex's standard styles word an entry, in English.

use super::{enumerated, joined};
use crate::entry::Value;
use crate::list::{Context, ListedEntry};

pub(super) struct Wording<'a> {
    pub context: Context<'a>,
    pub item: &'a ListedEntry<'a>,
}

/// The types of entry whose titles are quoted. Those of the others are emphasised.
const QUOTED: [&str; 8] =
    ["article", "inbook", "incollection", "inproceedings", "inreference", "patent", "thesis", "unpublished"];

impl Wording<'_> {
    /// The pieces of an entry are named in order, with `.` between sentences and `,` within one.
    pub fn text(&self) -> String {
        let middle = match &*self.item.entry.kind {
            "article" => "by-translator. in-journal. by-editor. note, pages",
            "inbook" | "incollection" | "inproceedings" | "inreference" => {
                "in-book. by-editor. by-translator. edition. volume. series. note. organization. imprint. chapter, pages"
            }
            "thesis" => "note. kind. imprint, pages. pagetotal",
            "report" | "patent" => "kind. version. note. imprint, pages. pagetotal",
            _ => {
                "by-editor. by-translator. edition. volume. series. howpublished. kind. version. note. \
                 organization. imprint, pages. pagetotal"
            }
        };
        let template = format!("who. title. {middle}. isbn. issn. doi. eprint. url. addendum");
        let mut text = String::new();
        for sentence in template.split(". ") {
            for (place, name) in sentence.split(", ").enumerate() {
                let piece = self.piece(name);
                if !piece.is_empty() && !text.is_empty() {
                    // A piece that follows a comma in the template does so even if its own sentence is empty.
                    text += if place > 0 { "," } else { full_stop(&text) };
                    text.push(' ');
                }
                text += &piece;
            }
        }
        let stop = full_stop(&text);
        text + stop
    }

    pub fn cited_title(&self) -> String {
        self.as_title(self.item.entry.label_title().map_or("", |(_, title)| title))
    }

    /// A field's text, which is empty if the entry lacks it.
    pub fn field(&self, name: &str) -> &str {
        self.item.entry.text(name).unwrap_or_default()
    }

    /// What `write` makes of a field, if the entry has it.
    fn with(&self, name: &str, write: impl FnOnce(&str) -> String) -> String {
        self.item.entry.text(name).map(write).unwrap_or_default()
    }

    fn piece(&self, name: &str) -> String {
        let entry = self.item.entry;
        let labelled = |label: &str| self.with(name, |text| format!("{label}~{text}"));
        let identifier = |text: String| self.with(name, |_| format!("\\textsc{{{name}}}: {text}"));
        let shows = |option| !matches!(entry.option(option), "false" | "0");
        match name {
            "who" => self.who(),
            "title" => self.title(),
            "in-journal" => self.in_journal(),
            "in-book" => self.with("booktitle", |_| format!("In: {}", self.whole_title("book"))),
            "by-editor" => self.by("Ed. by", "editor"),
            "by-translator" => self.by("Trans. by", "translator"),
            "edition" => self.with(name, edition),
            "volume" if entry.fields.contains_key("maintitle") => String::new(),
            "volume" => labelled("Vol."),
            "chapter" => labelled("Chap."),
            "version" => labelled("Version"),
            "pagetotal" => self.with(name, |total| format!("{total}~pp.")),
            "series" => joined([self.field("series"), self.field("number")], "~"),
            "kind" => self.kind(),
            "organization" => self.list(name),
            "imprint" => {
                let house = if entry.fields.contains_key("publisher") { "publisher" } else { "institution" };
                joined([&joined([&self.list("location"), &self.list(house)], ": "), &self.late_date()], ", ")
            }
            "pages" => self.pages(),
            "isbn" | "issn" if shows("isbn") => identifier(self.field(name).into()),
            "doi" if shows(name) => identifier(format!("\\biblatex@doi{{{}}}", self.field(name))),
            "eprint" if shows(name) => self.with(name, |number| self.eprint(number)),
            "url" if shows(name) || &*entry.kind == "online" => {
                identifier(format!("\\url{{{}}}{}", self.field(name), self.visit()))
            }
            "isbn" | "issn" | "doi" | "eprint" | "url" => String::new(),
            field => self.field(field).into(),
        }
    }

    /// In a style that cites by year, the date follows the title of a work that has no author.
    fn title(&self) -> String {
        let title = match &*self.item.entry.kind {
            kind if QUOTED.contains(&kind) => {
                self.as_title(&sentences([self.field("title"), self.field("subtitle")]))
            }
            _ => self.whole_title(""),
        };
        let needs_date = self.is_dated() && self.item.entry.full_label_names().is_none();
        let date = if needs_date { self.date_in_parentheses() } else { String::new() };
        sentences([&joined([&title, &date], " "), self.field("titleaddon")])
    }

    /// The title in the fields that begin with `start`, after that of the work whose volume it is.
    fn whole_title(&self, start: &str) -> String {
        let [main, own] = ["main", start].map(|start| {
            emphasised(&sentences([
                self.field(&format!("{start}title")),
                self.field(&format!("{start}subtitle")),
            ]))
        });
        let volume = self.with("maintitle", |_| self.with("volume", |volume| format!("Vol.~{volume}")));
        sentences([&main, &joined([&volume, &own], ": ")])
    }

    fn as_title(&self, title: &str) -> String {
        match QUOTED.contains(&&*self.item.entry.kind) {
            true if !title.is_empty() => format!("“{title}”"),
            _ => emphasised(title),
        }
    }

    /// "In: Journal 3.4 (Jan. 1999)"
    fn in_journal(&self) -> String {
        let issue = joined([self.field("volume"), self.field("number")], ".");
        let date = joined([self.field("issue"), &self.late_date()], " ");
        let date = if date.is_empty() { date } else { format!("({date})") };
        format!("In: {}", joined([&emphasised(self.field("journaltitle")), &issue, &date], " "))
    }

    fn kind(&self) -> String {
        let kind = match self.field("type") {
            "mathesis" => "MA thesis",
            "phdthesis" => "PhD thesis",
            "techreport" => "Tech. rep.",
            other => other,
        };
        let is_numbered = matches!(&*self.item.entry.kind, "report" | "patent");
        joined([kind, if is_numbered { self.field("number") } else { "" }], " ")
    }

    fn list(&self, field: &str) -> String {
        let entry = self.item.entry;
        let Some(Value::List(list)) = entry.fields.get(field) else { return String::new() };
        let count = list.items.len();
        let shown = if count > entry.count("maxitems") { entry.count("minitems").min(count) } else { count };
        enumerated(list.items[..shown].to_vec(), shown < count || list.has_more)
    }

    fn pages(&self) -> String {
        let Some(Value::Ranges(ranges)) = self.item.entry.fields.get("pages") else { return String::new() };
        let pages = ranges.written("–", ", ");
        format!("{}.~{pages}", if pages.contains(['–', ',']) { "pp" } else { "p" })
    }

    fn eprint(&self, number: &str) -> String {
        let archive = self.item.entry.text("eprinttype").unwrap_or("eprint").replace("arxiv", "arXiv");
        let class = self.with("eprintclass", |class| format!(" \\texttt{{[{class}]}}"));
        format!("{archive}: \\nolinkurl{{{number}}}{class}")
    }
}

/// The full stop that ends `text`, unless it has its own mark.
fn full_stop(text: &str) -> &'static str {
    let is_ended = text.trim_end_matches(['}', '{', '”']).ends_with(['.', '?', '!'])
        || text.ends_with("\\bibinitperiod{}");
    if is_ended || text.is_empty() { "" } else { "." }
}

fn sentences([first, second]: [&str; 2]) -> String {
    joined([first, second], &format!("{} ", full_stop(first)))
}

fn emphasised(text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("\\emph{{{text}}}") }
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
