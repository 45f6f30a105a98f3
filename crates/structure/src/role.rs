//! The standard structure types of PDF 1.7 and PDF 2.0.

macro_rules! roles {
    ($($role:ident)*) => {
        /// A standard structure type, spelt as in PDF.
        #[allow(clippy::upper_case_acronyms)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Role { $($role),* }

        impl Role {
            pub const ALL: &[Self] = &[$(Self::$role),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$role => stringify!($role)),* }
            }
        }
    };
}

roles! {
    Document Part Art Sect Div NonStruct Aside BlockQuote Index TOC TOCI Caption
    Title H1 H2 H3 H4 H5 H6 P Sub Code BibEntry FENote Note
    L LI Lbl LBody Table THead TBody TFoot TR TH TD
    Span Em Strong Quote Reference Link Figure Formula
}

impl Role {
    /// 1 for `H1`, and so on.
    pub fn heading_rank(self) -> Option<u8> {
        let rank = (self as u8).wrapping_sub(Self::H1 as u8);
        (rank < 6).then(|| rank + 1)
    }

    /// The heading one rank below this one, which is a heading above `H6`.
    pub(crate) fn next_heading(self) -> Self {
        Self::ALL[self as usize + 1]
    }

    /// Whether PDF 2.0 has dropped the type, so that it lives in PDF 1.7's namespace.
    pub fn is_legacy(self) -> bool {
        use Role::*;
        matches!(self, Art | BlockQuote | Index | TOC | TOCI | Code | BibEntry | Note | Quote | Reference)
    }

    /// The nearest type that PDF 1.7 has.
    pub fn in_pdf_1_7(self) -> Self {
        match self {
            Self::Aside | Self::FENote => Self::Note,
            Self::Title => Self::P,
            Self::Sub | Self::Em | Self::Strong => Self::Span,
            role => role,
        }
    }
}
