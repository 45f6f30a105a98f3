//! Search paths: which variables give the one for each kind of file, and what their syntax means.

use std::path::{Path, PathBuf};

use texpara_syntax::FileKind;

use crate::listing::Listing;
use crate::variables::{Configuration, Environment, Variables};

/// Braces multiply, and no real path comes near these.
const MOST_ELEMENTS: usize = 1 << 12;
const MOST_NESTED_BRACES: usize = 32;

/// One place on a search path.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct PathElement {
    /// A folder, in which `//` stands for any number of folders.
    pub pattern: String,
    /// `!!`: the disk is not searched, only `ls-R`.
    pub is_index_only: bool,
}

impl PathElement {
    /// The folder under which all that it matches lies.
    pub fn base(&self) -> &str {
        self.pieces().next().unwrap_or_default().trim_end_matches('/')
    }

    pub fn is_recursive(&self) -> bool {
        self.pieces().nth(1).is_some()
    }

    pub fn matches(&self, folder: &str) -> bool {
        let Some(rest) = below(folder, self.base()) else { return false };
        let (mut rest, mut pieces) = (format!("{rest}/"), self.pieces().skip(1).peekable());
        while let Some(piece) = pieces.next() {
            let wanted = match piece.trim_matches('/') {
                "" => "/".into(),
                names => format!("/{names}/"),
            };
            match rest.find(&wanted) {
                _ if pieces.peek().is_none() => return rest.ends_with(&wanted),
                Some(at) => drop(rest.drain(..at + wanted.len() - 1)),
                None => return false,
            }
        }
        rest == "/"
    }

    /// What lies between the double slashes. Two at the very start belong to the name of a network folder.
    fn pieces(&self) -> impl Iterator<Item = &str> {
        let start = self.pattern.len() - self.pattern.trim_start_matches('/').len();
        let end = self.pattern[start..].find("//").map_or(self.pattern.len(), |at| start + at);
        let (first, rest) = self.pattern.split_at(end);
        [first].into_iter().chain(rest.split("//").skip(1))
    }
}

/// What follows `base` in a path that is `base` or lies under it.
pub(crate) fn below<'a>(path: &'a str, base: &str) -> Option<&'a str> {
    path.strip_prefix(base).filter(|rest| rest.is_empty() || rest.starts_with('/'))
}

/// The folders that the environment adds to a search path, as in `TEXINPUTS=styles//:`.
///
/// An empty element stands for the installation's own path. Without one kpathsea would not search the
/// installation at all, and no document could build, so here the installation then comes last.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct UserPath {
    pub before_installation: Vec<PathBuf>,
    pub after_installation: Vec<PathBuf>,
}

impl UserPath {
    /// The path where there is no installation, whose variables it could use.
    pub fn new(environment: &Environment, program: &str, kind: FileKind) -> Self {
        Self::of(Variables { environment, configuration: &Configuration::default(), program }, kind)
    }

    pub(crate) fn of(variables: Variables, kind: FileKind) -> Self {
        let path = variable_names(kind).iter().find_map(|name| variables.in_environment(name));
        let mut elements = path.map(|path| elements(variables, path)).unwrap_or_default();
        let gap = elements.iter().position(|element| element.pattern.is_empty());
        let after = elements.split_off(gap.unwrap_or(elements.len()));
        let folders = |elements: Vec<PathElement>| elements.iter().flat_map(folders).collect();
        Self { before_installation: folders(elements), after_installation: folders(after) }
    }
}

/// The folders on the disk that an element stands for. Its base is among them even if it is absent, so that a
/// file which appears there later can be noticed.
fn folders(element: &PathElement) -> Vec<PathBuf> {
    match element.base() {
        "" => Vec::new(),
        base if element.is_recursive() => Listing::of(base)
            .folders()
            .iter()
            .filter(|folder| element.matches(folder))
            .map(Into::into)
            .collect(),
        base => vec![base.into()],
    }
}

/// The installation's own path for a kind of file. The working folder is no part of an installation.
pub(crate) fn installed_path(
    variables: Variables,
    kind: FileKind,
    only_tree: Option<&str>,
) -> Vec<PathElement> {
    let path = variable_names(kind).iter().find_map(|name| variables.in_configuration(name));
    let Some(tree) = only_tree else { return absolute_elements(variables, path.unwrap_or_default()) };
    let inside =
        |it: PathElement| PathElement { pattern: format!("{tree}/{}", it.pattern), is_index_only: true };
    elements(variables, path.unwrap_or_default()).into_iter().map(inside).collect()
}

pub(crate) fn absolute_elements(variables: Variables, path: &str) -> Vec<PathElement> {
    let mut elements = elements(variables, path);
    elements.retain(|element| Path::new(element.base()).is_absolute());
    elements
}

/// The variables that may hold the path for a kind of file. The first that has a value does.
fn variable_names(kind: FileKind) -> &'static [&'static str] {
    match kind {
        FileKind::Tex | FileKind::Picture => &["TEXINPUTS"],
        FileKind::Tfm => &["TFMFONTS", "TEXFONTS"],
        FileKind::Vf => &["VFFONTS", "TEXFONTS"],
        FileKind::Map => &["TEXFONTMAPS", "TEXFONTS"],
        FileKind::Enc => &["ENCFONTS", "TEXFONTS"],
        FileKind::Type1 => &["T1FONTS", "T1INPUTS", "TEXFONTS", "TEXPSHEADERS", "PSHEADERS"],
        FileKind::Afm => &["AFMFONTS", "TEXFONTS"],
        FileKind::TrueType => &["TTFONTS", "TEXFONTS"],
        FileKind::OpenType => &["OPENTYPEFONTS", "TEXFONTS"],
        FileKind::Mf => &["MFINPUTS"],
        FileKind::Pk => &["PKFONTS", "TEXPKS", "GLYPHFONTS", "TEXFONTS"],
        FileKind::Subfont => &["SFDFONTS", "TEXFONTS"],
        FileKind::CMap => &["CMAPFONTS", "TEXFONTS"],
        FileKind::MiscFont => &["MISCFONTS", "TEXFONTS"],
        FileKind::Bib => &["BIBINPUTS", "TEXBIB"],
        FileKind::Bst => &["BSTINPUTS"],
        FileKind::Ist => &["TEXINDEXSTYLE", "INDEXSTYLE"],
    }
}

/// Expands the variables, then the braces, then `~`.
fn elements(variables: Variables, path: &str) -> Vec<PathElement> {
    let element = |text: String| {
        let plain = text.trim_start_matches("!!");
        let pattern = match below(plain, "~").zip(variables.environment.home()) {
            Some((rest, home)) => format!("{}{rest}", home.trim_end_matches('/')),
            None => plain.into(),
        };
        let pattern = if cfg!(windows) { pattern.replace('\\', "/") } else { pattern };
        PathElement { pattern, is_index_only: text.starts_with("!!") }
    };
    alternatives(&mut variables.substitute(path).as_str(), 0).into_iter().map(element).collect()
}

/// Reads up to the brace that closes this depth. In `{a,b}/{c,d}` the first choice varies fastest.
fn alternatives(text: &mut &str, depth: usize) -> Vec<String> {
    let separates = |c: char| c == ';' || (c == ':' && !cfg!(windows)) || (c == ',' && depth > 0);
    let is_special =
        |c: char| separates(c) || (c == '{' && depth < MOST_NESTED_BRACES) || (c == '}' && depth > 0);
    let (mut finished, mut starts) = (Vec::new(), vec![String::new()]);
    loop {
        let (plain, rest) = text.split_at(text.find(is_special).unwrap_or(text.len()));
        starts.iter_mut().for_each(|start| *start += plain);
        *text = rest.get(1..).unwrap_or_default();
        match rest.chars().next() {
            Some('{') => {
                let choices = alternatives(text, depth + 1);
                let joined =
                    choices.iter().flat_map(|choice| starts.iter().map(move |start| start.clone() + choice));
                starts = joined.take(MOST_ELEMENTS).collect();
            }
            end => {
                finished.extend(std::mem::replace(&mut starts, vec![String::new()]));
                finished.truncate(MOST_ELEMENTS);
                if matches!(end, None | Some('}')) {
                    return finished;
                }
            }
        }
    }
}
