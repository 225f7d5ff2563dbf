//! The ways to cut a snippet's ink into characters. A blot may be several that touch, or part of a broken one.

use super::typeface::{Likeness, Typeface};
use crate::ocr::image::blobs::Bounds;
use crate::ocr::segment::snippets::Snippet;

/// In heights of a capital.
const WIDEST_CHARACTER: f32 = 1.5;
const WIDEST_BREAK: f32 = 0.2;
const NARROWEST_PIECE: f32 = 0.16;
const MOST_PIECES_IN_CUT_CHARACTER: usize = 6;
/// A glyph this close to a known one is neither cut nor joined.
const PLAIN: f32 = 0.012;

/// Ink that may be one character.
pub(in crate::ocr) struct Segment {
    pub bounds: Bounds,
    /// The number of pieces that it covers.
    pub length: usize,
    /// How many of its ends cut through ink, and how many gaps it spans.
    pub cuts: u8,
    pub breaks: u8,
    /// The white space before it, in heights of a capital.
    pub gap: f32,
    pub likeness: Likeness,
}

struct Piece {
    bounds: Bounds,
    glyph: usize,
    /// It is a whole glyph of a known character.
    is_plain: bool,
}

/// For each piece of ink from left to right, the segments that start with it. The first is the piece alone.
pub(in crate::ocr) fn segments(snippet: &Snippet, typeface: &Typeface) -> Vec<Vec<Segment>> {
    let mut wholes: Vec<Option<Likeness>> =
        snippet.glyphs.iter().map(|&glyph| Some(typeface.compare(snippet, glyph))).collect();
    let pieces = pieces(snippet, wholes.iter().flatten());
    let mut all = Vec::with_capacity(pieces.len());
    for first in 0..pieces.len() {
        let glyph = pieces[first].glyph;
        let gap_before = |at: usize| match (at.checked_sub(1), pieces.get(at)) {
            (Some(before), Some(piece)) => {
                (piece.bounds.left - pieces[before].bounds.right) as f32 / snippet.cap
            }
            _ => f32::INFINITY,
        };
        let is_cut = |at: usize| at > 0 && at < pieces.len() && pieces[at - 1].glyph == pieces[at].glyph;
        let (mut bounds, mut own) = (pieces[first].bounds, Vec::new());
        for last in first..pieces.len().min(first + 2 * MOST_PIECES_IN_CUT_CHARACTER) {
            bounds = bounds.union(pieces[last].bounds);
            let is_too_much = bounds.width() as f32 > WIDEST_CHARACTER * snippet.cap
                || gap_before(last) > WIDEST_BREAK
                || pieces[first].is_plain
                || pieces[last].is_plain;
            if last > first && is_too_much {
                break;
            }
            if last - first >= MOST_PIECES_IN_CUT_CHARACTER && (is_cut(first) || is_cut(last + 1)) {
                continue;
            }
            own.push(Segment {
                bounds,
                length: last + 1 - first,
                cuts: u8::from(is_cut(first)) + u8::from(is_cut(last + 1)),
                breaks: (pieces[last].glyph - glyph) as u8,
                gap: gap_before(first),
                likeness: wholes[glyph]
                    .take_if(|_| bounds == snippet.glyphs[glyph])
                    .unwrap_or_else(|| typeface.compare(snippet, bounds)),
            });
        }
        all.push(own);
    }
    all
}

fn pieces<'a>(snippet: &Snippet, wholes: impl Iterator<Item = &'a Likeness>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for (glyph, (&bounds, likeness)) in snippet.glyphs.iter().zip(wholes).enumerate() {
        // A narrow glyph may be the stem of a broken one, however plain it looks.
        let is_wide = bounds.width() as f32 > 0.5 * snippet.cap;
        if is_wide && likeness.nearest(|_| true).is_some_and(|(_, distance)| distance < PLAIN) {
            pieces.push(Piece { bounds, glyph, is_plain: true });
            continue;
        }
        let mut left = bounds.left;
        for right in waists(snippet, bounds).into_iter().chain([bounds.right]) {
            pieces.push(Piece {
                bounds: snippet.inked(Bounds { left, right, ..bounds }),
                glyph,
                is_plain: false,
            });
            left = right;
        }
    }
    pieces
}

/// Where a glyph's ink is thinnest, from left to right.
fn waists(snippet: &Snippet, glyph: Bounds) -> Vec<i32> {
    let (columns, _) = snippet.profiles(glyph);
    let reach = ((NARROWEST_PIECE * snippet.cap).round() as usize).max(2);
    let ink = |edge: usize| columns[edge - 1] + columns[edge];
    let mut waists = Vec::new();
    let mut edge = reach;
    while edge + reach <= columns.len() {
        let mut near = (edge + 1 - reach).max(reach)..(edge + reach).min(columns.len() + 1 - reach);
        let is_waist = ink(edge) < snippet.cap && near.all(|other| ink(other) >= ink(edge));
        if is_waist {
            waists.push(glyph.left + edge as i32);
        }
        edge += if is_waist { reach } else { 1 };
    }
    waists
}
