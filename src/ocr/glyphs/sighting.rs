//! A word as Tesseract read it once, tied to the glyphs it stands for.

use crate::ocr::engine::montage::RawWord;
use crate::ocr::figures::figure;
use crate::ocr::image::blobs::Bounds;
use crate::ocr::segment::snippets::hull;

#[derive(Debug, Clone)]
pub(crate) struct Sighting {
    pub text: String,
    /// What Tesseract read at its place.
    pub(in crate::ocr) unmended: String,
    /// From 0 to 100.
    pub(in crate::ocr) confidence: f32,
    /// Never empty.
    pub(in crate::ocr) glyphs: Vec<Bounds>,
    pub(in crate::ocr) fit: Fit,
    /// The glyphs of the figure's digits, if each has its own.
    pub(in crate::ocr) digits: Vec<Bounds>,
    /// The ink does not show whether the figure's last separator is a comma or a point.
    pub(in crate::ocr) has_open_separator: bool,
    /// A digit was added to Tesseract's reading, or taken from it.
    pub(in crate::ocr) is_recounted: bool,
    /// The ink of one of its digits has nothing in common with that digit elsewhere on the page.
    pub(in crate::ocr) has_alien_digit: bool,
    /// How many of its characters do not look like their kind elsewhere on the page.
    pub(in crate::ocr) strangers: usize,
    /// What it reads if its digits are those that they look like on this page.
    pub(in crate::ocr) rival: Option<String>,
}

/// What the ink says about a word's figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::ocr) enum Fit {
    /// It has more or fewer digits than were read.
    Off,
    /// There is no figure, or its glyphs touch.
    Unknown,
    /// It has one glyph for each digit and separator.
    Counted,
    /// Each digit also looks like the same digit elsewhere on the page.
    Matched,
}

impl Sighting {
    pub(in crate::ocr) fn new(confidence: f32) -> Sighting {
        Sighting {
            text: String::new(),
            unmended: String::new(),
            confidence,
            glyphs: Vec::new(),
            fit: Fit::Unknown,
            digits: Vec::new(),
            has_open_separator: false,
            is_recounted: false,
            has_alien_digit: false,
            strangers: 0,
            rival: None,
        }
    }

    pub(in crate::ocr) fn bounds(&self) -> Bounds {
        hull(&self.glyphs)
    }

    /// Notes which of a snippet's readings lie at its place.
    pub(in crate::ocr) fn trace(&mut self, readings: &[RawWord], cap: f32) {
        let Bounds { left, right, .. } = self.bounds();
        let reach = 0.2 * cap;
        let first = readings.partition_point(|read| read.right < left as f32 + reach);
        let own = readings[first..].iter().take_while(|read| read.left < right as f32 - reach);
        self.unmended = own.map(|read| read.text.as_str()).collect::<Vec<_>>().join(" ");
    }

    pub(in crate::ocr) fn figure(&self) -> Option<&str> {
        figure(&self.text)
    }
}
