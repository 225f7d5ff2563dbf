//! PDFs, read through hayro's interpreter.
//!
//! `damage` looks a page over, `collector` keeps its `marks` and paints its `canvas`, `visibility`,
//! `watermarks` and `strikes` sort out the glyphs that do not count, `words` spells the rest, and
//! `survey` says whether OCR is needed. `layer` joins these steps.

mod annotations;
mod bundle;
mod canvas;
mod collector;
mod colour;
mod corrections;
mod damage;
mod fonts;
mod layer;
mod lettering;
mod lines;
mod marks;
mod optional;
mod pixels;
mod shapes;
mod streams;
mod strikes;
mod strings;
mod survey;
mod unicode;
mod visibility;
mod watermarks;
mod words;

use std::sync::Arc;
use std::sync::atomic::Ordering;

use hayro::hayro_interpret::InterpreterWarning;
use hayro::hayro_syntax::object::Dict;
use hayro::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use hayro::vello_cpu::Pixmap;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};
use image::{GrayImage, RgbImage};

use self::bundle::Attachment;
pub(super) use self::bundle::has_header;
pub(super) use self::layer::Layer;
use self::layer::{Reader, Resolution, noticing};
pub(super) use self::marks::Notice;
pub(super) use self::survey::Need;
use super::guard::{self, Watch};
use super::raster::luma;
use super::remarks;
use crate::layout::figures::has_price;
use crate::model::DoubtKind;
use crate::{Error, Result, limits};

/// An opened PDF file, with the PDFs that it holds.
#[derive(Default)]
pub(super) struct File {
    parts: Vec<Arc<Pdf>>,
    pages: Vec<PageOrigin>,
    /// The workbook that is all that a portfolio holds.
    pub workbook: Option<Vec<u8>>,
    /// Of all parts and attachments.
    bytes: usize,
    glyphs: usize,
}

/// Where a page comes from.
struct PageOrigin {
    pdf: Arc<Pdf>,
    index: usize,
    /// In pixels.
    largest_picture: usize,
}

/// The files that are attached to a PDF.
struct Attached {
    files: Vec<Attachment>,
    is_portfolio: bool,
    /// The first of the PDF's own pages, if they show no prices.
    cover: Option<usize>,
}

impl File {
    pub fn read(bytes: &[u8]) -> Result<(File, Vec<Layer>)> {
        let parts: Vec<Vec<u8>> = bundle::split(bytes).into_iter().map(<[u8]>::to_vec).collect();
        guard::run("PDF", limits::DECODING_TIME, move |watch| {
            let (mut file, mut layers) = (File::default(), Vec::new());
            let is_alone = parts.len() == 1;
            for part in parts {
                let attached = file.add(part, &mut layers, watch)?;
                file.add_attached(attached, &mut layers, watch)?;
            }
            if let Some(last) = layers.last_mut().filter(|_| !is_alone && file.workbook.take().is_some()) {
                last.notices
                    .push(Notice { kind: DoubtKind::Page, text: "an attached workbook is not read".into() });
            }
            Ok((file, layers))
        })
    }

    /// Adds the pages of one PDF.
    fn add(&mut self, bytes: Vec<u8>, layers: &mut Vec<Layer>, watch: &Watch) -> Result<Attached> {
        let pdf = Arc::new(open(bytes)?);
        limits::PAGES.check(layers.len() + pdf.pages().len())?;
        let catalog: Dict<'_> = pdf.xref().get(pdf.xref().root_id()).unwrap_or_default();
        let mut reader = Reader::new(&pdf, &catalog, watch);
        let first = layers.len();
        for (index, page) in pdf.pages().iter().enumerate() {
            let mut layer = reader.layer(page)?;
            self.glyphs += layer.glyphs;
            limits::GLYPHS.check(self.glyphs)?;
            layer.is_damaged |= index + 1 == pdf.pages().len() && damage::lacks_parts(&pdf, &catalog);
            self.pages.push(PageOrigin {
                pdf: Arc::clone(&pdf),
                index,
                largest_picture: layer.largest_picture,
            });
            layers.push(layer);
        }
        self.parts.push(Arc::clone(&pdf));
        let mut files = Vec::new();
        for file in bundle::attachments(&catalog) {
            self.bytes += file.bytes.as_ref().map_or(0, Vec::len);
            limits::UNPACKED_SIZE.check(self.bytes)?;
            files.push(file);
        }
        let is_portfolio = catalog.contains_key("Collection");
        let may_be_priced = |layer: &Layer| {
            layer.text.words.iter().any(|word| has_price(&word.text))
                || !is_portfolio && layer.need != Need::Nothing
        };
        let is_cover = !files.is_empty() && !layers[first..].iter().any(may_be_priced);
        Ok(Attached { files, is_portfolio, cover: is_cover.then_some(first) })
    }

    /// Reads on in the PDFs of a portfolio or behind a covering letter. Names any other sheet.
    fn add_attached(&mut self, attached: Attached, layers: &mut Vec<Layer>, watch: &Watch) -> Result<()> {
        let Attached { mut files, is_portfolio, cover } = attached;
        let is_pdf = |bytes: &[u8]| has_header(bytes) && !bytes.starts_with(b"PK");
        let is_workbook = |file: &Attachment| file.name.to_lowercase().ends_with(".xlsx");
        let is_wanted = is_portfolio || cover.is_some();
        files.retain(|file| is_portfolio || is_workbook(file) || file.bytes.as_deref().is_none_or(is_pdf));
        if let [only] = &mut files[..]
            && cover.is_some()
            && is_workbook(only)
            && only.bytes.is_some()
        {
            self.workbook = only.bytes.take();
            return Ok(());
        }
        let own_pages = layers.len();
        let mut unread = Vec::new();
        for Attachment { name, bytes } in files {
            match bytes.filter(|bytes| is_wanted && is_pdf(bytes)).map(|bytes| self.add(bytes, layers, watch))
            {
                Some(Ok(inner)) => unread
                    .extend(inner.files.into_iter().map(|file| file.name).filter(|_| inner.cover.is_some())),
                Some(Err(error @ Error::Limit(_))) => return Err(error),
                _ => unread.push(name),
            }
        }
        // A portfolio's cover only recommends a viewer.
        if let Some(first) = cover.filter(|_| is_portfolio && layers.len() > own_pages) {
            layers.drain(first..own_pages);
            self.pages.drain(first..own_pages);
        }
        if let Some(last) = layers.last_mut().filter(|_| !unread.is_empty()) {
            let kind = if is_wanted { DoubtKind::Page } else { DoubtKind::Omitted };
            last.notices.push(Notice {
                kind,
                text: format!("the attachment {}", remarks::quoted(&unread.join(", "))),
            });
        }
        Ok(())
    }

    /// Must pass before a page is rendered.
    pub fn check_images(&self) -> Result<()> {
        let parts = self.parts.clone();
        guard::run("PDF", limits::DECODING_TIME, move |_| {
            parts.iter().try_for_each(|pdf| streams::check_images(pdf))
        })
    }

    /// Whether a picture of the page is corrupt or cut short. hayro would draw a part of it.
    pub fn has_broken_picture(&self, page: usize) -> bool {
        let (pdf, index) = (Arc::clone(&self.pages[page].pdf), self.pages[page].index);
        guard::run("PDF", limits::DECODING_TIME, move |_| Ok(damage::has_broken_picture(&pdf.pages()[index])))
            .unwrap_or(true)
    }

    /// The page as displayed, with `scale` pixels to the point.
    pub fn render(&self, index: usize, scale: f32) -> Result<RgbImage> {
        let (pixmap, _) = self.draw(index, Resolution::of(scale))?;
        let pixels = pixmap.data().iter().flat_map(|pixel| [pixel.r, pixel.g, pixel.b]).collect();
        RgbImage::from_raw(pixmap.width().into(), pixmap.height().into(), pixels).ok_or_else(undrawable)
    }

    /// The page in grey and its scale, which is less than was asked for if the page is huge.
    pub fn render_grey(&self, index: usize, resolution: Resolution) -> Result<(GrayImage, f32)> {
        let (pixmap, scale) = self.draw(index, resolution)?;
        let pixels = pixmap.data().iter().map(|pixel| luma(pixel.r, pixel.g, pixel.b)).collect();
        let image = GrayImage::from_raw(pixmap.width().into(), pixmap.height().into(), pixels);
        Ok((image.ok_or_else(undrawable)?, scale))
    }

    fn draw(&self, index: usize, resolution: Resolution) -> Result<(Pixmap, f32)> {
        const LONGEST_SIDE: f32 = 5000.0;
        let PageOrigin { ref pdf, index, largest_picture } = self.pages[index];
        limits::IMAGE_PIXELS.check(largest_picture)?;
        let pdf = Arc::clone(pdf);
        guard::run("PDF", limits::DECODING_TIME, move |_| {
            let page = &pdf.pages()[index];
            let (width, height) = page.render_dimensions();
            let scale = resolution.scale.min(LONGEST_SIDE / width.max(height));
            // Rounding up keeps a scan's last row of pixels, and so spares it a resampling.
            let side = |points: f32| ((points * scale).round().max(1.0) + 0.001) / points;
            let size = PixmapSettings { x_scale: side(width), y_scale: side(height), bg_color: WHITE };
            let force_image_interpolation = !resolution.is_native || scale < resolution.scale;
            let settings = RenderSettings { force_image_interpolation, ..RenderSettings::default() };
            let (interpreter, has_failed) =
                noticing(|warning| matches!(warning, InterpreterWarning::ImageDecodeFailure));
            let pixmap = hayro::render(page, &RenderCache::new(), &interpreter, &settings, &size);
            if has_failed.load(Ordering::Relaxed) { Err(undrawable()) } else { Ok((pixmap, scale)) }
        })
    }
}

fn undrawable() -> Error {
    Error::Unreadable("the PDF is broken: a picture cannot be drawn".into())
}

fn open(bytes: Vec<u8>) -> Result<Pdf> {
    streams::check_stored(&bytes, streams::Use::Text)?;
    let pdf = Pdf::new(bytes).map_err(|error| {
        Error::Unreadable(match error {
            LoadPdfError::Decryption(DecryptionError::PasswordProtected) => {
                "the PDF is password-protected; save a copy without the password".into()
            }
            LoadPdfError::Decryption(_) => "the PDF is encrypted in a way that cannot be read".into(),
            LoadPdfError::Invalid => "the PDF is broken or cut short".into(),
        })
    })?;
    limits::PAGES.check(pdf.pages().len())?;
    if pdf.pages().is_empty() {
        return Err(Error::Unreadable("the PDF is broken: it has no pages".into()));
    }
    streams::check_encrypted(&pdf, streams::Use::Text)?;
    Ok(pdf)
}
