//! The paragraphs that the timed documents are made of. They hold only characters that mean nothing special to TeX
//! or to Typst.

/// Moby-Dick's size, which invented prose is given too.
const WORDS: usize = 208_000;
const DISTINCT_WORDS: f64 = 20_000.0;
const WORDS_PER_CHAPTER: usize = 1540;

/// The paragraphs of plain text, which empty lines part.
pub fn of_text(text: &str) -> Vec<String> {
    let is_safe =
        |character: char| character.is_ascii_alphanumeric() || " .,;:!?()-‘’“”—éèâöæœ".contains(character);
    let lines: Vec<String> =
        text.lines().map(|line| line.trim().replace(|other| !is_safe(other), "")).collect();
    lines.split(String::is_empty).filter(|lines| !lines.is_empty()).map(|lines| lines.join(" ")).collect()
}

/// A book of nonsense. Its words are as many, as varied and as unevenly common as a novel's, since the time to
/// shape and hyphenate depends on that.
pub fn invented() -> Vec<String> {
    let mut seed = 1_u64;
    let mut random = move || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 32) as f64 / 2_f64.powi(32)
    };
    let (mut paragraphs, mut paragraph, mut begins_sentence) = (Vec::new(), String::new(), true);
    for count in 0..WORDS {
        if count % WORDS_PER_CHAPTER == 0 {
            paragraphs.push(format!("CHAPTER {}.", count / WORDS_PER_CHAPTER + 1));
        }
        // By Zipf's law, a word's share falls with its rank.
        let mut word = word(DISTINCT_WORDS.powf(random()) as usize);
        if begins_sentence {
            word[..1].make_ascii_uppercase();
        }
        let stop = random();
        begins_sentence = stop < 0.05;
        paragraph += &word;
        paragraph += if begins_sentence {
            ". "
        } else if stop < 0.14 {
            ", "
        } else {
            " "
        };
        if stop < 0.013 {
            paragraphs.push(std::mem::take(&mut paragraph).trim_end().into());
        }
    }
    paragraphs
}

/// The rank's digits as syllables, so that the commonest words are the shortest.
fn word(rank: usize) -> String {
    const SYLLABLES: &str = "a the of in er on re at en ti al or is con ed ing ly un ter sea man wa by ful de pro est \
        ion fi low ship ness ow per ca hu ment so ver light";
    let syllables: Vec<&str> = SYLLABLES.split(' ').collect();
    let digits =
        std::iter::successors(Some(rank), |rest| Some(rest / syllables.len()).filter(|&rest| rest > 0));
    digits.map(|rest| syllables[rest % syllables.len()]).collect()
}
