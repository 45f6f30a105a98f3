//! The outline, if the document writes its own.

use lopdf::{Dictionary, Object, ObjectId, dictionary};
use texpara_layout::ship::Nesting;

use super::Raw;
use super::information::recode_text;

struct RawBookmark {
    id: ObjectId,
    entries: Dictionary,
    parent: usize,
    children: Vec<usize>,
    nesting: Nesting,
    /// How many entries show below it when it is open.
    visible: i64,
}

impl RawBookmark {
    fn takes(&self, child: Nesting) -> bool {
        match (self.nesting, child) {
            (Nesting::Level { level, .. }, Nesting::Level { level: lower, .. }) => lower > level,
            (Nesting::Children(count), _) => self.children.len() < count.unsigned_abs() as usize,
            _ => false,
        }
    }

    fn is_open(&self) -> bool {
        matches!(self.nesting, Nesting::Children(1..) | Nesting::Level { is_open: true, .. })
    }
}

impl Raw {
    /// Returns the root.
    pub(super) fn build_outline(&mut self) -> Option<ObjectId> {
        if self.bookmarks.is_empty() {
            return None;
        }
        let root = (dictionary! { "Type" => "Outlines" }, Nesting::Children(i32::MAX));
        let mut all: Vec<RawBookmark> = Vec::new();
        for (index, (entries, nesting)) in
            [root].into_iter().chain(std::mem::take(&mut self.bookmarks)).enumerate()
        {
            let mut parent = index.saturating_sub(1);
            while parent != 0 && !all[parent].takes(nesting) {
                parent = all[parent].parent;
            }
            if let Some(parent) = all.get_mut(parent) {
                parent.children.push(index);
            }
            all.push(RawBookmark {
                id: self.add(Object::Null),
                entries,
                parent,
                children: Vec::new(),
                nesting,
                visible: 0,
            });
        }
        for index in (1..all.len()).rev() {
            let (parent, shown) =
                (all[index].parent, if all[index].is_open() { all[index].visible } else { 0 });
            all[parent].visible += 1 + shown;
        }
        for index in 0..all.len() {
            link_children(&mut all, index);
        }
        let root = all[0].id;
        for RawBookmark { id, mut entries, .. } in all {
            recode_text(&mut entries);
            self.objects.objects.insert(id, entries.into());
        }
        Some(root)
    }
}

fn link_children(all: &mut [RawBookmark], parent: usize) {
    let children: Vec<(usize, ObjectId)> =
        all[parent].children.iter().map(|&child| (child, all[child].id)).collect();
    let (Some(&(_, first)), Some(&(_, last))) = (children.first(), children.last()) else { return };
    let entry = &mut all[parent];
    let (id, count) = (entry.id, if entry.is_open() { entry.visible } else { -entry.visible });
    entry.entries.set("First", first);
    entry.entries.set("Last", last);
    entry.entries.set("Count", count);
    children.iter().for_each(|&(child, _)| all[child].entries.set("Parent", id));
    for pair in children.windows(2) {
        all[pair[0].0].entries.set("Next", pair[1].1);
        all[pair[1].0].entries.set("Prev", pair[0].1);
    }
}
