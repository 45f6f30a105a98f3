//! Shared data: whole `@xdata` entries that a field `xdata` names, and single fields or items of them, which
//! a value names as in `location = {xdata=places-location-2 and Paris}`.

use std::rc::Rc;

use super::inherit::Resolver;
use crate::entry::{Entry, List, Names, Value};

/// References that are made of each other could double a list without end.
const MOST_ITEMS: usize = 10_000;

pub(super) fn resolve(resolver: &mut Resolver, index: usize, generation: usize) {
    let fields = &resolver.pool.entries[index].fields;
    let referring: Vec<_> = fields
        .iter()
        .filter(|(_, value)| refers(value))
        .map(|(name, value)| (name.clone(), value.clone()))
        .collect();
    for (name, value) in referring {
        let value = Reference { resolver, index, generation, field: &name }.replace(value);
        resolver.pool.entries[index].fields.insert(name, value);
    }
    for shared in resolver.pool.referred_to(index, "xdata") {
        let Some(shared) = resolver.completed(shared, generation) else { continue };
        let entry = &mut resolver.pool.entries[index];
        let has_options = shared.fields.contains_key("options");
        entry
            .fields
            .extend(shared.fields.into_iter().filter(|(name, _)| !matches!(&**name, "xdata" | "ids")));
        entry.dates.extend(shared.dates);
        entry.annotations.extend(shared.annotations.into_iter().take(MOST_ITEMS));
        if has_options {
            resolver.pool.builder.set_options(entry, "options");
        }
    }
}

fn reference(text: &str) -> Option<&str> {
    text.strip_prefix("xdata=")
}

fn refers(value: &Value) -> bool {
    match value {
        Value::Text(text) => reference(text).is_some(),
        Value::List(list) => list.items.iter().any(|item| reference(item).is_some()),
        Value::Names(list) => list.names.iter().any(|name| name.reference.is_some()),
        Value::Items(_) | Value::Ranges(_) => false,
    }
}

/// A field that refers to shared data.
struct Reference<'a, 'r, 'p> {
    resolver: &'a mut Resolver<'r, 'p>,
    index: usize,
    generation: usize,
    field: &'a str,
}

impl Reference<'_, '_, '_> {
    /// A reference that leads nowhere is reported, and stays as it is written.
    fn replace(&mut self, value: Value) -> Value {
        match value {
            Value::Text(text) => {
                let read = |entry: &Entry, field: &str| Some(vec![entry.text(field)?.into()]);
                let found = reference(&text).and_then(|reference| self.follow(reference, read)?.pop());
                Value::Text(found.unwrap_or(text))
            }
            Value::List(list) => {
                let read = |entry: &Entry, field: &str| {
                    Some(entry.items(field).to_vec()).filter(|items| !items.is_empty())
                };
                let items = list.items.iter().flat_map(|item| {
                    reference(item)
                        .and_then(|reference| self.follow(reference, read))
                        .unwrap_or(vec![item.clone()])
                });
                Value::List(Rc::new(List { items: items.collect(), has_more: list.has_more }))
            }
            Value::Names(list) => {
                let read = |entry: &Entry, field: &str| Some(entry.names(field)?.names.clone());
                let names = list.names.iter().flat_map(|name| {
                    name.reference
                        .as_ref()
                        .and_then(|reference| self.follow(reference, read))
                        .unwrap_or(vec![name.clone()])
                });
                Value::Names(Rc::new(Names { names: names.collect(), ..Names::clone(&list) }))
            }
            other => other,
        }
    }

    /// The items that `key-field` or `key-field-number` names.
    fn follow<T>(
        &mut self,
        reference: &str,
        read: impl Fn(&Entry, &str) -> Option<Vec<T>>,
    ) -> Option<Vec<T>> {
        let mut pieces = reference.split('-');
        let (key, field, number) = (pieces.next()?, pieces.next().unwrap_or_default(), pieces.next());
        let shared = self.resolver.pool.find_for(self.index, self.field, key)?;
        let items =
            read(&self.resolver.completed(shared, self.generation)?, field).and_then(|items| match number {
                Some(number) => {
                    Some(vec![items.into_iter().nth(number.parse::<usize>().ok()?.checked_sub(1)?)?])
                }
                None => Some(items).filter(|items| items.len() <= MOST_ITEMS),
            });
        if items.is_none() {
            let message = format!("`xdata={reference}` names nothing that `{}` can hold", self.field);
            let pool = &self.resolver.pool;
            pool.builder.report.warn(
                pool.entries[self.index].at,
                message,
                "write it as `xdata=key-field-number`",
            );
        }
        items
    }
}
