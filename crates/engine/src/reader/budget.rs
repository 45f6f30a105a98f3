//! The accounts that enforce the [`Limits`], and so end a runaway document.
//!
//! Work is counted in tokens moved and nodes made, never in time. A unit of work allocates only a few
//! bytes, so memory need only be measured when the work since the last measure could have filled it.

use texpara_syntax::{Diagnostic, Lexeme};

use crate::reader::Reader;
use crate::reader::progress::{Holdings, Progress};
use crate::typesetter::list_bytes;
use crate::{Flow, Limits, Stop};

/// The work between two looks at the accounts.
const AUDIT_PERIOD: i64 = 1 << 20;
/// The most memory that a unit of work is taken to allocate.
const BYTES_PER_UNIT: usize = 16;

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

#[derive(Clone)]
pub(crate) struct Budget {
    pub limits: Limits,
    pub pages: u32,
    /// The work that may be done before the next audit.
    credit: i64,
    pub(super) progress: Progress,
    /// At least the memory in use.
    memory: usize,
    pub(super) depth: u32,
}

impl Budget {
    pub fn new(limits: Limits) -> Self {
        Self { limits, pages: 0, credit: AUDIT_PERIOD, progress: Progress::default(), memory: 0, depth: 0 }
    }

    /// Accounts for work. Returns whether an audit is due.
    #[inline(always)]
    pub fn spend(&mut self, work: usize) -> bool {
        self.credit -= work as i64;
        self.credit < 0
    }

    /// Accounts for work where the run cannot stop. The next [`Reader::spend`] will.
    #[inline]
    pub fn note_work(&mut self, work: usize) {
        self.credit -= work as i64;
    }

    pub fn audit_now(&mut self) {
        self.credit = self.credit.min(0);
    }
}

impl Reader<'_, '_> {
    #[inline(always)]
    pub(crate) fn spend(&mut self, work: usize) -> Flow {
        if self.mouth.budget.spend(work) { self.audit() } else { Ok(()) }
    }

    /// Accounts for memory that is about to be allocated in one piece.
    pub(crate) fn reserve(&mut self, bytes: usize) -> Flow {
        self.check_memory(bytes)?;
        self.spend(bytes / BYTES_PER_UNIT)
    }

    #[inline(always)]
    pub(super) fn make_room_for_tokens(&mut self, count: usize) -> Flow {
        if count > AUDIT_PERIOD as usize && self.waiting_tokens() + count > self.mouth.budget.limits.tokens {
            return Err(self.exceed(Limit::Tokens));
        }
        self.spend(count)
    }

    /// Runs `inner`, which may call the expander again.
    #[inline(always)]
    pub(super) fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        self.check_nesting(self.mouth.budget.depth as usize, "expansions")?;
        self.mouth.budget.depth += 1;
        let result = inner(self);
        self.mouth.budget.depth -= 1;
        result
    }

    #[inline(always)]
    pub(crate) fn check_nesting(&mut self, depth: usize, what: &'static str) -> Flow {
        if depth < self.mouth.budget.limits.nesting as usize {
            Ok(())
        } else {
            Err(self.exceed(Limit::Nesting(what)))
        }
    }

    /// Accounts for a page that is about to be shipped.
    pub(crate) fn count_page(&mut self) -> Flow {
        if self.mouth.budget.pages >= self.mouth.budget.limits.pages {
            return Err(self.exceed(Limit::Pages));
        }
        if !self.mouth.budget.progress.admits_page(&self.mouth.budget.limits) {
            return Err(self.exceed(Limit::UnreadPages));
        }
        self.mouth.budget.pages += 1;
        Ok(())
    }

    #[cold]
    pub(crate) fn audit(&mut self) -> Flow {
        let work = (AUDIT_PERIOD - std::mem::replace(&mut self.mouth.budget.credit, AUDIT_PERIOD)) as u64;
        if self.reporter.has_too_many_errors() {
            return Err(Stop);
        }
        if self.files.interrupted() {
            return Err(self.fatal("interrupted", ""));
        }
        let limits = self.mouth.budget.limits;
        if self.mouth.budget.progress.add_work(work, &limits) {
            let holdings = self.holdings();
            self.mouth.budget.progress.look(holdings, &limits);
        }
        if self.mouth.budget.progress.is_stalled(&limits) {
            return Err(self.exceed(Limit::Work));
        }
        if self.waiting_tokens() > self.mouth.budget.limits.tokens {
            return Err(self.exceed(Limit::Tokens));
        }
        self.mouth.budget.memory += work as usize * BYTES_PER_UNIT;
        self.check_memory(0)
    }

    fn check_memory(&mut self, more: usize) -> Flow {
        let limit = self.mouth.budget.limits.memory;
        if self.mouth.budget.memory + more > limit {
            self.mouth.budget.memory = self.memory_in_use();
            // Measuring ever more often, ever nearer the limit, would take for ever.
            if self.mouth.budget.memory + more > limit - limit / 8 {
                return Err(self.exceed(Limit::Memory));
            }
        }
        Ok(())
    }

    fn waiting_tokens(&self) -> usize {
        self.mouth.input.pending.len()
            + self.mouth.scratch.len()
            + self.mouth.spelling.len()
            + self.stomach.word_length()
    }

    fn holdings(&self) -> Holdings {
        let in_boxes = self.state.box_bytes(|inner| list_bytes(&inner.list));
        Holdings { typeset: in_boxes + self.stomach.list_bytes(), stored: self.state.token_bytes() }
    }

    fn memory_in_use(&self) -> usize {
        self.state.bytes(|inner| list_bytes(&inner.list))
            + self.waiting_tokens() * size_of::<Lexeme>()
            + self.stomach.bytes(self.text)
            + self.files.bytes()
    }

    #[cold]
    pub(super) fn exceed(&mut self, limit: Limit) -> Stop {
        let limits = self.mouth.budget.limits;
        let allowance = self.mouth.budget.progress.allowance(&limits);
        let cause = match limit {
            Limit::Nesting(what) => format!("{what} are nested more than {} deep", limits.nesting),
            Limit::Tokens => format!("runaway growth, with more than {} tokens waiting", limits.tokens),
            Limit::Conditionals => "too many conditionals are nested".into(),
            Limit::Memory => format!("too much memory, over {} MiB", limits.memory >> 20),
            Limit::Work => format!("an endless loop, with no progress in {} units of work", allowance),
            Limit::Pages => format!("too many pages, over {}", limits.pages),
            Limit::UnreadPages => format!("an endless loop, which has shipped {} pages", limits.unread_pages),
        };
        // A loop of macros alone has carried out no primitive.
        if let (Limit::Work | Limit::Tokens, Some(next)) = (limit, self.mouth.input.ready().last()) {
            self.mouth.at = next.at;
        }
        let mut diagnostic = Diagnostic::error(self.mouth.at, format!("capacity exceeded: {cause}"));
        if let Some(name) = self.mouth.input.last_call() {
            let name = self.state.token_text(texpara_syntax::Token::named(name));
            diagnostic = diagnostic.note(format!("the macro at work is `{name}`"));
        }
        self.abandon(diagnostic.hint(
            "look for a macro that calls itself; `--limit-scale` raises the limits for a huge document",
        ))
    }
}
