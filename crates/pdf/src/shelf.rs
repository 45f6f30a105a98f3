//! Where the data of figures waits for the PDF to be saved, if it cannot stay in the author's own file.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::output::ImageData;

/// So much stays in memory, which spares most documents the disk.
const MOST_HELD_BYTES: usize = 32 << 20;

/// The rest goes to one temporary file. That has no name, so it is gone when the process is, however that ends.
#[derive(Clone, Debug, Default)]
pub struct Shelf(Arc<Mutex<Contents>>);

#[derive(Debug, Default)]
struct Contents {
    held_bytes: usize,
    file: Option<File>,
}

impl Shelf {
    /// Takes data. If the disk has no room for it, memory must do.
    pub fn put(&self, bytes: &[u8]) -> ImageData {
        let mut contents = self.contents();
        if contents.held_bytes + bytes.len() > MOST_HELD_BYTES
            && let Ok(start) = contents.append(bytes)
        {
            return ImageData::on_shelf(self.clone(), start, bytes.len());
        }
        contents.held_bytes += bytes.len();
        ImageData::in_memory(bytes)
    }

    pub fn read(&self, start: u64, length: usize) -> io::Result<Vec<u8>> {
        let (contents, mut bytes) = (self.contents(), vec![0; length]);
        let mut file = contents.file.as_ref().ok_or(io::ErrorKind::NotFound)?;
        file.seek(SeekFrom::Start(start))?;
        file.read_exact(&mut bytes).map(|()| bytes)
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Contents {
    /// Returns where the bytes start in the file.
    fn append(&mut self, bytes: &[u8]) -> io::Result<u64> {
        let file = match &mut self.file {
            Some(file) => file,
            none => none.insert(tempfile::tempfile()?),
        };
        let start = file.seek(SeekFrom::End(0))?;
        file.write_all(bytes).map(|()| start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_memory_has_no_room_for_comes_back_from_the_disk() {
        let shelf = Shelf::default();
        let pieces = [vec![1; MOST_HELD_BYTES - 2], vec![2; 3], vec![3; 2], vec![4; 5]];
        let kept = pieces.each_ref().map(|piece| shelf.put(piece));
        assert_eq!(shelf.contents().held_bytes, MOST_HELD_BYTES);
        for (data, piece) in kept.iter().zip(&pieces).rev() {
            assert!(data.read().unwrap() == *piece && data.length() == piece.len());
        }
    }
}
