//! A page image that is cut into snippets, and the words that have been read of them.

use hayro::kurbo::Affine;
use image::GrayImage;

use super::glyphs::sighting::Sighting;
use super::glyphs::typeface::Typeface;
use super::image::ruling::{self, Ruling};
use super::image::{blobs, shading, straighten};
use super::segment::grouping;
use super::segment::snippets::{self, Snippet};
use super::vote::ballot::Elected;
use super::vote::entry::{Entry, NOISE};
use crate::model::Area;
use crate::{Result, limits};

/// The height of capitals as a share of the font size.
pub(super) const CAP_SHARE: f32 = 0.7;
/// The size in points that a scan's usual type is taken to have.
const USUAL_SIZE: f32 = 10.0;

/// How an image relates to its page.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Frame {
    /// It may be turned and of any resolution.
    Free,
    /// It must stay in line with the page's text layer.
    Fixed { pixels_per_point: f32 },
}

/// A page image, cut into snippets, with what has been read of them.
pub(crate) struct Scan {
    pub(super) entries: Vec<Entry>,
    pub(super) ruling: Ruling,
    /// Learnt from the first reading.
    pub(super) typeface: Option<Typeface>,
    /// From upright pixels to fractions of the page as displayed.
    pub(super) to_area: Affine,
    pub(super) frame: Frame,
    pub(super) points_per_pixel: f32,
    /// Added to each position across the page, in points.
    pub(super) indent: f32,
    pub(super) width: f32,
    pub(super) height: f32,
    pub(super) cap: f32,
}

/// Where a word is in its scan.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot {
    pub(super) entry: usize,
    pub(super) token: usize,
}

impl Scan {
    /// Finds the page's text, without reading it yet.
    pub fn prepare(mut image: GrayImage, frame: Frame) -> Result<Scan> {
        let to_fractions =
            Affine::scale_non_uniform(1.0 / f64::from(image.width()), 1.0 / f64::from(image.height()));
        shading::whiten(&mut image);
        let threshold = shading::threshold(&image);
        let mut back = Affine::IDENTITY;
        let found = blobs::blobs(&image, threshold);
        limits::BLOBS.check(found.len())?;
        let mut cap = blobs::cap_height(&found).unwrap_or(1);
        if matches!(frame, Frame::Free) && cap > 1 {
            let degrees = straighten::angle(&found, cap);
            (image, back) = straighten::upright(image, degrees);
            if (45.0..135.0).contains(&(degrees % 180.0)) {
                let turned = |blob: &blobs::Blob| blobs::Blob { bounds: blob.bounds.transposed(), ..*blob };
                cap = blobs::cap_height(&found.iter().map(turned).collect::<Vec<_>>()).unwrap_or(cap);
            }
        }
        let (mut ruling, mut snippets) = (Ruling::default(), Vec::new());
        if cap > 1 {
            shading::clear_boxes(&mut image, cap);
            ruling = ruling::remove(&mut image, cap);
            let found = blobs::blobs(&image, snippets::THIN_INK);
            snippets = grouping::find(&mut image, found, &ruling, cap);
        }
        limits::SCANNED_GLYPHS.check(snippets.iter().map(|snippet| snippet.glyphs.len()).sum())?;
        let points_per_pixel = match frame {
            Frame::Free => USUAL_SIZE * CAP_SHARE / cap as f32,
            Frame::Fixed { pixels_per_point } => 1.0 / pixels_per_point,
        };
        Ok(Scan {
            entries: snippets.into_iter().map(Entry::new).collect(),
            ruling,
            typeface: None,
            to_area: to_fractions * back,
            frame,
            points_per_pixel,
            indent: 0.0,
            width: image.width() as f32,
            height: image.height() as f32,
            cap: cap as f32,
        })
    }

    /// The number of glyphs that stand in rows, as those of text do.
    pub fn glyphs(&self) -> usize {
        self.regular().map(|snippet| snippet.glyphs.len()).sum()
    }

    fn regular(&self) -> impl Iterator<Item = &Snippet> {
        self.entries.iter().map(|entry| &entry.snippet).filter(|snippet| snippet.is_regular())
    }

    /// Whether it shows a table or paragraphs, unlike a logo, a signature or a photograph.
    pub fn has_content(&self) -> bool {
        const PARAGRAPH: usize = 150;
        let snippets: Vec<&Snippet> = self.regular().collect();
        let rows = snippets.chunk_by(|a, b| (a.baseline - b.baseline).abs() < 0.3 * a.cap);
        let is_mostly_text =
            self.glyphs() * 2 > self.entries.iter().map(|entry| entry.snippet.glyphs.len()).sum();
        is_mostly_text && (rows.filter(|row| row.len() > 1).count() >= 2 || self.glyphs() >= PARAGRAPH)
    }

    /// Whether so little of the text could be read that the page counts as unread.
    pub fn is_illegible(&self) -> bool {
        let regular = self.entries.iter().filter(|entry| entry.snippet.is_regular());
        let lost: usize =
            regular.filter(|entry| entry.confidence() < NOISE).map(|entry| entry.snippet.glyphs.len()).sum();
        lost * 4 > self.glyphs().max(100)
    }

    /// The words with a figure that lie in an area.
    pub fn spots(&self, area: Area) -> Vec<Spot> {
        let is_inside = |snippet: &Snippet, word: &Sighting| {
            word.figure().is_some() && area.union(self.area(snippet, word.bounds())) == area
        };
        self.find(is_inside).collect()
    }

    pub fn prints_of(&self, text: &str) -> impl Iterator<Item = Spot> {
        let is_sign = |c: char| !c.is_alphanumeric();
        self.find(move |_, word| word.text.trim_matches(is_sign) == text.trim_matches(is_sign))
    }

    fn find(&self, is_wanted: impl Fn(&Snippet, &Sighting) -> bool) -> impl Iterator<Item = Spot> {
        let spots = self
            .entries
            .iter()
            .enumerate()
            .flat_map(|(entry, own)| (0..own.tokens.len()).map(move |token| Spot { entry, token }));
        spots.filter(move |&spot| is_wanted(&self.entries[spot.entry].snippet, &self.token(spot).word))
    }

    pub fn illegible_words(&self) -> impl Iterator<Item = &str> {
        let tokens = self.entries.iter().flat_map(|entry| &entry.tokens).filter(|token| token.is_illegible);
        tokens
            .flat_map(|token| token.word.text.split(|c: char| !c.is_alphanumeric()))
            .filter(|part| part.len() > 4)
    }

    pub fn token(&self, spot: Spot) -> &Elected {
        &self.entries[spot.entry].tokens[spot.token]
    }

    /// Gives a word its one right reading, and returns what it was.
    pub fn settle(&mut self, spot: Spot, text: String) -> String {
        self.entries[spot.entry].tokens[spot.token].alternatives.clear();
        self.replace(spot, text)
    }

    /// Changes a word's text, and returns what it was.
    pub fn replace(&mut self, spot: Spot, text: String) -> String {
        std::mem::replace(&mut self.entries[spot.entry].tokens[spot.token].word.text, text)
    }
}
