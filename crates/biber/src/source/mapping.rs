//! Running the source maps on a record.

use std::borrow::Cow;
use std::ops::ControlFlow::{self, Break, Continue};

use super::maps::{CitationTest, NewValue, Search, SourceMap, Step};
use super::{Record, RecordField};
use crate::control::{Control, Request};
use crate::pattern::MOST_FIELD_BYTES;
use crate::report::Report;
use crate::text::{comma_separated, hash};

pub(crate) struct Mapper<'a> {
    control: &'a Control,
    request: &'a Request,
    report: &'a Report,
    /// The record that was read, then those that the maps have made, each with whether it is to be cited.
    records: Vec<(Record, bool)>,
    /// What the steps of the present map have found so far.
    last_kind: String,
    last_field: String,
    last_field_text: String,
    groups: Vec<String>,
    /// The values of `$MAPLOOP` and `$MAPUNIQVAL`.
    loop_value: String,
    unique_value: String,
}

/// Why a step ends early.
enum Stop {
    TestFailed,
    /// The step cannot do its work, which does not end even a map whose step is final.
    Skipped,
    EntryDropped,
}

impl<'a> Mapper<'a> {
    /// Returns the record followed by those that were made from it, each with whether a map has cited it.
    /// There are none if a map drops the record.
    pub fn run(
        record: Record,
        database: &str,
        control: &'a Control,
        request: &'a Request,
        report: &'a Report,
    ) -> Vec<(Record, bool)> {
        let (last_kind, last_field, last_field_text, groups, loop_value, unique_value) = Default::default();
        let records = vec![(record, false)];
        let mut mapper = Self {
            control,
            request,
            report,
            records,
            last_kind,
            last_field,
            last_field_text,
            groups,
            loop_value,
            unique_value,
        };
        for map in &control.maps {
            if mapper.is_subject_to(map, database) && mapper.run_map(map).is_break() {
                return Vec::new();
            }
        }
        mapper.records
    }

    fn is_subject_to(&self, map: &SourceMap, database: &str) -> bool {
        let kind = &self.records[0].0.kind;
        map.section.is_none_or(|number| number == self.request.number)
            && (map.databases.is_empty() || map.databases.iter().any(|name| name == database))
            && (map.kinds.is_empty() || map.kinds.contains(kind))
            && !map.excluded_kinds.contains(kind)
    }

    /// Breaks if the map drops the record.
    fn run_map(&mut self, map: &SourceMap) -> ControlFlow<()> {
        let record = &self.records[0].0;
        self.last_kind.clone_from(&record.kind);
        self.last_field.clear();
        self.last_field_text.clear();
        self.groups.clear();
        let Some(list) = &map.for_each else { return self.run_steps(map) };
        let values = self.control.model.sets.get(&list.to_lowercase()).cloned().unwrap_or_else(|| {
            comma_separated(record.get(&list.to_lowercase()).unwrap_or(list)).map(String::from).collect()
        });
        values.into_iter().try_for_each(|value| {
            self.loop_value = value;
            self.run_steps(map)
        })
    }

    fn run_steps(&mut self, map: &SourceMap) -> ControlFlow<()> {
        for step in &map.steps {
            match self.run_step(step, map.overwrites) {
                Err(Stop::EntryDropped) => return Break(()),
                Err(Stop::TestFailed) if step.is_final => break,
                _ => {}
            }
        }
        Continue(())
    }

    fn run_step(&mut self, step: &Step, overwrites: bool) -> Result<(), Stop> {
        if step.drops_entry {
            return Err(Stop::EntryDropped);
        }
        if let Some(key) = &step.new_key {
            self.make_record(key, step);
        }
        let target = match step.target_key.as_ref().map(|key| self.expand(key)) {
            Some(key) => {
                self.records.iter().rposition(|(record, _)| record.key == key).ok_or(Stop::Skipped)?
            }
            None => 0,
        };
        if let Some(kind) = &step.kind {
            require(self.records[target].0.kind == self.name(kind))?;
            self.last_kind.clone_from(&self.records[target].0.kind);
            if let Some(kind) = &step.renamed_kind {
                self.records[target].0.kind = self.name(kind).into();
            }
        }
        require(step.citation_tests.iter().all(|&test| self.passes(test)))?;
        if let Some(field) = &step.absent_field {
            require(self.records[target].0.get(&self.name(field)).is_none())?;
        }
        if let Some(field) = &step.field {
            self.use_field(target, &self.name(field), step, overwrites)?;
        }
        match &step.set_field {
            Some(field) => self.set_field(target, &self.name(field), step, overwrites),
            None => Ok(()),
        }
    }

    fn make_record(&mut self, key: &str, step: &Step) {
        let (key, read) = (self.expand(key), &self.records[0].0);
        let record = match &step.new_kind {
            Some(kind) => Record { kind: self.name(kind).into(), key, at: read.at, fields: Vec::new() },
            None => Record { key, ..read.clone() },
        };
        self.records.push((record, step.cites_new_entry));
    }

    fn passes(&self, test: CitationTest) -> bool {
        let citation = self.request.citations.get(&self.records[0].0.key).copied().unwrap_or_default();
        let is_named = citation.is_printed || citation.is_silent;
        match test {
            CitationTest::Cited => citation.is_printed,
            CitationTest::Nocited => !citation.is_printed && (is_named || self.request.cites_all()),
            CitationTest::CitedOrNocited => is_named,
            CitationTest::AllNocited => self.request.cites_all(),
            CitationTest::StarNocited => self.request.cites_all() && !is_named,
        }
    }

    fn use_field(&mut self, target: usize, name: &str, step: &Step, overwrites: bool) -> Result<(), Stop> {
        let record = &self.records[target].0;
        let text = if name == "entrykey" { Some(record.key.as_str()) } else { record.get(name) };
        self.last_field_text = text.ok_or(Stop::TestFailed)?.into();
        self.last_field = name.into();
        if let Some(changed) =
            step.search.as_ref().map(|search| self.search(search, step)).transpose()?.flatten()
        {
            self.records[target].0.set(name, changed);
        }
        if let Some(new_name) = step.renamed_field.as_ref().map(|name| self.name(name)) {
            let record = &mut self.records[target].0;
            if record.get(&new_name).is_some() && !overwrites {
                return Err(Stop::Skipped);
            }
            let field = record.remove(name).ok_or(Stop::Skipped)?;
            record.remove(&new_name);
            record.fields.push(RecordField { name: new_name.into(), ..field });
        }
        Ok(())
    }

    /// Searches the last field, and returns its new text if the step replaces what it finds.
    fn search(&mut self, search: &Search, step: &Step) -> Result<Option<String>, Stop> {
        let replacement = step.replacement.as_ref().map(|text| self.with_variables(text));
        if search.is_list {
            let fold = |text: &str| if search.ignores_case { text.to_lowercase() } else { text.into() };
            let mut pairs =
                comma_separated(&search.text).zip(comma_separated(replacement.as_deref().unwrap_or("")));
            return Ok(pairs
                .find(|(old, _)| fold(old) == fold(&self.last_field_text))
                .map(|(_, new)| new.into()));
        }
        let source =
            if replacement.is_some() { self.with_variables(&search.text) } else { self.expand(&search.text) };
        let source = if search.ignores_case { format!("(?i){source}") } else { source };
        let pattern = self.control.patterns.get(&source, self.report);
        if let Some(replacement) = replacement {
            return Ok(Some(pattern.replace(&self.last_field_text, &replacement, self.report)));
        }
        let matches = pattern.matches(&self.last_field_text, self.report);
        // The groups of all matches are numbered in a row, and a pattern without any counts as one.
        let groups = matches.iter().flat_map(|found| &found.groups[usize::from(found.groups.len() > 1)..]);
        self.groups = groups.map(|&group| group.into()).collect();
        require(matches.is_empty() == search.is_negated).map(|()| None)
    }

    fn set_field(&mut self, target: usize, name: &str, step: &Step, overwrites: bool) -> Result<(), Stop> {
        let value = match &step.value {
            NewValue::Removed => {
                self.records[target].0.remove(name);
                return Ok(());
            }
            NewValue::Text(text) => self.expand(text),
            NewValue::LastKind => self.last_kind.clone(),
            NewValue::LastField | NewValue::LastFieldText if self.last_field.is_empty() && !overwrites => {
                return Err(Stop::Skipped);
            }
            NewValue::LastField => self.last_field.clone(),
            NewValue::LastFieldText => self.last_field_text.clone(),
        };
        let record = &mut self.records[target].0;
        require(overwrites || record.get(name).is_none())?;
        let start = record.get(name).filter(|_| step.appends).unwrap_or_default();
        if step.is_strict && start.is_empty() {
            return Err(Stop::Skipped);
        }
        if start.len() + value.len() > MOST_FIELD_BYTES {
            self.report.lacks("a field of over 4 MiB", "the step that would make it is left out");
            return Err(Stop::Skipped);
        }
        record.set(name, format!("{start}{value}"));
        Ok(())
    }

    /// The name of a field or a type, which is in lower case, with the loop's value filled in.
    fn name<'n>(&self, name: &'n str) -> Cow<'n, str> {
        match name.contains('$') {
            true => name.replace("$maploop", &self.loop_value.to_lowercase()).into(),
            false => name.into(),
        }
    }

    fn with_variables(&mut self, text: &str) -> String {
        if !text.contains("$MAP") {
            return text.into();
        }
        let text = text.replace("$MAPUNIQVAL", &self.unique_value).replace("$MAPLOOP", &self.loop_value);
        if text.contains("$MAPUNIQ") {
            // Biber draws this at random. Here the same input must give the same bytes.
            self.unique_value = hash(format!("{} {}", self.records[0].0.key, self.unique_value).as_bytes());
        }
        text.replace("$MAPUNIQ", &self.unique_value)
    }

    /// Fills in the variables, and `$1` to `$9` from the latest search.
    fn expand(&mut self, text: &str) -> String {
        let text = self.with_variables(text);
        let mut pieces = text.split('$');
        let mut result = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            match piece.bytes().next().filter(|_| !result.ends_with('\\') && result.len() <= MOST_FIELD_BYTES)
            {
                Some(digit @ b'1'..=b'9') => {
                    let group = self.groups.get(usize::from(digit - b'1'));
                    result.extend([group.map_or("", String::as_str), &piece[1..]]);
                }
                _ => result.extend(["$", piece]),
            }
        }
        result
    }
}

fn require(holds: bool) -> Result<(), Stop> {
    if holds { Ok(()) } else { Err(Stop::TestFailed) }
}
