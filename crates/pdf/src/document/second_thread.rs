//! The work after the last page that another thread can do: subsetting the fonts, and compressing the tags.

use std::sync::mpsc::channel;
use std::{panic, thread};

use crate::file::{Deflater, File, Pack};
use crate::fonts::{Encoder, Programs};

/// With fewer pages, the tags are written before a thread would have begun on the fonts.
const PAGES_WORTH_A_THREAD: usize = 4;

/// Runs `write`, and makes the fonts' programs meanwhile.
pub fn with_programs<'a, T>(
    file: &mut File,
    fonts: &'a Encoder,
    pages: usize,
    write: impl FnOnce(&mut File) -> T,
) -> (T, Programs<'a>) {
    if pages < PAGES_WORTH_A_THREAD {
        return (write(file), fonts.programs(&mut file.deflater));
    }
    let (sender, receiver) = channel::<Pack>();
    thread::scope(|scope| {
        let worker = scope.spawn(move || {
            let mut deflater = Deflater::default();
            let programs = fonts.programs(&mut deflater);
            (programs, receiver.iter().map(|pack| pack.compressed(&mut deflater)).collect::<Vec<_>>())
        });
        file.packs = Some(sender);
        // The thread waits until the sender is gone, so that must happen after a panic too.
        let written = panic::catch_unwind(panic::AssertUnwindSafe(|| write(file)));
        file.packs = None;
        let (programs, packs) = worker.join().unwrap_or_else(|panic| panic::resume_unwind(panic));
        packs.into_iter().for_each(|pack| pack.write(file));
        (written.unwrap_or_else(|panic| panic::resume_unwind(panic)), programs)
    })
}
