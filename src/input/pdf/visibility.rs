//! A glyph counts if the page would look different without it.

use hayro::kurbo::Rect;

use super::canvas::{Effect, Pen, View};
use super::marks::{Glyph, Marks, Visibility, usual_size};
use crate::input::guard::Watch;

/// A grey of 96 % on white is the palest that can be made out.
const FAINTEST: f32 = 0.04;
const PALE: f32 = 0.45;
/// Where a glyph is looked at. A line through it leaves at least two of these points.
const PROBES: [(f64, f64); 5] = [(0.5, 0.33), (0.2, 0.55), (0.8, 0.1), (0.65, 0.44), (0.35, 0.21)];
/// Type below this many points, among much larger type, looks like a speck.
const SMALLEST: f32 = 1.0;

pub(super) fn hide_unseen(marks: &mut Marks, page: Rect, watch: &Watch) {
    for run in marks.glyphs.chunk_by_mut(|a, b| a.pen == b.pen) {
        watch.require(Ok(()));
        let Some(pen) = &marks.pens[run[0].pen as usize] else { continue };
        let area = run.iter().fold(run[0].bounds(), |area, glyph| area.union(glyph.bounds()));
        let view = marks.canvas.view(area);
        let even = view.is_even_for(pen).then(|| view.effect(pen, run[0].centre()));
        for glyph in run.iter_mut().filter(|glyph| glyph.visibility != Visibility::Unpainted) {
            let effect = even.unwrap_or_else(|| usual_effect(glyph, pen, &view));
            glyph.is_pale = effect.contrast < PALE;
            glyph.visibility = match effect.picture_above {
                _ if effect.contrast >= FAINTEST => glyph.visibility,
                Some(picture) if picture.area() > 0.8 * page.area() => Visibility::UnderScan,
                Some(_) => Visibility::UnderPicture,
                None => Visibility::Hidden,
            };
        }
    }
    let smallest = SMALLEST.min(usual_size(&marks.glyphs) / 4.0);
    for glyph in marks.glyphs.iter_mut().filter(|glyph| glyph.size <= smallest && glyph.is_ink()) {
        glyph.visibility = Visibility::Hidden;
    }
}

/// The greatest effect but one among the glyph's probes: a corner that sticks out cannot be read.
fn usual_effect(glyph: &Glyph, pen: &Pen, view: &View<'_>) -> Effect {
    let mut effects = PROBES.map(|(along, up)| view.effect(pen, glyph.point(along, up)));
    effects.sort_by(|a, b| a.contrast.total_cmp(&b.contrast));
    effects[PROBES.len() - 2]
}
