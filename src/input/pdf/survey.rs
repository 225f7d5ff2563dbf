//! Decides whether a page's text layer tells everything that the page shows.

use hayro::kurbo::Rect;

use super::marks::{Marks, Visibility};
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
    /// There is no text layer, or only the one that another OCR program made.
    Page,
    /// The text layer is garbage.
    Replacement,
}

pub(super) fn need(marks: &Marks, words: &[Word], bounds: Rect) -> Need {
    let shown = || {
        marks.glyphs.iter().filter(|glyph| glyph.visibility == Visibility::Shown && glyph.character != ' ')
    };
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
    if parts.is_empty() { Need::Nothing } else { Need::Parts(parts) }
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
fn is_garbage(words: &[Word]) -> bool {
    const COMMON_LETTERS: &str = "enirstaENIRSTA";
    const LONG_WORD: usize = 5;
    let characters = || words.iter().flat_map(|word| word.text.chars());
    let all = characters().count();
    let unknown = characters().filter(|&c| c == UNKNOWN).count();
    let is_odd = |c: &char| c.is_ascii_punctuation() && !".,-_/():=+".contains(*c);
    let hides_digit = words.iter().any(|word| {
        word.text.contains(UNKNOWN)
            && word.text.chars().count() > 1
            && !word.text.contains(char::is_alphabetic)
    });
    let long_words = words.iter().filter(|word| {
        word.text.chars().filter(|c| c.is_alphabetic()).count() >= LONG_WORD && !word.text.contains('/')
    });
    let (letters, common) = long_words
        .flat_map(|word| word.text.chars())
        .fold((0, 0), |(letters, common), c| (letters + 1, common + usize::from(COMMON_LETTERS.contains(c))));
    hides_digit
        || unknown >= 5 && unknown * 30 > all
        || all >= FEWEST_GLYPHS && characters().filter(is_odd).count() * 4 > all
        || letters >= 2 * FEWEST_GLYPHS && common * 10 < letters * 3
}
