//! PostScript figures. A PDF cannot hold one, so a converted file is used, or Ghostscript if the user allows it.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use texpara_engine::FileError;
use texpara_pdf::ImageData;
use texpara_syntax::FileKind;

use super::{Found, InputFiles};

/// The name under which pdfLaTeX looks for the conversion of a figure, after the figure's stem.
const CONVERTED: &str = "-eps-converted-to.pdf";
const PROGRAMS: &[&str] = if cfg!(windows) { &["gswin64c", "gswin32c"] } else { &["gs"] };
/// A figure is a program, which may never end.
const MOST_TIME: Duration = Duration::from_secs(30);

/// What Ghostscript has made of each figure in this build.
pub(super) type Conversions = HashMap<PathBuf, Result<Arc<[u8]>, FileError>>;

/// A picture as the writer can take it.
pub(crate) struct Figure {
    pub source: ImageData,
    /// The author's own file, if it is on the disk.
    pub original: Option<PathBuf>,
    /// Where the origin of a PostScript figure's conversion lies, for a document that measures from elsewhere.
    pub corner: [f64; 2],
}

impl InputFiles<'_> {
    /// Finds a picture without reading it.
    pub fn picture(&mut self, name: &str) -> Result<Figure, FileError> {
        let (source, path) = self.picture_source(name)?;
        let Some((figure, opening)) =
            path.as_deref().and_then(|path| Some((path, postscript_opening(path)?)))
        else {
            return Ok(Figure { source, original: path, corner: [0.0; 2] });
        };
        let corner = corner(&opening).unwrap_or_default();
        if self.settings.ghostscript {
            let (settings, most_bytes) = (self.settings, self.max_bytes);
            let conversion = self.conversions.entry(figure.into()).or_insert_with(|| {
                convert(figure, most_bytes, || settings.is_interrupted()).map_err(FileError::Unreadable)
            });
            return Ok(Figure { source: ImageData::in_memory(conversion.clone()?), original: path, corner });
        }
        let stem =
            name.strip_suffix(CONVERTED).or(name.rsplit_once('.').map(|(stem, _)| stem)).unwrap_or(name);
        for converted in [format!("{stem}{CONVERTED}"), format!("{stem}.pdf")] {
            if let Ok((source, original)) = self.picture_source(&converted)
                && original != path
            {
                return Ok(Figure { source, original, corner });
            }
        }
        let subject =
            if name.ends_with(CONVERTED) { format!("its source `{stem}.eps`") } else { "it".into() };
        Err(FileError::Unreadable(format!(
            "{subject} is a PostScript file; convert it to PDF, or pass `--ghostscript`"
        )))
    }

    /// pdfLaTeX would have a figure converted before it asks for the result. So the figure itself answers to that
    /// name, unless a converted file is there and none can be made afresh.
    pub(super) fn find(&mut self, name: &str, kind: FileKind) -> Result<Found, FileError> {
        let found = self.search(name, kind);
        let is_wanted = self.settings.ghostscript || (found.is_err() && self.scope.format.is_installed());
        match name.strip_suffix(CONVERTED).filter(|_| is_wanted) {
            Some(stem) => self.search(&format!("{stem}.eps"), kind).or(found),
            None => found,
        }
    }

    fn picture_source(&mut self, name: &str) -> Result<(ImageData, Option<PathBuf>), FileError> {
        match self.find(name, FileKind::Picture)? {
            Found::Bundled(file) => Ok((ImageData::in_memory(file.bytes), None)),
            Found::OnDisk(located) => match ImageData::on_disk(located.path.clone()) {
                Ok(source) => Ok((source, Some(located.path))),
                Err(error) => Err(FileError::Unreadable(error.to_string())),
            },
        }
    }
}

/// The start of a file, if it is PostScript, with or without a preview.
fn postscript_opening(path: &Path) -> Option<Vec<u8>> {
    const COMMENT_BYTES: u64 = 1 << 16;
    let (mut file, mut signature) = (File::open(path).ok()?, [0; 4]);
    file.read_exact(&mut signature).ok()?;
    matches!(signature, [b'%', b'!', ..] | [0xC5, 0xD0, 0xD3, 0xC6]).then_some(())?;
    let mut opening = Vec::new();
    file.take(COMMENT_BYTES).read_to_end(&mut opening).ok().map(|_| opening)
}

/// xdvipdfmx measures from the corner of the bounding box, as a conversion does, except in MetaPost's figures.
/// Ghostscript crops to the finer of the two boxes that a figure may state.
fn corner(opening: &[u8]) -> Option<[f64; 2]> {
    let text = String::from_utf8_lossy(opening);
    text.contains("%%Creator: MetaPost").then_some(())?;
    ["%%HiResBoundingBox:", "%%BoundingBox:"].iter().find_map(|comment| {
        let mut numbers = text.split_once(comment)?.1.split_whitespace();
        let mut next = || numbers.next()?.parse().ok().filter(|number: &f64| number.is_finite());
        Some([next()?, next()?])
    })
}

/// In its safe mode Ghostscript may still use the temporary folder, so it gets an empty one of its own.
fn convert(figure: &Path, most_bytes: u64, is_interrupted: impl Fn() -> bool) -> Result<Arc<[u8]>, String> {
    let folder =
        tempfile::tempdir().map_err(|error| format!("Ghostscript needs a temporary folder: {error}"))?;
    let (folder, result) = (folder.path(), folder.path().join("figure.pdf"));
    fs::copy(figure, folder.join("figure.eps")).map_err(|error| error.to_string())?;
    let start = |program: &&str| {
        let mut command = Command::new(program);
        command.args(["-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", "-dEPSCrop", "-dAutoRotatePages=/None"]);
        command.args([
            "-sDEVICE=pdfwrite",
            "-dPDFSETTINGS=/prepress",
            "-sOutputFile=figure.pdf",
            "figure.eps",
        ]);
        command.current_dir(folder).env("TMPDIR", folder).env("TEMP", folder).env_remove("GS_OPTIONS");
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().ok()
    };
    let mut child =
        PROGRAMS.iter().find_map(start).ok_or("`--ghostscript` needs the program `gs` on PATH")?;
    let started = Instant::now();
    let written = || fs::read_dir(folder).into_iter().flatten().flatten().flat_map(|file| file.metadata());
    while child.try_wait().is_ok_and(|status| status.is_none()) {
        if started.elapsed() > MOST_TIME
            || written().map(|it| it.len()).sum::<u64>() > most_bytes
            || is_interrupted()
        {
            let _ = child.kill().and_then(|()| child.wait());
            return Err("Ghostscript does not come to the end of it".into());
        }
        thread::sleep(Duration::from_millis(5));
    }
    let bytes = child.wait().is_ok_and(|status| status.success()).then(|| fs::read(result).ok()).flatten();
    bytes.map(Into::into).ok_or("Ghostscript finds it damaged".into())
}

#[cfg(test)]
mod tests {
    use super::corner;

    #[test]
    fn only_a_figure_of_metapost_keeps_its_own_origin() {
        assert_eq!(corner(b"\n%%BoundingBox: 10 -5 110 60\n"), None);
        assert_eq!(corner(b"\n%%BoundingBox: 10 -5 110 60\n%%Creator: MetaPost 2.02\n"), Some([10.0, -5.0]));
    }
}
