//! What an auxiliary file asks of BibTeX.

use std::collections::HashSet;

/// The style, databases and citations of one bibliography.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Request {
    pub style: Option<String>,
    /// There are none if the file asks for no bibliography.
    pub databases: Vec<String>,
    /// Each key once, in the order of first citation. The key `*` stands for all entries.
    pub citations: Vec<Vec<u8>>,
}

impl Request {
    /// Reads the auxiliary file `name`, and those that it inputs. `file` gives the text of each.
    ///
    /// As in BibTeX, a command counts only at the start of a line, and the first `\bibstyle` and the
    /// first `\bibdata` hold.
    pub fn read<'a>(name: &str, file: impl Fn(&str) -> Option<&'a [u8]>) -> Self {
        let lines = |name: &str| file(name).unwrap_or_default().split(|&byte| byte == b'\n' || byte == b'\r');
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let mut request = Self::default();
        let mut cited = HashSet::new();
        let mut opened = HashSet::from([name.to_owned()]);
        let mut open_files = vec![lines(name)];
        while let Some(innermost) = open_files.last_mut() {
            let Some(line) = innermost.next() else {
                open_files.pop();
                continue;
            };
            if let Some(keys) = argument(line, b"\\citation{") {
                request.citations.extend(items(keys).filter(|&key| cited.insert(key)).map(Vec::from));
            } else if let Some(style) = argument(line, b"\\bibstyle{") {
                request.style.get_or_insert_with(|| text(style));
            } else if let Some(names) = argument(line, b"\\bibdata{") {
                if request.databases.is_empty() {
                    let mut named = HashSet::new();
                    request.databases = items(names).filter(|&name| named.insert(name)).map(text).collect();
                }
            } else if let Some(name) = argument(line, b"\\@input{").map(text)
                && opened.insert(name.clone())
            {
                open_files.push(lines(&name));
            }
        }
        request
    }
}

fn argument<'a>(line: &'a [u8], opening: &[u8]) -> Option<&'a [u8]> {
    line.strip_prefix(opening)?.split(|&byte| byte == b'}').next().map(<[u8]>::trim_ascii)
}

fn items(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split(|&byte| byte == b',').map(<[u8]>::trim_ascii).filter(|item| !item.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inputs_are_followed_once_and_the_first_style_and_databases_hold() {
        let request = Request::read("main.aux", |name| match name {
            "main.aux" => {
                Some(b"\\citation{b}\n\\@input{one.aux}\n\\citation{c,b}\n\\bibdata{z}\n\\bibstyle{z}")
            }
            "one.aux" => {
                Some(b"\\@input{main.aux}\r\n\\citation{a}\n \\citation{x}\n\\bibstyle{s}\n\\bibdata{p,q}")
            }
            _ => None,
        });
        assert_eq!(request.citations, [b"b", b"a", b"c"]);
        assert_eq!((request.style.unwrap(), request.databases.join("+")), ("s".into(), "p+q".into()));
    }
}
