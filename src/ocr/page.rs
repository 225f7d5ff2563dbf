//! Puts what was read on a page, in points, as a PDF has its words and ruling lines.

use hayro::kurbo::Rect;

use crate::layout::median;
use crate::layout::page::{Lead, Page, Rule, Rules, Word};
use crate::model::Area;
use crate::ocr::figures::parts;
use crate::ocr::image::blobs::Bounds;
use crate::ocr::scan::CAP_SHARE;
use crate::ocr::scan::Frame;
use crate::ocr::scan::Scan;
use crate::ocr::segment::snippets::{Shape, Snippet};

/// In font sizes.
const WIDEST_SPACE: f32 = 0.5;

/// The word, or its parts if it has a space or an amount with its unit. Each keeps the area of the whole.
fn parted(word: Word) -> Vec<Word> {
    let text = match parts(&word.text) {
        Some(("", figure, unit))
            if unit.starts_with("€/")
                || unit.strip_prefix('k').is_some_and(|rest| rest.starts_with(char::is_uppercase)) =>
        {
            format!("{figure} {unit}")
        }
        _ => word.text.clone(),
    };
    let step = (word.right - word.left) / text.chars().count().max(1) as f32;
    let mut left = word.left;
    let part = |text: &str| {
        let right = left + step * text.chars().count() as f32;
        Word {
            text: text.to_owned(),
            left: std::mem::replace(&mut left, right + step),
            right,
            ..word.clone()
        }
    };
    text.split(' ').map(part).collect()
}

impl Scan {
    /// Gives pages of one size one scale and one middle, so that a table's columns go on from page to page.
    pub fn align<'a>(scans: impl Iterator<Item = &'a mut Scan>) {
        let mut free: Vec<&mut Scan> =
            scans.filter(|scan| matches!(scan.frame, Frame::Free) && scan.glyphs() > 0).collect();
        let Some(width) = median(free.iter().map(|scan| scan.width)) else { return };
        free.retain(|scan| (scan.width / width - 1.0).abs() < 0.1);
        let Some(scale) = median(free.iter().map(|scan| scan.points_per_pixel)) else { return };
        for scan in free {
            (scan.points_per_pixel, scan.indent) = (scale, (1.1 * width - scan.width) / 2.0 * scale);
        }
    }

    pub fn page(&self) -> Page {
        let points = |pixels: i32| pixels as f32 * self.points_per_pixel;
        let rule = |b: Bounds, along: f32, across: f32| Rule {
            at: b.centre().1 * self.points_per_pixel + across,
            from: points(b.left) + along,
            to: points(b.right) + along,
        };
        let horizontal = self.ruling.horizontal.iter().map(|b| rule(*b, self.indent, 0.0)).collect();
        let vertical = self.ruling.vertical.iter().map(|b| rule(b.transposed(), 0.0, self.indent)).collect();
        let words = self.entries.iter().filter(|entry| !entry.is_noise(self.cap)).flat_map(|entry| {
            let snippet = &entry.snippet;
            let sign = match snippet.shape {
                Shape::Sign(text) => Some(self.word(snippet, text, snippet.bounds)),
                _ => None,
            };
            let mut words: Vec<Word> = entry
                .tokens
                .iter()
                .filter(|token| !token.word.text.is_empty())
                .flat_map(|token| parted(self.word(snippet, &token.word.text, token.word.bounds())))
                .chain(sign)
                .collect();
            for index in 1..words.len() {
                if words[index - 1].gap_to(&words[index]) < WIDEST_SPACE {
                    words[index].lead = Lead::Space;
                }
            }
            words
        });
        Page {
            height: self.height * self.points_per_pixel,
            words: words.collect(),
            rules: Rules::new(horizontal, vertical),
            asides: Vec::new(),
            is_scanned: true,
        }
    }

    fn word(&self, snippet: &Snippet, text: &str, bounds: Bounds) -> Word {
        let (left, right) = (bounds.left as f32, bounds.right as f32);
        let scale = self.points_per_pixel;
        // Heights vary by a pixel or two, which must not look like a change of type.
        let (baseline, cap) = snippet.line;
        let cap = if (cap / self.cap - 1.0).abs() < 0.13 { self.cap } else { cap };
        // A glyph is wider than its ink, a `1` by far.
        let bearing = |is_one: bool| cap * if is_one { 0.12 } else { 0.05 };
        Word {
            text: text.to_owned(),
            left: (left - bearing(text.starts_with('1'))) * scale + self.indent,
            right: (right + bearing(text.ends_with('1'))) * scale + self.indent,
            baseline: baseline * scale,
            size: cap / CAP_SHARE * scale,
            lead: Lead::Unknown,
            raised: snippet.shape == Shape::Raised && text != "-",
            area: self.area(snippet, bounds),
        }
    }

    pub(in crate::ocr) fn area(&self, snippet: &Snippet, Bounds { left, right, .. }: Bounds) -> Area {
        let (top, bottom) = (snippet.baseline - 1.2 * snippet.cap, snippet.baseline + 0.35 * snippet.cap);
        self.to_area
            .transform_rect_bbox(Rect::new(left.into(), top.into(), right.into(), bottom.into()))
            .into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_amount_and_its_unit_are_two_words() {
        let words = Scan::pretend("5,24€/a\tG4\t800kW").page().words;
        assert_eq!(
            words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>(),
            ["5,24", "€/a", "G4", "800", "kW"]
        );
        assert!(words[0].right < words[1].left && words[0].area == words[1].area);
    }
}
