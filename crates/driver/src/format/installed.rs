//! The installed formats: dumped from the installation on first use, and mapped from the cache after that.
//!
//! A dump reads nothing of any document's. It is kept with a list of the names that it looked for and what each
//! led to, and is used only while every name leads to the same. An entry holds the list's length in bytes, the
//! list as JSON, padding, and the dump.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::{fmt, fs};

use texpara_engine::{File, FileError, Host, Job, typeset};
use texpara_fonts::Fonts;
use texpara_layout::ship::Page;
use texpara_syntax::{Diagnostic, FileKind, Kind, Position};
use texpara_texmf::{Entry, file_stamp};

use super::{Format, Loaded};
use crate::files::{Texmf, bundled, names_for};
use crate::{Progress, Settings};

/// The bundled file that runs the installation's `\jobname.ini`, adds our adapters, and dumps.
const DUMPER: &str = "texpara/adapters/dump.tex";

/// The engine uses a dump in place for as long as the process lasts, so builds that share settings share these.
#[derive(Clone, Default)]
pub struct LoadedFormats(Arc<Mutex<HashMap<String, &'static Entry>>>);

/// For each kind of file, by its number, and name: the stamp of the file that it led to.
type Inputs = BTreeMap<(usize, String), Option<String>>;
/// The inputs, and the first error of the run that read them.
type Ingredients = (Vec<((usize, String), Option<String>)>, Option<String>);

impl LoadedFormats {
    pub(super) fn load(
        &self,
        format: Format,
        texmf: &mut Texmf,
        settings: &Settings,
    ) -> Result<Loaded, String> {
        let mut sources = FormatSources { format, texmf, settings, inputs: Inputs::new() };
        let start = format!("{}.ini", format.name());
        let stamp =
            sources.stamp(&start, FileKind::Tex).ok_or(format!("the installation has no `{start}`"))?;
        let key = format!("{}\n{stamp}", texpara_format::fingerprint());
        // The lock is held throughout, so that documents built side by side wait for one dump.
        let mut loaded = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = loaded.get(&key).and_then(|entry| sources.if_current(entry)) {
            return Ok(known);
        }
        let cached = settings.cache.get(format.name(), &key).map(|entry| &*Box::leak(entry.into()));
        if let Some((entry, known)) =
            cached.and_then(|entry: &Entry| Some((entry, sources.if_current(entry)?)))
        {
            loaded.insert(key, entry);
            return Ok(known);
        }
        settings.observer.tell(Progress::Dumping(format));
        let entry = Box::leak(Box::new(settings.cache.put(format.name(), &key, &sources.dump()?)));
        loaded.insert(key, entry);
        sources.if_current(entry).ok_or("the installation changed meanwhile".into())
    }
}

/// The engine's host while it makes a format.
struct FormatSources<'a, 'b> {
    format: Format,
    texmf: &'b mut Texmf<'a>,
    settings: &'b Settings,
    inputs: Inputs,
}

impl FormatSources<'_, '_> {
    /// The content of an entry.
    fn dump(&mut self) -> Result<Vec<u8>, String> {
        let source = bundled(DUMPER).expect("the file that dumps an installed format is bundled");
        let job = Job {
            dialect: self.format.dialect(),
            limits: self.settings.limits(),
            ..Job::new(self.format.name(), source)
        };
        let outcome = typeset(&job, Fonts::default(), self);
        let error = outcome.diagnostics.into_iter().find(Diagnostic::is_error).map(|error| error.message);
        let Some(dump) = outcome.dump else {
            return Err(error.unwrap_or("it never reaches `\\dump`".into()));
        };
        let provenance: Ingredients = (std::mem::take(&mut self.inputs).into_iter().collect(), error);
        let mut list = serde_json::to_vec(&provenance).map_err(|error| error.to_string())?;
        list.resize(list.len().next_multiple_of(4), b' ');
        Ok([&(list.len() as u32).to_ne_bytes()[..], &list, bytemuck::cast_slice(&dump)].concat())
    }

    /// The format in an entry, unless one of its inputs has changed.
    fn if_current(&mut self, entry: &'static Entry) -> Option<Loaded> {
        let (length, rest) = entry.split_first_chunk()?;
        let (list, dump) = rest.split_at_checked(u32::from_ne_bytes(*length) as usize)?;
        let (inputs, error): Ingredients = serde_json::from_slice(list).ok()?;
        let is_current = inputs.iter().all(|((kind, name), stamp)| {
            FileKind::ALL.get(*kind).is_some_and(|&kind| self.stamp(name, kind) == *stamp)
        });
        let warning = error.map(|error| {
            let message =
                format!("the format `{}` was made in spite of a fault: {error}", self.format.name());
            Diagnostic::warning(Kind::General, Position::NOWHERE, message)
        });
        Some(Loaded { dump: bytemuck::try_cast_slice(dump).ok().filter(|_| is_current)?, warning })
    }

    fn stamp(&mut self, name: &str, kind: FileKind) -> Option<String> {
        match name.starts_with("texpara/") {
            // The fingerprint covers these, but for a debug build that reads them afresh.
            true => bundled(name)
                .map(|file| if cfg!(debug_assertions) { digest(&file.bytes) } else { String::new() }),
            false => file_stamp(&self.find(name, kind)?),
        }
    }

    fn find(&mut self, name: &str, kind: FileKind) -> Option<PathBuf> {
        self.texmf.find(self.format.program(), &names_for(name, kind), kind)
    }
}

impl Host for FormatSources<'_, '_> {
    fn read(&mut self, name: &str, kind: FileKind) -> Result<File, FileError> {
        let stamp = self.stamp(name, kind);
        self.inputs.insert((kind as usize, name.into()), stamp);
        if name.starts_with("texpara/") {
            return bundled(name).ok_or(FileError::Missing);
        }
        let bytes = fs::read(self.find(name, kind).ok_or(FileError::Missing)?);
        let bytes = bytes.map_err(|error| FileError::Unreadable(error.to_string()))?;
        Ok(File { name: name.into(), bytes: bytes.into(), bundled: true, modified: Some(0) })
    }

    /// A format sets no text.
    fn ship(&mut self, _: Page) {}

    fn restart(&mut self) {}

    fn interrupted(&self) -> bool {
        self.settings.is_interrupted()
    }
}

fn digest(bytes: &[u8]) -> String {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(bytes).to_string()
}

impl fmt::Debug for LoadedFormats {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("LoadedFormats").finish_non_exhaustive()
    }
}
