//! The pages of one heading, gathered into *locators*: `3`, `\textbf{7}`, `12--15`.

use crate::call::Options;
use crate::entry::{Mention, Role};
use crate::input::Warnings;
use crate::page::PageNumber;
use crate::style::Style;

/// Pages in a row with one format.
struct Stretch<'a> {
    first: &'a PageNumber,
    last: &'a PageNumber,
    format: &'a [u8],
    /// Whether the author asked for a range. Otherwise it takes three pages to make one.
    is_explicit: bool,
}

/// `mentions` are in the order of their pages.
pub(crate) fn locators(
    mentions: &[Mention],
    style: &Style,
    options: &Options,
    warnings: &mut Warnings,
) -> Vec<Vec<u8>> {
    let mut locators = Vec::new();
    let mut current: Option<Stretch> = None;
    let mut open_range: Option<&Mention> = None;
    for mention in mentions {
        let Mention { page, role, format, at } = mention;
        let is_in_range = open_range.is_some();
        match (role, is_in_range) {
            (Role::OpensRange, true) => continue,
            (Role::OpensRange, false) => open_range = Some(mention),
            (Role::ClosesRange, true) => open_range = None,
            (Role::ClosesRange, false) => {
                warnings.add(*at, "this closes a range of pages that was not opened", "open it with `|(`");
            }
            (Role::Single, _) => {}
        }
        let reach = i64::from(!options.has_only_explicit_ranges);
        let is_continued = |stretch: &&mut Stretch| {
            let distance = stretch.last.distance_to(page);
            distance.is_some_and(|distance| is_in_range || (distance <= reach && stretch.format == format))
        };
        if let Some(stretch) = current.as_mut().filter(is_continued) {
            stretch.last = page;
            stretch.is_explicit |= is_in_range;
            // A page within a range is named as well if it has a format of its own.
            if *role == Role::Single && !format.is_empty() && stretch.format != format {
                locators.push(formatted(&page.text, format, style));
            }
        } else {
            let next = Stretch { first: page, last: page, format, is_explicit: false };
            locators.extend(current.replace(next).map(|stretch| stretch.locator(style)));
        }
    }
    if let Some(opening) = open_range {
        warnings.add(opening.at, "this range of pages is never closed", "close it with `|)`");
    }
    locators.extend(current.map(|stretch| stretch.locator(style)));
    locators
}

impl Stretch<'_> {
    fn locator(&self, style: &Style) -> Vec<u8> {
        let (first, last) = (&*self.first.text, &*self.last.text);
        let pages = match self.first.distance_to(self.last).unwrap_or_default() + 1 {
            1 => first.into(),
            2 if !style.suffix_2p.is_empty() => [first, &style.suffix_2p].concat(),
            2 if !self.is_explicit => [first, &style.delim_n, last].concat(),
            3 if !style.suffix_3p.is_empty() => [first, &style.suffix_3p].concat(),
            3.. if !style.suffix_mp.is_empty() => [first, &style.suffix_mp].concat(),
            _ => [first, &style.delim_r, last].concat(),
        };
        formatted(&pages, self.format, style)
    }
}

fn formatted(pages: &[u8], format: &[u8], style: &Style) -> Vec<u8> {
    if format.is_empty() {
        return pages.into();
    }
    [&style.encap_prefix, format, &style.encap_infix, pages, &style.encap_suffix].concat()
}
