//! Decodes a picture that lies over or under text.

use hayro::hayro_interpret::{Image, ImageData, LumaData, Paint};
use hayro::kurbo::{Affine, Rect};

use super::canvas::Pixels;

/// Pixels to the point that are kept.
const DETAIL: f64 = 1.5;
const LONGEST_SIDE: f64 = 1300.0;

pub(super) fn is_opaque(image: &Image<'_, '_>) -> bool {
    let Image::Raster(raster) = image else { return false };
    !["SMask", "Mask", "SMaskInData"].iter().any(|key| raster.stream().dict().contains_key(key))
}

/// `to_page` places the picture's own pixels.
pub(super) fn decode(image: &Image<'_, '_>, to_page: Affine) -> Option<Pixels> {
    let own = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
    let [a, b, c, d, ..] = to_page.as_coeffs();
    let side =
        |pixels: f64, points: f64| (pixels * (points * DETAIL).min(1.0)).clamp(1.0, LONGEST_SIDE) as usize;
    let (width, height) = (side(own.x1, a.hypot(b)), side(own.y1, c.hypot(d)));
    let index = |at: usize, full_width: u32, full_height: u32| {
        let (x, y) = (2 * (at % width) + 1, 2 * (at / width) + 1);
        y * full_height as usize / (2 * height) * full_width as usize + x * full_width as usize / (2 * width)
    };
    let grey = |plane: &LumaData, at| plane.data.get(index(at, plane.width, plane.height)).copied();
    let size = Some((width as u32, height as u32));
    let mut rgba = None;
    match image {
        Image::Raster(raster) => raster.with_rgba(
            |colours, alpha| {
                let pixel = |at| {
                    let [red, green, blue] = match &colours {
                        ImageData::Luma(plane) => [grey(plane, at)?; 3],
                        ImageData::Rgb(rgb) => {
                            *rgb.data.get(3 * index(at, rgb.width, rgb.height)..)?.first_chunk()?
                        }
                    };
                    Some([red, green, blue, alpha.as_ref().map_or(Some(u8::MAX), |plane| grey(plane, at))?])
                };
                rgba = (0..width * height).map(pixel).collect();
            },
            size,
        ),
        Image::Stencil(stencil) => stencil.with_stencil(
            |plane, paint| {
                let Paint::Color(colour) = paint else { return };
                let [red, green, blue, _] = colour.to_rgba().to_rgba8();
                rgba = (0..width * height).map(|at| Some([red, green, blue, grey(&plane, at)?])).collect();
            },
            size,
        ),
    }
    let from_page =
        Affine::scale_non_uniform(width as f64 / own.x1, height as f64 / own.y1) * to_page.inverse();
    Some(Pixels { width, rgba: rgba?, from_page })
}
