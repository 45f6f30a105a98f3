//! Reading databases and control files, and what is said of their faults.

use crate::{all, control, run};

#[test]
fn comments_hide_entries() {
    let made =
        all("", "%@book{a, title={Old}}\n@book{a, title={New}}\n@comment{\n@book{b, title={No}}\n} x@y.z");
    assert_eq!((made.column("title"), made.diagnostics), ("New".into(), vec![]));
}

#[test]
fn a_file_gives_the_same_however_it_was_saved() {
    let clean = all("", "@book{a,\n title={Café\n noir}}\n").bbl;
    let control = control("", "", "*");
    assert_eq!(run(&control, "\u{FEFF}@book{a,\r\n title={Café\r\n noir}}").bbl, clean);
    assert_eq!(run(&control, b"@book{a,\r title={Caf\xE9\r noir}}").bbl, clean);
    assert!(clean.contains("{Café noir}"));
}

/// Biber stops at the first of these faults.
#[test]
fn a_faulty_entry_is_a_warning_at_its_line_and_the_rest_are_read() {
    let database = "@book{a, title={A} year=1}\n@book{b, title={B}, note={open\n@book{c, title={C}, date={2001-13}}\n\
                    @book{d, title={D},\n note=lost, crossref={d}}\n@book{a, title={Again}}\n@book{e, author={X and and Y}}";
    let made = all("", database);
    assert_eq!(made.column("title"), "A | B | C | D");
    let expected = [
        "1: a comma is missing here, so the rest of the entry `a` is left out",
        "2: this text is not closed, so the rest of the entry `b` is left out",
        "3: `2001-13` is not a date, so it is left out",
        "4: the entry `d` inherits from itself, or through too many others",
        "5: unknown abbreviation `lost`",
        "6: the key `a` has an entry already, so this one is not used",
        "7: `author` has an empty name, so the entry `e` is left out",
    ];
    assert_eq!(made.diagnostics, expected);
}

#[test]
fn an_entry_that_is_not_cited_draws_no_warning() {
    let made = run(control("", "", "a gone"), "@book{a, title={A}} @book{b, date={soon}, note=lost}");
    assert_eq!((made.keys(), &made.diagnostics[..]), ("a".into(), &[][..]));
    assert!(made.bbl.contains("\\missing{gone}"));
}

#[test]
fn what_is_not_supported_is_named() {
    let declarations = r#"<transliteration/><novelty/><bibdata><datasource>lost.bib</datasource>
        <datasource datatype="biblatexml">a.bltxml</datasource></bibdata>"#;
    let said = run(control("", declarations, "*"), "").diagnostics.join("\n");
    for name in ["\\DeclareSortTranslit", "`novelty`", "`biblatexml`", "cannot read `lost.bib`"] {
        assert!(said.contains(name), "{said}");
    }
}

#[test]
fn a_damaged_control_file_is_an_error() {
    for damaged in ["", "<controlfile version=\"3.9\"><section>", "<other/>", &"<a>".repeat(100_000)] {
        let made = run(damaged, "");
        assert!(made.bbl.is_empty() && made.diagnostics[0].contains("control file is damaged"));
    }
}

/// The expected values are those of Biber 2.20.
#[test]
fn biblatex_3_20_gets_its_own_format() {
    let database = "@book{a, author={Lee, Ann}, year=2000} @book{b, author={Lee, A.}, year=2000}";
    let template = r#"<namehashtemplate name="global"><namepart hashscope="full">family</namepart>
        <namepart hashscope="init">given</namepart></namehashtemplate>"#;
    let made =
        run(control("labeldateparts=1 uniquename=full", template, "*").replace("3.10", "3.11"), database);
    for line in
        ["version 3.3 $", "{nty/global//global/global/global}", "{a}{book}{}{}\n", "{authorfullhashraw}"]
    {
        assert!(made.bbl.contains(line), "{line}");
    }
    assert_eq!(made.bbl.matches("un=2,uniquepart=given,hash=b8e85c5e661557b8a07fe719c2c30bf1").count(), 2);
    assert_eq!([made.column("extradate"), made.column("labeldatesource")], ["- | -", " | "]);
    assert!(all("", database).bbl.contains("version 3.2 $"));
}

#[test]
fn from_biblatex_3_19_works_without_authors_get_letters_by_their_titles() {
    let context = "<options><option><key>extradatecontext</key><value>labelname</value><value>labeltitle</value></option></options>";
    let database = "@book{a, title={T}, year=2000} @book{b, title={T}, year=2000}";
    assert_eq!(run(control("labeldateparts=1", context, "*"), database).column("extradate"), "1 | 2");
    assert_eq!(all("labeldateparts=1", database).column("extradate"), "- | -");
}

#[test]
fn a_day_before_the_reform_may_be_given_in_the_julian_calendar() {
    let made =
        all("julian=1 gregorianstart=1582-10-15", "@book{a, date={1582-10-14}} @book{b, date={1582-10-15}}");
    assert_eq!(made.column("day"), "4 | 15");
}

#[test]
fn abbreviations_cannot_grow_without_end() {
    let start = format!("@string{{a = {{{}}}}}\n", "x".repeat(1 << 20));
    let made = all("", &(start + &"@string{a = a # a}\n".repeat(12) + "@book{k, title={T}}"));
    assert_eq!(made.column("title"), "T");
    assert!(made.diagnostics[0].contains("grow too long"));
}

#[test]
fn a_range_of_dates_keeps_its_start_if_its_end_is_faulty() {
    let made = all("", "@book{a, date={2003/05}}\n@book{b, date={2003/05/07}}");
    assert_eq!(made.column("year"), "2003 | -");
    assert_eq!(made.diagnostics[0], "1: the end of the range `2003/05` is not a date, so it is left out");
}

#[test]
fn a_second_pair_of_braces_does_not_hide_a_range_of_pages() {
    let made = all("", "@book{a, pages={{53-88}}} @book{b, pages={{M-1}--{M-4}}} @book{c, pages={H~8-9}}");
    assert_eq!(made.column("pages"), r"{53\bibrangedash 88} | M-1\bibrangedash M-4 | H 8\bibrangedash 9");
}

#[test]
fn the_long_dash_parts_pages_whose_numbers_have_hyphens() {
    let made =
        all("", r"@book{a, pages={41-1--41-10}} @book{b, pages={1{\textendash}10}} @book{c, pages={{7}}}");
    assert_eq!(made.column("pages"), r"41-1\bibrangedash 41-10 | 1{\bibrangedash }10 | 7");
}

#[test]
fn brackets_in_an_address_are_encoded_except_round_its_host() {
    assert!(
        all("", "@online{a, url={http://[::1]/a?b[]=1}}").bbl.contains(r"\verb http://[::1]/a?b%5B%5D=1")
    );
}

#[test]
fn a_child_takes_its_parent_s_season_and_without_a_date_the_parts_that_it_lacks() {
    let database = "@mvbook{p, date={1987-23}, origdate={1900/1910}}
        @book{a, crossref={p}, date={1994-22}, origdate=1905} @book{b, crossref={p}, origdate=1905}";
    let made = run(control("sortingtemplatename=none mincrossrefs=9", "", "a b"), database);
    assert_eq!([made.column("yeardivision"), made.column("origendyear")], ["autumn | autumn", "- | 1910"]);
}

#[test]
fn a_related_entry_that_is_cited_too_is_listed_once() {
    let database = "@book{a, related={b}, relatedoptions={skipbib=false}} @book{b, title={B}}";
    assert!(run(control("", "", "a"), database).bbl.contains("{book}{skipbib=false}"));
    assert!(run(control("", "", "a b"), database).bbl.contains("{book}{skipbib=true,skipbiblist=true}"));
}

#[test]
fn the_warnings_of_a_very_faulty_database_are_counted() {
    let made = all("", &(0..150).map(|key| format!("@book{{{key}, date={{soon}}}}\n")).collect::<String>());
    assert_eq!(made.diagnostics[100..], ["the bibliography has 50 more warnings, which are not shown"]);
}

#[test]
fn pasted_no_break_spaces_lose_no_field_and_no_name() {
    let database = "@book{a , author = {Lee, Ann and Li, Xu}, title = {T}}";
    assert_eq!(all("", &database.replace(' ', "\u{A0} ")).bbl, all("", database).bbl);
}
