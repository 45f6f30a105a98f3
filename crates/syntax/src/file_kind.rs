//! The kinds of file that a job reads. Each has its own search path in a TeX installation.

/// What a file is wanted for. The kind decides where it is looked for, and which suffix a name
/// without one gets.
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum FileKind {
    /// TeX source, and whatever else `\input` and `\openin` read.
    Tex,
    /// An image or a figure. It lies on the path of TeX source, but never gets the suffix `.tex`.
    Picture,
    /// The metrics of one of TeX's own fonts.
    Tfm,
    /// A virtual font.
    Vf,
    /// A font map, which gives the outlines for each TFM file.
    Map,
    /// An encoding vector, which names the glyph in each slot.
    Enc,
    /// Type 1 outlines.
    Type1,
    /// Adobe's font metrics.
    Afm,
    /// A TrueType font or collection.
    TrueType,
    /// An OpenType font.
    OpenType,
    /// The METAFONT source of a font.
    Mf,
    /// The bitmaps that METAFONT has drawn of a font, at one resolution.
    Pk,
    /// A table that splits a large font into subfonts of 256 characters.
    Subfont,
    /// A table from character codes to glyphs or to Unicode.
    CMap,
    /// Other data for fonts, such as XeTeX's `.tec` mappings.
    MiscFont,
    /// A bibliography database.
    Bib,
    /// A BibTeX style.
    Bst,
    /// A MakeIndex style.
    Ist,
}

impl FileKind {
    /// Every kind, in the order of their declaration.
    pub const ALL: [Self; 18] = [
        Self::Tex,
        Self::Picture,
        Self::Tfm,
        Self::Vf,
        Self::Map,
        Self::Enc,
        Self::Type1,
        Self::Afm,
        Self::TrueType,
        Self::OpenType,
        Self::Mf,
        Self::Pk,
        Self::Subfont,
        Self::CMap,
        Self::MiscFont,
        Self::Bib,
        Self::Bst,
        Self::Ist,
    ];

    /// The suffixes that are tried, in this order, for a name that ends in none of them.
    pub fn suffixes(self) -> &'static [&'static str] {
        match self {
            Self::Tex => &[".tex"],
            Self::Picture | Self::Pk | Self::CMap | Self::MiscFont => &[],
            Self::Tfm => &[".tfm"],
            Self::Vf => &[".vf"],
            Self::Map => &[".map"],
            Self::Enc => &[".enc"],
            Self::Type1 => &[".pfb", ".pfa"],
            Self::Afm => &[".afm"],
            Self::TrueType => &[".ttf", ".ttc", ".TTF", ".TTC"],
            Self::OpenType => &[".otf", ".OTF"],
            Self::Mf => &[".mf"],
            Self::Subfont => &[".sfd"],
            Self::Bib => &[".bib"],
            Self::Bst => &[".bst"],
            Self::Ist => &[".ist"],
        }
    }
}
