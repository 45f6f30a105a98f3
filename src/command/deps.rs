//! The files that a document read, as rules for make.

use std::path::Path;

use texpara_driver::Dependency;

/// The PDF's rule, then an empty one for each file but the first, so that make survives its removal.
pub fn rules(target: &Path, dependencies: &[Dependency]) -> String {
    let mut names: Vec<String> =
        dependencies.iter().filter(|file| file.existed()).map(|file| escaped(&file.path)).collect();
    let mut seen = std::collections::HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    let empty_rules: String = names.iter().skip(1).map(|name| format!("\n{name}:\n")).collect();
    format!("{}: {}\n{empty_rules}", escaped(target), names.join(" "))
}

/// A name that make reads as a name. It cannot spell some characters, and gets a wildcard for each.
fn escaped(path: &Path) -> String {
    let escape = |character: char| match character {
        '$' => "$$".into(),
        ' ' | '#' | ':' | '*' | '?' | '[' => format!("\\{character}"),
        ';' | '=' | '%' | '|' | '(' | '\\' | '\0'..' ' => "?".into(),
        _ => character.to_string(),
    };
    path.to_string_lossy().chars().map(escape).collect()
}
