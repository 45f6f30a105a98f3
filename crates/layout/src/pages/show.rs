//! The page builder in TeX's wording: `\tracingpages` and `\showlists`.

use super::gauge::AWFUL;
use super::inserts::Account;
use super::{Builder, Contents, Registers};
use crate::{Node, Show};

impl Builder {
    /// The current page and what waits for it, if there is any. Each line begins with a newline (tex.web §986).
    pub fn show(&self, show: Show, registers: &impl Registers) -> String {
        let mut out = String::new();
        if !self.page.is_empty() {
            let note = if self.is_cut { " (held over for next output)" } else { "" };
            out = format!("\n### current page:{note}{}", show.list(&self.page));
        }
        if !self.page.is_empty() && self.contents != Contents::Empty {
            out += &format!("\ntotal height {}\n goal height {}", self.gauge, self.goal);
            out.extend(self.accounts.iter().map(|account| self.show_account(account, show, registers)));
        }
        if !self.waiting.is_empty() {
            out += "\n### recent contributions:";
            out += &show.list(&Vec::from(self.waiting.clone()));
        }
        out
    }

    fn show_account(&self, account: &Account, show: Show, registers: &impl Registers) -> String {
        let escape = String::from_iter(show.names.escape());
        let room = registers.class(account.class).room_for(account.size);
        let line = format!("\n{escape}insert{} adds {room}", account.class);
        if account.split.is_none() {
            return line;
        }
        let is_kin = |node: &&Node| matches!(node, Node::Insert(insert) if insert.class == account.class);
        format!("{line}, #{} might split", self.page[..=account.last].iter().filter(is_kin).count())
    }

    #[cold]
    pub(super) fn trace_break(&mut self, badness: i32, penalty: i32, cost: i32) {
        let starred = |value: i32| if value == AWFUL { "*".into() } else { value.to_string() };
        let best = if cost <= self.best.cost { "#" } else { "" };
        let (badness, cost) = (starred(badness), starred(cost));
        self.trace.push(format!("% t={} g={} b={badness} p={penalty} c={cost}{best}", self.gauge, self.goal));
    }
}
