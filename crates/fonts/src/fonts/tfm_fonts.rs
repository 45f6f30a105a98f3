//! Loading TFM fonts, and the fonts that pdfTeX derives from them.

use std::sync::Arc;

use texpara_syntax::FileKind;

use super::{FontError, FontId, FontSize, Fonts};
use crate::font::fontdimen::QUAD;
use crate::{Font, FontFiles, Metrics, Scaled, Tuning};

/// How a TFM font came to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derivation {
    File,
    /// `\pdfcopyfont`.
    Copy(FontId),
    /// `\letterspacefont`: each character is wider by `space`, and moved right by `shift`.
    Letterspaced {
        base: FontId,
        space: Scaled,
        shift: Scaled,
    },
    /// Wider by `ratio` thousandths. It has its base's parameters and codes.
    Expanded {
        base: FontId,
        ratio: i32,
    },
}

impl Fonts {
    /// Loads a font from its TFM file. The same name at the same size is the same font.
    pub fn find_tfm(
        &mut self,
        name: &str,
        size: FontSize,
        files: &mut dyn FontFiles,
    ) -> Result<FontId, FontError> {
        let name = name.strip_suffix(".tfm").unwrap_or(name);
        if let Some(metrics) = self.tfm_files.get(name).cloned() {
            return self.tfm_at(name, size, &metrics);
        }
        match files.read(name, FileKind::Tfm) {
            Some(file) => self.load_tfm(name, size, (*file).as_ref()),
            // TeX Live makes the metrics of its Cyrillic fonts only when pdfTeX first asks for them.
            None if self.sources.is_mapped(name, &self.map, files) => Err(FontError::Unmeasured(name.into())),
            None if files.read(name, FileKind::Mf).is_some() => Err(FontError::OnlyMetafont(name.into())),
            None => Err(FontError::Missing(name.into())),
        }
    }

    /// Loads a font from the bytes of its TFM file.
    pub fn load_tfm(&mut self, name: &str, size: FontSize, file: &[u8]) -> Result<FontId, FontError> {
        if let Some(known) = self.tfm_files.get(name).cloned() {
            return self.tfm_at(name, size, &known);
        }
        let metrics = Arc::new(Metrics::read(file).map_err(|reason| FontError::damaged(name, reason))?);
        self.tfm_files.insert(name.into(), Arc::clone(&metrics));
        self.tfm_at(name, size, &metrics)
    }

    fn tfm_at(&mut self, name: &str, size: FontSize, file: &Arc<Metrics>) -> Result<FontId, FontError> {
        let size = size.of(file.design_size()).ok_or_else(|| FontError::Size(name.into()))?;
        let key = (name.to_owned(), size);
        if let Some(&id) = self.tfm_fonts.get(&key) {
            return Ok(id);
        }
        let metrics = if size == file.size() { Arc::clone(file) } else { Arc::new(file.at(size)) };
        let id = self.add_tfm(name, metrics, Derivation::File);
        self.tfm_fonts.insert(key, id);
        Ok(id)
    }

    fn add_tfm(&mut self, name: &str, metrics: Arc<Metrics>, derivation: Derivation) -> FontId {
        self.add_unshaped(Font::of_metrics(name, metrics, derivation, self.font(FontId::NULL)))
    }

    /// A new font, or the one that an earlier pass derived in the same way.
    pub(super) fn derive(&mut self, name: &str, derivation: Derivation) -> Option<FontId> {
        let is_spare =
            |font: &Font| !font.in_use && font.derivation() == Some(derivation) && font.name() == name;
        if let Some(spare) = self.fonts.iter().position(is_spare) {
            return Some(FontId(spare as u32));
        }
        let metrics = match derivation {
            Derivation::File => return None,
            Derivation::Copy(base) => Arc::clone(self.font(base).loaded_metrics()?),
            Derivation::Letterspaced { base, space, .. } => {
                Arc::new(self.font(base).loaded_metrics()?.letterspaced(space))
            }
            Derivation::Expanded { base, ratio } => {
                Arc::new(self.font(base).loaded_metrics()?.expanded(ratio))
            }
        };
        Some(self.add_tfm(name, metrics, derivation))
    }

    /// `\pdfcopyfont`: a TFM font again, with its present parameters and no codes.
    pub fn copy(&mut self, base: FontId) -> Option<FontId> {
        let original = self.font(base);
        let (name, metrics) = (original.name().to_owned(), original.metrics.clone()?);
        let assigned = (original.parameters.clone(), original.hyphen_char, original.skew_char, true);
        let id = self.derive(&name, Derivation::Copy(base))?;
        self.replace_metrics(id, metrics);
        let font = self.font_mut(id);
        (font.parameters, font.hyphen_char, font.skew_char, font.in_use) = assigned;
        Some(id)
    }

    /// `\letterspacefont`: a TFM font as its file has it, with each character wider by thousandths of a quad.
    pub fn letterspace(&mut self, base: FontId, amount: i32) -> Option<FontId> {
        let (font, amount) = (self.font(base), amount.clamp(-1000, 1000));
        let present_quad = font.parameter(QUAD);
        let quad =
            Some(font.metrics()?.parameters()[QUAD - 1]).filter(|quad| quad.0 != 0).unwrap_or(present_quad);
        let name = format!("{}{}{amount}ls", font.name(), if amount > 0 { "+" } else { "" });
        let (space, shift) = (quad.thousandths(amount), present_quad.thousandths(amount) / 2);
        let id = self.derive(&name, Derivation::Letterspaced { base, space, shift })?;
        self.font_mut(id).parameters[QUAD - 1] = quad;
        Some(id)
    }

    /// A TFM font, wider by `ratio` thousandths.
    pub fn expanded(&mut self, base: FontId, ratio: i32) -> FontId {
        if ratio == 0 {
            return base;
        }
        if let Some(&id) = self.expanded_fonts.get(&(base, ratio)) {
            return id;
        }
        let name = format!("{}{ratio:+}", self.font(base).name());
        let id = self.derive(&name, Derivation::Expanded { base, ratio }).unwrap_or(base);
        self.expanded_fonts.insert((base, ratio), id);
        id
    }

    /// The font that holds the parameters and codes of this one.
    #[inline]
    pub fn unexpanded(&self, id: FontId) -> FontId {
        if let Some(Derivation::Expanded { base, .. }) = self.font(id).derivation() { base } else { id }
    }

    pub fn tuning_mut(&mut self, id: FontId) -> &mut Tuning {
        Arc::make_mut(&mut self.font_mut(id).tuning)
    }

    /// Takes away the tags of characters, where their [codes](Metrics::tag_code) are among the bits of `tags`.
    pub fn drop_tags(&mut self, id: FontId, characters: std::ops::RangeInclusive<u8>, tags: i32) {
        if let Some(mut metrics) = self.font(id).metrics().cloned() {
            characters.for_each(|code| metrics.drop_tag(code, tags));
            self.replace_metrics(id, Arc::new(metrics));
        }
    }

    /// The words that were set by the old metrics stay as they are, but are not found again.
    pub(super) fn replace_metrics(&mut self, id: FontId, metrics: Arc<Metrics>) {
        let font = &mut self.fonts[id.0 as usize];
        let is_same = font.metrics.as_ref().is_some_and(|old| Arc::ptr_eq(old, &metrics));
        font.metrics = Some(metrics);
        if !is_same {
            self.revision += 1;
            if std::mem::take(&mut font.has_words) {
                self.runs.forget_words(id);
            }
        }
    }

    /// It changes whenever a font's ligatures and kerns do, so that others can tell when to empty their caches.
    pub fn revision(&self) -> u32 {
        self.revision
    }
}
