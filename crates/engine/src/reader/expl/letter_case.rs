//! The other case of a letter, which depends on its neighbours and on the language.

use unicode_normalization::UnicodeNormalization;

const DIAERESIS: char = '\u{308}';

/// A letter, and the letters on each side of it if they are in its word.
#[derive(Clone, Copy)]
pub(super) struct Letter {
    pub before: Option<char>,
    pub own: char,
    pub after: Option<char>,
}

impl Letter {
    /// `language` is an ISO 639 code, or empty.
    pub fn lower(self, language: &str) -> String {
        match (self.own, language) {
            ('Σ', _) if self.before.is_some() && self.after.is_none() => "ς".into(),
            ('I', "tr" | "az") => "ı".into(),
            ('İ', "tr" | "az") => "i".into(),
            (own, _) => own.to_lowercase().collect(),
        }
    }

    /// The capital that begins a word in small letters.
    pub fn title(self, language: &str) -> String {
        match (self.own, language) {
            ('i', "tr" | "az") => "İ".into(),
            (own, _) => own.to_uppercase().collect(),
        }
    }

    /// The capital in a word of capitals.
    pub fn upper(self, language: &str) -> String {
        let is_greek = matches!(self.own, '\u{370}'..='\u{3FF}' | '\u{1F00}'..='\u{1FFF}');
        // The word for "or" keeps its accent, which tells it from the article.
        let is_or = self.own == 'ή' && self.before.or(self.after).is_none();
        if language != "el" || !is_greek || is_or {
            return self.title(language);
        }
        // Greek capitals have no accents. Where the accent showed that two vowels are sounded apart, a
        // diaeresis on the second takes over.
        let follows_accent = self.before.is_some_and(|before| "άέήόύ".contains(before));
        let has_diaeresis =
            self.own.nfd().any(|part| part == DIAERESIS) || follows_accent && "ιυ".contains(self.own);
        let bare = self.own.nfd().take(1).flat_map(char::to_uppercase);
        bare.chain(has_diaeresis.then_some(DIAERESIS)).nfc().collect()
    }
}
