//! The job's files, as the fonts ask for them.

use std::sync::Arc;

use texpara_fonts::{FileBytes, FontFiles, FontLibraries};
use texpara_syntax::FileKind;

use crate::files::Files;

impl FontFiles for Files<'_> {
    /// A document may write a map or an encoding for itself.
    fn read(&mut self, name: &str, kind: FileKind) -> Option<FileBytes> {
        let is_text = matches!(kind, FileKind::Map | FileKind::Enc);
        let file = if is_text { Files::read(self, name, kind) } else { self.read_from_host(name, kind) };
        Some(Arc::new(file.ok()?.bytes))
    }

    fn read_derived(
        &mut self,
        name: &str,
        kind: FileKind,
        derive: fn(&[u8]) -> Vec<u8>,
    ) -> Option<FileBytes> {
        // The journal need not hold this: a host that keeps fonts for a later build watches their files itself.
        if self.session.memory.read(name).is_some() {
            return Some(Arc::new(derive(&Files::read(self, name, kind).ok()?.bytes)));
        }
        self.host.read_derived(name, kind, derive)
    }

    fn libraries(&mut self) -> Option<&mut dyn FontLibraries> {
        self.host.font_libraries()
    }
}
