//! What a document writes in PDF's own syntax: pdfTeX's primitives, and xdvipdfmx's specials.

use lopdf::{Dictionary, Object};
use texpara_engine::{Dialect, File, FileError, Host, Job, typeset};
use texpara_layout::ship::{Page, Picture, Selection};
use texpara_pdf::{ImageData, Images, Writer};
use texpara_syntax::FileKind;

use crate::support::{Pdf, Scratch, document, root};
use crate::{build, build_in, decoded};

/// pdfTeX's dialect has no format without an installation, so these tests run the engine and the writer.
struct Press(Writer, Images);

impl Host for Press {
    fn read(&mut self, name: &str, _: FileKind) -> Result<File, FileError> {
        Err(if name.starts_with("..") { FileError::Forbidden } else { FileError::Missing })
    }

    fn ship(&mut self, page: Page) {
        self.0.ship(page);
    }

    fn declare(&mut self, declarations: Page) {
        self.0.declare(declarations);
    }

    fn picture(&mut self, name: &str, _: Option<&[u8]>, selection: &Selection) -> Result<Picture, String> {
        let source =
            ImageData::on_disk(root().join("tests").join(name)).map_err(|error| error.to_string())?;
        self.1.open(name, source, selection).map_err(|error| error.to_string())
    }

    fn restart(&mut self) {
        self.0.restart();
    }
}

/// The PDF, the document's messages, and every diagnostic and fault. The origin is the page's top left corner.
fn pdftex(source: &str) -> (Pdf, String, String) {
    let start = r"\catcode`\{=1 \catcode`\}=2 \pdfhorigin=0pt \pdfvorigin=0pt \pdfpagewidth=100bp \pdfpageheight=100bp ";
    let bytes = format!("{start}{source}\\end").into_bytes().into();
    let file = File { name: "a.tex".into(), bytes, bundled: false, modified: None };
    let mut press = Press(Writer::new(Default::default()), Images::default());
    let outcome =
        typeset(&Job { dialect: Dialect::PdfTeX, ..Job::new("a", file) }, Default::default(), &mut press);
    let pdf = press.0.finish(&outcome.tree, &outcome.info, true);
    let errors = outcome.diagnostics.iter().map(|diagnostic| diagnostic.message.clone());
    let said = Vec::from_iter(errors.chain(pdf.faults.into_iter().map(|fault| fault.message))).join("\n");
    (Pdf::read(&pdf.output.into_vec().unwrap()), outcome.terminal.trim().into(), said)
}

impl Pdf {
    fn operators(&self, page: u32) -> String {
        Vec::from_iter(self.content(page).split_whitespace()).join(" ")
    }

    fn annotations(&self, page: u32) -> Vec<&Dictionary> {
        self.list(self.page(page), "Annots")
            .into_iter()
            .map(|item| self.resolve(item).as_dict().unwrap())
            .collect()
    }

    /// Every object, spelt out.
    fn everything(&self) -> String {
        format!("{:?}", self.document.objects)
    }
}

fn numbers(array: Option<&Object>) -> Vec<f32> {
    array
        .unwrap()
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|item| item.as_float().ok())
        .map(f32::round)
        .collect()
}

#[test]
fn a_literal_starts_from_its_own_place_or_the_page() {
    let (pdf, ..) =
        pdftex(r"\shipout\hbox{\kern10bp\pdfliteral{2 w}\pdfliteral direct{3 w}\special{pdf:page:4 w}}");
    assert_eq!(pdf.operators(1), "1 0 0 1 10 100 cm 2 w 3 w 1 0 0 1 -10 -100 cm 4 w");
}

#[test]
fn marks_nest_with_the_groups_of_literals() {
    let dot = r"\pdfliteral page{q 0 0 m}\pdfliteral page{S Q}";
    let (pdf, ..) = pdftex(&format!(
        r"\shipout\hbox{{\pdfliteral page{{q}}{dot}{dot}\vrule width2bp height2bp\pdfliteral page{{Q Q EMC q}}}}"
    ));
    assert_eq!(pdf.operators(1), "q /Artifact BMC q 0 0 m S Q q 0 0 m S Q 0 98 2 2 re f EMC Q q Q");
}

#[test]
fn a_colour_outlasts_its_page() {
    let (pdf, ..) =
        pdftex(r"\shipout\hbox{\pdfcolorstack0 push{1 g}}\shipout\hbox{\pdfcolorstack0 pop}\shipout\hbox{}");
    assert_eq!([1, 2, 3].map(|page| pdf.operators(page)), ["1 g", "1 g 0 g 0 G", ""]);
}

#[test]
fn objects_may_refer_to_later_ones_and_to_pages() {
    let (pdf, _, said) = pdftex(
        r"\pdfobj reserveobjnum \immediate\pdfobj{(unused)}\pdfpageattr{/Mine 1 0 R}\shipout\hbox{}\def\space{ }
        \pdfobj useobjnum 1 stream attr{/Page \pdfpageref1 \space 0 R}{data}\pdfinfo{/Title(Tides)/Kind(chart)}",
    );
    let stream = pdf.get(pdf.page(1), "Mine").unwrap().as_stream().unwrap();
    assert_eq!(
        (&stream.content[..], pdf.dictionary(&stream.dict, "Page")),
        (&b"data"[..], Some(pdf.page(1)))
    );
    let information = pdf.dictionary(&pdf.document.trailer, "Info").unwrap();
    assert_eq!(decoded(pdf.get(information, "Kind")), "chart");
    assert!(pdf.xmp().contains("Tides") && !pdf.everything().contains("unused") && said.is_empty(), "{said}");
}

#[test]
fn a_link_runs_on_over_lines_and_pages() {
    let (pdf, ..) = pdftex(
        r"\shipout\vbox{\hbox to50bp{\vrule height9bp width0pt\kern20bp\pdfstartlink goto name{sea}\hfil}}
        \shipout\vbox{\hbox to50bp{\vrule height9bp width0pt\kern5bp\pdfendlink\pdfdest name{sea} xyz\hfil}}",
    );
    let rect = |page| numbers(pdf.get(pdf.annotations(page)[0], "Rect"));
    assert_eq!([rect(1), rect(2)], [[20.0, 91.0, 50.0, 100.0], [0.0, 91.0, 5.0, 100.0]]);
    let action = pdf.dictionary(pdf.annotations(1)[0], "A").unwrap();
    assert_eq!(
        (decoded(pdf.get(action, "D")), numbers(pdf.get(action, "SD"))),
        ("sea".into(), vec![5.0, 91.0])
    );
}

#[test]
fn an_outline_nests_by_its_counts() {
    let entry =
        |count: i32, title: &str| format!(r"\pdfoutline goto page 1{{/Fit}} count {count}{{{title}}}");
    let (pdf, ..) = pdftex(
        &[entry(-1, "(a) and (b)"), entry(0, "Inner"), entry(0, "Last"), r"\shipout\hbox{}".into()].concat(),
    );
    let root = pdf.dictionary(pdf.catalog(), "Outlines").unwrap();
    let first = pdf.dictionary(root, "First").unwrap();
    let titles = [first, pdf.dictionary(first, "First").unwrap(), pdf.dictionary(first, "Next").unwrap()];
    assert_eq!(titles.map(|entry| decoded(pdf.get(entry, "Title"))), ["(a) and (b)", "Inner", "Last"]);
    assert_eq!([root, first].map(|entry| pdf.get(entry, "Count").unwrap().as_i64().unwrap()), [2, -1]);
}

#[test]
fn nothing_that_would_run_is_written() {
    let (pdf, _, said) = pdftex(
        r"\pdfobj{/Launch}\pdfobj stream attr{/F(secret)}{}\pdfcatalog{/AA<</WC<</S 1 0 R/F(a.exe)>>>>/X 2 0 R}
        openaction user{<</S/JavaScript/JS(alert)>>}\pdfnames{/JavaScript<</Names[(a)<</S/JavaScript/JS(alert)>>]>>}
        \pdfpageattr{/S/Launch}\pdfobj file{../secret}
        \shipout\hbox{\pdfstartlink user{/Subtype/Link/A<</S/URI/URI(j\string\141vascript:alert)>>}\pdfendlink}",
    );
    let everything = pdf.everything();
    assert!(
        ["Launch", "JavaScript", "alert", "secret"].iter().all(|word| !everything.contains(word)),
        "{everything}"
    );
    assert!(said.contains("would run a program") && said.contains("cannot embed `../secret`"), "{said}");
}

#[test]
fn faulty_syntax_is_a_warning_and_spoils_nothing_else() {
    let (pdf, _, said) = pdftex(r"\pdfcatalog{/A >> endobj}\pdfcatalog{/B 1}\shipout\hbox{}");
    assert!(said.contains("`>> endobj` is not PDF's syntax") && pdf.catalog().has(b"B"), "{said}");
}

#[test]
fn an_image_has_the_size_that_pdftex_gives_it() {
    let shown = |call: &str| {
        let measure =
            r"\setbox0\hbox{\pdfrefximage\pdflastximage}\message{\number\wd0,\number\ht0,\number\dp0}";
        pdftex(&format!(r"\pdfximage {call}{measure}\shipout\box0")).1
    };
    assert_eq!(shown("{cases/files/square.png}"), "2631270,2631270,0");
    assert_eq!(shown("width 1cm depth 2pt{cases/files/square.jpg}"), "1864679,1733607,131072");
    assert_eq!(shown("{conformance/reports/files/boxes.pdf}"), "5920358,2631270,0");
    assert_eq!(shown("height 3cm mediabox{conformance/reports/files/boxes.pdf}"), "11188077,5594039,0");
}

#[test]
fn a_form_of_specials_is_drawn_where_it_is_used() {
    let body = r"\special{pdf:bxobj @f width 2cm height 1cm}\rlap{Buoy}\special{pdf:put @resources <</Mine 1>>}\special{pdf:exobj}";
    let pdf = build(&document("", &format!(r"A{body}\special{{pdf:uxobj @f}}")), &[]);
    let form = pdf.objects_with("Subtype", "Form")[0];
    assert_eq!(numbers(pdf.get(form, "BBox")), [0.0, 0.0, 57.0, 28.0]);
    assert!(pdf.dictionary(form, "Resources").unwrap().has(b"Mine") && pdf.content(1).contains(" Do"));
}

#[test]
fn a_link_of_specials_is_tagged() {
    let link = r"\special{pdf:bann<</Subtype/Link/A<</S/GoTo/D(sea)>>>>}the sea\special{pdf:eann}";
    let body = format!(
        r"To {link}.\par Here\special{{pdf:dest (sea) [@thispage /Fit]}}\special{{pdf:docinfo<</Title(Marée)>>}}"
    );
    let (pdf, warnings) = build_in(&Scratch::new(), &document("", &body), &[]);
    let link = pdf.annotations(1)[0];
    assert!(decoded(pdf.get(link, "Contents")).contains("the sea") && link.has(b"StructParent"));
    assert!(pdf.objects_with("S", "Link").len() == 1 && pdf.xmp().contains("Marée"));
    assert_eq!((pdf.claim(), warnings.as_str()), (Some('2'), ""));
}

#[test]
fn an_address_that_would_run_makes_no_link() {
    let source =
        document(r"\usepackage{hyperref}", r"\href{javascript:void(0)}{Zed} \href{run:tidy.sh}{Zed}");
    let (pdf, warnings) = build_in(&Scratch::new(), &source, &[]);
    assert!(pdf.annotations(1).is_empty() && warnings.contains("would run a program"), "{warnings}");
}
