//! Tells a watermark or a shadow from the text that it lies across.

use std::collections::HashMap;

use hayro::kurbo::{Point, Rect};

use super::marks::{Glyph, Notice, Visibility, spelt, usual_size};
use crate::input::remarks;
use crate::model::DoubtKind;

/// In sizes of the page's usual type.
const LARGE: f32 = 1.9;
/// Pale type of this size is a watermark wherever it lies. A smaller one may be a heading.
const HUGE: f32 = 3.0;
/// Type that lies over this many other glyphs is no part of their text.
const FEWEST_CROSSED: usize = 3;
/// No watermark is longer, even one that is repeated all over the page.
const MOST_GLYPHS: usize = 3000;

/// Glyphs of one size, direction and paleness, which are a watermark together or not at all.
type Style = (i32, i16, bool);

fn style(glyph: &Glyph) -> Style {
    ((2.0 * glyph.size) as i32, glyph.angle, glyph.is_pale)
}

/// `main` is the direction of the page's text.
pub(super) fn set_apart(glyphs: &mut [Glyph], main: i16) {
    let large = LARGE * usual_size(glyphs);
    let is_slanted = |glyph: &Glyph| (glyph.angle - main) % 90 != 0;
    let mut styles: HashMap<Style, Vec<Glyph>> = HashMap::new();
    for glyph in glyphs.iter().filter(|glyph| (glyph.size >= large || glyph.is_pale) && glyph.is_ink()) {
        styles.entry(style(glyph)).or_default().push(*glyph);
    }
    if styles.is_empty() {
        return;
    }
    let text = glyphs.iter().filter(|glyph| glyph.is_ink() && glyph.size < large && !glyph.is_pale);
    let mut text: Vec<(Point, char)> = text.map(|glyph| (glyph.centre(), glyph.character)).collect();
    text.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
    let within = |bounds: Rect| {
        let level = text[text.partition_point(|(centre, _)| centre.y < bounds.y0)..].iter();
        let level = level.take_while(move |(centre, _)| centre.y < bounds.y1).take(MOST_GLYPHS);
        level.filter(move |(centre, _)| bounds.contains(*centre))
    };
    let is_shadow = |glyph: &Glyph| {
        let near = Rect::from_center_size(
            glyph.centre(),
            (0.6 * f64::from(glyph.size), 0.6 * f64::from(glyph.size)),
        );
        glyph.size < large && within(near).any(|(_, character)| *character == glyph.character)
    };
    let shadows: Vec<Style> = styles
        .extract_if(|_, members| 2 * members.iter().filter(|glyph| is_shadow(glyph)).count() > members.len())
        .map(|(style, _)| style)
        .collect();
    let crossed = |glyph: &Glyph| within(glyph.bounds()).count();
    styles.retain(|_, members| {
        let first = &members[0];
        let is_large = first.size >= large;
        // Pale leaders or prices may touch their neighbours here and there.
        let fewest = if is_large { FEWEST_CROSSED } else { FEWEST_CROSSED.max(members.len() / 20) };
        let is_wording =
            2 * members.iter().filter(|glyph| glyph.character.is_alphabetic()).count() > members.len();
        members.len() <= MOST_GLYPHS
            && (first.size >= large * HUGE / LARGE && first.is_pale
                || is_slanted(first)
                || (is_large || is_wording) && members.iter().map(crossed).sum::<usize>() >= fewest)
    });
    for glyph in glyphs.iter_mut().filter(|glyph| glyph.visibility == Visibility::Shown) {
        if (glyph.size >= large || glyph.is_pale) && styles.contains_key(&style(glyph)) {
            glyph.visibility = Visibility::Watermark;
        } else if glyph.is_pale && shadows.contains(&style(glyph)) && is_shadow(glyph) {
            glyph.visibility = Visibility::Shadow;
        }
    }
}

/// A warning if "Entwurf" or the like is stamped on a slant or runs right across the page, and a note
/// for any other watermark.
pub(super) fn notice(glyphs: &[Glyph], page: Rect) -> Option<Notice> {
    const ACROSS: f64 = 0.75;
    let is_watermark = |glyph: &Glyph| glyph.visibility == Visibility::Watermark;
    let is_slanted = |glyph: &Glyph| glyph.angle % 90 != 0;
    let stamped = || glyphs.iter().filter(|glyph| is_watermark(glyph) || is_slanted(glyph) && glyph.is_ink());
    let bounds = stamped().map(Glyph::bounds).reduce(|a, b| a.union(b))?;
    let text = spelt(stamped());
    let is_across = stamped().any(is_slanted)
        || bounds.width() > ACROSS * page.width()
        || bounds.height() > ACROSS * page.height();
    if is_across && remarks::says_draft(&text) {
        return Some(Notice {
            kind: DoubtKind::Remark,
            text: format!("the page is stamped {}", remarks::quoted(&text)),
        });
    }
    let notice =
        Notice { kind: DoubtKind::Omitted, text: format!("the watermark {}", remarks::quoted(&text)) };
    stamped().any(is_watermark).then_some(notice)
}
