//! Scans with given readings, for testing what is done with them.

use hayro::kurbo::Affine;
use image::GrayImage;

use super::ballot::Token;
use super::blobs::Bounds;
use super::sighting::{Fit, Sighting};
use super::snippets::{Shape, Snippet};
use super::{Entry, Scan};

impl Scan {
    /// Cells are parted by tabs. `a|b` was read as `a`, with `b` likely too, and `a?` is doubtful.
    pub fn pretend(text: &str) -> Scan {
        let mut entries = Vec::new();
        for (line, cells) in (1..).zip(text.lines()) {
            for (column, cell) in (0..).zip(cells.split('\t')) {
                let mut left = 400 * column;
                for word in cell.split(' ') {
                    let mut readings = word.trim_end_matches('?').split('|').map(str::to_owned);
                    let text = readings.next().unwrap();
                    let bounds = Bounds {
                        left,
                        top: 40 * line - 20,
                        right: left + 14 * text.len() as i32,
                        bottom: 40 * line,
                    };
                    left = bounds.right + 12;
                    let (glyphs, baseline, cap) = (vec![bounds], bounds.bottom as f32, 20.0);
                    let snippet = Snippet {
                        image: GrayImage::new(1, 1),
                        bounds,
                        glyphs: glyphs.clone(),
                        baseline,
                        cap,
                        line: (baseline, cap),
                        shape: Shape::Text,
                    };
                    let sighting = Sighting {
                        text,
                        confidence: 90.0,
                        glyphs,
                        fit: Fit::Counted,
                        digits: Vec::new(),
                        has_open_separator: false,
                        rival: None,
                    };
                    let token = Token {
                        word: sighting,
                        alternatives: readings.collect(),
                        is_doubtful: word.ends_with('?'),
                    };
                    entries.push(Entry { snippet, versions: Vec::new(), tokens: vec![token] });
                }
            }
        }
        Scan {
            entries,
            ruling: Default::default(),
            typeface: None,
            to_area: Affine::IDENTITY,
            points_per_pixel: 0.35,
            height: 3000.0,
            cap: 20.0,
        }
    }
}
