//! The runs of TFM fonts. Their text is the typed codes, each as the character of that number.

use super::{FontId, Fonts};
use crate::{RunId, TfmNode, TfmWord};

impl Fonts {
    /// Sets a whole word. If the font cannot, the run is empty and [`missing`](crate::Run::missing).
    pub(super) fn set_afresh(&mut self, id: FontId, text: &str) -> RunId {
        let font = &mut self.fonts[id.0 as usize];
        font.has_words = true;
        let metrics = font.metrics().expect("only a TFM font sets words");
        let code = |character: char| u8::try_from(character).ok().filter(|&code| metrics.has(code));
        let (typed, mut word) = (text.chars().map(code).collect::<Option<Vec<u8>>>(), TfmWord::default());
        let is_set = typed.is_some_and(|typed| metrics.set(&typed, [true; 2], &mut word).is_ok());
        let run = self.runs.add_tfm(id, metrics, text, is_set.then_some(&word.nodes));
        self.runs.make_findable(run);
        run
    }

    /// The run of just these nodes of a TFM font.
    pub fn tfm_run(&mut self, font: FontId, word: TfmWord) -> RunId {
        *self.tfm_runs.entry((font, word)).or_insert_with_key(|(_, word)| {
            let metrics = self.fonts[font.0 as usize].metrics().expect("only a TFM font has such nodes");
            let text: String = word.typed.iter().copied().map(char::from).collect();
            self.runs.add_tfm(font, metrics, &text, Some(&word.nodes))
        })
    }

    /// A run of one character of a TFM font, with no ligature or kern. It copies as the text of its glyph.
    pub fn character_run(&mut self, font: FontId, code: u8) -> RunId {
        if let Some(&run) = self.glyph_runs.get(&(font, code.into())).and_then(|runs| runs.first()) {
            return run;
        }
        let run = self.tfm_run(font, TfmWord::character(code));
        self.glyph_runs.insert((font, code.into()), vec![run]);
        run
    }

    /// The nodes of a run, which has none unless its font is a TFM font.
    #[inline]
    pub fn tfm_nodes(&self, run: RunId) -> &[TfmNode] {
        self.runs.tfm_nodes(run)
    }

    pub fn tfm_word(&self, run: RunId) -> TfmWord {
        let typed = self.text(run).chars().map(|code| code as u8).collect();
        TfmWord { nodes: self.tfm_nodes(run).to_vec(), typed }
    }

    /// The same characters in an expanded form of their font. Kerns keep their widths, as in pdfTeX.
    pub fn expanded_run(&mut self, run: RunId, expanded: FontId) -> RunId {
        if let Some(&known) = self.expanded_runs.get(&(run, expanded)) {
            return known;
        }
        let metrics = self.fonts[expanded.0 as usize].metrics().expect("only a TFM font is expanded");
        let (text, nodes) = (self.text(run).to_owned(), self.tfm_nodes(run).to_vec());
        let made = self.runs.add_tfm(expanded, metrics, &text, Some(&nodes));
        self.expanded_runs.insert((run, expanded), made);
        made
    }
}
