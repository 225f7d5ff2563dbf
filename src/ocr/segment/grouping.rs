//! Groups the ink of an upright page into snippets.
//!
//! Tesseract's own page analysis drops short cells in silence. Here every snippet is accounted for.

use std::collections::BTreeMap;

use image::GrayImage;

use super::baseline::split;
use super::snippets::{Shape, Snippet, cut, hull, is_dash};
use crate::ocr::image::blobs::{Blob, Bounds, Index, Sets};
use crate::ocr::image::ruling::Ruling;

pub(in crate::ocr) fn find(
    image: &mut GrayImage,
    blobs: Vec<Blob>,
    ruling: &Ruling,
    cap: i32,
) -> Vec<Snippet> {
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
    absorb(&mut groups, cap);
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

/// Gives a glyph to the line that runs past it. An equals sign is too low to be like its neighbours.
fn absorb(groups: &mut Vec<Vec<Bounds>>, cap: i32) {
    let hulls: Vec<Bounds> = groups.iter().map(|group| hull(group)).collect();
    let index = Index::new(hulls.iter().copied(), 4 * cap);
    for own in 0..groups.len() {
        let encloses = |other: &usize| {
            let line = hulls[*other];
            groups[*other].len() > 2 && line.height() < 2 * cap + cap / 2 && line.union(hulls[own]) == line
        };
        if let [glyph] = groups[own][..]
            && let Some(line) = index.near(glyph).find(encloses)
        {
            groups[own].clear();
            groups[line].push(glyph);
        }
    }
    groups.retain(|group| !group.is_empty());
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sign_within_a_line_belongs_to_it() {
        let glyph = |left: i32, top: i32, bottom: i32| Bounds { left, top, right: left + 15, bottom };
        let line = [0, 20, 80].map(|left| glyph(left, 0, 26)).to_vec();
        let mut groups = vec![line, vec![glyph(50, 8, 19)], vec![glyph(200, 8, 19)]];
        absorb(&mut groups, 24);
        assert_eq!(groups.iter().map(Vec::len).collect::<Vec<_>>(), [4, 1]);
    }
}
