//! The report for a browser: one file, with no script and nothing to fetch.

use crate::markup::escaped;
use crate::phrases::count;
use crate::{Case, ChangedPage};

/// The failed documents share this many lines of faults.
const MOST_FAULTS: usize = 5000;
const STYLE: &str = include_str!("report.css");
const LEGEND: &str = r#"<p>Lines are marked as <span class="changed">changed</span> or only
<span class="moved">moved</span>. A recorded page is sketched from its record, in the browser's font.</p>"#;

pub fn html(cases: &[Case]) -> String {
    let (passed, failed): (Vec<&Case>, Vec<&Case>) = cases.iter().partition(|case| case.passed());
    let title = format!("texpara check: {} passed, {} failed", passed.len(), failed.len());
    let mut body = format!("<h1>{title}</h1>\n");
    if failed.len() > 1 {
        let link =
            |(at, case): (usize, &&Case)| format!(r##"<li><a href="#case{at}">{}</a>"##, escaped(&case.name));
        body += &format!("<nav><ul>{}</ul></nav>\n", failed.iter().enumerate().map(link).collect::<String>());
    }
    if failed.iter().any(|case| !case.pages.is_empty()) {
        body += LEGEND;
    }
    let most_faults = (MOST_FAULTS / failed.len().max(1)).max(1);
    body.extend(failed.into_iter().enumerate().map(|(index, case)| section(index, case, most_faults)));
    if !passed.is_empty() {
        let names = items(passed.iter().map(|case| &case.name));
        let number = count(passed.len(), "document");
        body += &format!("<details><summary>{number} as recorded</summary><ul>{names}</ul></details>\n");
    }
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n<main>\n{body}</main>\n</html>\n"
    )
}

fn section(index: usize, case: &Case, most_faults: usize) -> String {
    let (name, mut faults) = (escaped(&case.name), items(case.faults.iter().take(most_faults)));
    if let Some(more @ 1..) = case.faults.len().checked_sub(most_faults) {
        faults += &format!("<li>and {more} more</li>");
    }
    let mut pages: String = case.pages.iter().map(pair).collect();
    if case.has_more_pages {
        pages += "<p>The report has no room for further pages of this document. One on it alone draws its first.</p>";
    }
    format!(
        "<section id=\"case{index}\">\n<h2>{name}</h2>\n<ul class=\"faults\">{faults}</ul>\n{pages}</section>\n"
    )
}

fn pair(page: &ChangedPage) -> String {
    let figure = |drawing: &Option<String>, when: &str| {
        let drawing = drawing.as_deref().unwrap_or("<p>There is no such page.</p>");
        format!("<figure><figcaption>Page {}, {when}</figcaption>{drawing}</figure>", page.number)
    };
    format!("<div class=\"pair\">{}{}</div>\n", figure(&page.old, "as recorded"), figure(&page.new, "now"))
}

fn items<'a>(texts: impl Iterator<Item = &'a String>) -> String {
    texts.map(|text| format!("<li>{}</li>", escaped(text))).collect()
}
