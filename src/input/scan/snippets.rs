//! Groups the ink of an upright page into snippets: a line of prose, or one line of a cell.
//!
//! Tesseract's own page analysis drops short cells in silence. Here every snippet is accounted for.

use std::collections::BTreeMap;

use image::{GrayImage, imageops};

use super::blobs::{Blob, Bounds, Index, Sets};
use super::ruling::Ruling;
use crate::layout::{median, quantile};

/// White around a snippet's image, which interpolation needs.
pub(super) const MARGIN: i32 = 2;

pub(super) struct Snippet {
    /// The pixels of `bounds` grown by `MARGIN`.
    pub image: GrayImage,
    pub bounds: Bounds,
    /// Left to right. Parts that lie over one another, as in `i` and `=`, are one.
    pub glyphs: Vec<Bounds>,
    pub baseline: f32,
    pub cap: f32,
    /// The baseline and height of capitals of the line it stands in, which differ for a superscript.
    pub line: (f32, f32),
    pub shape: Shape,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Text,
    Raised,
    /// Strokes that need no OCR.
    Sign(&'static str),
}

impl Snippet {
    /// Whether a glyph is a comma, a point or dust beside them.
    pub fn is_low(&self, glyph: Bounds) -> bool {
        glyph.top as f32 > self.baseline - 0.35 * self.cap
    }

    /// The middle of each gap that is surely a space. A narrow glyph may be a `1`, which stands apart anyway.
    pub fn spaces(&self) -> impl Iterator<Item = i32> {
        let mut right = self.bounds.left;
        self.glyphs.windows(2).filter_map(move |pair| {
            right = right.max(pair[0].right);
            let is_narrow = |glyph: Bounds| (glyph.width() as f32) < 0.45 * self.cap;
            let least = 0.36
                + 0.16 * f32::from(u8::from(is_narrow(pair[0])))
                + 0.08 * f32::from(u8::from(is_narrow(pair[1])));
            ((pair[1].left - right) as f32 >= least * self.cap).then_some((right + pair[1].left) / 2)
        })
    }
    /// Whether it has several glyphs on one baseline, as text has and a picture has not.
    pub fn is_regular(&self) -> bool {
        let is_standing = |glyph: &&Bounds| (glyph.bottom as f32 - self.baseline).abs() <= 0.12 * self.cap;
        self.glyphs.len() >= 3 && self.glyphs.iter().filter(is_standing).count() * 5 >= self.glyphs.len() * 3
    }
}

pub(super) fn find(image: &mut GrayImage, blobs: Vec<Blob>, ruling: &Ruling, cap: i32) -> Vec<Snippet> {
    let rules: Vec<Bounds> = ruling.vertical.iter().chain(&ruling.horizontal).copied().collect();
    let rule_index = Index::new(rules.iter().copied(), 4 * cap);
    let is_dirt = |blob: &Blob| {
        let bounds = blob.bounds;
        let is_remnant = |rule: Bounds| {
            let reach = if rule.height() > rule.width() { rule.grown(2, cap) } else { rule.grown(cap, 2) };
            reach.union(bounds) == reach
        };
        blob.pixels <= (cap * cap / 200).max(1)
            || rule_index.near(bounds.grown(cap, cap)).any(|at| is_remnant(rules[at]))
    };
    let (dirt, ink): (Vec<Blob>, Vec<Blob>) = blobs.into_iter().partition(is_dirt);
    let ink =
        ink.into_iter().map(|blob| blob.bounds).filter(|b| b.height() <= 6 * cap && b.width() <= 30 * cap);
    let (letters, marks): (Vec<Bounds>, Vec<Bounds>) =
        mended(ink.collect(), cap).into_iter().partition(|bounds| bounds.height() * 20 >= cap * 9);
    let is_ruled_off = |a: Bounds, b: Bounds| {
        let parts = |rule: Bounds| {
            rule.height() > rule.width()
                && rule.left >= a.right.min(b.right) - 2
                && rule.right <= a.left.max(b.left) + 2
                && rule.overlap_y(a) > 0
        };
        rule_index.near(a.union(b)).any(|at| parts(rules[at]))
    };
    let letter_groups = group(letters.iter().map(|&letter| vec![letter]).collect(), cap, is_ruled_off);
    // Once more, as the fragments of a broken glyph need not lie level with their neighbours.
    let mut groups = group(letter_groups, cap, is_ruled_off);
    let strays = attach(&mut groups, marks, cap, is_ruled_off);
    // A speck that touches a letter's box may be a part of its thin stroke.
    let letter_index = Index::new(letters.iter().copied(), 2 * cap);
    for speck in dirt.iter().map(|blob| blob.bounds) {
        let touches = |letter: Bounds| letter.overlap_x(speck) >= -1 && letter.overlap_y(speck) >= -1;
        if !letter_index.near(speck.grown(1, 1)).any(|at| touches(letters[at])) {
            speck.erase(image);
        }
    }
    let mut snippets: Vec<Snippet> =
        groups.into_iter().flat_map(|group| split(image, group, cap as f32)).collect();
    // A stroke on no line of text is a piece of a broken rule.
    let mut baselines: Vec<i32> = snippets.iter().map(|snippet| snippet.line.0 as i32).collect();
    baselines.sort_unstable();
    let is_in_line = |sign: &Snippet| {
        let (baseline, reach) = (sign.baseline as i32, cap * 2 / 3);
        baselines
            .get(baselines.partition_point(|other| *other < baseline - reach))
            .is_some_and(|other| *other <= baseline + reach)
    };
    snippets.extend(signs(image, strays, cap).filter(is_in_line));
    snippets.sort_by_key(|snippet| (snippet.baseline as i32 / cap, snippet.bounds.left));
    snippets
}

/// Joins the upper and lower part of a glyph whose thin stroke the scanner lost.
fn mended(mut parts: Vec<Bounds>, cap: i32) -> Vec<Bounds> {
    let index = Index::new(parts.iter().copied(), 2 * cap);
    let mut sets = Sets::new(parts.len());
    for number in 0..parts.len() {
        for other in index.near(parts[number].grown(0, cap / 3)) {
            let (own, other) = (sets.find(number), sets.find(other));
            let (a, b) = (parts[own], parts[other]);
            if own != other
                && a.height().max(b.height()) * 10 < cap * 9
                && 2 * a.overlap_x(b) >= a.width().min(b.width())
                && -a.overlap_y(b) <= cap / 3
                && a.union(b).height() * 20 <= cap * 23
            {
                sets.join(own, other);
                parts[own] = a.union(b);
            }
        }
    }
    (0..parts.len()).filter(|&number| sets.find(number) == number).map(|number| parts[number]).collect()
}

fn hull(boxes: &[Bounds]) -> Bounds {
    boxes.iter().copied().fold(boxes[0], Bounds::union)
}

fn group(
    parts: Vec<Vec<Bounds>>,
    cap: i32,
    is_ruled_off: impl Fn(Bounds, Bounds) -> bool,
) -> Vec<Vec<Bounds>> {
    let letters: Vec<Bounds> = parts.iter().map(|part| hull(part)).collect();
    let index = Index::new(letters.iter().copied(), 2 * cap);
    let mut sets = Sets::new(letters.len());
    for (number, &letter) in letters.iter().enumerate() {
        let reach = letter.height().max(cap) * 3 / 2;
        for other in index.near(letter.grown(reach, 0)) {
            let next = letters[other];
            let (low, high) = (letter.height().min(next.height()), letter.height().max(next.height()));
            // Commas are as tall as small letters in large type, so a close one may differ more.
            let is_alike = high * 10 <= low * 22
                || -letter.overlap_x(next) < low && high <= 4 * low && letter.bottom < next.bottom + low;
            if sets.find(number) != sets.find(other)
                && -letter.overlap_x(next) <= reach
                && 5 * letter.overlap_y(next) >= 2 * low
                && (-letter.overlap_x(next) < cap / 2 || 3 * letter.overlap_y(next) >= 2 * low)
                && is_alike
                && !is_ruled_off(letter, next)
            {
                sets.join(number, other);
            }
        }
    }
    let mut groups: BTreeMap<usize, Vec<Bounds>> = BTreeMap::new();
    parts
        .into_iter()
        .enumerate()
        .for_each(|(number, part)| groups.entry(sets.find(number)).or_default().extend(part));
    groups.into_values().collect()
}

/// Gives dots, commas and dashes to the nearest group, and returns those that have none.
fn attach(
    groups: &mut [Vec<Bounds>],
    marks: Vec<Bounds>,
    cap: i32,
    is_ruled_off: impl Fn(Bounds, Bounds) -> bool,
) -> Vec<Bounds> {
    let hulls: Vec<Bounds> = groups.iter().map(|group| hull(group)).collect();
    let index = Index::new(hulls.iter().copied(), 4 * cap);
    let mut strays = Vec::new();
    for mark in marks {
        let is_dash = mark.width() >= 2 * mark.height();
        let distance = |at: usize| {
            let (size, hull) = (hulls[at].height().max(cap), hulls[at]);
            let (x, y) = ((-hull.overlap_x(mark)).max(0), (-hull.overlap_y(mark)).max(0));
            let is_near = x <= if is_dash { size * 3 / 4 } else { size * 2 / 5 }
                && y <= size / 5
                && (y == 0 || mark.top < hull.top || mark.top <= hull.bottom + 1);
            (is_near && !is_ruled_off(hull, mark)).then_some((x + 3 * y, at))
        };
        match index.near(mark.grown(2 * cap, cap)).filter_map(distance).min() {
            Some((_, at)) => groups[at].push(mark),
            None => strays.push(mark),
        }
    }
    strays
}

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

fn metrics(glyphs: &[Bounds]) -> (f32, f32) {
    let tallest = glyphs.iter().map(|glyph| glyph.height()).max().unwrap_or(1);
    let letters = || glyphs.iter().filter(|glyph| glyph.height() * 2 >= tallest);
    let baseline = quantile(letters().map(|glyph| glyph.bottom as f32), 0.4).unwrap_or_default();
    let heights: Vec<f32> = letters().map(|glyph| baseline - glyph.top as f32).collect();
    let high = quantile(heights.iter().copied(), 0.9).unwrap_or(1.0);
    (baseline, median(heights.into_iter().filter(|height| *height >= 0.85 * high)).unwrap_or(high).max(1.0))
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
        let is_point = (-0.15..0.22).contains(&rise) && before < 0.5;
        let is_product = (0.3..0.55).contains(&rise) && before.min(after) > 0.3 && before.max(after) < 0.8;
        let is_fragment = before.min(after) < 0.08 && (0.0..1.0).contains(&rise);
        let is_hyphen = (0.25..0.55).contains(&rise)
            && glyph.width() > glyph.height()
            && (before < 0.8 || glyph.width() >= 2 * glyph.height());
        if !is_dot || is_point || is_product || is_fragment || is_hyphen {
            kept.push(glyph);
        } else {
            glyph.erase(image);
        }
    }
    kept
}

/// Cuts out superscripts, which Tesseract would read as further digits of the figure before them.
fn split(image: &mut GrayImage, group: Vec<Bounds>, page_cap: f32) -> Vec<Snippet> {
    let glyphs = stacked(group);
    let (baseline, cap) = metrics(&glyphs);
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

/// Dashes and equals signs that stand alone. Other strays are dust.
fn signs(image: &GrayImage, strays: Vec<Bounds>, cap: i32) -> impl Iterator<Item = Snippet> {
    let is_sign = move |mark: &Bounds| {
        (is_dash(*mark, cap as f32) || mark.width() >= (2 * mark.height()).max(4))
            && mark.width() < 2 * cap
            && mark.height() > 1
    };
    strays.into_iter().filter(is_sign).map(move |mark| {
        let (text, rise) = if mark.height() * 3 >= cap { ("=", 0.45) } else { ("-", 0.38) };
        cut(image, vec![mark], mark.centre().1 + rise * cap as f32, cap as f32, Shape::Sign(text))
    })
}

pub(super) fn is_dash(glyph: Bounds, cap: f32) -> bool {
    glyph.width() * 5 >= 7 * glyph.height() && glyph.width() as f32 >= 0.25 * cap
}

fn cut(page: &GrayImage, glyphs: Vec<Bounds>, baseline: f32, cap: f32, shape: Shape) -> Snippet {
    let bounds = hull(&glyphs);
    let (outer, inner) = (bounds.grown(MARGIN, MARGIN), bounds.grown(1, 1));
    let mut image =
        GrayImage::from_pixel(outer.width() as u32, outer.height() as u32, [super::blobs::WHITE].into());
    let (left, top) = (inner.left.max(0), inner.top.max(0));
    let view = imageops::crop_imm(
        page,
        left as u32,
        top as u32,
        (inner.right - left) as u32,
        (inner.bottom - top) as u32,
    );
    imageops::replace(&mut image, &*view, (left - outer.left).into(), (top - outer.top).into());
    Snippet { image, bounds, glyphs, baseline, cap, line: (baseline, cap), shape }
}
