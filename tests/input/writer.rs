//! Writes small PDFs, and scans of them.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use hayro::hayro_syntax::Pdf;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::{PixmapSettings, RenderCache};
use image::GrayImage;

use crate::support::{Folder, Run};

pub fn stream(keys: &str, data: &[u8]) -> Vec<u8> {
    [format!("<</Length {} {keys}>>\nstream\n", data.len()).as_bytes(), data, b"\nendstream"].concat()
}

pub fn deflated(data: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(data).unwrap();
    encoder.finish().unwrap()
}

/// Draws a line in Helvetica, with `y` from the bottom of the page.
pub fn text(x: f32, y: f32, size: f32, line: &str) -> String {
    let codes: String =
        encoding_rs::WINDOWS_1252.encode(line).0.iter().map(|byte| format!("{byte:02x}")).collect();
    format!("BT /F {size} Tf {x} {y} Td <{codes}> Tj ET\n")
}

/// Sets lines from `top` down, with a column for each tab.
pub fn lines(top: f32, lines: &[&str]) -> String {
    let line = |(row, line): (usize, &&str)| {
        let cell = |(column, cell)| text(30.0 + 88.0 * column as f32, top - 14.0 * row as f32, 9.0, cell);
        line.split('\t').enumerate().map(cell).collect::<String>()
    };
    lines.iter().enumerate().map(line).collect()
}

/// An A4 page: its content stream, and an object that it can draw as `/X`.
#[derive(Clone, Default)]
pub struct Page {
    pub content: Vec<u8>,
    pub object: Vec<u8>,
    pub keys: &'static str,
    pub resources: &'static str,
}

impl Page {
    pub fn of(instructions: &str) -> Page {
        Page { content: stream("", instructions.as_bytes()), ..Page::default() }
    }

    pub fn showing(instructions: &str, image: &GrayImage) -> Page {
        let (width, height) = image.dimensions();
        let keys = format!(
            "/Subtype/Image/Width {width}/Height {height}/BitsPerComponent 8/ColorSpace/DeviceGray/Filter/FlateDecode"
        );
        Page { object: stream(&keys, &deflated(image)), ..Page::of(instructions) }
    }

    pub fn scanned(image: &GrayImage) -> Page {
        Page::showing("595 0 0 842 0 0 cm /X Do", image)
    }
}

pub fn pdf(pages: &[Page]) -> Vec<u8> {
    pdf_with(pages, "/Encoding/WinAnsiEncoding", "")
}

pub fn pdf_with(pages: &[Page], font_keys: &str, trailer_keys: &str) -> Vec<u8> {
    file(pages, [font_keys, "", trailer_keys], &[])
}

/// One page, with more keys in the catalog and more objects, which are numbered from 7.
pub fn pdf_of(page: Page, catalog_keys: &str, more: &[&[u8]]) -> Vec<u8> {
    file(&[page], ["/Encoding/WinAnsiEncoding", catalog_keys, ""], more)
}

pub fn file(pages: &[Page], [font_keys, catalog_keys, trailer_keys]: [&str; 3], more: &[&[u8]]) -> Vec<u8> {
    let kids: String = (0..pages.len()).map(|page| format!("{} 0 R ", 4 + 3 * page)).collect();
    let mut objects: Vec<Vec<u8>> = vec![
        format!("<</Type/Catalog/Pages 2 0 R{catalog_keys}>>").into(),
        format!("<</Type/Pages/Count {}/Kids[{kids}]>>", pages.len()).into(),
        format!("<</Type/Font/Subtype/Type1/BaseFont/Helvetica{font_keys}>>").into(),
    ];
    for Page { content, object, keys, resources } in pages {
        let (first, second) = (objects.len() + 2, objects.len() + 3);
        let resources = format!("/Resources<</Font<</F 3 0 R>>/XObject<</X {second} 0 R>>{resources}>>");
        let page = format!(
            "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents {first} 0 R{resources}{keys}>>"
        );
        objects.extend([
            page.into(),
            content.clone(),
            if object.is_empty() { "null".into() } else { object.clone() },
        ]);
    }
    objects.extend(more.iter().map(|object| object.to_vec()));
    let (mut file, mut table) = (b"%PDF-1.5\n".to_vec(), String::new());
    for (number, object) in (1..).zip(&objects) {
        table += &format!("{:010} 00000 n \n", file.len());
        file.extend([format!("{number} 0 obj\n").as_bytes(), object, b"\nendobj\n"].concat());
    }
    let (size, start) = (objects.len() + 1, file.len());
    let trailer = format!("trailer<</Size {size}/Root 1 0 R{trailer_keys}>>\nstartxref\n{start}\n%%EOF");
    file.extend(format!("xref\n0 {size}\n0000000000 65535 f \n{table}{trailer}").bytes());
    file
}

/// Each page in black and white at 300 dpi.
pub fn scan(pdf: Vec<u8>) -> Vec<GrayImage> {
    let pdf = Pdf::new(pdf).unwrap();
    let size = PixmapSettings { x_scale: 300.0 / 72.0, y_scale: 300.0 / 72.0, bg_color: WHITE };
    let scan = |page| {
        let pixmap =
            hayro::render(page, &RenderCache::new(), &Default::default(), &Default::default(), &size);
        let pixels = pixmap.data().iter().map(|pixel| if pixel.g < 150 { 0 } else { 255 }).collect();
        GrayImage::from_raw(pixmap.width().into(), pixmap.height().into(), pixels).unwrap()
    };
    pdf.pages().iter().map(scan).collect()
}

pub fn inspect(file: &[u8]) -> Run {
    Folder::with(&[]).pipe(&["inspect", "-"], file)
}

/// The rows that `inspect` shows.
#[track_caller]
pub fn rows(file: &[u8]) -> Vec<String> {
    let out = inspect(file).exits(0).out;
    out.lines().filter(|line| !line.is_empty() && !line.starts_with("--- page")).map(str::to_owned).collect()
}

/// A small sheet that raises no finding. The fee for G10 stands at `FEE`.
pub const SHEET: [&str; 11] = [
    "Gaswerk Lindach GmbH",
    "Netzentgelte Gas ab 01.01.2025",
    "Kunden ohne Leistungsmessung",
    "bis kWh\tGrundpreis €/a\tArbeitspreis ct/kWh",
    "4.000\t27,00\t3,2142",
    "50.000\t108,00\t1,1892",
    "Messstellenbetrieb",
    "Zähler\tPreis €/a",
    "G4\t14,00",
    "G10\t31,50",
    "G40\t162,00",
];
pub const FEE: (f32, f32) = (118.0, 474.0);

pub fn sheet() -> String {
    lines(600.0, &SHEET)
}

/// The prices of the meters and the findings, as `14.00 31.50; note unread-omitted`. OCR is off, so a
/// page that would need it gives a warning.
#[track_caller]
pub fn outcome(file: &[u8]) -> String {
    let mut options = sheet2yaml::Options::default();
    options.ocr = sheet2yaml::OcrMode::Never;
    let sheet = match sheet2yaml::read(file, &options) {
        Ok(sheet) => sheet,
        Err(error) => return format!("refused: {error}"),
    };
    let prices: Vec<String> = sheet.meters.iter().map(|fee| fee.price.value.to_string()).collect();
    let findings = sheet
        .findings
        .iter()
        .map(|finding| format!("; {:?} {}", finding.severity, finding.rule).to_lowercase());
    prices.join(" ") + &findings.collect::<String>()
}

pub const AS_PRINTED: &str = "14.00 31.50 162.00";
pub const CORRECTED: &str = "14.00 35.70 162.00";

/// Checks all cases, and reports every one that fails.
#[track_caller]
pub fn assert_outcomes<'a>(cases: impl IntoIterator<Item = (&'a str, Vec<u8>)>, expected: &str) {
    let outcomes = cases.into_iter().map(|(name, file)| (name, outcome(&file)));
    let wrong: Vec<_> = outcomes.filter(|(_, outcome)| outcome != expected).collect();
    assert!(wrong.is_empty(), "expected {expected:?}, but: {wrong:#?}");
}
