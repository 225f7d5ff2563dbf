//! Learns how far apart the page's type sets its characters. What is left over of a gap is a space, or the
//! room of a separator.

use std::collections::BTreeMap;

use crate::layout::{median, quantile};
use crate::ocr::image::blobs::Bounds;

/// A character with its ink.
pub(in crate::ocr) type Print = (char, Bounds);

/// The least share of a space that a space or a separator takes.
pub(in crate::ocr) const LEAST_ROOM: f32 = 0.7;
/// Fewer gaps than this say too little about a character.
const LEAST_GAPS: usize = 3;
/// In heights of a capital. Typefaces differ little in it.
const SPACE_WIDTHS: (f32, f32) = (0.24, 0.42);

/// All in heights of a capital.
#[derive(Default)]
pub(in crate::ocr) struct LetterGaps {
    usual: f32,
    /// How much more white than usual a character has after it, and before it.
    after: BTreeMap<char, f32>,
    before: BTreeMap<char, f32>,
    space: Option<f32>,
}

/// The white between two characters.
pub(in crate::ocr) struct Gap {
    characters: (char, char),
    pub width: f32,
}

impl Gap {
    pub fn new((first, left): Print, (second, right): Print, cap: f32) -> Gap {
        Gap { characters: (first, second), width: (right.left - left.right) as f32 / cap }
    }
}

impl LetterGaps {
    /// Takes the gaps within words and those between words.
    pub fn learn(inner: &[Gap], spaces: &[Gap]) -> LetterGaps {
        let usual = median(inner.iter().map(|gap| gap.width)).unwrap_or_default();
        let mut letter_gaps = LetterGaps { usual, ..LetterGaps::default() };
        // Each side's share shows only once the other's is roughly known.
        for _ in 0..2 {
            letter_gaps.after.clear();
            letter_gaps.after = letter_gaps.excesses(inner, |gap| gap.characters.0);
            letter_gaps.before.clear();
            letter_gaps.before = letter_gaps.excesses(inner, |gap| gap.characters.1);
        }
        // Justified lines have wider spaces.
        let space = quantile(spaces.iter().map(|gap| letter_gaps.excess(gap)), 0.35);
        letter_gaps.space = space.map(|space| space.clamp(SPACE_WIDTHS.0, SPACE_WIDTHS.1));
        letter_gaps
    }

    fn excesses(&self, gaps: &[Gap], side: fn(&Gap) -> char) -> BTreeMap<char, f32> {
        let mut by_character: BTreeMap<char, Vec<f32>> = BTreeMap::new();
        gaps.iter().for_each(|gap| by_character.entry(side(gap)).or_default().push(self.excess(gap)));
        by_character.retain(|_, excesses| excesses.len() >= LEAST_GAPS);
        by_character.into_iter().map(|(character, excesses)| (character, inner_mean(excesses))).collect()
    }

    fn excess(&self, Gap { characters: (first, second), width }: &Gap) -> f32 {
        width - self.usual - self.after.get(first).unwrap_or(&0.0) - self.before.get(second).unwrap_or(&0.0)
    }

    /// How many spaces a gap has room for. Letters differ less in this than digits, which must be known.
    pub fn room(&self, gap: &Gap) -> Option<f32> {
        let (first, second) = gap.characters;
        let is_known = (first.is_alphabetic() || self.after.contains_key(&first))
            && (second.is_alphabetic() || self.before.contains_key(&second));
        self.space.filter(|_| is_known).map(|space| self.excess(gap) / space)
    }
}

/// Gaps are whole pixels, so their median is coarse. Their mean would count the spaces that were overlooked.
fn inner_mean(mut values: Vec<f32>) -> f32 {
    values.sort_by(f32::total_cmp);
    let inner = &values[values.len() / 4..values.len() - values.len() / 4];
    inner.iter().sum::<f32>() / inner.len() as f32
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gap(pair: &str, width: f32) -> Gap {
        Gap { characters: (pair.chars().next().unwrap(), pair.chars().last().unwrap()), width }
    }

    #[test]
    fn the_white_beside_a_narrow_one_is_no_space() {
        let inner = [("00", 0.1), ("02", 0.1), ("20", 0.1), ("22", 0.1), ("10", 0.35), ("12", 0.35)];
        let inner: Vec<Gap> = inner.iter().cycle().take(18).map(|(pair, width)| gap(pair, *width)).collect();
        let letter_gaps = LetterGaps::learn(&inner, &[gap("02", 0.4)]);
        let room = |pair: &str, width: f32| letter_gaps.room(&gap(pair, width)).map(f32::round);
        assert_eq!([room("12", 0.35), room("22", 0.35), room("12", 0.65)], [Some(0.0), Some(1.0), Some(1.0)]);
        assert_eq!(room("72", 0.35), None);
    }
}
