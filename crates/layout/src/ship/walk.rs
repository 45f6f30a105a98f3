//! Finds the place of everything in a box, with TeX's rounding (tex.web §619-637).

use texpara_fonts::Scaled;
use texpara_structure::{Slot, Tree};

use super::obey::{Driver, Lasting};
use super::spans::Enclosure;
use super::{
    Area, Effect, Item, MAX_LEADER_NODES, Page, Phrase, Sheet, Shipped, ShippedLine, ShippedWord, WordEnd,
};
use crate::{
    AttributeId, Axis, BoxNode, Glue, GlueSet, LeaderKind, Leaders, LineEnd, Node, Rule, Style, Text,
    first_word,
};

/// Less `\hss` than this only centres a character in a column of a listing, and is no gap between words.
const MOST_PADDING: Scaled = Scaled::points(3);

/// The page begins with the items `first`.
pub(super) fn flatten(
    contents: &BoxNode,
    sheet: &Sheet,
    mut first: Vec<Item>,
    lasting: &mut Lasting,
    text: &Text,
    tree: &Tree,
) -> Shipped {
    /// Room for a page of a book.
    const LINES: usize = 64;
    const WORDS: usize = 768;
    first.reserve(LINES);
    let (words, lines) = (Vec::with_capacity(WORDS), Vec::with_capacity(LINES));
    let page = Page { sheet: sheet.clone(), items: first, words, lines, ..Page::default() };
    let mut walk = Walk {
        text,
        tree,
        shipped: Shipped { page, whatsits: Vec::new(), overflowed: false, trapped: Vec::new() },
        lasting,
        driver: Driver::default(),
        level: 0,
        link: 0,
        open_word: None,
        in_leaders: false,
        leader_nodes: 0,
    };
    walk.begin_colors();
    walk.any_box(contents, sheet.left, sheet.top + contents.height);
    walk.end_forms();
    walk.shipped
}

pub(super) struct Walk<'a> {
    pub text: &'a Text,
    tree: &'a Tree,
    pub shipped: Shipped,
    pub lasting: &'a mut Lasting,
    pub driver: Driver,
    /// How many boxes are open.
    pub level: usize,
    /// The link that whatsits have opened, or 0.
    pub link: u32,
    /// The last phrase's item and right edge, until it is known what follows it.
    pub open_word: Option<(usize, Scaled)>,
    in_leaders: bool,
    leader_nodes: usize,
}

/// Sets the glue of one box. Rounding the running total keeps errors from adding up (tex.web §625).
struct GlueSetter {
    set: GlueSet,
    give: f64,
    given: Scaled,
}

impl GlueSetter {
    fn new(set: GlueSet) -> Self {
        Self { set, give: 0.0, given: Scaled::ZERO }
    }

    #[inline]
    fn size(&mut self, glue: Glue) -> Scaled {
        self.give += f64::from(self.set.give(glue).0);
        let total = (self.set.ratio * self.give).clamp(-1e9, 1e9);
        let given = Scaled((total + 0.5_f64.copysign(total)) as i32);
        glue.width + given - std::mem::replace(&mut self.given, given)
    }
}

impl Walk<'_> {
    /// Ships a box whose reference point is at `x`, `y`.
    fn any_box(&mut self, inner: &BoxNode, x: Scaled, y: Scaled) {
        if self.in_leaders {
            self.leader_nodes += 1 + inner.list.len();
        }
        let must_restore = inner.effect.as_ref().is_some_and(|effect| self.effect(effect, inner, x, y));
        let (line, start) = (self.shipped.page.lines.len(), self.shipped.page.items.len());
        if let Some(origin) = inner.line {
            let BoxNode { width, height, depth, .. } = *inner;
            self.shipped.page.lines.push(ShippedLine {
                origin,
                x,
                y,
                width,
                height,
                depth,
                items: start..start,
            });
        }
        self.level += 1;
        if !self.lasting.running.is_empty() {
            self.resume_spans(Enclosure { inner, reference: [x, y] });
        }
        match inner.axis {
            Axis::Horizontal => self.horizontal(inner, x, y),
            Axis::Vertical => self.vertical(inner, x, y - inner.height),
        }
        if !self.lasting.running.is_empty() {
            self.suspend_spans();
        }
        self.level -= 1;
        if let Some(origin) = inner.line {
            // A form that begins or ends in the line has taken the place of the page.
            if let Some(line) = self.shipped.page.lines.get_mut(line).filter(|line| line.origin == origin) {
                line.items.end = self.shipped.page.items.len();
            }
            self.end_word(match origin.end {
                LineEnd::Space | LineEnd::Paragraph => WordEnd::Space,
                LineEnd::SoftHyphen => WordEnd::SoftHyphen,
                LineEnd::Joined => WordEnd::Joined,
            });
        }
        if must_restore {
            self.push(Item::Restore);
        }
    }

    fn horizontal(&mut self, inner: &BoxNode, left: Scaled, y: Scaled) {
        let (mut x, mut setter) = (left, GlueSetter::new(inner.glue_set));
        let upright = |rule: &Rule, left, width| {
            let height = rule.height.unwrap_or(inner.height);
            Area { left, top: y - height, width, height: height + rule.depth.unwrap_or(inner.depth) }
        };
        let mut nodes = inner.list.iter();
        while let Some(node) = nodes.next() {
            match node {
                Node::Word(word) | Node::Glyph(word) => {
                    let rest;
                    (x, rest) = self.phrase(*word, nodes.as_slice(), [x, y], &mut setter);
                    nodes = rest.iter();
                }
                Node::Glue(glue) => {
                    let width = setter.size(glue.glue());
                    x += width;
                    if glue.kind.is_space() {
                        self.end_word(WordEnd::Space);
                    } else if let Some((_, right)) = &mut self.open_word
                        && (Scaled::ZERO..MOST_PADDING).contains(&width)
                        && glue.kind == crate::GlueKind::Explicit
                        && glue.glue() == Glue::SS
                    {
                        *right += width;
                    }
                }
                Node::Kern(width, _) | Node::MathOn(width) | Node::MathOff(width) => x += *width,
                Node::Box(child) => {
                    self.any_box(child, x, y + child.shift);
                    x += child.width;
                }
                Node::Rule(rule) => {
                    let width = rule.width.unwrap_or_default();
                    self.rule(upright(rule, x, width), rule.attribute);
                    x += width;
                }
                Node::Leaders(leaders) => {
                    let width = setter.size(leaders.glue);
                    match &leaders.body {
                        Node::Rule(rule) => self.rule(upright(rule, x, width), rule.attribute),
                        _ => self.repeat(leaders, Axis::Horizontal, [left, x, width], y),
                    }
                    x += width;
                }
                other => self.invisible(other, [x, y], Enclosure { inner, reference: [left, y] }),
            }
        }
    }

    fn vertical(&mut self, inner: &BoxNode, x: Scaled, top: Scaled) {
        let (mut y, mut setter) = (top, GlueSetter::new(inner.glue_set));
        let level = |rule: &Rule, top, height| Area {
            left: x,
            top,
            width: rule.width.unwrap_or(inner.width),
            height,
        };
        let mut follows_a_row = false;
        for node in &inner.list {
            match node {
                Node::Box(child) => {
                    if std::mem::replace(&mut follows_a_row, true) {
                        self.end_word(WordEnd::Space);
                    }
                    self.any_box(child, x + child.shift, y + child.height);
                    y += child.height + child.depth;
                }
                Node::Glue(glue) => y += setter.size(glue.glue()),
                Node::Kern(height, _) => y += *height,
                Node::Rule(rule) => {
                    let height = rule.height.unwrap_or_default() + rule.depth.unwrap_or_default();
                    self.rule(level(rule, y, height), rule.attribute);
                    y += height;
                }
                Node::Leaders(leaders) => {
                    let height = setter.size(leaders.glue);
                    match &leaders.body {
                        Node::Rule(rule) => self.rule(level(rule, y, height), rule.attribute),
                        _ => self.repeat(leaders, Axis::Vertical, [top, y, height], x),
                    }
                    y += height;
                }
                other => {
                    self.invisible(other, [x, y], Enclosure { inner, reference: [x, top + inner.height] })
                }
            }
        }
    }

    /// Meets a node that takes no room.
    fn invisible(&mut self, node: &Node, [x, y]: [Scaled; 2], enclosure: Enclosure) {
        match node {
            Node::Whatsit(payload) if let Some(instructions) = payload.downcast_ref() => {
                self.obey(instructions, [x, y], enclosure);
            }
            _ if self.in_leaders => {}
            Node::Insert(insert) => self.shipped.trapped.extend(first_word(&insert.list)),
            Node::Whatsit(payload) => self.shipped.whatsits.push(((**payload).clone(), x, y)),
            _ => {}
        }
    }

    /// Fills `length` from `start` with copies of a box, in a list that begins at `edge` (tex.web §626-628).
    fn repeat(&mut self, leaders: &Leaders, axis: Axis, [edge, start, length]: [Scaled; 3], across: Scaled) {
        let Node::Box(body) = &leaders.body else { return };
        let size = if axis == Axis::Horizontal { body.width } else { body.height + body.depth }.wide();
        if size <= 0 || length.0 <= 0 {
            return;
        }
        // The ten scaled points make up for the rounding of glue.
        let (edge, start, length) = (edge.wide(), start.wide(), length.wide() + 10);
        let (count, rest) = (length / size, length % size);
        let (mut at, gap) = match leaders.kind {
            LeaderKind::Aligned => (start + (edge - start).rem_euclid(size), 0),
            LeaderKind::Centered => (start + rest / 2, 0),
            LeaderKind::Expanded => {
                (start + (rest - (count - 1) * (rest / (count + 1))) / 2, rest / (count + 1))
            }
        };
        self.end_word(WordEnd::Space);
        let was_in_leaders = std::mem::replace(&mut self.in_leaders, true);
        while at + size <= start + length && !self.shipped.overflowed {
            match axis {
                Axis::Horizontal => self.any_box(body, Scaled::clamped(at), across + body.shift),
                Axis::Vertical => self.any_box(body, across + body.shift, Scaled::clamped(at) + body.height),
            }
            at += size + gap;
            self.shipped.overflowed |= self.leader_nodes > MAX_LEADER_NODES;
        }
        self.in_leaders = was_in_leaders;
        self.open_word = None;
    }

    /// Ships a word, and those of `rest` that go on in its style. Returns where they end, and what is left.
    #[inline(always)]
    fn phrase<'n>(
        &mut self,
        first: crate::Word,
        mut rest: &'n [Node],
        [mut x, y]: [Scaled; 2],
        setter: &mut GlueSetter,
    ) -> (Scaled, &'n [Node]) {
        if let Some((item, right)) = self.open_word {
            // A gap wider than a thin space parts words, whatever made it. So does a step to another line.
            let size = self.text.fonts.font(self.text.font_of(first)).size();
            let is_below =
                matches!(&self.shipped.page.items[item], Item::Phrase(last) if (y - last.y) / 2 > size);
            self.end_word(if x - right > size / 5 || is_below { WordEnd::Space } else { WordEnd::Joined });
        }
        let (spans, words) = (self.text.attributes.spans(first.attribute), &mut self.shipped.page.words);
        let (start, following) = (words.len() as u32, rest);
        words.push((first.run, x));
        x += first.width;
        while let [Node::Glue(glue), Node::Word(word), after @ ..] = rest
            && glue.kind.is_space()
            && self.text.attributes.look_alike(word.attribute, first.attribute)
            && spans.len() == 1
        {
            x += setter.size(glue.glue());
            words.push((word.run, x));
            (x, rest) = (x + word.width, after);
        }
        let words = start..words.len() as u32;
        if self.text.attributes.has_origins() && !self.in_leaders {
            self.place_words(first, following, start as usize, y);
        }
        for (index, &(start, style)) in spans.iter().enumerate() {
            let bytes = start..spans.get(index + 1).map_or(ShippedWord::WHOLE.end, |next| next.0);
            let style = self.content(style);
            self.push(Item::Phrase(Phrase { words: words.clone(), y, style, bytes, end: WordEnd::Joined }));
        }
        self.open_word = Some((self.shipped.page.items.len() - 1, x));
        (x, rest)
    }

    /// Notes for SyncTeX where the words of a phrase stand. They are the page's from the index `start` on.
    #[cold]
    fn place_words(&mut self, first: crate::Word, following: &[Node], start: usize, y: Scaled) {
        let others =
            following.iter().filter_map(|node| if let Node::Word(word) = node { Some(*word) } else { None });
        let Page { words, placed_words, .. } = &mut self.shipped.page;
        for (&(_, left), word) in words[start..].iter().zip([first].into_iter().chain(others)) {
            let (right, size) = (left + word.width, self.text.fonts.font(self.text.font_of(word)).size());
            let origin = self.text.attributes.origin(word.attribute);
            placed_words.extend(origin.map(|origin| super::PlacedWord { origin, left, right, y, size }));
        }
    }

    #[inline]
    pub(super) fn end_word(&mut self, end: WordEnd) {
        if let Some((item, _)) = self.open_word.take()
            && let Item::Phrase(phrase) = &mut self.shipped.page.items[item]
        {
            phrase.end = end;
        }
    }

    fn rule(&mut self, area: Area, attribute: AttributeId) {
        if area.width.0 > 0 && area.height.0 > 0 {
            let style = self.decoration(attribute);
            // A rule that stands for a character, as an underscore may, leaves no gap in its word.
            if style.slot != Slot::ARTIFACT {
                self.open_word.take_if(|&mut (_, right)| area.left - right < area.width);
            }
            self.push(Item::Rule(area, style));
        }
    }

    /// Begins a box's effect, and says whether it lasts until it is restored.
    fn effect(&mut self, effect: &Effect, inner: &BoxNode, x: Scaled, y: Scaled) -> bool {
        let area =
            Area { left: x, top: y - inner.height, width: inner.width, height: inner.height + inner.depth };
        self.push(match effect {
            Effect::Image(image, attribute) => {
                Item::Image(image.clone(), area, self.content(self.text.attributes.style(*attribute)))
            }
            Effect::Form(name, attribute) => {
                let style = self.content(self.text.attributes.style(*attribute));
                Item::Form(name.clone(), [x, y + inner.depth], style)
            }
            Effect::Path(path, _) if path.clips() => Item::ClipPath(path.clone(), [x, y]),
            Effect::Path(path, attribute) => Item::Path(path.clone(), [x, y], self.decoration(*attribute)),
            Effect::Transform(matrix) => Item::Transform(Box::new(*matrix), [x, y]),
            Effect::Clip => Item::Clip(area),
        });
        matches!(effect, Effect::Transform(_) | Effect::Clip)
            || matches!(effect, Effect::Path(path, _) if path.clips())
    }

    /// The style of a word or an image. Leaders are artifacts.
    #[inline]
    pub(super) fn content(&self, style: Style) -> Style {
        let link = if self.link == 0 { style.link } else { self.link };
        if self.in_leaders {
            Style { color: style.color, ..Style::default() }
        } else {
            Style { link, ..style }
        }
    }

    /// The style of a rule or a path: an artifact, unless it draws a figure.
    pub(super) fn decoration(&self, attribute: AttributeId) -> Style {
        let style = self.content(self.text.attributes.style(attribute));
        let is_drawn = self.tree.is_in_figure(self.tree.owner(style.slot));
        if is_drawn { style } else { Style { slot: Slot::ARTIFACT, link: 0, ..style } }
    }

    #[inline]
    pub(super) fn push(&mut self, item: Item) {
        self.shipped.page.items.push(item);
    }
}
