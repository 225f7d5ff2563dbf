//! Makes the paper white and the ink dark, also in shaded cells and under uneven light.

use std::ops::Range;

use image::GrayImage;

use super::blobs::{Bounds, WHITE, connect, pixel_rows, runs};

type Histogram = [usize; 256];

/// Pixels darker than this are not paper.
const SHADED: u8 = 215;
const MOST_BOXES: usize = 500;

fn histogram<'a>(pixels: impl Iterator<Item = &'a u8>) -> Histogram {
    let mut counts = [0; 256];
    pixels.for_each(|&pixel| counts[usize::from(pixel)] += 1);
    counts
}

fn level(counts: &Histogram, share: f32) -> u8 {
    let rank = (counts.iter().sum::<usize>() as f32 * share) as usize;
    let mut seen = 0;
    let passes = |count: &usize| {
        seen += count;
        seen > rank
    };
    counts.iter().position(passes).unwrap_or(255) as u8
}

/// Scales each tile so that its paper is white, and a little darker than that is white too.
pub(in crate::ocr) fn whiten(image: &mut GrayImage) {
    const TILES: u32 = 24;
    const SAMPLE_STEP: usize = 5;
    let (width, height) = image.dimensions();
    let page = histogram(image.iter().step_by(61));
    let (ink, paper) = (level(&page, 0.002), level(&page, 0.8));
    if paper == WHITE && ink < 64 {
        return;
    }
    let ink = f32::from(ink.min(paper / 2));
    let side = width.max(height).div_ceil(TILES) as i32;
    for top in (0..height as i32).step_by(side as usize) {
        for left in (0..width as i32).step_by(side as usize) {
            let tile = Bounds { left, top, right: left + side, bottom: top + side };
            let samples = tile
                .rows(image)
                .step_by(SAMPLE_STEP)
                .flat_map(|row| (**image)[row].iter().step_by(SAMPLE_STEP));
            // A tile that is much darker than the page is a shaded cell, not a shadow.
            let own = f32::from(level(&histogram(samples), 0.85));
            let white = 0.93 * if own > 0.8 * f32::from(paper) { own } else { f32::from(paper) };
            stretch(image, tile, ink, white);
        }
    }
}

/// Maps `black` to black and `white` to white, whichever of them is lighter.
fn stretch(image: &mut GrayImage, bounds: Bounds, black: f32, white: f32) {
    let table: [u8; 256] =
        std::array::from_fn(|pixel| ((pixel as f32 - black) / (white - black) * 255.0) as u8);
    for row in bounds.rows(image) {
        (**image)[row].iter_mut().for_each(|pixel| *pixel = table[usize::from(*pixel)]);
    }
}

/// The level that parts ink from paper best (Otsu's method), leaning to the light side for thin strokes.
pub(in crate::ocr) fn threshold(image: &GrayImage) -> u8 {
    let counts = histogram(image.iter().step_by(7));
    let moments = |levels: Range<usize>| {
        levels.fold((0.0, 0.0), |(count, sum), level| {
            (count + counts[level] as f64, sum + (level * counts[level]) as f64)
        })
    };
    let spread = |&cut: &usize| {
        let ((dark, dark_sum), (light, light_sum)) = (moments(0..cut), moments(cut..256));
        (dark * light * (dark_sum / dark - light_sum / light).powi(2)) as u64
    };
    (140..=190).rev().max_by_key(spread).unwrap_or(150) as u8
}

/// Turns shaded boxes into dark text on white, whether their text was dark or light.
pub(in crate::ocr) fn clear_boxes(image: &mut GrayImage, cap: i32) {
    let boxes = connect(pixel_rows(image).map(|row| shaded_spans(row, cap as usize).into_iter()));
    for shaded in boxes {
        let bounds = shaded.bounds;
        if bounds.height() < cap * 3 / 2
            || (shaded.pixels as f32) < 0.3 * bounds.width() as f32 * bounds.height() as f32
        {
            continue;
        }
        for part in rectangles(image, bounds, cap) {
            let counts = histogram(part.rows(image).flat_map(|row| &(**image)[row]));
            let [dark, fill, light] = [0.01, 0.5, 0.97].map(|share| f32::from(level(&counts, share)));
            let inner = histogram(part.grown(-cap / 3, -cap / 4).rows(image).flat_map(|row| &(**image)[row]));
            let has_dark_text = fill - f32::from(level(&inner, 0.02)) > 60.0;
            if has_dark_text || fill > 190.0 {
                stretch(image, part, dark.min(fill / 2.0), 0.88 * fill);
            } else {
                let part = part.grown(cap / 6, cap / 6);
                stretch(image, part, light.max(fill + 60.0), fill + 0.15 * (255.0 - fill));
                clear_rim(image, part, cap as usize / 2);
            }
        }
    }
}

/// A box is never quite straight, so the paper around an inverted one has turned black. Clears it from each side.
fn clear_rim(image: &mut GrayImage, bounds: Bounds, depth: usize) {
    let rows: Vec<Range<usize>> = bounds.rows(image).collect();
    let pixels: &mut [u8] = image;
    let mut rim = Vec::new();
    let mut walk = |inwards: &mut dyn Iterator<Item = usize>| {
        rim.extend(
            inwards
                .take(depth)
                .enumerate()
                .take_while(|(step, at)| *step < depth / 2 || pixels[*at] < WHITE)
                .map(|(_, at)| at),
        );
    };
    for row in &rows {
        walk(&mut row.clone());
        walk(&mut row.clone().rev());
    }
    for column in 0..rows.first().map_or(0, Range::len) {
        walk(&mut rows.iter().map(|row| row.start + column));
        walk(&mut rows.iter().rev().map(|row| row.start + column));
    }
    rim.into_iter().for_each(|at| pixels[at] = WHITE);
}

/// Stretches of a row that are mostly shaded, across the letters in them.
fn shaded_spans(row: &[u8], cap: usize) -> Vec<Range<usize>> {
    let mut spans: Vec<(Range<usize>, usize)> = Vec::new();
    for run in runs(row, SHADED) {
        match spans.last_mut() {
            Some((span, shaded)) if run.start - span.end <= cap => {
                (span.end, *shaded) = (run.end, *shaded + run.len())
            }
            _ => spans.push((run.clone(), run.len())),
        }
    }
    let is_solid =
        |(span, shaded): &(Range<usize>, usize)| span.len() >= 4 * cap && shaded * 5 >= span.len() * 2;
    spans.into_iter().filter(is_solid).map(|(span, _)| span).collect()
}

/// Cuts a shaded shape, such as a header row with a first column, into boxes that have a solid edge.
fn rectangles(image: &GrayImage, shape: Bounds, cap: i32) -> Vec<Bounds> {
    let mut open: Vec<(Bounds, bool)> = Vec::new();
    let mut closed = Vec::new();
    for (top, range) in (shape.top..).zip(shape.rows(image)) {
        let row = &(**image)[range];
        for span in shaded_spans(row, cap as usize) {
            let is_solid = runs(&row[span.clone()], SHADED).any(|run| run.len() >= 4 * cap as usize);
            let line = Bounds {
                left: shape.left + span.start as i32,
                top,
                right: shape.left + span.end as i32,
                bottom: top + 1,
            };
            let fits = |other: Bounds| {
                (other.left - line.left).abs() < cap && (other.right - line.right).abs() < cap
            };
            match open.iter_mut().find(|(other, _)| fits(*other)) {
                Some((other, has_solid)) => {
                    (*other, *has_solid) = (other.union(line), *has_solid || is_solid)
                }
                None => open.push((line, is_solid)),
            }
        }
        // Bold light letters cut a row into pieces, but leave the box's ends dark.
        for (other, _) in open.iter_mut().filter(|(other, has_solid)| *has_solid && other.bottom == top) {
            let own = &row[(other.left - shape.left) as usize..(other.right - shape.left) as usize];
            let is_dark = |part: &[u8]| 3 * part.iter().filter(|pixel| **pixel < SHADED).count() > part.len();
            let end = own.len().min(cap as usize / 2);
            other.bottom +=
                i32::from(is_dark(own) && is_dark(&own[..end]) && is_dark(&own[own.len() - end..]));
        }
        closed.extend(open.extract_if(.., |(other, _)| other.bottom + cap < top));
    }
    let is_filled =
        |bounds: Bounds| level(&histogram(bounds.rows(image).flat_map(|row| &(**image)[row])), 0.6) < SHADED;
    let boxes = closed.into_iter().chain(open);
    let mut boxes: Vec<Bounds> = boxes
        .filter(|&(bounds, has_solid)| has_solid && bounds.height() >= cap * 3 / 2 && is_filled(bounds))
        .map(|(bounds, _)| bounds)
        .collect();
    // A box within another would be inverted twice.
    boxes.sort_by_key(|bounds| std::cmp::Reverse(bounds.width() * bounds.height()));
    boxes.into_iter().fold(Vec::new(), |mut outer: Vec<Bounds>, bounds| {
        let is_inside = outer
            .iter()
            .take(MOST_BOXES)
            .any(|other| other.overlap_x(bounds) > cap && other.overlap_y(bounds) > cap);
        outer.extend((!is_inside).then_some(bounds));
        outer
    })
}
