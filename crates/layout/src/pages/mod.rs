//! Breaking the main vertical list into pages, with the same result as TeX (tex.web §980-1028).
//!
//! The [`Builder`] takes contributions until a page is full, and returns that page. It then rests until
//! [`Builder::resume`] gives it what the output routine put back.

mod gauge;
mod inserts;
mod show;
mod split;

use std::collections::VecDeque;
use std::mem;

use texpara_fonts::Scaled;

pub use gauge::Gauge;
pub use inserts::InsertClass;
pub use split::{Cut, best_cut, prune_top};

use crate::{BoxNode, Glue, GlueKind, INFINITE_PENALTY, Node, Size, Tolerances, vpack};
use gauge::{AWFUL, cost, is_discardable, penalty_at, top_glue};
use inserts::Account;

/// The parameters of the page builder, each read at the moment when TeX reads it.
pub trait Registers {
    /// `\vsize` and `\maxdepth`.
    fn page_size(&self) -> (Scaled, Scaled);
    fn top_skip(&self) -> Glue;
    fn class(&self, number: u16) -> InsertClass;
    fn holds_inserts(&self) -> bool;
    fn saves_discards(&self) -> bool;
    fn is_tracing(&self) -> bool;
}

/// A page for the output routine.
#[derive(Debug)]
pub struct FinishedPage {
    /// `\box255`.
    pub body: BoxNode,
    /// `\outputpenalty`.
    pub penalty: i32,
    /// What to add to the box of each class of insertions.
    pub inserts: Vec<(u16, Vec<Node>)>,
}

/// Glue that could shrink infinitely, so that anything would fit the page. It counted as finite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InfiniteShrink {
    ShrinkOnPage,
    /// In the `\skip` of this class.
    ShrinkInSkip(u16),
    /// In an insertion of this class that had to be split.
    ShrinkInInsert(u16),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Contents {
    /// The page has no goal yet.
    #[default]
    Empty,
    InsertsOnly,
    Boxes,
}

/// The cheapest break so far.
#[derive(Clone, Copy, Debug, Default)]
struct Best {
    position: usize,
    cost: i32,
    goal: Scaled,
}

#[derive(Clone, Debug, Default)]
pub struct Builder {
    /// `\pagegoal`.
    pub goal: Scaled,
    /// `\pagetotal` and its kin.
    pub gauge: Gauge,
    /// `\insertpenalties`: their sum, or after a cut the number of insertions held over.
    pub insert_penalties: i32,
    /// `\pagediscards`.
    pub discards: Vec<Node>,
    /// For the caller to take and report.
    pub faults: Vec<InfiniteShrink>,
    /// Lines of `\tracingpages`, for the caller to take and print.
    pub trace: Vec<String>,
    page: Vec<Node>,
    /// Contributions that are not yet weighed. A long table may put thousands of pages here at once.
    waiting: VecDeque<Node>,
    /// The latest contribution, if it vanished at the top of the page.
    vanished: Option<Node>,
    contents: Contents,
    max_depth: Scaled,
    best: Best,
    /// In order of class.
    accounts: Vec<Account>,
    is_cut: bool,
}

impl Builder {
    /// Moves `contributions` to the page, and returns the page once it is full.
    ///
    /// A final kern stays in `contributions`, since only what follows tells whether it is a place to break.
    pub fn build(
        &mut self,
        contributions: &mut Vec<Node>,
        registers: &impl Registers,
    ) -> Option<FinishedPage> {
        self.waiting.extend(contributions.drain(..));
        while let Some(mut node) = self.waiting.pop_front() {
            if self.contents != Contents::Boxes {
                let Some(first) = self.admit_at_top(node, registers) else { continue };
                node = first;
            }
            if let Node::Insert(insert) = &mut node {
                self.make_room(insert, registers);
            } else if matches!(node, Node::Kern(..)) && self.waiting.is_empty() {
                contributions.push(node);
                return None;
            } else if let Some(penalty) = penalty_at(self.page.last(), &node, self.waiting.front())
                && self.weigh_break(penalty, registers)
            {
                self.waiting.push_front(node);
                return Some(self.cut(registers));
            }
            if self.gauge.add(&mut node, self.max_depth) {
                self.faults.push(InfiniteShrink::ShrinkOnPage);
            }
            self.page.push(node);
        }
        None
    }

    /// Begins the next page with the insertions that were held over and then with `returned`.
    pub fn resume(&mut self, mut returned: Vec<Node>) {
        self.page.append(&mut returned);
        self.put_back(0);
        self.discards.clear();
        self.is_cut = false;
    }

    /// Whether a page has been returned and the builder not yet resumed.
    pub fn is_cut(&self) -> bool {
        self.is_cut
    }

    /// Whether `\pagegoal` and its kin describe a page.
    pub fn has_goal(&self) -> bool {
        self.contents != Contents::Empty || self.is_cut
    }

    /// The latest contribution since the last page, for `\lastskip` and its kin.
    #[inline]
    pub fn latest(&self) -> Option<&Node> {
        self.vanished.as_ref().or(self.page.last())
    }

    /// The nodes on the current page and those that wait for it.
    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.page.iter().chain(&self.waiting)
    }

    /// What joins a page that has no box yet, when `node` comes: `\topskip` for a box, nothing for glue.
    fn admit_at_top(&mut self, node: Node, registers: &impl Registers) -> Option<Node> {
        self.vanished = None;
        if is_discardable(&node) {
            self.discards.extend(registers.saves_discards().then(|| node.clone()));
            self.vanished = Some(node);
            return None;
        }
        let Some((height, _)) = node.extent() else { return Some(node) };
        if self.contents == Contents::Empty {
            self.start(Contents::Boxes, registers);
        }
        self.contents = Contents::Boxes;
        self.waiting.push_front(node);
        Some(Node::glue(top_glue(registers.top_skip(), height), GlueKind::TopSkip))
    }

    fn start(&mut self, contents: Contents, registers: &impl Registers) {
        self.contents = contents;
        (self.goal, self.max_depth) = registers.page_size();
        self.gauge = Gauge::default();
        self.best = Best { position: 0, cost: AWFUL, goal: self.goal };
        if registers.is_tracing() {
            self.trace.push(format!("%% goal height={}, max depth={}", self.goal, self.max_depth));
        }
    }

    /// Considers a break after the page's last node. Returns whether it is time to cut at the best one.
    #[inline]
    fn weigh_break(&mut self, penalty: i32, registers: &impl Registers) -> bool {
        let badness = self.gauge.badness(self.goal);
        let cost = cost(badness, penalty, self.insert_penalties);
        if registers.is_tracing() {
            self.trace_break(badness, penalty, cost);
        }
        if cost <= self.best.cost {
            self.best = Best { position: self.page.len(), cost, goal: self.goal };
            self.accounts.iter_mut().for_each(|account| account.best = Some(account.last));
        }
        cost == AWFUL || penalty <= -INFINITE_PENALTY
    }

    /// Ends the page at its best break (tex.web §1012-1017).
    fn cut(&mut self, registers: &impl Registers) -> FinishedPage {
        self.put_back(self.best.position);
        let penalty = match self.waiting.front_mut() {
            Some(Node::Penalty(penalty)) => mem::replace(penalty, INFINITE_PENALTY),
            _ => INFINITE_PENALTY,
        };
        let capacity = self.page.len();
        let mut list = mem::replace(&mut self.page, Vec::with_capacity(capacity));
        let has_inserts = !self.accounts.is_empty() && !registers.holds_inserts();
        let inserts = if has_inserts { self.hand_out(&mut list) } else { Vec::new() };
        let body = vpack(list, Size::Exactly(self.best.goal), self.max_depth, Tolerances::QUIET).node;

        self.insert_penalties = self.page.len() as i32;
        self.accounts.clear();
        (self.contents, self.is_cut) = (Contents::Empty, true);
        (self.gauge.depth, self.max_depth) = (Scaled::ZERO, Scaled::ZERO);
        FinishedPage { body, penalty, inserts }
    }

    /// Makes the page's nodes from `position` on wait again.
    fn put_back(&mut self, position: usize) {
        for node in self.page.drain(position..).rev() {
            self.waiting.push_front(node);
        }
    }
}
