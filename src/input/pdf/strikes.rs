//! Finds struck-out text. A PDF has no such style: there is only a line, which may as well be a
//! table's rule, an underline or a fraction bar.

use hayro::kurbo::{Affine, Line, Point, Rect};

use super::canvas::{Canvas, Ink};
use super::colour::{Colour, contrast};
use super::marks::{Dash, Glyph, Marks, Notice, Visibility, spelt, usual_size};
use crate::input::guard::Watch;
use crate::input::remarks;
use crate::model::DoubtKind;

/// How far above the baseline a line strikes text, in font sizes.
const MIDDLE: (f64, f64) = (0.15, 0.5);
/// The same for a line that is just as long as the text, and so can be nothing else.
const ANYWHERE: (f64, f64) = (0.09, 0.62);
/// How far such a line may stick out, and the widest gap within a cell.
const OVERHANG: f64 = 1.5;
/// The rules of one table end within this many points of each other.
const SAME_END: f64 = 2.5;
/// A line that stands out less is the edge of a shading.
const FAINTEST: f32 = 0.12;

/// A glyph on the upright page.
#[derive(Clone, Copy)]
struct Letter {
    index: usize,
    left: f64,
    right: f64,
    baseline: f64,
    size: f64,
    is_digit: bool,
}

/// Level dashes that go on from each other, or one that rises a little.
struct Bar<'a> {
    from: f64,
    to: f64,
    height: f64,
    dash: &'a Dash,
}

struct Sheet<'a> {
    /// From the top down.
    letters: Vec<Letter>,
    canvas: &'a Canvas,
    to_page: Affine,
    usual_size: f64,
}

/// Marks the struck glyphs. Returns a warning where lines run through figures that are kept.
pub(super) fn mark(marks: &mut Marks, main: i16, frame: Affine, watch: &Watch) -> Option<Notice> {
    mark_combined(&mut marks.glyphs);
    if marks.dashes.is_empty() {
        return None;
    }
    let sheet = Sheet::new(marks, main, frame);
    let (bars, slants) = bars(&marks.dashes, frame, sheet.usual_size);
    let crossed: Vec<Vec<Letter>> = bars.iter().map(|bar| sheet.crossed_by(bar)).collect();
    let (mut struck, mut doubtful) = (Vec::new(), Vec::new());
    for (bar, letters) in bars.iter().zip(&crossed).filter(|(_, letters)| !letters.is_empty()) {
        watch.require(Ok(()));
        let cells = letters.chunk_by(|a, b| b.left - a.right < OVERHANG * a.size).count();
        let twins = bars.iter().zip(&crossed).filter(|(other, _)| bar.is_twin_of(other));
        let (clear, crossing) = twins.fold((0, 0), |(clear, crossing), (_, letters)| {
            if letters.is_empty() { (clear + 1, crossing) } else { (clear, crossing + 1) }
        });
        let is_like_the_rules = clear >= 2 && !(cells == 1 && bar.fits(letters));
        if !is_like_the_rules {
            struck.extend(letters.iter().map(|letter| letter.index));
        } else if cells > 1 && !sheet.parts_two_rows(bar, letters) {
            // A rule through one cell has only been drawn across a merged one.
            if crossing > clear { &mut doubtful } else { &mut struck }
                .extend(letters.iter().map(|letter| letter.index));
        }
    }
    for (line, dash) in slants {
        watch.require(Ok(()));
        doubtful.extend(sheet.crossed_out_by(line, dash));
    }
    struck.into_iter().for_each(|index| marks.glyphs[index].visibility = Visibility::Struck);
    doubtful.sort_unstable();
    doubtful.dedup();
    let text = spelt(doubtful.into_iter().map(|index| &marks.glyphs[index]).filter(|glyph| glyph.is_ink()));
    text.contains(|c: char| c.is_ascii_digit()).then(|| Notice {
        kind: DoubtKind::Remark,
        text: format!("a line runs through figures, which may be crossed out: {}", remarks::quoted(&text)),
    })
}

/// Text that is struck by a combining character after each letter.
fn mark_combined(glyphs: &mut [Glyph]) {
    for index in 1..glyphs.len() {
        if matches!(glyphs[index].character, '\u{335}' | '\u{336}') && glyphs[index].is_ink() {
            (glyphs[index - 1].visibility, glyphs[index].visibility) =
                (Visibility::Struck, Visibility::Hidden);
        }
    }
}

/// The bars from the top down, and the lines that slant across several rows.
fn bars(dashes: &[Dash], frame: Affine, size: f64) -> (Vec<Bar<'_>>, Vec<(Line, &Dash)>) {
    const LEVEL: f64 = 0.3;
    const WIDEST_GAP: f64 = 1.2;
    /// The dashes of a dashed line are shorter than this, and half as far apart.
    const LONGEST_DASH: f64 = 9.0;
    let (mut bars, mut slants) = (Vec::new(), Vec::new());
    for dash in dashes {
        let line = frame * dash.line;
        let bounds = Rect::from_points(line.p0, line.p1);
        if bounds.height() <= 1.8 * size && bounds.width() > 0.7 * bounds.height() {
            let height = (bounds.center().y / LEVEL).round() * LEVEL;
            bars.push(Bar { from: bounds.x0, to: bounds.x1, height, dash });
        } else if bounds.width() > 3.0 * size {
            slants.push((line, dash));
        }
    }
    bars.sort_by(|a, b| a.height.total_cmp(&b.height).then(a.from.total_cmp(&b.from)));
    bars.dedup_by(|next, bar| {
        let gap = if next.to - next.from < LONGEST_DASH { LONGEST_DASH / 2.0 } else { WIDEST_GAP };
        let goes_on = next.height == bar.height && next.from <= bar.to + gap && next.colour() == bar.colour();
        if goes_on {
            bar.to = bar.to.max(next.to);
        }
        goes_on
    });
    (bars, slants)
}

impl Bar<'_> {
    fn colour(&self) -> Option<Colour> {
        if let Ink::Flat(tint) = self.dash.pen.ink { tint.colour } else { None }
    }

    fn is_twin_of(&self, other: &Bar<'_>) -> bool {
        (self.from - other.from).abs().max((self.to - other.to).abs()) < SAME_END
            && self.colour() == other.colour()
    }

    /// Whether it is about as long as the letters, which are in order.
    fn fits(&self, letters: &[Letter]) -> bool {
        letters.first().zip(letters.last()).is_some_and(|(first, last)| {
            first.left - self.from < OVERHANG * first.size && self.to - last.right < OVERHANG * last.size
        })
    }

    fn passes(&self, letter: &Letter, (lowest, highest): (f64, f64)) -> bool {
        (lowest..=highest).contains(&((letter.baseline - self.height) / letter.size))
    }
}

impl<'a> Sheet<'a> {
    fn new(marks: &'a Marks, main: i16, frame: Affine) -> Sheet<'a> {
        let letter = |(index, glyph): (usize, &Glyph)| {
            let Point { x: left, y: baseline } = frame * glyph.origin;
            let (right, is_digit) = (left + f64::from(glyph.advance), glyph.character.is_ascii_digit());
            Letter { index, left, right, baseline, size: glyph.size.into(), is_digit }
        };
        let shown =
            marks.glyphs.iter().enumerate().filter(|(_, glyph)| glyph.is_ink() && glyph.angle == main);
        let mut letters: Vec<Letter> = shown.map(letter).collect();
        letters.sort_by(|a, b| a.baseline.total_cmp(&b.baseline));
        let usual_size = usual_size(&marks.glyphs).into();
        Sheet { letters, canvas: &marks.canvas, to_page: frame.inverse(), usual_size }
    }

    fn between(&self, top: f64, bottom: f64) -> impl Iterator<Item = &Letter> {
        let first = self.letters.partition_point(|letter| letter.baseline < top);
        self.letters[first..].iter().take_while(move |letter| letter.baseline <= bottom)
    }

    /// The letters along a bar whose baselines are at most so many usual sizes above and below it.
    fn along(&self, bar: &Bar<'_>, above: f64, below: f64) -> impl Iterator<Item = &Letter> {
        let span = bar.from..=bar.to;
        self.between(bar.height - above * self.usual_size, bar.height + below * self.usual_size)
            .filter(move |letter| span.contains(&letter.left.midpoint(letter.right)))
    }

    /// The letters that a bar can be seen to run through, from left to right.
    fn crossed_by(&self, bar: &Bar<'_>) -> Vec<Letter> {
        let is_crossed =
            |letter: &&Letter| bar.passes(letter, ANYWHERE) && bar.dash.thickness < 0.6 * letter.size;
        let mut letters: Vec<Letter> = self.along(bar, 0.0, 1.5).filter(is_crossed).copied().collect();
        letters.sort_by(|a, b| a.left.total_cmp(&b.left));
        let is_one_stretch =
            letters.windows(2).all(|pair| pair[1].left - pair[0].right < OVERHANG * pair[0].size);
        if !(is_one_stretch && bar.fits(&letters)) {
            letters.retain(|letter| bar.passes(letter, MIDDLE));
            // A fraction bar may touch an exponent.
            let width: f64 = letters.iter().map(|letter| letter.right - letter.left).sum();
            let has_figure =
                letters.iter().any(|letter| letter.is_digit && letter.size > 0.8 * self.usual_size);
            if letters.len() < 2 || !has_figure && width < 0.3 * (bar.to - bar.from) {
                return Vec::new();
            }
        }
        // An underline passes through a subscript.
        let largest = letters.iter().map(|letter| letter.size).fold(0.0, f64::max);
        let is_underlined = |letter: &Letter| bar.passes(letter, (-0.3, 0.0)) && letter.size > 1.2 * largest;
        if letters.is_empty() || self.along(bar, 0.6, 0.0).any(is_underlined) {
            return Vec::new();
        }
        letters.retain(|letter| {
            self.is_seen(bar.dash, Point::new(letter.left.midpoint(letter.right), bar.height))
        });
        letters
    }

    /// Whether a dash is not painted over at a point, and stands out from both its sides.
    fn is_seen(&self, dash: &Dash, point: Point) -> bool {
        let reach = dash.thickness / 2.0 + 0.5;
        let [above, at, below] = [-reach, 0.0, reach].map(|shift| self.to_page * (point + (0.0, shift)));
        let view = self.canvas.view(Rect::from_points(above, below));
        let own = if let Ink::Flat(tint) = dash.pen.ink { Some(tint) } else { None };
        let stands_out = |side: Point| match (own, view.colour_at(side), view.colour_at(at)) {
            (Some(tint), side, _) => {
                tint.faded(dash.pen.scope.opacity).contrast_on(side, dash.pen.scope.blend) > FAINTEST
            }
            (None, ..) if matches!(dash.pen.ink, Ink::Tiles { .. }) => true,
            (None, Some(side), own) => own.is_none_or(|own| contrast(own, side) > FAINTEST),
            (None, None, _) => false,
        };
        !view.is_covered(dash.pen.order, at, dash.thickness) && stands_out(above) && stands_out(below)
    }

    /// Whether the crossed letters are centred on two rows, which have their own text beside them.
    fn parts_two_rows(&self, bar: &Bar<'_>, crossed: &[Letter]) -> bool {
        let baseline = crossed[0].baseline;
        let is_beside = |letter: &&Letter| {
            !crossed
                .iter()
                .any(|other| other.left - other.size < letter.right && letter.left < other.right + other.size)
        };
        let beside: Vec<f64> =
            self.along(bar, 1.2, 1.8).filter(is_beside).map(|letter| letter.baseline - baseline).collect();
        let has =
            |side: f64| beside.iter().any(|shift| (0.3..1.1).contains(&(side * shift / self.usual_size)));
        has(1.0) && has(-1.0)
    }

    /// The letters within the reach of a long slant, if it runs through several rows of figures.
    fn crossed_out_by(&self, line: Line, dash: &Dash) -> Vec<usize> {
        let bounds = Rect::from_points(line.p0, line.p1);
        let crossing = |letter: &Letter| {
            let y = letter.baseline - 0.35 * letter.size;
            Point::new(line.p0.x + (line.p1.x - line.p0.x) * (y - line.p0.y) / (line.p1.y - line.p0.y), y)
        };
        let inside = self.between(bounds.y0 + 0.5 * self.usual_size, bounds.y1 + 0.2 * self.usual_size);
        let inside: Vec<&Letter> =
            inside.filter(|letter| letter.left > bounds.x0 && letter.right < bounds.x1).collect();
        let digits: Vec<&&Letter> = inside.iter().filter(|letter| letter.is_digit).collect();
        let rows = digits.chunk_by(|a, b| b.baseline - a.baseline < 0.5 * a.size).count();
        // The curve of a chart passes its labels, but seldom through two of them.
        let hit = inside.iter().filter(|letter| {
            let point = crossing(letter);
            let reach = 0.35 * letter.size * bounds.width() / bounds.height();
            (letter.left - reach..letter.right + reach).contains(&point.x) && self.is_seen(dash, point)
        });
        let mut hit: Vec<f64> = hit.map(|letter| letter.baseline).collect();
        hit.dedup_by(|b, a| *b - *a < 0.5 * self.usual_size);
        if rows >= 2 && hit.len() >= 2 {
            inside.iter().map(|letter| letter.index).collect()
        } else {
            Vec::new()
        }
    }
}
