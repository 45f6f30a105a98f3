//! The reader: input, expansion, scanning, and the commands that touch no list.
//!
//! | Module | Makes |
//! |---|---|
//! | `input` | tokens, from files and from the stack of pending ones |
//! | `expand` | tokens that do not expand |
//! | `expl` | the expansions that the built-in expl3 leaves to the engine |
//! | `scan` | the numbers, lengths and text that commands take |
//! | `assign` | changes to the state |
//! | `streams` | the commands that read and write files |
//! | `print`, `report` | TeX's own words, and diagnostics |

pub(crate) mod assign;
mod budget;
mod doors;
pub(crate) mod expand;
mod expl;
mod input;
pub(crate) mod print;
mod progress;
mod report;
mod scan;
pub(crate) mod streams;

use std::time::Instant;

use texpara_layout::Text;
use texpara_syntax::{Lexeme, Position, Token};

pub(crate) use assign::BodyEnd;
pub(crate) use input::{OUTSIDE_CELL, Scanned};
pub(crate) use print::roman_numeral;
pub(crate) use report::RECOVERY_COST;
pub(crate) use scan::{Preamble, Template, Unit};
pub(crate) use streams::FileWhatsit;

use self::expand::random::Random;
use self::expand::watches::DueCode;
use self::input::OpenAlignment;
use self::report::Advice;

use crate::files::Files;
use crate::primitives::Action;
use crate::reader::budget::Budget;
use crate::reader::expand::conditionals::Condition;
use crate::reader::input::{Input, Scan};
use crate::reporter::Reporter;
use crate::state::{Command, Int, Scope, State, Toks, frozen};
use crate::typesetter::{Mode, Stomach};
use crate::{Date, Flow, Job};

/// The work that carrying out a command counts for.
const COMMAND_COST: usize = 20;

/// All that reading needs. The typesetter lends it its parts for the length of a call.
pub(crate) struct Reader<'a, 'h> {
    pub job: &'h Job,
    pub mouth: &'a mut Mouth,
    pub state: &'a mut State,
    pub files: &'a mut Files<'h>,
    pub reporter: &'a mut Reporter,
    /// The typesetter's lists and fonts, which can be asked questions and cannot be changed.
    pub stomach: &'a Stomach,
    pub text: &'a Text,
}

/// The reader's own state. The TeXbook calls this part of TeX its mouth.
#[derive(Clone)]
pub(crate) struct Mouth {
    /// The command being carried out.
    pub current: Lexeme,
    /// Where the latest primitive, expandable or not, answers to.
    pub at: Position,
    /// The colour stacks after stack 0, each with its first colour and whether it begins pages. Expansion makes them.
    pub color_stacks: Vec<(texpara_layout::ship::Literal, bool)>,
    input: Input,
    budget: Budget,
    /// Where the latest file ended.
    end_of_input: Position,
    /// Outermost first.
    alignments: Vec<OpenAlignment>,
    conditions: Vec<Condition>,
    scan: Option<Scan>,
    /// A stack of the texts being gathered.
    scratch: Vec<Lexeme>,
    /// The parameter text and the arguments of the macro being called.
    pattern: Vec<Token>,
    arguments: Vec<Lexeme>,
    /// A stack of the names that `\csname` is gathering.
    spelling: String,
    /// A buffer for text that is about to become tokens.
    printed: String,
    is_in_name: bool,
    is_in_file_name: bool,
    /// Whether the text of a `\write` is being expanded, which happens in no mode.
    is_writing: bool,
    after_assignment: Option<Lexeme>,
    due: DueCode,
    random: Random,
    last_match: expand::pdf_strings::Groups,
    timer: Instant,
    advice: Advice,
    /// The parameters that the log has said do nothing.
    noted_as_inert: Vec<Int>,
    /// The mode that `\tracingcommands` named last.
    shown_mode: Option<Mode>,
}

impl Mouth {
    pub fn new(job: &Job) -> Self {
        Self {
            current: Lexeme { token: frozen::RELAX, at: Position::NOWHERE },
            at: Position::NOWHERE,
            color_stacks: Vec::new(),
            input: Input::new(),
            budget: Budget::new(job.limits),
            end_of_input: Position::NOWHERE,
            alignments: Vec::new(),
            conditions: Vec::new(),
            scan: None,
            scratch: Vec::new(),
            pattern: Vec::new(),
            arguments: Vec::new(),
            spelling: String::new(),
            printed: String::new(),
            is_in_name: false,
            is_in_file_name: false,
            is_writing: false,
            after_assignment: None,
            due: DueCode::default(),
            random: Random::new(job.date.minutes),
            last_match: Vec::new(),
            timer: Instant::now(),
            advice: Advice::default(),
            noted_as_inert: Vec::new(),
            shown_mode: None,
        }
    }
}

impl Reader<'_, '_> {
    /// Begins a job: sets its date, and opens its main file.
    pub(crate) fn begin_job(&mut self) -> Flow {
        let Date { year, month, day, minutes, .. } = self.job.date;
        for (parameter, value) in
            [(Int::Year, year), (Int::Month, month), (Int::Day, day), (Int::Time, minutes)]
        {
            self.state.set_int(parameter, value, Scope::Global);
        }
        self.open_file(&self.job.source)?;
        self.insert_parameter(Toks::EveryJob)
    }

    /// The next command for the typesetter. Most commands are assignments, which are carried out on the way.
    #[inline(never)]
    pub(crate) fn next_command(&mut self) -> Flow<Scanned> {
        loop {
            let item = self.next_expanded()?;
            if self.mouth.has_code_due() && self.insert_due_code(item) {
                continue;
            }
            self.begin_command(item)?;
            match item.command {
                Command::Primitive(primitive) => match primitive.action() {
                    Action::Perform(perform) => perform(self)?,
                    Action::Assign(_) | Action::Define(_) | Action::Register(_) | Action::Variable(..) => {
                        self.begin_assignment(item)?;
                    }
                    _ => return Ok(item),
                },
                Command::Register(_) => _ = self.begin_assignment(item)?,
                _ => return Ok(item),
            }
        }
    }

    #[inline(always)]
    pub(crate) fn begin_command(&mut self, item: Scanned) -> Flow {
        (self.mouth.current, self.mouth.at) = (item.into(), item.at);
        if self.state.int(Int::TracingCommands) > 0 {
            self.trace_command(item);
        }
        self.spend(COMMAND_COST)
    }

    /// A `\fontdimen`, counted from 1.
    #[inline]
    pub(crate) fn font_parameter(&self, font: texpara_fonts::FontId, number: usize) -> texpara_fonts::Scaled {
        self.text.fonts.font(font).parameters.get(number - 1).copied().unwrap_or_default()
    }

    /// `\ifvmode` and its kin.
    #[inline]
    fn is_mode(&self, test: fn(Mode) -> bool) -> bool {
        test(self.stomach.mode()) && !self.mouth.is_writing
    }

    /// Whether the mode passes `test`. If not, the present command is reported as out of place.
    pub(crate) fn require_mode(&mut self, test: fn(Mode) -> bool) -> bool {
        let holds = self.is_mode(test);
        if !holds {
            self.report_wrong_mode();
        }
        holds
    }
}
