//! The JUnit XML that CI systems display.

use crate::Case;
use crate::markup::escaped;

pub fn junit(cases: &[Case]) -> String {
    let failures = cases.iter().filter(|case| !case.passed()).count();
    let time: f64 = cases.iter().map(|case| case.time.as_secs_f64()).sum();
    let totals = format!(r#"tests="{}" failures="{failures}" errors="0" time="{time:.3}""#, cases.len());
    let cases: String = cases.iter().map(test_case).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  \
         <testsuite name=\"texpara check\" {totals}>\n{cases}  </testsuite>\n</testsuites>\n"
    )
}

fn test_case(case: &Case) -> String {
    let (name, time) = (escaped(&case.name), case.time.as_secs_f64());
    let start = format!(r#"    <testcase classname="layout" name="{name}" file="{name}" time="{time:.3}""#);
    let Some(first) = case.faults.first() else { return start + "/>\n" };
    let message = escaped(first.lines().next().unwrap_or_default());
    let all = escaped(&case.faults.join("\n"));
    format!("{start}>\n      <failure message=\"{message}\">{all}</failure>\n    </testcase>\n")
}
