//! A finished PDF. Its figures stay in their own files, or on the shelf, until it is saved, so memory does not
//! grow with them.

use std::borrow::Cow;
use std::fs;
use std::hash::BuildHasher;
use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use rustc_hash::FxBuildHasher;

use crate::shelf::Shelf;

/// The bytes of a PDF.
#[derive(Clone, Debug)]
pub struct Output {
    pub(crate) bytes: Vec<u8>,
    /// What belongs between those bytes, each before the byte with this index.
    pub(crate) splices: Vec<(usize, Splice)>,
}

impl Output {
    /// Fails if an image has changed on the disk since it was measured.
    pub fn write_to(&self, mut out: impl Write) -> io::Result<()> {
        let mut written = 0;
        for (index, splice) in &self.splices {
            out.write_all(&self.bytes[std::mem::replace(&mut written, *index)..*index])?;
            let bytes = splice.source.read()?;
            splice.ranges.iter().try_for_each(|range| out.write_all(&bytes[range.clone()]))?;
        }
        out.write_all(&self.bytes[written..])
    }

    pub fn into_vec(self) -> io::Result<Vec<u8>> {
        if self.splices.is_empty() {
            return Ok(self.bytes);
        }
        let mut bytes = Vec::with_capacity(self.length());
        self.write_to(&mut bytes).map(|()| bytes)
    }

    pub fn length(&self) -> usize {
        self.bytes.len() + self.splices.iter().map(|(_, splice)| splice.length()).sum::<usize>()
    }
}

/// Where the bytes of an image are.
#[derive(Clone, Debug)]
pub struct ImageData(Storage);

#[derive(Clone, Debug)]
enum Storage {
    Memory(Arc<[u8]>),
    Disk(PathBuf, FileStamp),
    Shelved { shelf: Shelf, start: u64, length: usize },
}

/// The length of a file, and when it was last changed.
type FileStamp = (usize, Option<SystemTime>);

fn stamp(facts: &fs::Metadata) -> FileStamp {
    (facts.len() as usize, facts.modified().ok())
}

impl ImageData {
    pub fn in_memory(bytes: impl Into<Arc<[u8]>>) -> Self {
        Self(Storage::Memory(bytes.into()))
    }

    /// A file that the document may read.
    pub fn on_disk(path: PathBuf) -> io::Result<Self> {
        let stamp = stamp(&fs::metadata(&path)?);
        Ok(Self(Storage::Disk(path, stamp)))
    }

    pub(crate) fn on_shelf(shelf: Shelf, start: u64, length: usize) -> Self {
        Self(Storage::Shelved { shelf, start, length })
    }

    /// A number that changes when the bytes do.
    pub(crate) fn edition(&self) -> u64 {
        match &self.0 {
            Storage::Memory(bytes) => FxBuildHasher.hash_one(bytes),
            Storage::Disk(path, stamp) => FxBuildHasher.hash_one((path, stamp)),
            Storage::Shelved { start, .. } => FxBuildHasher.hash_one(start),
        }
    }

    pub(crate) fn length(&self) -> usize {
        match &self.0 {
            Storage::Memory(bytes) => bytes.len(),
            Storage::Disk(_, (length, _)) | Storage::Shelved { length, .. } => *length,
        }
    }

    /// For reading a part.
    pub(crate) fn open(&self) -> io::Result<Box<dyn Seekable + '_>> {
        Ok(match &self.0 {
            Storage::Disk(path, _) => Box::new(io::BufReader::new(fs::File::open(path)?)),
            _ => Box::new(io::Cursor::new(self.read()?)),
        })
    }

    pub(crate) fn read(&self) -> io::Result<Cow<'_, [u8]>> {
        match &self.0 {
            Storage::Memory(bytes) => Ok(Cow::Borrowed(bytes)),
            Storage::Shelved { shelf, start, length } => shelf.read(*start, *length).map(Cow::Owned),
            Storage::Disk(path, earlier) => {
                let bytes = fs::read(path)?;
                if stamp(&fs::metadata(path)?) != *earlier || bytes.len() != earlier.0 {
                    return Err(io::Error::other(format!("`{}` changed during the build", path.display())));
                }
                Ok(Cow::Owned(bytes))
            }
        }
    }
}

pub(crate) trait Seekable: io::BufRead + io::Seek {}

impl<T: io::BufRead + io::Seek> Seekable for T {}

/// Parts of a source, end to end.
#[derive(Clone, Debug)]
pub(crate) struct Splice {
    pub source: ImageData,
    pub ranges: Vec<Range<usize>>,
}

impl Splice {
    pub fn whole(source: ImageData) -> Self {
        Self { ranges: std::iter::once(0..source.length()).collect(), source }
    }

    pub fn length(&self) -> usize {
        self.ranges.iter().map(Range::len).sum()
    }
}
