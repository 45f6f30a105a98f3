//! What an entry takes from others: from its `xdata`, from its parent, and for a set from its first member.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pool::Pool;
use super::xdata;
use crate::control::{Control, Datatype};
use crate::entry::{Entry, date_fields};

/// A longer chain of parents is taken for a circle.
const MOST_GENERATIONS: usize = 100;

pub(super) fn resolve(pool: &mut Pool, listed: &[usize]) {
    let mut resolver = Resolver { pool, is_done: FxHashMap::default() };
    listed.iter().for_each(|&index| _ = resolver.resolve(index, 0));
}

pub(super) struct Resolver<'a, 'p> {
    pub pool: &'a mut Pool<'p>,
    /// The entries that have been begun.
    is_done: FxHashMap<usize, bool>,
}

impl Resolver<'_, '_> {
    /// Completes an entry, and returns a copy of it for an heir. There is none if it is its own ancestor.
    pub fn completed(&mut self, index: usize, generation: usize) -> Option<Entry> {
        self.resolve(index, generation + 1).then(|| self.pool.entries[index].clone())
    }

    fn resolve(&mut self, index: usize, generation: usize) -> bool {
        match self.is_done.get(&index) {
            Some(true) => return true,
            None if generation < MOST_GENERATIONS => self.is_done.insert(index, false),
            _ => {
                let entry = &self.pool.entries[index];
                let message =
                    format!("the entry `{}` inherits from itself, or through too many others", entry.key);
                self.pool.builder.report.warn(entry.at, message, "correct the `crossref` and `xdata` fields");
                return false;
            }
        };
        xdata::resolve(self, index, generation);
        let control = self.pool.builder.control;
        let parent = self.pool.referred_to(index, "crossref").pop();
        if let Some(parent) = parent.and_then(|parent| self.completed(parent, generation)) {
            inherit(&mut self.pool.entries[index], &parent, control);
        }
        let members = if self.pool.entries[index].is_set() {
            self.pool.referred_to(index, "entryset")
        } else {
            Vec::new()
        };
        if let Some(first) = members.first().and_then(|&first| self.completed(first, generation)) {
            let set = &mut self.pool.entries[index];
            let is_shared = |name: &str| !matches!(name, "annotation" | "shorthand" | "label" | "keywords");
            for (name, value) in first.fields.into_iter().filter(|(name, _)| is_shared(name)) {
                set.fields.entry(name).or_insert(value);
            }
            set.dates.extend(first.dates);
        }
        self.is_done.insert(index, true);
        true
    }
}

fn inherit(child: &mut Entry, parent: &Entry, control: &Control) {
    let (mut takes_all, mut overrides, mut ignored_by) = (true, false, "");
    for default in
        control.inheritance.defaults.iter().filter(|default| default.pair.joins(&parent.kind, &child.kind))
    {
        takes_all = default.takes_all.unwrap_or(takes_all);
        overrides = default.overrides.unwrap_or(overrides);
        ignored_by = default.ignored_by.as_deref().unwrap_or(ignored_by);
    }
    let refused = control.model.sets.get(&child.option("noinherit").to_lowercase());
    let is_refused = |name: &str| refused.is_some_and(|fields| fields.iter().any(|field| field == name));
    let own_dates: Vec<String> =
        parent.dates.keys().filter(|start| child.dates.contains_key(*start)).cloned().collect();
    let kind = child.kind.clone();
    let mut heir = Heir { child, parent };
    let mut settled: FxHashSet<String> = FxHashSet::default();

    let rules = control.inheritance.rules.iter();
    for rule in rules.filter(|rule| rule.pairs.iter().any(|pair| pair.joins(&parent.kind, &kind))) {
        let ignored_by = rule.ignored_by.as_deref().unwrap_or(ignored_by);
        for field in &rule.fields {
            let target = field.target.as_deref().filter(|_| !is_refused(&field.source));
            let is_date = control.model.holds(&field.source) == Some(Datatype::Date);
            match field.source.strip_suffix("date").filter(|_| is_date) {
                Some(source) => {
                    settled.extend(date_fields(source));
                    let target = target.and_then(|target| target.strip_suffix("date"));
                    if let Some(target) =
                        target.filter(|target| field.overrides || !heir.child.dates.contains_key(*target))
                    {
                        heir.take_date(source, target);
                    }
                }
                None if parent.fields.contains_key(&*field.source) => {
                    settled.insert(field.source.clone());
                    target
                        .into_iter()
                        .for_each(|target| heir.take(&field.source, target, field.overrides, ignored_by));
                }
                None => {}
            }
        }
    }
    if !takes_all {
        return;
    }
    // The parts of two dates are not mixed, though a child with only a `year` takes its parent's month.
    // Biber does mix them in a child that has no `date`, and always gives a child its parent's season.
    let keeps_dates = !overrides && heir.child.dates.contains_key("");
    let is_imposed = |name: &str| name.ends_with("yeardivision");
    let own_parts = own_dates.iter().filter(|_| keeps_dates).flat_map(|start| date_fields(start));
    settled.extend(own_parts.filter(|name| !is_imposed(name)));
    for name in parent.fields.keys().filter(|name| !settled.contains(&***name) && !is_refused(name)) {
        heir.take(name, name, overrides || is_imposed(name), ignored_by);
    }
    let dates = parent.dates.iter().filter(|(start, _)| !settled.contains(&format!("{start}year")));
    child.dates.extend(dates.map(|(start, marks)| (start.clone(), *marks)));
}

struct Heir<'a> {
    child: &'a mut Entry,
    parent: &'a Entry,
}

impl Heir<'_> {
    fn take(&mut self, source: &str, target: &str, overrides: bool, ignored_by: &str) {
        let Some(value) = self.parent.fields.get(source) else { return };
        if !overrides && self.child.fields.contains_key(target) {
            return;
        }
        let name: Rc<str> = target.into();
        self.child.uncounted.extend((!ignored_by.is_empty()).then(|| (name.clone(), ignored_by.into())));
        self.child.fields.insert(name, value.clone());
        let annotations = self.parent.annotations.iter().filter(|_| source == target);
        self.child.annotations.extend(annotations.filter(|annotation| annotation.field == source).cloned());
    }

    fn take_date(&mut self, source: &str, target: &str) {
        date_fields(source)
            .zip(date_fields(target))
            .for_each(|(source, target)| self.take(&source, &target, true, ""));
        self.child.dates.extend(self.parent.dates.get(source).map(|marks| (target.into(), *marks)));
    }
}
