//! What we tell an author about a document.

use crate::Position;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Severity {
    Error,
    Warning,
}

/// The topic of a diagnostic, by which `--deny` makes a warning an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    General,
    Overfull,
    Underfull,
    References,
    Accessibility,
    Packages,
    Fonts,
}

impl Kind {
    pub const ALL: [Self; 7] = [
        Self::General,
        Self::Overfull,
        Self::Underfull,
        Self::References,
        Self::Accessibility,
        Self::Packages,
        Self::Fonts,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::General => "general",
            Self::Overfull => "overfull",
            Self::Underfull => "underfull",
            Self::References => "references",
            Self::Accessibility => "accessibility",
            Self::Packages => "packages",
            Self::Fonts => "fonts",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }
}

/// A second place that bears on a diagnostic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    pub at: Position,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub kind: Kind,
    /// The cause, in the author's terms.
    pub message: String,
    pub at: Position,
    pub labels: Vec<Label>,
    /// Facts that help to find the cause.
    pub notes: Vec<String>,
    /// What to change.
    pub hints: Vec<String>,
}

impl Diagnostic {
    pub fn error(at: Position, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            kind: Kind::General,
            message: message.into(),
            at,
            labels: Vec::new(),
            notes: Vec::new(),
            hints: Vec::new(),
        }
    }

    pub fn warning(kind: Kind, at: Position, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, kind, ..Self::error(at, message) }
    }

    pub fn label(mut self, at: Position, text: impl Into<String>) -> Self {
        self.labels.push(Label { at, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    /// Adds a hint, unless it is empty.
    pub fn hint(mut self, text: impl Into<String>) -> Self {
        self.hints.extend(Some(text.into()).filter(|text| !text.is_empty()));
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
