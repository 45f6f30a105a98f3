//! One pass from its start, or from a checkpoint, to its end.

use std::rc::Rc;

use texpara_fonts::{FontId, Fonts, FontsCheckpoint};
use texpara_layout::lines::Breaker;
use texpara_layout::{Attributes, Hyphenator, Patterns, Text};
use texpara_structure::{Info, Tree};

use crate::files::{Journal, Memory, Session};
use crate::passes::{Carried, Checkpoint, Trail};
use crate::reporter::Said;

use crate::files::Files;
use crate::reader::Mouth;
use crate::reporter::Reporter;
use crate::state::State;
use crate::typesetter::{Stomach, Typesetter};
use crate::{Dialect, File, Flow, Host, Job, ParagraphEvent, ParagraphSummary, Stop};

/// The whole state of a pass, less its caches.
#[derive(Clone)]
pub(crate) struct Saved {
    pub session: Session,
    pub reporter: Reporter,
    mouth: Mouth,
    state: State,
    stomach: Stomach,
    attributes: Attributes,
    fonts: FontsCheckpoint,
    patterns: Rc<Patterns>,
}

/// What a pass leaves.
pub(crate) struct Finished {
    pub said: Said,
    pub memory: Memory,
    pub events: Vec<ParagraphEvent>,
    pub paragraphs: Vec<ParagraphSummary>,
    pub tree: Tree,
    pub info: Info,
    pub fonts: Fonts,
    /// With its caches.
    pub breaker: Breaker,
    pub pages: u32,
    pub dump: Option<Vec<u32>>,
    pub saved: Option<Saved>,
    pub trail: Trail,
}

impl Saved {
    /// The same point in later versions of files that are being read, if they are the same as far as they have been.
    pub fn continued_in(&self, files: &[&File], dialect: Dialect) -> Option<Self> {
        let (mut session, mut mouth) = (self.session.clone(), self.mouth.clone());
        let mut reporter = self.reporter.clone();
        for file in files {
            // The warning for a guessed encoding is given when the file is opened.
            let text = session.decode(file, dialect).ok().filter(|text| text.guessed_at.is_none())?;
            mouth.continue_in(&file.name, &text, reporter.sources_mut())?;
        }
        Some(Self { mouth, reporter, ..self.clone() })
    }

    pub fn pages(&self) -> u32 {
        self.mouth.pages()
    }
}

impl<'h> Typesetter<'h> {
    /// Carries out the document, to its end or to a fault that it cannot get past.
    pub(crate) fn run(
        job: &'h Job,
        carried: Carried,
        resumed: Option<Saved>,
        host: &'h mut dyn Host,
    ) -> Finished {
        let is_resumed = resumed.is_some();
        let mut typesetter = match resumed {
            Some(saved) => Self::resume(job, carried, saved, host),
            None => Self::start(job, carried, host),
        };
        if is_resumed || typesetter.reader().begin_job().is_ok() {
            typesetter.main_loop();
            typesetter.declare_the_rest();
        }
        typesetter.finish()
    }

    fn start(job: &'h Job, carried: Carried, host: &'h mut dyn Host) -> Self {
        let Carried { mut fonts, sources, earlier, breaker } = carried;
        fonts.reset();
        let mut typesetter = Self {
            job,
            stomach: Stomach::default(),
            text: Text::new(fonts),
            breaker: Breaker::default(),
            mouth: Mouth::new(job),
            state: if job.format.is_some() { State::empty(job.dialect) } else { State::initial(job.dialect) },
            files: Files::new(
                host,
                Session::new(Memory::new(earlier), job.keeps_checkpoint.then(Journal::default)),
            ),
            reporter: Reporter::new(job.dialect, sources),
            saved: None,
            trail: Trail::default(),
            dump: None,
        };
        match job.format {
            Some(format) => typesetter.load_format(format),
            None => typesetter.name_font(FontId::NULL, "nullfont"),
        }
        typesetter.adopt(breaker);
        typesetter
    }

    fn resume(job: &'h Job, carried: Carried, saved: Saved, host: &'h mut dyn Host) -> Self {
        let Saved { session, mut reporter, mouth, state, stomach, attributes, fonts, patterns } = saved;
        *reporter.sources_mut() = carried.sources;
        let mut text = Text::new(carried.fonts);
        text.fonts.resume(&fonts);
        text.attributes = attributes;
        let mut breaker = Breaker::default();
        breaker.hyphenator = Hyphenator::new(Patterns::clone(&patterns));
        let (files, trail) = (Files::new(host, session), Trail::default());
        let mut typesetter = Self {
            job,
            stomach,
            text,
            breaker,
            mouth,
            state,
            files,
            reporter,
            saved: None,
            trail,
            dump: None,
        };
        typesetter.adopt(carried.breaker);
        typesetter.extend_trail();
        typesetter
    }

    /// Takes an earlier pass's line breaker for its caches, if it has the patterns that this pass has now.
    fn adopt(&mut self, earlier: Option<Breaker>) {
        if let Some(breaker) =
            earlier.filter(|earlier| earlier.hyphenator.patterns() == self.breaker.hyphenator.patterns())
        {
            self.breaker = breaker;
        }
    }

    fn main_loop(&mut self) -> Stop {
        loop {
            if let Err(stop) = self.reader().next_command().and_then(|item| self.execute(item)) {
                return stop;
            }
            if self.trail.is_due(self.mouth.pages()) {
                self.extend_trail();
            }
        }
    }

    /// `\texpara@checkpoint`.
    pub(crate) fn save_checkpoint(&mut self) -> Flow {
        if self.saved.is_none() && self.mouth.pages() == 0 {
            self.saved = self.save();
            self.extend_trail();
        }
        Ok(())
    }

    #[cold]
    fn extend_trail(&mut self) {
        if self.job.keeps_checkpoint {
            let checkpoint = self.save().map(|saved| Checkpoint::new(self.job, saved));
            self.trail.extend(checkpoint);
        }
    }

    /// Only the main loop carries out a command, so between two commands all that the pass knows is in its parts,
    /// and entering that loop again resumes it.
    fn save(&self) -> Option<Saved> {
        (self.job.shortcuts && !self.reporter.has_errors()).then_some(())?;
        Some(Saved {
            session: self.files.save()?,
            reporter: self.reporter.clone(),
            mouth: self.mouth.clone(),
            state: self.state.clone(),
            stomach: self.stomach.clone(),
            attributes: self.text.attributes.clone(),
            fonts: self.text.fonts.checkpoint(),
            patterns: Rc::new(self.breaker.hyphenator.patterns().clone()),
        })
    }

    fn finish(self) -> Finished {
        let Stomach { trace, tree, info, .. } = self.stomach;
        Finished {
            said: self.reporter.finish(),
            memory: self.files.into_memory(),
            events: trace.events,
            paragraphs: trace.paragraphs,
            tree,
            info,
            fonts: self.text.fonts,
            breaker: self.breaker,
            pages: self.mouth.pages(),
            dump: self.dump,
            saved: self.saved,
            trail: self.trail,
        }
    }
}
