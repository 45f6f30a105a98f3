//! Perl's regular expressions and replacement texts, in which styles and authors write their rules.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use fancy_regex::{Regex, RegexBuilder};
use rustc_hash::FxHashMap;

use crate::report::Report;

/// A search that has gone back so often is given up.
const MOST_BACKTRACKS: usize = 1_000_000;
/// A rule may build a pattern from each entry's own text, and those must not pile up.
const MOST_KEPT_PATTERNS: usize = 1024;
/// Replacements that feed each other could double a field without end.
pub(crate) const MOST_FIELD_BYTES: usize = 1 << 22;

/// The patterns of one run. Each is compiled when it is first used, since most never are.
#[derive(Default)]
pub(crate) struct Patterns {
    compiled: RefCell<FxHashMap<String, Rc<Pattern>>>,
}

/// A pattern that is faulty, or that has proved too slow, is reported and then matches nothing.
pub(crate) struct Pattern {
    source: String,
    regex: Option<Regex>,
    is_given_up: Cell<bool>,
}

impl Patterns {
    pub fn get(&self, source: &str, report: &Report) -> Rc<Pattern> {
        let mut compiled = self.compiled.borrow_mut();
        if let Some(pattern) = compiled.get(source) {
            return pattern.clone();
        }
        if compiled.len() == MOST_KEPT_PATTERNS {
            compiled.retain(|_, pattern| pattern.is_given_up.get());
        }
        let regex = RegexBuilder::new(&translated(source)).backtrack_limit(MOST_BACKTRACKS).build();
        let regex =
            regex.map_err(|error| report.lacks(&format!("the pattern `{source}`"), &error.to_string())).ok();
        let pattern = Rc::new(Pattern { source: source.into(), regex, is_given_up: Cell::new(false) });
        compiled.insert(source.into(), pattern.clone());
        pattern
    }

    /// `text` without whatever the patterns match.
    pub fn strip(&self, sources: &[String], text: &str, report: &Report) -> String {
        sources.iter().fold(text.into(), |text, source| self.get(source, report).replace(&text, "", report))
    }
}

/// One match: where it lies, and the text of each group, the whole match being group 0.
pub(crate) struct Match<'a> {
    pub range: std::ops::Range<usize>,
    pub groups: Vec<&'a str>,
}

impl Pattern {
    pub fn matches<'a>(&self, text: &'a str, report: &Report) -> Vec<Match<'a>> {
        let Some(regex) = self.regex.as_ref().filter(|_| !self.is_given_up.get()) else { return Vec::new() };
        let mut found = Vec::new();
        for captures in regex.captures_iter(text) {
            let Ok(captures) = captures else {
                self.is_given_up.set(true);
                report.lacks(&format!("the pattern `{}`", self.source), "its search takes too long");
                return Vec::new();
            };
            let range = captures.get(0).map_or(0..0, |whole| whole.range());
            let groups = captures.iter().map(|group| group.map_or("", |group| group.as_str())).collect();
            found.push(Match { range, groups });
        }
        found
    }

    /// Replaces every match. A result that would be too long is reported, and the text stays as it was.
    pub fn replace(&self, text: &str, replacement: &str, report: &Report) -> String {
        let mut result = String::new();
        let mut done = 0;
        for found in self.matches(text, report) {
            result += &text[done..found.range.start.max(done)];
            interpolate(&mut result, replacement, &found.groups);
            done = found.range.end.max(done);
            if result.len() > MOST_FIELD_BYTES {
                report.lacks("a field of over 4 MiB", "the replacement that would make it is left out");
                return text.into();
            }
        }
        result + &text[done..]
    }
}

/// Spells a Perl pattern for the regex crates, which give a meaning to some of Perl's plain characters.
fn translated(source: &str) -> String {
    let mut result = String::new();
    // Where the members of the open class of characters begin.
    let mut class_start: Option<usize> = None;
    let mut rest = source;
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        match (c, class_start) {
            ('\\', _) => rest = translate_escape(&mut result, rest),
            ('[', None) => {
                let is_negated = rest.starts_with('^');
                result += if is_negated { "[^" } else { "[" };
                rest = &rest[usize::from(is_negated)..];
                class_start = Some(result.len());
            }
            ('[', Some(_)) if rest.starts_with(':') && rest.contains(":]") => {
                let (name, after) = rest.split_once(":]").unwrap_or_default();
                result.extend(["[", name, ":]"]);
                rest = after;
            }
            (']', Some(start)) if start < result.len() => {
                result.push(']');
                class_start = None;
            }
            ('[' | ']' | '&' | '~', Some(_)) => result.extend(['\\', c]),
            _ => result.push(c),
        }
    }
    result
}

/// Translates the escape whose backslash precedes `rest`, and returns what follows it.
fn translate_escape<'a>(result: &mut String, rest: &'a str) -> &'a str {
    let mut characters = rest.chars();
    match characters.next() {
        Some('Q') => {
            let (quoted, after) = rest[1..].split_once("\\E").unwrap_or((&rest[1..], ""));
            *result += &fancy_regex::escape(quoted);
            return after;
        }
        Some('h') => *result += "[\\t\\p{Zs}]",
        Some('X') => *result += "(?:\\P{M}\\p{M}*)",
        // Perl takes an escape that means nothing for the character itself.
        Some(c) if "<>ijmqyFIJMOTY".contains(c) || !c.is_ascii() => result.push(c),
        other => result.extend(['\\', other.unwrap_or('\\')]),
    }
    characters.as_str()
}

#[derive(Clone, Copy)]
enum Case {
    Kept,
    Lower,
    Upper,
}

/// Appends a replacement, read as Perl reads a string in double quotes: `$1`, `\x{e9}`, `\L`...`\E`.
fn interpolate(result: &mut String, replacement: &str, groups: &[&str]) {
    let (mut case, mut next_case) = (Case::Kept, None);
    let mut rest = replacement;
    while let Some(c) = rest.chars().next().filter(|_| result.len() <= MOST_FIELD_BYTES) {
        rest = &rest[c.len_utf8()..];
        let mut buffer = [0; 4];
        let mut piece: &str = c.encode_utf8(&mut buffer);
        if let Some((number, after)) = group_reference(rest).filter(|_| c == '$') {
            (piece, rest) = (groups.get(number).copied().unwrap_or_default(), after);
        } else if let Some((coded, after)) = coded_character(rest).filter(|_| c == '\\') {
            (piece, rest) = (coded.encode_utf8(&mut buffer), after);
        } else if let Some(escaped) = rest.chars().next().filter(|_| c == '\\') {
            rest = &rest[escaped.len_utf8()..];
            piece = "";
            match escaped {
                'L' => case = Case::Lower,
                'U' => case = Case::Upper,
                'E' => case = Case::Kept,
                'l' => next_case = Some(Case::Lower),
                'u' => next_case = Some(Case::Upper),
                'n' | 't' => piece = " ",
                _ => piece = escaped.encode_utf8(&mut buffer),
            }
        }
        for c in piece.chars() {
            match next_case.take().unwrap_or(case) {
                Case::Kept => result.push(c),
                Case::Lower => result.extend(c.to_lowercase()),
                Case::Upper => result.extend(c.to_uppercase()),
            }
        }
    }
}

/// The group that `1`, `{1}` or `&` names at the start of `text`, and the rest.
fn group_reference(text: &str) -> Option<(usize, &str)> {
    if let Some(rest) = text.strip_prefix('&') {
        return Some((0, rest));
    }
    let (digits, rest) = match text.strip_prefix('{') {
        Some(braced) => braced.split_once('}')?,
        None => text.split_at(text.bytes().take_while(u8::is_ascii_digit).count()),
    };
    Some((digits.parse().ok()?, rest))
}

/// The character that `x{e9}` or `xe9` names at the start of `text`, and the rest.
fn coded_character(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix('x')?;
    let (digits, rest) = match text.strip_prefix('{') {
        Some(braced) => braced.split_once('}')?,
        None => text.split_at_checked(2)?,
    };
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn replaced(text: &str, pattern: &str, replacement: &str) -> String {
        let report = Report::default();
        let result = Patterns::default().get(pattern, &report).replace(text, replacement, &report);
        assert!(report.finish().is_empty());
        result
    }

    #[test]
    fn patterns_mean_what_they_do_in_perl() {
        assert_eq!(replaced("D[onald] <K>", r"[][]|\<|\>", ""), "Donald K");
        assert_eq!(replaced("a&b \\&c", r"(?<!\\)&", r"\\&"), "a\\&b \\&c");
        assert_eq!(replaced("a.b axb 1", r"\Qa.b\E|[[:digit:]]", "-"), "- axb -");
        assert_eq!(replaced(r"{\_}", r"{\\_}", "_"), "_");
    }

    #[test]
    fn a_replacement_has_groups_codes_and_changes_of_case() {
        assert_eq!(replaced("ab CD", r"(\w+) (\w+)", r"\u$1\x{20}\L${2}X\E\{Y\}"), "Ab cdx{Y}");
    }
}
