//! Tells the signs of a calculation by their shape, since Tesseract skips or misreads them between words.

use super::snippets::{Snippet, is_dash};
use crate::ocr::image::blobs::Bounds;

const DARK: u8 = 170;

/// Unlike a digit, `§` reaches below the line.
pub(in crate::ocr) fn is_section_sign(character: char, ink: Bounds, snippet: &Snippet) -> bool {
    "358S$".contains(character) && snippet.descends(ink) && ink.height() as f32 > 1.06 * snippet.cap
}

pub(in crate::ocr) fn sign(glyph: Bounds, snippet: &Snippet) -> Option<char> {
    let (rise, height) =
        ((snippet.baseline - glyph.centre().1) / snippet.cap, glyph.height() as f32 / snippet.cap);
    let is_wide = glyph.width() * 4 >= glyph.height() * 3;
    let has = |pattern: [&str; 3]| looks_like(glyph, snippet, pattern);
    let is_centred = (0.25..0.62).contains(&rise);
    match () {
        () if is_centred
            && is_wide
            && (0.2..0.6).contains(&height)
            && has(["###", "???", "###"])
            && has_gap(glyph, snippet) =>
        {
            Some('=')
        }
        () if is_dash(glyph, snippet.cap) => (height < 0.25 && (0.2..0.6).contains(&rise)).then_some('-'),
        () if is_centred && is_wide && (0.5..0.85).contains(&height) && has([".#.", "###", ".#."]) => {
            Some('+')
        }
        () if rise > 0.55 && (0.5..0.75).contains(&height) && is_wide && has([".#.", "???", "#.#"]) => {
            Some('^')
        }
        () if height > 0.9 && glyph.width() * 10 < glyph.height() * 6 && has([".?#", "?#?", "#?."]) => {
            Some('/')
        }
        () => ((0.3..0.62).contains(&height) && rise > 0.62 && is_wide).then_some('*'),
    }
}

/// Whether there is ink in a part of the snippet, given in the page's pixels.
fn has_ink(snippet: &Snippet, part: Bounds) -> bool {
    snippet.rows(part).any(|row| row.iter().any(|tone| *tone < DARK))
}

/// Compares the glyph's corners, edges and middle with ink (`#`), paper (`.`) or either (`?`).
fn looks_like(glyph: Bounds, snippet: &Snippet, pattern: [&str; 3]) -> bool {
    let part = |start: i32, length: i32, index: usize| {
        let edge = (length * 3 / 10).max(1);
        let cuts = [start, start + edge, start + length - edge, start + length];
        (cuts[index], cuts[index + 1])
    };
    pattern.iter().enumerate().all(|(row, cells)| {
        cells.chars().enumerate().all(|(column, wanted)| {
            let ((left, right), (top, bottom)) =
                (part(glyph.left, glyph.width(), column), part(glyph.top, glyph.height(), row));
            wanted == '?' || has_ink(snippet, Bounds { left, top, right, bottom }) == (wanted == '#')
        })
    })
}

fn has_gap(glyph: Bounds, snippet: &Snippet) -> bool {
    (glyph.top + 1..glyph.bottom - 1).any(|top| !has_ink(snippet, Bounds { top, bottom: top + 1, ..glyph }))
}
