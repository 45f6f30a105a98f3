//! The entries that a document adds to the dictionaries that we write: the catalogue, the pages and so on.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Object, ObjectId};

use super::information::text_of;
use super::navigation::TagOf;
use super::{PAGE, Raw, parse};
use crate::copy::{ours, resolved};
use crate::file::File;
use crate::safety::address_would_run;
use crate::syntax::Ref;

/// The entries that are ours alone, since the file's structure or its claims rest on them.
const CATALOG_KEYS: [&str; 7] =
    ["Type", "Pages", "Version", "Metadata", "MarkInfo", "StructTreeRoot", "NeedsRendering"];
const PAGE_KEYS: [&str; 8] =
    ["Type", "Parent", "Kids", "Count", "Contents", "Resources", "StructParents", "Tabs"];
const TRAILER_KEYS: [&str; 12] = [
    "Type",
    "Size",
    "W",
    "Index",
    "Filter",
    "DecodeParms",
    "Root",
    "Info",
    "ID",
    "Prev",
    "XRefStm",
    "Encrypt",
];

/// Entries as they are written, by key.
#[derive(Default)]
pub struct Entries(BTreeMap<Vec<u8>, Vec<u8>>);

impl Entries {
    pub fn has(&self, key: &str) -> bool {
        self.0.contains_key(key.as_bytes())
    }

    pub fn write(&self, out: &mut Vec<u8>) {
        self.0.values().for_each(|entry| out.extend_from_slice(entry));
    }

    /// Adds those whose keys are not yet among the entries in `out`.
    pub fn complete(&self, out: &mut Vec<u8>) {
        if self.0.is_empty() {
            return;
        }
        let known =
            parse::objects(out, &mut |_| Object::Null).ok().and_then(parse::dictionary).unwrap_or_default();
        self.0.iter().filter(|(key, _)| !known.has(key)).for_each(|(_, entry)| out.extend_from_slice(entry));
    }
}

#[derive(Default)]
pub struct Additions {
    pub catalog: Entries,
    pub viewer_preferences: Entries,
    pub information: Entries,
    pub trailer: Entries,
    /// Of the root of the tree of pages.
    pub page_tree: Entries,
    pub pages: Vec<PageAdditions>,
    pub annotations: Vec<RawAnnotation>,
}

pub struct PageAdditions {
    pub resources: Ref,
    pub entries: Entries,
    /// The items of an array of annotations that the document has made for itself.
    pub annotations: Vec<Ref>,
}

pub struct RawAnnotation {
    pub object: Ref,
    /// Without its place among the tags.
    pub entries: Entries,
    /// The address, the file or the destination that it leads to.
    pub leads_to: String,
}

impl Raw {
    /// `pages` are the objects of the pages. What the additions refer to is written by [`Self::finish`].
    pub fn additions(&mut self, pages: &[Ref], tag_of: TagOf, file: &mut File) -> Additions {
        let threads = self.string_beads();
        self.complete_catalog(&threads, tag_of);
        self.aim_actions(&threads, pages.len(), tag_of);
        self.objects.objects.extend((0..).zip(pages).map(|(index, &page)| ((index, PAGE), ours(page))));
        let annotations = self.annotation_additions(file);
        let mut catalog = self.take("catalog");
        let preferences = catalog.remove(b"ViewerPreferences").unwrap_or(Object::Null);
        let preferences = resolved(&preferences, &self.objects).as_dict().cloned().unwrap_or_default();
        let [information, trailer, page_tree] = ["docinfo", "trailer", "pages"].map(|label| self.take(label));
        Additions {
            catalog: self.written(&catalog, &CATALOG_KEYS, file),
            viewer_preferences: self.written(&preferences, &["DisplayDocTitle"], file),
            information: self.written(&information, &[], file),
            trailer: self.written(&trailer, &[&TRAILER_KEYS[..], &["Length", "F"]].concat(), file),
            page_tree: self.written(&page_tree, &PAGE_KEYS, file),
            pages: (0..pages.len()).map(|index| self.page_additions(index, file)).collect(),
            annotations,
        }
    }

    fn complete_catalog(&mut self, threads: &[(Vec<u8>, ObjectId)], tag_of: TagOf) {
        let (mut catalog, mut names) = (self.take("catalog"), self.take("names"));
        if let Ok(given) = catalog.get(b"Names").and_then(|given| resolved(given, &self.objects).as_dict()) {
            super::merge(&mut names, given.clone());
        }
        if let Some(tree) = self.destination_tree(tag_of) {
            names.set("Dests", tree);
        }
        if !names.is_empty() {
            catalog.set("Names", names);
        }
        if let Some(root) = self.build_outline() {
            catalog.set("Outlines", root);
        }
        if !threads.is_empty() {
            let threads = Vec::from_iter(threads.iter().map(|&(_, thread)| Object::from(thread)));
            catalog.set("Threads", self.add(threads));
        }
        self.check_catalog(&catalog);
        let id = self.labelled(b"catalog");
        self.objects.objects.insert(id, catalog.into());
    }

    fn page_additions(&mut self, index: usize, file: &mut File) -> PageAdditions {
        let mut entries = self.page_entries.remove(&(index as u32)).unwrap_or_default();
        let listed = entries.remove(b"Annots").unwrap_or(Object::Null);
        let listed = resolved(&listed, &self.objects).as_array().into_iter().flatten();
        let listed =
            listed.filter_map(|item| self.copier.place(item.as_reference().ok()?, &self.objects, file));
        let annotations: Vec<Ref> = listed.collect();
        if !annotations.is_empty() {
            self.withhold_claim(None, "a list of annotations");
        }
        let resources = self.copier.place(self.page_resources[index], &self.objects, file);
        let resources = resources.expect("every page has resources");
        PageAdditions { resources, entries: self.written(&entries, &PAGE_KEYS, file), annotations }
    }

    /// Annotations may refer to each other, so all have their numbers before any is written.
    fn annotation_additions(&mut self, file: &mut File) -> Vec<RawAnnotation> {
        let mut numbered = Vec::new();
        for &(id, position) in &self.annotations {
            let object = file.reserve();
            if let Some(Object::Dictionary(entries)) = self.objects.objects.insert(id, ours(object)) {
                numbered.push((object, entries, position));
            }
        }
        let written = numbered.into_iter().map(|(object, mut entries, position)| {
            self.check_annotation(&entries, position);
            // An empty description would keep ours out.
            if entries.get(b"Contents").is_ok_and(|text| text.as_str().is_ok_and(<[u8]>::is_empty)) {
                entries.remove(b"Contents");
            }
            let action = entries.get(b"A").and_then(|action| resolved(action, &self.objects).as_dict()).ok();
            let aim = action.and_then(|action| {
                ["URI", "F", "N", "D"].iter().find_map(|key| action.get(key.as_bytes()).ok())
            });
            let leads_to =
                aim.map(text_of).filter(|aim| !address_would_run(aim.as_bytes())).unwrap_or_default();
            RawAnnotation { object, entries: self.written(&entries, &["StructParent"], file), leads_to }
        });
        written.collect()
    }

    fn written(&mut self, entries: &Dictionary, left_out: &[&str], file: &mut File) -> Entries {
        let kept = entries.iter().filter(|(key, _)| !left_out.iter().any(|name| name.as_bytes() == *key));
        Entries(
            kept.map(|entry| (entry.0.clone(), self.copier.entries([entry], &self.objects, file))).collect(),
        )
    }
}
