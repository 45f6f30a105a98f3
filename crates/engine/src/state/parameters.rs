//! TeX's parameters. Each lies in a bank of registers, before register 0.

use crate::Dialect;
use crate::state::RegisterKind;

/// Declares an enum of parameters, from rows of a variant, its name and, if only one has it, a dialect.
macro_rules! parameters {
    ($(#[$doc:meta])* $kind:ident { $($variant:ident $name:literal $($dialect:ident)?,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(dead_code, reason = "some parameters are only stored, for macros to read")]
        pub(crate) enum $kind { $($variant,)* }

        impl $kind {
            const NAMES: &[&str] = &[$($name,)*];
            const DIALECTS: &[&[Dialect]] = &[$(&[$(Dialect::$dialect)?],)*];
        }
    };
}

impl RegisterKind {
    /// The names of the parameters of this kind, by index. One that has no name is the engine's own.
    pub fn parameter_names(self) -> &'static [&'static str] {
        match self {
            Self::Count => Int::NAMES,
            Self::Dimen => Dimen::NAMES,
            Self::Skip => Skip::NAMES,
            Self::MuSkip => MuSkip::NAMES,
            Self::Toks => Toks::NAMES,
        }
    }

    /// For each parameter, the one dialect that has it. There is none if both have it.
    pub fn parameter_dialects(self) -> &'static [&'static [Dialect]] {
        match self {
            Self::Count => Int::DIALECTS,
            Self::Dimen => Dimen::DIALECTS,
            Self::Skip => Skip::DIALECTS,
            Self::MuSkip => MuSkip::DIALECTS,
            Self::Toks => Toks::DIALECTS,
        }
    }

    /// The index in its bank of the register with this number.
    #[inline]
    pub fn index(self, number: u32) -> u32 {
        self.parameter_names().len() as u32 + number
    }
}

parameters! {
    /// The integer parameters.
    Int {
        PreTolerance "pretolerance",
        Tolerance "tolerance",
        LinePenalty "linepenalty",
        HyphenPenalty "hyphenpenalty",
        ExHyphenPenalty "exhyphenpenalty",
        ClubPenalty "clubpenalty",
        WidowPenalty "widowpenalty",
        DisplayWidowPenalty "displaywidowpenalty",
        BrokenPenalty "brokenpenalty",
        BinOpPenalty "binoppenalty",
        RelPenalty "relpenalty",
        PreDisplayPenalty "predisplaypenalty",
        PostDisplayPenalty "postdisplaypenalty",
        InterLinePenalty "interlinepenalty",
        DoubleHyphenDemerits "doublehyphendemerits",
        FinalHyphenDemerits "finalhyphendemerits",
        AdjDemerits "adjdemerits",
        Mag "mag",
        DelimiterFactor "delimiterfactor",
        Looseness "looseness",
        Time "time",
        Day "day",
        Month "month",
        Year "year",
        ShowBoxBreadth "showboxbreadth",
        ShowBoxDepth "showboxdepth",
        HBadness "hbadness",
        VBadness "vbadness",
        Pausing "pausing",
        TracingOnline "tracingonline",
        TracingMacros "tracingmacros",
        TracingStats "tracingstats",
        TracingParagraphs "tracingparagraphs",
        TracingPages "tracingpages",
        TracingOutput "tracingoutput",
        TracingLostChars "tracinglostchars",
        TracingCommands "tracingcommands",
        TracingRestores "tracingrestores",
        UcHyph "uchyph",
        OutputPenalty "outputpenalty",
        MaxDeadCycles "maxdeadcycles",
        HangAfter "hangafter",
        FloatingPenalty "floatingpenalty",
        GlobalDefs "globaldefs",
        Fam "fam",
        EscapeChar "escapechar",
        DefaultHyphenChar "defaulthyphenchar",
        DefaultSkewChar "defaultskewchar",
        EndLineChar "endlinechar",
        NewLineChar "newlinechar",
        Language "language",
        LeftHyphenMin "lefthyphenmin",
        RightHyphenMin "righthyphenmin",
        HoldingInserts "holdinginserts",
        ErrorContextLines "errorcontextlines",
        TracingAssigns "tracingassigns",
        TracingGroups "tracinggroups",
        TracingIfs "tracingifs",
        TracingScanTokens "tracingscantokens",
        TracingNesting "tracingnesting",
        PreDisplayDirection "predisplaydirection",
        LastLineFit "lastlinefit",
        SavingVDiscards "savingvdiscards",
        SavingHyphCodes "savinghyphcodes",
        TracingStackLevels "tracingstacklevels",
        ShowStream "showstream",
        ParTokenContext "partokencontext",
        SuppressFontNotFoundError "suppressfontnotfounderror" XeTeX,
        UseGlyphMetrics "XeTeXuseglyphmetrics" XeTeX,
        DashBreakState "XeTeXdashbreakstate" XeTeX,
        HyphenatableLength "XeTeXhyphenatablelength" XeTeX,
        XeTeXProtrudeChars "XeTeXprotrudechars" XeTeX,
        ProtrudeChars "pdfprotrudechars" PdfTeX,
        AdjustSpacing "pdfadjustspacing" PdfTeX,
        AdjustInterwordGlue "pdfadjustinterwordglue" PdfTeX,
        PrependKern "pdfprependkern" PdfTeX,
        AppendKern "pdfappendkern" PdfTeX,
        GenToUnicode "pdfgentounicode" PdfTeX,
        PdfTracingFonts "pdftracingfonts" PdfTeX,
        InputNormalization "XeTeXinputnormalization" XeTeX,
        InterCharTokenState "XeTeXinterchartokenstate" XeTeX,
        TracingFonts "XeTeXtracingfonts" XeTeX,
        GenerateActualText "XeTeXgenerateactualtext" XeTeX,
        InterWordSpaceShaping "XeTeXinterwordspaceshaping" XeTeX,
        LineBreakPenalty "XeTeXlinebreakpenalty" XeTeX,
        LineBreakLocale "",
        TeXXeTState "TeXXeTstate",
        MathClassic "texpara@math@classic",
        MathAlphabet "texpara@math@alphabet",
        MathBold "texpara@math@bold",
        InkColor "texpara@ink@color",
        InkLink "texpara@ink@link",
        TagParagraphs "texpara@tag@paragraphs",
        TagHidden "texpara@tag@hidden",
        TagLanguage "texpara@tag@languagenumber",
        TraceEngine "texpara@trace@engine",
        ReportMuted "texpara@report@muted",
        InputLine "texpara@input@line",
        ParOwnSkip "texpara@par@ownskip",
        HostUnit "texpara@para@hostunit",
        TextClassic "texpara@text@classic",
        PdfOutput "pdfoutput" PdfTeX,
        PdfCompressLevel "pdfcompresslevel" PdfTeX,
        PdfObjCompressLevel "pdfobjcompresslevel" PdfTeX,
        PdfDecimalDigits "pdfdecimaldigits" PdfTeX,
        PdfMajorVersion "pdfmajorversion" PdfTeX,
        PdfMinorVersion "pdfminorversion" PdfTeX,
        PdfDraftMode "pdfdraftmode" PdfTeX,
        PdfImageResolution "pdfimageresolution" PdfTeX,
        PdfPkResolution "pdfpkresolution" PdfTeX,
        PdfGamma "pdfgamma" PdfTeX,
        PdfImageGamma "pdfimagegamma" PdfTeX,
        PdfImageHiColor "pdfimagehicolor" PdfTeX,
        PdfImageApplyGamma "pdfimageapplygamma" PdfTeX,
        PdfPageBox "pdfpagebox" PdfTeX,
        PdfForcePageBox "pdfforcepagebox" PdfTeX,
        PdfInclusionCopyFonts "pdfinclusioncopyfonts" PdfTeX,
        PdfInclusionErrorLevel "pdfinclusionerrorlevel" PdfTeX,
        PdfInfoOmitDate "pdfinfoomitdate" PdfTeX,
        PdfOmitCharSet "pdfomitcharset" PdfTeX,
        PdfSuppressPtexInfo "pdfsuppressptexinfo" PdfTeX,
        PdfSuppressWarningDupDest "pdfsuppresswarningdupdest" PdfTeX,
        PdfSuppressWarningDupMap "pdfsuppresswarningdupmap" PdfTeX,
        PdfSuppressWarningPageGroup "pdfsuppresswarningpagegroup" PdfTeX,
        PdfUniqueResName "pdfuniqueresname" PdfTeX,
        PdfMoveChars "pdfmovechars" PdfTeX,
        PdfOptionMinorVersion "pdfoptionpdfminorversion" PdfTeX,
        PdfOptionAlwaysUsePageBox "pdfoptionalwaysusepdfpagebox" PdfTeX,
        PdfOptionInclusionErrorLevel "pdfoptionpdfinclusionerrorlevel" PdfTeX,
        Expansion "texpara@par@expansion",
        TextFallback "texpara@text@fallback",
        CurrentFont "",
    }
}

parameters! {
    /// The length parameters.
    Dimen {
        ParIndent "parindent",
        MathSurround "mathsurround",
        LineSkipLimit "lineskiplimit",
        HSize "hsize",
        VSize "vsize",
        MaxDepth "maxdepth",
        SplitMaxDepth "splitmaxdepth",
        BoxMaxDepth "boxmaxdepth",
        HFuzz "hfuzz",
        VFuzz "vfuzz",
        DelimiterShortfall "delimitershortfall",
        NullDelimiterSpace "nulldelimiterspace",
        ScriptSpace "scriptspace",
        PreDisplaySize "predisplaysize",
        DisplayWidth "displaywidth",
        DisplayIndent "displayindent",
        OverfullRule "overfullrule",
        HangIndent "hangindent",
        HOffset "hoffset",
        VOffset "voffset",
        EmergencyStretch "emergencystretch",
        Pixel "pdfpxdimen" PdfTeX,
        IgnoredLength "pdfignoreddimen" PdfTeX,
        EachLineHeight "pdfeachlineheight" PdfTeX,
        EachLineDepth "pdfeachlinedepth" PdfTeX,
        FirstLineHeight "pdffirstlineheight" PdfTeX,
        LastLineDepth "pdflastlinedepth" PdfTeX,
        PdfHOrigin "pdfhorigin" PdfTeX,
        PdfVOrigin "pdfvorigin" PdfTeX,
        PdfLinkMargin "pdflinkmargin" PdfTeX,
        PdfDestMargin "pdfdestmargin" PdfTeX,
        PdfThreadMargin "pdfthreadmargin" PdfTeX,
        PdfPageWidth "pdfpagewidth",
        PdfPageHeight "pdfpageheight",
    }
}

parameters! {
    /// The glue parameters.
    Skip {
        Line "lineskip",
        Baseline "baselineskip",
        Par "parskip",
        AboveDisplay "abovedisplayskip",
        BelowDisplay "belowdisplayskip",
        AboveDisplayShort "abovedisplayshortskip",
        BelowDisplayShort "belowdisplayshortskip",
        Left "leftskip",
        Right "rightskip",
        Top "topskip",
        SplitTop "splittopskip",
        Tab "tabskip",
        Space "spaceskip",
        XSpace "xspaceskip",
        ParFill "parfillskip",
        LineBreak "XeTeXlinebreakskip" XeTeX,
    }
}

parameters! {
    /// The math glue parameters.
    MuSkip {
        Thin "thinmuskip",
        Med "medmuskip",
        Thick "thickmuskip",
    }
}

parameters! {
    /// The token list parameters.
    Toks {
        Output "output",
        EveryPar "everypar",
        EveryMath "everymath",
        EveryDisplay "everydisplay",
        EveryHBox "everyhbox",
        EveryVBox "everyvbox",
        EveryJob "everyjob",
        EveryCr "everycr",
        ErrHelp "errhelp",
        EveryEof "everyeof",
        PdfPageAttr "pdfpageattr" PdfTeX,
        PdfPagesAttr "pdfpagesattr" PdfTeX,
        PdfPageResources "pdfpageresources" PdfTeX,
        PdfPkMode "pdfpkmode" PdfTeX,
        BeforeDisplay "texpara@par@beforedisplay",
        UnitName "texpara@para@unitname",
        Ending "texpara@report@ending",
        CaseNames "texpara@case@names",
        CaseGuards "texpara@case@guards",
        CaseFormulas "texpara@case@formulas",
        ExplStems "texpara@expl@stems",
    }
}
