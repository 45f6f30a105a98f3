//! Searches in small installations that the tests make.

use std::fs;
use std::path::PathBuf;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tempfile::TempDir;
use texpara_syntax::FileKind;
use texpara_texmf::{Cache, Environment, Installation, UserPath};

const CONFIGURATION: &str = "\
% The first definition holds.
TEXMFDIST = $ROOT/dist % a comment
TEXMFDIST = /nowhere
TEXMFHOME=~/texmf
TEXMF = {$TEXMFHOME,\\
!!${TEXMFDIST}}
TEXMFDBS = !!$TEXMFDIST
TEXINPUTS.xelatex = .;$TEXMF/tex/{xelatex,latex,}//
TEXINPUTS = .;$TEXMF/tex/{latex,generic,}//
TFMFONTS  $TEXMF/fonts//tfm//;$UNSET//
TEXFONTMAPS = $TEXMF/fonts/map/{$progname,}//
";

struct Machine(TempDir);

impl Machine {
    /// The files under `dist/` are listed in its `ls-R`.
    fn with(files: &[&str]) -> Self {
        let machine = Self(TempDir::new().unwrap());
        let mut index = String::from("% ls-R\n");
        for file in files {
            machine.write(file, "lcircle10 circle10 % an alias\n");
            if let Some((folder, name)) = file.strip_prefix("dist/").and_then(|file| file.rsplit_once('/')) {
                index += &format!("\r\n./{folder}:\r\n{name}\r\n");
            }
        }
        machine.write("dist/ls-R", index.trim_end());
        machine
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn environment(&self, more: &[(&str, &str)]) -> Environment {
        let root = self.0.path().to_str().unwrap();
        [("ROOT", root), ("HOME", &format!("{root}/home"))].iter().chain(more).copied().collect()
    }

    fn installation(&self) -> Installation {
        Installation::configured(
            CONFIGURATION,
            self.environment(&[]),
            &Cache::at(self.0.path().join("cache")),
        )
    }

    fn find(&self, program: &'static str, name: &str, kind: FileKind) -> Option<String> {
        self.installation().find(program, name, kind).map(|path| self.relative(path))
    }

    fn tex(&self, name: &str) -> Option<String> {
        self.find("pdflatex", name, FileKind::Tex)
    }

    fn relative(&self, path: PathBuf) -> String {
        path.strip_prefix(self.0.path()).unwrap().to_str().unwrap().replace('\\', "/")
    }
}

#[test]
fn the_path_gives_the_order_and_depends_on_the_program() {
    let machine = Machine::with(&[
        "dist/tex/xelatex/a/a.sty",
        "dist/tex/generic/a.sty",
        "dist/tex/latex/deep/er/a.sty",
        "dist/tex/latex/b.sty",
        "home/texmf/tex/latex/mine/b.sty",
        "dist/tex/latex/c.sty",
        "home/texmf/tex/generic/c.sty",
    ]);
    assert_eq!(machine.tex("a.sty").unwrap(), "dist/tex/latex/deep/er/a.sty");
    assert_eq!(machine.find("xelatex", "a.sty", FileKind::Tex).unwrap(), "dist/tex/xelatex/a/a.sty");
    assert_eq!(machine.tex("b.sty").unwrap(), "home/texmf/tex/latex/mine/b.sty");
    assert_eq!(machine.tex("c.sty").unwrap(), "dist/tex/latex/c.sty");
}

#[test]
fn each_kind_has_its_own_path_and_suffixes() {
    let machine = Machine::with(&[
        "dist/tex/map.tex",
        "dist/fonts/public/tfm/cm/lcircle10.tfm",
        "dist/fonts/public/tfmx/other.tfm",
        "dist/fonts/map/texfonts.map",
    ]);
    assert_eq!(machine.tex("map").unwrap(), "dist/tex/map.tex");
    assert_eq!(machine.find("pdflatex", "map", FileKind::Picture), None);
    assert_eq!(machine.tex("lcircle10.tfm"), None);
    for name in ["lcircle10", "lcircle10.tfm", "circle10"] {
        assert_eq!(
            machine.find("pdflatex", name, FileKind::Tfm).unwrap(),
            "dist/fonts/public/tfm/cm/lcircle10.tfm"
        );
    }
    assert_eq!(machine.find("pdflatex", "other", FileKind::Tfm), None);
    assert_eq!(machine.installation().files("pdflatex", FileKind::Tfm).len(), 1);
}

#[test]
fn a_name_may_have_folders_but_cannot_leave_the_path() {
    let machine = Machine::with(&["dist/tex/latex/one/a.tex", "dist/tex/latex/two/a.tex", "home/secret.tex"]);
    machine.write("home/texmf/tex/.hidden/h.tex", "");
    assert_eq!(machine.tex("two/a").unwrap(), "dist/tex/latex/two/a.tex");
    let absolute = machine.0.path().join("home/secret.tex");
    for name in ["wo/a", "../../secret", absolute.to_str().unwrap(), "$HOME/secret", "~/secret", "h", ""] {
        assert_eq!(machine.tex(name), None, "{name}");
    }
}

#[test]
fn an_indexed_tree_is_searched_only_through_its_index() {
    let machine = Machine::with(&["dist/tex/gone.tex"]);
    machine.write("dist/tex/new.tex", "");
    fs::remove_file(machine.0.path().join("dist/tex/gone.tex")).unwrap();
    assert_eq!((machine.tex("new"), machine.tex("gone")), (None, None));
    machine.write("dist/ls-R", "./tex:\nnew.tex\n");
    assert_eq!(machine.tex("new").unwrap(), "dist/tex/new.tex");
}

#[test]
fn a_damaged_cache_changes_no_answer() {
    let machine = Machine::with(&["dist/tex/a.tex"]);
    let damages: [fn(&mut Vec<u8>); 3] = [Vec::clear, |it| it.truncate(50), |it| it[44..].fill(7)];
    for damage in damages {
        assert!(machine.tex("a").is_some());
        let entry = fs::read_dir(machine.0.path().join("cache")).unwrap().next().unwrap().unwrap().path();
        let mut bytes = fs::read(&entry).unwrap();
        damage(&mut bytes);
        fs::write(entry, bytes).unwrap();
        assert!(machine.tex("a").is_some());
    }
}

#[test]
fn the_cache_keeps_only_its_newest_entries_and_no_stranger_is_removed() {
    let machine = Machine::with(&["cache/index-of-mine.txt"]);
    let cache = Cache::at(machine.0.path().join("cache"));
    (0..20).for_each(|key| drop(cache.put("index", &key.to_string(), b"text")));
    assert_eq!(fs::read_dir(machine.0.path().join("cache")).unwrap().count(), 17);
    assert_eq!(&*cache.get_or_make("other", "key", || b"made".into()), b"made");
    assert_eq!(&*cache.get_or_make("other", "key", || unreachable!()), b"made");
}

#[test]
fn an_empty_element_places_the_installation_among_the_users_folders() {
    let machine = Machine::with(&["home/bib/deep/a.bib"]);
    let environment = machine.environment(&[("BIBINPUTS", "~/bib//;$ROOT/{a,b};;${ROOT}/last")]);
    let UserPath { before_installation, after_installation } = UserPath::new(&environment, "", FileKind::Bib);
    let names =
        |folders: Vec<PathBuf>| folders.into_iter().map(|it| machine.relative(it)).collect::<Vec<_>>();
    assert_eq!(names(before_installation), ["home/bib", "home/bib/deep", "a", "b"]);
    assert_eq!(names(after_installation), ["last"]);
}

#[cfg(unix)]
#[test]
fn kpsewhich_is_asked_once() {
    use std::os::unix::fs::PermissionsExt;
    let machine = Machine::with(&["dist/tex/a.tex"]);
    let root = machine.0.path().display();
    machine.write("texmf.cnf", &CONFIGURATION.replace("$ROOT", "$SELFAUTODIR"));
    let script =
        format!("#!/bin/sh\necho >> {root}/calls\necho '{root}/bin|{root}||'\necho {root}/texmf.cnf\n");
    machine.write("bin/kpsewhich", &script);
    fs::set_permissions(machine.0.path().join("bin/kpsewhich"), PermissionsExt::from_mode(0o755)).unwrap();
    for _ in 0..2 {
        let environment = machine.environment(&[("PATH", &format!("{root}/bin"))]);
        let mut installation =
            Installation::locate(environment, &Cache::at(format!("{root}/cache"))).unwrap();
        assert!(installation.find("pdflatex", "a", FileKind::Tex).is_some());
    }
    assert_eq!(fs::read_to_string(format!("{root}/calls")).unwrap(), "\n");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn no_configuration_panics_or_finds_what_is_not_there(a in r"(\$A|\$B|[{},;é!~$]|/no/|//)*", b in r"(\$A|\$B|[{},]|/no)*") {
        let text = format!("A = {a}\nB = {b}\nTEXINPUTS = /no-such-folder/{{$A}}x");
        let mut installation = Installation::configured(&text, Environment::default(), &Cache::default());
        prop_assert_eq!(installation.find("tex", "absent", FileKind::Tex), None);
    }
}

#[test]
fn a_line_of_an_index_that_is_a_path_names_no_file() {
    let machine = Machine::with(&["dist/tex/latex/a.tex"]);
    machine.write("dist/ls-R", "% ls-R\n\n./tex/latex:\na.tex\n/other/b.tex\n../../../c.tex\n");
    let files = machine.installation().files("pdflatex", FileKind::Tex);
    assert_eq!(files, [machine.0.path().join("dist/tex/latex/a.tex")]);
}
