//! Finds the lines in a page's paths: those that may rule a table, and those that may strike text out.

use hayro::kurbo::{Affine, Line, PathEl, Point, Rect};

use super::canvas::{Ink, Pen};
use super::marks::{Dash, Marks};

/// A filled rectangle up to this thick is a line.
const THICKEST_RULE: f64 = 3.2;
/// A line runs along an axis if it strays from it by less than this.
const STRAIGHT: f64 = 0.8;
/// A path with more elements than this is no rectangle.
const SIMPLE_PATH: usize = 8;

impl Marks {
    fn add_line(&mut self, line: Line, thickness: f64, pen: &Pen) {
        let bounds = Rect::from_points(line.p0, line.p1);
        let clip = pen.scope.clip.inflate(1.0, 1.0);
        if !bounds.overlaps(clip) {
            return;
        }
        let mut line = line;
        if bounds.width().min(bounds.height()) < STRAIGHT {
            let Rect { x0, y0, x1, y1 } = bounds.intersect(clip);
            self.strokes.push(Rect { x0, y0, x1, y1 });
            line = Line::new((x0, y0), (x1, y1));
        }
        self.dashes.push(Dash { line, thickness, pen: pen.clone() });
    }

    pub fn add_filled_box(&mut self, shape: Rect, pen: &Pen) {
        let centre = shape.center();
        if shape.height() <= THICKEST_RULE {
            self.add_line(Line::new((shape.x0, centre.y), (shape.x1, centre.y)), shape.height(), pen);
        }
        // A wavy line may be a strip of a pattern.
        if matches!(pen.ink, Ink::Tiles { .. })
            && (THICKEST_RULE..2.0 * THICKEST_RULE).contains(&shape.height())
        {
            self.dashes.push(Dash { line: middle(shape), thickness: shape.height(), pen: pen.clone() });
        }
        if shape.width() <= THICKEST_RULE {
            self.add_line(Line::new((centre.x, shape.y0), (centre.x, shape.y1)), shape.width(), pen);
        }
    }

    pub fn add_filled(&mut self, subpath: &[PathEl], transform: Affine, pen: &Pen) {
        let bounds = bounds(subpath, transform);
        let longest = bounds.width().max(bounds.height());
        if subpath.len() <= SIMPLE_PATH {
            self.add_filled_box(bounds, pen);
        } else if bounds.height() <= THICKEST_RULE && longest > 4.0 * THICKEST_RULE {
            // A line with round ends, as a pen tool leaves it.
            self.dashes.push(Dash { line: middle(bounds), thickness: bounds.height(), pen: pen.clone() });
        } else if (3.0..20.0).contains(&longest) {
            self.outlines.push(bounds.center());
        }
    }

    pub fn add_stroked(&mut self, subpath: &[PathEl], transform: Affine, thickness: f64, pen: &Pen) {
        let Some(start) = subpath[0].end_point().map(|point| transform * point) else { return };
        let (mut at, first_dash) = (start, self.dashes.len());
        let mut is_square = true;
        for element in &subpath[1..] {
            let next = element.end_point().map_or(start, |point| transform * point);
            let is_straight = matches!(element, PathEl::LineTo(_) | PathEl::ClosePath);
            if is_straight {
                self.add_line(Line::new(at, next), thickness, pen);
            }
            is_square &= is_straight && (next.x - at.x).abs().min((next.y - at.y).abs()) < STRAIGHT;
            at = next;
        }
        let bounds = bounds(subpath, transform);
        let is_one_line =
            matches!(subpath, [_, PathEl::LineTo(_)] | [_, PathEl::LineTo(_), PathEl::ClosePath]);
        let is_open = start.distance(at) > 0.5 * bounds.width();
        // The sides of a frame or a ring strike nothing out, and a line that is drawn by hand counts as one.
        if !is_one_line && (!is_square || !is_open) {
            self.dashes.truncate(first_dash);
            if is_open && bounds.width() > 2.0 * bounds.height() && bounds.height() < 4.0 * THICKEST_RULE {
                self.dashes.push(Dash { line: middle(bounds), thickness, pen: pen.clone() });
            }
        }
    }
}

fn bounds(subpath: &[PathEl], transform: Affine) -> Rect {
    let points = subpath.iter().filter_map(PathEl::end_point).map(|point| transform * point);
    points.map(|point: Point| Rect::from_points(point, point)).reduce(|a, b| a.union(b)).unwrap_or_default()
}

fn middle(bounds: Rect) -> Line {
    Line::new((bounds.x0, bounds.center().y), (bounds.x1, bounds.center().y))
}
