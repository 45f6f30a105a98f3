//! Annotations, links, destinations, the outline and article threads.

use std::sync::Arc;

use texpara_fonts::Scaled;
use texpara_layout::Axis;
use texpara_layout::ship::{Declaration, Instruction, Nesting, Reach};
use texpara_structure::Link;

use super::{Numbered, numbered};
use crate::Flow;
use crate::state::Dimen;
use crate::typesetter::Typesetter;

/// What a link or an entry of the outline does.
#[derive(Default)]
pub(super) struct LinkAction {
    /// A dictionary, or whatever the document wrote after `user`.
    pub text: String,
    is_users: bool,
    /// The destination in this document that it leads to.
    target: Option<String>,
    /// As `\showbox` shows it.
    shown: String,
}

/// The name of a destination or a thread.
struct Identifier {
    name: String,
    shown: String,
}

/// The ways to show a destination. One that begins like another comes first. Each has its array after the page.
const VIEWS: [(&str, &str); 8] = [
    ("xyz", "/XYZ @xpos @ypos"),
    ("fitbh", "/FitBH @ypos"),
    ("fitbv", "/FitBV @xpos"),
    ("fitb", "/FitB"),
    ("fith", "/FitH @ypos"),
    ("fitv", "/FitV @xpos"),
    ("fitr", "/FitR @xmin @ymin @xmax @ymax"),
    ("fit", "/Fit"),
];

impl Typesetter<'_> {
    /// `\pdfannot`.
    pub(super) fn append_annotation(&mut self) -> Flow {
        let (number, is_only_reserved) = self.scan_object_number()?;
        self.objects().last_annotation = number;
        if is_only_reserved {
            return Ok(());
        }
        let (reach, text) = (self.scan_reach(Scaled::ZERO)?, self.reader().scan_string()?);
        let annotation = Declaration::Annotation {
            name: Some(numbered(number)),
            entries: self.pdf_bytes(&text),
            link: 0,
            is_snug: false,
        };
        self.instruct(
            Some(Instruction::Declare(Arc::new(annotation), reach)),
            format!("pdfannot{}{{{text}}}", shown(reach)),
        )
    }

    /// `\pdfstartlink`.
    pub(super) fn begin_link(&mut self) -> Flow {
        let is_allowed = self.reader().require_mode(|mode| !mode.is_vertical());
        let reach = self.scan_reach(self.state.dimen(Dimen::PdfLinkMargin))?;
        let (attributes, action) = (self.scan_keyed_text("attr")?, self.scan_action()?);
        if !is_allowed {
            return Ok(());
        }
        let shown =
            format!("pdfstartlink{}{} action {}", shown(reach), shown_attributes(&attributes), action.shown);
        let key = if action.is_users { "" } else { "/Subtype/Link/A" };
        let entries = self.pdf_bytes(&format!("{} {key}{}", attributes.unwrap_or_default(), action.text));
        let (link, number) =
            (self.new_raw_link(action.target.as_deref()), self.objects().add(Numbered::Other));
        self.objects().last_link = number;
        let annotation =
            Declaration::Annotation { name: Some(numbered(number)), entries, link, is_snug: false };
        self.instruct(Some(Instruction::Begin(Arc::new(annotation), reach, Axis::Horizontal)), shown)
    }

    /// Numbers a link whose annotation the document writes itself, so that its words get a tag.
    pub(in crate::typesetter::output) fn new_raw_link(&mut self, target: Option<&str>) -> u32 {
        let target = target.map(|name| self.state.dialect().unicode(name).into());
        self.stomach.tree.links.add(target.map_or(Link::Uri("".into()), Link::Target), None)
    }

    /// `\pdfendlink`.
    pub(super) fn end_link(&mut self) -> Flow {
        match self.reader().require_mode(|mode| !mode.is_vertical()) {
            true => self.instruct(Some(Instruction::End(Axis::Horizontal)), "pdfendlink"),
            false => Ok(()),
        }
    }

    /// `\pdfdest`.
    pub(super) fn append_destination(&mut self) -> Flow {
        let structure = self.scan_keyed_int("struct")?;
        let Some(Identifier { name, shown: identifier }) = self.scan_required_identifier()? else {
            return Ok(());
        };
        let Some((kind, view)) = self.reader().scan_choice(&VIEWS.map(|view| (view.0, view)))? else {
            self.error(
                "a destination must say how it is shown",
                "add `xyz`, `fit`, `fith` or one of their kin",
            );
            return Ok(());
        };
        let zoom = if kind == "xyz" { self.scan_keyed_int("zoom")? } else { None };
        self.reader().scan_optional_space()?;
        let margin = self.state.dimen(Dimen::PdfDestMargin);
        let reach = if kind == "fitr" { self.scan_reach(margin)? } else { Reach::default() };
        let (last, detail) = match (kind, zoom) {
            (_, Some(zoom)) => ((f64::from(zoom) / 1000.0).to_string(), format!(" zoom{zoom}")),
            ("xyz", _) => ("null".into(), String::new()),
            ("fitr", _) => (String::new(), shown(reach)),
            _ => <_>::default(),
        };
        let shown = format!("pdfdest {identifier} {kind}{detail}");
        // One with `struct` names a tag of the document's own. The writer gives every destination one of ours.
        if structure.is_some() {
            return self.instruct(None, shown);
        }
        self.name_destination(&name);
        let (name, view) =
            (self.pdf_bytes(&string(&name)), self.pdf_bytes(&format!("[@thispage{view} {last}]")));
        self.instruct(
            Some(Instruction::Declare(Arc::new(Declaration::Destination { name, view }), reach)),
            shown,
        )
    }

    /// Tells the tags where a destination lies, so that an entry of the contents can refer to its heading.
    pub(in crate::typesetter::output) fn name_destination(&mut self, name: &str) {
        let place = self.present_place();
        self.stomach.tree.links.name(&self.state.dialect().unicode(name), place);
    }

    /// `\pdfoutline`.
    pub(super) fn add_outline_entry(&mut self) -> Flow {
        let (attributes, action) = (self.scan_keyed_text("attr")?.unwrap_or_default(), self.scan_action()?);
        let nesting = Nesting::Children(self.scan_keyed_int("count")?.unwrap_or(0));
        let title = string(&self.reader().scan_string()?);
        let entries = self.pdf_bytes(&format!("/Title{title}/A {} {attributes}", action.text));
        self.declare(Declaration::Bookmark { entries, nesting });
        Ok(())
    }

    /// `\pdfthread`, or `\pdfstartthread` if it `runs` on.
    pub(super) fn append_thread(&mut self, runs: bool) -> Flow {
        let reach = self.scan_reach(self.state.dimen(Dimen::PdfThreadMargin))?;
        let attributes = self.scan_keyed_text("attr")?;
        let Some(Identifier { name, shown: identifier }) = self.scan_required_identifier()? else {
            return Ok(());
        };
        let command = if runs { "pdfstartthread" } else { "pdfthread" };
        let shown = format!("{command}{}{} {identifier}", shown(reach), shown_attributes(&attributes));
        let information = self.pdf_bytes(&attributes.unwrap_or_default());
        let bead = Arc::new(Declaration::Bead { thread: self.pdf_bytes(&string(&name)), information });
        let instruction = if runs {
            Instruction::Begin(bead, reach, Axis::Vertical)
        } else {
            Instruction::Declare(bead, reach)
        };
        self.instruct(Some(instruction), shown)
    }

    fn scan_identifier(&mut self) -> Flow<Option<Identifier>> {
        if let Some(name) = self.scan_keyed_text("name")? {
            return Ok(Some(Identifier { shown: format!("name{{{name}}}"), name }));
        }
        let number = self.scan_keyed_int("num")?;
        Ok(number
            .map(|number| Identifier { name: format!("number {number}"), shown: format!("num{number}") }))
    }

    fn scan_required_identifier(&mut self) -> Flow<Option<Identifier>> {
        let identifier = self.scan_identifier()?;
        if identifier.is_none() {
            self.error("a destination or a thread must be named", "write `name{...}` or `num` and a number");
        }
        Ok(identifier)
    }

    pub(super) fn scan_action(&mut self) -> Flow<LinkAction> {
        if let Some(text) = self.scan_keyed_text("user")? {
            return Ok(LinkAction { shown: format!("user{{{text}}}"), text, is_users: true, target: None });
        }
        let Some(keyword) = self.reader().scan_choice(&[("goto", "goto"), ("thread", "thread")])? else {
            self.error("an action is missing", "begin it with `goto`, `thread` or `user`");
            return Ok(LinkAction { text: "null".into(), ..LinkAction::default() });
        };
        let file = self.scan_keyed_text("file")?;
        if self.reader().scan_keyword("struct")? {
            if file.is_some() {
                drop(self.reader().scan_string()?)
            } else {
                drop(self.scan_required_identifier()?)
            }
        }
        let (place, target, shown) = if let Some(page) = self.scan_keyed_int("page")? {
            let view = self.reader().scan_string()?;
            // Another file's pages are counted from 0.
            let first =
                if file.is_some() { page.saturating_sub(1).to_string() } else { format!("@page{page}") };
            (format!("[{first} {view}]"), None, format!("page{page}{{{view}}}"))
        } else {
            let Some(Identifier { name, shown }) = self.scan_required_identifier()? else {
                return Ok(<_>::default());
            };
            (string(&name), Some(name), format!("{keyword} {shown}"))
        };
        let windows = [("newwindow", "/NewWindow true"), ("nonewwindow", "/NewWindow false")];
        let window = self.reader().scan_choice(&windows)?.unwrap_or_default();
        if !window.is_empty() {
            self.reader().scan_optional_space()?;
        }
        let kind = if keyword == "thread" {
            "Thread"
        } else if file.is_some() {
            "GoToR"
        } else {
            "GoTo"
        };
        let (entry, shown_file) =
            file.as_ref().map(|file| (format!("/F{}", string(file)), format!("file{{{file}}} "))).unzip();
        Ok(LinkAction {
            text: format!("<</S/{kind}/D{place}{}{window}>>", entry.unwrap_or_default()),
            is_users: false,
            target: target.filter(|_| kind == "GoTo"),
            shown: shown_file.unwrap_or_default() + &shown,
        })
    }
}

/// Puts text in the brackets of a PDF string, unless it has them.
fn string(text: &str) -> String {
    let hex = text.strip_prefix('<').and_then(|rest| rest.strip_suffix('>'));
    let is_hex = hex
        .is_some_and(|digits| digits.len() % 2 == 0 && digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
    // A title such as `(a) and (b)` only looks like a string.
    let is_string = text.starts_with('(')
        && text.ends_with(')')
        && !text[..text.len() - 1].replace("\\)", "").contains(')');
    if is_hex || is_string { text.into() } else { format!("({text})") }
}

fn shown(Reach { width, height, depth, .. }: Reach) -> String {
    let [width, height, depth] =
        [width, height, depth].map(|side| side.map_or("*".into(), |side| side.to_string()));
    format!("({height}+{depth})x{width}")
}

fn shown_attributes(attributes: &Option<String>) -> String {
    attributes.as_ref().map(|text| format!(" attr{{{text}}}")).unwrap_or_default()
}
