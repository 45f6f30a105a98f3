//! Making room on a page for insertions, and handing them out when it is cut (tex.web §1008-1022).

use texpara_fonts::Scaled;

use super::split::{best_cut, prune_top};
use super::{Builder, Contents, InfiniteShrink, Registers};
use crate::{Glue, Insert, Node, Order, vbox};

/// The registers that govern a class of insertions.
#[derive(Clone, Copy, Debug)]
pub struct InsertClass {
    /// `\count`: how many thousandths of an insertion's size it takes from the page.
    pub factor: i32,
    /// `\dimen`: the most that a page may have.
    pub limit: Scaled,
    /// `\skip`: the extra room on a page that has any.
    pub skip: Glue,
    /// The height plus depth of what `\box` holds already.
    pub size: Scaled,
}

impl InsertClass {
    /// What insertions of this size take from the page.
    pub fn room_for(self, size: Scaled) -> Scaled {
        if self.factor == 1000 { size } else { size / 1000 * self.factor }
    }

    fn size_that_fits(self, room: Scaled) -> Scaled {
        match self.factor {
            ..=0 => Scaled::MAX,
            1000 => room,
            factor => room / factor * 1000,
        }
    }
}

/// The insertions of one class on the current page. Positions are in the page's list.
#[derive(Clone, Copy, Debug)]
pub(super) struct Account {
    pub class: u16,
    /// The size that the class's box will have.
    pub size: Scaled,
    /// The last insertion that has room, in whole or in part.
    pub last: usize,
    /// What `last` was at the best break.
    pub best: Option<usize>,
    /// If `last` was split, how many of its nodes stay. Later insertions must then wait.
    pub split: Option<usize>,
}

impl Builder {
    /// `\pdfinsertht`: the size of a class's insertions on the current page.
    pub fn insertion_size(&self, class: u16) -> Scaled {
        self.accounts
            .iter()
            .find(|account| account.class == class)
            .map_or(Scaled::ZERO, |account| account.size)
    }

    /// Takes the room for an insertion that is about to join the page.
    pub(super) fn make_room(&mut self, insert: &mut Insert, registers: &impl Registers) {
        if self.contents == Contents::Empty {
            self.start(Contents::InsertsOnly, registers);
        }
        let class = registers.class(insert.class);
        let index = self.account_for(insert.class, class);
        let account = &mut self.accounts[index];
        if account.split.is_some() {
            self.insert_penalties = self.insert_penalties.saturating_add(insert.floating_penalty);
            return;
        }
        account.last = self.page.len();
        let free = self.goal - self.gauge.height - self.gauge.depth;
        let needed = class.room_for(insert.size);
        let fits_page = needed.0 <= 0 || needed <= free + self.gauge.shrink;
        if fits_page && account.size + insert.size <= class.limit {
            account.size += insert.size;
            self.goal -= needed;
            return;
        }

        let allowed = class.size_that_fits(free).min(class.limit - account.size);
        let cut = best_cut(&mut insert.list, allowed, insert.split_max_depth);
        account.size += cut.size;
        account.split = Some(cut.position);
        self.goal -= class.room_for(cut.size);
        self.insert_penalties = self.insert_penalties.saturating_add(cut.penalty);
        self.faults.extend(cut.had_infinite_shrink.then_some(InfiniteShrink::ShrinkInInsert(insert.class)));
        if registers.is_tracing() {
            self.trace.push(format!("% split{} to {allowed},{} p={}", insert.class, cut.size, cut.penalty));
        }
    }

    /// The index of a class's account. Opening one takes the room for the class's skip and box.
    fn account_for(&mut self, number: u16, class: InsertClass) -> usize {
        self.accounts.binary_search_by_key(&number, |account| account.class).unwrap_or_else(|index| {
            let account = Account { class: number, size: class.size, last: 0, best: None, split: None };
            self.accounts.insert(index, account);
            self.goal -= class.room_for(class.size) + class.skip.width;
            self.gauge.add_flexibility(class.skip);
            if class.skip.shrink_order != Order::Finite && class.skip.shrink.0 != 0 {
                self.faults.push(InfiniteShrink::ShrinkInSkip(number));
            }
            index
        })
    }

    /// Takes the insertions out of a finished page. Those that must wait begin the next page.
    pub(super) fn hand_out(&mut self, list: &mut Vec<Node>) -> Vec<(u16, Vec<Node>)> {
        let mut placed: Vec<_> = self.accounts.iter().map(|account| (account.class, Vec::new())).collect();
        for (position, node) in std::mem::take(list).into_iter().enumerate() {
            let Node::Insert(mut insert) = node else {
                list.push(node);
                continue;
            };
            let index = self.accounts.partition_point(|account| account.class < insert.class);
            let account = self.accounts[index];
            if account.best.is_some_and(|best| position <= best) {
                let count = account.split.filter(|_| position == account.last).unwrap_or(insert.list.len());
                placed[index].1.extend(insert.list.drain(..count));
                prune_top(&mut insert.list, insert.split_top_skip);
                if insert.list.is_empty() {
                    continue;
                }
                let rest = vbox(insert.list);
                (insert.size, insert.list) = (rest.height + rest.depth, rest.list);
            }
            self.page.push(Node::Insert(insert));
        }
        let mut accounts = self.accounts.iter();
        placed.retain(|_| accounts.next().is_some_and(|account| account.best.is_some()));
        placed
    }
}
