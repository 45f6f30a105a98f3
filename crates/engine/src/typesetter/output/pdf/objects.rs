//! Objects, forms, and the entries of the catalogue and its kin.

use texpara_fonts::Scaled;
use texpara_layout::ship::{Bytes, Declaration, Effect, Form, Item, ObjectName};
use texpara_layout::{BoxNode, Node};
use texpara_structure::Slot;
use texpara_syntax::{FileKind, Kind};

use super::{Numbered, numbered};
use crate::Flow;
use crate::reader::Reader;
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    /// `\pdfobj`. The writer takes every object that something refers to, so `\immediate` changes nothing.
    pub(super) fn define_object(&mut self) -> Flow {
        let (number, is_only_reserved) = self.scan_object_number()?;
        self.objects().last_object = number;
        if is_only_reserved {
            return Ok(());
        }
        let entries = match self.reader().scan_keyword("stream")? {
            true => Some(self.scan_keyed_text("attr")?.unwrap_or_default()),
            false => None,
        };
        let is_file = self.reader().scan_keyword("file")?;
        let text = self.reader().scan_string()?;
        let data = if is_file { self.embedded_file(&text)? } else { self.pdf_bytes(&text) };
        self.spend(data.len())?;
        self.declare(match entries {
            Some(entries) => {
                Declaration::Stream { name: numbered(number), entries: self.pdf_bytes(&entries), data }
            }
            None => Declaration::Object { name: numbered(number), text: data },
        });
        Ok(())
    }

    /// The bytes of a file that the document may read.
    pub(in crate::typesetter::output) fn embedded_file(&mut self, name: &str) -> Flow<Bytes> {
        let name = self.state.dialect().unicode(name).replace('"', "");
        let file = self.reader().find_file(&name, FileKind::Tex)?;
        let file =
            file.inspect_err(|error| self.error(format!("cannot embed `{name}`: {error}"), error.hint()));
        Ok(file.map(|file| file.bytes.into()).unwrap_or_default())
    }

    /// Reads any `reserveobjnum` or `useobjnum`. Returns the object's number, and whether it was the former.
    pub(super) fn scan_object_number(&mut self) -> Flow<(i32, bool)> {
        let is_only_reserved = self.reader().scan_keyword("reserveobjnum")?;
        if is_only_reserved {
            self.reader().scan_optional_space()?;
        } else if let Some(number) = self.scan_keyed_int("useobjnum")? {
            if let Some(Numbered::Other) = self.objects().get(number) {
                return Ok((number, false));
            }
            self.objects().return_value = -1;
            self.warn(
                Kind::General,
                format!("no object has the number {number}, so this one gets a new one"),
                "",
            );
        }
        Ok((self.objects().add(Numbered::Other), is_only_reserved))
    }

    /// `\pdfrefobj`.
    pub(super) fn append_object(&mut self) -> Flow {
        let number = self.reader().scan_int()?;
        match self.objects().get(number) {
            Some(Numbered::Other) => self.instruct(None, format!("pdfrefobj {number}")),
            _ => self.report_unknown_object(number, "object", "pdflastobj"),
        }
    }

    /// `\pdfxform`.
    pub(super) fn define_form(&mut self) -> Flow {
        let entries = self.scan_keyed_text("attr")?.unwrap_or_default();
        let resources = self.scan_keyed_text("resources")?.unwrap_or_default();
        let register = self.reader().scan_register_number()?;
        let Some(mut inner) = self.state.take_box(register) else {
            self.error(format!("box {register} is void, so no form can be made of it"), "");
            return Ok(());
        };
        let contents = self.flatten_form(&mut inner)?;
        let has_content = contents.items.iter().any(|item| match item {
            Item::Phrase(phrase) => phrase.style.slot != Slot::ARTIFACT,
            Item::Image(.., style) | Item::Form(.., style) => style.slot != Slot::ARTIFACT,
            _ => false,
        });
        let total = inner.height + inner.depth;
        let form = Form {
            contents,
            origin: [Scaled::ZERO, total],
            bounds: [Scaled::ZERO, Scaled::ZERO, inner.width, total],
            entries: self.pdf_bytes(&entries),
            resources: self.pdf_bytes(&resources),
        };
        let number =
            self.objects().add(Numbered::Form([inner.width, inner.height, inner.depth], has_content));
        self.objects().last_form = number;
        self.declare(Declaration::Form(numbered(number), Box::new(form)));
        Ok(())
    }

    /// `\pdfrefxform`. The text of a form is read where the form is used.
    pub(super) fn append_form(&mut self) -> Flow {
        let number = self.reader().scan_int()?;
        let Some(&Numbered::Form(size, has_content)) = self.objects().get(number) else {
            return self.report_unknown_object(number, "form", "pdflastxform");
        };
        let attribute = if has_content { self.attribute() } else { self.decoration() };
        self.append_external(size, Effect::Form(numbered(number), attribute));
        Ok(())
    }

    /// Appends what is a whatsit in pdfTeX, and so gets no glue between lines.
    pub(super) fn append_external(&mut self, [width, height, depth]: [Scaled; 3], effect: Effect) {
        let effect = Some(Box::new(effect));
        self.append(Node::from(BoxNode {
            width,
            height,
            depth,
            effect,
            is_whatsit: true,
            ..BoxNode::default()
        }));
    }

    /// `\pdfinfo`, `\pdfnames` and `\pdftrailer`.
    pub(super) fn add_entries(&mut self, label: &str) -> Flow {
        let text = self.reader().scan_string()?;
        self.put(label, &text);
        Ok(())
    }

    /// `\pdfcatalog`.
    pub(super) fn add_to_catalog(&mut self) -> Flow {
        self.add_entries("catalog")?;
        if self.reader().scan_keyword("openaction")? {
            let action = self.scan_action()?;
            self.put("catalog", &format!("/OpenAction {}", action.text));
        }
        Ok(())
    }
}

impl Reader<'_, '_> {
    /// `\pdfpageref`.
    pub(super) fn insert_page_object(&mut self) -> Flow {
        let page = self.scan_int_in(1..=ObjectName::MOST_PAGES as i32, "the number of a page")?;
        self.insert_number(ObjectName::BEFORE_PAGES as i32 + page)
    }

    /// `\pdfxformname`. The writer names a form by its number.
    pub(super) fn insert_form_name(&mut self) -> Flow {
        let number = self.scan_int()?;
        if !matches!(self.stomach.shipping.objects.get(number), Some(Numbered::Form(..))) {
            self.error(format!("no form has the number {number}"), "");
        }
        self.insert_number(number)
    }
}
