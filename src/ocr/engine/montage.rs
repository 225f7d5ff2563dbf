//! Sets snippets in one size and in tidy lines, has Tesseract read them, and hands each its words.

use hayro::kurbo::Affine;
use image::{GrayImage, imageops};

use super::tesseract;
use crate::Result;
use crate::ocr::image::blobs::WHITE;
use crate::ocr::image::straighten::resample;
use crate::ocr::segment::snippets::{MARGIN, Snippet};

/// The height of capitals in the montage, and the other measures in pixels.
const CAP: f32 = 24.0;
const PITCH: i32 = 52;
const BASELINE: f32 = 36.0;
const GAP: i32 = 22;
/// Added to each space, since Tesseract overlooks narrow ones and then misreads both words.
const WIDENING: i32 = 5;
const LINE_WIDTH: i32 = 1800;
const MOST_SPACES: usize = 200;
const WIDEST_SNIPPET: f32 = 12_000.0;
/// Tesseract takes no image with a side above 32,767 pixels.
const MOST_LINES: i32 = 400;

/// A way to show a snippet. Tesseract's mistakes change with it, while right readings stay.
#[derive(Debug, Clone, Copy)]
pub(in crate::ocr) struct Look {
    /// The factor on the width.
    pub stretch: f32,
    /// Above 1, strokes get bolder.
    pub gamma: f32,
}

/// A word that Tesseract read, with its ends in the pixels of the page.
#[derive(Debug, Clone)]
pub(in crate::ocr) struct RawWord {
    pub text: String,
    pub left: f32,
    pub right: f32,
    pub confidence: f32,
}

struct Slot {
    line: i32,
    left: i32,
    width: i32,
    scale: (f32, f32),
    /// Where the scaled snippet is cut to widen a space.
    cuts: Vec<i32>,
}

impl Slot {
    /// From the montage to the snippet's own pixels.
    fn unplace(&self, x: i32) -> f32 {
        let x = (x - self.left).clamp(0, self.width);
        let passed = (1..)
            .zip(&self.cuts)
            .take_while(|(count, cut)| x >= *cut + count * WIDENING - WIDENING / 2)
            .count();
        (x - passed as i32 * WIDENING) as f32 / self.scale.0
    }
}

/// The words of each snippet.
pub(in crate::ocr) fn read(jobs: &[(&Snippet, Look)]) -> Result<Vec<Vec<RawWord>>> {
    let mut readings = Vec::with_capacity(jobs.len());
    while readings.len() < jobs.len() {
        let jobs = &jobs[readings.len()..];
        let slots = arrange(jobs);
        let mut found = vec![Vec::new(); slots.len()];
        for word in tesseract::read(&draw(jobs, &slots))? {
            let (x, y) = word.bounds.centre();
            let line = (y as i32 - PITCH / 2) / PITCH;
            let after = slots.partition_point(|slot| (slot.line, slot.left - GAP / 2) <= (line, x as i32));
            let Some(index) = after.checked_sub(1).filter(|&index| slots[index].line == line) else {
                continue;
            };
            let (slot, snippet) = (&slots[index], jobs[index].0);
            let on_page = |x: i32| (snippet.bounds.left - MARGIN) as f32 + slot.unplace(x);
            let (left, right) = (on_page(word.bounds.left), on_page(word.bounds.right));
            found[index].push(RawWord { text: word.text, left, right, confidence: word.confidence });
        }
        found.iter_mut().for_each(|words| words.sort_by(|a: &RawWord, b| a.left.total_cmp(&b.left)));
        readings.append(&mut found);
    }
    Ok(readings)
}

/// Places as many of the snippets as fit into one image.
fn arrange(jobs: &[(&Snippet, Look)]) -> Vec<Slot> {
    let (mut line, mut left) = (0, GAP);
    let slots = jobs.iter().map(|(snippet, look)| {
        let scale = (CAP / snippet.cap).min(WIDEST_SNIPPET / snippet.image.width() as f32);
        let scaled = |x: i32| (x as f32 * scale * look.stretch).ceil() as i32;
        let cuts: Vec<i32> =
            snippet.spaces().take(MOST_SPACES).map(|x| scaled(x - snippet.bounds.left + MARGIN)).collect();
        let width = scaled(snippet.image.width() as i32) + cuts.len() as i32 * WIDENING;
        if left > GAP && left + width > LINE_WIDTH {
            (line, left) = (line + 1, GAP);
        }
        let slot = Slot { line, left, width, scale: (scale * look.stretch, scale), cuts };
        left += width + GAP;
        slot
    });
    slots.take_while(|slot| slot.line < MOST_LINES).collect()
}

fn draw(jobs: &[(&Snippet, Look)], slots: &[Slot]) -> GrayImage {
    let width = slots.iter().map(|slot| slot.left + slot.width + GAP).max().unwrap_or(GAP);
    let lines = slots.last().map_or(0, |slot| slot.line + 1);
    let mut montage = GrayImage::from_pixel(width as u32, ((lines + 1) * PITCH) as u32, [WHITE].into());
    for ((snippet, look), slot) in jobs.iter().zip(slots) {
        let top = snippet.baseline - (snippet.bounds.top - MARGIN) as f32 - BASELINE / slot.scale.1;
        let source = Affine::scale_non_uniform((1.0 / slot.scale.0).into(), (1.0 / slot.scale.1).into())
            .then_translate((0.0, f64::from(top)).into());
        let mut scaled = resample(&snippet.image, source, slot.width as u32, PITCH as u32);
        let tones: [u8; 256] =
            std::array::from_fn(|tone| ((tone as f32 / 255.0).powf(look.gamma) * 255.0).round() as u8);
        scaled.iter_mut().for_each(|pixel| *pixel = tones[usize::from(*pixel)]);
        let mut start = 0;
        for (passed, end) in
            (0..).zip(slot.cuts.iter().copied().chain([slot.width - slot.cuts.len() as i32 * WIDENING]))
        {
            let word = imageops::crop_imm(&scaled, start as u32, 0, (end - start) as u32, PITCH as u32);
            imageops::replace(
                &mut montage,
                &*word,
                (slot.left + start + passed * WIDENING).into(),
                (slot.line * PITCH + PITCH / 2).into(),
            );
            start = end;
        }
    }
    montage
}
