//! One pass over a document: everything that it knows, in one struct.

use std::time::Instant;

use texpara_layout::Text;
use texpara_layout::lines::Breaker;
use texpara_structure::{ElementId, Info, Tree};
use texpara_syntax::{Lexeme, NameKind, Names, Position, Sources, Token};

use crate::align::Alignments;
use crate::exec::{Group, List, Mode, Words};
use crate::expand::conditionals::Condition;
use crate::expand::random::Random;
use crate::files::Files;
use crate::input::{Input, Scan, Skim};
use crate::job::Carried;
use crate::limits::Budget;
use crate::output::Shipping;
use crate::pages::Pages;
use crate::print::Transcript;
use crate::report::Reports;
use crate::state::{Command, Int, Scope, State, Toks};
use crate::trace::Trace;
use crate::{Host, Job, primitives};

/// The run is over. If that is a fault, it has been reported.
#[derive(Debug)]
pub(crate) struct Stop;

pub(crate) type Flow<T = ()> = Result<T, Stop>;

/// Control sequences that the engine inserts, and that no document can redefine.
pub(crate) mod frozen {
    use texpara_syntax::{Name, Token};

    /// In the order of the constants below. Each means what the primitive of that name does.
    pub const SPELLINGS: [&str; 9] =
        ["inaccessible", "relax", "endwrite", "endgroup", "cr", "endtemplate", "right", "par", "endcsname"];

    /// Takes a definition that names nothing.
    pub const INACCESSIBLE: Name = Name(0);
    pub const RELAX: Token = Token::named(Name(1));
    pub const END_WRITE: Token = Token::named(Name(2));
    pub const END_GROUP: Token = Token::named(Name(3));
    pub const CR: Token = Token::named(Name(4));
    pub const END_TEMPLATE: Token = Token::named(Name(5));
    pub const RIGHT: Token = Token::named(Name(6));
    pub const PAR: Token = Token::named(Name(7));
    pub const END_CS_NAME: Token = Token::named(Name(8));
}

pub(crate) struct Engine<'h> {
    pub job: &'h Job,
    pub host: &'h mut dyn Host,
    pub names: Names,
    pub state: State,
    pub budget: Budget,

    // Reading.
    pub input: Input,
    pub skim: Skim,
    pub sources: Sources,
    pub files: Files,
    /// The token that a blank line gives.
    pub par_token: Token,
    /// The command being carried out.
    pub current: Lexeme,
    /// Where the latest primitive, expandable or not, answers to.
    pub at: Position,
    /// Where the latest file ended.
    pub end_of_input: Position,

    // Expanding and scanning.
    pub conditions: Vec<Condition>,
    pub scan: Option<Scan>,
    /// A stack of the texts being gathered.
    pub scratch: Vec<Lexeme>,
    /// The arguments of the macro being called.
    pub arguments: Vec<Lexeme>,
    /// A stack of the names that `\csname` is gathering.
    pub spelling: String,
    /// A buffer for text that is about to become tokens.
    pub printed: String,
    pub is_in_name: bool,
    pub is_in_file_name: bool,
    /// Whether the text of a `\write` is being expanded, which happens in no mode.
    pub is_writing: bool,
    pub after_assignment: Option<Lexeme>,
    pub random: Random,
    pub timer: Instant,

    // Typesetting.
    /// The list being built, and those around it, outermost first.
    pub list: List,
    pub nest: Vec<List>,
    pub groups: Vec<Group>,
    pub text: Text,
    pub words: Words,
    /// The latest name of each font.
    pub font_identifiers: Vec<Token>,
    pub breaker: Breaker,
    pub has_changed_patterns: bool,
    /// Whether any `\discretionary` has had a third part.
    pub has_replacements: bool,
    /// `\badness`.
    pub last_badness: i32,
    /// The buffer of the latest paragraph, for the next.
    pub spare_list: Vec<texpara_layout::Node>,
    /// How many `\par` tokens have been inserted since a paragraph last ended.
    pub futile_pars: u32,
    /// The font of the latest character of a formula.
    pub latest_math_font: texpara_fonts::FontId,
    pub alignments: Alignments,
    pub pages: Pages,
    pub shipping: Shipping,
    pub tree: Tree,
    pub info: Info,

    // Telling.
    pub transcript: Transcript,
    pub reports: Reports,
    pub trace: Trace,
    pub dump: Option<Vec<u32>>,
}

impl<'h> Engine<'h> {
    pub fn new(job: &'h Job, carried: Carried, host: &'h mut dyn Host) -> Self {
        let Carried { mut fonts, sources, memory, breaker } = carried;
        fonts.reset();
        let has_patterns = breaker.is_some();
        let mut engine = Self {
            job,
            host,
            names: Names::default(),
            state: State::default(),
            budget: Budget::new(job.limits),
            input: Input::new(),
            skim: Skim::default(),
            sources,
            files: Files::new(memory),
            par_token: frozen::PAR,
            current: Lexeme { token: frozen::RELAX, at: Position::NOWHERE },
            at: Position::NOWHERE,
            end_of_input: Position::NOWHERE,
            conditions: Vec::new(),
            scan: None,
            scratch: Vec::new(),
            arguments: Vec::new(),
            spelling: String::new(),
            printed: String::new(),
            is_in_name: false,
            is_in_file_name: false,
            is_writing: false,
            after_assignment: None,
            random: Random::new(job.date.minutes),
            timer: Instant::now(),
            list: List::new(Mode::Vertical, ElementId::DOCUMENT),
            nest: Vec::new(),
            groups: Vec::new(),
            text: Text::new(fonts),
            words: Words::default(),
            font_identifiers: Vec::new(),
            breaker: breaker.unwrap_or_default(),
            has_changed_patterns: false,
            has_replacements: false,
            last_badness: 0,
            spare_list: Vec::new(),
            futile_pars: 0,
            latest_math_font: texpara_fonts::FontId::NULL,
            alignments: Alignments::default(),
            pages: Pages::default(),
            shipping: Shipping::default(),
            tree: Tree::new(),
            info: Info::default(),
            transcript: Transcript::default(),
            reports: Reports::default(),
            trace: Trace::default(),
            dump: None,
        };
        match job.format {
            Some(format) => engine.load_format(format, has_patterns),
            None => engine.start_from_nothing(),
        }
        engine
    }

    fn start_from_nothing(&mut self) {
        self.state = State::initial();
        for spelling in frozen::SPELLINGS {
            self.frozen(spelling, primitives::named(spelling).unwrap_or_default());
        }
        for (spelling, command) in primitives::all() {
            let name = self.names.intern(NameKind::Word, spelling);
            self.state.define(name, command, Scope::Global);
        }
        self.par_token = Token::named(self.names.intern(NameKind::Word, "par"));
        self.name_font(texpara_fonts::FontId::NULL, "nullfont");
    }

    /// Carries out the document, to its end or to a fault that it cannot get past.
    pub fn run(&mut self) {
        let date = self.job.date;
        for (parameter, value) in [
            (Int::Year, date.year),
            (Int::Month, date.month),
            (Int::Day, date.day),
            (Int::Time, date.minutes),
        ] {
            self.state.set_int(parameter, value, Scope::Global);
        }
        if self.open_main_file().and_then(|()| self.insert_parameter(Toks::EveryJob)).is_ok() {
            self.main_loop();
        }
    }

    /// A control sequence that prints as `spelling`, and that a document cannot type.
    pub fn frozen(&mut self, spelling: &str, command: Command) -> Token {
        let name = self.names.intern(NameKind::Frozen, spelling);
        self.state.define(name, command, Scope::Global);
        Token::named(name)
    }

    /// What a control sequence meant at first, if it was a primitive.
    pub fn original_command(&self, token: Token) -> Option<Command> {
        let name = token.name().filter(|&name| self.names.kind(name) == NameKind::Word)?;
        primitives::named(self.names.spelling(name))
    }

    pub fn active_character(&self, token: Token) -> Option<char> {
        let name = token.name().filter(|&name| self.names.kind(name) == NameKind::Active)?;
        self.names.spelling(name).chars().next()
    }
}
