//! Annotations, the destinations that they lead to, and article threads.

use std::collections::BTreeMap;

use lopdf::{Dictionary, Object, ObjectId, dictionary};
use rustc_hash::FxHashSet;
use texpara_layout::ship::ObjectName;

use super::information::recode_text;
use super::{PAGE, Raw, Site, merge, parse};
use crate::Fault;
use crate::copy::ours;
use crate::geometry::Rect;
use crate::syntax::Ref;

pub(super) struct RawDestination {
    /// The page, and how it is shown.
    view: Vec<Object>,
    piece: usize,
}

pub(super) struct Bead {
    page: u32,
    rect: Rect,
}

/// What a link leads to among the tags.
#[derive(Clone, Copy)]
pub enum TagTarget {
    /// The content that was painted with this index. There may be none so late.
    Piece(usize),
    Page(u32),
}

/// The tag for a target, if links are to name one.
pub type TagOf<'a> = &'a dyn Fn(TagTarget) -> Option<Ref>;

impl Raw {
    /// Returns its index. If it has several parts, its name means the first.
    pub fn add_annotation(&mut self, name: Option<&ObjectName>, entries: &[u8], site: Site) -> usize {
        let mut annotation = dictionary! { "Type" => "Annot", "Rect" => site.rect.to_array() };
        merge(&mut annotation, self.parse_entries(entries, site));
        recode_text(&mut annotation);
        let id = self.add(annotation);
        if let Some(name) = name.map(|name| self.id(name)) {
            self.objects.objects.entry(name).or_insert(id.into());
        }
        self.annotations.push((id, site.position));
        self.annotations.len() - 1
    }

    pub fn move_annotation(&mut self, index: usize, rect: Rect) {
        if let Ok(annotation) = self.objects.get_dictionary_mut(self.annotations[index].0) {
            annotation.set("Rect", rect.to_array());
        }
    }

    /// The first of a name stands, as in pdfTeX.
    pub(super) fn add_destination(&mut self, name: &[u8], view: &[u8], site: Site) {
        if let Some(Object::Array(view)) = self.parse(view, site).into_iter().next() {
            self.destinations
                .entry(parse::string(name))
                .or_insert(RawDestination { view, piece: site.piece });
        }
    }

    pub(super) fn add_bead(&mut self, name: &[u8], information: &[u8], site: Site) {
        let (name, information) = (parse::string(name), self.parse_entries(information, site));
        let index = self.threads.iter().position(|thread| thread.0 == name).unwrap_or_else(|| {
            let title = dictionary! { "I" => dictionary! { "Title" => Object::string_literal(&name[..]) } };
            self.threads.push((name, title, Vec::new()));
            self.threads.len() - 1
        });
        merge(&mut self.threads[index].1, information);
        self.threads[index].2.push(Bead { page: site.page, rect: site.rect });
    }

    /// Makes each thread's ring of beads. Returns the threads by name.
    pub(super) fn string_beads(&mut self) -> Vec<(Vec<u8>, ObjectId)> {
        let mut threads = Vec::new();
        for (name, mut entries, beads) in std::mem::take(&mut self.threads) {
            let ids: Vec<ObjectId> = beads.iter().map(|_| self.add(Object::Null)).collect();
            entries.set("F", ids[0]);
            let thread = self.add(entries);
            for (index, Bead { page, rect }) in beads.into_iter().enumerate() {
                let [next, previous] = [1, ids.len() - 1].map(|step| ids[(index + step) % ids.len()]);
                let bead = dictionary! {
                    "T" => thread, "N" => next, "V" => previous, "P" => (page, PAGE), "R" => rect.to_array(),
                };
                self.objects.objects.insert(ids[index], bead.into());
                let entries = self.page_entries.entry(page).or_default();
                match entries.get_mut(b"B") {
                    Ok(Object::Array(beads)) => beads.push(ids[index].into()),
                    _ => entries.set("B", vec![ids[index].into()]),
                }
            }
            threads.push((name, thread));
        }
        threads
    }

    /// The tree of names by which other files, and this one's links, find the destinations.
    pub(super) fn destination_tree(&mut self, tag_of: TagOf) -> Option<ObjectId> {
        let mut names = Vec::new();
        for (name, RawDestination { view, piece }) in &self.destinations {
            let mut entries = dictionary! { "D" => view.clone() };
            if let Some(tag) = tag_of(TagTarget::Piece(*piece)) {
                entries.set("SD", with_tag(view, tag));
            }
            names.extend([Object::string_literal(&name[..]), entries.into()]);
        }
        (!names.is_empty()).then(|| self.add(dictionary! { "Names" => names }))
    }

    /// Has every action that goes to a place in the document name its tag too, as PDF/UA-2 asks.
    pub(super) fn aim_actions(&mut self, threads: &[(Vec<u8>, ObjectId)], pages: usize, tag_of: TagOf) {
        let destinations = &self.destinations;
        let mut aim = Aim { destinations, pages, threads, tag_of, missing: <_>::default() };
        self.objects.objects.values_mut().for_each(|object| aim.visit(object));
        let mut missing = Vec::from_iter(aim.missing);
        missing.sort();
        self.faults.extend(missing.iter().map(|name| Fault {
            kind: "references",
            position: None,
            message: format!(
                "a link leads to `{}`, and no place has that name",
                String::from_utf8_lossy(name)
            ),
            hint: "it leads to the first page instead".into(),
        }));
    }
}

fn with_tag(view: &[Object], tag: Ref) -> Vec<Object> {
    [ours(tag)].into_iter().chain(view.iter().skip(1).cloned()).collect()
}

struct Aim<'a> {
    destinations: &'a BTreeMap<Vec<u8>, RawDestination>,
    pages: usize,
    threads: &'a [(Vec<u8>, ObjectId)],
    tag_of: TagOf<'a>,
    missing: FxHashSet<Vec<u8>>,
}

impl Aim<'_> {
    fn visit(&mut self, object: &mut Object) {
        match object {
            Object::Array(items) => items.iter_mut().for_each(|item| self.visit(item)),
            Object::Dictionary(entries) => self.visit_entries(entries),
            _ => {}
        }
    }

    fn visit_entries(&mut self, entries: &mut Dictionary) {
        // Only an action can name a tag, so a bare destination becomes one.
        for (bare, action) in [("Dest", "A"), ("OpenAction", "OpenAction")] {
            if let Ok(place @ (Object::Array(_) | Object::String(..))) = entries.get(bare.as_bytes()).cloned()
            {
                entries.remove(bare.as_bytes());
                entries.set(action, dictionary! { "S" => "GoTo", "D" => place });
            }
        }
        match (entries.get(b"S").and_then(Object::as_name), entries.get(b"D")) {
            (Ok(b"GoTo"), Ok(place)) => {
                let (view, target) = self.find(place).unwrap_or_else(|| {
                    let first = vec![(0, PAGE).into(), "Fit".into()];
                    (first, None)
                });
                if let Some(tag) = (self.tag_of)(target.unwrap_or(TagTarget::Page(0))) {
                    entries.set("SD", with_tag(&view, tag));
                }
                if target.is_none() {
                    entries.set("D", view);
                }
            }
            (Ok(b"Thread"), Ok(Object::String(name, _))) if !entries.has(b"F") => {
                if let Some((_, thread)) = self.threads.iter().find(|(known, _)| known == name) {
                    entries.set("D", *thread);
                }
            }
            _ => entries.iter_mut().for_each(|(_, value)| self.visit(value)),
        }
    }

    fn find(&mut self, place: &Object) -> Option<(Vec<Object>, Option<TagTarget>)> {
        if let Object::String(name, _) | Object::Name(name) = place {
            let found = self.destinations.get(name);
            self.missing.extend(found.is_none().then(|| name.clone()));
            return found.map(|found| (found.view.clone(), Some(TagTarget::Piece(found.piece))));
        }
        let view = place.as_array().ok()?;
        let Object::Reference((page, PAGE)) = *view.first()? else { return None };
        ((page as usize) < self.pages).then(|| (view.clone(), Some(TagTarget::Page(page))))
    }
}
