//! Tracing the edges between a bitmap's black and white pixels.

use std::collections::BTreeMap;

use super::Bitmap;

type Corner = [i32; 2];

/// The corners of closed paths that have the black pixels on their left.
pub(crate) fn contours(bitmap: &Bitmap) -> Vec<Vec<Corner>> {
    let (mut edges, mut contours) = (edges(bitmap), Vec::new());
    while let Some((&start, _)) = edges.first_key_value() {
        let (mut corners, mut at) = (vec![start], start);
        // As many edges leave a point as reach it, so a path can end only where it began.
        while let Some(ends) = edges.get_mut(&at) {
            let next = ends.pop().unwrap_or(start);
            if ends.is_empty() {
                edges.remove(&at);
            }
            if matches!(corners[..], [.., before, _] if before[0] == next[0] || before[1] == next[1]) {
                corners.pop();
            }
            corners.push(next);
            at = next;
        }
        contours.push(corners);
    }
    contours
}

/// For each point, the ends of the edges of one pixel's length that start there.
fn edges(bitmap: &Bitmap) -> BTreeMap<Corner, Vec<Corner>> {
    let width = bitmap.width as i32;
    let is_black = |column: i32, row: i32| {
        (0..width).contains(&column)
            && row >= 0
            && bitmap.pixels.get((row * width + column) as usize) == Some(&true)
    };
    let mut edges: BTreeMap<Corner, Vec<Corner>> = BTreeMap::new();
    for (index, _) in (0..).zip(&bitmap.pixels).filter(|(_, is_black)| **is_black) {
        let (column, row) = (index % width, index / width);
        let (left, top) = (bitmap.corner[0] + column, bitmap.corner[1] - row);
        let corners = [[left, top], [left, top - 1], [left + 1, top - 1], [left + 1, top]];
        let neighbours = [(column - 1, row), (column, row + 1), (column + 1, row), (column, row - 1)];
        for (side, (column, row)) in neighbours.into_iter().enumerate() {
            if !is_black(column, row) {
                edges.entry(corners[side]).or_default().push(corners[(side + 1) % 4]);
            }
        }
    }
    edges
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..<_>::default() })]

        #[test]
        fn the_contours_enclose_as_much_as_is_black(pixels in prop::collection::vec(any::<bool>(), 36)) {
            let black = pixels.iter().filter(|&&is_black| is_black).count() as i32;
            let contours = contours(&Bitmap { code: 0, advance: 0.0, corner: [-2, 3], width: 6, pixels });
            let sides = contours.iter().flat_map(|corners| corners.windows(2));
            prop_assert_eq!(sides.map(|side| side[0][0] * (side[1][1] - side[0][1])).sum::<i32>(), black);
        }
    }
}
