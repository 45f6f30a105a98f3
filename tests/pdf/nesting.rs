//! However blocks, boxes, notes and page breaks nest, the tags hold each word once, in source order.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::build;
use crate::support::article;

#[derive(Clone, Debug)]
enum Part {
    Word,
    Command(&'static str),
    /// Its start and end, and what it holds.
    Block(&'static str, &'static str, Vec<Part>),
    Box(&'static str, &'static str, Vec<Part>),
    Footnote(Vec<Part>),
    Float(Vec<Part>),
}

const COMMANDS: [&str; 4] = [r"\par ", r"\par\penalty-10000 ", r"\vspace{120pt}", r"\pagebreak[3]"];
const BLOCKS: [(&str, &str); 7] = [
    (r"\begin{quote}", r"\end{quote}"),
    (r"\begin{center}", r"\end{center}"),
    (r"\begin{itemize}\item ", r"\end{itemize}"),
    (r"\begin{enumerate}\item\relax\item ", r"\end{enumerate}"),
    (r"\begin{description}\item[term] ", r"\end{description}"),
    (r"{\bfseries ", "}"),
    (r"\begin{em}", r"\end{em}"),
];
const BOXES: [(&str, &str); 6] = [
    (r"\begin{minipage}{.8\linewidth}", r"\end{minipage}"),
    (r"\fbox{\parbox{.8\linewidth}{", "}}"),
    (r"\vbox{", "}"),
    (r"\setbox2=\vbox{", r"}\box2 "),
    (r"\emph{\parbox[t]{.8\linewidth}{", "}}"),
    (r"\begin{tabular}{lp{.6\linewidth}}cell&", r"\end{tabular}"),
];

fn any_parts() -> impl Strategy<Value = Vec<Part>> {
    let leaf =
        prop_oneof![3 => Just(Part::Word), 1 => prop::sample::select(&COMMANDS[..]).prop_map(Part::Command)];
    let part = leaf.prop_recursive(4, 60, 5, |inner| {
        let parts = || prop::collection::vec(inner.clone(), 1..5);
        prop_oneof![
            4 => (prop::sample::select(&BLOCKS[..]), parts()).prop_map(|((a, b), parts)| Part::Block(a, b, parts)),
            3 => (prop::sample::select(&BOXES[..]), parts()).prop_map(|((a, b), parts)| Part::Box(a, b, parts)),
            1 => parts().prop_map(Part::Footnote),
            1 => parts().prop_map(Part::Float),
        ]
    });
    prop::collection::vec(part, 4..12)
}

/// Writes the source, and notes the words in the order in which they are to be read.
#[derive(Default)]
struct Author {
    source: String,
    count: usize,
    in_text: Vec<String>,
    in_floats: Vec<String>,
}

#[derive(Clone, Copy, Default)]
struct Within {
    /// Where LaTeX allows neither a float nor a note.
    a_box: bool,
    a_float: bool,
}

impl Author {
    fn write(&mut self, parts: &[Part], within: Within) {
        for part in parts {
            let boxed = Within { a_box: true, ..within };
            match part {
                Part::Word => self.word(within),
                Part::Command(command) => self.source += command,
                Part::Block(start, end, parts) => self.enclose([start, end], parts, within),
                Part::Box(start, end, parts) => self.enclose([start, end], parts, boxed),
                Part::Footnote(parts) | Part::Float(parts) if within.a_box => self.write(parts, within),
                Part::Footnote(parts) => self.enclose([r"mark\footnote{", "}"], parts, boxed),
                Part::Float(parts) => {
                    self.enclose(
                        [r"\begin{figure}", r"\end{figure}"],
                        parts,
                        Within { a_float: true, ..boxed },
                    );
                }
            }
        }
    }

    fn enclose(&mut self, [start, end]: [&str; 2], parts: &[Part], within: Within) {
        self.source += start;
        self.word(within);
        self.write(parts, within);
        self.source += end;
    }

    fn word(&mut self, within: Within) {
        self.count += 1;
        let word = format!("W{}W", self.count);
        self.source += &format!("{word} ");
        if within.a_float { &mut self.in_floats } else { &mut self.in_text }.push(word);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        max_shrink_iters: 200,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn each_word_is_read_once_in_source_order(parts in any_parts()) {
        let mut author = Author::default();
        author.enclose(["", ""], &parts, Within::default());
        let read = |setup: &str| -> Vec<String> {
            let tags = build(&article(&format!("{setup}{}", author.source)), &[]).tags();
            let text: String = tags.iter().filter(|row| row.ends_with('"')).map(String::as_str).collect();
            text.split('W').skip(1).step_by(2).map(|number| format!("W{number}W")).collect()
        };
        let (in_floats, in_text): (Vec<_>, Vec<_>) = read("").into_iter().partition(|it| author.in_floats.contains(it));
        prop_assert_eq!((&in_text, in_floats.len()), (&author.in_text, author.in_floats.len()), "{}", author.source);
        let deferred = read(r"\tagpdfsetup{float/defer}");
        prop_assert_eq!(deferred, [author.in_text, author.in_floats].concat(), "{}", author.source);
    }
}
