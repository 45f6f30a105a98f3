//! MakeIndex's command line, in which packages such as imakeidx make their requests.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// `-c`: blanks at the ends of a key do not count, and several in a row count as one.
    pub compresses_blanks: bool,
    /// `-g`: the order of DIN 5007, in which `"a` is `ae` and numbers come last.
    pub is_german: bool,
    /// `-l`: "seal" comes before "sea lion".
    pub ignores_spaces: bool,
    /// `-r`: pages in a row do not become a range.
    pub has_only_explicit_ranges: bool,
    /// `-p`: the number of the index's first page.
    pub first_page: Option<u32>,
}

/// The files and options of one run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Call {
    /// There is at least one.
    pub inputs: Vec<String>,
    pub style: Option<String>,
    pub output: String,
    pub options: Options,
}

impl Call {
    /// Reads the words after `makeindex`. An error says what cannot be done.
    pub fn parse<'a>(words: impl IntoIterator<Item = &'a str>) -> Result<Self, String> {
        let mut call = Self::default();
        let mut words = words.into_iter();
        while let Some(word) = words.next() {
            let Some(letters) = word.strip_prefix('-') else {
                call.inputs.push(if word.contains('.') { word.into() } else { format!("{word}.idx") });
                continue;
            };
            for letter in letters.chars() {
                let mut value = || words.next().ok_or_else(|| format!("the option `-{letter}` has no value"));
                match letter {
                    'c' => call.options.compresses_blanks = true,
                    'g' => call.options.is_german = true,
                    'l' => call.options.ignores_spaces = true,
                    'r' => call.options.has_only_explicit_ranges = true,
                    'o' => call.output = value()?.into(),
                    's' => call.style = Some(value()?.into()),
                    'p' => {
                        call.options.first_page = Some(value()?.parse().map_err(|_| "`-p` needs a number")?)
                    }
                    // These say where messages go, and ours are diagnostics.
                    't' => drop(value()?),
                    'q' => {}
                    _ => return Err(format!("there is no option `-{letter}`")),
                }
            }
        }
        if call.inputs.is_empty() {
            return Err("no file is named".into());
        }
        if call.output.is_empty() {
            call.output = call.sibling("ind");
        }
        Ok(call)
    }

    /// The name of the first input, with another extension.
    pub fn sibling(&self, extension: &str) -> String {
        let first = &self.inputs[0];
        format!("{}.{extension}", first.rsplit_once('.').map_or(&**first, |(stem, _)| stem))
    }
}
