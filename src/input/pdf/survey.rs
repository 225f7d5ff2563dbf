//! Decides whether a page's text layer tells everything that the page shows.

use hayro::kurbo::Rect;

use super::marks::{Glyph, Marks, Visibility};
use super::unicode::UNKNOWN;
use crate::layout::page::Word;

/// Fewer glyphs than this are a stamp or a page number, not the page's text.
const FEWEST_GLYPHS: usize = 30;
/// This many curved shapes the size of letters may be text that is drawn as outlines.
const FEWEST_OUTLINES: usize = 60;
/// The share of the page's height at its top and bottom where logos and letterheads are.
const MARGIN: f64 = 0.13;

/// What OCR must look at.
#[derive(Debug, Clone, PartialEq)]
pub(in crate::input) enum Need {
    Nothing,
    /// These parts, in points, may show text that the layer lacks.
    Parts(Vec<Rect>),
    /// The same, and one of them has taken the place of a figure, so that even a single word counts.
    Patches(Vec<Rect>),
    /// There is no text layer, or only the one that another OCR program made.
    Page,
    /// The text layer is garbage.
    Replacement,
}

impl Need {
    /// Whether an unseen glyph is from another program's OCR of what the page shows.
    pub(super) fn keeps_as_layer(&self, glyph: &Glyph) -> bool {
        match (self, glyph.visibility) {
            (Need::Page, Visibility::Unpainted | Visibility::UnderScan | Visibility::UnderPicture) => true,
            (Need::Parts(parts), Visibility::Unpainted | Visibility::UnderScan) => {
                parts.iter().any(|part| part.contains(glyph.centre()))
            }
            _ => false,
        }
    }
}

pub(super) fn need(marks: &Marks, words: &[Word], bounds: Rect) -> Need {
    let shown = || marks.glyphs.iter().filter(|glyph| glyph.is_ink());
    let body = bounds.inflate(0.0, -MARGIN * bounds.height());
    let outlines: Vec<_> = marks.outlines.iter().filter(|point| body.contains(**point)).collect();
    let has_outlines = outlines.len() >= FEWEST_OUTLINES;
    let pictured: f64 = marks.pictures.iter().map(|picture| picture.area()).sum();
    if shown().count() < FEWEST_GLYPHS && (has_outlines || pictured > 0.3 * bounds.area()) {
        return Need::Page;
    }
    if is_garbage(words) {
        return Need::Replacement;
    }
    let may_be_table = |picture: &Rect| {
        picture.width() > 0.25 * bounds.width()
            && picture.intersect(body).height() > 25.0
            && shown().filter(|glyph| picture.contains(glyph.origin)).count() < 5 * FEWEST_GLYPHS
    };
    let mut parts: Vec<Rect> = joined(&marks.pictures).into_iter().filter(may_be_table).collect();
    if has_outlines {
        let hull = outlines
            .iter()
            .fold(Rect::from_points(*outlines[0], *outlines[0]), |hull, point| hull.union_pt(**point));
        parts.push(hull.inflate(20.0, 20.0));
    }
    match patches(marks) {
        patches if !patches.is_empty() => Need::Patches([parts, patches].concat()),
        _ if parts.is_empty() => Need::Nothing,
        _ => Need::Parts(parts),
    }
}

/// Where a digit is covered and no text stands instead: a picture or outlines may show the new figure.
fn patches(marks: &Marks) -> Vec<Rect> {
    const MOST_DIGITS: usize = 300;
    let is_covered =
        |glyph: &&Glyph| matches!(glyph.visibility, Visibility::UnderPicture | Visibility::Hidden);
    let covered = marks.glyphs.iter().filter(is_covered).filter(|glyph| glyph.character.is_ascii_digit());
    let patch = |digit: &Glyph| {
        let (centre, size) = (digit.centre(), f64::from(digit.size));
        let around = digit.bounds().inflate(4.0 * size, 0.4 * size);
        let patch = if digit.visibility == Visibility::UnderPicture {
            *marks.pictures.iter().rev().find(|picture| picture.contains(centre))?
        } else {
            marks.outlines.iter().any(|point| point.distance(centre) < size).then_some(around)?
        };
        let is_retyped = |glyph: &Glyph| glyph.is_ink() && patch.intersect(around).contains(glyph.centre());
        (!marks.glyphs.iter().any(|glyph| glyph.character.is_ascii_digit() && is_retyped(glyph)))
            .then_some(patch)
    };
    let mut patches: Vec<Rect> = covered.take(MOST_DIGITS).filter_map(patch).collect();
    patches.dedup();
    patches
}

/// Print drivers cut a picture into strips.
fn joined(pictures: &[Rect]) -> Vec<Rect> {
    const MOST_PICTURES: usize = 200;
    let mut pictures = pictures.to_vec();
    pictures.dedup_by(|strip, picture| {
        let goes_on = (strip.x0 - picture.x0).abs() < 1.0
            && (strip.x1 - picture.x1).abs() < 1.0
            && strip.overlaps(picture.inflate(0.0, 1.0));
        if goes_on {
            *picture = picture.union(*strip);
        }
        goes_on
    });
    pictures.sort_by(|a, b| b.area().total_cmp(&a.area()));
    pictures.truncate(MOST_PICTURES);
    pictures
}

/// A font with a wrong or missing character map gives unknown glyphs, signs, or letters in a cipher.
/// It may be the font of one table only, so a few lines of them are enough.
fn is_garbage(words: &[Word]) -> bool {
    const COMMON_LETTERS: &str = "enirstaENIRSTA";
    const LONG_WORD: usize = 5;
    const STRETCH: usize = 16;
    let words: Vec<&str> = words.iter().flat_map(|word| around_leaders(&word.text)).collect();
    let characters = || words.iter().flat_map(|word| word.chars());
    let all = characters().count();
    let unknown = characters().filter(|&c| c == UNKNOWN).count();
    let hides_digit = words.iter().any(|word| {
        word.contains(UNKNOWN) && word.chars().count() > 1 && !word.contains(char::is_alphabetic)
    });
    let long_words = words.iter().filter(|word| {
        word.chars().filter(|c| c.is_alphabetic()).count() >= LONG_WORD && !word.contains('/')
    });
    let (letters, common) = long_words
        .flat_map(|word| word.chars())
        .fold((0, 0), |(letters, common), c| (letters + 1, common + usize::from(COMMON_LETTERS.contains(c))));
    let jumbled: Vec<bool> =
        words.iter().filter(|word| word.chars().nth(3).is_some()).map(|word| is_jumbled(word)).collect();
    let is_mostly_jumbled = |stretch: &[bool]| 2 * stretch.iter().filter(|is| **is).count() > stretch.len();
    hides_digit
        || unknown >= 5 && unknown * 30 > all
        || letters >= 2 * FEWEST_GLYPHS && common * 10 < letters * 3
        || all >= FEWEST_GLYPHS
            && jumbled.windows(STRETCH.min(jumbled.len()).max(STRETCH / 2)).any(is_mostly_jumbled)
}

/// The parts of a word between leaders, as in `Messung........4,10`.
fn around_leaders(word: &str) -> Vec<&str> {
    // A figure may have six zeros whose glyph is unknown.
    const SHORTEST: usize = 8;
    let (mut parts, mut start) = (Vec::new(), 0);
    let characters: Vec<(usize, char)> =
        if word.len() < SHORTEST { vec![] } else { word.char_indices().collect() };
    for run in characters.chunk_by(|a, b| a.1 == b.1) {
        if let [(first, sign), .., (last, _)] = *run
            && run.len() >= SHORTEST
            && !sign.is_alphanumeric()
        {
            parts.push(&word[start..first]);
            start = last + sign.len_utf8();
        }
    }
    parts.push(&word[start..]);
    parts
}

/// Whether a word is neither language, nor a figure, nor a name such as `G2,5` or `kWh/a`.
fn is_jumbled(word: &str) -> bool {
    #[derive(PartialEq, Clone, Copy)]
    enum Sort {
        Small,
        Capital,
        Digit,
        Joint,
        Odd,
    }
    let word = word
        .trim_start_matches(['(', '[', '„', '"', '<', '>', '*'])
        .trim_end_matches([')', ']', '“', '"', '*', '%', ',', ';', '.', ':', '!', '?']);
    let sort = |c: char| match c {
        'a'..='z' | 'ß'..='ÿ' => Sort::Small,
        'A'..='Z' | 'À'..='Þ' => Sort::Capital,
        '0'..='9' => Sort::Digit,
        _ if ".,-–_/:=+*()€§²³·×…@'’".contains(c) => Sort::Joint,
        _ => Sort::Odd,
    };
    let sorts: Vec<Sort> = word.chars().map(sort).collect();
    let odd = sorts.iter().filter(|sort| **sort == Sort::Odd).count()
        + word.matches(')').count().saturating_sub(word.matches('(').count() + 1);
    let jumps = sorts.windows(2).filter(|pair| {
        matches!(
            pair,
            [Sort::Small, Sort::Capital]
                | [Sort::Digit, Sort::Small | Sort::Capital]
                | [Sort::Small | Sort::Capital, Sort::Digit]
        )
    });
    let has_no_vowel = sorts.len() >= 5
        && sorts.iter().all(|sort| matches!(sort, Sort::Small | Sort::Capital))
        && !word.contains(|c| "aeiouyäöüAEIOUYÄÖÜ".contains(c));
    let is_all_signs = sorts.len() >= 4
        && !word.contains(char::is_alphanumeric)
        && word.chars().any(|c| !word.starts_with(c));
    odd >= 2 || odd + jumps.count() >= 3 || has_no_vowel || is_all_signs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_of_a_sheet_are_not_jumbled() {
        for word in [
            "G2,5-G6",
            "ct/kWh",
            "(1.500.000",
            "€/kW*a",
            "12,50¹",
            "EnWG",
            "AE(W)=",
            "m³/h",
            "4.000kWh",
            "-----",
        ] {
            assert!(!is_jumbled(word), "{word}");
        }
        for word in ["d%72)8>", "NKRMMKMMM", "k)8>)28+)08)", "x7Qa9Z", "!\"#$", "ĄĊċč"] {
            assert!(is_jumbled(word), "{word}");
        }
    }
}
