//! Images, paths, transformations and clipping: what a box register can be made to do.

use std::sync::Arc;

use texpara_layout::ship::{Effect, Matrix, PageBox, PageChoice, Path, PathError, Selection};
use texpara_layout::{BoxNode, Node};

use crate::Flow;
use crate::state::Scope;
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    /// `\texpara@box@image`. After an error the register is void.
    pub(crate) fn load_image(&mut self) -> Flow {
        let (register, name) = (self.reader().scan_register_number()?, self.reader().scan_unicode()?);
        let text = self.reader().scan_unicode()?;
        let (page, keyword) = text.trim().split_once(' ').unwrap_or((&text, "cropbox"));
        let page = PageChoice::Number(self.reader().parse(page, "the number of a page").unwrap_or(1));
        let page_box = PageBox::NAMED.iter().find(|(name, _)| *name == keyword.trim()).map(|known| known.1);
        if page_box.is_none() {
            let hint = "the boxes are mediabox, cropbox, bleedbox, trimbox and artbox";
            self.error(format!("a page has no box named `{keyword:.80}`"), hint);
        }
        let selection = Selection { page, page_box: page_box.unwrap_or(PageBox::Crop) };
        let inner = self.open_picture(&name, &selection)?.map(|picture| {
            let [width, height] = picture.extent.natural_size();
            let effect = Some(Box::new(Effect::Image(Arc::new(picture), self.attribute())));
            Box::new(BoxNode { width, height, effect, ..BoxNode::default() })
        });
        self.state.set_box(register, inner, Scope::Local);
        Ok(())
    }

    /// `\texpara@box@transform`.
    pub(crate) fn transform_box(&mut self) -> Flow {
        const LARGEST: f64 = 16_384.0;
        let (register, text) = (self.reader().scan_register_number()?, self.reader().scan_unicode()?);
        let number = |word: &str| word.parse().ok().filter(|number: &f64| number.abs() <= LARGEST);
        let numbers: Option<Vec<f64>> = text.split_whitespace().map(number).collect();
        match numbers.and_then(|numbers| Matrix::try_from(numbers).ok()) {
            Some([1.0, 0.0, 0.0, 1.0]) => Ok(()),
            Some(matrix) => self.give_effect(register, Effect::Transform(matrix)),
            None => {
                self.error(format!("`{text:.80}` is not a matrix"), "give four numbers, such as `0 1 -1 0`");
                Ok(())
            }
        }
    }

    /// `\texpara@box@clip`.
    pub(crate) fn clip_box(&mut self) -> Flow {
        let register = self.reader().scan_register_number()?;
        self.give_effect(register, Effect::Clip)
    }

    /// `\texpara@box@path`.
    pub(crate) fn draw_path(&mut self) -> Flow {
        let (register, text) = (self.reader().scan_register_number()?, self.reader().scan_unicode()?);
        match Path::parse(&text) {
            Ok(path) => {
                let attribute = self.decoration();
                self.give_effect(register, Effect::Path(Arc::new(path), attribute))
            }
            Err(PathError(word)) => {
                self.error(
                    format!("the path goes wrong at `{word:.80}`"),
                    "its operators are m l c h w J j d a S f f* W W*",
                );
                Ok(())
            }
        }
    }

    /// A box has one effect, so one that has an effect already goes inside another.
    fn give_effect(&mut self, register: u32, effect: Effect) -> Flow {
        let Some(inner) = self.state.box_mut(register) else { return Ok(()) };
        if inner.effect.is_some() {
            let BoxNode { width, height, depth, nesting, .. } = **inner;
            let outer = BoxNode {
                width,
                height,
                depth,
                nesting: nesting + 1,
                subtree: inner.subtree.take(),
                ..BoxNode::default()
            };
            let contents = std::mem::replace(inner, Box::new(outer));
            inner.list.push(Node::Box(contents));
        }
        inner.effect = Some(Box::new(effect));
        let nesting = inner.nesting;
        self.check_nesting(nesting as usize, "boxes")
    }
}
