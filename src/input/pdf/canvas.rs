//! What a page paints besides its text, in order, so that the colour of any point can be worked out.
//! That is far cheaper than rendering the page, and tells what one mark adds to it.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;
use std::rc::Rc;

use hayro::hayro_interpret::encode::EncodedShadingPattern;
use hayro::hayro_interpret::pattern::ShadingPattern;
use hayro::hayro_interpret::{BlendMode, FillRule};
use hayro::kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape, Vec2};

use super::colour::{Colour, Tint, WHITE};

/// Coats are filed in this many strips across the page.
const STRIPS: usize = 32;

/// The inside of a path.
pub(super) struct Outline {
    contours: Vec<(Rect, BezPath)>,
    rule: FillRule,
}

impl Outline {
    pub fn new(path: &BezPath, transform: Affine, rule: FillRule) -> Outline {
        let contour = |elements: &[PathEl]| {
            let mut contour: BezPath = elements.iter().map(|element| transform * *element).collect();
            contour.close_path();
            (contour.control_box(), contour)
        };
        Outline { contours: subpaths(path).map(contour).collect(), rule }
    }

    pub fn bounds(&self) -> Rect {
        self.contours.iter().map(|(bounds, _)| *bounds).reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    fn contains(&self, point: Point) -> bool {
        let near = self.contours.iter().filter(|(bounds, _)| bounds.contains(point));
        let winding: i32 = near.map(|(_, contour)| contour.winding(point)).sum();
        if self.rule == FillRule::EvenOdd { winding % 2 != 0 } else { winding != 0 }
    }
}

pub(super) fn subpaths(path: &BezPath) -> impl Iterator<Item = &[PathEl]> {
    let subpaths = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    subpaths.filter(|elements| matches!(elements[0], PathEl::MoveTo(_)))
}

/// What a shape or a glyph is filled with.
#[derive(Clone)]
pub(super) enum Ink {
    Flat(Tint),
    Shading(Rc<(ShadingPattern, OnceCell<EncodedShadingPattern>)>),
    Tiles {
        tile: Rc<Canvas>,
        to_tile: Affine,
        step: Vec2,
        opacity: f32,
    },
    Pixels(Rc<Pixels>),
    /// The page's picture with this number, which has not been decoded.
    Undecoded {
        number: usize,
        is_opaque: bool,
        is_small: bool,
    },
}

/// A picture, at a size that is enough to tell what lies under a glyph.
pub(super) struct Pixels {
    pub width: usize,
    pub rgba: Vec<[u8; 4]>,
    pub from_page: Affine,
}

/// A soft mask: a drawing whose lightness or opacity says how much is let through.
pub(super) struct Mask {
    pub drawing: Canvas,
    /// What the drawing lies on if its lightness counts. `None` if its opacity does.
    pub backdrop: Option<Colour>,
}

/// The clips and transparency groups that are open around a mark.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub clip: Rect,
    pub opacity: f32,
    pub blend: BlendMode,
    /// The innermost of the canvas's veils.
    veil: Option<usize>,
}

impl Scope {
    pub fn clipped(self, bounds: Rect) -> Scope {
        Scope { clip: self.clip.intersect(bounds), ..self }
    }

    pub fn faded(self, share: f32) -> Scope {
        Scope { opacity: self.opacity * share, ..self }
    }

    pub fn blended(self, blend: BlendMode) -> Scope {
        if blend == BlendMode::Normal { self } else { Scope { blend, ..self } }
    }
}

/// A clip that is no rectangle, or a soft mask.
pub(super) enum Veil {
    Clip(Outline),
    Mask(Rc<Mask>),
}

/// One painted shape or picture.
pub(super) struct Coat {
    pub bounds: Rect,
    /// `None` if it fills its bounds.
    pub outline: Option<Outline>,
    pub ink: Ink,
    pub scope: Scope,
    pub is_picture: bool,
}

/// How a mark is painted, and when.
#[derive(Clone)]
pub(super) struct Pen {
    pub ink: Ink,
    pub scope: Scope,
    /// How many coats were painted before.
    pub order: usize,
}

/// How much a mark changes the finished page at a point, from 0 to 1.
#[derive(Clone, Copy)]
pub(super) struct Effect {
    pub contrast: f32,
    /// The bounds of the coat that took most of it away, if that is a picture.
    pub picture_above: Option<Rect>,
}

pub(super) struct Canvas {
    page: Rect,
    coats: Vec<Coat>,
    /// Each with the one around it.
    veils: Vec<(Veil, Option<usize>)>,
    strips: [Vec<u32>; STRIPS],
    /// The undecoded pictures on which an answer depended.
    wanted: RefCell<BTreeSet<usize>>,
}

impl Canvas {
    pub fn new(page: Rect) -> Canvas {
        Canvas { page, coats: vec![], veils: vec![], strips: Default::default(), wanted: RefCell::default() }
    }

    pub fn whole_page(&self) -> Scope {
        Scope { clip: self.page, opacity: 1.0, blend: BlendMode::Normal, veil: None }
    }

    pub fn veiled(&mut self, scope: Scope, veil: Veil) -> Scope {
        self.veils.push((veil, scope.veil));
        Scope { veil: Some(self.veils.len() - 1), ..scope }
    }

    pub fn pen(&self, ink: Ink, scope: Scope) -> Pen {
        Pen { ink, scope, order: self.coats.len() }
    }

    pub fn paint(&mut self, mut coat: Coat) {
        coat.bounds = coat.bounds.intersect(coat.scope.clip);
        if coat.bounds.area() > 0.0 {
            for strip in self.strips_of(coat.bounds) {
                self.strips[strip].push(self.coats.len() as u32);
            }
            self.coats.push(coat);
        }
    }

    pub fn take_wanted(&self) -> BTreeSet<usize> {
        self.wanted.take()
    }

    fn strips_of(&self, area: Rect) -> std::ops::RangeInclusive<usize> {
        let strip =
            |y: f64| (((y - self.page.y0) / self.page.height() * STRIPS as f64) as usize).min(STRIPS - 1);
        strip(area.y0)..=strip(area.y1)
    }

    /// The coats that may reach into an area.
    pub fn view(&self, area: Rect) -> View<'_> {
        let reaches = |index: &u32| {
            let coat = &self.coats[*index as usize];
            let touches =
                |outline: &Outline| outline.contours.iter().any(|(bounds, _)| bounds.overlaps(area));
            coat.bounds.overlaps(area) && coat.outline.as_ref().is_none_or(touches)
        };
        let filed = self.strips_of(area).flat_map(|strip| &self.strips[strip]);
        let mut coats: Vec<u32> = filed.copied().filter(reaches).collect();
        coats.sort_unstable();
        coats.dedup();
        View { canvas: self, coats, area }
    }

    /// Everything that is painted at a point, over nothing.
    fn tint_at(&self, point: Point) -> Tint {
        let view = self.view(Rect::from_points(point, point));
        view.tints(&view.coats, point).fold(Tint::CLEAR, |under, (_, tint)| tint.over(under))
    }

    fn tint(&self, ink: &Ink, scope: Scope, point: Point) -> Tint {
        let veils = std::iter::successors(scope.veil, |&index| self.veils[index].1);
        let share = veils.map(|index| match &self.veils[index].0 {
            Veil::Clip(outline) => Some(f32::from(outline.contains(point))),
            Veil::Mask(mask) => mask.drawing.tint_at(point).as_mask(mask.backdrop),
        });
        share.fold(ink.at(point).faded(scope.opacity), |tint, share| match share {
            Some(share) => tint.faded(share),
            None => Tint::unknown(tint.alpha / 2.0),
        })
    }
}

impl Ink {
    fn at(&self, point: Point) -> Tint {
        match self {
            Ink::Flat(tint) => *tint,
            Ink::Shading(shading) => {
                let encoded = shading.1.get_or_init(|| shading.0.encode());
                Tint::from(encoded.sample(encoded.base_transform * point))
            }
            Ink::Tiles { tile, to_tile, step, opacity } => {
                let (origin, inside) = (tile.page.origin(), *to_tile * point - tile.page.origin());
                let inside = Vec2::new(inside.x.rem_euclid(step.x), inside.y.rem_euclid(step.y));
                tile.tint_at(origin + inside).faded(*opacity)
            }
            Ink::Pixels(pixels) => {
                let Point { x, y } = pixels.from_page * point;
                let index = (y as usize)
                    .saturating_mul(pixels.width)
                    .saturating_add((x as usize).min(pixels.width - 1));
                let pixel = pixels.rgba.get(index).or(pixels.rgba.last());
                pixel.map_or(Tint::CLEAR, |pixel| Tint::from(pixel.map(|part| f32::from(part) / 255.0)))
            }
            Ink::Undecoded { is_opaque, .. } => Tint::unknown(if *is_opaque { 1.0 } else { 0.5 }),
        }
    }
}

/// A part of a canvas.
pub(super) struct View<'a> {
    canvas: &'a Canvas,
    coats: Vec<u32>,
    area: Rect,
}

impl View<'_> {
    /// Whether the pen has the same effect all over the view.
    pub fn is_even_for(&self, pen: &Pen) -> bool {
        let is_flat = |ink: &Ink, scope: Scope| matches!(ink, Ink::Flat(_)) && scope.veil.is_none();
        is_flat(&pen.ink, pen.scope)
            && self.coats.iter().map(|&index| &self.canvas.coats[index as usize]).all(|coat| {
                is_flat(&coat.ink, coat.scope)
                    && coat.outline.is_none()
                    && coat.bounds.contains_rect(self.area)
            })
    }

    fn tints(&self, coats: &[u32], point: Point) -> impl Iterator<Item = (&Coat, Tint)> {
        let coats = coats.iter().map(|&index| &self.canvas.coats[index as usize]);
        coats
            .filter(move |coat| {
                coat.bounds.contains(point)
                    && coat.outline.as_ref().is_none_or(|outline| outline.contains(point))
            })
            .map(move |coat| (coat, self.canvas.tint(&coat.ink, coat.scope, point)))
    }

    fn colour(&self, coats: &[u32], point: Point) -> Option<Colour> {
        // An opaque coat makes an unknown colour known again.
        let mut colour = Some(WHITE);
        for (coat, tint) in self.tints(coats, point) {
            colour = tint.on(colour, coat.scope.blend);
        }
        colour
    }

    /// The colour of the page without its text. `None` on a picture that is not decoded.
    pub fn colour_at(&self, point: Point) -> Option<Colour> {
        self.colour(&self.coats, point)
    }

    /// Whether a coat from `order` on hides what is at a point, and is thicker than a line.
    pub fn is_covered(&self, order: usize, point: Point, thickness: f64) -> bool {
        let above = &self.coats[self.coats.partition_point(|&at| (at as usize) < order)..];
        self.tints(above, point).any(|(coat, tint)| {
            coat.bounds.size().min_side() > thickness + 1.0 && tint.lets_through(coat.scope.blend) < 0.1
        })
    }

    /// What the pen's mark changes at a point. Where that is unknown, the mark counts as seen.
    pub fn effect(&self, pen: &Pen, point: Point) -> Effect {
        let (below, above) = self.coats.split_at(self.coats.partition_point(|&at| (at as usize) < pen.order));
        let tint = self.canvas.tint(&pen.ink, pen.scope, point);
        let under = self.colour(below, point);
        // Decoding a letterhead for the sake of black text would slow down every ordinary file.
        if under.is_none() {
            for (coat, _) in self.tints(below, point) {
                if let Ink::Undecoded { number, is_small, .. } = coat.ink
                    && (is_small || tint.is_light())
                {
                    self.canvas.wanted.borrow_mut().insert(number);
                }
            }
        }
        let mut effect = Effect { contrast: tint.contrast_on(under, pen.scope.blend), picture_above: None };
        for (coat, tint) in self.tints(above, point) {
            if let Ink::Undecoded { number, is_opaque: false, .. } = coat.ink {
                self.canvas.wanted.borrow_mut().insert(number);
            }
            let share = tint.lets_through(coat.scope.blend);
            effect.contrast *= share;
            if share < 0.5 {
                effect.picture_above = coat.is_picture.then_some(coat.bounds);
            }
        }
        effect
    }
}
