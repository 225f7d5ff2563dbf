//! Learns the page's own type from the words that were read with confidence. A page prints the same
//! glyph the same way each time, which is evidence that Tesseract does not use.

use std::collections::BTreeMap;

use super::pattern::Glyph;
use super::sighting::{Fit, Sighting};
use crate::ocr::image::blobs::Bounds;
use crate::ocr::segment::snippets::Snippet;

/// Two prints of one glyph differ by less than this.
pub(in crate::ocr) const SAME_GLYPH: f32 = 0.03;
/// Prints that differ by less than this are averaged.
const SAME_FORM: f32 = 0.018;
/// A digit this far from its kind is smudged or another one.
const ODD_DIGIT: f32 = 0.09;
const MOST_FORMS: usize = 4;
const MOST_PRINTS: usize = 40;

/// A character with its ink.
pub(in crate::ocr) type Print = (char, Bounds);

/// The mean of a character's prints in one font.
struct Form {
    character: char,
    pattern: Glyph,
    prints: usize,
    first: Bounds,
}

#[derive(Default)]
pub(in crate::ocr) struct Typeface {
    forms: Vec<Form>,
}

/// How far a glyph is from each character of the typeface.
#[derive(Default)]
pub(in crate::ocr) struct Likeness(Vec<(char, f32)>);

impl Likeness {
    pub fn to(&self, character: char) -> Option<f32> {
        self.0.binary_search_by_key(&character, |(other, _)| *other).ok().map(|at| self.0[at].1)
    }

    /// A comma for a point or a point for a comma, if the glyph is clearly that.
    pub fn separator(&self, read: char) -> char {
        let other = match read {
            '.' => ',',
            ',' => '.',
            _ => return read,
        };
        let is_clear = |(own, near): (f32, f32)| near < SAME_FORM && own > 3.0 * near + SAME_FORM;
        if self.to(read).zip(self.to(other)).is_some_and(is_clear) { other } else { read }
    }

    /// Whether it is like the page's commas, and more so than like its points.
    pub fn is_comma(&self) -> bool {
        self.nearest(|c| c == '.' || c == ',')
            .is_some_and(|(nearest, distance)| nearest == ',' && distance < SAME_FORM)
    }

    /// Whether it is like the page's points, and clearly less like its commas.
    pub fn is_point(&self) -> bool {
        self.to('.')
            .zip(self.to(','))
            .is_some_and(|(point, comma)| point < SAME_FORM && comma > 3.0 * point + 0.005)
    }

    /// The nearest of the wanted characters, if the glyph may be a print of it.
    pub fn nearest(&self, is_wanted: impl Fn(char) -> bool) -> Option<(char, f32)> {
        let near =
            self.0.iter().filter(|(character, distance)| *distance < SAME_GLYPH && is_wanted(*character));
        near.copied().min_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// A zero is narrower than the letter O.
pub(in crate::ocr) fn is_narrow(glyph: Bounds) -> bool {
    glyph.width() * 5 < glyph.height() * 4
}

impl Typeface {
    /// Takes each line with its words. A word that is not trusted is empty.
    pub fn learn(lines: &[(&Snippet, Vec<Vec<Print>>)]) -> Typeface {
        let mut by_character: BTreeMap<char, Vec<(&Snippet, Bounds)>> = BTreeMap::new();
        for (snippet, words) in lines {
            let prints = words.iter().flatten().filter(|(c, glyph)| !(*c == 'O' && is_narrow(*glyph)));
            prints.for_each(|&(character, glyph)| {
                by_character.entry(character).or_default().push((snippet, glyph))
            });
        }
        let all: Vec<Form> =
            by_character.into_iter().flat_map(|(character, prints)| forms(character, &prints)).collect();
        let is_misread = |form: &Form| {
            all.iter().any(|other| {
                other.character != form.character
                    && other.prints >= 3 * form.prints
                    && other.pattern.distance(&form.pattern) < SAME_FORM * 2.0 / 3.0
            })
        };
        let misread: Vec<bool> = all.iter().map(is_misread).collect();
        let forms = all.into_iter().zip(misread).filter(|(_, is_misread)| !is_misread).map(|(form, _)| form);
        Typeface { forms: forms.collect() }
    }

    pub fn compare(&self, snippet: &Snippet, glyph: Bounds) -> Likeness {
        if self.forms.is_empty() {
            return Likeness::default();
        }
        let pattern = Glyph::of(snippet, glyph);
        // A glyph is no evidence for itself.
        let is_other = |form: &&Form| {
            form.prints > 1 || form.first.overlap_x(glyph) <= 0 || form.first.overlap_y(glyph) <= 0
        };
        let mut distances: Vec<(char, f32)> = self
            .forms
            .iter()
            .filter(is_other)
            .map(|form| (form.character, pattern.distance(&form.pattern)))
            .collect();
        distances.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            if is_same {
                kept.1 = kept.1.min(next.1);
            }
            is_same
        });
        Likeness(distances)
    }

    /// Compares the digits of a word's figure with their like.
    pub fn proofread(&self, snippet: &Snippet, word: &mut Sighting) {
        let (mut rival, mut matched) = (word.text.clone(), 0);
        let mut is_odd = false;
        let digits = word.text.char_indices().filter(|(_, c)| c.is_ascii_digit());
        for ((at, read), &glyph) in digits.clone().zip(&word.digits) {
            let likeness = self.compare(snippet, in_line(glyph, &word.digits, snippet));
            is_odd |= likeness.to(read).is_some_and(|own| own > ODD_DIGIT);
            let Some((nearest, distance)) = likeness.nearest(|c| c.is_ascii_digit()) else { continue };
            // A digit that the page shows nowhere else looks most like some other one.
            let is_clear = likeness.to(read).is_some_and(|own| own > 1.7 * distance + 0.004);
            matched += usize::from(nearest == read);
            if is_clear {
                rival.replace_range(at..=at, nearest.encode_utf8(&mut [0; 4]));
            }
        }
        let count = digits.count();
        // Where its other digits are in the page's type, the font is no excuse.
        let is_alien = count > 1 && word.has_alien_digit || count > 2 && is_odd && matched + 1 == count;
        if word.fit == Fit::Counted && matched == count {
            word.fit = Fit::Matched;
        } else if word.is_recounted || is_alien {
            word.fit = Fit::Off;
        }
        word.rival = (rival != word.text).then_some(rival).or(word.rival.take());
    }
}

/// A digit without the dust that reaches above or below the others of its figure.
fn in_line(digit: Bounds, all: &[Bounds], snippet: &Snippet) -> Bounds {
    let others = || all.iter().filter(|other| **other != digit);
    let (Some(top), Some(bottom)) = (others().map(|own| own.top).min(), others().map(|own| own.bottom).max())
    else {
        return digit;
    };
    let is_taller = digit.top < top - 1 || digit.bottom > bottom + 1;
    let cut = Bounds { top: digit.top.max(top), bottom: digit.bottom.min(bottom), ..digit };
    if is_taller && cut.height() as f32 > 0.8 * snippet.cap { cut } else { digit }
}

/// The most frequent forms among a character's prints.
fn forms(character: char, prints: &[(&Snippet, Bounds)]) -> Vec<Form> {
    let mut forms: Vec<Form> = Vec::new();
    for &(snippet, glyph) in prints.iter().step_by(prints.len().div_ceil(MOST_PRINTS)) {
        let pattern = Glyph::of(snippet, glyph);
        let distances = forms.iter_mut().map(|form| (form.pattern.distance(&pattern), form));
        match distances.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|(distance, _)| *distance < SAME_FORM) {
            Some((_, form)) => {
                form.prints += 1;
                form.pattern.blend(&pattern, 1.0 / form.prints as f32);
            }
            None => forms.push(Form { character, pattern, prints: 1, first: glyph }),
        }
    }
    forms.sort_by_key(|form| std::cmp::Reverse(form.prints));
    forms.truncate(MOST_FORMS);
    // A stray among many prints is more often a misreading than another font.
    let most = forms.first().map_or(0, |form| form.prints);
    forms.retain(|form| form.prints > 1 || most < 4);
    forms
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dust_above_a_digit_is_no_part_of_it() {
        let snippet = Snippet::pretend("467");
        let [first, second, third] = snippet.glyphs[..] else { panic!() };
        let dusty = Bounds { top: second.top - 4, ..second };
        assert_eq!(in_line(dusty, &[first, dusty, third], &snippet), second);
        assert_eq!(in_line(dusty, &[dusty], &snippet), dusty);
    }
}
