//! The JUnit XML that CI systems display.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use crate::Case;
use crate::markup::allowed_in_xml;

pub fn junit(cases: &[Case]) -> String {
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    write_suites(&mut xml, cases).expect("writing to memory cannot fail");
    String::from_utf8_lossy(&xml.into_inner()).into_owned() + "\n"
}

fn write_suites(xml: &mut Writer<Vec<u8>>, cases: &[Case]) -> io::Result<()> {
    let (tests, failures) =
        (cases.len().to_string(), cases.iter().filter(|it| !it.passed()).count().to_string());
    let time = format!("{:.3}", cases.iter().map(|case| case.time.as_secs_f64()).sum::<f64>());
    let totals = [("tests", &*tests), ("failures", &failures), ("errors", "0"), ("time", &time)];
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let suites = xml.create_element("testsuites").with_attributes(totals).write_inner_content(|xml| {
        let suite =
            xml.create_element("testsuite").with_attribute(("name", "texpara check")).with_attributes(totals);
        suite.write_inner_content(|xml| cases.iter().try_for_each(|case| write_case(xml, case))).map(drop)
    });
    suites.map(drop)
}

fn write_case(xml: &mut Writer<Vec<u8>>, case: &Case) -> io::Result<()> {
    let (name, time) = (allowed_in_xml(&case.name), format!("{:.3}", case.time.as_secs_f64()));
    let attributes = [("classname", "layout"), ("name", &name), ("file", &name), ("time", &time)];
    let element = xml.create_element("testcase").with_attributes(attributes);
    if case.passed() {
        return element.write_empty().map(drop);
    }
    let faults = allowed_in_xml(&case.faults.join("\n"));
    let written = element.write_inner_content(|xml| {
        let failure = xml
            .create_element("failure")
            .with_attribute(("message", faults.lines().next().unwrap_or_default()));
        failure.write_text_content(BytesText::new(&faults)).map(drop)
    });
    written.map(drop)
}
