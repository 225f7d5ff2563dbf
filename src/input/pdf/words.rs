//! Glyphs to words, by position alone: the order of drawing means nothing.

use std::collections::BTreeMap;

use hayro::kurbo::{Affine, Rect};

use super::marks::{Glyph, Marks, Visibility, spelt, upright};
use crate::layout::page::{Lead, Page, Rule, Rules, Word};
use crate::model::Area;

/// A gap of this many font sizes ends a word.
const WORD_GAP: f32 = 0.13;
/// Baselines this close are the same, which leaves room for a second strike.
const SAME_BASELINE: f32 = 0.1;
/// With fewer space characters than this among its glyphs, a page is taken to do without them.
const GLYPHS_PER_SPACE: usize = 40;
/// How many glyphs in one place are looked at.
const MOST_STRIKES: usize = 8;

/// A glyph in the frame of its own direction of writing.
#[derive(Clone, Copy)]
struct Letter {
    character: char,
    left: f32,
    right: f32,
    baseline: f32,
    size: f32,
}

fn directions(glyphs: &[Glyph], visibility: Visibility) -> BTreeMap<i16, usize> {
    let mut directions: BTreeMap<i16, usize> = BTreeMap::new();
    let runs = glyphs.chunk_by(|a, b| (a.angle, a.visibility) == (b.angle, b.visibility));
    for run in runs.filter(|run| run[0].visibility == visibility) {
        *directions.entry(run[0].angle).or_default() += run.len();
    }
    directions
}

/// The direction along an axis that most text runs in.
pub(super) fn main_angle(glyphs: &[Glyph]) -> i16 {
    let along_axes = directions(glyphs, Visibility::Shown).into_iter().filter(|(angle, _)| angle % 90 == 0);
    along_axes.max_by_key(|(_, count)| *count).map_or(0, |(angle, _)| angle)
}

/// Turns the page so that text in the `main` direction is upright. Watermarks are kept apart.
pub(super) fn page(marks: &Marks, bounds: Rect, main: i16) -> Page {
    let Marks { glyphs, strokes, .. } = marks;
    let words =
        |visibility, angle| of(glyphs.iter().filter(|glyph| glyph.visibility == visibility), angle, bounds);
    let asides = [Visibility::Shown, Visibility::Watermark]
        .into_iter()
        .flat_map(|visibility| {
            directions(glyphs, visibility).into_keys().map(move |angle| (visibility, angle))
        })
        .filter(|kind| *kind != (Visibility::Shown, main));
    let frame = upright(main, bounds);
    let (mut horizontal, mut vertical) = (Vec::new(), Vec::new());
    for stroke in strokes.iter().map(|stroke| frame.transform_rect_bbox(*stroke)) {
        let [left, top, right, bottom] = [stroke.x0, stroke.y0, stroke.x1, stroke.y1].map(|at| at as f32);
        if stroke.width() >= stroke.height() {
            horizontal.push(Rule { at: top, from: left, to: right });
        } else {
            vertical.push(Rule { at: left, from: top, to: bottom });
        }
    }
    Page {
        is_scanned: false,
        height: frame.transform_rect_bbox(bounds).height() as f32,
        words: words(Visibility::Shown, main),
        rules: Rules::new(horizontal, vertical),
        asides: asides.map(|(visibility, angle)| words(visibility, angle)).collect(),
    }
}

/// The words that run in one direction, line by line.
pub(super) fn of<'a>(glyphs: impl Iterator<Item = &'a Glyph>, angle: i16, bounds: Rect) -> Vec<Word> {
    let frame = upright(angle, bounds);
    let letters = glyphs.filter(|glyph| glyph.angle == angle).map(|glyph| {
        let origin = frame * glyph.origin;
        let (left, baseline) = (origin.x as f32, origin.y as f32);
        Letter { character: glyph.character, left, right: left + glyph.advance, baseline, size: glyph.size }
    });
    let mut letters: Vec<Letter> = letters.collect();
    let spaces = letters.iter().filter(|letter| letter.character == ' ').count();
    let no_space = if spaces * GLYPHS_PER_SPACE > letters.len() { Lead::Jump } else { Lead::Unknown };
    letters.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
    let mut words = Vec::new();
    for line in letters.chunk_by_mut(|a, b| b.baseline - a.baseline <= SAME_BASELINE * a.size.min(b.size)) {
        line.sort_by(|a, b| a.left.total_cmp(&b.left));
        spell(line, no_space, &mut words);
    }
    let to_fractions =
        Affine::scale_non_uniform(1.0 / bounds.width(), 1.0 / bounds.height()) * frame.inverse();
    for word in &mut words {
        let (top, bottom) = (word.baseline - 0.85 * word.size, word.baseline + 0.25 * word.size);
        let shape = Rect::new(word.left.into(), top.into(), word.right.into(), bottom.into());
        word.area = Area::from(to_fractions.transform_rect_bbox(shape));
    }
    words
}

/// The first text that is printed on top of a figure, with which it would be shuffled into one word.
pub(super) fn overprinted(marks: &Marks, main: i16) -> Option<String> {
    const SAME_PLACE: f64 = 0.25;
    let is_solid = |glyph: &&Glyph| {
        glyph.is_ink()
            && glyph.angle == main
            && (glyph.character.is_alphanumeric() || "-–—=#".contains(glyph.character))
    };
    let mut digits: Vec<&Glyph> =
        marks.glyphs.iter().filter(is_solid).filter(|glyph| glyph.character.is_ascii_digit()).collect();
    digits.sort_by(|a, b| a.origin.y.total_cmp(&b.origin.y));
    let mut lines: Vec<&mut [&Glyph]> = digits.chunk_by_mut(|a, b| b.origin.y - a.origin.y < 0.01).collect();
    lines.iter_mut().for_each(|line| line.sort_by(|a, b| a.origin.x.total_cmp(&b.origin.x)));
    let lies_on_a_digit = |glyph: &Glyph| {
        let (centre, reach) = (glyph.centre(), SAME_PLACE * f64::from(glyph.size));
        let first = lines.partition_point(|line| line[0].origin.y < glyph.origin.y - reach);
        lines[first..]
            .iter()
            .take_while(|line| line[0].origin.y < glyph.origin.y + reach)
            .take(MOST_STRIKES)
            .any(|line| {
                let near = line[line.partition_point(|digit| digit.centre().x < centre.x - reach)..].iter();
                near.take(MOST_STRIKES).any(|digit| {
                    digit.centre().distance(centre) < reach
                        && digit.pen != glyph.pen
                        && digit.character != glyph.character
                })
            })
    };
    let mut runs = marks.glyphs.chunk_by(|a, b| a.pen == b.pen);
    let run = runs.find(|run| run.iter().filter(is_solid).any(lies_on_a_digit))?;
    Some(spelt(run))
}

impl From<Rect> for Area {
    fn from(shape: Rect) -> Area {
        Area { left: shape.x0 as f32, top: shape.y0 as f32, right: shape.x1 as f32, bottom: shape.y1 as f32 }
    }
}

fn spell(line: &[Letter], no_space: Lead, words: &mut Vec<Word>) {
    let first = words.len();
    // The spaces since the last letter: how many, and where the first begins.
    let (mut spaces, mut space_left) = (0, 0.0);
    for (index, letter) in line.iter().enumerate() {
        if is_second_strike(&line[..index], letter) {
            continue;
        }
        if letter.character == ' ' {
            space_left = if spaces == 0 { letter.left } else { space_left };
            spaces += 1;
            continue;
        }
        let spaces = std::mem::take(&mut spaces);
        let mut lead = no_space;
        if let Some(word) = words[first..].last_mut() {
            let gap = (letter.left - word.right) / letter.size.max(word.size);
            let is_same_size = (letter.size / word.size - 1.0).abs() < 0.15;
            // Padding spaces from a neighbouring cell may lie anywhere over a word.
            let is_spaced = spaces > 0 && gap > 0.05;
            if gap < WORD_GAP && !is_spaced && (is_same_size || letter.character.is_alphabetic()) {
                push_letter(word, letter);
                continue;
            }
            if is_spaced {
                let is_plain = spaces == 1 && (space_left - word.right).abs() < 0.2 * word.size;
                lead = if is_plain { Lead::Space } else { Lead::Jump };
            }
        }
        let Letter { left, right, baseline, size, character } = *letter;
        let area = Area::from(Rect::ZERO);
        words.push(Word { text: character.into(), left, right, baseline, size, lead, raised: false, area });
    }
}

/// Bold type is sometimes made by drawing the text again, a little to the side.
fn is_second_strike(before: &[Letter], letter: &Letter) -> bool {
    let reach = (0.45 * (letter.right - letter.left)).clamp(0.01, 0.01 + 0.15 * letter.size);
    let near = before.iter().rev().take(MOST_STRIKES).take_while(|other| letter.left - other.left < reach);
    near.into_iter().any(|other| other.character == letter.character)
}

/// TeX draws an umlaut as a letter and a separate pair of dots.
fn push_letter(word: &mut Word, letter: &Letter) {
    const DOTS: char = '¨';
    let overlaps = word.right - letter.left > 0.2 * letter.size;
    if overlaps && word.text.ends_with(DOTS) {
        word.text.pop();
        word.text.extend([letter.character, '\u{308}']);
    } else {
        word.text.push(if overlaps && letter.character == DOTS { '\u{308}' } else { letter.character });
    }
    word.right = word.right.max(letter.right);
}
