//! kpathsea's variables. The environment holds against the `texmf.cnf` files, and in each of the two a value
//! for one program (`TEXINPUTS.pdflatex`) holds against the general one.

use std::collections::HashMap;

/// No real value is longer or more deeply nested. Variables that double each other would never end.
const MOST_BYTES: usize = 1 << 16;
const MOST_SUBSTITUTIONS: usize = 1 << 12;

/// The variables of a process.
#[derive(Clone, Debug, Default)]
pub struct Environment(HashMap<String, String>);

impl Environment {
    pub fn of_process() -> Self {
        let variables = std::env::vars_os();
        variables.filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok())).collect()
    }

    /// A variable that is empty is as one that is not set.
    pub fn get(&self, name: &str) -> Option<&str> {
        // Windows has `Path`, and takes no notice of the case.
        let alike = || self.0.iter().find(|(known, _)| cfg!(windows) && known.eq_ignore_ascii_case(name));
        self.0.get(name).or_else(|| Some(alike()?.1)).map(String::as_str).filter(|value| !value.is_empty())
    }

    pub(crate) fn home(&self) -> Option<&str> {
        self.get(if cfg!(windows) { "USERPROFILE" } else { "HOME" })
    }
}

impl<Name: Into<String>, Value: Into<String>> FromIterator<(Name, Value)> for Environment {
    fn from_iter<Pairs: IntoIterator<Item = (Name, Value)>>(pairs: Pairs) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }
}

/// What the `texmf.cnf` files define.
#[derive(Default)]
pub(crate) struct Configuration(HashMap<String, String>);

impl Configuration {
    /// The first definition of a name is the one that holds.
    pub fn define(&mut self, name: &str, value: &str) {
        if !self.0.contains_key(name) {
            self.0.insert(name.into(), value.into());
        }
    }

    /// Takes the lines `NAME[.PROGRAM] [=] VALUE` of a file.
    pub fn read(&mut self, text: &str) {
        let mut continued = String::new();
        for line in text.trim_start_matches('\u{feff}').lines().map(str::trim_end).chain([""]) {
            match line.strip_suffix('\\') {
                Some(start) => continued += start,
                None if continued.is_empty() => self.read_line(line),
                None => self.read_line(&(std::mem::take(&mut continued) + line)),
            }
        }
    }

    fn read_line(&mut self, line: &str) {
        let starts_comment = |&(at, _): &(usize, &str)| at == 0 || line[..at].ends_with(char::is_whitespace);
        let end = line.match_indices(['%', '#']).find(starts_comment).map_or(line.len(), |(at, _)| at);
        if let Some((name, rest)) = line[..end].trim().split_once([' ', '\t', '=']) {
            self.define(name, rest.trim_start().trim_start_matches('=').trim_start());
        }
    }
}

/// The variables as one program sees them.
#[derive(Clone, Copy)]
pub(crate) struct Variables<'a> {
    pub environment: &'a Environment,
    pub configuration: &'a Configuration,
    pub program: &'a str,
}

impl<'a> Variables<'a> {
    pub fn value(self, name: &str) -> Option<&'a str> {
        match name {
            "progname" => Some(self.program),
            // The printer that TeX Live has METAFONT draw for.
            "MAKETEX_MODE" => self.in_environment(name).or(Some("ljfour")),
            _ => self.in_environment(name).or_else(|| self.in_configuration(name)),
        }
    }

    /// Shells take no dot in a name, so an underscore may stand for it.
    pub fn in_environment(self, name: &str) -> Option<&'a str> {
        let names = [format!("{name}.{}", self.program), format!("{name}_{}", self.program), name.into()];
        names.iter().find_map(|name| self.environment.get(name))
    }

    pub fn in_configuration(self, name: &str) -> Option<&'a str> {
        let values = &self.configuration.0;
        values.get(&format!("{name}.{}", self.program)).or_else(|| values.get(name)).map(String::as_str)
    }

    /// Replaces each `$NAME` and `${NAME}`. One that has no value, or is used in its own, stays as it is.
    pub fn substitute(self, text: &'a str) -> String {
        let mut result = String::new();
        self.substitute_into(&mut result, text, &mut Vec::new(), &mut { MOST_SUBSTITUTIONS });
        result
    }

    fn substitute_into(
        self,
        result: &mut String,
        mut text: &'a str,
        open: &mut Vec<&'a str>,
        left: &mut usize,
    ) {
        while let Some((before, after)) = text.split_once('$') {
            *result += before;
            let (name, rest) = match after.strip_prefix('{').and_then(|inner| inner.split_once('}')) {
                Some(braced) => braced,
                None => after
                    .split_at(after.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(after.len())),
            };
            let may_go_on = *left > 0 && result.len() < MOST_BYTES && !open.contains(&name);
            match self.value(name).filter(|_| may_go_on) {
                Some(value) => {
                    *left -= 1;
                    open.push(name);
                    self.substitute_into(result, value, open, left);
                    open.pop();
                }
                None => *result += &text[before.len()..text.len() - rest.len()],
            }
            text = rest;
        }
        *result += text;
    }
}
