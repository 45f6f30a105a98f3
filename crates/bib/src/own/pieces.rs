//! The wording of the pieces that templates name.

use super::label::LabelledWork;
use super::people::{list, names, short_surnames};
use super::prose::{dashed, first, joined, lower_case, sentence_case, tied};
use super::style::{Family, OwnStyle};

pub(crate) struct Pieces<'a> {
    pub style: OwnStyle,
    pub item: &'a LabelledWork,
}

impl Pieces<'_> {
    /// A piece's text, or nothing. A name that is not listed here is a field, as it stands.
    pub fn get(&self, name: &str, starts_sentence: bool) -> String {
        let is_draft = self.item.entry.kind == "unpublished";
        let case = |text: &str| if starts_sentence { text.into() } else { lower_case(text) };
        match name {
            "authors" => first([self.people("author"), self.stand_in()]),
            "editors" => first([self.editors(), self.stand_in()]),
            "creators" => first([self.people("author"), self.editors(), self.stand_in()]),
            "organizers" => first([self.editors(), self.field("organization").into()]),
            "sponsor" => self.with("editor", |_| self.field("organization").into()),
            "dated" => self.dated(),
            "title" => self.with("title", sentence_case),
            "quoted-title" => self.with("title", |title| format!("``{}", sentence_case(title))),
            "big-title" => self.with("title", |title| self.emphasized(title)),
            "journal" => self.with("journal", |journal| self.emphasized(journal)),
            "journal-volume" => self.with("volume", |volume| format!("vol.~{volume}")),
            "journal-number" => self.with("number", |number| format!("no.~{number}")),
            "issue" => self.issue(),
            "volume" => self.volume(),
            "series" => self.series(&case(self.word("Number", "No."))),
            "pages" => self.pages(),
            "part" => self.part(),
            "in-book" => self.in_book(),
            "in-parent" => self.in_parent(),
            "of-parent" => self.of_parent(),
            "edition" => self.with("edition", |edition| case(edition) + self.word(" edition", "~ed.")),
            "imprint" => joined([self.field("address"), self.field("publisher")], ": "),
            "venue" => self.with("address", |address| format!("({address})")),
            "thesis" => self.thesis(if starts_sentence { sentence_case } else { lower_case }),
            "report" => self.report(),
            "date" => joined([self.field("month"), self.field("year")], " ") + self.natbib_letter(),
            "isbn" | "issn" => self.with(name, |number| format!("{} {number}", name.to_uppercase())),
            "doi" => self.with("doi", |doi| format!("\\doi{{{doi}}}")),
            "url" => self.with("url", |url| format!("URL \\url{{{url}}}")),
            "draft-note" => self.field("note").into(),
            "note" if is_draft => String::new(),
            field => self.field(field).into(),
        }
    }

    fn field(&self, name: &str) -> &str {
        self.item.entry.field(name)
    }

    fn with(&self, name: &str, write: impl FnOnce(&str) -> String) -> String {
        self.item.entry.with(name, write)
    }

    fn is(&self, family: Family) -> bool {
        self.style.family == family
    }

    fn word(&self, usual: &'static str, ieee: &'static str) -> &'static str {
        if self.is(Family::Ieee) { ieee } else { usual }
    }

    fn emphasized(&self, text: &str) -> String {
        if self.is(Family::Natbib) { format!("\\emph{{{text}}}") } else { format!("{{\\em {text}}}") }
    }

    fn natbib_letter(&self) -> &str {
        if self.is(Family::Natbib) { &self.item.letter } else { "" }
    }

    fn people(&self, field: &str) -> String {
        let others = self.word("et~al.", "{\\em et~al.}");
        list(&names(self.field(field)), |_, name| name.written(self.style.names), others)
    }

    fn editors(&self) -> String {
        match names(self.field("editor")).len() {
            0 => String::new(),
            1 => self.people("editor") + self.word(", editor", ", ed."),
            _ => self.people("editor") + self.word(", editors", ", eds."),
        }
    }

    /// Where citations give names, a nameless entry begins with its `key` field.
    fn stand_in(&self) -> String {
        if self.is(Family::Natbib) || self.is(Family::Apa) { self.field("key").into() } else { String::new() }
    }

    fn dated(&self) -> String {
        let may_be_edited = matches!(self.item.entry.kind.as_str(), "book" | "inbook" | "proceedings");
        let people = self.get(if may_be_edited { "creators" } else { "authors" }, true);
        joined([&people, &self.with("year", |year| format!("({year}{})", self.item.letter))], " ")
    }

    /// "3(4):1--10"
    fn issue(&self) -> String {
        let gap = if self.is(Family::Natbib) { "\\penalty0 " } else { "" };
        let issue =
            self.field("volume").to_owned() + &self.with("number", |number| format!("{gap}({number})"));
        let article_number = if self.is(Family::Natbib) { self.field("eid") } else { "" };
        match (issue.is_empty(), first([article_number.into(), dashed(self.field("pages"))])) {
            (true, _) => first([article_number.into(), self.pages()]),
            (false, place) => joined([&issue, &place], &format!(":{gap}")),
        }
    }

    fn numbered(&self, word: &str, number: &str) -> String {
        if self.is(Family::Ieee) { format!("{word}~{number}") } else { tied(word, number) }
    }

    fn volume(&self) -> String {
        let series = self.with("series", |series| format!(" of {}", self.emphasized(series)));
        self.with("volume", |volume| self.numbered(self.word("volume", "vol."), volume) + &series)
    }

    /// The series of a book that is not one of its volumes.
    fn series(&self, word: &str) -> String {
        if self.item.entry.has("volume") {
            return String::new();
        }
        joined([&self.with("number", |number| self.numbered(word, number)), self.field("series")], " in ")
    }

    fn pages(&self) -> String {
        self.with("pages", |pages| {
            let are_several = pages.contains(['-', '–', ',', '+']);
            let word = if are_several { self.word("pages", "pp.") } else { self.word("page", "p.") };
            self.numbered(word, &dashed(pages))
        })
    }

    /// The chapter and pages that are meant. A whole book has none.
    fn part(&self) -> String {
        if self.item.entry.kind == "book" {
            return String::new();
        }
        let chapter = self.with("chapter", |chapter| match self.field("type") {
            "" => self.numbered(self.word("chapter", "ch."), chapter),
            kind => tied(&lower_case(kind), chapter),
        });
        joined([&chapter, &self.pages()], ", ")
    }

    fn in_book(&self) -> String {
        self.with("booktitle", |title| match (self.emphasized(title), self.editors()) {
            (title, editors) if !self.is(Family::Ieee) => format!("In {}", joined([&editors, &title], ", ")),
            (title, editors) if editors.is_empty() => format!("in {title}"),
            (title, editors) => format!("in {title} ({editors})"),
        })
    }

    fn in_parent(&self) -> String {
        let title = if self.item.entry.kind == "article" { "journal" } else { "booktitle" };
        format!("{} {}", self.word("In", "in"), self.parent(title))
    }

    fn of_parent(&self) -> String {
        let volume = self.with("volume", |volume| self.numbered(self.word("Volume", "Vol."), volume) + " of");
        format!("{} {}", first([volume, "In".into()]), self.parent("series"))
    }

    /// The entry that this one is part of: its editors, its key or else the field `title`, then a citation.
    fn parent(&self, title: &str) -> String {
        let editors = names(self.field("editor"));
        let name = match &editors[..] {
            _ if self.is(Family::Apa) => String::new(),
            [] if self.item.entry.has("key") && self.is(Family::Natbib) => String::new(),
            [] if self.item.entry.has("key") => self.field("key").into(),
            [] if self.is(Family::Natbib) => self.with(title, |title| self.emphasized(title)),
            [] => self.with(title, |title| self.emphasized(&format!("{title}\\/"))),
            _ if self.is(Family::Natbib) => String::new(),
            _ => short_surnames(&editors).replace("et~al.", self.word("et~al.", "{\\em et~al.}")),
        };
        let command = if self.is(Family::Natbib) { "citet" } else { "cite" };
        joined([&name, &format!("\\{command}{{{}}}", self.field("crossref"))], " ")
    }

    fn thesis(&self, case: fn(&str) -> String) -> String {
        let usual = if self.item.entry.kind == "phdthesis" { "PhD thesis" } else { "Master's thesis" };
        first([self.with("type", case), usual.into()])
    }

    fn report(&self) -> String {
        let kind = first([self.field("type").into(), self.word("Technical Report", "Tech. Rep.").into()]);
        match self.field("number") {
            "" if self.is(Family::Ieee) => lower_case(&kind),
            "" => sentence_case(&kind),
            number => tied(&kind, number),
        }
    }
}
