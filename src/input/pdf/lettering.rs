//! The characters of a run of glyphs, and where they stand.

use hayro::hayro_interpret::font::{Glyph as FontGlyph, GlyphRun};
use hayro::kurbo::{Affine, Point, Rect};

use super::marks::{Glyph, Visibility};
use super::unicode::{Decoder, UNKNOWN};

/// Font units in a font size.
const EM: f64 = 1000.0;

/// What the glyphs of one run have in common.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub transform: Affine,
    pub clip: Rect,
    pub pen: u32,
    pub visibility: Visibility,
}

pub(super) fn set(run: &GlyphRun<'_, '_>, setting: Setting, decoder: &mut Decoder, glyphs: &mut Vec<Glyph>) {
    let Setting { transform, clip, pen, visibility } = setting;
    let first = glyphs.len();
    let mut direction = (f64::NAN, f64::NAN, 0);
    for glyph in run.glyphs() {
        let [a, b, c, d, x, y] = (transform * glyph.transform()).as_coeffs();
        let width = match &**glyph {
            FontGlyph::Outline(outline) => outline.advance_width(),
            FontGlyph::Type3(drawn) => drawn.advance_width(),
        };
        let width = width.map_or(EM / 2.0, f64::from);
        let scale = (a * a + b * b).sqrt();
        let size = (a * d - b * c).abs() / scale * EM;
        let centre = Point::new(x + a * width / 2.0 + c * 0.3 * EM, y + b * width / 2.0 + d * 0.3 * EM);
        if !(size > 0.01 && size < 1e4 && clip.area() > 0.0 && clip.inflate(0.0, 0.2 * size).contains(centre))
        {
            continue;
        }
        if (a, b) != (direction.0, direction.1) {
            direction = (a, b, snap(b.atan2(a).to_degrees()));
        }
        // A bitmap font may have any unit, so its widths are the only measure of its size.
        let has_odd_unit = matches!(**glyph, FontGlyph::Type3(_)) && !(0.1..1.5).contains(&(width / EM));
        let size = if has_odd_unit { 2.0 * width * scale } else { size };
        if size <= 0.0 {
            continue;
        }
        let text = decoder.text(glyph, run.glyphs().len());
        let share = width / text.chars().count().max(1) as f64;
        for (index, character) in text.chars().enumerate() {
            let offset = share * index as f64;
            glyphs.push(Glyph {
                character,
                origin: Point::new(x + a * offset, y + b * offset),
                advance: (share * scale) as f32,
                size: size as f32,
                angle: direction.2,
                pen,
                visibility,
                is_pale: false,
            });
        }
    }
    absorb_tracking(&mut glyphs[first..]);
}

/// Text within a few degrees of an axis counts as running along it.
fn snap(degrees: f64) -> i16 {
    let axis = (degrees / 90.0).round() * 90.0;
    (if (degrees - axis).abs() < 5.0 { axis } else { degrees.round() } as i16).rem_euclid(360)
}

/// Widens letter-spaced glyphs, which would otherwise each be a word.
fn absorb_tracking(run: &mut [Glyph]) {
    const FEWEST_GLYPHS: usize = 3;
    let gaps = run.windows(2).map(|pair| pair[0].origin.distance(pair[1].origin) as f32 - pair[0].advance);
    let tracking = gaps.fold(f32::INFINITY, f32::min);
    if run.len() >= FEWEST_GLYPHS && tracking > 0.0 && tracking < 0.45 * run[0].size {
        run.iter_mut().for_each(|glyph| glyph.advance += tracking);
    }
}

/// Gives the glyphs from `first` on their ActualText, where their font does not say what they are.
/// It never overrules a digit: an editor may have changed that and left the ActualText as it was.
pub(super) fn apply_actual_text(text: &str, first: usize, glyphs: &mut Vec<Glyph>) {
    const LONGEST_LIGATURE: usize = 3;
    let span = &glyphs[first..];
    let mut actual: Vec<char> = text.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
    actual.retain(|&c| c != '\u{ad}' && !c.is_control());
    // Word maps the ligature "ti" to Ɵ.
    let is_strange =
        |glyph: &Glyph| glyph.character == UNKNOWN || ('\u{100}'..'\u{2b0}').contains(&glyph.character);
    let is_ligature = span.len() <= LONGEST_LIGATURE
        && (1..=LONGEST_LIGATURE).contains(&actual.len())
        && actual.iter().all(|c| c.is_alphabetic() || *c == '€');
    if span.is_empty() || !is_ligature && !span.iter().any(is_strange) {
        return;
    }
    if actual.len() == span.len() {
        let pairs = glyphs[first..].iter_mut().zip(actual);
        pairs
            .filter(|(glyph, _)| !glyph.character.is_ascii_digit())
            .for_each(|(glyph, c)| glyph.character = c);
        return;
    }
    let is_same = |(glyph, character): &(&Glyph, &char)| glyph.character == **character;
    let head = span.iter().zip(&actual).take_while(is_same).count().min(span.len() - 1);
    let tail = span[head + 1..].iter().rev().zip(actual[head..].iter().rev()).take_while(is_same).count();
    let (old, new) = (&span[head..span.len() - tail], &actual[head..actual.len() - tail]);
    let (start, end) = (old[0], old[old.len() - 1].point(1.0, 0.0));
    let whole = Glyph { advance: start.origin.distance(end) as f32, ..start };
    let mut offered = new.iter();
    let keeps_digits = old
        .iter()
        .filter(|glyph| glyph.character.is_ascii_digit())
        .all(|glyph| offered.any(|c| *c == glyph.character));
    if keeps_digits && whole.point(1.0, 0.0).distance(end) < 0.5 * f64::from(start.size) {
        let range = first + head..glyphs.len() - tail;
        glyphs.splice(range, spread(new, whole));
    }
}

/// Characters side by side in the place of one glyph.
pub(super) fn spread(characters: &[char], whole: Glyph) -> impl Iterator<Item = Glyph> {
    let count = characters.len() as f64;
    characters.iter().enumerate().map(move |(index, &character)| Glyph {
        character,
        origin: whole.point(index as f64 / count, 0.0),
        advance: whole.advance / count as f32,
        ..whole
    })
}
