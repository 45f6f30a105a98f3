//! Changed pages as SVG: the new one from its glyphs, the old one from what its record holds.

use std::collections::HashSet;

use crate::markup::escaped;
use crate::painter::paint;
use crate::record::{Kind, Length, Page, Record, Row};
use crate::svg::rectangle;
use crate::{Case, Recorder};

/// A change early in a book moves every later page, and the first few tell the story.
const MAX_PAGES_DRAWN: usize = 12;
/// How far a mark reaches beyond its row, sideways and upright, in points.
const MARK_PADDING: [f64; 2] = [3.0, 1.0];
/// How much of the size of text lies above its baseline.
const ASCENT: f64 = 0.75;

/// A page as it was recorded and as it is now. One that does not exist has no drawing.
#[derive(Clone, Debug)]
pub struct ChangedPage {
    pub(crate) number: usize,
    pub(crate) old: Option<String>,
    pub(crate) new: Option<String>,
}

/// The bytes that a report still has for drawings, so that it stays small however many documents have changed.
pub struct DrawingBudget(usize);

impl Default for DrawingBudget {
    fn default() -> Self {
        Self(4 << 20)
    }
}

impl DrawingBudget {
    /// Leaves a case the pages that fit. After its first, they must leave half of the rest to later cases.
    pub fn spend_on(&mut self, case: &mut Case) {
        let (drawn, reserve) = (case.pages.len(), self.0 / 2);
        let mut kept = 0;
        for page in &case.pages {
            let bytes = page.old.iter().chain(&page.new).map(String::len).sum();
            let Some(left) = self.0.checked_sub(bytes).filter(|&left| kept == 0 || left >= reserve) else {
                break;
            };
            (self.0, kept) = (left, kept + 1);
        }
        case.pages.truncate(kept);
        case.has_more_pages = kept < drawn || drawn == MAX_PAGES_DRAWN;
    }
}

/// Draws the first pages that differ. `recorder` made `new`; `id` is unique in the report.
pub fn changed_pages(old: &Record, new: &Record, recorder: &Recorder, id: usize) -> Vec<ChangedPage> {
    let pages =
        (0..old.pages.len().max(new.pages.len())).map(|at| (at, old.pages.get(at), new.pages.get(at)));
    let changed = pages.filter(|(_, old, new)| old.map(Page::appearance) != new.map(Page::appearance));
    let (old_looks, new_looks) = (looks(old), looks(new));
    let draw = |(index, old, new): (usize, Option<&Page>, Option<&Page>)| {
        let painted = || paint(&recorder.pages[index], &recorder.shapes, format!("d{id}p{index}"));
        ChangedPage {
            number: index + 1,
            old: old
                .map(|page| sheet(page, new, &new_looks, &page.rows.iter().map(sketch).collect::<String>())),
            new: new.map(|page| sheet(page, old, &old_looks, &painted())),
        }
    };
    changed.take(MAX_PAGES_DRAWN).map(draw).collect()
}

/// Each row of a document, wherever it stands.
type Looks = HashSet<(Kind, Length, u32)>;

fn looks(record: &Record) -> Looks {
    record.pages.iter().flat_map(|page| &page.rows).map(|row| (row.kind, row.width, row.look)).collect()
}

/// A page's content over a mark for each row that the other document lacks, or has elsewhere.
fn sheet(page: &Page, other: Option<&Page>, alike: &Looks, content: &str) -> String {
    let same: HashSet<_> = other.into_iter().flat_map(|page| &page.rows).map(Row::appearance).collect();
    let mark = |row: &Row| {
        let class = if alike.contains(&(row.kind, row.width, row.look)) { "moved" } else { "changed" };
        let rise = if row.kind.is_text() { row.height.points() * ASCENT } else { 0.0 };
        let [x, y, width, height] = [row.x, row.y, row.width, row.height].map(Length::points);
        let [beside, above] = MARK_PADDING;
        let area = [x - beside, y - rise - above, width + 2.0 * beside, height + 2.0 * above];
        rectangle(area, &format!(r#"class="{class}""#))
    };
    let marks: String = page.rows.iter().filter(|row| !same.contains(&row.appearance())).map(mark).collect();
    format!(r#"<svg viewBox="0 0 {} {}">{marks}{content}</svg>"#, page.width, page.height)
}

fn sketch(row: &Row) -> String {
    let Row { x, y, width, height, text, .. } = row;
    let area = [*x, *y, *width, *height].map(Length::points);
    match row.kind {
        Kind::Line | Kind::Text => format!(
            r#"<text x="{x}" y="{y}" font-size="{height}" textLength="{width}">{}</text>"#,
            escaped(text)
        ),
        Kind::Rule => rectangle(area, ""),
        Kind::Image | Kind::Drawing => rectangle(area, r#"class="image""#),
    }
}
