//! Finds the ruling lines of an upright page and erases them, since Tesseract takes them for letters.

use std::ops::Range;

use image::GrayImage;

use super::blobs::{Bounds, WHITE, connect, pixel_rows, runs};

/// Thin lines come out lighter than letters.
const FAINT: u8 = 205;

#[derive(Default)]
pub(in crate::ocr) struct Ruling {
    pub horizontal: Vec<Bounds>,
    pub vertical: Vec<Bounds>,
}

/// A stretch of one row or column of pixels.
type Stroke = (usize, Range<usize>);

pub(in crate::ocr) fn remove(image: &mut GrayImage, cap: i32) -> Ruling {
    let size = cap as usize;
    let turned = transposed(image);
    let (across, down) = (strokes(image, size, 3 * size), strokes(&turned, size, size * 3 / 2));
    let horizontal = lines(&across, cap);

    // The stem of a large letter is as long as a cell's border, but does not end in horizontal lines.
    let meets_line = |bounds: Bounds, y: i32| {
        let end = Bounds { top: y, bottom: y, ..bounds }.grown(cap / 4, cap / 4);
        let first = horizontal.partition_point(|line| line.top < end.top - cap);
        horizontal[first..]
            .iter()
            .take_while(|line| line.top <= end.bottom)
            .any(|line| line.overlap_x(end) > 0 && line.overlap_y(end) > 0)
    };
    let is_border = |b: &Bounds| {
        b.height() >= 5 * cap
            || meets_line(*b, b.top) && meets_line(*b, b.bottom)
            || b.height() >= cap * 5 / 2 && b.width() <= cap / 6 + 2
    };
    let vertical: Vec<Bounds> = lines(&down, cap)
        .into_iter()
        .map(Bounds::transposed)
        .filter(is_border)
        .map(|border| trimmed(border, &horizontal, image, cap))
        .collect();
    erase_across(image, &across, size);
    let width = image.width() as usize;
    for border in &vertical {
        let first = down.partition_point(|(x, _)| (*x as i32) < border.left);
        let own = down[first..].iter().take_while(|(x, _)| (*x as i32) < border.right);
        for (x, range) in own {
            for y in range.start.max(border.top as usize)..range.end.min(border.bottom as usize) {
                (**image)[y * width + x.saturating_sub(1)..y * width + (x + 2).min(width)].fill(WHITE);
            }
        }
    }
    Ruling { horizontal, vertical }
}

/// The border without the stem of a letter that stands in line with it, beyond the rule at which it ends.
fn trimmed(border: Bounds, horizontal: &[Bounds], image: &GrayImage, cap: i32) -> Bounds {
    let first = horizontal.partition_point(|line| line.top < border.top - cap);
    let near = horizontal[first..].iter().take_while(|line| line.top <= border.bottom + cap / 4);
    let crossed: Vec<&Bounds> =
        near.filter(|line| line.overlap_x(border) > 0 && line.bottom >= border.top - cap / 4).collect();
    let is_stem = |top: i32, bottom: i32| {
        let is_blank = |row: Range<usize>| image.as_raw()[row].iter().all(|tone| *tone >= FAINT);
        (cap / 2..cap * 8 / 5).contains(&(bottom - top))
            && Bounds { top, bottom, ..border }.rows(image).any(is_blank)
    };
    let top =
        crossed.first().filter(|line| is_stem(border.top, line.top)).map_or(border.top, |line| line.top);
    let last = crossed.last().filter(|line| line.bottom > top && is_stem(line.bottom, border.bottom));
    Bounds { top, bottom: last.map_or(border.bottom, |line| line.bottom), ..border }
}

fn transposed(image: &GrayImage) -> GrayImage {
    let height = image.height() as usize;
    let mut turned = GrayImage::from_pixel(image.height(), image.width(), [WHITE].into());
    let pixels: &mut [u8] = &mut turned;
    for (y, row) in pixel_rows(image).enumerate() {
        runs(row, FAINT).flatten().for_each(|x| pixels[x * height + y] = row[x]);
    }
    turned
}

/// Long runs of ink. One with small breaks counts if there is paper on both sides, unlike a row of serifs.
fn strokes(image: &GrayImage, cap: usize, shortest: usize) -> Vec<Stroke> {
    let rows: Vec<&[u8]> = pixel_rows(image).collect();
    let (longest_break, clearance) = (cap / 4, cap / 4 + 1);
    let mut strokes = Vec::new();
    for (y, row) in rows.iter().enumerate() {
        let ink = |other: usize, span: &Range<usize>| {
            rows.get(other).map_or(0, |row| row[span.clone()].iter().filter(|&&pixel| pixel < FAINT).count())
        };
        let all: Vec<Range<usize>> = runs(row, FAINT).collect();
        for chain in all.chunk_by(|a, b| b.start - a.end <= longest_break) {
            let span = chain[0].start..chain[chain.len() - 1].end;
            if span.len() < shortest {
                continue;
            }
            let beside = [y.wrapping_sub(clearance), y + clearance].map(|other| ink(other, &span));
            // The feet of a few glyphs can pass for a line, but stems stand on them.
            let has_stems = |run: &Range<usize>| {
                let above = &rows[y.saturating_sub(clearance)..y];
                let stems = run.clone().filter(|&x| above.iter().all(|row| row[x] < FAINT));
                shortest >= 3 * cap && run.len() < 12 * cap && stems.count() * 12 > run.len()
            };
            if span.len() >= 3 * cap && beside[0].max(beside[1]) * 7 < span.len() && !has_stems(&span) {
                strokes.push((y, span));
            } else {
                let is_free = beside[0].min(beside[1]) * 4 < span.len();
                let least = if is_free && shortest < 3 * cap { shortest } else { shortest * 3 / 2 };
                let solid = chain.iter().filter(|run| run.len() >= least && !has_stems(run));
                strokes.extend(solid.map(|run| (y, run.clone())));
            }
        }
    }
    strokes
}

/// The strokes joined into lines, from top to bottom.
fn lines(strokes: &[Stroke], cap: i32) -> Vec<Bounds> {
    let mut rest = strokes;
    let rows = (0..strokes.last().map_or(0, |(y, _)| y + 1)).map(|row| {
        let own;
        (own, rest) = rest.split_at(rest.partition_point(|(y, _)| *y == row));
        own.iter().map(|(_, range)| range.clone())
    });
    let is_thin = |blob: &crate::ocr::image::blobs::Blob| blob.pixels <= blob.bounds.width() * (cap / 2 + 1);
    let mut lines: Vec<Bounds> = connect(rows).into_iter().filter(is_thin).map(|blob| blob.bounds).collect();
    lines.sort_by_key(|line| line.top);
    lines
}

/// Leaves the tails of commas and letters that hang into a line.
fn erase_across(image: &mut GrayImage, strokes: &[Stroke], cap: usize) {
    const DARK: u8 = 128;
    let (width, height) = (image.width() as usize, image.height() as usize);
    let mut erased = Vec::new();
    for (y, range) in strokes {
        for x in range.clone() {
            let is_ink = |y: usize| y < height && image.as_raw()[y * width + x] < DARK;
            let reach = cap / 4 + 1;
            let is_crossed = (1..=reach).all(|step| is_ink(y.wrapping_sub(step)) && is_ink(y + step));
            if !is_crossed {
                erased.push(y * width + x);
                erased.extend(
                    [y.wrapping_sub(1), y + 1]
                        .into_iter()
                        .zip([y.wrapping_sub(2), y + 2])
                        .filter(|&(next, beyond)| next < height && !is_ink(beyond))
                        .map(|(next, _)| next * width + x),
                );
            }
        }
    }
    erased.into_iter().for_each(|at| (**image)[at] = WHITE);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_above_a_border_is_no_part_of_it() {
        let is_ink = |x: u32, y: u32| {
            (10..190).contains(&x) && [40, 41, 140, 141].contains(&y)
                || (90..92).contains(&x) && ((40..142).contains(&y) || (22..37).contains(&y))
        };
        let mut image = GrayImage::from_fn(200, 160, |x, y| [if is_ink(x, y) { 0 } else { WHITE }].into());
        assert_eq!(remove(&mut image, 17).vertical[0].top, 40);
        assert_eq!([30, 90].map(|y| image.get_pixel(90, y)[0]), [0, WHITE]);
    }

    #[test]
    fn feet_that_run_together_are_no_rule() {
        let rules = |has_stems: bool| {
            let is_ink = |x: u32, y: u32| {
                (10..110).contains(&x)
                    && ((30..32).contains(&y) || has_stems && x % 14 < 2 && (15..30).contains(&y))
            };
            let mut image = GrayImage::from_fn(120, 50, |x, y| [if is_ink(x, y) { 0 } else { WHITE }].into());
            remove(&mut image, 17).horizontal.len()
        };
        assert_eq!([false, true].map(rules), [1, 0]);
    }
}
