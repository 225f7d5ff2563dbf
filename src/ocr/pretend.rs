//! Scans with given readings, for testing what is done with them.

use hayro::kurbo::Affine;
use image::GrayImage;

use crate::ocr::glyphs::sighting::{Fit, Sighting};
use crate::ocr::image::blobs::{Bounds, WHITE};
use crate::ocr::scan::Frame;
use crate::ocr::scan::Scan;
use crate::ocr::segment::snippets::{Shape, Snippet, cut};
use crate::ocr::vote::ballot::Elected;
use crate::ocr::vote::entry::Entry;

/// Five dots across and seven down.
const FONT: [(char, &str); 6] = [
    ('4', "...#. ..##. .#.#. #..#. ##### ...#. ...#."),
    ('6', ".###. #.... #.... ####. #...# #...# .###."),
    ('7', "##### ....# ...#. ..#.. .#... .#... .#..."),
    ('A', "..#.. .#.#. #...# #...# ##### #...# #...#"),
    ('G', ".#### #.... #.... #..## #...# #...# .####"),
    (',', "..... ..... ..... ..... ..... ..... ##... .#..."),
];

impl Snippet {
    /// A clean print of the text, whose capitals are 21 pixels high.
    pub fn pretend(text: &str) -> Snippet {
        let mut page = GrayImage::from_pixel(20 * text.len() as u32 + 20, 50, [WHITE].into());
        let (mut left, mut glyphs) = (10, Vec::new());
        for character in text.chars() {
            let rows = FONT.iter().filter(|(own, _)| *own == character).flat_map(|(_, rows)| rows.split(' '));
            let dots = (0..).zip(rows).flat_map(|(y, row)| {
                row.match_indices('#').map(move |(x, _)| (left + 3 * x as i32, 10 + 3 * y))
            });
            let dots = dots.map(|(left, top)| Bounds { left, top, right: left + 3, bottom: top + 3 });
            let dots = dots.inspect(|dot| {
                dot.rows(&page).collect::<Vec<_>>().into_iter().for_each(|row| (*page)[row].fill(0))
            });
            glyphs.extend(dots.reduce(Bounds::union));
            left += if character.is_alphanumeric() { 17 } else { 9 };
        }
        cut(&page, glyphs, 31.0, 21.0, Shape::Text)
    }
}

impl Sighting {
    /// The words of a line, without their ink.
    pub fn pretend_line(text: &str) -> Vec<Sighting> {
        let glyphs = vec![Bounds { left: 0, top: 0, right: 9, bottom: 9 }];
        text.split(' ')
            .map(|text| Sighting { text: text.into(), glyphs: glyphs.clone(), ..Sighting::new(50.0) })
            .collect()
    }
}

impl Entry {
    /// A line whose glyphs are blots. They touch, but for a space between words or a `_` within one.
    pub fn pretend(text: &str) -> Entry {
        let page = GrayImage::new(16 * text.len() as u32 + 20, 50);
        let (mut left, mut words) = (10, Sighting::pretend_line(text));
        for word in &mut words {
            word.glyphs.clear();
            for character in word.text.chars() {
                let width = if "ilt/.,_".contains(character) { 7 } else { 14 };
                word.glyphs.extend((character != '_').then_some(Bounds {
                    left,
                    top: 10,
                    right: left + width,
                    bottom: 31,
                }));
                left += width;
            }
            (word.text, word.strangers, left) = (word.text.replace('_', ""), word.glyphs.len(), left + 9);
        }
        let glyphs = words.iter().flat_map(|word| word.glyphs.clone()).collect();
        let tokens = words.into_iter().map(Elected::new).collect();
        Entry { snippet: cut(&page, glyphs, 31.0, 21.0, Shape::Text), passages: Vec::new(), tokens }
    }
}

impl Scan {
    /// Cells are parted by tabs. `a|b` was read as `a`, with `b` likely too, `a?` is doubtful, `a~` is
    /// illegible, and `a<b` was `b` until the ink mended it.
    pub fn pretend(text: &str) -> Scan {
        let mut entries = Vec::new();
        for (line, cells) in (1..).zip(text.lines()) {
            for (column, cell) in (0..).zip(cells.split('\t')) {
                let mut left = 400 * column;
                for word in cell.split(' ') {
                    let (word, unmended) = word.split_once('<').unwrap_or((word, ""));
                    let mut readings = word.trim_end_matches(['?', '~']).split('|').map(str::to_owned);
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
                        unmended: unmended.into(),
                        glyphs,
                        fit: Fit::Counted,
                        ..Sighting::new(90.0)
                    };
                    let token = Elected {
                        alternatives: readings.collect(),
                        is_doubtful: word.ends_with('?'),
                        is_illegible: word.ends_with('~'),
                        unmended: unmended.split_terminator(' ').map(str::to_owned).collect(),
                        ..Elected::new(sighting)
                    };
                    entries.push(Entry { snippet, passages: Vec::new(), tokens: vec![token] });
                }
            }
        }
        Scan {
            entries,
            ruling: Default::default(),
            typeface: None,
            to_area: Affine::IDENTITY,
            frame: Frame::Free,
            points_per_pixel: 0.35,
            indent: 0.0,
            width: 2400.0,
            height: 3000.0,
            cap: 20.0,
        }
    }
}
