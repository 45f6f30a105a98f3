//! The speed of the line breaker, on a paragraph whose words are already shaped and hyphenated once.

use divan::Bencher;
use divan::counter::ItemsCount;
use texpara_fonts::{FontSize, Fonts, Scaled};
use texpara_layout::lines::{Breaker, Parameters};
use texpara_layout::{AttributeId, Glue, GlueKind, Hyphenation, Language, Node, Text};

const SENTENCE: &str = "The harbour master kept a careful record of every vessel that arrived before winter, \
    noting its cargo, the condition of its rigging and whatever the captain chose to remember of the weather.";

fn main() {
    divan::main();
}

/// A paragraph of 150 words, at a book's measure and at a newspaper's.
#[divan::bench(args = [345, 160])]
fn within_pretolerance(bencher: Bencher, points: i32) {
    bench(bencher, 5, Parameters { pretolerance: 10_000, ..Parameters::plain(Scaled::points(points)) });
}

#[divan::bench(args = [345, 160])]
fn hyphenated(bencher: Bencher, points: i32) {
    bench(bencher, 5, Parameters { pretolerance: -1, ..Parameters::plain(Scaled::points(points)) });
}

/// The time for a word should not grow with the paragraph.
#[divan::bench(args = [10, 100, 1000])]
fn long(bencher: Bencher, sentences: usize) {
    bench(bencher, sentences, Parameters::plain(Scaled::points(345)));
}

fn bench(bencher: Bencher, sentences: usize, parameters: Parameters) {
    let mut fonts = Fonts::default();
    let size = FontSize::At(Scaled::points(10));
    let font =
        fonts.load("[lmroman10-regular]", size, &mut texpara_fonts::NoFiles).expect("the font is bundled");
    fonts.font_mut(font).hyphen_char = '-' as i32;
    let lengths = &fonts.font(font).parameters;
    let space = Node::glue(Glue::finite(lengths[1], lengths[2], lengths[3]), GlueKind::Space);
    let mut text = Text::new(fonts);
    let words = std::iter::repeat_n(SENTENCE, sentences).flat_map(str::split_whitespace);
    let list: Vec<_> = words
        .flat_map(|word| [Node::Word(text.word(font, word, AttributeId::NONE)), space.clone()])
        .collect();

    let mut breaker = Breaker::default();
    breaker.hyphenator.patterns_mut().use_built_in(0, "en");
    let lowercase = &|letter: char| letter.is_alphabetic().then(|| letter.to_ascii_lowercase());
    let hyphenation =
        Hyphenation { language: Language::new(0, 2, 3), capitals: true, longest: 63, lowercase };
    bencher
        .counter(ItemsCount::new(list.len() / 2))
        .with_inputs(|| list.clone())
        .bench_local_refs(|list| breaker.break_lines(list, &parameters, hyphenation, &mut text, None));
}
