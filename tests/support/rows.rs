//! Rows of a result, and when two count as the same.

const TOLERANCE_PT: f64 = 0.15;

/// Names the first row that differs.
pub fn compare(
    kind: &str,
    got: &[impl AsRef<str>],
    want: &[impl AsRef<str>],
    same: fn(&str, &str) -> bool,
) -> Result<(), String> {
    let got: Vec<&str> = got.iter().map(AsRef::as_ref).collect();
    let want: Vec<&str> = want.iter().map(AsRef::as_ref).collect();
    let equal = got.iter().zip(&want).take_while(|(got, want)| same(got, want)).count();
    if equal == got.len().max(want.len()) {
        return Ok(());
    }
    let [got_row, want_row] = [&got, &want].map(|rows| rows.get(equal).copied().unwrap_or("(nothing)"));
    let all: String = got.iter().map(|row| format!("\n%% {kind}: {row}")).collect();
    Err(format!("{kind} differs at row {}\n  want: {want_row}\n  got:  {got_row}\nin full:{all}", equal + 1))
}

pub fn equal(got: &str, want: &str) -> bool {
    got == want
}

/// Where several answers are right, the expected row is `~ PATTERN`: a regular expression to be found in it.
pub fn matches(got: &str, want: &str) -> bool {
    match want.trim_start().strip_prefix("~ ") {
        Some(pattern) => fancy_regex::Regex::new(pattern).unwrap().is_match(got).unwrap(),
        None => got == want,
    }
}

/// The same page and letters, and the three positions within the tolerance.
pub fn same_line(got: &str, want: &str) -> bool {
    let [got, want] = [got, want].map(|row| row.split_whitespace().collect::<Vec<_>>());
    let close = |at: usize| {
        (got[at].parse::<f64>().unwrap() - want[at].parse::<f64>().unwrap()).abs() <= TOLERANCE_PT
    };
    got[0] == want[0] && (1..4).all(close) && got[4..].concat() == want[4..].concat()
}

/// The same depth and name, or a match for a pattern. Text is compared without its spaces and hyphens.
pub fn same_tag(got: &str, want: &str) -> bool {
    let key = |row: &str| (row.len() - row.trim_start().len(), row.replace([' ', '-'], ""));
    key(got) == key(want) || (key(got).0 == key(want).0 && matches(got.trim_start(), want))
}

/// A log's non-empty lines between each line BEGIN and the next line END, less the context of a `\show`.
pub fn transcript(log: &str) -> Vec<&str> {
    let begins_context = |line: &str| {
        let number = line.strip_prefix("l.").and_then(|rest| rest.split(' ').next()?.parse::<u32>().ok());
        line.starts_with("! OK") || number.is_some()
    };
    let (mut inside, mut in_context) = (false, false);
    let is_kept = |line: &&str| {
        match *line {
            "BEGIN" | "END" => (inside, in_context) = (*line == "BEGIN", false),
            "" => in_context = false,
            _ if begins_context(line) => in_context = true,
            _ => return inside && !in_context,
        }
        false
    };
    log.lines().map(str::trim_end).filter(is_kept).collect()
}

/// A message with every stretch of white space made one space.
pub fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
