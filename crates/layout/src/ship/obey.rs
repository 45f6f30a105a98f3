//! Carries out the instructions of whatsits, as the walk over a box meets them.

use std::mem::{replace, take};
use std::sync::Arc;

use texpara_fonts::Scaled;

use super::colors::ColorStacks;
use super::spans::{Enclosure, Running};
use super::walk::Walk;
use super::{
    Area, Bytes, ColorChange, Declaration, Declared, Form, Instruction, Instructions, Item, Literal,
    LiteralOrigin, ObjectName, Page,
};

/// How many forms may be made one inside another. The writer paints them by recursion, on a small stack.
const DEEPEST_FORM: usize = 32;

/// What instructions leave for later pages.
#[derive(Clone, Debug, Default)]
pub(super) struct Lasting {
    pub colors: ColorStacks,
    pub background: Option<Bytes>,
    pub running: Vec<Running>,
    pub are_links_paused: bool,
}

/// What xdvipdfmx keeps while it writes one page.
#[derive(Default)]
pub(super) struct Driver {
    /// The colour that it believes to be in force, once it has set one.
    color: Option<Bytes>,
    saved_colors: Vec<Option<Bytes>>,
    captures: Vec<Capture>,
}

/// A form that is being made of what is shipped.
struct Capture {
    name: ObjectName,
    origin: [Scaled; 2],
    bounds: [Scaled; 4],
    /// The page or form round it, and the colour that was in force there.
    outer: (Page, Option<Bytes>),
}

impl Walk<'_> {
    pub(super) fn begin_colors(&mut self) {
        let literals: Vec<Literal> = self.lasting.colors.at_page_start().collect();
        literals.into_iter().for_each(|literal| self.setting(literal, [Scaled::ZERO; 2]));
        self.driver.color = Some(self.lasting.colors.main());
    }

    pub(super) fn obey(&mut self, instructions: &Instructions, place: [Scaled; 2], enclosure: Enclosure) {
        let &Instructions { attribute, position, .. } = instructions;
        for instruction in &instructions.list {
            match instruction {
                Instruction::Literal(literal) => {
                    self.push(Item::Literal(literal.clone(), place, self.decoration(attribute)));
                }
                Instruction::Color(stack, change) => {
                    if let Some(literal) = self.lasting.colors.change(*stack, change) {
                        self.setting(literal, place);
                    }
                }
                Instruction::DriverColor(change) => self.driver_color(change, place),
                &Instruction::Save { moves_base } => {
                    self.driver.saved_colors.push(self.driver.color.clone());
                    self.setting(
                        Literal::new(
                            "q",
                            if moves_base { LiteralOrigin::NewBase } else { LiteralOrigin::Base },
                        ),
                        place,
                    );
                }
                &Instruction::Restore { moves_base } => {
                    self.driver.color = self.driver.saved_colors.pop().flatten();
                    self.setting(
                        Literal::new(
                            "Q",
                            if moves_base { LiteralOrigin::OldBase } else { LiteralOrigin::Base },
                        ),
                        place,
                    );
                    self.driver_color(&ColorChange::Current, place);
                }
                Instruction::Background(color) => self.lasting.background = Some(color.clone()),
                Instruction::Declare(declaration, reach) => {
                    let (declaration, area) = (declaration.clone(), enclosure.area(*reach, place));
                    self.push(Item::Declared(Box::new(Declared { declaration, place, area, position })));
                }
                Instruction::Begin(declaration, reach, axis) => {
                    self.begin_span((declaration, *reach, *axis), position, place, enclosure);
                }
                Instruction::End(axis) => self.end_span(*axis, place),
                Instruction::Space => self.end_word(super::WordEnd::Space),
                Instruction::RunLinks(run) => self.lasting.are_links_paused = !run,
                Instruction::BeginForm(name, bounds) => self.begin_form(name, *bounds, place),
                Instruction::EndForm(entries) => self.end_form(entries, position),
                Instruction::UseForm(name) => {
                    self.push(Item::Form(
                        name.clone(),
                        place,
                        self.content(self.text.attributes.style(attribute)),
                    ));
                }
                &Instruction::Image(ref image, [width, height]) => {
                    let area = Area { left: place[0], top: place[1] - height, width, height };
                    self.push(Item::Image(
                        image.clone(),
                        area,
                        self.content(self.text.attributes.style(attribute)),
                    ));
                }
            }
        }
    }

    /// Adds a literal that paints nothing.
    fn setting(&mut self, literal: Literal, place: [Scaled; 2]) {
        self.push(Item::Literal(literal, place, <_>::default()));
    }

    fn driver_color(&mut self, change: &ColorChange, place: [Scaled; 2]) {
        if let Some(literal) = self.lasting.colors.change(0, change)
            && self.driver.color.replace(literal.operators.clone()).as_ref() != Some(&literal.operators)
        {
            self.setting(literal, place);
        }
    }

    fn begin_form(&mut self, name: &ObjectName, bounds: [Scaled; 4], origin: [Scaled; 2]) {
        if self.driver.captures.len() == DEEPEST_FORM {
            self.end_form(&Bytes::default(), 0);
        }
        self.open_word = None;
        let contents = Page { sheet: self.shipped.page.sheet.clone(), ..Page::default() };
        let outer = (replace(&mut self.shipped.page, contents), take(&mut self.driver.color));
        self.driver.captures.push(Capture { name: name.clone(), origin, bounds, outer });
        self.driver_color(&ColorChange::Current, origin);
    }

    fn end_form(&mut self, entries: &Bytes, position: u32) {
        let Some(Capture { name, origin, bounds, outer: (page, color) }) = self.driver.captures.pop() else {
            return;
        };
        (self.open_word, self.driver.color) = (None, color);
        let contents = replace(&mut self.shipped.page, page);
        let form = Form { contents, origin, bounds, entries: entries.clone(), resources: Bytes::default() };
        self.push(Item::declaring(Arc::new(Declaration::Form(name, Box::new(form))), position));
    }

    /// Ends the forms that the page has left open.
    pub(super) fn end_forms(&mut self) {
        while !self.driver.captures.is_empty() {
            self.end_form(&Bytes::default(), 0);
        }
    }
}
