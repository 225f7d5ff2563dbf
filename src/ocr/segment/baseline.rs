//! Finds a line's baseline and size, and with them its dust and its superscripts.

use std::ops::Range;

use image::GrayImage;

use super::snippets::{Shape, Snippet, THIN_INK, cut};
use crate::layout::{median, quantile};
use crate::ocr::image::blobs::Bounds;

fn stacked(mut parts: Vec<Bounds>) -> Vec<Bounds> {
    parts.sort_by_key(|part| part.left);
    parts.dedup_by(|part, glyph| {
        let is_over = 5 * part.overlap_x(*glyph) >= 3 * part.width().min(glyph.width());
        // The tail of a comma may reach under the digit before it.
        let is_comma = part.top > glyph.top + glyph.height() * 2 / 3
            && part.right > glyph.right
            && glyph.height() > 2 * part.height();
        if is_over && !is_comma {
            *glyph = glyph.union(*part);
        }
        is_over && !is_comma
    });
    parts
}

/// The glyph without a dot or dust above it.
fn body(image: &GrayImage, glyph: Bounds) -> Bounds {
    let rows = (glyph.top..).zip(glyph.rows(image)).take(glyph.height() as usize * 2 / 5);
    let blank = rows.filter(|(_, row)| image.as_raw()[row.clone()].iter().all(|tone| *tone >= THIN_INK));
    Bounds { top: blank.last().map_or(glyph.top, |(y, _)| y + 1), ..glyph }
}

/// Letters that touch, without the descenders of a few of them.
fn without_tails(image: &GrayImage, glyph: Bounds) -> Bounds {
    let ink = |row: Range<usize>| image.as_raw()[row].iter().filter(|tone| **tone < THIN_INK).count();
    let rows: Vec<usize> = glyph.rows(image).map(ink).collect();
    let most = rows.iter().max().copied().unwrap_or_default();
    let height = rows.iter().rposition(|ink| 5 * ink >= 2 * most).map_or(0, |last| last as i32 + 1);
    let is_tail = (0.15..0.35).contains(&(1.0 - height as f32 / glyph.height() as f32));
    if is_tail { Bounds { bottom: glyph.top + height, ..glyph } } else { glyph }
}

/// In a line of the usual size, a footnote mark or a blot may stand above the capitals, and is not one.
fn without_outliers(glyphs: &[Bounds], page_cap: f32) -> Vec<Bounds> {
    let letters = glyphs.iter().filter(|glyph| glyph.height() as f32 > 0.5 * page_cap);
    let baseline = quantile(letters.map(|glyph| glyph.bottom as f32), 0.4).unwrap_or_default();
    let height = |glyph: &Bounds| (baseline - glyph.top as f32) / page_cap;
    let usual: Vec<Bounds> = glyphs.iter().copied().filter(|glyph| height(glyph) < 1.15).collect();
    let starts_usual = glyphs.first().is_some_and(|first| (0.8..1.15).contains(&height(first)));
    // Many tall glyphs on the baseline are the line's own ascenders.
    let is_standing = |glyph: &&Bounds| glyph.bottom as f32 >= baseline - 1.0;
    let ascenders = glyphs.iter().filter(is_standing).filter(|glyph| height(glyph) >= 1.15).count();
    if starts_usual && usual.len() * 3 >= glyphs.len() * 2 && ascenders <= 2 {
        usual
    } else {
        glyphs.to_vec()
    }
}

fn metrics(glyphs: &[Bounds]) -> (f32, f32) {
    let tallest = glyphs.iter().map(|glyph| glyph.height()).max().unwrap_or(1);
    let letters = || glyphs.iter().filter(|glyph| glyph.height() * 2 >= tallest);
    let baseline = quantile(letters().map(|glyph| glyph.bottom as f32), 0.4).unwrap_or_default();
    let stands = |glyph: &&Bounds| baseline - (glyph.bottom as f32) < 0.4 * glyph.height() as f32;
    let heights: Vec<f32> = letters().filter(stands).map(|glyph| baseline - glyph.top as f32).collect();
    let high = quantile(heights.iter().copied(), 0.9).unwrap_or(1.0);
    (baseline, median(heights.into_iter().filter(|height| *height >= 0.85 * high)).unwrap_or(high).max(1.0))
}

/// The height of a line's few capitals and ascenders, if `cap` is only that of its many small letters.
fn ascent(bodies: &[Bounds], baseline: f32, cap: f32) -> Option<f32> {
    let height = |glyph: &Bounds| baseline - glyph.top as f32;
    let is_tall = |glyph: &&Bounds| {
        (glyph.bottom as f32 - baseline).abs() < 0.15 * cap && (1.27..1.65).contains(&(height(glyph) / cap))
    };
    let tall = || bodies.iter().filter(is_tall);
    let is_telling =
        tall().count() > 1 || bodies.len() > 8 || bodies.first().is_some_and(|first| is_tall(&first));
    median(tall().map(height)).filter(|_| is_telling && bodies.len() > 4)
}

/// Erases dots where a line of text has none. Tesseract makes punctuation of them.
fn without_dust(image: &mut GrayImage, glyphs: &[Bounds], baseline: f32, cap: f32) -> Vec<Bounds> {
    let mut kept: Vec<Bounds> = Vec::new();
    for (index, &glyph) in glyphs.iter().enumerate() {
        let gap = |other: Option<&Bounds>| {
            other.map_or(f32::INFINITY, |other| -glyph.overlap_x(*other) as f32 / cap)
        };
        let (before, after) = (gap(kept.last()), gap(glyphs.get(index + 1)));
        let rise = (baseline - glyph.centre().1) / cap;
        let is_dot = glyph.width().max(glyph.height()) as f32 <= 0.25 * cap;
        // A narrow `1` stands well apart from its point.
        let follows_narrow = kept.last().is_some_and(|last| (last.width() as f32) < 0.5 * cap);
        let reach = if follows_narrow || before < after { 0.5 } else { 0.36 };
        let is_point = (-0.15..0.22).contains(&rise) && before < reach;
        let is_product = (0.3..0.55).contains(&rise) && before.min(after) > 0.3 && before.max(after) < 0.8;
        let is_fragment = before.min(after) < 0.08 && (0.0..1.0).contains(&rise);
        let is_hyphen = (0.25..0.55).contains(&rise)
            && glyph.width() > glyph.height()
            && (before < 0.8 || glyph.width() as f32 >= (0.2 * cap).max(2.0 * glyph.height() as f32));
        if !is_dot || is_point || is_product || is_fragment || is_hyphen {
            kept.push(glyph);
        } else {
            glyph.erase(image);
        }
    }
    kept
}

/// Cuts out superscripts, which Tesseract would read as further digits of the figure before them.
pub(in crate::ocr) fn split(image: &mut GrayImage, group: Vec<Bounds>, page_cap: f32) -> Vec<Snippet> {
    let glyphs = stacked(group);
    let is_tall = |glyph: Bounds| glyph.height() as f32 > 1.1 * page_cap;
    let bodies: Vec<Bounds> =
        glyphs.iter().map(|&glyph| if is_tall(glyph) { body(image, glyph) } else { glyph }).collect();
    let is_run = |glyph: Bounds| glyph.width() * 2 > glyph.height() * 3;
    let bodies: Vec<Bounds> =
        bodies.into_iter().map(|body| if is_run(body) { without_tails(image, body) } else { body }).collect();
    let (baseline, cap) = metrics(&without_outliers(&bodies, page_cap));
    // One capital among many small letters is still the measure.
    let first = bodies.first().map_or(0.0, |first| baseline - first.top as f32);
    let cap = if cap < 0.85 * first && (0.8..1.15).contains(&(first / page_cap)) && cap < 0.75 * page_cap {
        first
    } else {
        ascent(&bodies, baseline, cap).unwrap_or(cap)
    };
    let glyphs = without_dust(image, &glyphs, baseline, cap);
    let is_high = |glyph: &Bounds| (glyph.bottom as f32) < baseline - 0.22 * cap;
    let is_script = |glyph: &Bounds| {
        (glyph.bottom as f32) < baseline - 0.3 * cap
            && glyph.height() as f32 >= 0.52 * cap
            && (glyph.top as f32) < baseline - cap - 0.5
    };
    let mut parts: Vec<(Shape, Vec<Bounds>)> = Vec::new();
    for run in glyphs.chunk_by(|a, b| is_high(a) == is_high(b)) {
        // The top of a broken glyph lies over the rest of it.
        let is_free =
            |script: &Bounds| glyphs.iter().all(|other| is_high(other) || other.overlap_x(*script) <= 1);
        let shape = if run.iter().find(|glyph| is_script(glyph)).is_some_and(is_free) {
            Shape::Raised
        } else {
            Shape::Text
        };
        match parts.last_mut() {
            Some((last, glyphs)) if *last == shape => glyphs.extend(run),
            _ => parts.push((shape, run.to_vec())),
        }
    }
    let parts = parts.into_iter().map(|(shape, glyphs)| {
        // Words without capitals or ascenders are in the page's usual size.
        let is_square =
            |glyph: &Bounds| glyph.width() * 5 >= glyph.height() * 4 && glyph.height() as f32 > 0.7 * cap;
        let is_lower_case =
            (0.62..0.8).contains(&(cap / page_cap)) && glyphs.len() <= 5 && glyphs.iter().all(is_square);
        let line = (baseline, if is_lower_case { page_cap } else { cap });
        let (baseline, cap) = if shape == Shape::Raised { metrics(&glyphs) } else { line };
        Snippet { line, ..cut(image, glyphs, baseline, cap, shape) }
    });
    parts.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The height of capitals in a line of glyphs with these heights, each raised by so much.
    fn cap(glyphs: &[(i32, i32)]) -> f32 {
        let glyph = |(at, &(height, rise)): (i32, &(i32, i32))| Bounds {
            left: 10 + 16 * at,
            top: 60 - rise - height,
            right: 24 + 16 * at,
            bottom: 60 - rise,
        };
        let mut image = GrayImage::new(400, 80);
        split(&mut image, (0..).zip(glyphs).map(glyph).collect(), 19.0)[0].cap
    }

    #[test]
    fn few_capitals_are_the_measure_and_footnote_marks_are_not() {
        assert_eq!(cap(&[[(26, 0)].as_slice(), &[(18, 0); 13]].concat()), 26.0);
        assert_eq!(cap(&[[(23, 0); 4].as_slice(), &[(18, 17); 2]].concat()), 23.0);
    }
}
