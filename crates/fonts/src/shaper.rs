//! Text to glyphs, through rustybuzz. Nothing here depends on a font's size.

use std::sync::Arc;

use rustybuzz::{Direction, Feature, Language, Script, ShapePlan, UnicodeBuffer, script};
use ttf_parser::Tag;
use unicode_bidi::{BidiClass, Level, ParagraphBidiInfo};

use crate::name::Shaping;
use crate::pairs::{Learn, PairTable};
use crate::{Face, Glyph, lookups};

type Layout<'a> = rustybuzz::Face<'a>;

self_cell::self_cell! {
    struct LayoutTables {
        owner: Arc<Face>,
        #[covariant]
        dependent: Layout,
    }
}

/// A face with a choice of features. It reads its tables when a word first needs them.
pub(crate) struct Shaper {
    face: Arc<Face>,
    shaping: Shaping,
    engine: Option<Box<Engine>>,
    shortcut: Shortcut,
}

/// The short way with Latin words.
enum Shortcut {
    Unexamined,
    Inexact,
    Pairs(Box<PairTable>),
}

struct Engine {
    tables: LayoutTables,
    features: Vec<Feature>,
    /// The script that the font's name states. Otherwise each word's own is used.
    script: Option<Script>,
    language: Option<Language>,
    plans: Vec<((Script, Direction), ShapePlan)>,
    /// Kept between words for its memory.
    buffer: Option<UnicodeBuffer>,
}

impl Shaper {
    pub fn new(face: Arc<Face>, shaping: Shaping) -> Self {
        Self { face, shaping, engine: None, shortcut: Shortcut::Unexamined }
    }

    pub fn serves(&self, face: &Arc<Face>, shaping: &Shaping) -> bool {
        Arc::ptr_eq(&self.face, face) && self.shaping == *shaping
    }

    pub fn shaping(&self) -> &Shaping {
        &self.shaping
    }

    /// Fills the empty `glyphs` with those of `text`.
    pub fn shape(&mut self, text: &str, glyphs: &mut Vec<Glyph>) {
        if self.with_pairs(|pairs, learn| pairs.shape(text, glyphs, learn)) != Some(true) {
            let engine = self.engine.get_or_insert_with(|| Engine::new(&self.face, &self.shaping));
            engine.shape(text, None, glyphs);
        }
    }

    /// It is empty if the shortcut does not serve.
    pub fn dump_pairs(&mut self) -> Vec<u32> {
        self.with_pairs(PairTable::dump).unwrap_or_default()
    }

    pub fn load_pairs(&mut self, dump: &'static [u32]) {
        if let Shortcut::Unexamined = self.shortcut
            && let Some(pairs) = PairTable::load(dump)
        {
            self.shortcut = Shortcut::Pairs(pairs);
        }
    }

    #[inline]
    fn with_pairs<T>(&mut self, work: impl FnOnce(&mut PairTable, Learn) -> T) -> Option<T> {
        let Self { face, shaping, engine, shortcut } = self;
        if let Shortcut::Unexamined = shortcut {
            let is_exact = lookups::act_on_pairs(face.tables(), shaping);
            let table = || PairTable::new(lookups::take_numbers_as_latin(face.tables(), shaping));
            *shortcut = if is_exact { Shortcut::Pairs(table()) } else { Shortcut::Inexact };
        }
        let Shortcut::Pairs(pairs) = shortcut else { return None };
        Some(work(pairs, &mut |text, glyphs| {
            engine.get_or_insert_with(|| Engine::new(face, shaping)).shape(text, Some(script::LATIN), glyphs);
            // Marks attach to their neighbours, and pairs skip them.
            glyphs.iter().all(|glyph| !lookups::is_mark(face.tables(), glyph.id))
        }))
    }
}

impl Engine {
    fn new(face: &Arc<Face>, shaping: &Shaping) -> Box<Self> {
        let feature = |(tag, value): &([u8; 4], u32)| Feature::new(Tag::from_bytes(tag), *value, ..);
        // This private-use form hands rustybuzz an OpenType language tag as it is.
        let language = |tag: [u8; 4]| format!("x-hbot{}", String::from_utf8_lossy(&tag).trim()).parse().ok();
        Box::new(Self {
            tables: LayoutTables::new(face.clone(), |face| Layout::from_face(face.tables().clone())),
            features: shaping.features.iter().map(feature).collect(),
            script: shaping.script.and_then(script_of_tag),
            language: shaping.language.and_then(language),
            plans: Vec::new(),
            buffer: None,
        })
    }

    /// `context` is the script of the word that `text` is a part of.
    fn shape(&mut self, text: &str, context: Option<Script>, glyphs: &mut Vec<Glyph>) {
        if !has_right_to_left(text) {
            return self.shape_run(text, 0, Direction::LeftToRight, context, glyphs);
        }
        // As in XeTeX, the Unicode algorithm orders the parts of each word, which has its first letter's direction.
        let levels = ParagraphBidiInfo::new(text, None);
        let (levels, runs) = levels.visual_runs(0..text.len());
        for run in runs {
            let is_reversed = levels.get(run.start).is_some_and(Level::is_rtl);
            let direction = if is_reversed { Direction::RightToLeft } else { Direction::LeftToRight };
            self.shape_run(&text[run.clone()], run.start as u32, direction, context, glyphs);
        }
    }

    /// Appends the glyphs of text that runs one way, and begins at the byte `start` of its word.
    fn shape_run(
        &mut self,
        text: &str,
        start: u32,
        direction: Direction,
        context: Option<Script>,
        glyphs: &mut Vec<Glyph>,
    ) {
        let mut buffer = self.buffer.take().unwrap_or_default();
        buffer.push_str(text);
        buffer.set_direction(direction);
        if let Some(script) = self.script.or(context) {
            buffer.set_script(script);
        }
        buffer.guess_segment_properties();
        let plan = self.plan(buffer.script(), buffer.direction());
        let shaped = rustybuzz::shape_with_plan(self.tables.borrow_dependent(), &self.plans[plan].1, buffer);
        glyphs.extend(shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(|(info, place)| Glyph {
            id: info.glyph_id as u16,
            cluster: start + info.cluster,
            advance: place.x_advance,
            x_offset: place.x_offset as i16,
            y_offset: place.y_offset as i16,
        }));
        self.buffer = Some(shaped.clear());
    }

    fn plan(&mut self, script: Script, direction: Direction) -> usize {
        self.plans.iter().position(|(known, _)| *known == (script, direction)).unwrap_or_else(|| {
            let (tables, language) = (self.tables.borrow_dependent(), self.language.as_ref());
            self.plans.push((
                (script, direction),
                ShapePlan::new(tables, direction, Some(script), language, &self.features),
            ));
            self.plans.len() - 1
        })
    }
}

/// Whether text has a letter of a script that is written from right to left.
pub fn has_right_to_left(text: &str) -> bool {
    let is_reversed = |character| matches!(unicode_bidi::bidi_class(character), BidiClass::R | BidiClass::AL);
    // Hebrew is the first such script. Dashes and quotation marks are too common to look up.
    let may_be_reversed = |character: &char| !matches!(character, ..'\u{590}' | '\u{2010}'..='\u{2027}');
    !text.is_ascii() && text.chars().filter(may_be_reversed).any(is_reversed)
}

/// The script that an OpenType tag stands for. `DFLT` leaves it to each word.
fn script_of_tag(tag: [u8; 4]) -> Option<Script> {
    match &tag {
        b"DFLT" => None,
        _ => Script::from_iso15924_tag(Tag::from_bytes(&tag)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bundle;

    /// Every string of up to three characters from an alphabet rich in ligatures and kerns, and prose.
    fn words() -> Vec<String> {
        let alphabet: Vec<char> = "fFilAVTyo1,.-’—é/".chars().collect();
        let mut words = vec![String::new()];
        for _ in 0..3 {
            let longer =
                |word: &String| alphabet.iter().map(|last| format!("{word}{last}")).collect::<Vec<_>>();
            words = words.iter().flat_map(longer).collect();
        }
        words.extend(
            include_str!("../../../fonts/README-Latin-Modern.TXT").split_whitespace().map(String::from),
        );
        words.extend(
            [
                "office",
                "baffle",
                "Affix’ffflfi",
                "“fijfl,”",
                "“Way,”",
                "Ærøskøbing",
                "e\u{301}",
                "λόγος",
                "a\u{AD}b",
            ]
            .map(String::from),
        );
        words
    }

    #[test]
    fn the_shortcut_agrees_with_rustybuzz_on_every_word() {
        let words = words();
        let feature_sets = [vec![], vec![(*b"onum", 1), (*b"dlig", 1)], vec![(*b"liga", 0), (*b"kern", 0)]];
        for ((name, bytes), features) in bundle::FILES.iter().zip(feature_sets.iter().cycle()) {
            let face = Arc::new(Face::open((*bytes).into(), 0).unwrap());
            let shaping = Shaping { features: features.clone(), ..Shaping::default() };
            let mut engine = Engine::new(&face, &shaping);
            let mut shaper = Shaper::new(face, shaping);
            for word in &words {
                let (mut quick, mut full) = (Vec::new(), Vec::new());
                shaper.shape(word, &mut quick);
                engine.shape(word, None, &mut full);
                assert_eq!(quick, full, "`{word}` in {name}");
            }
        }
    }

    #[test]
    fn dumped_pairs_shape_as_the_font_does() {
        let bytes = bundle::FILES[bundle::find("lmroman10-regular").unwrap()].1;
        let face = Arc::new(Face::open(bytes.into(), 0).unwrap());
        let [mut dumped, mut loaded] = [(); 2].map(|()| Shaper::new(face.clone(), Shaping::default()));
        loaded.load_pairs(dumped.dump_pairs().leak());
        loaded.shape("“Affable—officious!”", &mut Vec::new());
        loaded.shape("(12)", &mut Vec::new());
        assert!(loaded.engine.is_none());
        let mut engine = Engine::new(&face, &Shaping::default());
        for word in words() {
            let (mut quick, mut full) = (Vec::new(), Vec::new());
            loaded.shape(&word, &mut quick);
            engine.shape(&word, None, &mut full);
            assert_eq!(quick, full, "`{word}`");
        }
    }

    #[test]
    fn the_shortcut_serves_latin_modern_but_not_contextual_features() {
        let face = Face::open(bundle::FILES[bundle::find("lmroman10-regular").unwrap()].1.into(), 0).unwrap();
        assert!(lookups::act_on_pairs(face.tables(), &Shaping::default()));
        let fractions = Shaping { features: vec![(*b"frac", 1)], ..Shaping::default() };
        assert!(!lookups::act_on_pairs(face.tables(), &fractions));
    }
}
