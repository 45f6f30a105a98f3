//! The examples of the README and the manual.
//!
//! A `latex` block with a `\documentclass` must build. A block whose fence says `file=NAME` is saved
//! under that name, and the `$ texpara` lines of the page's `console` blocks are run among those files.

use std::fs;
use std::path::{Path, PathBuf};

use libtest_mimic::Trial;

use crate::support::rows::squeezed;
use crate::support::{Scratch, files_in, root};

pub fn trials() -> Vec<Trial> {
    let trial = |path: PathBuf| {
        let blocks = blocks(&fs::read_to_string(&path).unwrap());
        let name = format!("manual/{}", path.file_stem().unwrap().display());
        blocks.iter().any(Block::is_example).then(|| Trial::test(name, move || Ok(check(&blocks)?)))
    };
    let links = Trial::test("manual/links", || Ok(pages().try_for_each(|page| check_links(&page))?));
    let packages = Trial::test("manual/whole-and-partial-packages", || Ok(check_package_table()?));
    pages().filter_map(trial).chain([links, packages]).collect()
}

/// A package that the manual calls whole or partial must have that word in the catalogue.
fn check_package_table() -> Result<(), String> {
    let read = |path| fs::read_to_string(root().join(path)).unwrap();
    let (page, catalogue) = (read("docs/packages.md"), read("crates/format/tex/catalogue.txt"));
    let (_, table) = page.split_once("| For | Whole | Partial |").ok_or("the table is gone")?;
    for row in table.lines().skip(2).take_while(|row| row.starts_with('|')) {
        for (cell, word) in row.split('|').skip(2).zip(["whole", "partial"]) {
            // An entry of several words speaks of a group of packages.
            for name in cell.trim().split(", ").filter(|name| name.chars().all(|c| c != ' ' && c != '[')) {
                let file = format!("{name}.sty");
                if !catalogue.lines().any(|line| line.split_whitespace().take(2).eq([file.as_str(), word])) {
                    return Err(format!("the catalogue does not call {name} {word}"));
                }
            }
        }
    }
    Ok(())
}

fn pages() -> impl Iterator<Item = PathBuf> {
    files_in(&root().join("docs"), "md").into_iter().chain([root().join("README.md")])
}

/// Each link to a page must find it, and the README must lead to each page.
fn check_links(page: &Path) -> Result<(), String> {
    let name = page.file_name().unwrap().display();
    if !page.ends_with("README.md")
        && !fs::read_to_string(root().join("README.md")).unwrap().contains(&format!("(docs/{name})"))
    {
        return Err(format!("the README has no link to {name}"));
    }
    let text = fs::read_to_string(page).unwrap();
    let mut targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
    match targets.find(|target| target.ends_with(".md") && !page.with_file_name(target).exists()) {
        Some(target) => Err(format!("{name} links to {target}, which does not exist")),
        None => Ok(()),
    }
}

struct Block {
    fence: String,
    text: String,
}

impl Block {
    fn file(&self) -> Option<&str> {
        self.fence.split_once("file=").map(|(_, name)| name)
    }

    fn is_document(&self) -> bool {
        ["latex", "tex"].contains(&self.fence.as_str())
            && self.text.contains("\\documentclass")
            && self.text.contains("\\end{document}")
    }

    fn is_example(&self) -> bool {
        self.is_document() || self.fence == "console"
    }
}

fn blocks(page: &str) -> Vec<Block> {
    let block = |text: &str| {
        text.split_once('\n').map(|(fence, text)| Block { fence: fence.into(), text: text.into() })
    };
    page.split("\n```").skip(1).step_by(2).filter_map(block).collect()
}

fn check(blocks: &[Block]) -> Result<(), String> {
    let scratch = Scratch::new();
    scratch.copy(&root().join("tests/cases/files"), "".as_ref());
    for block in blocks {
        if let Some(name) = block.file() {
            scratch.write(name, format!("{}\n", block.text));
        } else if block.is_document() {
            scratch.write("example.tex", &block.text).expect(0, &["build", "example.tex"]);
        } else if block.fence == "console" {
            format!("\n{}", block.text)
                .split("\n$ ")
                .skip(1)
                .try_for_each(|step| run_step(&scratch, step))?;
        }
    }
    Ok(())
}

/// A command must print the lines below it, and succeed unless they tell of an error or a failure.
fn run_step(scratch: &Scratch, step: &str) -> Result<(), String> {
    let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
    let arguments =
        command.strip_prefix("texpara ").ok_or(format!("`{command}` is not a call of texpara"))?;
    let fails = shown.contains("error") || shown.contains("FAIL");
    let run = scratch.expect(fails.into(), &arguments.split_whitespace().collect::<Vec<_>>());
    let said = run.stdout + &run.stderr;
    match shown.lines().find(|line| *line != "..." && !squeezed(&said).contains(&squeezed(line))) {
        Some(line) => Err(format!("`{command}` does not print `{line}`:\n{said}")),
        None => Ok(()),
    }
}
