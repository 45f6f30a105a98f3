//! Tests that need an installation of TeX Live. `make test-texlive` runs them.

mod conformance;
mod dice;
mod formulas;
mod graphics;
mod library;
mod messages;
mod names;
mod paragraphs;
mod prose;
mod reference;
#[path = "../support/mod.rs"]
mod support;
mod tags;
mod tools;
mod xelatex;
