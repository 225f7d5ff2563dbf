//! Tells umlauts, ß, €, dots and dashes by their outlines. A font without a character map often loses
//! just these.

use hayro::kurbo::{BezPath, PathEl, Rect, Shape};

/// Outlines are in thousandths of the font size, upwards from the baseline.
const X_HEIGHT: f64 = 600.0;
const MOST_ELEMENTS: usize = 400;

/// `previous` is the character that was drawn before.
pub(super) fn recognise(outline: &BezPath, previous: char) -> Option<char> {
    if outline.elements().len() > MOST_ELEMENTS {
        return None;
    }
    let contours = outline.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    let mut boxes: Vec<Rect> = contours.map(|contour| contour.bounding_box()).collect();
    boxes.sort_by(|a, b| a.y0.total_cmp(&b.y0));
    match boxes[..] {
        [letter, ref counters @ .., left, right] if left.y0 > letter.y1 && are_dots(left, right) => {
            umlaut(letter, counters)
        }
        [dot] if is_dot(dot) => Some('.'),
        [_, _, _] if boxes.iter().all(|dot| is_dot(*dot)) => Some('…'),
        [bar] if bar.height() < 130.0 && bar.width() > 2.0 * bar.height() && bar.y1 < 450.0 => {
            Some(if bar.y1 < 100.0 { '_' } else { '-' })
        }
        [spot]
            if spot.y0 > 100.0
                && spot.y1 < X_HEIGHT
                && (0.8..1.25).contains(&(spot.width() / spot.height())) =>
        {
            Some(if spot.width() < 200.0 { '·' } else { '•' })
        }
        _ if has_two_bars(outline) => Some('€'),
        [letter] if letter.y1 > X_HEIGHT && letter.y0 > -50.0 && "aeiouäöü".contains(previous) => {
            Some('ß')
        }
        _ => None,
    }
}

/// A comma reaches below the baseline.
fn is_dot(shape: Rect) -> bool {
    shape.y0 > -40.0 && shape.y1 < 220.0 && shape.width() < 240.0
}

/// Whether a glyph encloses white, as 0, 6, 8 and 9 do. `None` if it draws nothing.
pub(super) fn has_counter(outline: &BezPath) -> Option<bool> {
    let contours = outline.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    let areas: Vec<f64> = contours.map(|contour| contour.area()).collect();
    (!areas.is_empty()).then(|| areas.iter().any(|area| *area > 0.0) && areas.iter().any(|area| *area < 0.0))
}

fn are_dots(a: Rect, b: Rect) -> bool {
    (a.y0 - b.y0).abs() < 10.0 && [a, b].iter().all(|dot| dot.width().max(dot.height()) < 220.0)
}

/// A u encloses nothing, an o most of itself, and an a a small part.
fn umlaut(letter: Rect, counters: &[Rect]) -> Option<char> {
    let (small, capital) = match counters {
        [] if letter.width() > 300.0 => ('ü', 'Ü'),
        [counter] if counter.height() > 0.55 * letter.height() => ('ö', 'Ö'),
        [_] => ('ä', 'Ä'),
        _ => return None,
    };
    Some(if letter.y1 < X_HEIGHT { small } else { capital })
}

/// Whether two thin bars at half height reach furthest left, as in no digit.
fn has_two_bars(outline: &BezPath) -> bool {
    const SAMPLES: u8 = 50;
    let bounds = outline.bounding_box();
    let is_ink = |step: &u8| {
        let y = bounds.y0 + bounds.height() * f64::from(*step) / f64::from(SAMPLES);
        outline.contains((bounds.x0 + 0.06 * bounds.width(), y).into())
    };
    let ink: Vec<u8> = (0..SAMPLES).filter(is_ink).collect();
    let bars: Vec<&[u8]> = ink.chunk_by(|a, b| a + 1 == *b).collect();
    bounds.y1 > X_HEIGHT
        && bars.len() == 2
        && bars.iter().all(|bar| bar.len() <= 7)
        && ink.iter().all(|step| (14..=36).contains(step))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(boxes: &[[f64; 4]], previous: char) -> Option<char> {
        let contours =
            boxes.iter().flat_map(|&[x0, y0, x1, y1]| Rect::new(x0, y0, x1, y1).path_elements(0.1));
        recognise(&contours.collect(), previous)
    }

    #[test]
    fn umlauts_are_told_by_what_they_enclose() {
        let (letter, dots) =
            ([40.0, 0.0, 500.0, 520.0], [[120.0, 600.0, 210.0, 690.0], [330.0, 600.0, 420.0, 690.0]]);
        assert_eq!(drawn(&[letter, dots[0], dots[1]], ' '), Some('ü'));
        assert_eq!(drawn(&[letter, [130.0, 70.0, 410.0, 450.0], dots[0], dots[1]], ' '), Some('ö'));
        assert_eq!(drawn(&[letter, [130.0, 70.0, 410.0, 250.0], dots[0], dots[1]], ' '), Some('ä'));
    }

    #[test]
    fn a_comma_is_no_dot() {
        assert_eq!(drawn(&[[90.0, 0.0, 190.0, 105.0]], '1'), Some('.'));
        assert_eq!(drawn(&[[90.0, -140.0, 190.0, 105.0]], '1'), None);
    }

    #[test]
    fn a_digit_passes_for_nothing() {
        let stem = [100.0, 0.0, 500.0, 700.0];
        assert_eq!(drawn(&[stem, [0.0, 250.0, 400.0, 310.0], [0.0, 390.0, 400.0, 450.0]], ' '), Some('€'));
        assert_eq!(drawn(&[stem, [0.0, 80.0, 400.0, 140.0], [0.0, 560.0, 400.0, 620.0]], ' '), None);
        assert_eq!(drawn(&[stem], '1'), None);
        assert_eq!(drawn(&[stem], 'ö'), Some('ß'));
    }
}
