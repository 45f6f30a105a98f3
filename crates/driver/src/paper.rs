//! The paper of a XeLaTeX document that names none. That is a setting of XeTeX's driver, in the installation.

use std::fs;

use texpara_fonts::Scaled;

use crate::files::Texmf;

const MILLIMETRES_PER_INCH: f64 = 25.4;
const POINTS_PER_INCH: f64 = 72.27;

/// The width and height, if the installation's setting is one of the two that TeX Live offers.
pub(crate) fn installed_paper(texmf: &mut Texmf) -> Option<[Scaled; 2]> {
    // The setting is a line `p NAME`, in the main file or in one that a line `i FILE` includes.
    let mut settings = read(texmf, "dvipdfmx.cfg")?;
    let included: Vec<String> = values(&settings, "i").filter_map(|name| read(texmf, name)).collect();
    settings.extend(included.iter().flat_map(|text| ["\n", text]));
    let inches = match values(&settings, "p").last()? {
        "a4" => [210.0, 297.0].map(|millimetres| millimetres / MILLIMETRES_PER_INCH),
        "letter" => [8.5, 11.0],
        _ => return None,
    };
    Some(inches.map(|inches| Scaled((inches * POINTS_PER_INCH * f64::from(Scaled::POINT.0)).round() as i32)))
}

fn read(texmf: &mut Texmf, name: &str) -> Option<String> {
    let trees = texmf.open().ok()?.trees();
    let mut paths = trees.iter().map(|tree| tree.join("dvipdfmx").join(name));
    fs::read_to_string(paths.find_map(|path| texmf.at(&path))?).ok()
}

fn values<'a>(settings: &'a str, key: &'a str) -> impl Iterator<Item = &'a str> {
    settings.lines().filter_map(move |line| {
        let mut words = line.split_whitespace();
        words.next().filter(|&first| first == key).and(words.next())
    })
}
