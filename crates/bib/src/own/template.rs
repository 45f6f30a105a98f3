//! The shape of each kind of entry, as a template for [`fill`] whose pieces [`Pieces`] words.

use texpara_syntax::Diagnostic;

use super::fill::fill;
use super::label::LabelledWork;
use super::pieces::Pieces;
use super::style::{Family, OwnStyle};
use super::work::Work;
use crate::warnings::{Warnings, warning};

/// The text of an entry.
pub(crate) fn write(style: OwnStyle, item: &LabelledWork, warnings: &mut Warnings) -> String {
    let entry = &item.entry;
    lacking(entry).into_iter().for_each(|lack| warnings.add(lack));
    let template = match style.family {
        Family::Ieee => ieee(entry),
        Family::Apa => apa(entry),
        _ => plain(style, entry),
    };
    let pieces = Pieces { style, item };
    fill(&format!("{template}|{}|note", links(style, entry)), |name, is_first| pieces.get(name, is_first))
}

fn plain(style: OwnStyle, entry: &Work) -> &'static str {
    let has = |field| entry.has(field);
    let is_natbib = style.family == Family::Natbib;
    match entry.kind.as_str() {
        "article" if has("crossref") => "authors | title | in-parent, pages",
        "article" => "authors | title | journal, issue, date",
        "book" | "inbook" if has("crossref") => "authors | big-title, part | of-parent, edition, date",
        "book" | "inbook" => "creators | big-title, volume, part | series. publisher, address, edition, date",
        "incollection" | "inproceedings" | "conference" if has("crossref") => {
            "authors | title | in-parent, part"
        }
        "incollection" => {
            "authors | title | in-book, volume, series, part. publisher, address, edition, date"
        }
        "inproceedings" | "conference" if has("address") || !(has("organization") || has("publisher")) => {
            "authors | title | in-book, volume, series, pages, address, date. organization, publisher"
        }
        "inproceedings" | "conference" => {
            "authors | title | in-book, volume, series, pages. organization, publisher, date"
        }
        "manual" if !is_natbib && !has("author") && has("organization") => {
            "organization, address | big-title, edition, date"
        }
        "manual" if has("organization") || has("address") => {
            "authors | big-title | organization, address, edition, date"
        }
        "manual" => "authors | big-title, edition, date",
        "mastersthesis" => "authors | title | thesis, school, address, date",
        "phdthesis" => "authors | big-title | thesis, school, address, date",
        "proceedings" if is_natbib => {
            "editors | big-title, volume, series, address, date. organization, publisher"
        }
        "proceedings" if has("address") || !(has("publisher") || has("editor") && has("organization")) => {
            "organizers | big-title, volume, series, address, date. sponsor, publisher"
        }
        "proceedings" => "organizers | big-title, volume, series. sponsor, publisher, date",
        "techreport" => "authors | title | report, institution, address, date",
        "unpublished" => "authors | title | draft-note, date",
        "booklet" if has("howpublished") || has("address") => "authors | title | howpublished, address, date",
        _ if has("howpublished") => "authors | title | howpublished, date",
        _ if has("title") => "authors | title, date",
        _ => "authors, date",
    }
}

fn ieee(entry: &Work) -> &'static str {
    let has = |field| entry.has(field);
    match entry.kind.as_str() {
        "article" if has("crossref") => "authors, quoted-title, in-parent, pages",
        "article" if has("month") => "authors, quoted-title, journal, journal-volume, pages, date",
        "article" => "authors, quoted-title, journal, journal-volume, journal-number, pages, date",
        "book" | "inbook" if has("crossref") => "authors, big-title, part | of-parent, edition, date",
        "book" | "inbook" => "creators, big-title, volume, part | series, imprint, edition, date",
        "incollection" | "inproceedings" | "conference" if has("crossref") => {
            "authors, quoted-title, in-parent, part"
        }
        "incollection" => "authors, quoted-title, in-book, volume, series, part, imprint, edition, date",
        "inproceedings" | "conference" => {
            "authors, quoted-title, in-book, volume, series, venue, pages, organization, publisher, date"
        }
        "manual" if !has("author") && has("organization") => {
            "organization, address, big-title, edition, date"
        }
        "manual" if has("organization") || has("address") => {
            "authors, big-title | organization, address, edition, date"
        }
        "manual" => "authors, big-title, edition, date",
        "mastersthesis" => "authors, quoted-title, thesis, school, address, date",
        "phdthesis" => "authors, big-title | thesis, school, address, date",
        "proceedings" => "organizers, big-title, volume, series, venue, sponsor, publisher, date",
        "techreport" => "authors, quoted-title, report, institution, address, date",
        "unpublished" => "authors, quoted-title. draft-note, date",
        "booklet" if has("howpublished") || has("address") => {
            "authors, quoted-title. howpublished, address, date"
        }
        _ if has("howpublished") => "authors, quoted-title. howpublished, date",
        _ => "authors, quoted-title, date",
    }
}

fn apa(entry: &Work) -> &'static str {
    let has_parent = entry.has("crossref");
    match entry.kind.as_str() {
        "article" | "incollection" | "inproceedings" | "conference" if has_parent => {
            "dated | title | in-parent, part"
        }
        "article" => "dated | title | journal, issue",
        "book" | "inbook" if has_parent => "dated | big-title, part | of-parent, edition",
        "book" | "inbook" => "dated | big-title, volume, part | series. publisher, address, edition",
        "incollection" => "dated | title | in-book, volume, series, part. publisher, address, edition",
        "inproceedings" | "conference" => {
            "dated | title | in-book, volume, series, pages, address. organization, publisher"
        }
        "manual" => "dated | big-title | organization, address, edition",
        "mastersthesis" => "dated | title | thesis, school, address",
        "phdthesis" => "dated | big-title | thesis, school, address",
        "proceedings" => "dated | big-title, volume, series, address. organization, publisher",
        "techreport" => "dated | title | report, institution, address",
        "unpublished" => "dated | title | draft-note",
        "booklet" => "dated | title | howpublished, address",
        _ => "dated | title | howpublished",
    }
}

/// The identifiers that follow an entry.
fn links(style: OwnStyle, entry: &Work) -> &'static str {
    match entry.kind.as_str() {
        _ if style.family != Family::Natbib => "",
        "article" => "issn | doi | url",
        "book" | "inbook" | "booklet" | "incollection" | "inproceedings" | "conference" | "proceedings" => {
            "isbn | doi | url"
        }
        "manual" | "mastersthesis" | "phdthesis" | "techreport" | "unpublished" => "url",
        _ => "issn | url",
    }
}

/// A warning for the fields that an entry of its kind must have and has not.
fn lacking(entry: &Work) -> Option<Diagnostic> {
    let needed: &[&str] = match entry.kind.as_str() {
        "article" => &["author", "title", "journal", "year"],
        "book" | "inbook" => &["title", "publisher", "year"],
        "incollection" | "inproceedings" | "conference" => &["author", "title", "booktitle", "year"],
        "mastersthesis" | "phdthesis" => &["author", "title", "school", "year"],
        "techreport" => &["author", "title", "institution", "year"],
        "booklet" | "manual" | "proceedings" | "unpublished" => &["title"],
        _ => &[],
    };
    let absent: Vec<_> = needed.iter().filter(|field| !entry.has(field)).map(|f| format!("`{f}`")).collect();
    (!absent.is_empty() && !entry.has("crossref") && !entry.is_cut).then(|| {
        let lack = warning(entry.at, format!("the entry `{}` has no {}", entry.key, absent.join(" and no ")));
        lack.hint(format!("add what is missing, or make the `@{}` a `@misc`", entry.kind))
    })
}
