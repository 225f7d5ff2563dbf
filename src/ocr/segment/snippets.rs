//! A snippet is a line of prose, or one line of a cell, with its pixels.

use image::{GrayImage, imageops};

use crate::ocr::image::blobs::{Bounds, WHITE};

/// White around a snippet's image, which interpolation needs.
pub(in crate::ocr) const MARGIN: i32 = 2;
/// Light enough to keep a glyph in one piece across its thin strokes.
pub(in crate::ocr) const THIN_INK: u8 = 188;

pub(in crate::ocr) struct Snippet {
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
pub(in crate::ocr) enum Shape {
    Text,
    Raised,
    /// Strokes that need no OCR.
    Sign(&'static str),
}

impl Snippet {
    /// The pixels of a part, which is given in those of the page.
    pub fn rows(&self, part: Bounds) -> impl Iterator<Item = &[u8]> {
        let (left, top) = (self.bounds.left - MARGIN, self.bounds.top - MARGIN);
        let own = Bounds {
            left: part.left - left,
            top: part.top - top,
            right: part.right - left,
            bottom: part.bottom - top,
        };
        own.rows(&self.image).map(|row| &self.image.as_raw()[row])
    }

    /// The glyphs that reach into a stretch of the line, as a snippet of their own.
    pub fn part(&self, stretch: Bounds) -> Snippet {
        let glyphs: Vec<Bounds> =
            self.glyphs.iter().copied().filter(|glyph| glyph.overlap_x(stretch) > 0).collect();
        let Bounds { left, right, .. } = glyphs.iter().copied().reduce(Bounds::union).unwrap_or(self.bounds);
        let (x, width) = ((left - self.bounds.left) as u32, (right - left + 2 * MARGIN) as u32);
        let image = imageops::crop_imm(&self.image, x, 0, width, self.image.height()).to_image();
        Snippet { image, bounds: Bounds { left, right, ..self.bounds }, glyphs, ..*self }
    }

    /// The ink in each column and in each row of a part, in black pixels.
    pub fn profiles(&self, part: Bounds) -> (Vec<f32>, Vec<f32>) {
        let mut columns = vec![0.0; part.width() as usize];
        let ink = |tone: &u8| f32::from(WHITE - tone) / f32::from(WHITE);
        let rows = self.rows(part).map(|row| {
            columns.iter_mut().zip(row).for_each(|(column, tone)| *column += ink(tone));
            row.iter().map(ink).sum()
        });
        let rows = rows.collect();
        (columns, rows)
    }

    /// The part without the empty rows above and below its ink.
    pub fn inked(&self, part: Bounds) -> Bounds {
        let rows = (part.top..).zip(self.rows(part));
        let mut inked = rows.filter(|(_, row)| row.iter().any(|tone| *tone < THIN_INK)).map(|(y, _)| y);
        inked.next().map_or(part, |top| Bounds { top, bottom: inked.last().unwrap_or(top) + 1, ..part })
    }

    /// Whether a glyph is a comma, a point or dust beside them.
    pub fn is_low(&self, glyph: Bounds) -> bool {
        glyph.top as f32 > self.baseline - 0.35 * self.cap
    }

    pub fn descends(&self, glyph: Bounds) -> bool {
        glyph.bottom as f32 > self.baseline + 0.08 * self.cap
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

pub(in crate::ocr) fn hull(boxes: &[Bounds]) -> Bounds {
    boxes.iter().copied().fold(boxes[0], Bounds::union)
}

pub(in crate::ocr) fn is_dash(glyph: Bounds, cap: f32) -> bool {
    glyph.width() * 5 >= 7 * glyph.height() && glyph.width() as f32 >= 0.25 * cap
}

pub(in crate::ocr) fn cut(
    page: &GrayImage,
    glyphs: Vec<Bounds>,
    baseline: f32,
    cap: f32,
    shape: Shape,
) -> Snippet {
    let bounds = hull(&glyphs);
    let (outer, inner) = (bounds.grown(MARGIN, MARGIN), bounds.grown(1, 1));
    let mut image = GrayImage::from_pixel(outer.width() as u32, outer.height() as u32, [WHITE].into());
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
