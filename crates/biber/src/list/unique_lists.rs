//! Telling apart the lists of names that "et al." would make alike (`uniquelist`).
//!
//! The lists go into a tree, where those that begin alike share a path. A list is shown up to the first name
//! at which it has a path to itself.

use rustc_hash::FxHashMap;

use super::{Context, ListedEntry, list_option};

#[derive(Clone, Copy, Default)]
struct Node {
    /// How many lists pass through it or end in it, and how many end in it.
    lists: usize,
    endings: usize,
    /// The length of the longest of them, the child that it goes through, and the longest through any other.
    longest: usize,
    longest_child: usize,
    second_longest: usize,
}

/// Sets each item's `unique_length`, and says whether any has changed. `lists` has a number for each name
/// of each item, the same for names that are printed alike.
pub(super) fn lengthen(context: Context, items: &mut [ListedEntry], lists: &[Vec<usize>]) -> bool {
    let mut nodes = vec![Node::default()];
    let mut children: FxHashMap<(usize, usize), usize> = FxHashMap::default();
    // For what a citation shows at the least, in one year: the list that has it, or none if several do.
    let mut in_year: FxHashMap<(usize, Option<String>), Option<usize>> = FxHashMap::default();
    let mut paths: Vec<Vec<usize>> = Vec::with_capacity(items.len());
    for (item, list) in items.iter().zip(lists) {
        let mut path = vec![0];
        for &name in if matches!(mode(item), "" | "false" | "0") { &[] } else { list.as_slice() } {
            let parent = path[path.len() - 1];
            let child = *children.entry((parent, name)).or_insert(nodes.len());
            nodes.resize(nodes.len().max(child + 1), Node::default());
            nodes[parent].add_branch(child, list.len());
            nodes[child].lists += 1;
            path.push(child);
        }
        let end = path[path.len() - 1];
        nodes[end].endings += 1;
        if let Some(key) = year_key(context, item, &path) {
            let known = in_year.entry(key).or_insert(Some(end));
            *known = known.filter(|&known| known == end);
        }
        paths.push(path);
    }
    let mut has_changed = false;
    for (item, path) in items.iter_mut().zip(&paths) {
        let is_alone_in_year = year_key(context, item, path).is_some_and(|key| in_year[&key].is_some());
        let length = if is_alone_in_year { None } else { unique_length(item, &nodes, path) };
        has_changed |= std::mem::replace(&mut item.unique_length, length) != length;
    }
    has_changed
}

fn mode<'a>(item: &ListedEntry<'a>) -> &'a str {
    item.cited.map_or("", |(_, names)| list_option(item.entry, names, "uniquelist"))
}

/// Under `uniquelist=minyear`, what two citations that are cut short must share to be ambiguous.
fn year_key(context: Context, item: &ListedEntry, path: &[usize]) -> Option<(usize, Option<String>)> {
    if mode(item) != "minyear" || path.len() - 1 <= item.entry.count("maxcitenames") {
        return None;
    }
    let start = *path.get(item.entry.count("mincitenames"))?;
    let text = |field| item.entry.derived_text(field, context.control);
    Some((start, text("labelyear").or_else(|| text("year"))))
}

/// `path` has the root, then a node for each name.
fn unique_length(item: &ListedEntry, nodes: &[Node], path: &[usize]) -> Option<usize> {
    let count = path.len() - 1;
    if count <= item.entry.count("maxcitenames") {
        return None;
    }
    let copies = nodes[path[count]].endings;
    // The number of names that it shares with the likest of the lists that differ from it.
    let shared = path[1..].iter().take_while(|&&node| nodes[node].lists > copies).count();
    let length = (shared + 1).min(count);
    let least = item.entry.count("mincitenames").max(1);
    if copies > 1 {
        return (shared > 0 && count > least).then_some(length);
    }
    // Where the others merely stop short, "et al." is enough to tell this list from them.
    let has_rival = nodes[path[length - 1]].longest_beside(path[length]) >= length;
    (length > least).then_some(if length < count && !has_rival { length - 1 } else { length })
}

impl Node {
    fn add_branch(&mut self, child: usize, length: usize) {
        if child == self.longest_child {
            self.longest = self.longest.max(length);
        } else if length > self.longest {
            (self.second_longest, self.longest, self.longest_child) = (self.longest, length, child);
        } else {
            self.second_longest = self.second_longest.max(length);
        }
    }

    /// The length of the longest list that goes on from here to another child than this.
    fn longest_beside(&self, child: usize) -> usize {
        if child == self.longest_child { self.second_longest } else { self.longest }
    }
}
