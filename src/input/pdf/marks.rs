//! Collects what a page draws: glyphs, ruling lines and pictures, in points on the page as displayed.

use std::cell::LazyCell;

use hayro::hayro_interpret::font::{Glyph as FontGlyph, GlyphRun};
use hayro::hayro_interpret::{
    BlendMode, ClipPath, Device, DrawMode, DrawProps, Image, ImageDrawProps, Paint, SoftMask,
};
use hayro::kurbo::{Affine, BezPath, PathEl, Point, Rect, Shape};

use super::unicode::Decoder;
use crate::input::guard::Watch;
use crate::limits;

/// Font units in a font size.
const EM: f64 = 1000.0;
/// A filled rectangle up to this thick is a ruling line.
const THICKEST_RULE: f64 = 3.2;
/// Glyphs are filed in strips of this height, to find those that a later shape covers.
const STRIP: f64 = 16.0;

#[derive(Debug, Clone, Copy)]
pub(super) struct Glyph {
    pub character: char,
    pub origin: Point,
    pub advance: f32,
    pub size: f32,
    /// The direction of writing, in degrees clockwise.
    pub angle: i16,
    pub visibility: Visibility,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Visibility {
    Shown,
    /// The text that an OCR program has laid over or under a scan.
    Layer,
    /// Painted over, as when an old price is replaced.
    Covered,
}

#[derive(Default)]
pub(super) struct Marks {
    pub glyphs: Vec<Glyph>,
    /// Straight strokes along either axis, as rectangles without thickness.
    pub strokes: Vec<Rect>,
    pub pictures: Vec<Rect>,
    /// In pixels.
    pub largest_picture: usize,
    /// Small curved shapes, which may be letters drawn as outlines.
    pub outlines: Vec<Point>,
}

pub(super) struct Collector<'a> {
    pub marks: Marks,
    page: Rect,
    /// The bounds of each clip, and whether it is exactly that rectangle.
    clips: Vec<(Rect, bool)>,
    /// Whether each open group lets what is under it shine through.
    groups: Vec<bool>,
    strips: Vec<Vec<usize>>,
    drawn: usize,
    decoder: &'a mut Decoder,
    watch: &'a Watch,
}

impl<'a> Collector<'a> {
    pub fn new(page: Rect, decoder: &'a mut Decoder, watch: &'a Watch) -> Self {
        let strips = vec![Vec::new(); ((page.height() / STRIP) as usize).min(4096) + 1];
        Collector {
            marks: Marks::default(),
            page,
            clips: Vec::new(),
            groups: Vec::new(),
            strips,
            drawn: 0,
            decoder,
            watch,
        }
    }

    fn clip(&self) -> (Rect, bool) {
        self.clips.last().copied().unwrap_or((self.page, true))
    }

    fn count(&mut self, marks: usize) {
        self.drawn += marks;
        self.watch.require(limits::PAGE_MARKS.check(self.drawn));
    }

    fn strip(&self, height: f64) -> usize {
        ((height / STRIP) as usize).min(self.strips.len() - 1)
    }

    fn stroke(&mut self, from: Point, to: Point) {
        let line = Rect::from_points(from, to);
        let clip = self.clip().0.inflate(1.0, 1.0);
        if line.width().min(line.height()) < 0.8 && line.overlaps(clip) {
            self.marks.strokes.push(line.intersect(clip));
        }
    }

    fn fill(&mut self, shape: Rect) {
        let centre = shape.center();
        if shape.height() <= THICKEST_RULE {
            self.stroke((shape.x0, centre.y).into(), (shape.x1, centre.y).into());
        }
        if shape.width() <= THICKEST_RULE {
            self.stroke((centre.x, shape.y0).into(), (centre.x, shape.y1).into());
        }
    }

    /// Hides the glyphs under a shape. `is_opaque` is slow, and asked only if there are any.
    fn cover(&mut self, shape: Rect, visibility: Visibility, is_opaque: impl FnOnce() -> bool) {
        let is_opaque = LazyCell::new(is_opaque);
        let (clip, is_exact) = self.clip();
        let shape = shape.intersect(clip);
        if !is_exact || self.groups.contains(&true) || shape.height().min(shape.width()) <= THICKEST_RULE {
            return;
        }
        for strip in self.strip(shape.y0)..=self.strip(shape.y1) {
            let glyphs = &mut self.marks.glyphs;
            self.strips[strip].retain(|&index| {
                let glyph = &mut glyphs[index];
                let (advance, size) = (f64::from(glyph.advance), f64::from(glyph.size));
                let is_covered = shape.contains(glyph.origin + (0.2 * advance, -0.1 * size))
                    && shape.contains(glyph.origin + (0.8 * advance, -0.6 * size))
                    && *is_opaque;
                if is_covered {
                    glyph.visibility = visibility;
                }
                !is_covered
            });
        }
    }

    fn subpath(&mut self, elements: &[PathEl], transform: Affine, mode: &DrawMode) {
        let points = || elements.iter().filter_map(PathEl::end_point).map(|point| transform * point);
        let Some(start) = points().next() else { return };
        let bounds = points().fold(Rect::from_points(start, start), |bounds, point| bounds.union_pt(point));
        if matches!(mode, DrawMode::Fill(_)) {
            if elements.len() > 8 && (3.0..20.0).contains(&bounds.width().max(bounds.height())) {
                self.marks.outlines.push(bounds.center());
            } else if elements.len() <= 8 {
                self.fill(bounds);
            }
            return;
        }
        let mut pen = start;
        for element in elements {
            let next = element.end_point().map_or(start, |point| transform * point);
            if matches!(element, PathEl::LineTo(_) | PathEl::ClosePath) {
                self.stroke(pen, next);
            }
            pen = next;
        }
    }
}

impl<'a> Device<'a> for Collector<'_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        self.count(run.glyphs().len());
        let visibility =
            if matches!(mode, DrawMode::Invisible) { Visibility::Layer } else { Visibility::Shown };
        let clip = self.clip().0;
        let first = self.marks.glyphs.len();
        let mut direction = (f64::NAN, f64::NAN, 0);
        for glyph in run.glyphs() {
            let [a, b, c, d, x, y] = (props.transform * glyph.transform()).as_coeffs();
            let width = match &**glyph {
                FontGlyph::Outline(outline) => outline.advance_width(),
                FontGlyph::Type3(drawn) => drawn.advance_width(),
            };
            let width = width.map_or(EM / 2.0, f64::from);
            let scale = (a * a + b * b).sqrt();
            let size = (a * d - b * c).abs() / scale * EM;
            let centre = Point::new(x + a * width / 2.0 + c * 0.3 * EM, y + b * width / 2.0 + d * 0.3 * EM);
            if !(size > 0.01 && size < 1e4 && clip.inflate(0.0, 0.2 * size).contains(centre)) {
                continue;
            }
            if (a, b) != (direction.0, direction.1) {
                direction = (a, b, snap(b.atan2(a).to_degrees()));
            }
            // A bitmap font may have any unit, so its widths are the only measure of its size.
            let has_odd_unit = matches!(**glyph, FontGlyph::Type3(_)) && !(0.1..1.5).contains(&(width / EM));
            let size = if has_odd_unit { 2.0 * width * scale } else { size };
            if size <= 0.0 {
                continue;
            }
            let text = self.decoder.text(glyph, run.glyphs().len());
            let share = width / text.chars().count().max(1) as f64;
            for (index, character) in text.chars().enumerate() {
                let offset = share * index as f64;
                self.marks.glyphs.push(Glyph {
                    character,
                    origin: Point::new(x + a * offset, y + b * offset),
                    advance: (share * scale) as f32,
                    size: size as f32,
                    angle: direction.2,
                    visibility,
                });
            }
        }
        absorb_tracking(&mut self.marks.glyphs[first..]);
        for index in first..self.marks.glyphs.len() {
            let glyph = self.marks.glyphs[index];
            if glyph.angle == 0 {
                let strip = self.strip(glyph.origin.y - 0.3 * f64::from(glyph.size));
                self.strips[strip].push(index);
            }
        }
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        self.count(1 + path.elements().len() / 8);
        for subpath in path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_))) {
            self.subpath(subpath, props.transform, mode);
        }
    }

    fn draw_rect(&mut self, rect: &Rect, props: DrawProps<'a>, mode: &DrawMode) {
        self.count(1);
        let shape = props.transform.transform_rect_bbox(*rect);
        if matches!(mode, DrawMode::Fill(_)) {
            self.fill(shape);
            let [a, b, ..] = props.transform.as_coeffs();

            if shape.height() > THICKEST_RULE
                && a * b == 0.0
                && props.soft_mask.is_none()
                && props.blend_mode == BlendMode::Normal
                && let Paint::Color(colour) = &props.paint
            {
                self.cover(shape, Visibility::Covered, || colour.to_rgba().to_rgba8()[3] == u8::MAX);
            }
        } else {
            let Rect { x0, y0, x1, y1 } = shape;
            for (from, to) in
                [((x0, y0), (x1, y0)), ((x0, y1), (x1, y1)), ((x0, y0), (x0, y1)), ((x1, y0), (x1, y1))]
            {
                self.stroke(from.into(), to.into());
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        self.count(1);
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let shape = props.transform.transform_rect_bbox(pixels).intersect(self.clip().0);
        self.marks.largest_picture = self.marks.largest_picture.max(pixels.area() as usize);
        if shape.height().min(shape.width()) <= THICKEST_RULE {
            self.fill(shape);
        }
        if let Image::Raster(raster) = &image
            && shape.area() > 0.8 * self.page.area()
            && props.soft_mask.is_none()
            && props.blend_mode == BlendMode::Normal
            && !["SMask", "Mask"].iter().any(|key| raster.stream().dict().contains_key(key.as_bytes()))
        {
            self.cover(shape, Visibility::Layer, || true);
        }
        self.marks.pictures.push(shape);
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.count(1);
        let (outer, is_exact) = self.clip();
        let bounds = clip.path.bounding_box();
        let is_rectangle = clip.path.elements().len() <= 6 && clip.path.area().abs() > 0.99 * bounds.area();
        self.clips.push((outer.intersect(bounds), is_exact && is_rectangle));
    }

    fn push_clip_rect(&mut self, rect: &Rect) {
        self.count(1);
        let (outer, is_exact) = self.clip();
        self.clips.push((outer.intersect(rect.abs()), is_exact));
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn push_transparency_group(&mut self, opacity: f32, mask: Option<SoftMask<'a>>, blend: BlendMode) {
        self.groups.push(opacity < 1.0 || mask.is_some() || blend != BlendMode::Normal);
    }

    fn pop_transparency_group(&mut self) {
        self.groups.pop();
    }
}

/// Text within a few degrees of an axis counts as running along it.
fn snap(degrees: f64) -> i16 {
    let axis = (degrees / 90.0).round() * 90.0;
    (if (degrees - axis).abs() < 5.0 { axis } else { degrees.round() } as i16).rem_euclid(360)
}

/// Widens letter-spaced glyphs, which would otherwise each be a word.
fn absorb_tracking(run: &mut [Glyph]) {
    const FEWEST_GLYPHS: usize = 3;
    let gaps = run.windows(2).map(|pair| pair[0].origin.distance(pair[1].origin) as f32 - pair[0].advance);
    let tracking = gaps.fold(f32::INFINITY, f32::min);
    if run.len() >= FEWEST_GLYPHS && tracking > 0.0 && tracking < 0.45 * run[0].size {
        run.iter_mut().for_each(|glyph| glyph.advance += tracking);
    }
}
