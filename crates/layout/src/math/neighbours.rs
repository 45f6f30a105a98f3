//! What an atom's neighbours make of it, before anything is set: a binary operator that lacks an operand is
//! ordinary, and the characters of a TFM font form ligatures and kerns (tex.web §728-729, §752-753).

use std::mem;

use texpara_fonts::LigKern;

use super::{Atom, Class, Field, Join, MathChar, MathItem, MathList, MathStyle, Setter};

/// The ligatures that one list may form for each of its items, since a font's program can run in a circle.
const LIGATURES_PER_ITEM: usize = 4;

impl Setter<'_> {
    pub(super) fn meet_neighbours(&self, list: &mut MathList, outer: MathStyle) {
        use Class::*;
        let (mut style, mut previous, mut binary) = (outer, Operator, None);
        let (mut place, mut ligatures_left) = (0, LIGATURES_PER_ITEM * list.len());
        while let Some(item) = list.get_mut(place) {
            match item {
                MathItem::Style(new) => style = *new,
                MathItem::Fence(_) => style = outer,
                MathItem::Atom(atom @ Atom { class: Binary, .. })
                    if matches!(previous, Operator | Binary | Relation | Opening | Punctuation) =>
                {
                    atom.class = Ordinary
                }
                _ => {}
            }
            if let Some((before, after)) = item.classes() {
                let earlier = mem::replace(&mut binary, (after == Binary).then_some(place));
                if matches!(before, Relation | Closing | Punctuation) {
                    make_ordinary(list, earlier);
                }
                previous = after;
                if after == Ordinary {
                    self.join(list, place, style, &mut ligatures_left);
                }
            }
            place += 1;
        }
        make_ordinary(list, binary);
    }

    /// Applies the font's program to the ordinary atom at `place` and the character that follows it.
    fn join(&self, list: &mut MathList, place: usize, style: MathStyle, ligatures_left: &mut usize) {
        while let [MathItem::Atom(left), MathItem::Atom(right), ..] = &mut list[place..]
            && let (Some(first), Some(second)) = (bare_character(left), bare_character(right))
            && first.family == second.family
            && (left.join == Join::None && !left.has_scripts() && right.class != Class::Inner)
            && let Some(metrics) = self.family(first.family, style.size()).metrics()
        {
            left.join = Join::Letter;
            let step = first.code().zip(second.code()).and_then(|(one, other)| metrics.lig_kern(one, other));
            let (code, keeps, passes) = match step {
                Some(LigKern::Kern(amount)) => return left.join = Join::Kerned(amount),
                Some(LigKern::Ligature { code, keeps_left, keeps_right, passes }) if *ligatures_left > 0 => {
                    (code, (keeps_left, keeps_right), passes)
                }
                _ => return,
            };
            *ligatures_left -= 1;
            if passes == 0 {
                left.join = Join::None;
            }
            let ligature = Field::Char(MathChar { character: code.into(), ..first });
            match keeps {
                (false, true) => left.nucleus = ligature,
                (true, false) => right.nucleus = ligature,
                (true, true) => {
                    let join = if passes > 1 { Join::Letter } else { Join::None };
                    list.insert(
                        place + 1,
                        MathItem::Atom(Atom { join, ..Atom::new(Class::Ordinary, ligature) }),
                    );
                }
                (false, false) => {
                    // The ligature takes the second atom's place and scripts, and is met next. The first
                    // gives way to an item that changes nothing, so that the rest of the list need not move.
                    (right.class, right.nucleus) = (Class::Ordinary, ligature);
                    list[place] = MathItem::Style(style);
                }
            }
        }
    }
}

fn make_ordinary(list: &mut [MathItem], place: Option<usize>) {
    if let Some(MathItem::Atom(atom)) = place.map(|place| &mut list[place]) {
        atom.class = Class::Ordinary;
    }
}

/// The nucleus of an atom that is a character with no accent, bar or radical.
fn bare_character(atom: &Atom) -> Option<MathChar> {
    match atom {
        Atom { nucleus: Field::Char(character), decoration: None, .. } => Some(*character),
        _ => None,
    }
}
