//! Unicode's mathematical alphabets.

use Alphabet::*;

/// After the first, they are in the order of Unicode's block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    Upright,
    Bold,
    Italic,
    BoldItalic,
    Script,
    BoldScript,
    Fraktur,
    DoubleStruck,
    BoldFraktur,
    Sans,
    BoldSans,
    ItalicSans,
    BoldItalicSans,
    Monospace,
}

const ALL: [Alphabet; 14] = [
    Upright,
    Bold,
    Italic,
    BoldItalic,
    Script,
    BoldScript,
    Fraktur,
    DoubleStruck,
    BoldFraktur,
    Sans,
    BoldSans,
    ItalicSans,
    BoldItalicSans,
    Monospace,
];

const LATIN: u32 = 0x1D400;
const LATIN_COUNT: u32 = 52;
const GREEK: u32 = 0x1D6A8;
const GREEK_COUNT: u32 = 58;
const DIGITS: u32 = 0x1D7CE;

/// The alphabets that have Greek letters, and those that have digits, in Unicode's order.
const WITH_GREEK: [Alphabet; 5] = [Bold, Italic, BoldItalic, BoldSans, BoldItalicSans];
const WITH_DIGITS: [Alphabet; 5] = [Bold, DoubleStruck, Sans, BoldSans, Monospace];
const GREEK_LETTERS: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

/// The letters that Unicode had before it had the block, which has holes in their places.
const EARLIER: [(Alphabet, &str, &str); 4] = [
    (Italic, "h", "ℎ"),
    (Script, "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ"),
    (Fraktur, "CHIRZ", "ℭℌℑℜℨ"),
    (DoubleStruck, "CHNPQRZ", "ℂℍℕℙℚℝℤ"),
];

impl Alphabet {
    /// The alphabet that a value of `\math@alphabet` names.
    pub fn numbered(number: i32) -> Option<Self> {
        ALL.get(usize::try_from(number).ok()?.checked_sub(1)?).copied()
    }

    /// The same letter or digit in this alphabet, or else the character itself.
    pub fn apply(self, character: char) -> char {
        let (_, plain) = Self::of(character);
        self.spell(plain).unwrap_or(character)
    }

    /// The bold form of a letter or digit of any alphabet, or else the character itself.
    pub fn embolden(character: char) -> char {
        let (alphabet, plain) = Self::of(character);
        alphabet.bold().spell(plain).unwrap_or(character)
    }

    pub(super) fn bold(self) -> Self {
        match self {
            Upright => Bold,
            Italic => BoldItalic,
            Script => BoldScript,
            Fraktur => BoldFraktur,
            Sans => BoldSans,
            ItalicSans => BoldItalicSans,
            _ => self,
        }
    }

    /// Where an alphabet has no digits, the upright ones of the same weight serve.
    fn for_digits(self) -> Self {
        match self {
            Italic | Script | Fraktur => Upright,
            BoldItalic | BoldScript | BoldFraktur => Bold,
            ItalicSans => Sans,
            BoldItalicSans => BoldSans,
            _ => self,
        }
    }

    /// A character's alphabet and its plain form.
    pub(super) fn of(character: char) -> (Self, char) {
        let code = u32::from(character);
        let within = |start: u32, count: u32, alphabets: usize| {
            code.checked_sub(start)
                .filter(|&at| at < count * alphabets as u32)
                .map(|at| (at / count, at % count))
        };
        if let Some((alphabet, letter)) = within(LATIN, LATIN_COUNT, ALL.len() - 1) {
            let letter = letter as u8;
            (
                ALL[alphabet as usize + 1],
                char::from(if letter < 26 { b'A' + letter } else { b'a' + letter - 26 }),
            )
        } else if let Some((alphabet, letter)) = within(GREEK, GREEK_COUNT, WITH_GREEK.len()) {
            (WITH_GREEK[alphabet as usize], GREEK_LETTERS.chars().nth(letter as usize).unwrap_or(character))
        } else if let Some((alphabet, digit)) = within(DIGITS, 10, WITH_DIGITS.len()) {
            (WITH_DIGITS[alphabet as usize], char::from(b'0' + digit as u8))
        } else if ('ℂ'..='ℴ').contains(&character) {
            let earlier = |&(alphabet, plain, styled)| Some((alphabet, translate(character, styled, plain)?));
            EARLIER.iter().find_map(earlier).unwrap_or((Upright, character))
        } else {
            (Upright, character)
        }
    }

    fn spell(self, plain: char) -> Option<char> {
        let Some(index) = (self as u32).checked_sub(1) else { return Some(plain) };
        let among =
            |alphabets: [Self; 5], one| Some(alphabets.iter().position(|&other| other == one)? as u32);
        let code = match plain {
            'A'..='Z' | 'a'..='z' => {
                let holes = EARLIER.iter().find(|(alphabet, ..)| *alphabet == self);
                if let Some(earlier) =
                    holes.and_then(|(_, letters, styled)| translate(plain, letters, styled))
                {
                    return Some(earlier);
                }
                let letter = if plain <= 'Z' { plain as u8 - b'A' } else { plain as u8 - b'a' + 26 };
                LATIN + index * LATIN_COUNT + u32::from(letter)
            }
            '0'..='9' => DIGITS + among(WITH_DIGITS, self.for_digits())? * 10 + plain.to_digit(10)?,
            _ => {
                let letter = GREEK_LETTERS.chars().position(|letter| letter == plain)?;
                GREEK + among(WITH_GREEK, self)? * GREEK_COUNT + letter as u32
            }
        };
        char::from_u32(code)
    }
}

/// The character of `to` that is where `character` is in `from`.
fn translate(character: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find_map(|(one, other)| (one == character).then_some(other))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(number: i32, text: &str) -> String {
        text.chars().map(|character| Alphabet::numbered(number).unwrap().apply(character)).collect()
    }

    #[test]
    fn letters_move_between_alphabets() {
        assert_eq!(spelt(3, "Ahzα+1"), "𝐴ℎ𝑧𝛼+1");
        assert_eq!(spelt(8, "RA1𝑘"), "ℝ𝔸𝟙𝕜");
        assert_eq!(spelt(1, "𝑥ℎ𝜋ℝ𝟏"), "xhπR1");
    }

    #[test]
    fn bold_keeps_the_shape() {
        assert_eq!("𝑥Γ𝛼ℒ2=".chars().map(Alphabet::embolden).collect::<String>(), "𝒙𝚪𝜶𝓛𝟐=");
    }
}
