//! Which tools a document needs. This is what a user would tell latexmk: the conventions by which packages
//! leave work for other programs.

use texpara_bib::Request;
use texpara_engine::WrittenFiles;
use texpara_index::{Call, Options};

use super::task::Task;

/// An index that is sorted in a style of the installation.
struct Convention {
    /// The extensions of the entries and of the result.
    input: &'static str,
    output: &'static str,
    /// Text by which the entries show that they are in the syntax of this style.
    sign: &'static str,
    style: &'static str,
}

/// The indexes of documented sources, and nomenclatures.
const CONVENTIONS: [Convention; 3] = [
    Convention { input: "idx", output: "ind", sign: "=\\verb!*", style: "gind.ist" },
    Convention { input: "glo", output: "gls", sign: "=\\verb!*", style: "gglo.ist" },
    Convention { input: "nlo", output: "nls", sign: "", style: "nomencl.ist" },
];

/// The tasks whose results are wanted. No two make the same file.
pub(super) fn tasks(written: &WrittenFiles, is_wanted: &dyn Fn(&str) -> bool) -> Vec<Task> {
    let mut tasks = Vec::new();
    for (name, bytes) in written {
        match name.rsplit_once('.') {
            Some((stem, "aux")) => {
                tasks
                    .extend(is_wanted(&format!("{stem}.bbl")).then(|| bibliography(stem, written)).flatten());
                tasks.extend(glossaries(stem, &String::from_utf8_lossy(bytes), written));
            }
            Some((stem, "bcf")) => tasks.extend(biber(name, bytes, format!("{stem}.bbl"))),
            // The bundled format has names of its own for these two files, since neither is in Biber's format.
            Some((stem, "cited")) => tasks.extend(biber(name, bytes, format!("{stem}.works"))),
            Some((stem, extension)) => tasks.extend(index(stem, extension, bytes)),
            None => {}
        }
    }
    tasks.retain(|task| is_wanted(task.output()));
    tasks.sort_by(|a, b| a.output().cmp(b.output()));
    tasks.dedup_by(|a, b| a.output() == b.output());
    tasks
}

/// The task that makes `name`, if the middle of a pass has said enough for it.
pub(super) fn foreseeable(name: &str, written: &WrittenFiles) -> Option<Task> {
    let task = bibliography(name.strip_suffix(".bbl")?, written)?;
    matches!(&task, Task::BibTeX { request, .. } if request.style.is_some() && !request.citations.is_empty())
        .then_some(task)
}

/// The task that a command line asks for, if it names one of our tools.
pub(super) fn commanded(command: &str, written: &WrittenFiles) -> Option<Task> {
    let words = words(command);
    match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["bibtex", name] => bibliography(name.trim_end_matches(".aux"), written),
        ["makeindex", ref arguments @ ..] => Call::parse(arguments.iter().copied()).ok().map(Task::MakeIndex),
        _ => None,
    }
}

/// Spaces part the words of a command, except between quotation marks.
fn words(command: &str) -> Vec<String> {
    let mut is_quoted = false;
    let parts_words = |c: char| {
        is_quoted ^= c == '"';
        c == ' ' && !is_quoted
    };
    command.split(parts_words).filter(|word| !word.is_empty()).map(|word| word.replace('"', "")).collect()
}

fn bibliography(stem: &str, written: &WrittenFiles) -> Option<Task> {
    let file = |name: &str| written.get(name.replace('"', "").trim_start_matches("./")).map(Vec::as_slice);
    let request = Request::read(&format!("{stem}.aux"), file);
    (!request.databases.is_empty()).then(|| Task::BibTeX { request, output: format!("{stem}.bbl") })
}

/// A pass that stops early leaves the control file unfinished, and has said why.
fn biber(control: &str, text: &[u8], output: String) -> Option<Task> {
    text.trim_ascii_end().ends_with(b"controlfile>").then(|| Task::Biber { control: control.into(), output })
}

/// Besides `.idx` and `.ind`, further indexes have such pairs as `.adx` and `.and`.
fn index(stem: &str, extension: &str, entries: &[u8]) -> Option<Task> {
    let fits = |it: &&Convention| it.input == extension && String::from_utf8_lossy(entries).contains(it.sign);
    let (output, style) = match CONVENTIONS.iter().find(fits) {
        Some(convention) => (convention.output.into(), Some(convention.style.into())),
        None => (format!("{}nd", extension.strip_suffix("dx")?), None),
    };
    let (inputs, output) = (vec![format!("{stem}.{extension}")], format!("{stem}.{output}"));
    Some(Task::MakeIndex(Call { inputs, output, style, options: Options::default() }))
}

/// The auxiliary file names each glossary's three extensions, their style, and their order.
fn glossaries(stem: &str, aux: &str, written: &WrittenFiles) -> Vec<Task> {
    let arguments = |opening: &'static str| {
        aux.lines().filter_map(move |line| line.strip_prefix(opening)?.strip_suffix('}'))
    };
    let Some(style) = arguments("\\@istfilename{").next().map(|name| name.replace('"', "")) else {
        return Vec::new();
    };
    let options = Options {
        ignores_spaces: arguments("\\@glsorder{").any(|order| order == "letter"),
        ..Options::default()
    };
    let task = |declaration: &str| {
        let [_name, _transcript, output, input] = declaration.split("}{").collect::<Vec<_>>()[..] else {
            return None;
        };
        let (input, output) = (format!("{stem}.{input}"), format!("{stem}.{output}"));
        written.get(&input)?;
        Some(if style.ends_with(".xdy") {
            Task::Impossible {
                output,
                reason: "the glossary is meant for xindy, and texpara sorts as MakeIndex".into(),
            }
        } else {
            Task::MakeIndex(Call {
                inputs: vec![input],
                output,
                style: Some(style.clone()),
                options: options.clone(),
            })
        })
    };
    arguments("\\@newglossary{").filter_map(task).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn planned(files: &[(&str, &str)]) -> Vec<Task> {
        let written = files.iter().map(|&(name, text)| (name.into(), text.into())).collect();
        tasks(&written, &|name| name != "main.bbl")
    }

    fn call(line: &str) -> Task {
        commanded(line, &WrittenFiles::new()).unwrap()
    }

    #[test]
    fn each_chapter_gets_its_bibliography_and_the_whole_none_unless_it_asks() {
        let tasks =
            planned(&[("main.aux", "\\@input{one.aux}"), ("one.aux", "\\bibdata{a}"), ("two.aux", "")]);
        assert_eq!(tasks.iter().map(Task::output).collect::<Vec<_>>(), ["one.bbl"]);
    }

    #[test]
    fn only_a_finished_control_file_goes_to_biber() {
        let tasks =
            planned(&[("a.bcf", "<bcf:controlfile></bcf:controlfile>\n"), ("b.bcf", "<bcf:controlfile><a>")]);
        assert_eq!(tasks, [Task::Biber { control: "a.bcf".into(), output: "a.bbl".into() }]);
    }

    #[test]
    fn indexes_and_glossaries_are_sorted_in_their_styles() {
        let aux = "\\@newglossary{main}{glg}{gls}{glo}\n\\@istfilename{\"a b\".ist}\n\\@glsorder{letter}\n";
        let files =
            [("a b.aux", aux), ("a b.glo", ""), ("a.idx", ""), ("a.nlo", ""), ("a.toc", ""), ("b.adx", "")];
        let calls = [
            "makeindex -l -s \"a b\".ist -o \"a b.gls\" \"a b.glo\"",
            "makeindex a",
            "makeindex a.nlo -s nomencl.ist -o a.nls",
            "makeindex -o b.and b.adx",
        ];
        assert_eq!(planned(&files), calls.map(call));
    }
}
