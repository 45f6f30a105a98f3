//! The limits that end a runaway document, and the accounts that enforce them.
//!
//! Work is counted in tokens moved and nodes made, never in time. A unit of work allocates only a few
//! bytes, so memory need only be measured when the work since the last measure could have filled it.

use texpara_layout::Node;
use texpara_syntax::Diagnostic;

use crate::engine::{Engine, Flow, Stop};

/// The stack that the engine needs, for the default [`Limits::nesting`].
pub const STACK_SIZE: usize = 256 << 20;

/// The work between two looks at the accounts.
const AUDIT_PERIOD: i64 = 1 << 20;
/// The most memory that a unit of work is taken to allocate.
const BYTES_PER_UNIT: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Groups, boxes, files or expansions, one inside another.
    pub nesting: u32,
    /// Tokens waiting to be read.
    pub tokens: usize,
    /// In bytes.
    pub memory: usize,
    /// Units of work with no new line of source read and no page shipped.
    pub work: u64,
    pub pages: u32,
    /// Pages shipped with no new line of source read.
    pub unread_pages: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            nesting: 10_000,
            tokens: 16_000_000,
            memory: 640 << 20,
            work: 1_000_000_000,
            pages: 100_000,
            unread_pages: 10_000,
        }
    }
}

impl Limits {
    /// The default limits, times `factor`. The stack must grow by the same factor.
    pub fn scaled(factor: u32) -> Self {
        let usual = Self::default();
        Self {
            nesting: usual.nesting.saturating_mul(factor),
            tokens: usual.tokens.saturating_mul(factor as usize),
            memory: usual.memory.saturating_mul(factor as usize),
            work: usual.work.saturating_mul(factor.into()),
            pages: usual.pages.saturating_mul(factor),
            unread_pages: usual.unread_pages.saturating_mul(factor),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Limit {
    /// What is nested.
    Nesting(&'static str),
    Tokens,
    Conditionals,
    Memory,
    Work,
    Pages,
    UnreadPages,
}

pub(crate) struct Budget {
    pub limits: Limits,
    pub pages: u32,
    /// The work that may be done before the next audit.
    credit: i64,
    work_without_progress: u64,
    unread_pages: u32,
    /// At least the memory in use.
    memory: usize,
    depth: u32,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            pages: 0,
            credit: AUDIT_PERIOD,
            work_without_progress: 0,
            unread_pages: 0,
            memory: 0,
            depth: 0,
        }
    }

    /// Accounts for work where the run cannot stop. The next [`Engine::spend`] will.
    #[inline]
    pub fn note_work(&mut self, work: usize) {
        self.credit -= work as i64;
    }

    pub fn audit_now(&mut self) {
        self.credit = self.credit.min(0);
    }

    #[inline]
    pub fn note_reading(&mut self) {
        (self.work_without_progress, self.unread_pages) = (0, 0);
    }
}

impl Engine<'_> {
    #[inline(always)]
    pub(crate) fn spend(&mut self, work: usize) -> Flow {
        self.budget.credit -= work as i64;
        if self.budget.credit < 0 { self.audit() } else { Ok(()) }
    }

    /// Accounts for memory that is about to be allocated in one piece.
    pub(crate) fn reserve(&mut self, bytes: usize) -> Flow {
        self.check_memory(bytes)?;
        self.spend(bytes / BYTES_PER_UNIT)
    }

    #[inline(always)]
    pub(crate) fn make_room_for_tokens(&mut self, count: usize) -> Flow {
        if count > AUDIT_PERIOD as usize && self.waiting_tokens() + count > self.budget.limits.tokens {
            return Err(self.exceed(Limit::Tokens));
        }
        self.spend(count)
    }

    /// Runs `inner`, which may call the expander again.
    #[inline(always)]
    pub(crate) fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        self.check_nesting(self.budget.depth as usize, "expansions")?;
        self.budget.depth += 1;
        let result = inner(self);
        self.budget.depth -= 1;
        result
    }

    #[inline(always)]
    pub(crate) fn check_nesting(&mut self, depth: usize, what: &'static str) -> Flow {
        if depth < self.budget.limits.nesting as usize {
            Ok(())
        } else {
            Err(self.exceed(Limit::Nesting(what)))
        }
    }

    /// Accounts for a page that is about to be shipped.
    pub(crate) fn count_page(&mut self) -> Flow {
        if self.budget.pages >= self.budget.limits.pages {
            return Err(self.exceed(Limit::Pages));
        }
        if self.budget.unread_pages >= self.budget.limits.unread_pages {
            return Err(self.exceed(Limit::UnreadPages));
        }
        self.budget.pages += 1;
        self.budget.unread_pages += 1;
        // A page is a smaller step than a line of source, or a loop could ship one now and then for hours.
        let earned = self.budget.limits.work / u64::from(self.budget.limits.unread_pages.max(1));
        self.budget.work_without_progress = self.budget.work_without_progress.saturating_sub(earned);
        Ok(())
    }

    #[cold]
    fn audit(&mut self) -> Flow {
        let work = (AUDIT_PERIOD - std::mem::replace(&mut self.budget.credit, AUDIT_PERIOD)) as u64;
        if self.reports.has_too_many_errors() {
            return Err(Stop);
        }
        if self.host.interrupted() {
            return Err(self.fatal("interrupted", ""));
        }
        self.budget.work_without_progress += work;
        if self.budget.work_without_progress > self.budget.limits.work {
            return Err(self.exceed(Limit::Work));
        }
        if self.waiting_tokens() > self.budget.limits.tokens {
            return Err(self.exceed(Limit::Tokens));
        }
        self.budget.memory += work as usize * BYTES_PER_UNIT;
        self.check_memory(0)
    }

    fn check_memory(&mut self, more: usize) -> Flow {
        let limit = self.budget.limits.memory;
        if self.budget.memory + more > limit {
            self.budget.memory = self.measure_memory();
            // Measuring ever more often, ever nearer the limit, would take for ever.
            if self.budget.memory + more > limit - limit / 8 {
                return Err(self.exceed(Limit::Memory));
            }
        }
        Ok(())
    }

    fn waiting_tokens(&self) -> usize {
        self.input.pending.len() + self.scratch.len() + self.spelling.len() + self.words.typed.len()
    }

    fn measure_memory(&self) -> usize {
        /// With its attribute, and its share of what the writer keeps.
        const ELEMENT_BYTES: usize = 96;
        let lists = self.nest.iter().chain([&self.list]).map(|list| list.bytes());
        lists.sum::<usize>()
            + self.state.bytes(|inner| list_bytes(&inner.list))
            + self.pages.bytes()
            + self.names.bytes()
            + self.waiting_tokens() * 8
            + self.text.fonts.cache_size()
            + self
                .text
                .fonts
                .ids()
                .map(|font| 512 + 4 * self.text.fonts.font(font).parameters.len())
                .sum::<usize>()
            + self.tree.children().len() * ELEMENT_BYTES
            + self.files.memory.bytes()
            + self.trace.bytes()
    }

    #[cold]
    pub(crate) fn exceed(&mut self, limit: Limit) -> Stop {
        let limits = self.budget.limits;
        let cause = match limit {
            Limit::Nesting(what) => format!("{what} are nested more than {} deep", limits.nesting),
            Limit::Tokens => format!("runaway growth, with more than {} tokens waiting", limits.tokens),
            Limit::Conditionals => "too many conditionals are nested".into(),
            Limit::Memory => format!("too much memory, over {} MiB", limits.memory >> 20),
            Limit::Work => format!("an endless loop, with no progress in {} units of work", limits.work),
            Limit::Pages => format!("too many pages, over {}", limits.pages),
            Limit::UnreadPages => format!("an endless loop, which has shipped {} pages", limits.unread_pages),
        };
        // A loop of macros alone has carried out no primitive.
        if let (Limit::Work | Limit::Tokens, Some(next)) = (limit, self.input.ready().last()) {
            self.at = next.at;
        }
        let mut diagnostic = Diagnostic::error(self.at, format!("capacity exceeded: {cause}"));
        if let Some(name) = self.input.last_call() {
            let name = self.token_text(texpara_syntax::Token::named(name));
            diagnostic = diagnostic.note(format!("the macro at work is `{name}`"));
        }
        self.abandon(diagnostic.hint(
            "look for a macro that calls itself; `--limit-scale` raises the limits for a huge document",
        ))
    }
}

/// The memory that a list takes.
pub(crate) fn list_bytes(list: &[Node]) -> usize {
    /// A node's own allocation, with the allocator's share.
    const BOXED: usize = 128;
    let held = |node: &Node| match node {
        Node::Box(inner) => BOXED + list_bytes(&inner.list),
        Node::Unset(unset) => BOXED + list_bytes(&unset.body.list),
        Node::Insert(insert) => BOXED + list_bytes(&insert.list),
        Node::Adjust(adjust) => BOXED + list_bytes(&adjust.list),
        Node::Leaders(leaders) => BOXED + list_bytes(std::slice::from_ref(&leaders.body)),
        Node::Discretionary(parts) => BOXED + list_bytes(&parts.pre_break) + list_bytes(&parts.post_break),
        Node::Rule(_) | Node::Mark(_) | Node::Whatsit(_) => BOXED,
        _ => 0,
    };
    size_of_val(list) + list.iter().map(held).sum::<usize>()
}
