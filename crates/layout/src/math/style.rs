//! The styles of a formula, and the sizes of font that they take (tex.web §688, §702).

/// Which of a family's three fonts is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MathSize {
    Text,
    Script,
    ScriptScript,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MathStyle {
    /// From 0 for display style to 3 for scriptscript style.
    level: u8,
    /// Whether superscripts are kept low.
    cramped: bool,
}

impl MathSize {
    pub const ALL: [Self; 3] = [Self::Text, Self::Script, Self::ScriptScript];

    /// The primitive that names a family's font of this size.
    pub fn name(self) -> &'static str {
        ["textfont", "scriptfont", "scriptscriptfont"][self as usize]
    }
}

impl MathStyle {
    pub const DISPLAY: Self = Self { level: 0, cramped: false };
    pub const TEXT: Self = Self { level: 1, cramped: false };
    pub const SCRIPT: Self = Self { level: 2, cramped: false };
    pub const SCRIPT_SCRIPT: Self = Self { level: 3, cramped: false };

    pub fn size(self) -> MathSize {
        MathSize::ALL[usize::from(self.level.saturating_sub(1))]
    }

    /// Which list of a `\mathchoice` it takes.
    pub fn choice(self) -> usize {
        self.level.into()
    }

    pub(super) fn is_display(self) -> bool {
        self.level == 0
    }

    pub(super) fn is_cramped(self) -> bool {
        self.cramped
    }

    pub(super) fn cramped(self) -> Self {
        Self { cramped: true, ..self }
    }

    pub(super) fn superscript(self) -> Self {
        Self { level: (self.level + 1).clamp(2, 3), ..self }
    }

    pub(super) fn subscript(self) -> Self {
        self.superscript().cramped()
    }

    pub(super) fn numerator(self) -> Self {
        Self { level: (self.level + 1).min(3), ..self }
    }

    pub(super) fn denominator(self) -> Self {
        self.numerator().cramped()
    }
}
