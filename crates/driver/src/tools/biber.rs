//! Finding Biber's files.

use texpara_biber::Found;
use texpara_engine::FileError;
use texpara_syntax::FileKind;

use super::desk::Desk;

/// Where a database is missing, a `.bbl` file that the author has supplied stands, as on arXiv.
pub(super) fn run(control: &str, output: &str, desk: &mut Desk) {
    let Ok((_, control)) = desk.read(control, FileKind::Tex) else { return };
    let mut sources = std::mem::take(&mut desk.receipt.sources);
    let mut find = |name: &str, kind| match desk.read(name, kind) {
        Ok((name, bytes)) => Ok(Found { name, bytes: bytes.into() }),
        Err(FileError::Missing) => Err("there is no such file".into()),
        Err(error) => Err(error.to_string()),
    };
    let made = texpara_biber::run(&control, &mut find, &mut sources);
    desk.receipt.sources = sources;
    if made.lacks_database && desk.is_supplied(output) {
        return;
    }
    desk.report(made.diagnostics);
    made.bbl.into_iter().for_each(|data| desk.leave(output, data));
}
