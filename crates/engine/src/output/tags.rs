//! What elements and the document say about themselves.

use std::borrow::Cow;

use crate::engine::{Engine, Flow};

impl Engine<'_> {
    /// `\tag@set`. It runs for every paragraph, and so allocates only for a value that is kept.
    pub(crate) fn set_property(&mut self) -> Flow {
        let key = self
            .with_string(|_, key| if key == "class" { Cow::from("class") } else { key.to_owned().into() })?;
        self.with_string(|tex, value| {
            let result = match &*key {
                "alt" | "title" => tex.tree.set(tex.list.element, &key, &as_printed(value)),
                _ => tex.tree.set(tex.list.element, &key, value),
            };
            tex.report_failure(result);
        })
    }

    /// `\tag@role`.
    pub(crate) fn declare_role(&mut self) -> Flow {
        let (name, like) = (self.scan_string()?, self.scan_string()?);
        let result = self.tree.vocabulary.declare_role(name.trim(), like.trim());
        self.report_failure(result);
        Ok(())
    }

    /// `\tag@class`.
    pub(crate) fn declare_class(&mut self) -> Flow {
        let (name, attributes) = (self.scan_string()?, self.scan_string()?);
        let result = self.tree.vocabulary.declare_class(name.trim(), &attributes);
        self.report_failure(result);
        Ok(())
    }

    /// `\document@info`.
    pub(crate) fn set_info(&mut self) -> Flow {
        let (key, value) = (self.scan_string()?, self.scan_string()?);
        let result = self.info.set(&key, &as_printed(&value));
        self.report_failure(result);
        Ok(())
    }
}

/// Text as TeX would print it: single spaces, and dashes and double quotes for their ligatures.
pub(super) fn as_printed(text: &str) -> String {
    const LIGATURES: [(&str, &str); 5] = [("---", "—"), ("--", "–"), ("``", "“"), ("''", "”"), (" , ", ", ")];
    let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ");
    LIGATURES.into_iter().fold(spaced, |text, (typed, printed)| text.replace(typed, printed))
}
