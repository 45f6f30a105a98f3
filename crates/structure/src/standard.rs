//! The standards that a PDF can be asked to meet: one for accessibility, and one for archives.

/// The kind of tags to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standard {
    /// PDF/UA-2, on PDF 2.0.
    #[default]
    Ua2,
    /// PDF/UA-1, on PDF 1.7.
    Ua1,
    /// No tags.
    None,
}

impl Standard {
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::Ua2, Self::Ua1, Self::None].into_iter().find(|it| it.name().eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Ua2 => "ua-2",
            Self::Ua1 => "ua-1",
            Self::None => "none",
        }
    }

    pub fn is_tagged(self) -> bool {
        self != Self::None
    }
}

/// A part and level of PDF/A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Archival {
    /// PDF/A-2b, on PDF 1.7: the pages will always look the same.
    A2b,
    /// PDF/A-2a: that, and they are tagged.
    A2a,
    /// PDF/A-4, on PDF 2.0. A file with MathML attached is PDF/A-4f.
    A4,
}

impl Archival {
    pub fn from_name(name: &str) -> Option<Self> {
        [Self::A2b, Self::A2a, Self::A4].into_iter().find(|it| it.name().eq_ignore_ascii_case(name))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::A2b => "a-2b",
            Self::A2a => "a-2a",
            Self::A4 => "a-4",
        }
    }

    /// The part of PDF/UA that is built on the same version of PDF.
    pub fn companion(self) -> Standard {
        if self == Self::A4 { Standard::Ua2 } else { Standard::Ua1 }
    }

    /// Whether one file can meet both.
    pub fn agrees_with(self, standard: Standard) -> bool {
        standard == self.companion() || standard == Standard::None && self != Self::A2a
    }
}

/// What a command line or a document asks for. It may leave either choice open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Standards {
    pub tags: Option<Standard>,
    pub archival: Option<Archival>,
}

impl Standards {
    /// Reads a list such as `ua-2,a-4`.
    pub fn parse(list: &str) -> Result<Self, String> {
        let mut found = Self::default();
        for name in list.split(',').map(str::trim) {
            let is_second = match (Standard::from_name(name), Archival::from_name(name)) {
                (Some(tags), _) => found.tags.replace(tags).is_some_and(|other| other != tags),
                (_, Some(part)) => found.archival.replace(part).is_some_and(|other| other != part),
                _ => return Err(format!("`{name}` is not ua-2, ua-1, none, a-2b, a-2a or a-4")),
            };
            if is_second {
                return Err("give one of ua-2, ua-1 and none, and one of a-2b, a-2a and a-4".into());
            }
        }
        found.conflict().map_or(Ok(found), Err)
    }

    /// Why no file can meet both, if none can.
    pub fn conflict(self) -> Option<String> {
        let (tags, archival) = (self.tags?, self.archival?);
        let (asked, part, companion) = (tags.name(), archival.name(), archival.companion().name());
        (!archival.agrees_with(tags)).then(|| format!("{part} goes with {companion}, and not with {asked}"))
    }

    /// These choices, and those of `weaker` that they leave open and do not rule out.
    pub fn or(self, weaker: Self) -> Self {
        let allows_tags = |&tags: &Standard| self.archival.is_none_or(|part| part.agrees_with(tags));
        Self {
            tags: self.tags.or(weaker.tags.filter(allows_tags)),
            archival: self.archival.or(weaker.archival),
        }
    }

    /// The tags to write.
    pub fn standard(self) -> Standard {
        self.tags.or(self.archival.map(Archival::companion)).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pdf_a_alone_takes_the_tags_of_its_version() {
        assert_eq!(Standards::parse("a-2b").unwrap().standard(), Standard::Ua1);
        assert_eq!(Standards::parse("A-4").unwrap().standard(), Standard::Ua2);
        assert_eq!(Standards::parse("none, a-4").unwrap().standard(), Standard::None);
    }

    #[test]
    fn a_list_that_no_file_can_meet_is_refused() {
        for list in ["ua-2,a-2b", "ua-1,a-4", "none,a-2a", "ua-1,ua-2", "a-4,a-2b", "a-1b", ""] {
            assert!(Standards::parse(list).is_err(), "{list}");
        }
    }
}
