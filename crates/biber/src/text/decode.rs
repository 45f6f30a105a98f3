//! LaTeX's commands for letters, turned into the letters, so that `{\"o}` and `ö` are one name.

use unicode_normalization::char::compose;

use super::command_name;
use super::tables::{ACCENTS, LETTERS, SYMBOLS, character};

/// An accent stays a command if Unicode has no single character for the result, since pdfTeX cannot set a
/// combining one.
pub(crate) fn decode(text: &str) -> String {
    let text = without_control_spaces(text);
    let mut result = String::with_capacity(text.len());
    let mut rest = text.as_str();
    while let Some(at) = rest.find(['\\', '{']) {
        result += &rest[..at];
        rest = &rest[at..];
        let follows_command = ends_with_command(&result);
        let decoded = match rest.strip_prefix('{') {
            // Braces that only mark one letter for BibTeX would stop kerning and changes of case.
            Some(inside) => accented(inside)
                .filter(|_| !follows_command)
                .and_then(|(c, after)| Some((c, after.strip_prefix('}')?))),
            None => accented(rest).or_else(|| letter(rest)).or_else(|| symbol(rest)),
        };
        if let Some((c, after)) = decoded {
            result.extend(follows_command.then_some(' ').into_iter().chain([c]));
            rest = after;
        } else {
            let length = if rest.starts_with("\\\\") || rest.starts_with("\\{") { 2 } else { 1 };
            result += &rest[..length];
            rest = &rest[length..];
        }
    }
    result + rest
}

/// Makes `\TeX{} book` of `\TeX\ book`, so that the space stays if the command becomes a character.
fn without_control_spaces(text: &str) -> String {
    let mut pieces = text.split("\\ ");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |before, piece| {
        let space = if ends_with_command(&before) { "{} " } else { "\\ " };
        before + space + piece
    })
}

fn ends_with_command(text: &str) -> bool {
    let before = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    before.len() < text.len() && before.ends_with('\\')
}

/// The letter that an accent's command at the start of `text` makes, and the rest.
fn accented(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix('\\')?;
    let name = Some(command_name(text)).filter(|name| !name.is_empty()).or_else(|| text.get(..1))?;
    let accent = character(&ACCENTS, name)?;
    let argument = text[name.len()..].trim_start_matches(' ');
    let (base, rest) = match argument.strip_prefix('{') {
        Some(inside) => base(inside).and_then(|(c, rest)| Some((c, rest.strip_prefix('}')?)))?,
        None => base(argument)?,
    };
    let dotted = match base {
        'ı' => 'i',
        'ȷ' => 'j',
        other => other,
    };
    Some((compose(dotted, accent)?, rest))
}

fn base(text: &str) -> Option<(char, &str)> {
    let mut characters = text.chars();
    letter(text).or_else(|| Some((characters.next().filter(|c| c.is_alphabetic())?, characters.as_str())))
}

fn letter(text: &str) -> Option<(char, &str)> {
    let (c, rest) = listed(&LETTERS, text)?;
    Some((c, rest.strip_prefix("{}").unwrap_or_else(|| after_space(rest))))
}

fn symbol(text: &str) -> Option<(char, &str)> {
    listed(&SYMBOLS, text).map(|(c, rest)| (c, after_space(rest)))
}

fn listed<'a>(table: &[(&str, char)], text: &'a str) -> Option<(char, &'a str)> {
    let text = text.strip_prefix('\\')?;
    let name = command_name(text);
    // Before a figure or a subscript it stays a command, which serves a formula such as `$\L_1$`.
    let rest = Some(&text[name.len()..])
        .filter(|rest| !rest.starts_with(|c: char| c.is_ascii_digit() || c == '_'))?;
    Some((character(table, name)?, rest))
}

/// TeX skips the space after a command.
fn after_space(rest: &str) -> &str {
    rest.strip_prefix(' ').unwrap_or(rest)
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_spelling_of_an_accent_gives_the_letter() {
        assert_eq!(decode(r#"\"a \"{a} {\"a} {\"{a}} \" a \c c {\v{s}} \'{\i} {\'\i}"#), "ä ä ä ä ä ç š í í");
    }

    #[test]
    fn braces_stay_where_they_mean_something() {
        assert_eq!(decode(r#"\emph{\"a} {{\"a}} {\ss}c {A} {\it\"a}"#), r"\emph{ä} {ä} {ß}c {A} {\it ä}");
    }

    #[test]
    fn a_command_takes_the_space_after_it() {
        assert_eq!(decode(r"\ss a \ss{}b \ss\ d \textendash x \ssx"), r"ßa ßb ß d –x \ssx");
        assert_eq!(decode(r"\TeX\ a \S\ 2 $\L_1$"), r"\TeX{} a §{} 2 $\L_1$");
    }

    #[test]
    fn what_has_no_character_stays_a_command() {
        let text = r#"\~{} \"{ab} \v{q} \& \\o \ldots"#;
        assert_eq!(decode(text), text);
    }
}
