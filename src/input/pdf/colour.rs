//! How colours mix, and how far apart they look.

use hayro::hayro_interpret::BlendMode;

/// Red, green and blue from 0 to 1.
pub(super) type Colour = [f32; 3];

pub(super) const WHITE: Colour = [1.0; 3];

/// Paint that may let what is under it shine through.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Tint {
    /// `None` if it is unknown.
    pub colour: Option<Colour>,
    pub alpha: f32,
}

impl From<[f32; 4]> for Tint {
    fn from([red, green, blue, alpha]: [f32; 4]) -> Tint {
        Tint { colour: Some([red, green, blue]), alpha }
    }
}

impl Tint {
    pub const CLEAR: Tint = Tint { colour: Some(WHITE), alpha: 0.0 };

    pub fn unknown(alpha: f32) -> Tint {
        Tint { colour: None, alpha }
    }

    pub fn faded(self, share: f32) -> Tint {
        Tint { alpha: self.alpha * share, ..self }
    }

    pub fn is_light(self) -> bool {
        self.colour.is_some_and(|colour| lightness(colour) > 0.75)
    }

    /// This paint on top of another.
    pub fn over(self, under: Tint) -> Tint {
        let alpha = self.alpha + under.alpha * (1.0 - self.alpha);
        if alpha <= 0.0 {
            return Tint::CLEAR;
        }
        Tint { colour: self.faded(1.0 / alpha).on(under.colour, BlendMode::Normal), alpha }
    }

    /// The colour that it gives to a surface.
    pub fn on(self, under: Option<Colour>, blend: BlendMode) -> Option<Colour> {
        if self.alpha <= 0.0 {
            return under;
        }
        if self.alpha >= 1.0 && blend == BlendMode::Normal {
            return self.colour;
        }
        let mix: fn(f32, f32) -> f32 = match blend {
            BlendMode::Normal => |own, _| own,
            BlendMode::Multiply => |own, under| own * under,
            BlendMode::Screen => |own, under| own + under - own * under,
            BlendMode::Darken => f32::min,
            BlendMode::Lighten => f32::max,
            _ => return None,
        };
        let (own, under) = (self.colour?, under?);
        Some(std::array::from_fn(|part| {
            under[part] + self.alpha * (mix(own[part], under[part]) - under[part])
        }))
    }

    /// How much it changes a surface. What is unknown counts as unlike.
    pub fn contrast_on(self, under: Option<Colour>, blend: BlendMode) -> f32 {
        self.on(under, blend).zip(under).map_or(self.alpha, |(painted, under)| contrast(painted, under))
    }

    /// How much is left of a contrast under it. A highlighter leaves all, and a black one none.
    pub fn lets_through(self, blend: BlendMode) -> f32 {
        let (dark, light) = (self.on(Some([0.0; 3]), blend), self.on(Some(WHITE), blend));
        match dark.zip(light) {
            Some((dark, light)) => distance(dark, light),
            None if blend == BlendMode::Normal => 1.0 - self.alpha,
            None => 1.0,
        }
    }

    /// How much it lets through as a soft mask: by its lightness on a backdrop, or else by its opacity.
    pub fn as_mask(self, backdrop: Option<Colour>) -> Option<f32> {
        match backdrop {
            Some(_) => self.on(backdrop, BlendMode::Normal).map(lightness),
            None => self.colour.map(|_| self.alpha),
        }
    }
}

fn lightness([red, green, blue]: Colour) -> f32 {
    0.3 * red + 0.59 * green + 0.11 * blue
}

fn distance(a: Colour, b: Colour) -> f32 {
    (a[0] - b[0]).abs().max((a[1] - b[1]).abs()).max((a[2] - b[2]).abs())
}

/// From 0 to 1. Printer's black and a screen's black differ in their numbers only.
pub(super) fn contrast(a: Colour, b: Colour) -> f32 {
    const BLACK: f32 = 0.16;
    if a.iter().chain(&b).all(|part| *part < BLACK) { 0.0 } else { distance(a, b) }
}
