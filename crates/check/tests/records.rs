//! Reading records, and the words for each kind of change between two.

use texpara_check::{Case, Record, RecordError, compare, html, junit};

const RECORD: &str = "texpara layout 1

page 1 600.00 800.00
  paragraph 1 a.tex:4
  line     100.00  100.00  300.00  10.00 00000a The ferry left the har-
  line     100.00  112.00   40.00  10.00 00000b bour.
  paragraph 2 a.tex:6
  line     100.00  124.00  300.00  10.00 00000c Fog lay on
  line     100.00  136.00   50.00  10.00 00000d the marsh.
  text     300.00  700.00    5.00  10.00 00000e 1

page 2 600.00 800.00
  rule     100.00  200.00  300.00   0.40 00000f

tags
  Document
   P: The ferry left the harbour.

trace
  a.tex:4  start in document

warnings

end
";

fn parse(text: &str) -> Record {
    Record::parse(text.as_bytes()).unwrap()
}

/// The changes that come of these replacements in the record.
fn changes(edits: &[(&str, &str)]) -> Vec<String> {
    let edited = edits.iter().fold(RECORD.to_owned(), |text, (old, new)| text.replace(old, new));
    compare(&parse(RECORD), &parse(&edited))
}

#[test]
fn a_record_reads_back_whatever_its_line_endings() {
    assert_eq!(parse(RECORD).to_string(), RECORD);
    assert_eq!(parse(&RECORD.replace('\n', "\r\n")), parse(RECORD));
}

#[test]
fn a_cut_damaged_or_newer_record_is_refused() {
    for length in 0..RECORD.len() - 1 {
        assert!(Record::parse(&RECORD.as_bytes()[..length]).is_err(), "cut at {length}");
    }
    let error = |old, new| Record::parse(RECORD.replace(old, new).as_bytes()).unwrap_err();
    assert_eq!(error("layout 1", "layout 3"), RecordError::Version(3));
    assert_eq!(error("page 2", "<<<<<<< HEAD"), RecordError::Damaged(12));
    assert_eq!(error("112.00", "NaN"), RecordError::Damaged(6));
}

#[test]
fn version_2_adds_the_format_the_links_and_the_images_and_version_1_asks_for_none() {
    let text = RECORD.replace("layout 1\n", "layout 2\nformat latex\n").replace(
        "\nend\n",
        "\nlinks\n  page 1  https://a.example\n\nimages\n  page 2 (map.png)  01\n\nend\n",
    );
    assert_eq!(parse(&text).to_string(), text);
    assert_eq!(compare(&parse(RECORD), &parse(&text)), [""; 0]);
    let edited = text.replace("latex", "xelatex").replace("a.example", "b.example").replace("  01", "  02");
    let expected = [
        "the format is now `xelatex`, not `latex`",
        "the image at page 2 (map.png) is now `02`, not `01`",
        "the link at page 1 is now `https://b.example`, not `https://a.example`",
    ];
    assert_eq!(compare(&parse(&text), &parse(&edited)), expected);
}

#[test]
fn an_edit_is_reported_before_a_number_that_has_changed() {
    let old = parse(&RECORD.replace("bour.", "bour 1."));
    let found = compare(&old, &parse(&RECORD.replace("bour.", "bour 2.").replace("Fog", "Mist")));
    assert!(found[0].contains("a.tex:6") && found[1].contains("a.tex:4"), "{found:?}");
}

#[test]
fn moving_the_source_changes_no_layout() {
    assert_eq!(changes(&[("a.tex:4", "b.tex:9"), ("paragraph 2", "paragraph 7")]), [""; 0]);
}

#[test]
fn a_changed_paragraph_is_named_with_its_change() {
    let cases: [(&[_], _); 6] = [
        (&[("har-\n  line     100.00  112.00   40.00  10.00 00000b ", "har")], "now takes 1 line, not 2"),
        (&[(" har-", ""), ("b bour", "b harbour")], "now breaks line 1 after “the”, not “har-”"),
        (&[("left the har-", "saw a har-")], "now reads “saw a har-” in line 1, not “left the har-”"),
        (&[("100.00  112", "101.00  112")], "has moved 1.00pt right in line 2"),
        (&[("00000a", "00001a")], "has other fonts, colours or spacing in line 1"),
        (&[("112.00", "111.50")], "has moved 0.50pt up, from line 2 on"),
    ];
    for (edits, change) in cases {
        assert_eq!(changes(edits), [format!("the paragraph at a.tex:4 {change}")]);
    }
}

#[test]
fn a_line_that_leaves_its_page_moves_the_break() {
    let line = "  line     100.00  136.00   50.00  10.00 00000d the marsh.\n";
    assert_eq!(
        changes(&[(line, ""), ("  rule", &format!("{line}  rule"))]),
        ["the paragraph at a.tex:6 is now on page 2, not 1, from line 2 on", "page 1 breaks a line earlier"]
    );
}

#[test]
fn everything_else_is_compared_too() {
    let cases = [
        (("e 1\n", "e i\n"), "on page 1, the text “1” is now the text “i”"),
        (("200.00", "202.00"), "on page 2, the rule at (100.00pt, 200.00pt) moved 2.00pt down"),
        (("2 600", "2 500"), "page 2 now measures 500.00pt by 800.00pt, not 600.00pt by 800.00pt"),
        (("\ntags", "page 3 1 1\ntags"), "the document now has 3 pages, not 2"),
        (("Document", "Part"), "the tag `Document` is now `Part`"),
        (("warnings\n", "warnings\n  a.tex:5  overfull\n"), "the warning at a.tex:5 is new: `overfull`"),
        (
            ("in document", "in quote"),
            "the paragraph trace at a.tex:4 is now `start in quote`, not `start in document`",
        ),
    ];
    for (edit, change) in cases {
        assert_eq!(changes(&[edit]), [change]);
    }
}

#[test]
fn names_and_faults_stay_text_in_reports() {
    let cases = [Case { name: "<a>&\"".into(), faults: vec!["]]><script>\u{1}".into()], ..Case::default() }];
    for report in [junit(&cases), html(&cases)] {
        assert!(report.contains("&lt;a&gt;&amp;&quot;") && report.contains("]]&gt;&lt;script&gt;\u{FFFD}"));
    }
}
