//! The `pdf:` specials that make objects: forms, images, annotations, destinations and the rest.

use std::sync::Arc;

use texpara_layout::Axis;
use texpara_layout::ship::{Bytes, Declaration, Instruction, Nesting, ObjectName, Reach};

use super::placement::{Affine, ImageKeys, enclosed};
use super::words::{SpecialWords, scaled};
use super::{ParsedSpecial, Refusal, needed};
use crate::typesetter::Typesetter;

fn rest(words: &SpecialWords) -> Bytes {
    words.rest().as_bytes().into()
}

fn declaring(declaration: Declaration, reach: Reach) -> Instruction {
    Instruction::Declare(Arc::new(declaration), reach)
}

impl Typesetter<'_> {
    pub(super) fn read_object_special(&mut self, command: &str, words: &mut SpecialWords) -> ParsedSpecial {
        let put = |label, text| Declaration::Put { target: ObjectName::label(label), text };
        let declaration = match command {
            "obj" | "object" => Declaration::Object { name: needed(words.label())?, text: rest(words) },
            "put" => Declaration::Put { target: needed(words.label())?, text: rest(words) },
            "stream" => Declaration::SpeltStream { name: needed(words.label())?, text: rest(words) },
            "fstream" => {
                let (name, data) = (needed(words.label())?, self.embedded_file(needed(words.name())?)?);
                Declaration::Stream { name, entries: rest(words), data }
            }
            "docinfo" => put("docinfo", rest(words)),
            "docview" => put("catalog", rest(words)),
            "pageresources" => put("pageresources", rest(words)),
            "names" if words.skip("/") => {
                let (tree, pairs) = (words.word(), words.rest());
                let pairs = if pairs.starts_with('[') { pairs.into() } else { format!("[{pairs}]") };
                put("names", self.pdf_bytes(&format!("/{tree}<</Names{pairs}>>")))
            }
            "dest" => {
                let name = needed(words.string())?;
                self.name_destination(&name[1..name.len() - 1]);
                Declaration::Destination { name: name.as_bytes().into(), view: rest(words) }
            }
            "out" | "outline" => {
                let is_open = words.skip("[") && !words.skip("-");
                words.skip("]");
                let nesting = Nesting::Level { level: needed(words.number())? as i32, is_open };
                Declaration::Bookmark { entries: rest(words), nesting }
            }
            // Objects stay open until the end. The file's version and its identifier are ours to choose, and
            // its text is Unicode already.
            "close" | "majorversion" | "minorversion" | "trailerid" | "tounicode" => return Ok(Vec::new()),
            _ => return self.read_placed_special(command, words),
        };
        Ok(vec![declaring(declaration, Reach::default())])
    }

    /// Those that take room on the page.
    fn read_placed_special(&mut self, command: &str, words: &mut SpecialWords) -> ParsedSpecial {
        let name = words.label();
        let mut placement = || needed(ImageKeys::read(words));
        Ok(vec![match command {
            "ann" | "annot" | "annotate" | "annotation" => {
                let reach = placement()?.reach();
                declaring(
                    Declaration::Annotation { name, entries: rest(words), link: 0, is_snug: false },
                    reach,
                )
            }
            "bann" | "bannot" | "beginann" => {
                let link = self.new_raw_link(destination_in(words.rest()));
                let annotation = Declaration::Annotation { name, entries: rest(words), link, is_snug: true };
                Instruction::Begin(Arc::new(annotation), Reach::default(), Axis::Horizontal)
            }
            "eann" | "eannot" | "endann" => Instruction::End(Axis::Horizontal),
            "link" | "nolink" => Instruction::RunLinks(command == "link"),
            "bxobj" | "beginxobj" | "bform" => {
                Instruction::BeginForm(needed(name)?, placement()?.edges().map(scaled))
            }
            "exobj" | "endxobj" | "eform" => Instruction::EndForm(rest(words)),
            "uxobj" | "usexobj" => match (placement()?.matrix, Instruction::UseForm(needed(name)?)) {
                (Affine::IDENTITY, form) => form,
                (matrix, form) => return Ok(enclosed([matrix.instruction(), form])),
            },
            "image" | "img" | "epdf" => return self.read_image(name, &placement()?, words),
            _ => return Err(Refusal::Unknown),
        }])
    }

    fn read_image(
        &mut self,
        name: Option<ObjectName>,
        placement: &ImageKeys,
        words: &mut SpecialWords,
    ) -> ParsedSpecial {
        let Some(mut picture) = self.open_picture(needed(words.name())?, &placement.selection)? else {
            return Ok(Vec::new());
        };
        picture.attributes = rest(words);
        let picture = Arc::new(picture);
        let naming = name.map(|name| declaring(Declaration::Image(name, picture.clone()), Reach::default()));
        let drawing = if placement.is_hidden { Vec::new() } else { placement.draw(picture) };
        Ok(naming.into_iter().chain(drawing).collect())
    }
}

/// The destination that the entries of a link name, if it is in this document.
fn destination_in(entries: &str) -> Option<&str> {
    let named =
        entries.match_indices("/D").find_map(|(at, key)| SpecialWords(&entries[at + key.len()..]).name());
    named.filter(|_| !entries.contains("/GoToR"))
}
