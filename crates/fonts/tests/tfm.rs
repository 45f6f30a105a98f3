//! Reading TFM files.

use texpara_fonts::specimen::{LigKernStep, Specimen};
use texpara_fonts::{LigKern, Metrics, Recipe, Scaled};

fn specimen() -> Specimen {
    let mut font = Specimen { parameters: vec![250, 333], ..Specimen::default() };
    font.characters.extend([
        (b'(', [400, 750, 250, 0]),
        (b'f', [305, 700, 0, 78]),
        (b'i', [-277, 650, 0, 0]),
    ]);
    font.characters.extend([(12, [555, 700, 0, 0]), (1, [500, 0, 1200, 0])]);
    font.add_pair(b'f', b'i', LigKernStep::Ligature(0, 12));
    font.add_pair(b'f', b'(', LigKernStep::Kern(-125));
    font.larger.insert(b'(', 1);
    font.recipes.insert(1, [12, 0, 0, b'i']);
    font
}

#[test]
fn a_file_gives_its_measures_programs_lists_and_recipes() {
    let metrics = Metrics::read(&specimen().bytes()).unwrap().at(Scaled::points(20));
    let parenthesis = metrics.character(b'(').unwrap();
    assert_eq!((parenthesis.height, parenthesis.depth), (Scaled::points(15), Scaled::points(5)));
    assert_eq!(metrics.character(b'g'), None);
    assert_eq!(metrics.lig_kern(b'f', b'('), Some(LigKern::Kern(Scaled(-163_840))));
    assert!(matches!(metrics.lig_kern(b'f', b'i'), Some(LigKern::Ligature { code: 12, passes: 0, .. })));
    assert_eq!(metrics.lig_kern(b'f', b'f'), None);
    assert_eq!(metrics.next_larger(b'('), Some(1));
    assert_eq!(metrics.recipe(1), Some(Recipe { top: Some(12), middle: None, bottom: None, repeated: b'i' }));
    assert_eq!((metrics.parameters()[0], metrics.parameters().len()), (Scaled(16_384), 7));
}

#[test]
fn a_damaged_file_is_refused_or_safe_to_use() {
    let whole = specimen().bytes();
    assert!((0..whole.len()).all(|length| Metrics::read(&whole[..length]).is_err()));
    for (at, byte) in (0..whole.len()).flat_map(|at| [(at, 1), (at, 40), (at, 129), (at, 255)]) {
        let mut bytes = whole.clone();
        bytes[at] = byte;
        let Ok(metrics) = Metrics::read(&bytes) else { continue };
        for code in 0..=255 {
            let _ = (metrics.character(code), metrics.recipe(code), metrics.lig_kern(code, b'i'));
        }
    }
}

#[test]
fn a_circular_list_is_refused() {
    let mut font = specimen();
    font.larger.insert(1, b'(');
    assert_eq!(Metrics::read(&font.bytes()).unwrap_err(), "a list of larger characters runs in a circle");
}
