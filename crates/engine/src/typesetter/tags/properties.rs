//! What elements and the document say about themselves.

use std::borrow::Cow;

use texpara_structure::ElementId;

use crate::Flow;
use crate::state::{Int, Scope};
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    /// `\texpara@tag@set`. It runs for every paragraph, and so allocates only for a value that is kept.
    pub(crate) fn set_property(&mut self) -> Flow {
        self.describe(self.stomach.list.element)
    }

    /// `\texpara@tag@describe`.
    pub(crate) fn describe_element(&mut self) -> Flow {
        let element = self.reader().scan_element()?;
        self.describe(element)
    }

    /// `\texpara@tag@language`.
    pub(crate) fn set_language_of_text(&mut self) -> Flow {
        let result = self.with_string(|tex, tag| tex.stomach.tree.vocabulary.language_id(tag.trim()))?;
        let result = result.map(|id| self.state.set_int(Int::TagLanguage, id.0.into(), Scope::Local));
        self.report_failure(result);
        Ok(())
    }

    fn describe(&mut self, element: ElementId) -> Flow {
        let key = self
            .with_string(|_, key| if key == "class" { Cow::from("class") } else { key.to_owned().into() })?;
        self.with_string(|tex, value| {
            let result = match &*key {
                "alt" | "title" => tex.stomach.tree.set(element, &key, &as_printed(value)),
                _ => tex.stomach.tree.set(element, &key, value),
            };
            tex.report_failure(result);
        })
    }

    /// `\texpara@tag@role`.
    pub(crate) fn declare_role(&mut self) -> Flow {
        let (name, like) = (self.reader().scan_unicode()?, self.reader().scan_unicode()?);
        let result = self.stomach.tree.vocabulary.declare_role(name.trim(), like.trim());
        self.report_failure(result);
        Ok(())
    }

    /// `\texpara@tag@class`.
    pub(crate) fn declare_class(&mut self) -> Flow {
        let (name, attributes) = (self.reader().scan_unicode()?, self.reader().scan_unicode()?);
        let result = self.stomach.tree.vocabulary.declare_class(name.trim(), &attributes);
        self.report_failure(result);
        Ok(())
    }

    /// `\texpara@document@info`.
    pub(crate) fn set_info(&mut self) -> Flow {
        let (key, value) = (self.reader().scan_unicode()?, self.reader().scan_unicode()?);
        let result = self.stomach.info.set(&key, &as_printed(&value));
        self.report_failure(result);
        Ok(())
    }
}

/// Text as TeX would print it: single spaces, and dashes and double quotes for their ligatures.
pub(crate) fn as_printed(text: &str) -> String {
    const LIGATURES: [(&str, &str); 5] = [("---", "—"), ("--", "–"), ("``", "“"), ("''", "”"), (" , ", ", ")];
    let spaced = text.split_whitespace().collect::<Vec<_>>().join(" ");
    LIGATURES.into_iter().fold(spaced, |text, (typed, printed)| text.replace(typed, printed))
}
