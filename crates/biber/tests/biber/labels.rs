//! Sorting, labels and the telling apart of names, on the examples of biblatex's manual.

use crate::{Made, all, control, run};

/// Lists of names, which `/` parts, as entries in the order given.
fn database(lists: &[&str]) -> String {
    let entry = |(key, list): (usize, &&str)| {
        format!("@book{{{key}, author={{{}}}, year=2000}}", list.replace('/', " and "))
    };
    lists.iter().enumerate().map(entry).collect()
}

/// For each entry, how fully each name is printed, and after `:` how many tell the list apart.
fn distinctions(options: &str, lists: &[&str]) -> String {
    let made = all(&format!("sortingtemplatename=none {options}"), &database(lists));
    let after = |entry: &str, start| entry.split(start).skip(1).map(|rest| &rest[..1]).collect::<String>();
    made.entries()
        .map(|entry| format!("{}:{}", after(entry, "{{un="), after(entry, "{ul=")))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn people_of_one_surname_are_told_apart() {
    let people = ["John Doe", "Edward Doe", "John Smith", "Jane Smith"];
    assert_eq!(distinctions("uniquename=init", &people), "1: 1: 0: 0:");
    assert_eq!(distinctions("uniquename=init", &["John Doe", "Jane Doe", "Edward Doe"]), "1: 1: 1:");
    assert_eq!(distinctions("uniquename=full", &people), "1: 1: 2: 2:");
    let lists = ["William Jones/Edward Doe/Jane Smith", "John Doe", "John Smith"];
    assert_eq!(distinctions("uniquename=full maxcitenames=1", &lists), "000: 0: 0:");
    assert_eq!(distinctions("uniquename=allfull maxcitenames=1", &lists), "012: 1: 2:");
    let lists = ["John Doe/W Jones", "Edward Doe/W Jones", "John Smith/W Edwards", "Edward Smith/A Johnson"];
    assert_eq!(distinctions("uniquename=minfull", &lists), "10: 10: 00: 00:");
}

#[test]
fn lists_are_shown_until_they_differ() {
    let lists = ["Doe/Jones/Smith", "Smith/Johnson/Doe", "Smith/Doe/Edwards", "Smith/Doe/Jones"];
    assert_eq!(distinctions("uniquelist=true maxcitenames=1", &lists), ": :2 :3 :3");
    let lists = ["J Doe/A Johnson/W Jones", "J Doe/E Johnson/W Jones"];
    assert_eq!(distinctions("uniquelist=true uniquename=full maxcitenames=1", &lists), "010:2 010:2");
}

#[test]
fn an_accent_in_a_surname_counts_before_the_given_name() {
    let people = ["Müller, A", "Muller, B", "Mullerc, A", "Oz, Émile/Abe, A", "Oz, Emile/Zed, B"];
    assert_eq!(all("", &database(&people)).keys(), "1 0 2 4 3");
}

#[test]
fn a_tie_parts_no_words_but_makes_no_other_person() {
    assert_eq!(all("", &database(&["Z. Lee", "A.~Zed"])).keys(), "1 0");
    assert_eq!(distinctions("uniquename=full", &["Lee, A. B.", "Lee, A.~B."]), "0: 0:");
    let made = all("", &database(&[r"Lee, Ann~Bea Cy Di/\textbf{Ann Lee}/Li, J. -P."]));
    for line in [
        r"given={Ann\bibnamedelima Bea\bibnamedelimb Cy\bibnamedelima Di}",
        r"familyi={A\bibinitperiod\bibinitdelim L\bibinitperiod}",
        r"giveni={J\bibinitperiod\bibinitdelim \bibinithyphendelim \bibinitperiod}",
    ] {
        assert!(made.bbl.contains(line), "{line}");
    }
}

#[test]
fn a_year_in_braces_sorts_after_the_numbers() {
    let made =
        all("sortingtemplatename=ynt", "@book{a, year={{2001}}} @book{b, year=2002} @book{c, year={1999.}}");
    assert_eq!((made.keys(), made.column("year")), ("c b a".into(), "1999 | 2002 | {2001}".into()));
}

fn labelled(part: &str, lists: &[&str]) -> Made {
    let template = format!("<labelalphatemplate><labelelement>{part}</labelelement></labelalphatemplate>");
    run(control("labelalpha=1 sortingtemplatename=none", &template, "*"), database(lists))
}

#[test]
fn labels_may_be_as_wide_as_tells_them_apart() {
    let lists = [
        "Agassi/Chang/Laver",
        "Agassi/Connors/Lendl",
        "Agassi/Courier/Laver",
        "Borg/Connors/Edberg",
        "Borg/Connors/Emerson",
    ];
    let labels = |width| {
        labelled(&format!("<labelpart substring_width=\"{width}\">labelname</labelpart>"), &lists)
            .column("labelalpha")
    };
    assert_eq!(labels("v"), "AChLa | AConLe | ACouLa | BConEd | BConEm");
    assert_eq!(labels("vf"), "AChaLa | AConLe | ACouLa | BConEd | BConEm");
    assert_eq!(labels("l"), "AChL | ACoL | ACL | BCEd | BCE");
}

#[test]
fn a_label_may_be_padded() {
    let part = r#"<labelpart namessep="/" substring_width="4" pad_char="_">labelname</labelpart>"#;
    assert_eq!(labelled(part, &["XXX YY/WWW ZZ"]).column("labelalpha"), r"YY\_\_/ZZ\_\_");
}

#[test]
fn a_list_sorts_in_its_language() {
    let database = "@book{o, author={Öst}} @book{z, author={Zed}} @book{p, author={Pax}}";
    assert_eq!(all("sortlocale=ngerman", database).keys(), "o p z");
    assert_eq!(all("sortlocale=swedish", database).keys(), "p z o");
}

#[test]
fn the_keys_of_one_citation_sort_as_the_version_s_own_biber_has_them() {
    let keys: String =
        (1..=10).map(|n| format!(r#"<citekey order="1" intorder="{n}">{n}</citekey>"#)).collect();
    let control = control("sortingtemplatename=none", &format!("<section>{keys}</section>"), "1");
    let database: String = (1..=10).map(|n| format!("@book{{{n},}}")).collect();
    assert_eq!(run(&control, &database).keys(), "1 2 3 4 5 6 7 8 9 10");
    assert_eq!(run(control.replace("3.10", "3.9"), &database).keys(), "1 10 2 3 4 5 6 7 8 9");
}

#[test]
fn a_range_of_years_sorts_by_its_start() {
    let template =
        r#"<sortingtemplate name="y"><sort><sortitem>labelyear</sortitem></sort></sortingtemplate>"#;
    let control = crate::control("labeldateparts=1 sortingtemplatename=y", template, "*");
    assert_eq!(crate::run(control, "@book{b, date={1969}} @book{a, date={1968/1978}}").keys(), "a b");
}

#[test]
fn a_list_numbers_only_the_entries_that_pass_its_filter() {
    let list = r#"<datalist name="s" type="list" sortingtemplatename="nty"><filter type="field">shorthand</filter></datalist>"#;
    let database = "@book{a, author={Lee}, title={A}} @book{b, author={Lee}, title={B}, shorthand={S}}";
    let made = crate::run(crate::control("", list, "*"), database);
    assert_eq!((made.keys(), made.column("extraname")), ("b a b".into(), "1 | 1 | 2".into()));
}
