use std::ops::Range;
use std::sync::Arc;

/// Where something stands in the source.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// The page of a PDF or image, or the worksheet. Counts from 1.
    pub page: Option<u32>,
    /// The line of a text file, or the row on the page. Counts from 1.
    pub line: u32,
    /// The whole line.
    pub(crate) excerpt: Arc<str>,
    /// Bytes of the excerpt.
    pub(crate) range: Range<usize>,
    pub(crate) area: Option<Area>,
    /// The file, in a model that was made from several. Readers leave it `None`.
    pub(crate) file: Option<Arc<str>>,
}

impl Place {
    /// The text at this place.
    pub fn text(&self) -> &str {
        self.excerpt.get(self.range.clone()).unwrap_or_default()
    }

    /// The first character's position in the line. Counts from 1.
    pub fn column(&self) -> usize {
        self.excerpt.get(..self.range.start).map_or(0, |before| before.chars().count()) + 1
    }
}

/// A box on the page as displayed, in fractions of its width and height from the top left.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Area {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Area {
    pub fn union(self, other: Area) -> Area {
        Area {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}

/// Damaged text and what was read in its stead.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Repair {
    pub printed: String,
    pub read_as: String,
    pub place: Place,
}

/// What is known of the file that a sheet came from. It is no part of the canonical model.
#[derive(Debug, Clone, Default)]
pub(crate) struct Source {
    pub repairs: Vec<Repair>,
}
