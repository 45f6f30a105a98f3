//! Biber's work, from small control files and databases. The expected values are those of Biber 2.18, except
//! where a test says otherwise.

mod damage;
mod databases;
mod labels;
mod maps;
mod recorded;

use texpara_biber::Found;
use texpara_syntax::Sources;

/// What a run has made.
struct Made {
    bbl: String,
    /// Each as `LINE: MESSAGE`, or as the message alone.
    diagnostics: Vec<String>,
}

/// A control file with the standard declarations. `options` is like `maxcitenames=1 labelalpha=1`.
fn control(options: &str, declarations: &str, cited: &str) -> String {
    let option = |(key, value)| format!("<option><key>{key}</key><value>{value}</value></option>");
    let options: String = options.split(' ').filter_map(|word| word.split_once('=')).map(option).collect();
    let keys: String = cited.split(' ').map(|key| format!("<citekey>{key}</citekey>")).collect();
    format!(
        r#"<controlfile version="3.10" declarations="standard"><options type="global">{options}</options>
        {declarations}<bibdata><datasource>works.bib</datasource></bibdata><section>{keys}</section></controlfile>"#
    )
}

fn run(control: impl AsRef<[u8]>, database: impl AsRef<[u8]>) -> Made {
    let mut sources = Sources::default();
    let mut read = |name: &str, _| match name {
        "works.bib" => Ok(Found { name: name.into(), bytes: database.as_ref().into() }),
        _ => Err("there is no such file".into()),
    };
    let output = texpara_biber::run(control.as_ref(), &mut read, &mut sources);
    let diagnostics = output.diagnostics.iter().map(|diagnostic| {
        let line = sources.locate(diagnostic.at).map(|place| format!("{}: ", place.line));
        line.unwrap_or_default() + &diagnostic.message
    });
    Made {
        bbl: String::from_utf8_lossy(&output.bbl.unwrap_or_default()).into(),
        diagnostics: diagnostics.collect(),
    }
}

/// Cites the whole of a database.
fn all(options: &str, database: &str) -> Made {
    run(control(options, "", "*"), database)
}

impl Made {
    fn entries(&self) -> impl Iterator<Item = &str> {
        self.bbl.split("\\entry{").skip(1)
    }

    /// The keys in the order of the list.
    fn keys(&self) -> String {
        self.entries().filter_map(|entry| entry.split('}').next()).collect::<Vec<_>>().join(" ")
    }

    /// What each entry has in a field, or `-`.
    fn column(&self, field: &str) -> String {
        let start = format!("\\field{{{field}}}{{");
        let value = |entry| str::split_once(entry, &start).and_then(|(_, rest)| rest.split("}\n").next());
        self.entries().map(|entry| value(entry).unwrap_or("-")).collect::<Vec<_>>().join(" | ")
    }
}
