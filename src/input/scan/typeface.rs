//! Learns the page's own type from the words that were read with confidence. A page prints the same
//! glyph the same way each time, which is evidence that Tesseract does not use.

use std::collections::BTreeMap;

use super::blobs::{Bounds, WHITE};
use super::digits::parts;
use super::sighting::{Fit, Sighting};
use super::snippets::{MARGIN, Snippet};

/// Cells of a pattern in the height of a capital.
const RESOLUTION: f32 = 11.0;
const PATTERN_HEIGHT: usize = 22;
const GLYPH_WIDTH: usize = 20;
const MOST_EXAMPLES: usize = 8;
/// Words read with this confidence serve as examples.
const TRUSTED: f32 = 80.0;
/// Two prints of one glyph differ by less than this.
const SAME_GLYPH: f32 = 0.045;
/// What Tesseract makes of digits and of the euro sign, and the reverse.
const LOOK_ALIKES: &str = "0123456789OoIlit|]!?SsBGZzgADYE&@€%";

/// Ink, blurred and centred on its centre of mass, as a vector of length 1.
pub(super) struct Pattern(Vec<f32>);

impl Pattern {
    fn of_glyph(snippet: &Snippet, bounds: Bounds, page_cap: f32) -> Pattern {
        Pattern::new(snippet, bounds, page_cap, GLYPH_WIDTH)
    }

    pub fn of_word(snippet: &Snippet, bounds: Bounds, page_cap: f32) -> Pattern {
        const WORD_WIDTH: usize = 160;
        Pattern::new(snippet, bounds, page_cap, WORD_WIDTH)
    }

    fn new(snippet: &Snippet, bounds: Bounds, page_cap: f32, width: usize) -> Pattern {
        let (left, top) = (snippet.bounds.left - MARGIN, snippet.bounds.top - MARGIN);
        let own = Bounds {
            left: bounds.left - left,
            top: bounds.top - top,
            right: bounds.right - left,
            bottom: bounds.bottom - top,
        };
        let ink = || {
            let rows = own.rows(&snippet.image).enumerate();
            rows.flat_map(|(y, row)| {
                snippet.image.as_raw()[row]
                    .iter()
                    .enumerate()
                    .map(move |(x, &tone)| (x as f32, y as f32, f32::from(WHITE - tone)))
            })
        };
        let (mass, x_sum, y_sum) = ink()
            .fold((1.0, 0.0, 0.0), |sum, (x, y, tone)| (sum.0 + tone, sum.1 + x * tone, sum.2 + y * tone));
        let scale = RESOLUTION / page_cap;
        let mut cells = vec![0.0; width * PATTERN_HEIGHT];
        for (x, y, tone) in ink().filter(|(_, _, tone)| *tone > 0.0) {
            let x = (x - x_sum / mass) * scale + width as f32 / 2.0;
            let y = (y - y_sum / mass) * scale + PATTERN_HEIGHT as f32 / 2.0;
            if (0.0..width as f32 - 1.0).contains(&x) && (0.0..PATTERN_HEIGHT as f32 - 1.0).contains(&y) {
                let (at, right, down) = (y as usize * width + x as usize, x.fract(), y.fract());
                cells[at] += tone * (1.0 - right) * (1.0 - down);
                cells[at + 1] += tone * right * (1.0 - down);
                cells[at + width] += tone * (1.0 - right) * down;
                cells[at + width + 1] += tone * right * down;
            }
        }
        let length = cells.iter().map(|cell| cell * cell).sum::<f32>().sqrt().max(1.0);
        cells.iter_mut().for_each(|cell| *cell /= length);
        Pattern(cells)
    }

    /// From 0 for the same shape to 1 for no common ink.
    pub fn distance(&self, other: &Pattern) -> f32 {
        let mut sums = [0.0; 8];
        for (a, b) in self.0.as_chunks::<8>().0.iter().zip(other.0.as_chunks::<8>().0) {
            (0..8).for_each(|lane| sums[lane] += a[lane] * b[lane]);
        }
        1.0 - sums.iter().sum::<f32>()
    }
}

/// Examples of each character, by their height in pixels.
#[derive(Default)]
pub(super) struct Typeface {
    examples: BTreeMap<(i32, char), Vec<(Bounds, Pattern)>>,
    page_cap: f32,
}

/// The characters of a word that have a glyph of their own, with their positions in its text.
fn aligned(word: &Sighting, snippet: &Snippet) -> Vec<(usize, char, Bounds)> {
    let pair = |((at, character), glyph): ((usize, char), &Bounds)| (at, character, *glyph);
    let all: Vec<_> = word.text.char_indices().zip(&word.glyphs).map(pair).collect();
    let digits: Vec<_> =
        word.text.char_indices().filter(|(_, c)| c.is_ascii_digit()).zip(&word.digits).map(pair).collect();
    // A broken glyph and two that touch give the right count as well.
    let is_in_step = word.glyphs.len() == word.text.chars().count()
        && all.iter().all(|&(_, c, glyph)| {
            snippet.is_low(glyph) == matches!(c, '.' | ',') && glyph.width() as f32 <= 1.5 * snippet.cap
        })
        && digits.iter().all(|digit| all.contains(digit));
    match word.fit {
        _ if is_in_step => all,
        Fit::Counted | Fit::Matched => digits,
        Fit::Off | Fit::Unknown => Vec::new(),
    }
}

/// A zero is narrower than the letter O.
pub(super) fn is_narrow(glyph: Bounds) -> bool {
    glyph.width() * 5 < glyph.height() * 4
}

impl Typeface {
    pub fn learn<'a>(words: impl Iterator<Item = (&'a Snippet, &'a Sighting)>, page_cap: f32) -> Typeface {
        let mut trusted: Vec<_> = words
            .filter(|(_, word)| word.confidence >= TRUSTED && super::digits::is_well_formed(&word.text))
            .collect();
        trusted.sort_by(|a, b| b.1.confidence.total_cmp(&a.1.confidence));
        let mut typeface = Typeface { examples: BTreeMap::new(), page_cap };
        for (snippet, word) in trusted {
            for (_, character, glyph) in
                aligned(word, snippet).into_iter().filter(|(_, c, _)| c.is_alphanumeric() || *c == '€')
            {
                if character == 'O' && is_narrow(glyph) {
                    continue;
                }
                let examples = typeface.examples.entry((glyph.height(), character)).or_default();
                if examples.len() < MOST_EXAMPLES {
                    examples.push((glyph, Pattern::of_glyph(snippet, glyph, page_cap)));
                }
            }
        }
        typeface
    }

    /// The distance to each character that has examples of about this size, the nearest first.
    fn compare(&self, snippet: &Snippet, glyph: Bounds) -> Vec<(f32, char)> {
        let pattern = Pattern::of_glyph(snippet, glyph, self.page_cap);
        let slack = 1 + glyph.height() / 24;
        let mut distances = Vec::new();
        for ((_, character), examples) in
            self.examples.range((glyph.height() - slack, char::MIN)..=(glyph.height() + slack, char::MAX))
        {
            let others = examples.iter().filter(|(bounds, _)| *bounds != glyph);
            distances.extend(others.map(|(_, example)| (pattern.distance(example), *character)));
        }
        distances.sort_by(|a, b| a.0.total_cmp(&b.0));
        distances
    }

    /// Mends letters that stand for digits and the reverse, and compares the digits with their like.
    pub fn proofread(&self, snippet: &Snippet, word: &mut Sighting) {
        const LONGEST_WITHOUT_DIGIT: usize = 5;
        if word.text.is_empty() {
            let nearest = self
                .compare(snippet, word.glyphs[0])
                .first()
                .copied()
                .filter(|(distance, _)| *distance < SAME_GLYPH);
            if let Some((_, character)) = nearest {
                (word.text, word.confidence) = (character.into(), TRUSTED);
            }
            return;
        }
        let has_digit = parts(&word.text).is_some();
        if !has_digit
            && (word.text.chars().count() > LONGEST_WITHOUT_DIGIT
                || word.confidence >= TRUSTED && word.text.len() > 1)
        {
            return;
        }
        let (mut text, mut rival) = (word.text.clone(), word.text.clone());
        let mut matched = 0;
        for (at, read, glyph) in
            aligned(word, snippet).into_iter().rev().filter(|(_, read, _)| LOOK_ALIKES.contains(*read))
        {
            let distances = self.compare(snippet, glyph);
            let Some(&(distance, nearest)) = distances.first().filter(|(distance, _)| *distance < SAME_GLYPH)
            else {
                continue;
            };
            let own =
                distances.iter().find(|(_, character)| *character == read).map(|(distance, _)| *distance);
            let is_swap = read.is_ascii_digit() && nearest.is_ascii_digit();
            // A digit that the page shows nowhere else looks most like some other one.
            let is_clear = own
                .map_or(!read.is_ascii_digit() || !is_swap && distance < SAME_GLYPH / 2.0, |own| {
                    own > 1.7 * distance + 0.005
                });
            let is_of_interest = nearest.is_ascii_digit()
                || nearest == '€'
                || read.is_ascii_digit() && word.confidence < TRUSTED;
            if nearest == read || !nearest.is_ascii_digit() && !is_clear && own.is_some() {
                matched += usize::from(read.is_ascii_digit());
            } else if is_clear && is_of_interest && LOOK_ALIKES.contains(nearest) && read != '€' {
                let range = at..at + read.len_utf8();
                rival.replace_range(range.clone(), nearest.encode_utf8(&mut [0; 4]));
                if !is_swap {
                    text.replace_range(range, nearest.encode_utf8(&mut [0; 4]));
                    matched += usize::from(nearest.is_ascii_digit());
                }
            }
        }
        // A lone digit within letters is more likely a letter after all.
        let is_in_word = !has_digit
            && text.chars().filter(char::is_ascii_lowercase).count() > 1
            && !(word.text.starts_with('i') && text.starts_with('1'));
        if is_in_word && parts(&text).is_some() {
            return;
        }
        let is_whole = word.fit == Fit::Counted || word.glyphs.len() == text.chars().count();
        if is_whole
            && word.fit != Fit::Off
            && matched > 0
            && matched == text.bytes().filter(u8::is_ascii_digit).count()
        {
            word.fit = Fit::Matched;
        }
        word.rival = (rival != text).then_some(rival).or(word.rival.take());
        word.text = text;
    }
}
