//! Laws of breaking, tried on generated paragraphs and pages: whatever the parameters, no text is lost.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use texpara_fonts::{FontSize, Fonts, Scaled};
use texpara_layout::lines::{Breaker, Parameters};
use texpara_layout::pages::{Builder, InsertClass, Registers, best_cut, prune_top};
use texpara_layout::{
    AttributeId, BoxNode, Glue, GlueKind, Hyphenation, Insert, KernKind, Language, LineEnd, Node, Text, vbox,
};

fn config() -> Config {
    Config { cases: 200, rng_seed: RngSeed::Fixed(82), failure_persistence: None, ..Config::default() }
}

fn points(range: std::ops::Range<i32>) -> impl Strategy<Value = Scaled> {
    range.prop_map(Scaled::points)
}

/// Glue, a kern or a penalty.
fn discardable() -> impl Strategy<Value = Node> {
    prop_oneof![
        6 => (points(-2..9), points(0..5), points(0..3))
            .prop_map(|(width, stretch, shrink)| Node::glue(Glue::finite(width, stretch, shrink), GlueKind::Space)),
        1 => Just(Node::glue(Glue::FIL, GlueKind::Explicit)),
        1 => points(-5..20).prop_map(|amount| Node::Kern(amount, KernKind::Explicit)),
        2 => prop::sample::select(&[-10_000, -500, 0, 150, 10_000]).prop_map(Node::Penalty),
    ]
}

/// The letters of each line, less the hyphens that breaking added.
fn letters(lines: &[BoxNode], text: &Text) -> String {
    let mut all = String::new();
    for line in lines {
        all.extend(line.list.iter().filter_map(Node::as_word).map(|word| text.fonts.text(word.run)));
        if line.line.is_some_and(|origin| origin.end == LineEnd::SoftHyphen) {
            assert_eq!(all.pop(), Some('-'));
        }
    }
    all
}

/// A line that can be told from the others by its width.
fn line(number: usize, height: Scaled) -> Node {
    BoxNode { width: Scaled(number as i32), height, depth: Scaled::points(3), ..BoxNode::default() }.into()
}

fn numbers(list: &[Node]) -> impl Iterator<Item = usize> {
    list.iter().filter(|node| matches!(node, Node::Box(_))).map(|node| node.width().0 as usize)
}

/// Lines numbered from 1, each with what follows it.
fn column(items: &[(Scaled, Vec<Node>)]) -> Vec<Node> {
    let numbered = (1..).zip(items);
    numbered
        .flat_map(|(number, (height, after))| [line(number, *height)].into_iter().chain(after.clone()))
        .collect()
}

fn column_items() -> impl Strategy<Value = Vec<(Scaled, Vec<Node>)>> {
    prop::collection::vec((points(0..40), prop::collection::vec(discardable(), 0..3)), 1..60)
}

struct Sheet {
    height: Scaled,
    notes: InsertClass,
}

impl Registers for Sheet {
    fn page_size(&self) -> (Scaled, Scaled) {
        (self.height, Scaled::points(2))
    }

    fn top_skip(&self) -> Glue {
        Glue::rigid(Scaled::points(10))
    }

    fn class(&self, _: u16) -> InsertClass {
        self.notes
    }

    fn holds_inserts(&self) -> bool {
        false
    }

    fn saves_discards(&self) -> bool {
        false
    }

    fn is_tracing(&self) -> bool {
        false
    }
}

fn note(lines: std::ops::Range<usize>) -> Node {
    let list = lines.flat_map(|number| [line(number, Scaled::points(7)), Node::Penalty(100)]).collect();
    let BoxNode { height, depth, list, nesting, .. } = vbox(list);
    let (split_top_skip, split_max_depth) = (Glue::ZERO, Scaled::MAX);
    let size = height + depth;
    Node::Insert(Box::new(Insert {
        class: 1,
        size,
        split_top_skip,
        split_max_depth,
        floating_penalty: 0,
        list,
        nesting,
    }))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn breaking_a_paragraph_loses_no_glyph(
        words in prop::collection::vec(("[abfiloé]{1,14},?", prop::collection::vec(discardable(), 0..3)), 1..60),
        width in points(1..200),
        tolerance in 0..10_001,
        looseness in -1..2,
        hang_indent in points(-30..30),
    ) {
        let mut fonts = Fonts::default();
        let font = fonts.load("[lmroman10-regular]", FontSize::Scaled(1000), &mut texpara_fonts::NoFiles).unwrap();
        fonts.font_mut(font).hyphen_char = '-' as i32;
        let mut text = Text::new(fonts);
        let mut list = Vec::new();
        for (word, after) in &words {
            list.push(Node::Word(text.word(font, word, AttributeId::NONE)));
            list.extend(after.iter().cloned());
        }
        let mut breaker = Breaker::default();
        for pattern in ["a1", "f1f", "1lo", "é1"] {
            breaker.hyphenator.patterns_mut().add_pattern(0, pattern);
        }
        let mut parameters = Parameters { tolerance, looseness, ..Parameters::plain(width) };
        parameters.shape.hang_indent = hang_indent;
        let lowercase = &|letter: char| letter.is_alphabetic().then_some(letter);
        let hyphenation = Hyphenation { language: Language::new(0, 1, 1), capitals: true, longest: 63, lowercase };

        let paragraph = breaker.break_lines(&mut list, &parameters, hyphenation, &mut text, None);
        let lines: Vec<_> = paragraph.lines.into_iter().map(|line| line.node).collect();
        prop_assert_eq!(letters(&lines, &text), words.into_iter().map(|(word, _)| word).collect::<String>());
    }

    #[test]
    fn breaking_pages_keeps_every_line_and_note_in_order(
        items in column_items(),
        note_lengths in prop::collection::vec(prop_oneof![3 => Just(0_usize), 1 => 1..12_usize], 60),
        height in points(20..300),
        limit in points(10..200),
        factor in prop::sample::select(&[0, 500, 1000, 2000]),
    ) {
        let (mut items, mut note_lines) = (items, 0);
        for ((_, after), length) in items.iter_mut().zip(note_lengths).filter(|&(_, length)| length > 0) {
            after.insert(0, note(note_lines + 1..note_lines + 1 + length));
            note_lines += length;
        }
        let sheet = Sheet { height, notes: InsertClass { factor, limit, skip: Glue::FIL, size: Scaled::ZERO } };
        let (mut builder, mut list) = (Builder::default(), column(&items));
        let (mut lines, mut notes) = (Vec::new(), Vec::new());
        while !list.is_empty() || builder.nodes().next().is_some() {
            if let Some(page) = builder.build(&mut list, &sheet) {
                lines.extend(numbers(&page.body.list).filter(|&number| number > 0));
                notes.extend(page.inserts.iter().flat_map(|(_, placed)| numbers(placed)));
                builder.insert_penalties = 0;
                builder.resume(Vec::new());
            } else if !list.is_empty() || builder.nodes().next().is_some() {
                // As `\end` does.
                list.extend([line(0, Scaled::ZERO), Node::glue(Glue::FILL, GlueKind::Explicit), Node::Penalty(-20_000)]);
            }
        }
        prop_assert_eq!(lines, Vec::from_iter(1..=items.len()));
        prop_assert_eq!(notes, Vec::from_iter(1..=note_lines));
    }

    #[test]
    fn splitting_a_column_keeps_every_line_in_order(items in column_items(), height in points(0..200)) {
        let (mut rest, mut lines) = (column(&items), Vec::new());
        while !rest.is_empty() {
            let cut = best_cut(&mut rest, height, Scaled::ZERO);
            lines.extend(numbers(&rest[..cut.position]));
            rest.drain(..cut.position);
            prune_top(&mut rest, Glue::rigid(Scaled::points(10)));
        }
        prop_assert_eq!(lines, Vec::from_iter(1..=items.len()));
    }
}
