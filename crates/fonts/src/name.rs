//! XeTeX's font names: `[file]:options` and `Family/BI:options`.

use logos::Logos;

use crate::mapping::Mapping;

/// What a font's name asks for.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Request<'a> {
    pub source: FaceSource<'a>,
    pub shaping: Shaping,
    pub effects: Effects,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FaceSource<'a> {
    /// A file, a face's place in it, and the instance that is wanted if the face is variable.
    File(&'a str, u32, Variant),
    /// A family, full or PostScript name.
    Named(&'a str, Variant),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Variant {
    pub bold: bool,
    pub italic: bool,
    /// In points.
    pub optical_size: Option<f64>,
}

/// The options that choose glyphs. Fonts that agree on these and on the face share a shaper.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Shaping {
    pub script: Option<[u8; 4]>,
    pub language: Option<[u8; 4]>,
    /// 0 turns a feature off, and 1 or more picks an alternate.
    pub features: Vec<([u8; 4], u32)>,
}

/// The options that apply before and after shaping.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Effects {
    pub mapping: Mapping,
    /// In hundredths of the size.
    pub letter_space: f32,
    pub extend: f32,
    pub slant: f32,
    /// In hundredths of the size.
    pub embolden: f32,
    pub color: Option<u32>,
}

impl Effects {
    pub const NONE: Self = Self {
        mapping: Mapping::None,
        letter_space: 0.0,
        extend: 1.0,
        slant: 0.0,
        embolden: 0.0,
        color: None,
    };
}

#[derive(Logos)]
enum Part {
    #[regex(r"\[[^\]]*\]")]
    File,
    #[regex(r"[^\[/:][^/:]*")]
    Name,
    #[regex(r"/[^/:]*")]
    Variant,
    #[token(":")]
    Options,
}

#[derive(Logos)]
#[logos(skip r"[;,: \t]+")]
enum Setting {
    #[regex(r"[+-][A-Za-z0-9]{1,4}(=-?[0-9]+)?")]
    Feature,
    #[regex(r"[A-Za-z0-9]+ *=[^;,:]*")]
    Assignment,
    #[regex(r"[A-Za-z]+")]
    Flag,
}

impl<'a> Request<'a> {
    /// Reads a name, or returns the part of it that makes no sense.
    pub fn parse(name: &'a str) -> Result<Self, &'a str> {
        let mut parts = Part::lexer(name);
        let source = match parts.next() {
            Some(Ok(Part::File)) => file(&parts.slice()[1..parts.slice().len() - 1]),
            Some(Ok(Part::Name)) => FaceSource::Named(parts.slice().trim(), Variant::default()),
            _ => return Err(name),
        };
        let mut request = Self { source, shaping: Shaping::default(), effects: Effects::NONE };
        while let Some(part) = parts.next() {
            match (part, &mut request.source) {
                (Ok(Part::Options), _) => return request.with_options(parts.remainder()),
                (Ok(Part::Variant), FaceSource::Named(_, variant) | FaceSource::File(.., variant)) => {
                    variant.add(&parts.slice()[1..]).ok_or(parts.slice())?;
                }
                _ => return Err(parts.slice()),
            }
        }
        Ok(request)
    }

    fn with_options(mut self, options: &'a str) -> Result<Self, &'a str> {
        let mut settings = Setting::lexer(options);
        while let Some(setting) = settings.next() {
            let text = settings.slice();
            let (key, value) = text.split_once('=').unwrap_or((text, ""));
            let understood = match setting {
                Ok(Setting::Feature) => self.switch(key, value),
                Ok(Setting::Assignment) => self.assign(key.trim(), value.trim()),
                Ok(Setting::Flag) | Err(()) => None,
            };
            understood.ok_or(text)?;
        }
        Ok(self)
    }

    /// `+ssty=0` picks the first alternate, as in XeTeX.
    fn switch(&mut self, key: &str, value: &str) -> Option<()> {
        let alternate: i32 = if value.is_empty() { 0 } else { value.parse().ok()? };
        let value = if key.starts_with('+') { alternate.clamp(-1, 254) + 1 } else { 0 };
        self.shaping.features.push((tag(&key[1..])?, value as u32));
        Some(())
    }

    fn assign(&mut self, key: &str, value: &str) -> Option<()> {
        let number = || value.parse::<f32>().ok().filter(|number| number.abs() <= 1000.0);
        match key {
            "script" => self.shaping.script = Some(tag(value)?),
            "language" => self.shaping.language = Some(tag(value)?),
            "mapping" if value == "tex-text" => self.effects.mapping = Mapping::TexText,
            "letterspace" => self.effects.letter_space = number()?,
            "extend" => self.effects.extend = number()?,
            "slant" => self.effects.slant = number()?,
            "embolden" => self.effects.embolden = number()?,
            "color" => self.effects.color = Some(u32::from_str_radix(value.get(..6)?, 16).ok()?),
            // These choose among shapers, and there is one.
            "shaper" | "mode" => {}
            _ => return None,
        }
        Some(())
    }
}

impl Variant {
    fn add(&mut self, text: &str) -> Option<()> {
        match text.trim() {
            "B" => self.bold = true,
            "I" => self.italic = true,
            "BI" | "IB" => (self.bold, self.italic) = (true, true),
            "OT" | "ICU" | "AAT" | "GR" | "" => {}
            other => self.optical_size = Some(other.strip_prefix("S=")?.parse().ok()?),
        }
        Some(())
    }
}

fn file(text: &str) -> FaceSource<'_> {
    let indexed = text.rsplit_once(':').and_then(|(name, index)| Some((name, index.parse().ok()?)));
    let (name, index) = indexed.unwrap_or((text, 0));
    FaceSource::File(name, index, Variant::default())
}

/// An OpenType tag, padded with spaces.
fn tag(text: &str) -> Option<[u8; 4]> {
    let mut tag = *b"    ";
    tag.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
    text.is_ascii().then_some(tag)
}
