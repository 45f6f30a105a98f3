//! The search for a file in an installation.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use texpara_syntax::FileKind;

use crate::cache::Cache;
use crate::index::Index;
use crate::listing::Listing;
use crate::locate::{NoInstallation, locate};
use crate::path::{PathElement, UserPath, absolute_elements, below, installed_path};
use crate::variables::{Configuration, Environment, Variables};

/// The file that gives fonts second names, in lines of the form `REAL ALIAS`.
pub const FONT_ALIASES: &str = "texfonts.map";

/// An installation as one build sees it. Trees without an index are listed once, when first searched.
///
/// Search paths depend on the program that searches, such as `pdflatex`, so the methods take its name.
pub struct Installation {
    environment: Environment,
    configuration: Configuration,
    indexes: Vec<Index>,
    only_tree: Option<String>,
    paths: HashMap<(&'static str, FileKind), Arc<[PathElement]>>,
    listings: HashMap<String, Listing>,
}

impl Installation {
    /// The installation whose `kpsewhich` is on `PATH`. That program is run once, unless the cache has its answer.
    pub fn locate(environment: Environment, cache: &Cache) -> Result<Self, NoInstallation> {
        let location = locate(&environment, cache)?;
        let mut configuration = Configuration::default();
        location.program_folders.iter().for_each(|(name, folder)| configuration.define(name, folder));
        let mut texts: Vec<Vec<u8>> = location.configuration.iter().flat_map(fs::read).collect();
        // Debian has one file under two names.
        texts.dedup();
        texts.iter().for_each(|text| configuration.read(&String::from_utf8_lossy(text)));
        Ok(Self::new(environment, configuration, cache))
    }

    /// The installation that this text of a `texmf.cnf` describes.
    pub fn configured(text: &str, environment: Environment, cache: &Cache) -> Self {
        let mut configuration = Configuration::default();
        configuration.read(text);
        Self::new(environment, configuration, cache)
    }

    /// An installation that is one indexed tree, to which the paths of the configuration are relative.
    /// The tree's name passes through no variable, so it may hold braces, colons and dollar signs.
    pub(crate) fn of_one_tree(tree: &str, text: &str) -> Self {
        let (tree, cache) =
            (if cfg!(windows) { tree.replace('\\', "/") } else { tree.into() }, Cache::default());
        let indexes = Index::open(&tree, &cache).into_iter().collect();
        Self { indexes, only_tree: Some(tree), ..Self::configured(text, Environment::default(), &cache) }
    }

    fn new(environment: Environment, configuration: Configuration, cache: &Cache) -> Self {
        let variables = Variables { environment: &environment, configuration: &configuration, program: "" };
        let trees = absolute_elements(variables, "$TEXMFDBS");
        let indexes = trees.iter().filter_map(|tree| Index::open(tree.base(), cache)).collect();
        Self {
            environment,
            configuration,
            indexes,
            only_tree: None,
            paths: HashMap::new(),
            listings: HashMap::new(),
        }
    }

    /// The first file on the kind's path that has one of the name's [`candidates`].
    pub fn find(&mut self, program: &'static str, name: &str, kind: FileKind) -> Option<PathBuf> {
        self.find_any(program, &candidates(name, kind), kind)
            .or_else(|| self.find_by_alias(program, name, kind))
    }

    /// The metrics of the font for which [`FONT_ALIASES`] makes this name an alias.
    pub fn find_by_alias(&mut self, program: &'static str, name: &str, kind: FileKind) -> Option<PathBuf> {
        let real_name = (kind == FileKind::Tfm).then(|| self.aliased_font(program, name))??;
        self.find_any(program, &candidates(&real_name, kind), kind)
    }

    /// The first file on the kind's path that has exactly one of these names. A name may begin with folders,
    /// but one that could lead out of the path is never found.
    pub fn find_any(&mut self, program: &'static str, names: &[String], kind: FileKind) -> Option<PathBuf> {
        let wanted: Vec<Wanted> = names.iter().filter_map(|name| Wanted::new(name, &self.indexes)).collect();
        let path = self.path(program, kind);
        path.iter().find_map(|element| wanted.iter().find_map(|wanted| self.find_in(element, wanted)))
    }

    /// Every file on the kind's path that has one of its suffixes, in the order in which they would be found.
    pub fn files(&mut self, program: &'static str, kind: FileKind) -> Vec<PathBuf> {
        let is_wanted = |name: &str| kind.suffixes().iter().any(|suffix| name.ends_with(suffix));
        let indexed: Vec<_> = self.indexes.iter().flat_map(|index| index.files(is_wanted)).collect();
        let mut found = Vec::new();
        for element in self.path(program, kind).iter() {
            let listed =
                if element.is_index_only { Vec::new() } else { self.listing(element).files(is_wanted) };
            let matching = indexed.iter().chain(&listed).filter(|(folder, _)| element.matches(folder));
            found.extend(matching.map(|(folder, name)| Path::new(folder).join(name)));
        }
        let mut seen = std::collections::HashSet::new();
        found.retain(|path| seen.insert(path.clone()));
        found
    }

    /// The folders that the environment adds to the kind's path. [`Self::find`] does not search them.
    pub fn user_path(&self, program: &str, kind: FileKind) -> UserPath {
        UserPath::of(self.variables(program), kind)
    }

    /// The folders of `TEXMF`, which hold the whole installation and the user's additions to it.
    pub fn trees(&self) -> Vec<PathBuf> {
        absolute_elements(self.variables(""), "$TEXMF").iter().map(|tree| tree.base().into()).collect()
    }

    fn find_in(&mut self, element: &PathElement, wanted: &Wanted) -> Option<PathBuf> {
        // An index may be out of date, so the file must be seen too.
        let file_in = |folder: &String| {
            let searched =
                folder.strip_suffix(&wanted.subfolder).filter(|searched| element.matches(searched));
            searched.map(|_| Path::new(folder).join(wanted.file)).filter(|path| path.is_file())
        };
        match wanted.indexed_folders.iter().find_map(file_in) {
            None if element.is_index_only => None,
            None if element.is_recursive() => self.listing(element).folders_of(wanted.file).find_map(file_in),
            None => file_in(&format!("{}{}", element.base(), wanted.subfolder)),
            found => found,
        }
    }

    fn listing(&mut self, element: &PathElement) -> &Listing {
        let base = element.base();
        if !self.listings.contains_key(base) {
            self.listings.insert(base.into(), Listing::of(base));
        }
        &self.listings[base]
    }

    fn aliased_font(&mut self, program: &'static str, name: &str) -> Option<String> {
        let aliases = fs::read(self.find(program, FONT_ALIASES, FileKind::Map)?).ok()?;
        String::from_utf8_lossy(&aliases).lines().find_map(|line| {
            let mut words = line.split('%').next()?.split_whitespace();
            let (real, alias) = words.next().zip(words.next())?;
            (alias == name.trim_end_matches(".tfm")).then(|| real.into())
        })
    }

    fn path(&mut self, program: &'static str, kind: FileKind) -> Arc<[PathElement]> {
        if !self.paths.contains_key(&(program, kind)) {
            let mut path = installed_path(self.variables(program), kind, self.only_tree.as_deref());
            // Most of the user's trees do not exist, and each search would try them again.
            let is_indexed = |base: &str| self.indexes.iter().any(|index| below(base, &index.root).is_some());
            path.retain(
                |it| if it.is_index_only { is_indexed(it.base()) } else { Path::new(it.base()).is_dir() },
            );
            self.paths.insert((program, kind), path.into());
        }
        self.paths[&(program, kind)].clone()
    }

    fn variables<'a>(&'a self, program: &'a str) -> Variables<'a> {
        Variables { environment: &self.environment, configuration: &self.configuration, program }
    }
}

/// The names under which a file is looked for: with each of its kind's suffixes unless it has one, then as it is.
pub fn candidates(name: &str, kind: FileKind) -> Vec<String> {
    /// kpathsea knows these as TeX source too, and adds nothing to them.
    const OTHER_TEX_SUFFIXES: [&str; 8] = [".sty", ".cls", ".fd", ".aux", ".bbl", ".def", ".clo", ".ldf"];
    let others = if kind == FileKind::Tex { &OTHER_TEX_SUFFIXES[..] } else { &[] };
    let has_suffix = kind.suffixes().iter().chain(others).any(|suffix| name.ends_with(suffix));
    let suffixes = if has_suffix { &[] } else { kind.suffixes() };
    suffixes.iter().chain([&""]).map(|suffix| format!("{name}{suffix}")).collect()
}

/// A name that is being looked for.
struct Wanted<'a> {
    /// The folders with which the name begins, after a slash. For most names it is empty.
    subfolder: String,
    file: &'a str,
    indexed_folders: Vec<String>,
}

impl<'a> Wanted<'a> {
    fn new(name: &'a str, indexes: &[Index]) -> Option<Self> {
        let is_plain = |part: &str| !part.is_empty() && !part.starts_with('.') && !part.contains(['\\', ':']);
        let (subfolder, file) = match name.rsplit_once('/') {
            Some((folders, file)) => (format!("/{folders}"), file),
            None => (String::new(), name),
        };
        let indexed_folders = indexes.iter().flat_map(|index| index.folders_of(file)).collect();
        name.split('/').all(is_plain).then_some(Self { subfolder, file, indexed_folders })
    }
}
