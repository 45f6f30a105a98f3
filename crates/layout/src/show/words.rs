//! Showing the runs of TFM fonts as the characters, ligatures and kerns that TeX has in their place.

use texpara_fonts::{Derivation, FontId, TfmNode};

use super::Show;
use crate::Node;

impl Show<'_> {
    /// A font's identifier, with its expansion if it has one.
    pub(super) fn font_name(self, font: FontId) -> String {
        let loaded = self.fonts.font(font);
        match loaded.derivation() {
            Some(_) if self.names.shows_font_files() => {
                let size = if loaded.size() == loaded.design_size() {
                    String::new()
                } else {
                    format!("@{}pt", loaded.size())
                };
                format!("{} ({}{size})", self.names.font(self.fonts.unexpanded(font)), loaded.name())
            }
            Some(Derivation::Expanded { base, ratio }) => format!("{} ({ratio:+})", self.names.font(base)),
            _ => self.names.font(font),
        }
    }

    /// A line for each node of a run, if `node` is one of a TFM font.
    pub(super) fn tfm_lines(self, node: &Node) -> Option<Vec<String>> {
        let (Node::Word(word) | Node::Glyph(word)) = node else { return None };
        let font = self.font_name(Some(self.fonts.run(word.run)).filter(|run| run.is_tfm)?.font);
        let line = |(node, typed): (TfmNode, &[u8])| match node {
            TfmNode::Character(code) => format!("{font} {}", char::from(code)),
            TfmNode::Ligature { code, has_start, has_end, .. } => {
                let [start, end] = [has_start, has_end].map(|has| if has { "|" } else { "" });
                let typed: String = typed.iter().copied().map(char::from).collect();
                format!("{font} {} (ligature {start}{typed}{end})", char::from(code))
            }
            TfmNode::Kern(width) => format!("{}kern{width}", String::from_iter(self.names.escape())),
        };
        Some(self.fonts.tfm_word(word.run).iter().map(|node| self.names.visible(&line(node))).collect())
    }

    /// How many nodes TeX would have for these.
    pub(super) fn node_count<'n>(self, nodes: impl Iterator<Item = &'n Node>) -> usize {
        nodes.map(|node| node.as_word().map_or(1, |word| self.fonts.tfm_nodes(word.run).len().max(1))).sum()
    }
}
