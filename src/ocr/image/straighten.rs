//! Finds which way is up and how skewed the page is, and turns it upright.

use hayro::kurbo::{Affine, Point, Rect};
use image::GrayImage;

use super::blobs::{Blob, Bounds, Index, WHITE};

const MOST_SKEW_DEGREES: f64 = 8.0;

/// The clockwise angle by which the lines of text are turned, in degrees.
pub(in crate::ocr) fn angle(blobs: &[Blob], size: i32) -> f64 {
    let is_letter = |bounds: &Bounds| (size / 2..size * 2).contains(&bounds.width().max(bounds.height()));
    let letters: Vec<Bounds> = blobs.iter().map(|blob| blob.bounds).filter(is_letter).collect();
    let turn = |b: &Bounds| Bounds { left: b.top, top: -b.right, right: b.bottom, bottom: -b.left };
    let turned: Vec<Bounds> = letters.iter().map(turn).collect();
    let (across, down) = (neighbours(&letters, size), neighbours(&turned, size));
    let (quarter, letters, pairs) =
        if down.len() > across.len() { (90.0, turned, down) } else { (0.0, letters, across) };
    // Latin letters share their baseline more often than their top.
    let is_level = |a: i32, b: i32| i32::from((a - b).abs() <= size / 10);
    let upright: i32 = pairs.iter().map(|(a, b)| is_level(a.bottom, b.bottom) - is_level(a.top, b.top)).sum();
    let is_upside_down = upright < 0 && upright * upright > pairs.len() as i32 / 2;
    let feet = letters
        .iter()
        .map(|b| (f64::from(b.centre().0), f64::from(if is_upside_down { b.top } else { b.bottom })));
    quarter + skew(&feet.collect::<Vec<_>>()) + if is_upside_down { 180.0 } else { 0.0 }
}

/// Pairs of letters that follow each other from left to right.
fn neighbours(letters: &[Bounds], size: i32) -> Vec<(Bounds, Bounds)> {
    let index = Index::new(letters.iter().copied(), 2 * size);
    let next = |&letter: &Bounds| {
        let follows = |other: &Bounds| {
            other.left > letter.left
                && (-size / 8..=size / 4).contains(&(other.left - letter.right))
                && 2 * other.overlap_y(letter) > letter.height().max(other.height())
        };
        index.near(letter.grown(size / 4, 0)).map(|at| letters[at]).find(follows).map(|other| (letter, other))
    };
    letters.iter().filter_map(next).collect()
}

/// The slope at which the letters' feet fall into the fewest rows.
fn skew(feet: &[(f64, f64)]) -> f64 {
    let reach = feet.iter().map(|(x, y)| x.abs() + y.abs()).fold(0.0, f64::max) + 4.0;
    let mut rows = vec![0.0_f32; 2 * reach as usize];
    let mut sharpness = |degrees: f64| {
        let slope = degrees.to_radians().tan();
        rows.fill(0.0);
        for (x, y) in feet {
            let at = y - x * slope + reach;
            let (row, part) = (at as usize, at.fract() as f32);
            rows[row] += 1.0 - part;
            rows[row + 1] += part;
        }
        rows.windows(3).map(|near| (near[0] + 2.0 * near[1] + near[2]).powi(2)).sum::<f32>()
    };
    let mut best = (0.0, sharpness(0.0));
    for (step, range) in [(0.1, MOST_SKEW_DEGREES), (0.01, 0.1)] {
        let (centre, steps) = (best.0, (range / step) as i32);
        for degrees in (-steps..=steps).map(|count| centre + f64::from(count) * step) {
            let score = sharpness(degrees);
            if score > best.1 {
                best = (degrees, score);
            }
        }
    }
    best.0
}

/// The image turned back by `degrees`, and the map from its pixels to those of the original.
pub(in crate::ocr) fn upright(image: GrayImage, degrees: f64) -> (GrayImage, Affine) {
    const NEGLIGIBLE: f64 = 0.025;
    let axis = (degrees / 90.0).round() * 90.0;
    let degrees = if (degrees - axis).abs() < NEGLIGIBLE { axis } else { degrees };
    if degrees == 0.0 {
        return (image, Affine::IDENTITY);
    }
    let turn = Affine::rotate(-degrees.to_radians());
    let frame = turn.transform_rect_bbox(Rect::new(0.0, 0.0, image.width().into(), image.height().into()));
    let back = turn.then_translate(-frame.origin().to_vec2()).inverse();
    (resample(&image, back, frame.width().round() as u32, frame.height().round() as u32), back)
}

/// A new image whose pixels are taken, with linear interpolation, from where `source` maps them.
pub(in crate::ocr) fn resample(image: &GrayImage, source: Affine, width: u32, height: u32) -> GrayImage {
    const ONE: f64 = 65536.0;
    let mut result = GrayImage::from_pixel(width, height, [WHITE].into());
    let (stride, last_x, last_y) =
        (image.width() as usize, i64::from(image.width()) - 1, i64::from(image.height()) - 1);
    let [step_x, step_y, ..] = source.as_coeffs().map(|step| (step * ONE).round() as i64);
    let pixels: &[u8] = image;
    for (y, row) in result.chunks_exact_mut(width.max(1) as usize).enumerate() {
        let start = source * Point::new(0.5, y as f64 + 0.5);
        let (mut x, mut y) = (((start.x - 0.5) * ONE) as i64, ((start.y - 0.5) * ONE) as i64);
        for pixel in row {
            let (column, line) = (x >> 16, y >> 16);
            if column >= 0 && column < last_x && line >= 0 && line < last_y {
                let at = line as usize * stride + column as usize;
                let [a, b, c, d] = [pixels[at], pixels[at + 1], pixels[at + stride], pixels[at + stride + 1]];
                if a & b & c & d != WHITE {
                    let (right, down) = ((x >> 8 & 255) as u32, (y >> 8 & 255) as u32);
                    let upper = u32::from(a) * (256 - right) + u32::from(b) * right;
                    let lower = u32::from(c) * (256 - right) + u32::from(d) * right;
                    *pixel = ((upper * (256 - down) + lower * down) >> 16) as u8;
                }
            }
            (x, y) = (x + step_x, y + step_y);
        }
    }
    result
}
