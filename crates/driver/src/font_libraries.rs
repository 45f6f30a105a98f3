//! The places where a font is looked for by its family: folders that the user names, the system and the installation.

use std::fs;
use std::path::{Path, PathBuf};

use fontdb::Database;
use texpara_fonts::{FontLibraries, Library, describe_face};
use texpara_syntax::FileKind;
use texpara_texmf::file_stamp;

use crate::Format;
use crate::host::World;
use crate::kept::is_font_file;

impl FontLibraries for World<'_, '_> {
    fn in_order(&self) -> &'static [Library] {
        use Library::*;
        match self.files.scope() {
            // Such a document must get the very fonts that XeTeX gets.
            scope if scope.format == Format::XeLatex => &[Folders, System, Installation, Bundle],
            scope if scope.texlive => &[Bundle, Folders, System, Installation],
            _ => &[Bundle, Folders, System],
        }
    }

    fn list(&mut self, library: Library) -> String {
        let mut database = Database::new();
        match library {
            Library::Folders => return self.list_folders(),
            Library::Installation => return self.list_installation().unwrap_or_default(),
            Library::System if self.settings.system_fonts => database.load_system_fonts(),
            Library::System | Library::Bundle => {}
        }
        describe(&database, |_| true)
    }

    fn read(&mut self, path: &Path) -> Result<Vec<u8>, String> {
        fs::read(path).map_err(|error| error.to_string())
    }
}

impl World<'_, '_> {
    fn list_folders(&self) -> String {
        let (mut database, folders) = (Database::new(), &self.settings.font_path);
        folders.iter().for_each(|folder| database.load_fonts_dir(folder));
        let is_allowed = |path: &Path| !self.files.is_link_out(path);
        // The scan passes over a damaged font in silence. Listed by its file alone, it can be reported as damaged.
        let entries = folders.iter().flat_map(fs::read_dir).flatten().flatten();
        let files = entries
            .map(|entry| entry.path())
            .filter(|path| is_font_file(path) && path.is_file() && is_allowed(path));
        describe(&database, is_allowed) + &files.map(|path| describe_face(&path, &[], 0)).collect::<String>()
    }

    /// A whole TeX Live has thousands of fonts, so their list is kept in the cache.
    fn list_installation(&mut self) -> Option<String> {
        let installation = self.files.texmf.open().ok()?;
        let kinds = [FileKind::OpenType, FileKind::TrueType];
        let mut paths: Vec<PathBuf> =
            kinds.map(|kind| installation.files(Format::XeLatex.program(), kind)).concat();
        paths.retain(|path| !self.files.texmf.is_left_by(path));
        let key: String = paths.iter().filter_map(|path| file_stamp(path)).collect();
        let list = self.settings.cache.get_or_make("fonts", &key, || {
            let mut database = Database::new();
            // A file that is not a font has no name to be found by.
            paths.iter().for_each(|path| drop(database.load_font_file(path)));
            describe(&database, |_| true).into()
        });
        Some(String::from_utf8_lossy(&list).into())
    }
}

fn describe(database: &Database, is_allowed: impl Fn(&Path) -> bool) -> String {
    let line = |face: &fontdb::FaceInfo| match &face.source {
        fontdb::Source::File(path) if is_allowed(path) => {
            database.with_face_data(face.id, |bytes, index| describe_face(path, bytes, index))
        }
        _ => None,
    };
    database.faces().filter_map(line).collect()
}
