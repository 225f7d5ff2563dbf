//! PDFs, read through hayro's interpreter.

mod content;
mod marks;
mod shapes;
mod streams;
mod survey;
mod unicode;
mod words;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::{
    Context, InterpreterCache, InterpreterSettings, InterpreterWarning, TransformExt, interpret_page,
};
use hayro::hayro_syntax::page::Page as PdfPage;
use hayro::hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use hayro::kurbo::Rect;
use hayro::vello_cpu::Pixmap;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache, RenderSettings};
use image::{GrayImage, RgbImage};

use self::marks::{Collector, Marks, Visibility};
use self::streams::Use;
pub(super) use self::survey::Need;
use self::unicode::Decoder;
use super::guard::{self, Watch};
use super::raster::luma;
use crate::layout::page::Page;
use crate::{Error, Result, limits};

/// Pixels to the point: what OCR gets of drawn text, and the range that a scan is kept in.
const OCR_SCALE: f32 = 300.0 / 72.0;
const SCAN_SCALES: (f32, f32) = (140.0 / 72.0, 400.0 / 72.0);

pub(super) fn has_header(bytes: &[u8]) -> bool {
    const HEADER_REACH: usize = 1024;
    bytes[..bytes.len().min(HEADER_REACH)].windows(5).any(|window| window == b"%PDF-")
}

/// An opened PDF.
pub(super) struct File {
    pdf: Arc<Pdf>,
    /// The pixels of each page's largest picture.
    pictures: Vec<usize>,
}

/// A page's text layer, and what it lacks.
pub(super) struct Layer {
    pub text: Page,
    pub need: Need,
    /// The one that suits OCR.
    pub resolution: Resolution,
    pub is_damaged: bool,
    /// The text runs from left to right on the page as displayed.
    pub is_upright: bool,
}

impl File {
    pub fn read(bytes: &[u8]) -> Result<(File, Vec<Layer>)> {
        let bytes = bytes.to_vec();
        guard::run("PDF", limits::DECODING_TIME, move |watch| {
            let pdf = Arc::new(open(bytes)?);
            let (layers, pictures) = layers(&pdf, watch)?;
            Ok((File { pdf, pictures }, layers))
        })
    }

    /// Must pass before a page is rendered.
    pub fn check_images(&self) -> Result<()> {
        let pdf = Arc::clone(&self.pdf);
        guard::run("PDF", limits::DECODING_TIME, move |_| {
            streams::check_stored(pdf.data().as_ref(), Use::Images)?;
            streams::check_encrypted(&pdf, Use::Images)
        })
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
        limits::IMAGE_PIXELS.check(self.pictures[index])?;
        let pdf = Arc::clone(&self.pdf);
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

/// How finely a page is drawn.
#[derive(Debug, Clone, Copy)]
pub(super) struct Resolution {
    /// Pixels to the point.
    scale: f32,
    /// The page is one picture with just these pixels, so interpolating them would only cost time.
    is_native: bool,
}

impl Resolution {
    fn of(scale: f32) -> Resolution {
        Resolution { scale, is_native: false }
    }
}

fn undrawable() -> Error {
    Error::Unreadable("the PDF is broken: a picture cannot be drawn".into())
}

/// Settings, and a flag that they raise on a certain warning.
fn noticing(is_wanted: fn(InterpreterWarning) -> bool) -> (InterpreterSettings, Arc<AtomicBool>) {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = Arc::clone(&flag);
    let warning_sink = Arc::new(move |warning| _ = raised.fetch_or(is_wanted(warning), Ordering::Relaxed));
    (InterpreterSettings { warning_sink, ..InterpreterSettings::default() }, flag)
}

fn open(bytes: Vec<u8>) -> Result<Pdf> {
    streams::check_stored(&bytes, Use::Text)?;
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
    streams::check_encrypted(&pdf, Use::Text)?;
    Ok(pdf)
}

fn layers(pdf: &Pdf, watch: &Watch) -> Result<(Vec<Layer>, Vec<usize>)> {
    let cache = InterpreterCache::new();
    let mut decoder = Decoder::default();
    let (mut layers, mut pictures) = (Vec::new(), Vec::new());
    let (mut glyphs, mut budget) = (0, content::Budget::default());
    for page in pdf.pages().iter() {
        let (width, height) = page.render_dimensions();
        let bounds = Rect::new(0.0, 0.0, width.into(), height.into());
        let collected = watch.attempt(|| {
            watch.require(budget.check(page));
            collect(page, bounds, &cache, &mut decoder, watch)
        })?;
        let (marks, is_damaged) = collected.unwrap_or_else(|| (Marks::default(), true));
        glyphs += marks.glyphs.len();
        limits::GLYPHS.check(glyphs)?;
        pictures.push(marks.largest_picture);
        layers.push(layer(marks, bounds, is_damaged));
    }
    if let Some(last) = layers.last_mut() {
        last.is_damaged |= content::lacks_pages(pdf);
    }
    Ok((layers, pictures))
}

/// What the page draws, and whether some of it was lost.
fn collect<'a>(
    page: &PdfPage<'a>,
    bounds: Rect,
    cache: &InterpreterCache<'a>,
    decoder: &mut Decoder,
    watch: &Watch,
) -> (Marks, bool) {
    let (settings, lacks_font) = noticing(|warning| matches!(warning, InterpreterWarning::UnsupportedFont));
    let mut context =
        Context::new(page.initial_transform(true).to_kurbo(), bounds, cache, page.xref(), settings);
    let mut collector = Collector::new(bounds, decoder, watch);
    interpret_page(page, &mut context, &mut collector);
    (collector.marks, lacks_font.load(Ordering::Relaxed) || content::is_damaged(page))
}

fn layer(mut marks: Marks, bounds: Rect, is_damaged: bool) -> Layer {
    marks.glyphs.retain(|glyph| glyph.visibility != Visibility::Covered);
    let angle = words::main_angle(&marks.glyphs);
    let text = words::page(&marks.glyphs, &marks.strokes, bounds, angle);
    let need = survey::need(&marks, &text.words, bounds);
    let resolution = match marks.pictures[..] {
        [scan] if scan.area() > 0.5 * bounds.area() && marks.outlines.is_empty() && need == Need::Page => {
            let native = (marks.largest_picture as f64 / scan.area()).sqrt() as f32;
            let scale = native.clamp(SCAN_SCALES.0, SCAN_SCALES.1);
            Resolution { scale, is_native: scale == native && scan.area() > 0.99 * bounds.area() }
        }
        _ => Resolution::of(OCR_SCALE),
    };
    Layer { text, need, resolution, is_damaged, is_upright: angle == 0 }
}
