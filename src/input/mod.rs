//! Bytes to `Transcript`. The kind of file is told by its content, never by its name.

mod delimited;
mod encoding;
mod grid;
mod guard;
mod html;
mod latex;
mod markup;
mod pages;
mod pdf;
mod raster;
mod remarks;
mod rows;
mod text;
mod value;
mod xlsx;

use std::io::Cursor;

use image::{DynamicImage, ImageFormat};

pub(crate) use self::encoding::decode;
pub(crate) use self::pages::{Pages, ScannedWord};
pub use self::value::Value;
pub(crate) use self::value::Visit;
pub(crate) use self::xlsx::Records;
use crate::transcript::Transcript;
use crate::{Error, Options, Result, limits};

const OLD_OFFICE: &[u8] = b"\xd0\xcf\x11\xe0";

/// A file that has been read.
pub(crate) enum Input {
    Exact(Transcript),
    /// OCR had a part in it, so its words may be read again.
    Scanned(Pages),
}

pub(crate) fn open(bytes: &[u8], options: &Options) -> Result<Input> {
    limits::FILE_SIZE.check(bytes.len())?;
    let pages = match raster::File::open(bytes)? {
        Some(image) => Pages::of_image(&image, options)?,
        None if is_pdf(bytes) => match pdf::File::read(bytes)? {
            (pdf::File { workbook: Some(workbook), .. }, _) => {
                return without_pages(&workbook).map(Input::Exact);
            }
            (file, layers) => Pages::of_pdf(&file, layers, options)?,
        },
        None => return without_pages(bytes).map(Input::Exact),
    };
    Ok(if pages.has_scans() { Input::Scanned(pages) } else { Input::Exact(pages.into_document()?) })
}

pub(crate) fn read(bytes: &[u8], options: &Options) -> Result<Transcript> {
    match open(bytes, options)? {
        Input::Exact(document) => Ok(document),
        Input::Scanned(pages) => pages.into_document(),
    }
}

/// An archive may store a PDF near its start.
fn is_pdf(bytes: &[u8]) -> bool {
    pdf::has_header(bytes) && !xlsx::is_zip(bytes)
}

fn without_pages(bytes: &[u8]) -> Result<Transcript> {
    if bytes.starts_with(OLD_OFFICE) {
        return Err(Error::Unreadable(
            "the file is an old or password-protected Office file; save it as XLSX or PDF".into(),
        ));
    }
    let document = if xlsx::is_zip(bytes) { xlsx::read(bytes)? } else { read_text(&decode(bytes)?)? };
    if document.rows.is_empty() {
        return Err(Error::Unreadable("the file is empty".into()));
    }
    Ok(document)
}

fn read_text(text: &str) -> Result<Transcript> {
    if !html::is_html(text) {
        return text::read(text);
    }
    let mut rows = rows::Rows::default();
    html::read(text, 1, &mut rows)?;
    Ok(rows.finish())
}

/// A PNG of each page of a PDF or image, in the frame that `Area` refers to. Other kinds have none.
pub(crate) fn page_images(bytes: &[u8]) -> Result<Vec<Vec<u8>>> {
    const PIXELS_PER_POINT: f32 = 1.6;
    const LONGEST_SIDE: u32 = 1400;
    let encode = |image: DynamicImage| {
        let is_large = image.width().max(image.height()) > LONGEST_SIDE;
        let image = if is_large { image.thumbnail(LONGEST_SIDE, LONGEST_SIDE) } else { image };
        let mut png = Cursor::new(Vec::new());
        image.write_to(&mut png, ImageFormat::Png).map_err(std::io::Error::other)?;
        Ok(png.into_inner())
    };
    if let Some(file) = raster::File::open(bytes)? {
        return (0..file.pages).map(|index| encode(file.page(index)?.into())).collect();
    }
    if !is_pdf(bytes) {
        return Ok(Vec::new());
    }
    let (file, layers) = pdf::File::read(bytes)?;
    file.check_images()?;
    (0..layers.len()).map(|index| encode(file.render(index, PIXELS_PER_POINT)?.into())).collect()
}
