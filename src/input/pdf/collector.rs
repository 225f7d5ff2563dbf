//! The device that hayro draws a page on. It keeps the marks instead of rendering them.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::pattern::Pattern;
use hayro::hayro_interpret::{
    BlendMode, CacheKey, ClipPath, Device, DrawMode, DrawProps, FillRule, Image, ImageDrawProps, MaskType,
    Paint, SoftMask, StrokeProps,
};
use hayro::hayro_syntax::object::{Dict, Name};
use hayro::kurbo::{self, Affine, BezPath, Point, Rect, Shape, Stroke, Vec2};

use super::canvas::{Canvas, Coat, Ink, Mask, Outline, Pen, Scope, Veil, subpaths};
use super::colour::Tint;
use super::lettering::{self, Setting};
use super::marks::{Glyph, Marks, Visibility};
use super::optional::OptionalContent;
use super::unicode::Decoder;
use super::{pixels, strings};
use crate::input::guard::Watch;
use crate::limits;

/// A thinner stroke hides nothing.
const THINNEST_COVER: f64 = 2.0;
/// A picture with up to this many pixels is decoded in no time.
const SMALL_PICTURE: f64 = 100_000.0;

/// What the collectors of a page share with those of its patterns and masks.
pub(super) struct Tools<'a> {
    pub decoder: &'a mut Decoder,
    pub optional: &'a OptionalContent,
    pub watch: &'a Watch,
    /// The marks so far.
    pub drawn: usize,
}

/// Marked content that is open.
struct MarkedContent {
    first_glyph: usize,
    first_outline: usize,
    actual_text: Option<String>,
    /// Of the shapes and pictures in it.
    bounds: Option<Rect>,
    is_watermark: bool,
    is_off: bool,
}

pub(super) struct Collector<'a, 'b> {
    pub marks: Marks,
    tools: &'b mut Tools<'a>,
    /// The numbers of the pictures to decode. `None` within a pattern or a mask.
    wanted: Option<&'b BTreeSet<usize>>,
    decoded_pixels: usize,
    scopes: Vec<Scope>,
    spans: Vec<MarkedContent>,
    masks: HashMap<u128, Rc<Mask>>,
    tiles: HashMap<u128, Rc<Canvas>>,
    /// The first of the unpainted glyphs that nothing else has been drawn after.
    unpainted_from: Option<usize>,
}

impl<'a, 'b> Collector<'a, 'b> {
    pub fn new(page: Rect, wanted: Option<&'b BTreeSet<usize>>, tools: &'b mut Tools<'a>) -> Self {
        Collector {
            marks: Marks::new(page),
            tools,
            wanted,
            decoded_pixels: 0,
            scopes: Vec::new(),
            spans: Vec::new(),
            masks: HashMap::new(),
            tiles: HashMap::new(),
            unpainted_from: None,
        }
    }

    /// Forgets marked content that its stream left open.
    pub fn end_stream(&mut self) {
        self.spans.clear();
    }

    fn scope(&self) -> Scope {
        self.scopes.last().copied().unwrap_or_else(|| self.marks.canvas.whole_page())
    }

    fn is_off(&self) -> bool {
        self.spans.last().is_some_and(|span| span.is_off)
    }

    fn count(&mut self, marks: usize) {
        self.tools.drawn += marks;
        self.tools.watch.require(limits::PAGE_MARKS.check(self.tools.drawn));
    }

    fn scope_with(&mut self, mask: Option<&SoftMask<'_>>, blend: BlendMode) -> Scope {
        let scope = self.scope().blended(blend);
        // A transfer function may turn the mask into anything.
        let Some(mask) = mask.filter(|mask| mask.transfer_function().is_none()) else {
            return if mask.is_some() { scope.faded(0.5) } else { scope };
        };
        let page = self.marks.canvas.whole_page().clip;
        let drawn = self.masks.entry(mask.cache_key()).or_insert_with(|| {
            let mut collector = Collector::new(page, None, self.tools);
            mask.interpret(&mut collector);
            // Text in a mask is seen in what is painted through it.
            let pen = self.marks.pens.len() as u32;
            self.marks.pens.push(Some(self.marks.canvas.pen(Ink::Flat(Tint::unknown(1.0)), scope)));
            self.marks.glyphs.extend(collector.marks.glyphs.iter().map(|glyph| Glyph { pen, ..*glyph }));
            let backdrop = Tint::from(mask.background_color().to_rgba().components()).colour;
            let backdrop = backdrop.filter(|_| mask.mask_type() == MaskType::Luminosity);
            Rc::new(Mask { drawing: collector.into_canvas(), backdrop })
        });
        self.marks.canvas.veiled(scope, Veil::Mask(Rc::clone(drawn)))
    }

    /// The drawing of a pattern or a mask. Its text is of unknown colour.
    fn into_canvas(mut self) -> Canvas {
        let scope = self.marks.canvas.whole_page();
        for bounds in self.marks.glyphs.iter().map(Glyph::bounds) {
            let ink = Ink::Flat(Tint::unknown(0.5));
            self.marks.canvas.paint(Coat { bounds, outline: None, ink, scope, is_picture: false });
        }
        self.marks.canvas
    }

    fn pen(&mut self, props: &DrawProps<'_>) -> Pen {
        let ink = match &props.paint {
            Paint::Color(colour) => Ink::Flat(colour.to_rgba().components().into()),
            Paint::Pattern(pattern) => match &**pattern {
                Pattern::Shading(shading) => Ink::Shading(Rc::new((shading.clone(), OnceCell::new()))),
                Pattern::Tiling(tiling) => {
                    let tile = self.tiles.entry(tiling.cache_key()).or_insert_with(|| {
                        let mut collector = Collector::new(tiling.bbox.abs(), None, self.tools);
                        tiling.interpret(&mut collector, Affine::IDENTITY, false);
                        Rc::new(collector.into_canvas())
                    });
                    let step = Vec2::new(tiling.x_step.abs().into(), tiling.y_step.abs().into());
                    Ink::Tiles {
                        tile: Rc::clone(tile),
                        to_tile: tiling.matrix.inverse(),
                        step,
                        opacity: tiling.opacity,
                    }
                }
            },
        };
        let scope = self.scope_with(props.soft_mask.as_ref(), props.blend_mode);
        self.marks.canvas.pen(ink, scope)
    }

    fn paint(&mut self, bounds: Rect, outline: Option<Outline>, pen: Pen, is_picture: bool) {
        self.unpainted_from = None;
        if let Some(span) = self.spans.last_mut() {
            span.bounds = Some(span.bounds.map_or(bounds, |before| before.union(bounds)));
        }
        self.marks.canvas.paint(Coat { bounds, outline, ink: pen.ink, scope: pen.scope, is_picture });
    }

    fn fill(&mut self, path: &BezPath, transform: Affine, rule: FillRule, pen: Pen) {
        let outline = Outline::new(path, transform, rule);
        self.paint(outline.bounds(), Some(outline), pen, false);
    }

    fn stroke(&mut self, path: &BezPath, transform: Affine, style: &StrokeProps, pen: Pen) {
        let width = f64::from(style.line_width);
        let thickness = width * transform.determinant().abs().sqrt();
        let is_cover = thickness >= THINNEST_COVER && style.dash_array.is_empty() && path.is_finite();
        // The line lies on its own coat, not under it.
        let above = Pen { order: pen.order + usize::from(is_cover), ..pen.clone() };
        subpaths(path).for_each(|subpath| self.marks.add_stroked(subpath, transform, thickness, &above));
        if is_cover {
            let style = Stroke::new(width).with_caps(style.line_cap);
            let edge = kurbo::stroke(path.iter(), &style, &Default::default(), width / 4.0);
            self.fill(&edge, transform, FillRule::NonZero, pen);
        }
    }

    /// Text that is drawn as outlines or as a picture, and named by its ActualText.
    fn name_shapes(&mut self, text: &str, bounds: Rect) {
        let characters: Vec<char> = text.trim().chars().collect();
        let size = bounds.height() / 0.8;
        let advance = bounds.width() / characters.len() as f64 / size;
        if (4.0..30.0).contains(&size) && (0.25..1.0).contains(&advance) {
            let whole = Glyph {
                character: ' ',
                origin: Point::new(bounds.x0, bounds.y0 + 0.72 * size),
                advance: bounds.width() as f32,
                size: size as f32,
                angle: 0,
                pen: self.marks.pens.len() as u32,
                visibility: Visibility::Shown,
                is_pale: false,
            };
            self.marks.pens.push(Some(self.marks.canvas.pen(Ink::Flat(Tint::unknown(1.0)), self.scope())));
            self.marks.glyphs.extend(lettering::spread(&characters, whole));
        }
    }
}

impl<'p> Device<'p> for Collector<'_, '_> {
    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'p>, props: DrawProps<'p>, mode: &DrawMode) {
        self.count(run.glyphs().len());
        if self.is_off() {
            return;
        }
        let mut pen = self.pen(&props);
        // A group is blended as a whole, so white text in it still shows on the group's own dark box.
        pen.scope.blend = props.blend_mode;
        let is_clear = pen.scope.opacity <= 0.0 || matches!(pen.ink, Ink::Flat(tint) if tint.alpha <= 0.0);
        let is_unpainted = matches!(mode, DrawMode::Invisible);
        let visibility = match self.spans.last() {
            _ if is_unpainted || is_clear => Visibility::Unpainted,
            Some(span) if span.is_watermark => Visibility::Watermark,
            _ => Visibility::Shown,
        };
        self.unpainted_from = self.unpainted_from.or(Some(self.marks.glyphs.len())).filter(|_| is_unpainted);
        let setting = Setting {
            transform: props.transform,
            clip: pen.scope.clip,
            pen: self.marks.pens.len() as u32,
            visibility,
        };
        self.marks.pens.push(Some(pen));
        lettering::set(run, setting, self.tools.decoder, &mut self.marks.glyphs);
    }

    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'p>, mode: &DrawMode) {
        self.count(1 + path.elements().len() / 8);
        if self.is_off() {
            return;
        }
        let pen = self.pen(&props);
        if let DrawMode::Fill(rule) | DrawMode::FillAndStroke(rule, _) = mode {
            let above = Pen { order: pen.order + 1, ..pen.clone() };
            subpaths(path).for_each(|subpath| self.marks.add_filled(subpath, props.transform, &above));
            self.fill(path, props.transform, *rule, pen.clone());
        }
        if let DrawMode::Stroke(style) | DrawMode::FillAndStroke(_, style) = mode {
            self.stroke(path, props.transform, style, pen);
        }
    }

    fn draw_rect(&mut self, rect: &Rect, props: DrawProps<'p>, mode: &DrawMode) {
        let [a, b, c, d, ..] = props.transform.as_coeffs();
        if !matches!(mode, DrawMode::Fill(_)) || a * b != 0.0 || c * d != 0.0 || self.is_off() {
            return self.draw_path(&rect.to_path(0.1), props, mode);
        }
        self.count(1);
        let (shape, pen) = (props.transform.transform_rect_bbox(*rect), self.pen(&props));
        self.marks.add_filled_box(shape, &Pen { order: pen.order + 1, ..pen.clone() });
        self.paint(shape, None, pen, false);
    }

    fn draw_image(&mut self, image: Image<'p, '_>, props: ImageDrawProps<'p>) {
        self.count(1);
        if self.is_off() {
            return;
        }
        let own = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let scope = self.scope_with(props.soft_mask.as_ref(), props.blend_mode);
        let shape = props.transform.transform_rect_bbox(own).intersect(scope.clip);
        let number = self.marks.pictures.len();
        let is_wanted = self.wanted.is_some_and(|wanted| wanted.contains(&number))
            && own.area() as usize + self.decoded_pixels <= limits::IMAGE_PIXELS.most;
        let ink = match is_wanted.then(|| pixels::decode(&image, props.transform)).flatten() {
            Some(pixels) => {
                self.decoded_pixels += 4 * pixels.rgba.len();
                Ink::Pixels(Rc::new(pixels))
            }
            None => Ink::Undecoded {
                number,
                is_opaque: pixels::is_opaque(&image),
                is_small: own.area() <= SMALL_PICTURE,
            },
        };
        let pen = self.marks.canvas.pen(ink, scope);
        self.marks.add_filled_box(shape, &Pen { order: pen.order + 1, ..pen.clone() });
        self.marks.largest_picture = self.marks.largest_picture.max(own.area() as usize);
        self.marks.pictures.push(shape);
        let [a, b, ..] = props.transform.as_coeffs();
        let outline =
            (a * b != 0.0).then(|| Outline::new(&own.to_path(0.1), props.transform, FillRule::NonZero));
        self.paint(shape, outline, pen, true);
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.count(1 + clip.path.elements().len() / 8);
        let bounds = clip.path.bounding_box();
        let mut scope = self.scope().clipped(bounds);
        if clip.path.elements().len() > 6 || clip.path.area().abs() < 0.99 * bounds.area() {
            let outline = Outline::new(&clip.path, Affine::IDENTITY, clip.fill);
            // Unpainted text that becomes a clip is painted through, as a heading is with a gradient.
            let unpainted = self.unpainted_from.take().and_then(|first| self.marks.glyphs.get_mut(first..));
            let is_cut = |glyph: &&mut Glyph| {
                bounds.height() < f64::from(glyph.size) * 4.0 && bounds.overlaps(glyph.bounds())
            };
            for glyph in unpainted.unwrap_or_default().iter_mut().filter(is_cut) {
                glyph.visibility = Visibility::Shown;
                self.marks.pens[glyph.pen as usize] = None;
            }
            scope = self.marks.canvas.veiled(scope, Veil::Clip(outline));
        }
        self.scopes.push(scope);
    }

    fn push_clip_rect(&mut self, rect: &Rect) {
        self.count(1);
        self.scopes.push(self.scope().clipped(rect.abs()));
    }

    fn pop_clip(&mut self) {
        self.scopes.pop();
    }

    fn push_transparency_group(&mut self, opacity: f32, mask: Option<SoftMask<'p>>, blend: BlendMode) {
        let scope = self.scope_with(mask.as_ref(), blend);
        self.scopes.push(scope.faded(opacity));
    }

    fn pop_transparency_group(&mut self) {
        self.scopes.pop();
    }

    fn begin_marked_content(&mut self, tag: &[u8], properties: Option<&Dict<'_>>) {
        self.count(1);
        let subtype = properties.and_then(|properties| properties.get::<Name<'_>>("Subtype"));
        let is_watermark = tag == b"Artifact" && subtype.as_deref() == Some(b"Watermark");
        let is_off = tag == b"OC" && properties.is_some_and(|group| !self.tools.optional.shows(group));
        self.spans.push(MarkedContent {
            first_glyph: self.marks.glyphs.len(),
            first_outline: self.marks.outlines.len(),
            actual_text: properties.and_then(|properties| strings::text(properties, "ActualText")),
            bounds: None,
            is_watermark: is_watermark || self.spans.last().is_some_and(|span| span.is_watermark),
            is_off: is_off || self.is_off(),
        });
    }

    fn end_marked_content(&mut self) {
        let Some(MarkedContent { actual_text: Some(text), first_glyph, first_outline, bounds, .. }) =
            self.spans.pop()
        else {
            return;
        };
        self.count(text.len());
        if first_glyph < self.marks.glyphs.len() {
            lettering::apply_actual_text(&text, first_glyph, &mut self.marks.glyphs);
        } else if let Some(bounds) = bounds {
            self.name_shapes(&text, bounds);
            if first_glyph < self.marks.glyphs.len() {
                self.marks.outlines.truncate(first_outline);
            }
        }
    }
}
