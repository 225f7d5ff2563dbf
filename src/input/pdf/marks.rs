//! What a page draws: glyphs, lines and pictures, in points on the page as displayed.

use hayro::kurbo::{Affine, Line, Point, Rect, Vec2};

use super::canvas::{Canvas, Pen};
use crate::model::DoubtKind;

#[derive(Debug, Clone, Copy)]
pub(super) struct Glyph {
    pub character: char,
    pub origin: Point,
    pub advance: f32,
    pub size: f32,
    /// The direction of writing, in degrees clockwise.
    pub angle: i16,
    /// Which of the page's pens drew it.
    pub pen: u32,
    pub visibility: Visibility,
    /// It hardly stands out from what is behind it.
    pub is_pale: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Visibility {
    Shown,
    /// Neither filled nor stroked, or wholly transparent, as is the text that OCR lays over a scan.
    Unpainted,
    /// Under a picture of the whole page, where OCR puts its text as well.
    UnderScan,
    /// Under a smaller picture.
    UnderPicture,
    /// Painted over, in its background's colour, or too small to see.
    Hidden,
    Struck,
    Watermark,
    /// A pale copy just behind a glyph.
    Shadow,
}

impl Glyph {
    /// A point of the glyph: `along` in shares of its advance, `up` from the baseline in font sizes.
    pub fn point(&self, along: f64, up: f64) -> Point {
        let (along, up) = (along * f64::from(self.advance), up * f64::from(self.size));
        if self.angle == 0 {
            return Point::new(self.origin.x + along, self.origin.y - up);
        }
        let ahead = Vec2::from_angle(f64::from(self.angle).to_radians());
        self.origin + along * ahead + up * Vec2::new(ahead.y, -ahead.x)
    }

    pub fn centre(&self) -> Point {
        self.point(0.5, 0.33)
    }

    /// The box of a digit or a capital in its place.
    pub fn bounds(&self) -> Rect {
        Rect::from_points(self.origin, self.point(1.0, 0.7))
    }

    /// Whether it is part of the page's text, and no space.
    pub fn is_ink(&self) -> bool {
        self.visibility == Visibility::Shown && self.character != ' '
    }
}

/// A line that may strike something out: a stroke, a flat shape, or the middle of a scribble.
pub(super) struct Dash {
    pub line: Line,
    pub thickness: f64,
    pub pen: Pen,
}

pub(super) struct Marks {
    pub glyphs: Vec<Glyph>,
    /// `None` for text that is cut out of a later coat.
    pub pens: Vec<Option<Pen>>,
    pub canvas: Canvas,
    /// Straight strokes along either axis, as rectangles without thickness.
    pub strokes: Vec<Rect>,
    pub dashes: Vec<Dash>,
    pub pictures: Vec<Rect>,
    /// In pixels.
    pub largest_picture: usize,
    /// Small curved shapes, which may be letters drawn as outlines.
    pub outlines: Vec<Point>,
}

impl Marks {
    pub fn new(page: Rect) -> Marks {
        Marks {
            glyphs: Vec::new(),
            pens: Vec::new(),
            canvas: Canvas::new(page),
            strokes: Vec::new(),
            dashes: Vec::new(),
            pictures: Vec::new(),
            largest_picture: 0,
            outlines: Vec::new(),
        }
    }
}

/// Something on a page that the reader of the model should know of.
#[derive(Debug, Clone)]
pub(in crate::input) struct Notice {
    pub kind: DoubtKind,
    pub text: String,
}

/// Turns a page so that text at an angle runs from left to right.
pub(super) fn upright(angle: i16, bounds: Rect) -> Affine {
    let turn = Affine::rotate(-f64::from(angle).to_radians());
    turn.then_translate(-turn.transform_rect_bbox(bounds).origin().to_vec2())
}

/// The font size of most of the text that is shown.
pub(super) fn usual_size(glyphs: &[Glyph]) -> f32 {
    let step = glyphs.len() / 500 + 1;
    let sizes = glyphs.iter().filter(|glyph| glyph.is_ink()).step_by(step).map(|glyph| glyph.size);
    crate::layout::median(sizes).unwrap_or_default()
}

/// The glyphs' text in the order of drawing, for a message.
pub(super) fn spelt<'a>(glyphs: impl IntoIterator<Item = &'a Glyph>) -> String {
    let (mut text, mut end) = (String::new(), None);
    for glyph in glyphs {
        if end.is_some_and(|end| glyph.origin.distance(end) > 0.2 * f64::from(glyph.size)) {
            text.push(' ');
        }
        text.push(glyph.character);
        end = Some(glyph.point(1.0, 0.0));
    }
    text
}
