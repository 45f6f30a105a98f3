//! The styles, as choices along a few axes.

use super::people::NameForm;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OwnStyle {
    pub(crate) family: Family,
    pub(crate) names: NameForm,
    /// Whether entries are sorted, or stay in the order of citation.
    pub(crate) sorted: bool,
}

/// Styles of one family label and word their entries alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Plain,
    /// As `Plain`, with labels such as "Knu84".
    Alpha,
    Ieee,
    Natbib,
    Apa,
}

impl OwnStyle {
    pub const PLAIN: Self = Self::new(Family::Plain, NameForm::Full, true);

    pub const ALL: [(&str, Self); 9] = [
        ("plain", Self::PLAIN),
        ("unsrt", Self::new(Family::Plain, NameForm::Full, false)),
        ("abbrv", Self::new(Family::Plain, NameForm::Initials, true)),
        ("alpha", Self::new(Family::Alpha, NameForm::Full, true)),
        ("ieeetr", Self::new(Family::Ieee, NameForm::Initials, false)),
        ("apalike", Self::new(Family::Apa, NameForm::Reversed, true)),
        ("plainnat", Self::new(Family::Natbib, NameForm::Full, true)),
        ("unsrtnat", Self::new(Family::Natbib, NameForm::Full, false)),
        ("abbrvnat", Self::new(Family::Natbib, NameForm::Initials, true)),
    ];

    /// One of [`Self::ALL`].
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|(known, _)| *known == name).map(|(_, style)| style)
    }

    const fn new(family: Family, names: NameForm, sorted: bool) -> Self {
        Self { family, names, sorted }
    }

    /// The commands that the entries need, unless the document has its own.
    pub(crate) fn definitions(self) -> &'static str {
        match self.family {
            Family::Alpha => "\\providecommand{\\etalchar}[1]{\\textsuperscript{+}}\n",
            // The bundled format has better forms of the three. These serve a list that is handed on to a publisher.
            Family::Natbib => concat!(
                "\\csname bibliography@commands\\endcsname\n",
                "\\providecommand{\\natexlab}[1]{#1}\n",
                "\\providecommand{\\url}[1]{\\texttt{\\detokenize{#1}}}\n",
                "\\providecommand{\\doi}[1]{doi: \\url{#1}}\n",
            ),
            _ => "",
        }
    }
}
