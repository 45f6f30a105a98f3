//! The job's files: those of the host, those that it writes to memory, and its open streams.
//!
//! This is the only part that holds the [`Host`].

mod fonts;
mod journal;
mod memory;
mod page_numbers;
mod readings;
mod text;

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use texpara_layout::ship::{Page, Picture, Selection};
use texpara_syntax::{Diagnostic, Encoding, FileKind, Sources, Tokenizer};

pub(crate) use journal::Journal;
pub(crate) use memory::{Earlier, Guessing, Memory};
pub(crate) use page_numbers::PageNumbers;
pub(crate) use readings::Novelty;
pub(crate) use text::SourceText;

use self::journal::Answer;
use self::readings::Readings;

use crate::{Derived, Dialect, File, FileError, Host};

pub(crate) struct Files<'h> {
    host: &'h mut dyn Host,
    session: Session,
}

/// What a pass has done with files so far.
#[derive(Clone, Default)]
pub(crate) struct Session {
    pub memory: Memory,
    /// The streams of `\openin`, and the file names of those of `\openout`.
    input_streams: FxHashMap<i32, InputStream>,
    output_streams: FxHashMap<i32, String>,
    /// The names of the input streams whose files are not yet read.
    unread_streams: FxHashMap<i32, String>,
    readings: Readings,
    /// The encoding of a file that is not Unicode and declares none.
    encoding: Option<Encoding>,
    /// There is one if a later build may take the pass up.
    pub journal: Option<Journal>,
    /// Whether the host has been given something that a resumed pass would not give it again.
    has_output: bool,
}

/// What is left of a file that `\openin` has opened.
#[derive(Clone)]
pub(crate) struct InputStream {
    pub lines: Tokenizer,
    pub novelty: Novelty,
    /// The file's name and whether it is the author's, until its first line is read. Packages open many a file
    /// only to learn that it is there, which is no reading.
    uncounted: Option<(String, bool)>,
}

impl Session {
    pub fn new(memory: Memory, journal: Option<Journal>) -> Self {
        Self { memory, journal, ..Self::default() }
    }

    fn note(&mut self, answer: impl FnOnce() -> Answer) {
        if let Some(journal) = &mut self.journal {
            journal.answers.push(Rc::new(answer()));
        }
    }
}

impl<'h> Files<'h> {
    /// The host is given the pages that the session has shipped so far.
    pub fn new(host: &'h mut dyn Host, session: Session) -> Self {
        session
            .journal
            .iter()
            .flat_map(|journal| &journal.pages)
            .for_each(|page| host.ship(Page::clone(page)));
        Self { host, session }
    }

    /// The files as they stand, unless a pass could not be resumed from here.
    pub fn save(&self) -> Option<Session> {
        (!self.session.has_output).then(|| self.session.clone())
    }

    pub fn into_memory(self) -> Memory {
        self.session.memory
    }

    /// What the document has written under a name, or else what the host has.
    pub fn read(&mut self, name: &str, kind: FileKind) -> Result<File, FileError> {
        let name = without_dot(name);
        match self.session.memory.read(name) {
            Some(bytes) => Ok(File {
                name: name.into(),
                bytes: Cow::Owned(bytes.to_vec()),
                bundled: true,
                modified: None,
            }),
            None => match self.read_from_host(name, kind) {
                Err(FileError::Missing) if self.foresee(name) => self.read(name, kind),
                answer => answer,
            },
        }
    }

    /// Returns whether the host has guessed at a file that it would otherwise make only for the next pass.
    fn foresee(&mut self, name: &str) -> bool {
        let memory = &mut self.session.memory;
        memory.guessing != Guessing::Forbidden
            && self.host.foresee(name, memory.written()).map(|guess| memory.suppose(name, guess)).is_some()
    }

    pub fn read_from_host(&mut self, name: &str, kind: FileKind) -> Result<File, FileError> {
        let file = self.host.read(name, kind);
        self.session.note(|| Answer::Contents(name.into(), kind, file.clone()));
        file
    }

    /// The size of what [`Files::read`] would give.
    pub fn size(&mut self, name: &str) -> Result<u64, FileError> {
        let name = without_dot(name);
        if let Some(bytes) = self.session.memory.read(name) {
            return Ok(bytes.len() as u64);
        }
        let size = self.host.size(name, FileKind::Tex);
        self.session.note(|| Answer::Size(name.into(), size.clone()));
        if size == Err(FileError::Missing) && self.foresee(name) { self.size(name) } else { size }
    }

    /// Notes that a file is being read as text. Returns what its lines count for.
    pub fn note_input(&mut self, file: &File) -> Novelty {
        self.session.readings.note(&file.name, !file.bundled)
    }

    pub fn is_open_for_reading(&self, stream: i32) -> bool {
        self.session.input_streams.contains_key(&stream) || self.session.unread_streams.contains_key(&stream)
    }

    /// Opens a stream without reading its file, if that is a picture which exists. Packages open a picture only to
    /// learn that it is there, and reading a photograph as text takes longer than all else that is done with it.
    pub fn open_picture_unread(&mut self, stream: i32, name: &str) -> bool {
        const ENDINGS: [&str; 5] = ["png", "jpg", "jpeg", "pdf", "eps"];
        let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
        let is_picture =
            ENDINGS.iter().any(|known| known.eq_ignore_ascii_case(ending)) && self.size(name).is_ok();
        self.session.unread_streams.extend(is_picture.then(|| (stream, name.into())));
        is_picture
    }

    pub fn close_input_stream(&mut self, stream: i32) {
        self.session.unread_streams.remove(&stream);
        self.session.input_streams.remove(&stream);
    }

    /// Closes an input stream, and gives what is left of its file.
    pub fn take_input_stream(&mut self, stream: i32, dialect: Dialect) -> Option<InputStream> {
        if let Some(name) = self.session.unread_streams.remove(&stream) {
            let file = self.read(&name, FileKind::Tex).ok()?;
            self.open_for_reading(stream, &file, dialect);
        }
        let mut input = self.session.input_streams.remove(&stream)?;
        if let Some((name, is_authors)) = input.uncounted.take() {
            input.novelty = self.session.readings.note(&name, is_authors);
        }
        Some(input)
    }

    pub fn restore_input_stream(&mut self, stream: i32, input: InputStream) {
        self.session.input_streams.insert(stream, input);
    }

    pub fn open_for_writing(&mut self, stream: i32, name: &str) {
        self.close_output_stream(stream);
        let name = without_dot(name);
        let name = if has_extension(name) { name.into() } else { format!("{name}.tex") };
        self.session.memory.open(&name);
        self.session.output_streams.insert(stream, name);
    }

    /// Adds to a stream's file. Returns false if the stream is not open.
    pub fn write(&mut self, stream: i32, bytes: &[u8]) -> bool {
        let Session { output_streams, memory, .. } = &mut self.session;
        output_streams.get(&stream).inspect(|name| memory.append(name, bytes)).is_some()
    }

    pub fn close_output_stream(&mut self, stream: i32) {
        if let Some(name) = self.session.output_streams.remove(&stream) {
            self.session.memory.close(&name);
        }
    }

    /// Adds a finished file to those that the document has written.
    pub fn leave(&mut self, name: &str, bytes: Vec<u8>) {
        self.session.memory.add([(name.into(), bytes)].into());
    }

    pub fn page_numbers(&mut self) -> &mut PageNumbers {
        &mut self.session.memory.page_numbers
    }

    pub fn takes_commands(&self) -> bool {
        self.host.takes_commands()
    }

    /// Has the host do a command's work. Returns its diagnostics, or `None` if it does not know the command.
    pub fn perform(&mut self, command: &str, sources: &mut Sources) -> Option<Vec<Diagnostic>> {
        // The host reads its own files for this, which no checkpoint could vouch for.
        self.session.has_output = true;
        let Derived { files, diagnostics } =
            self.host.perform(command, self.session.memory.written(), sources)?;
        self.session.memory.add(files);
        Some(diagnostics)
    }

    pub fn ship(&mut self, page: Page) {
        match &mut self.session.journal {
            Some(journal) => journal.pages.push(Rc::new(page.clone())),
            None => self.session.has_output = true,
        }
        self.host.ship(page);
    }

    pub fn declare(&mut self, declarations: Page) {
        self.host.declare(declarations);
    }

    /// A picture holds all that a writer needs, so a checkpoint may follow it.
    pub fn picture(&mut self, name: &str, selection: &Selection) -> Result<Picture, String> {
        let name = without_dot(name);
        let written = self.session.memory.read(name);
        let picture = self.host.picture(name, written, selection);
        if written.is_none() {
            self.session.note(|| Answer::of_picture(name, selection, &picture));
        }
        picture
    }

    pub fn interrupted(&self) -> bool {
        self.host.interrupted()
    }

    pub fn bytes(&self) -> usize {
        self.session.memory.bytes()
    }
}

/// The names that `name` may stand for, in the order in which they are tried.
pub(crate) fn candidates(name: &str) -> impl Iterator<Item = Cow<'_, str>> {
    let completed = (!name.is_empty() && !name.ends_with(".tex")).then(|| format!("{name}.tex").into());
    let order =
        if has_extension(name) { [Some(name.into()), completed] } else { [completed, Some(name.into())] };
    order.into_iter().flatten()
}

fn without_dot(name: &str) -> &str {
    name.strip_prefix("./").unwrap_or(name)
}

fn has_extension(name: &str) -> bool {
    name.rsplit('/').next().is_some_and(|last| last.contains('.'))
}
