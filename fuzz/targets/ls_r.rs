//! Any bytes as the `ls-R` of an installation or of a vendored folder, which may not lead out of that folder.

#![no_main]

use std::path::PathBuf;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use texpara_syntax::FileKind;
use texpara_texmf::{Cache, Environment, Installation, vendored};

static TREE: LazyLock<PathBuf> = LazyLock::new(|| tempfile::tempdir().expect("a folder can be made").keep());

fuzz_target!(|index: &[u8]| {
    std::fs::write(TREE.join(vendored::INDEX), index).expect("it can be written");
    let configuration = format!("TEXMFDBS = {0}\nTEXINPUTS = !!{0}//\n", TREE.display());
    let mut installation =
        Installation::configured(&configuration, Environment::default(), &Cache::default());
    assert_eq!(installation.find("tex", "a", FileKind::Tex), None);
    assert!(installation.files("tex", FileKind::Tex).iter().all(|file| file.starts_with(&*TREE)));
    assert!(vendored::listed(&TREE).into_iter().flatten().all(|file| file.is_relative()));
});
