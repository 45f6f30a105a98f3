//! The structure tree: an object for each tag, and the maps that explain their names.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use texpara_structure::{ClassId, Kid, NameId, Reading, Role, Standard, Tag, TagId};

use super::annotations::Annotation;
use super::{FinishedDocument, attributes};
use crate::file::File;
use crate::syntax::{Ref, Syntax};

const PDF_2_NAMESPACE: &str = "http://iso.org/pdf2/ssn";
const PDF_1_NAMESPACE: &str = "http://iso.org/pdf/ssn";
const OUR_NAMESPACE: &str = "urn:texpara:tags";

/// Returns whether a file is attached to any tag.
pub fn write(
    document: &FinishedDocument,
    annotations: &[Annotation],
    file: &mut File,
    catalog: &mut Vec<u8>,
) -> bool {
    let [root, pdf_2, pdf_1, ours] = std::array::from_fn(|_| file.reserve());
    let mut links: FxHashMap<TagId, Vec<&Annotation>> = FxHashMap::default();
    annotations.iter().for_each(|annotation| links.entry(annotation.tag).or_default().push(annotation));
    let mut writer = TagWriter {
        document,
        root,
        namespaces: Namespaces { pdf_2, pdf_1, ours },
        links,
        roles: BTreeMap::new(),
        classes: BTreeSet::new(),
        notes: Vec::new(),
        formulas: FxHashMap::default(),
    };
    // A parent comes before its children, so one pass finds all that the document reaches.
    let tags = &document.reading.tags;
    let mut is_reached = vec![false; tags.len()];
    is_reached[Reading::DOCUMENT] = true;
    for (id, tag) in tags.iter().enumerate() {
        if is_reached[id] {
            tag.children().for_each(|child| is_reached[child] = true);
            writer.write_tag(file, id, tag);
        }
    }
    let parents = write_parent_tree(document, annotations, file);
    writer.write_root(file, parents, document.pages.len() + annotations.len());
    catalog.raw("/MarkInfo<</Marked true>>/StructTreeRoot").reference(root);
    !writer.formulas.is_empty()
}

struct Namespaces {
    pdf_2: Ref,
    pdf_1: Ref,
    ours: Ref,
}

impl Namespaces {
    fn of(&self, role: Role) -> Ref {
        if role.is_legacy() { self.pdf_1 } else { self.pdf_2 }
    }
}

struct TagWriter<'a> {
    document: &'a FinishedDocument<'a>,
    root: Ref,
    namespaces: Namespaces,
    links: FxHashMap<TagId, Vec<&'a Annotation>>,
    /// The names of our own and the classes that are used.
    roles: BTreeMap<NameId, Role>,
    classes: BTreeSet<ClassId>,
    /// The tags that have an ID.
    notes: Vec<TagId>,
    /// The file of each distinct formula.
    formulas: FxHashMap<Cow<'a, str>, Ref>,
}

impl<'a> TagWriter<'a> {
    fn write_tag(&mut self, file: &mut File, id: TagId, tag: &Tag) {
        let document = self.document;
        let is_ua2 = document.standard == Standard::Ua2;
        let mathml = if is_ua2 && tag.role == Role::Formula { document.mathml(id) } else { None };
        let formula = mathml.map(|mathml| self.formula_file(file, mathml));

        let out = file.object(document.tag_object(id));
        self.write_name(out.raw("<</S"), tag);
        if let Some(class) = tag.source.and_then(|source| document.tree.class(source)) {
            out.raw("/C").name(document.tree.vocabulary.class_name(class));
            self.classes.insert(class);
        }
        attributes::write_own(document, out, id);
        out.raw("/P").reference(if id == Reading::DOCUMENT {
            self.root
        } else {
            document.tag_object(tag.parent)
        });
        self.write_kids(out, id, tag);
        if is_ua2 && !tag.refs.is_empty() {
            tag.refs
                .iter()
                .fold(out.raw("/Ref["), |out, &other| out.reference(document.tag_object(other)))
                .raw("]");
        }
        if !is_ua2 && tag.role.in_pdf_1_7() == Role::Note {
            out.raw("/ID").text(&note_id(self.notes.len()));
            self.notes.push(id);
        }
        if let Some(formula) = formula {
            out.raw("/AF[").reference(formula).raw("]");
        }
        out.raw(">>");
    }

    fn write_name(&mut self, out: &mut Vec<u8>, tag: &Tag) {
        let vocabulary = &self.document.tree.vocabulary;
        let own = tag.name.filter(|&name| vocabulary.is_own(name));
        if let Some(name) = own {
            self.roles.insert(name, tag.role);
            out.name(vocabulary.name(name));
        } else if tag.role == Role::Link && tag.kids.is_empty() && self.document.standard == Standard::Ua2 {
            // A link in a running head or a bar of buttons is as much an artifact as its words are.
            out.raw("/Artifact");
        } else {
            out.raw("/").raw(self.written(tag.role).name());
        }
        if self.document.standard == Standard::Ua2 {
            out.raw("/NS").reference(own.map_or(self.namespaces.of(tag.role), |_| self.namespaces.ours));
        }
    }

    fn written(&self, role: Role) -> Role {
        if self.document.standard == Standard::Ua2 { role } else { role.in_pdf_1_7() }
    }

    fn write_kids(&self, out: &mut Vec<u8>, id: TagId, tag: &Tag) {
        let FinishedDocument { marks, pages, .. } = self.document;
        let page_of = |piece: usize| pages[marks.pieces[piece].page as usize].object;
        let page = tag.kids.iter().find_map(|kid| match *kid {
            Kid::Piece(piece) => Some(page_of(piece)),
            Kid::Tag(_) => None,
        });
        if let Some(page) = page {
            out.raw("/Pg").reference(page);
        }
        let links =
            if tag.role == Role::Link { self.links.get(&id).map_or(&[][..], Vec::as_slice) } else { &[] };
        let is_array = tag.kids.len() + links.len() != 1;
        out.raw(if is_array { "/K[" } else { "/K" });
        for &kid in &tag.kids {
            match kid {
                Kid::Tag(child) => out.reference(self.document.tag_object(child)),
                Kid::Piece(piece) if Some(page_of(piece)) == page => out.int(marks.number(piece)),
                Kid::Piece(piece) => out
                    .raw("<</Type/MCR/Pg")
                    .reference(page_of(piece))
                    .raw("/MCID")
                    .int(marks.number(piece))
                    .raw(">>"),
            };
        }
        for link in links {
            out.raw("<</Type/OBJR/Pg")
                .reference(pages[link.page].object)
                .raw("/Obj")
                .reference(link.object)
                .raw(">>");
        }
        if is_array {
            out.raw("]");
        }
    }

    fn formula_file(&mut self, file: &mut File, mathml: Cow<'a, str>) -> Ref {
        *self.formulas.entry(mathml).or_insert_with_key(|mathml| {
            let [specification, stream] = [file.reserve(), file.reserve()];
            let mut entries = b"/Type/EmbeddedFile/Subtype/application#2Fmathml+xml/Params<</Size".to_vec();
            entries.int(mathml.len()).raw("/ModDate").text(&self.document.date).raw(">>");
            file.stream(stream, &entries, mathml.as_bytes());
            let out = file.object(specification).raw("<</Type/Filespec/AFRelationship/Supplement");
            out.raw("/F(formula.xml)/UF(formula.xml)/EF<</F").reference(stream).raw(">>>>");
            specification
        })
    }

    fn write_root(&self, file: &mut File, parents: Ref, next_key: usize) {
        let (document, spaces) = (self.document, &self.namespaces);
        let vocabulary = &document.tree.vocabulary;
        let out = file.object(self.root).raw("<</Type/StructTreeRoot/K");
        out.reference(document.tag_object(Reading::DOCUMENT));
        out.raw("/ParentTree").reference(parents).raw("/ParentTreeNextKey").int(next_key);
        // A reader that knows no namespaces finds the roles here.
        out.raw("/RoleMap<<");
        let newer = Role::ALL.iter().filter(|&&role| self.written(role) != role.in_pdf_1_7());
        let roles = self.roles.iter().map(|(&name, &role)| (vocabulary.name(name), role));
        for (name, role) in roles.chain(newer.map(|&role| (role.name(), role))) {
            out.name(name).name(role.in_pdf_1_7().name());
        }
        out.raw(">>/ClassMap<<");
        self.classes.iter().for_each(|&class| attributes::write_class(document, out, class));
        out.raw(">>");
        if !self.notes.is_empty() {
            out.raw("/IDTree<</Names[");
            for (number, &tag) in self.notes.iter().enumerate() {
                out.text(&note_id(number)).reference(document.tag_object(tag));
            }
            out.raw("]>>");
        }
        if document.standard != Standard::Ua2 {
            out.raw(">>");
            return;
        }
        out.raw("/Namespaces[")
            .reference(spaces.pdf_2)
            .reference(spaces.pdf_1)
            .reference(spaces.ours)
            .raw("]>>");
        file.object(spaces.pdf_2).raw("<</Type/Namespace/NS").text(PDF_2_NAMESPACE).raw(">>");
        file.object(spaces.pdf_1).raw("<</Type/Namespace/NS").text(PDF_1_NAMESPACE).raw(">>");
        let out =
            file.object(spaces.ours).raw("<</Type/Namespace/NS").text(OUR_NAMESPACE).raw("/RoleMapNS<<");
        for (&name, &role) in &self.roles {
            out.name(vocabulary.name(name)).raw("[").name(role.name()).reference(spaces.of(role)).raw("]");
        }
        out.raw(">>>>");
    }
}

/// The IDs sort as their numbers do, which their tree requires.
fn note_id(number: usize) -> String {
    format!("note.{number:07}")
}

/// Leads from each piece of a page, and from each annotation, back to its tag.
fn write_parent_tree(document: &FinishedDocument, annotations: &[Annotation], file: &mut File) -> Ref {
    let pages = document.pages.len();
    let tree = file.reserve_block(1 + pages);
    for page in 0..pages {
        let holders = document.reading.holders[document.marks.on_page(page)].iter();
        let out = file.object(tree.plus(1 + page)).raw("[");
        holders.fold(out, |out, &tag| out.reference(document.tag_object(tag))).raw("]");
    }
    let values = (1..=pages).map(|page| tree.plus(page));
    let values = values.chain(annotations.iter().map(|annotation| document.tag_object(annotation.tag)));
    let out = file.object(tree).raw("<</Nums[");
    values.enumerate().fold(out, |out, (key, value)| out.int(key).reference(value)).raw("]>>");
    tree
}
