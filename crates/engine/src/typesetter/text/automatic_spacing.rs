//! pdfTeX's kerns and changes to spaces that a font asks for by its codes, such as `\knbccode` and `\knbscode`.

use texpara_fonts::fontdimen::QUAD;
use texpara_fonts::{FontCode, FontId, Scaled, TfmWord};
use texpara_layout::{Glue, KernKind, Node};

use crate::state::Int;
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    #[inline]
    pub(super) fn has_automatic_kerns(&self) -> bool {
        self.state.int(Int::PrependKern) > 0 || self.state.int(Int::AppendKern) > 0
    }

    /// An automatic kern takes the place of whatever the font would do between two characters.
    pub(super) fn append_with_automatic_kerns(&mut self, font: FontId, codes: &[u8], boundaries: [bool; 2]) {
        let mut start = 0;
        for end in 0..=codes.len() {
            let left = self.has_automatic_kerns().then(|| self.last_code(font, &codes[start..end])).flatten();
            let kern = self.automatic_kern(font, left, codes.get(end).copied());
            if end > start && (kern.0 != 0 || end == codes.len()) {
                let has_end = kern.0 == 0 && boundaries[1];
                self.append_tfm_codes(font, &codes[start..end], [start == 0 && boundaries[0], has_end]);
                start = end;
            }
            if kern.0 != 0 {
                // After a hyphen, the kern belongs to the line that may end there.
                let nodes = &mut self.stomach.list.nodes;
                let follows_hyphen = end > 0 && matches!(nodes.last(), Some(Node::EmptyDiscretionary));
                nodes
                    .insert(nodes.len() - usize::from(follows_hyphen), Node::Kern(kern, KernKind::Automatic));
            }
        }
    }

    /// The character that ends a word so far, which may be a ligature.
    fn last_code(&self, font: FontId, codes: &[u8]) -> Option<u8> {
        /// Longer ligatures than this are not known, and a word may have any length.
        const LOOKED_AT: usize = 64;
        let (mut word, latest) = (TfmWord::default(), &codes[codes.len().saturating_sub(LOOKED_AT)..]);
        self.text.fonts.font(font).metrics()?.set(latest, [false; 2], &mut word).ok()?;
        word.nodes.last()?.code()
    }

    pub(super) fn automatic_kern(&self, font: FontId, left: Option<u8>, right: Option<u8>) -> Scaled {
        let sides =
            [(Int::AppendKern, FontCode::KernAfter, left), (Int::PrependKern, FontCode::KernBefore, right)];
        let wanted = sides.into_iter().filter(|&(switch, ..)| self.state.int(switch) > 0);
        wanted.filter_map(|(_, kind, code)| Some(self.coded_length(font, kind, code?))).sum()
    }

    /// `\pdfadjustinterwordglue`: what a space gains from the character before it.
    #[cold]
    pub(super) fn adjust_interword_glue(&self, glue: &mut Glue) {
        let word = match self.stomach.list.nodes[..] {
            [.., Node::Word(word)] | [.., Node::Word(word), Node::Kern(_, KernKind::Automatic)] => word,
            _ => return,
        };
        if let Some(code) = self.text.fonts.tfm_nodes(word.run).last().and_then(|node| node.code()) {
            let length = |kind| self.coded_length(self.text.font_of(word), kind, code);
            glue.width += length(FontCode::SpaceWidth);
            glue.stretch += length(FontCode::SpaceStretch);
            glue.shrink += length(FontCode::SpaceShrink);
        }
    }

    fn coded_length(&self, font: FontId, kind: FontCode, code: u8) -> Scaled {
        let font = self.text.fonts.font(self.text.fonts.unexpanded(font));
        font.parameter(QUAD).thousandths(font.tuning().code(kind, code.into()))
    }
}
