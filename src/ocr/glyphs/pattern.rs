//! The shape of a glyph or a word, in a form that can be compared and averaged.

use crate::ocr::image::blobs::{Bounds, WHITE};
use crate::ocr::segment::snippets::Snippet;

const GLYPH_SIDE: usize = 14;
/// Cells for one standard deviation of a glyph's ink.
const GLYPH_SPREAD: f32 = 2.9;
/// Dots are not enlarged beyond this spread, in heights of a capital.
const LEAST_SPREAD: f32 = 0.17;
/// How much size and height above the baseline count, which alone part `o` from `O` and `,` from `’`.
const SIZE_WEIGHT: f32 = 3.0;
const RISE_WEIGHT: f32 = 1.4;

/// Glyphs that differ by more than this have nothing in common.
pub(in crate::ocr) const FAR: f32 = 0.07;

const WORD_CELLS: (usize, usize) = (160, 22);
/// Cells in the height of a capital.
const WORD_RESOLUTION: f32 = 11.0;
const LANES: usize = 8;

/// Ink, blurred and centred on its centre of mass, as a vector of length 1.
pub(in crate::ocr) struct Pattern(Vec<f32>);

/// A glyph's pattern with a coarse copy, which rules out most comparisons at a sixth of the work.
pub(in crate::ocr) struct Glyph {
    fine: Pattern,
    coarse: Pattern,
}

/// The centre and standard deviation of ink along one axis, in pixels.
fn moments(profile: &[f32]) -> (f32, f32) {
    let sum = |term: &dyn Fn(f32) -> f32| {
        profile.iter().enumerate().map(|(at, ink)| term(at as f32) * ink).sum::<f32>()
    };
    let mass = sum(&|_| 1.0).max(1.0);
    let centre = sum(&|at| at) / mass;
    (centre, (sum(&|at| (at - centre).powi(2)) / mass).sqrt())
}

/// The first of the three cells that share a pixel, and their shares.
fn shares(position: f32, cells: usize) -> Option<(usize, [f32; 3])> {
    let nearest = (position + 0.5) as usize;
    let off = position - nearest as f32;
    (1..cells - 1)
        .contains(&nearest)
        .then(|| (nearest - 1, [0.5 * (0.5 - off).powi(2), 0.75 - off * off, 0.5 * (0.5 + off).powi(2)]))
}

impl Glyph {
    /// The same for a glyph in any size of type.
    pub fn of(snippet: &Snippet, bounds: Bounds) -> Glyph {
        let (columns, rows) = snippet.profiles(bounds);
        let ((x, across), (y, down)) = (moments(&columns), moments(&rows));
        let spread = down.max(0.9 * across).max(LEAST_SPREAD * snippet.cap);
        let mut fine = Pattern::new(snippet, bounds, (x, y), GLYPH_SPREAD / spread, (GLYPH_SIDE, GLYPH_SIDE));
        // Scaled so that two coarse copies are never further apart than their patterns.
        let block = |at: usize| {
            [0, 1, GLYPH_SIDE, GLYPH_SIDE + 1].map(|step| fine.0[at + step]).iter().sum::<f32>() / 2.0
        };
        let starts = |margin: usize| (margin..GLYPH_SIDE - margin).step_by(2);
        let mut coarse =
            Pattern(starts(1).flat_map(|y| starts(2).map(move |x| y * GLYPH_SIDE + x)).map(block).collect());
        let rise = snippet.baseline - bounds.top as f32 - y;
        for pattern in [&mut fine, &mut coarse] {
            pattern.0.extend([SIZE_WEIGHT * spread / snippet.cap, RISE_WEIGHT * rise / snippet.cap]);
            pattern.0.resize(pattern.0.len().next_multiple_of(LANES), 0.0);
        }
        Glyph { fine, coarse }
    }

    /// As that of patterns, but any distance above `FAR` may be given too small.
    pub fn distance(&self, other: &Glyph) -> f32 {
        Some(self.coarse.distance(&other.coarse))
            .filter(|least| *least > FAR)
            .unwrap_or_else(|| self.fine.distance(&other.fine))
    }

    /// Moves a share of the way to the other.
    pub fn blend(&mut self, other: &Glyph, share: f32) {
        for (own, other) in [(&mut self.fine, &other.fine), (&mut self.coarse, &other.coarse)] {
            own.0.iter_mut().zip(&other.0).for_each(|(own, other)| *own += share * (other - *own));
        }
    }
}

impl Pattern {
    pub fn of_word(snippet: &Snippet, bounds: Bounds, page_cap: f32) -> Pattern {
        let (columns, rows) = snippet.profiles(bounds);
        let centre = (moments(&columns).0, moments(&rows).0);
        Pattern::new(snippet, bounds, centre, WORD_RESOLUTION / page_cap, WORD_CELLS)
    }

    fn new(
        snippet: &Snippet,
        bounds: Bounds,
        centre: (f32, f32),
        scale: f32,
        size: (usize, usize),
    ) -> Pattern {
        let (width, height) = size;
        let place = |at: usize, centre: f32, cells: usize| {
            shares((at as f32 - centre) * scale + (cells - 1) as f32 / 2.0, cells)
        };
        let columns: Vec<_> = (0..bounds.width() as usize).map(|x| place(x, centre.0, width)).collect();
        let mut cells = Vec::with_capacity(width * height + LANES);
        cells.resize(width * height, 0.0);
        let mut line = vec![0.0; width];
        for (y, row) in snippet.rows(bounds).enumerate() {
            let Some((top, down)) = place(y, centre.1, height) else { continue };
            line.fill(0.0);
            for (&tone, column) in row.iter().zip(&columns).filter(|(tone, _)| **tone < WHITE) {
                let Some((left, across)) = column else { continue };
                (0..3).for_each(|step| line[left + step] += across[step] * f32::from(WHITE - tone));
            }
            for (share, cells) in down.iter().zip(cells[top * width..].chunks_exact_mut(width)) {
                cells.iter_mut().zip(&line).for_each(|(cell, ink)| *cell += share * ink);
            }
        }
        let scale = 1.0 / cells.iter().map(|cell| cell * cell).sum::<f32>().sqrt().max(1.0);
        cells.iter_mut().for_each(|cell| *cell *= scale);
        Pattern(cells)
    }

    /// From 0 for the same shape to about 1 for no common ink.
    pub fn distance(&self, other: &Pattern) -> f32 {
        let mut sums = [0.0; LANES];
        for (a, b) in self.0.as_chunks::<LANES>().0.iter().zip(other.0.as_chunks::<LANES>().0) {
            (0..LANES).for_each(|lane| sums[lane] += (a[lane] - b[lane]) * (a[lane] - b[lane]));
        }
        sums.iter().sum::<f32>() / 2.0
    }
}
