//! Files with pages, PDFs and images: takes each page from its text layer, from OCR, or from both.

use std::collections::HashSet;

use hayro::kurbo::Rect;
use image::GrayImage;
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;

use super::pdf::{self, Layer, Need, Notice};
use super::raster;
use super::rows::Rows;
use crate::layout::page::Page;
use crate::model::{Doubt, DoubtKind, Place};
use crate::ocr::{Frame, Scan, Spot};
use crate::transcript::Transcript;
use crate::{Error, OcrMode, Options, Result, layout, limits};

/// The pages of a file, as far as they have been read.
pub(crate) struct Pages(Vec<Content>);

#[derive(Default)]
struct Content {
    text: Page,
    scan: Option<Scan>,
    /// Why the page, or a part of it, is unread.
    trouble: Option<Error>,
    notices: Vec<Notice>,
}

/// A word that OCR read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ScannedWord {
    page: usize,
    spot: Spot,
}

impl Pages {
    pub(super) fn of_pdf(file: &pdf::File, mut layers: Vec<Layer>, options: &Options) -> Result<Pages> {
        if options.ocr == OcrMode::Always {
            layers.iter_mut().for_each(|layer| layer.need = Need::Replacement);
        }
        let scanned = layers.iter().filter(|layer| layer.need != Need::Nothing).count();
        let content = |(index, layer)| pdf_page(file, index, layer, options);
        if scanned == 0 {
            return Pages::new(layers.into_iter().enumerate().map(content).collect());
        }
        let whole =
            layers.iter().filter(|layer| matches!(layer.need, Need::Page | Need::Replacement)).count();
        limits::OCR_PAGES.check(whole)?;
        file.check_images()?;
        let bar = progress(whole, options);
        let pages = layers.into_par_iter().enumerate().map(|(index, layer)| {
            let is_counted = matches!(layer.need, Need::Page | Need::Replacement);
            let content = content((index, layer));
            bar.inc(is_counted.into());
            content
        });
        Pages::new(pages.collect())
    }

    pub(super) fn of_image(file: &raster::File, options: &Options) -> Result<Pages> {
        limits::OCR_PAGES.check(file.pages)?;
        let bar = progress(file.pages, options);
        let pages = (0..file.pages).into_par_iter().map(|index| {
            let scan = file.page(index).and_then(|image| read(Scan::prepare(image, Frame::Free)?, options));
            bar.inc(1);
            Content::scanned(scan)
        });
        Pages::new(pages.collect())
    }

    /// A file in which nothing could be read fails with the first reason.
    fn new(mut pages: Vec<Content>) -> Result<Pages> {
        let is_read = |page: &Content| {
            let is_a_stamp = page.trouble.is_some() && page.text.words.len() < 20;
            !page.text.words.is_empty() && !is_a_stamp
                || page.scan.as_ref().is_some_and(|scan| scan.glyphs() > 0)
        };
        if pages.iter().any(is_read) {
            Scan::align(pages.iter_mut().filter_map(|page| page.scan.as_mut()));
            return Ok(Pages(pages));
        }
        let trouble = pages.iter_mut().find_map(|page| page.trouble.take());
        Err(trouble.unwrap_or_else(|| Error::Unreadable("the file's pages show no text".into())))
    }

    #[cfg(test)]
    pub fn pretend(text: &str) -> Pages {
        Pages(vec![Content::scanned(Ok(Scan::pretend(text)))])
    }

    pub fn has_scans(&self) -> bool {
        self.0.iter().any(|page| page.scan.is_some())
    }

    pub fn document(&self) -> Result<Transcript> {
        assemble(self.0.iter().map(|page| page.joined(page.text.clone())).collect(), self.doubts())
    }

    pub fn into_document(mut self) -> Result<Transcript> {
        let pages = self.0.iter_mut().map(|page| {
            let text = std::mem::take(&mut page.text);
            page.joined(text)
        });
        assemble(pages.collect(), self.doubts())
    }

    fn doubts(&self) -> Vec<Doubt> {
        let mut doubts = Vec::new();
        for (number, page) in (1..).zip(&self.0) {
            let unread = match (&page.trouble, &page.scan) {
                (Some(error), _) => Some(error.to_string()),
                (None, Some(scan)) if scan.is_illegible() => Some("much of the scan is illegible".into()),
                _ => None,
            };
            let unread = unread.map(|text| Notice { kind: DoubtKind::Page, text });
            let place = Place {
                page: Some(number),
                line: 1,
                excerpt: "".into(),
                range: 0..0,
                area: None,
                file: None,
            };
            doubts.extend(unread.iter().chain(&page.notices).map(|Notice { kind, text }| {
                Doubt::new(*kind, format!("page {number}: {text}"), Some(place.clone()))
            }));
        }
        doubts
    }

    /// The scanned words with figures at a place.
    pub fn words_at(&self, place: &Place) -> Vec<ScannedWord> {
        let page = place.page.map_or(usize::MAX, |number| number as usize - 1);
        let scan = self.0.get(page).and_then(|page| page.scan.as_ref());
        let spots = scan.zip(place.area).map(|(scan, area)| scan.spots(area)).unwrap_or_default();
        spots.into_iter().map(|spot| ScannedWord { page, spot }).collect()
    }

    /// The scanned words with this text, whatever punctuation they have around it.
    pub fn prints_of(&self, text: &str) -> Vec<ScannedWord> {
        let scans =
            self.0.iter().enumerate().filter_map(|(page, content)| Some((page, content.scan.as_ref()?)));
        scans
            .flat_map(|(page, scan)| scan.prints_of(text).map(move |spot| ScannedWord { page, spot }))
            .collect()
    }

    /// Has the words read again. Afterwards they must be looked up anew.
    pub fn read_again(&mut self, words: &[ScannedWord], options: &Options) -> Result<()> {
        self.0.par_iter_mut().enumerate().try_for_each(|(index, page)| {
            let spots: Vec<Spot> =
                words.iter().filter(|word| word.page == index).map(|word| word.spot).collect();
            page.scan.as_mut().map_or(Ok(()), |scan| scan.read_again(&spots, &options.vocabulary))
        })
    }

    pub fn is_doubtful(&self, word: ScannedWord) -> bool {
        self.0[word.page].scan.as_ref().is_some_and(|scan| scan.token(word.spot).is_doubtful)
    }

    pub fn is_sure(&self, word: ScannedWord) -> bool {
        self.0[word.page].scan.as_ref().is_none_or(|scan| scan.token(word.spot).is_sure())
    }

    /// Tesseract's reading of a figure that only the ink gave its present form.
    pub fn mended_from(&self, word: ScannedWord) -> Option<&str> {
        self.0[word.page].scan.as_ref()?.token(word.spot).mended_from()
    }

    pub fn illegible_words(&self) -> HashSet<&str> {
        self.0.iter().filter_map(|page| page.scan.as_ref()).flat_map(Scan::illegible_words).collect()
    }

    /// Other likely readings of the word.
    pub fn alternatives(&self, word: ScannedWord) -> Vec<String> {
        self.0[word.page]
            .scan
            .as_ref()
            .map(|scan| scan.token(word.spot).alternatives.clone())
            .unwrap_or_default()
    }

    /// Gives the word its one right reading, and returns what it was.
    pub fn settle(&mut self, word: ScannedWord, text: String) -> String {
        self.0[word.page].scan.as_mut().map(|scan| scan.settle(word.spot, text)).unwrap_or_default()
    }

    /// Changes the word's text, and returns what it was.
    pub fn replace(&mut self, word: ScannedWord, text: String) -> String {
        self.0[word.page].scan.as_mut().map(|scan| scan.replace(word.spot, text)).unwrap_or_default()
    }
}

impl Content {
    fn scanned(scan: Result<Scan>) -> Content {
        match scan {
            Ok(scan) => Content { scan: Some(scan), ..Content::default() },
            Err(error) => Content { trouble: Some(error), ..Content::default() },
        }
    }

    fn joined(&self, mut text: Page) -> Page {
        let Some(mut scanned) = self.scan.as_ref().map(Scan::page) else { return text };
        if text.words.is_empty() {
            return scanned;
        }
        text.words.append(&mut scanned.words);
        text.rules = text.rules.and(scanned.rules);
        text
    }
}

fn assemble(pages: Vec<Page>, doubts: Vec<Doubt>) -> Result<Transcript> {
    let mut rows = Rows::default();
    layout::rows(pages).into_iter().try_for_each(|row| rows.push(row))?;
    Ok(Transcript { doubts, ..rows.finish() })
}

fn progress(pages: usize, options: &Options) -> ProgressBar {
    if !options.shows_progress || pages == 0 {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template("OCR {bar:30} {pos}/{len} pages")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(pages as u64).with_style(style);
    bar.tick();
    bar
}

fn read(mut scan: Scan, options: &Options) -> Result<Scan> {
    if scan.glyphs() == 0 {
        return Ok(scan);
    }
    if options.ocr == OcrMode::Never {
        return Err(Error::Ocr("its text can be read only by OCR, which is turned off".into()));
    }
    scan.read(&options.vocabulary).map(|()| scan)
}

fn pdf_page(file: &pdf::File, index: usize, layer: Layer, options: &Options) -> Content {
    let Layer { text, need, resolution, is_damaged, is_upright, notices, .. } = layer;
    let is_scan = need == Need::Page;
    let is_patched = matches!(need, Need::Patches(_));
    let whole = || {
        Content::scanned(
            file.render_grey(index, resolution)
                .and_then(|(image, _)| read(Scan::prepare(image, Frame::Free)?, options)),
        )
    };
    let mut content = match need {
        Need::Nothing => Content { text, ..Content::default() },
        Need::Replacement => whole(),
        Need::Page => match whole() {
            // Another program's OCR is better than none.
            Content { trouble: Some(Error::Ocr(_)), .. } if text.words.len() >= 20 => {
                Content { text, ..Content::default() }
            }
            content => content,
        },
        Need::Parts(parts) | Need::Patches(parts) => {
            let prepared = file.render_grey(index, resolution).and_then(|(image, pixels_per_point)| {
                let frame = if is_upright { Frame::Fixed { pixels_per_point } } else { Frame::Free };
                Scan::prepare(only_parts(&image, &parts, pixels_per_point, &text), frame)
            });
            let glyphs: usize = text.words.iter().map(|word| word.text.len()).sum();
            match prepared {
                Ok(scan) if scan.glyphs() == 0 || !is_patched && !scan.has_content() => {
                    Content { text, ..Content::default() }
                }
                Ok(scan) if !is_upright || scan.glyphs() > 4 * glyphs => match whole() {
                    Content { trouble: Some(error), .. } => {
                        Content { text, trouble: Some(error), ..Content::default() }
                    }
                    content => content,
                },
                _ => Content { text, ..Content::scanned(prepared.and_then(|scan| read(scan, options))) },
            }
        }
    };
    if is_damaged || is_scan && file.has_broken_picture(index) {
        content.trouble = Some(Error::Unreadable("the PDF is broken: content is missing or corrupt".into()));
    }
    Content { notices, ..content }
}

/// The parts of the image, without the words that the text layer already has.
fn only_parts(image: &GrayImage, parts: &[Rect], pixels_per_point: f32, text: &Page) -> GrayImage {
    let (width, height) = (image.width() as usize, image.height() as usize);
    let rows = |shape: Rect| {
        let (left, right) = ((shape.x0 as usize).min(width), (shape.x1.ceil() as usize).min(width));
        (shape.y0 as usize..(shape.y1.ceil() as usize).min(height))
            .map(move |y| y * width + left..y * width + right.max(left))
    };
    let mut kept = GrayImage::from_pixel(image.width(), image.height(), [u8::MAX].into());
    for row in parts.iter().flat_map(|part| rows(part.scale_from_origin(pixels_per_point.into()))) {
        (*kept)[row.clone()].copy_from_slice(&image.as_raw()[row]);
    }
    for area in text.words.iter().chain(text.asides.iter().flatten()).map(|word| word.area) {
        let (x, y) = (|at: f32| f64::from(at) * width as f64, |at: f32| f64::from(at) * height as f64);
        rows(Rect::new(x(area.left), y(area.top), x(area.right), y(area.bottom)))
            .for_each(|row| (*kept)[row].fill(u8::MAX));
    }
    kept
}
