//! Connected patches of ink, and which of them lie next to each other.

use std::collections::HashMap;
use std::ops::Range;

use image::GrayImage;

pub(in crate::ocr) const WHITE: u8 = u8::MAX;

/// Pixels from `left` and `top` up to, but not including, `right` and `bottom`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::ocr) struct Bounds {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Bounds {
    pub fn width(self) -> i32 {
        self.right - self.left
    }

    pub fn height(self) -> i32 {
        self.bottom - self.top
    }

    pub fn centre(self) -> (f32, f32) {
        ((self.left + self.right) as f32 / 2.0, (self.top + self.bottom) as f32 / 2.0)
    }

    pub fn union(self, other: Bounds) -> Bounds {
        Bounds {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn transposed(self) -> Bounds {
        Bounds { left: self.top, top: self.left, right: self.bottom, bottom: self.right }
    }

    pub fn grown(self, x: i32, y: i32) -> Bounds {
        Bounds { left: self.left - x, top: self.top - y, right: self.right + x, bottom: self.bottom + y }
    }

    /// The shared width; negative for the distance between two that lie apart.
    pub fn overlap_x(self, other: Bounds) -> i32 {
        self.right.min(other.right) - self.left.max(other.left)
    }

    pub fn overlap_y(self, other: Bounds) -> i32 {
        self.bottom.min(other.bottom) - self.top.max(other.top)
    }

    /// The part of each row of the image's pixels that lies within the bounds.
    pub fn rows(self, image: &GrayImage) -> impl Iterator<Item = Range<usize>> + use<> {
        let (width, height) = (image.width() as i32, image.height() as i32);
        let left = self.left.clamp(0, width);
        let (left, right) = (left as usize, self.right.clamp(left, width) as usize);
        (self.top.max(0)..self.bottom.min(height))
            .map(move |y| y as usize * width as usize)
            .map(move |row| row + left..row + right)
    }

    pub fn erase(self, image: &mut GrayImage) {
        self.rows(image).for_each(|row| (**image)[row].fill(WHITE));
    }
}

#[derive(Debug, Clone, Copy)]
pub(in crate::ocr) struct Blob {
    pub bounds: Bounds,
    pub pixels: i32,
}

/// Stretches of pixels darker than `threshold`.
pub(in crate::ocr) fn runs(row: &[u8], threshold: u8) -> impl Iterator<Item = Range<usize>> {
    const STRIDE: usize = 16;
    let mut x = 0;
    std::iter::from_fn(move || {
        while row.get(x..x + STRIDE).is_some_and(|chunk| chunk == [WHITE; STRIDE]) {
            x += STRIDE;
        }
        let start = x + row[x..].iter().position(|&pixel| pixel < threshold)?;
        x = start + row[start..].iter().take_while(|&&pixel| pixel < threshold).count();
        Some(start..x)
    })
}

pub(in crate::ocr) fn pixel_rows(image: &GrayImage) -> impl Iterator<Item = &[u8]> {
    image.chunks_exact(image.width().max(1) as usize)
}

pub(in crate::ocr) fn blobs(image: &GrayImage, threshold: u8) -> Vec<Blob> {
    connect(pixel_rows(image).map(|row| runs(row, threshold)))
}

/// Joins the runs that touch from row to row, also at a corner.
pub(in crate::ocr) fn connect(rows: impl Iterator<Item = impl Iterator<Item = Range<usize>>>) -> Vec<Blob> {
    let (mut sets, mut blobs) = (Sets::default(), Vec::<Blob>::new());
    let (mut above, mut current) = (Vec::<(Range<usize>, usize)>::new(), Vec::new());
    for (top, row) in (0..).zip(rows) {
        let mut first = 0;
        for run in row {
            first += above[first..].iter().take_while(|(other, _)| other.end < run.start).count();
            let bounds = Bounds { left: run.start as i32, top, right: run.end as i32, bottom: top + 1 };
            let mut blob = Blob { bounds, pixels: bounds.width() };
            let mut own = None;
            for (_, other) in above[first..].iter().take_while(|(other, _)| other.start <= run.end) {
                let other = sets.find(*other);
                if own != Some(other) {
                    blob = Blob {
                        bounds: blob.bounds.union(blobs[other].bounds),
                        pixels: blob.pixels + blobs[other].pixels,
                    };
                    sets.join(*own.get_or_insert(other), other);
                }
            }
            let own = own.unwrap_or_else(|| {
                blobs.push(blob);
                sets.add()
            });
            blobs[own] = blob;
            current.push((run, own));
        }
        std::mem::swap(&mut above, &mut current);
        current.clear();
    }
    blobs
        .into_iter()
        .enumerate()
        .filter(|(index, _)| sets.find(*index) == *index)
        .map(|(_, blob)| blob)
        .collect()
}

/// Disjoint sets of indices.
#[derive(Default)]
pub(in crate::ocr) struct Sets(Vec<usize>);

impl Sets {
    pub fn new(count: usize) -> Sets {
        Sets((0..count).collect())
    }

    fn add(&mut self) -> usize {
        self.0.push(self.0.len());
        self.0.len() - 1
    }

    pub fn find(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    /// The set of `first` takes in that of `second`.
    pub fn join(&mut self, first: usize, second: usize) {
        let (first, second) = (self.find(first), self.find(second));
        self.0[second] = first;
    }
}

/// Finds boxes by position.
pub(in crate::ocr) struct Index {
    tile: i32,
    tiles: HashMap<(i32, i32), Vec<usize>>,
}

impl Index {
    pub fn new(boxes: impl Iterator<Item = Bounds>, tile: i32) -> Index {
        let mut index = Index { tile: tile.max(1), tiles: HashMap::new() };
        for (number, bounds) in boxes.enumerate() {
            index.tiles_under(bounds).for_each(|tile| index.tiles.entry(tile).or_default().push(number));
        }
        index
    }

    fn tiles_under(&self, bounds: Bounds) -> impl Iterator<Item = (i32, i32)> + use<> {
        let [left, top, right, bottom] =
            [bounds.left, bounds.top, bounds.right, bounds.bottom].map(|at| at / self.tile);
        (top..=bottom).flat_map(move |y| (left..=right).map(move |x| (x, y)))
    }

    /// The numbers of all boxes that touch `bounds` and of some more, some of them repeated.
    pub fn near(&self, bounds: Bounds) -> impl Iterator<Item = usize> {
        self.tiles_under(bounds).filter_map(|tile| self.tiles.get(&tile)).flatten().copied()
    }
}

/// The height of the page's capital letters and digits, or `None` if nothing looks like letters.
pub(in crate::ocr) fn cap_height(blobs: &[Blob]) -> Option<i32> {
    const SMALLEST: i32 = 6;
    const LARGEST: i32 = 200;
    let is_letter = |bounds: &Bounds| {
        (SMALLEST..LARGEST).contains(&bounds.height()) && bounds.width() < 3 * bounds.height()
    };
    let heights = blobs.iter().map(|blob| blob.bounds).filter(is_letter).map(|bounds| bounds.height() as f32);
    crate::layout::quantile(heights, 0.7).map(|height| height as i32)
}
