//! The order of text in a language, by the Unicode Collation Algorithm.

use std::cmp::Ordering;

use icu_collator::options::{AlternateHandling, CollatorOptions, Strength};
use icu_collator::preferences::CollationCaseFirst;
use icu_collator::{CollatorBorrowed, CollatorPreferences};
use icu_locale_core::Locale;

/// babel's names for the languages that do not sort as English does.
#[rustfmt::skip]
const LANGUAGES: [(&str, &str); 66] = [
    ("acadian", "fr-CA"), ("afrikaans", "af"), ("albanian", "sq"), ("armenian", "hy"),
    ("azerbaijani", "az"), ("belarusian", "be"), ("bengali", "bn"), ("bosnian", "bs"),
    ("canadien", "fr-CA"), ("chinese", "zh"), ("croatian", "hr"), ("czech", "cs"), ("danish", "da"),
    ("esperanto", "eo"), ("estonian", "et"), ("faroese", "fo"), ("farsi", "fa"), ("finnish", "fi"),
    ("galician", "gl"), ("gujarati", "gu"), ("hebrew", "he"), ("hindi", "hi"), ("hungarian", "hu"),
    ("icelandic", "is"), ("japanese", "ja"), ("kannada", "kn"), ("kazakh", "kk"), ("korean", "ko"),
    ("latvian", "lv"), ("lithuanian", "lt"), ("lowersorbian", "dsb"), ("lsorbian", "dsb"),
    ("macedonian", "mk"), ("magyar", "hu"), ("malayalam", "ml"), ("maltese", "mt"), ("marathi", "mr"),
    ("norsk", "nb"), ("norwegian", "nb"), ("nynorsk", "nn"), ("persian", "fa"), ("pinyin", "zh"),
    ("polish", "pl"), ("punjabi", "pa"), ("romanian", "ro"), ("samin", "se"), ("serbian", "sr-Latn"),
    ("serbianc", "sr"), ("slovak", "sk"), ("slovene", "sl"), ("slovenian", "sl"), ("spanish", "es"),
    ("swedish", "sv"), ("tamil", "ta"), ("telugu", "te"), ("thai", "th"), ("turkish", "tr"),
    ("turkmen", "tk"), ("ukrainian", "uk"), ("uppersorbian", "hsb"), ("urdu", "ur"),
    ("usorbian", "hsb"), ("vietnamese", "vi"), ("welsh", "cy"), ("arabic", "ar"), ("mexican", "es"),
];

/// The variants that end a locale's name, as in `de_DE_phonebook`, and Unicode's names for them.
const VARIANTS: [(&str, &str); 7] = [
    ("phonebook", "phonebk"),
    ("phone", "phonebk"),
    ("traditional", "trad"),
    ("trad", "trad"),
    ("pinyin", "pinyin"),
    ("stroke", "stroke"),
    ("zhuyin", "zhuyin"),
];

/// Biber keeps Latin letters ahead of the others in these languages, where Unicode's rules move them.
const LATIN_FIRST: [&str; 4] = ["ru", "bg", "el", "mn"];

pub(crate) struct Collator(CollatorBorrowed<'static>);

impl Collator {
    /// `locale` is a name of babel's or one like `sv_SE`. Any other sorts in Unicode's default order.
    /// Spaces and punctuation count, and come before letters.
    pub fn new(locale: &str, heeds_case: bool, capitals_first: bool) -> Self {
        let mut preferences = preferences(locale);
        preferences.case_first =
            Some(if capitals_first { CollationCaseFirst::Upper } else { CollationCaseFirst::Lower });
        Self::with(preferences, if heeds_case { Strength::Tertiary } else { Strength::Secondary })
    }

    /// A collator that tells only the letters of the alphabet apart.
    pub fn of_letters(locale: &str) -> Self {
        Self::with(preferences(locale), Strength::Primary)
    }

    fn with(preferences: CollatorPreferences, strength: Strength) -> Self {
        let mut options = CollatorOptions::default();
        options.strength = Some(strength);
        options.alternate_handling = Some(AlternateHandling::NonIgnorable);
        let collator = CollatorBorrowed::try_new(preferences, options)
            .or_else(|_| CollatorBorrowed::try_new(CollatorPreferences::default(), options));
        Self(collator.expect("the default order is compiled in"))
    }

    pub fn compare(&self, left: &str, right: &str) -> Ordering {
        if left == right { Ordering::Equal } else { self.0.compare(left, right) }
    }

    /// Bytes that are equal for texts that compare as equal.
    pub fn key(&self, text: &str) -> Vec<u8> {
        let mut key = Vec::new();
        let Ok(()) = self.0.write_sort_key_to(text, &mut key);
        key
    }
}

fn preferences(locale: &str) -> CollatorPreferences {
    let name = LANGUAGES.iter().find(|(name, _)| *name == locale).map_or(locale, |(_, tag)| tag);
    let name = name.split('.').next().unwrap_or_default();
    let mut parts: Vec<&str> = name.split(['_', '-']).filter(|part| !part.is_empty()).collect();
    if let Some((_, variant)) = VARIANTS.iter().find(|(name, _)| parts.last() == Some(name)) {
        parts.pop();
        parts.extend(["u", "co", variant]);
    }
    let is_tailored = parts.first().is_some_and(|language| !LATIN_FIRST.contains(language));
    Locale::try_from_str(&parts.join("-")).ok().filter(|_| is_tailored).map(Into::into).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sorted(locale: &str, words: &str) -> String {
        let collator = Collator::new(locale, true, true);
        let mut words: Vec<&str> = words.split(' ').collect();
        words.sort_by(|left, right| collator.compare(left, right));
        words.join(" ")
    }

    #[test]
    fn each_language_has_its_own_order() {
        assert_eq!(sorted("english", "Zed Øre Łuka Moor Ärm arm Arm"), "Arm arm Ärm Łuka Moor Øre Zed");
        assert_eq!(sorted("swedish", "Öst Zed Åke Ost"), "Ost Zed Åke Öst");
        assert_eq!(sorted("de_DE", "Müller Muff"), "Muff Müller");
        assert_eq!(sorted("de_DE_phonebook", "Muff Müller"), "Müller Muff");
        assert_eq!(sorted("cs_CZ.UTF-8", "Chata Hora Cena"), "Cena Hora Chata");
        assert_eq!(sorted("ru_RU", "Борис Zed"), "Zed Борис");
    }
}
