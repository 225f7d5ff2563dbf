//! One page's text layer: what it draws, less what cannot be seen or is struck out.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::{
    Context, Device, InterpreterCache, InterpreterSettings, InterpreterWarning, RectExt, TransformExt,
    interpret,
};
use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::content::TypedIter;
use hayro::hayro_syntax::object::{self, Dict};
use hayro::hayro_syntax::page::{Page as PdfPage, Resources};
use hayro::kurbo::{Affine, Rect};

use super::annotations::{self, Annotation, Appearance};
use super::collector::{Collector, Tools};
use super::damage::Inspector;
use super::fonts::Health;
use super::marks::{Glyph, Marks, Notice, Visibility, spelt, upright};
use super::optional::OptionalContent;
use super::survey::{self, Need};
use super::unicode::Decoder;
use super::{corrections, streams, strikes, visibility, watermarks, words};
use crate::Result;
use crate::input::guard::Watch;
use crate::input::remarks;
use crate::layout::figures::has_price;
use crate::layout::page::Page;
use crate::model::DoubtKind;

/// Pixels to the point: what OCR gets of drawn text, and the range that a scan is kept in.
const OCR_SCALE: f32 = 300.0 / 72.0;
const SCAN_SCALES: (f32, f32) = (140.0 / 72.0, 400.0 / 72.0);

/// A page's text layer, and what it lacks.
pub(in crate::input) struct Layer {
    pub text: Page,
    pub need: Need,
    /// The one that suits OCR.
    pub resolution: Resolution,
    pub is_damaged: bool,
    /// The text runs from left to right on the page as displayed.
    pub is_upright: bool,
    pub notices: Vec<Notice>,
    pub(super) glyphs: usize,
    /// In pixels.
    pub(super) largest_picture: usize,
}

/// How finely a page is drawn.
#[derive(Debug, Clone, Copy)]
pub(in crate::input) struct Resolution {
    /// Pixels to the point.
    pub(super) scale: f32,
    /// The page is one picture with just these pixels, so interpolating them would only cost time.
    pub(super) is_native: bool,
}

impl Resolution {
    pub(super) fn of(scale: f32) -> Resolution {
        Resolution { scale, is_native: false }
    }
}

/// Settings, and a flag that they raise on a certain warning.
pub(super) fn noticing(is_wanted: fn(InterpreterWarning) -> bool) -> (InterpreterSettings, Arc<AtomicBool>) {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = Arc::clone(&flag);
    let warning_sink = Arc::new(move |warning| _ = raised.fetch_or(is_wanted(warning), Ordering::Relaxed));
    (InterpreterSettings { warning_sink, ..InterpreterSettings::default() }, flag)
}

/// Reads the pages of one PDF.
pub(super) struct Reader<'a> {
    pdf: &'a Pdf,
    form: Dict<'a>,
    optional: OptionalContent,
    cache: InterpreterCache<'a>,
    decoder: Decoder,
    inspector: Inspector,
    has_checked_images: bool,
    watch: &'a Watch,
}

/// The instructions of a page, or of an annotation on it.
struct Drawing<'a> {
    instructions: Vec<u8>,
    resources: Resources<'a>,
    transform: Affine,
    clip: Rect,
    is_watermark: bool,
}

impl<'a> Reader<'a> {
    pub fn new(pdf: &'a Pdf, catalog: &Dict<'a>, watch: &'a Watch) -> Reader<'a> {
        Reader {
            pdf,
            form: catalog.get("AcroForm").unwrap_or_default(),
            optional: OptionalContent::of(catalog),
            cache: InterpreterCache::new(),
            decoder: Decoder::default(),
            inspector: Inspector::default(),
            has_checked_images: false,
            watch,
        }
    }

    pub fn layer(&mut self, page: &PdfPage<'a>) -> Result<Layer> {
        let (width, height) = page.render_dimensions();
        let bounds = Rect::new(0.0, 0.0, width.into(), height.into());
        let watch = self.watch;
        let read = watch.attempt(|| -> Result<Layer> {
            let annotations = annotations::shown(page, &self.optional);
            let (marks, health) = self.marks(page, &annotations, bounds)?;
            Ok(self.finish(marks, health, &annotations, page.initial_transform(true).to_kurbo(), bounds))
        })?;
        read.unwrap_or_else(|| {
            Ok(self.finish(Marks::new(bounds), Health::Damaged, &[], Affine::IDENTITY, bounds))
        })
    }

    /// What the page draws, with each glyph's visibility.
    fn marks(
        &mut self,
        page: &PdfPage<'a>,
        annotations: &[Annotation<'a>],
        bounds: Rect,
    ) -> Result<(Marks, Health)> {
        let (drawings, mut health) = self.drawings(page, annotations, bounds)?;
        let (settings, lacks_font) =
            noticing(|warning| matches!(warning, InterpreterWarning::UnsupportedFont));
        let mut marks = self.draw(&drawings, bounds, &BTreeSet::new(), &settings);
        // A picture can be decoded only while it is drawn, and few need to be.
        let wanted = marks.canvas.take_wanted();
        if !wanted.is_empty() {
            if !std::mem::replace(&mut self.has_checked_images, true) {
                streams::check_images(self.pdf)?;
            }
            marks = self.draw(&drawings, bounds, &wanted, &settings);
        }
        if self.decoder.mislabels_digits() && marks.glyphs.iter().any(|glyph| glyph.is_ink()) {
            health = health.max(Health::Mislabelled);
        }
        Ok((marks, health.max(Health::sound_if(!lacks_font.load(Ordering::Relaxed)))))
    }

    fn drawings(
        &mut self,
        page: &PdfPage<'a>,
        annotations: &[Annotation<'a>],
        bounds: Rect,
    ) -> Result<(Vec<Drawing<'a>>, Health)> {
        let to_page = page.initial_transform(true).to_kurbo();
        let (instructions, mut health) = self.inspector.page(page)?;
        let resources = page.resources().clone();
        let mut drawings =
            vec![Drawing { instructions, resources, transform: to_page, clip: bounds, is_watermark: false }];
        for annotation in annotations {
            let is_watermark = annotation.is_watermark();
            drawings.push(match annotation.appearance(&self.form) {
                None => continue,
                Some(Appearance::Made(instructions, resources)) => Drawing {
                    instructions,
                    resources: *resources,
                    transform: to_page,
                    clip: bounds,
                    is_watermark,
                },
                Some(Appearance::Stored(form, placement)) => {
                    let own = form.dict().get("Resources").or_else(|| self.form.get("DR"));
                    let resources = own.map_or_else(|| page.resources().clone(), Resources::new);
                    let (instructions, own_health) =
                        self.inspector.streams(std::slice::from_ref(&form), &resources)?;
                    health = health.max(own_health);
                    let transform = to_page * placement;
                    let clip = form
                        .dict()
                        .get::<object::Rect>("BBox")
                        .map(|own| transform.transform_rect_bbox(own.to_kurbo()));
                    Drawing { instructions, resources, transform, clip: clip.unwrap_or(bounds), is_watermark }
                }
            });
        }
        Ok((drawings, health))
    }

    fn draw(
        &mut self,
        drawings: &[Drawing<'a>],
        bounds: Rect,
        wanted: &BTreeSet<usize>,
        settings: &InterpreterSettings,
    ) -> Marks {
        let mut tools =
            Tools { decoder: &mut self.decoder, optional: &self.optional, watch: self.watch, drawn: 0 };
        let mut collector = Collector::new(bounds, Some(wanted), &mut tools);
        for drawing in drawings {
            let mut context =
                Context::new(drawing.transform, bounds, &self.cache, self.pdf.xref(), settings.clone());
            let first = collector.marks.glyphs.len();
            collector.push_clip_rect(&drawing.clip);
            interpret(
                TypedIter::new(&drawing.instructions),
                &drawing.resources,
                &mut context,
                &mut collector,
            );
            collector.pop_clip();
            collector.end_stream();
            for glyph in collector.marks.glyphs[first..]
                .iter_mut()
                .filter(|glyph| drawing.is_watermark && glyph.is_ink())
            {
                glyph.visibility = Visibility::Watermark;
            }
        }
        let mut marks = collector.marks;
        visibility::hide_unseen(&mut marks, bounds, self.watch);
        marks
    }

    fn finish(
        &self,
        mut marks: Marks,
        health: Health,
        annotations: &[Annotation<'_>],
        to_page: Affine,
        bounds: Rect,
    ) -> Layer {
        let mut angle = words::main_angle(&marks.glyphs);
        watermarks::set_apart(&mut marks.glyphs, angle);
        let mut notices = Vec::from_iter(watermarks::notice(&marks.glyphs, bounds));
        notices.extend(strikes::mark(&mut marks, angle, upright(angle, bounds), self.watch));
        notices
            .extend(annotations.iter().filter_map(|annotation| remark(annotation, &marks.glyphs, to_page)));
        let mut text = words::page(&marks, bounds, angle);
        let need = if health == Health::Mislabelled {
            Need::Replacement
        } else {
            survey::need(&marks, &text.words, bounds)
        };
        let mut has_foreign_layer = false;
        for glyph in marks.glyphs.iter_mut().filter(|glyph| need.keeps_as_layer(glyph)) {
            (glyph.visibility, has_foreign_layer) = (Visibility::Shown, true);
        }
        if has_foreign_layer {
            angle = words::main_angle(&marks.glyphs);
            text = words::page(&marks, bounds, angle);
        } else if need != Need::Replacement {
            notices.extend(words::overprinted(&marks, angle).map(|text| Notice {
                kind: DoubtKind::Remark,
                text: format!("a figure is printed over other text: {}", remarks::quoted(&text)),
            }));
        }
        let struck = || marks.glyphs.iter().filter(|glyph| glyph.visibility == Visibility::Struck);
        if struck().next().is_some() {
            corrections::apply(&words::of(struck(), angle, bounds), &mut text.words);
            notices.push(Notice { kind: DoubtKind::Omitted, text: remarks::struck(&spelt(struck())) });
        }
        Layer {
            text,
            resolution: resolution(&marks, &need, bounds),
            need,
            is_damaged: health == Health::Damaged,
            is_upright: angle == 0,
            notices,
            glyphs: marks.glyphs.len(),
            largest_picture: marks.largest_picture,
        }
    }
}

/// What an annotation has to say against the figures on its page.
fn remark(annotation: &Annotation<'_>, glyphs: &[Glyph], to_page: Affine) -> Option<Notice> {
    const NEAR: (f64, f64) = (40.0, 10.0);
    let bounds = to_page.transform_rect_bbox(annotation.bounds);
    let digits = |area: Rect| {
        glyphs.iter().filter(move |glyph| glyph.character.is_ascii_digit() && area.contains(glyph.centre()))
    };
    let comment = annotation.comment().unwrap_or_default();
    let text = if let Some(name) = annotation.stamp().filter(|name| remarks::says_draft(name)) {
        format!("the page is stamped {}", remarks::quoted(&name))
    } else if annotation.is_redaction() && digits(bounds).any(Glyph::is_ink) {
        "a figure is marked to be blacked out".to_owned()
    } else if annotation.is_typed() {
        // Typed text is read with the page. It is a correction if the figure beside it is gone.
        let replaces = || digits(bounds.inflate(NEAR.0, NEAR.1)).any(|glyph| !glyph.is_ink());
        remarks::comment(&comment).filter(|_| has_price(&comment) && !replaces())?
    } else {
        remarks::comment(&comment)?
    };
    Some(Notice { kind: DoubtKind::Remark, text })
}

fn resolution(marks: &Marks, need: &Need, bounds: Rect) -> Resolution {
    match marks.pictures[..] {
        [scan] if scan.area() > 0.5 * bounds.area() && marks.outlines.is_empty() && *need == Need::Page => {
            let native = (marks.largest_picture as f64 / scan.area()).sqrt() as f32;
            let scale = native.clamp(SCAN_SCALES.0, SCAN_SCALES.1);
            Resolution { scale, is_native: scale == native && scan.area() > 0.99 * bounds.area() }
        }
        _ => Resolution::of(OCR_SCALE),
    }
}
