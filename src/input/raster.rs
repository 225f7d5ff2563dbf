//! PNG, JPEG and TIFF files.

use std::io::Cursor;
use std::sync::Arc;

use image::{GrayImage, ImageError, ImageFormat, ImageReader};
use tiff::ColorType;
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::Tag;

use super::guard;
use crate::{Error, Result, limits};

/// An image file with one page or, for TIFF, several.
pub(super) struct File {
    bytes: Arc<[u8]>,
    format: ImageFormat,
    pub pages: usize,
}

fn broken<E>(_: E) -> Error {
    Error::Unreadable("the image is broken, cut short or stored in a way that cannot be read".into())
}

impl File {
    /// `None` if the bytes are no image.
    pub fn open(bytes: &[u8]) -> Result<Option<File>> {
        let format = match image::guess_format(bytes) {
            Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::Tiff)) => format,
            _ => return Ok(None),
        };
        let bytes: Arc<[u8]> = bytes.into();
        let shared = Arc::clone(&bytes);
        let pages = match format {
            ImageFormat::Tiff => guard::run("image", limits::DECODING_TIME, move |_| count_pages(&shared))?,
            _ => 1,
        };
        Ok(Some(File { bytes, format, pages }))
    }

    pub fn page(&self, index: usize) -> Result<GrayImage> {
        let (bytes, format) = (Arc::clone(&self.bytes), self.format);
        guard::run("image", limits::DECODING_TIME, move |_| match format {
            ImageFormat::Tiff => tiff_page(&bytes, index),
            _ => single_page(&bytes, format),
        })
    }
}

fn check_size((width, height): (u32, u32)) -> Result<()> {
    limits::IMAGE_SIDE.check(width.max(height) as usize)?;
    limits::IMAGE_PIXELS.check((width as usize).saturating_mul(height as usize))
}

fn single_page(bytes: &[u8], format: ImageFormat) -> Result<GrayImage> {
    let reader = || ImageReader::with_format(Cursor::new(bytes), format);
    let explain = |error| {
        if matches!(error, ImageError::Limits(_)) { limits::IMAGE_PIXELS.error() } else { broken(error) }
    };
    check_size(reader().into_dimensions().map_err(explain)?)?;
    let image = reader().decode().map_err(explain)?;
    if !image.color().has_alpha() {
        return Ok(image.into_luma8());
    }
    let image = image.into_luma_alpha8();
    let pixels = image.pixels().map(|pixel| on_white(pixel[0], pixel[1])).collect();
    GrayImage::from_raw(image.width(), image.height(), pixels).ok_or_else(|| broken(()))
}

fn on_white(tone: u8, opacity: u8) -> u8 {
    u8::MAX - (u16::from(u8::MAX - tone) * u16::from(opacity) / 255) as u8
}

pub(super) fn luma(red: u8, green: u8, blue: u8) -> u8 {
    ((77 * u16::from(red) + 150 * u16::from(green) + 29 * u16::from(blue)) >> 8) as u8
}

fn count_pages(bytes: &[u8]) -> Result<usize> {
    let mut decoder = Decoder::new(Cursor::new(bytes)).map_err(broken)?;
    let mut pages = 1;
    while decoder.more_images() {
        decoder.next_image().map_err(broken)?;
        pages += 1;
        limits::PAGES.check(pages)?;
    }
    Ok(pages)
}

fn tiff_page(bytes: &[u8], index: usize) -> Result<GrayImage> {
    let mut decoder = Decoder::new(Cursor::new(bytes)).map_err(broken)?;
    decoder.seek_to_image(index).map_err(broken)?;
    let (width, height) = decoder.dimensions().map_err(broken)?;
    check_size((width, height))?;
    let colour = decoder.colortype().map_err(broken)?;
    let samples: Vec<u8> = match decoder.read_image().map_err(broken)? {
        DecodingResult::U8(samples) => samples,
        DecodingResult::U16(samples) => samples.into_iter().map(|sample| (sample >> 8) as u8).collect(),
        _ => return Err(broken(())),
    };
    let pixels = match colour {
        ColorType::Gray(bits @ (1 | 2 | 4)) => unpack(&samples, width as usize, usize::from(bits)),
        ColorType::Gray(_) => samples,
        ColorType::GrayA(_) => samples.chunks_exact(2).map(|p| on_white(p[0], p[1])).collect(),
        ColorType::RGB(_) => samples.chunks_exact(3).map(|p| luma(p[0], p[1], p[2])).collect(),
        ColorType::RGBA(_) => {
            samples.chunks_exact(4).map(|p| on_white(luma(p[0], p[1], p[2]), p[3])).collect()
        }
        ColorType::YCbCr(_) => samples.into_iter().step_by(3).collect(),
        ColorType::CMYK(_) => {
            samples.chunks_exact(4).map(|p| luma(!p[0], !p[1], !p[2]).saturating_sub(p[3])).collect()
        }
        _ => return Err(broken(())),
    };
    let image = GrayImage::from_raw(width, height, pixels).ok_or_else(|| broken(()))?;
    // A fax has half as many lines to the inch as pixels.
    let mut resolution = |tag| match decoder.find_tag(tag) {
        Ok(Some(tiff::decoder::ifd::Value::Rational(pixels, length))) => {
            f64::from(pixels) / f64::from(length)
        }
        _ => f64::NAN,
    };
    let is_fax = (1.8..2.3).contains(&(resolution(Tag::XResolution) / resolution(Tag::YResolution)));
    if is_fax {
        check_size((width, 2 * height))?;
        return Ok(image::imageops::resize(&image, width, 2 * height, image::imageops::FilterType::Triangle));
    }
    Ok(image)
}

/// Rows of several pixels to the byte, each row starting on a byte.
fn unpack(packed: &[u8], width: usize, bits: usize) -> Vec<u8> {
    let most = (1_u8 << bits) - 1;
    let rows = packed.chunks_exact((width * bits).div_ceil(8).max(1));
    rows.flat_map(|row| {
        (0..width).map(move |x| (row[x * bits / 8] >> (8 - bits - x * bits % 8) & most) * (u8::MAX / most))
    })
    .collect()
}
