//! Turning the runs of TFM fonts into runs of outlines with Unicode text, which is all that a page knows.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::stamps::{Ink, Stamp, Stamper, join_accents};
use super::{FontId, Fonts};
use crate::outlines::OutlineSource;
use crate::{FontError, FontFiles, FontMap, Glyph, RunId, Scaled, TfmNode};

/// Something to draw, and where, from the start of a run's baseline with y downwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    pub x: Scaled,
    pub y: Scaled,
    pub drawn: Drawn,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Drawn {
    Run(RunId),
    /// It stands on its place.
    Rule {
        width: Scaled,
        height: Scaled,
    },
    /// Why a character cannot be drawn as it should.
    Fault(Box<FontError>),
}

/// What has been worked out under one font map.
#[derive(Default)]
pub(super) struct Drawings {
    map: Arc<FontMap>,
    pub sources: FxHashMap<FontId, (Arc<OutlineSource>, FontId)>,
    /// By the number of the run.
    runs: Vec<Option<Box<[Placement]>>>,
    accented: FxHashMap<(RunId, RunId, [Scaled; 2]), Box<[Placement]>>,
}

impl Fonts {
    pub fn map_mut(&mut self) -> &mut FontMap {
        Arc::make_mut(&mut self.map)
    }

    /// Whether any run may need [drawing](Self::draw).
    pub fn has_tfm_fonts(&self) -> bool {
        !self.tfm_files.is_empty()
    }

    /// What a run of a TFM font puts on a page.
    #[inline]
    pub fn draw(&mut self, run: RunId, files: &mut dyn FontFiles) -> &[Placement] {
        self.follow_map();
        let index = run.0 as usize;
        if self.drawings.runs.get(index).is_none_or(Option::is_none) {
            let stamps = self.stamps(run, files);
            let placements = self.placements(&stamps);
            self.drawings.runs.resize(self.drawings.runs.len().max(index + 1), None);
            self.drawings.runs[index] = Some(placements);
        }
        self.drawings.runs[index].as_deref().unwrap_or_default()
    }

    /// The same for a letter with an accent, whose reference point is at `offset` from the letter's.
    pub fn draw_accented(
        &mut self,
        letter: RunId,
        accent: RunId,
        offset: [Scaled; 2],
        files: &mut dyn FontFiles,
    ) -> &[Placement] {
        self.follow_map();
        let key = (letter, accent, offset);
        if !self.drawings.accented.contains_key(&key) {
            let moved = |stamp: Stamp| Stamp { x: stamp.x + offset[0], y: stamp.y + offset[1], ..stamp };
            let mut stamps = self.stamps(letter, files);
            stamps.extend(self.stamps(accent, files).into_iter().map(moved));
            join_accents(&mut stamps);
            let placements = self.placements(&stamps);
            self.drawings.accented.insert(key, placements);
        }
        &self.drawings.accented[&key]
    }

    /// The text that a run copies as. For a TFM font that comes from the names of its glyphs.
    pub fn unicode(&mut self, run: RunId, files: &mut dyn FontFiles) -> String {
        self.find_unicode(run, files);
        self.known_unicode(run)
    }

    /// Reads the files that [`Self::known_unicode`] needs for a run.
    pub fn find_unicode(&mut self, run: RunId, files: &mut dyn FontFiles) {
        if self.run(run).is_tfm {
            self.draw(run, files);
        }
    }

    /// A run's text, with no file read. A run of a TFM font that has not been drawn gives its typed codes.
    pub fn known_unicode(&self, run: RunId) -> String {
        let text = |part: &Placement| if let Drawn::Run(run) = part.drawn { self.text(run) } else { "" };
        match self.drawings.runs.get(run.0 as usize) {
            Some(Some(placements)) => placements.iter().map(text).collect(),
            _ => self.text(run).into(),
        }
    }

    /// Forgets what rests on another map than the present one.
    #[inline]
    fn follow_map(&mut self) {
        if !Arc::ptr_eq(&self.drawings.map, &self.map) {
            if self.drawings.map != self.map {
                self.drawings = Drawings::default();
                self.sources.by_font.clear();
            }
            self.drawings.map = Arc::clone(&self.map);
        }
    }

    fn stamps(&mut self, run: RunId, files: &mut dyn FontFiles) -> Vec<Stamp> {
        let (font, mut x, mut characters) = (self.run(run).font, Scaled::ZERO, Vec::new());
        for &node in self.tfm_nodes(run) {
            characters.extend(node.code().map(|code| (code, x)));
            x += match node {
                TfmNode::Kern(width) => width,
                TfmNode::Character(code) | TfmNode::Ligature { code, .. } => {
                    self.font(font).glyph_width(code.into())
                }
            };
        }
        let mut stamper = Stamper::new(self, files);
        characters.into_iter().for_each(|(code, x)| stamper.add(font, code, x));
        stamper.stamps
    }

    /// Makes one run of each series of glyphs in one font.
    fn placements(&mut self, stamps: &[Stamp]) -> Box<[Placement]> {
        let font = |stamp: &Stamp| if let Ink::Glyph { font, .. } = stamp.ink { Some(font) } else { None };
        let series = stamps.chunk_by(|left, right| font(left).is_some() && font(left) == font(right));
        let place = |series: &[Stamp]| {
            let drawn = match &series[0].ink {
                Ink::Glyph { font, .. } => Drawn::Run(self.outline_run(*font, series)),
                Ink::Other(drawn) => drawn.clone(),
            };
            Placement { x: series[0].x, y: series[0].y, drawn }
        };
        series.map(place).collect()
    }

    fn outline_run(&mut self, id: FontId, stamps: &[Stamp]) -> RunId {
        let font = &self.fonts[id.0 as usize];
        let units = f64::from(font.face().units_per_em()) / f64::from(font.size().0);
        let across = |stamp: &Stamp| f64::from((stamp.x - stamps[0].x).0) * units / f64::from(font.extend());
        let (mut whole, mut cluster, mut pen) = (String::new(), 0, 0.0);
        self.shaped.clear();
        for (index, stamp) in stamps.iter().enumerate() {
            let Ink::Glyph { id, text, .. } = &stamp.ink else { continue };
            if let Some(text) = text {
                cluster = whole.len() as u32;
                whole.push_str(text);
            }
            // Outlines have their widths in whole units. Less than a unit is not worth a kern in the PDF.
            let own = f64::from(font.face().advance(*id));
            let wanted = stamps.get(index + 1).map_or(own, |next| across(next) - pen);
            let advance = if (wanted - own).abs() < 1.0 { own } else { wanted.round() };
            pen += advance;
            let y_offset = (f64::from((stamps[0].y - stamp.y).0) * units).round() as i16;
            self.shaped.push(Glyph { id: *id, cluster, advance: advance as i32, x_offset: 0, y_offset });
        }
        self.runs.add(id, font, &whole, &self.shaped)
    }
}
