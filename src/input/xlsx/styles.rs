//! The parts of a cell's style that decide what it shows.

use std::collections::HashMap;
use std::rc::Rc;

use super::format;
use super::package::{Element, Node, walk};
use crate::{Result, limits};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Colour {
    Rgb([u8; 3]),
    /// An entry of the old palette, a pattern or a gradient.
    Other(Option<u32>),
}

pub(super) const WHITE: Colour = Colour::Rgb([255; 3]);
const BLACK: Colour = Colour::Rgb([0; 3]);

impl Colour {
    /// Whether text in this colour cannot be made out on the other.
    pub fn vanishes_on(self, background: Colour) -> bool {
        const FAINTEST: u8 = 10;
        match (self, background) {
            (Colour::Rgb(a), Colour::Rgb(b)) => a.iter().zip(b).all(|(a, b)| a.abs_diff(b) <= FAINTEST),
            (Colour::Other(a), Colour::Other(b)) => a.is_some() && a == b,
            _ => false,
        }
    }

    fn of_hex(digits: &str) -> Option<Colour> {
        let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
        Some(Colour::Rgb([red, green, blue]))
    }
}

/// The colours that a workbook refers to by number.
#[derive(Default)]
pub(super) struct Palette {
    theme: Vec<Colour>,
    indexed: Vec<Colour>,
}

impl Palette {
    pub fn parse(theme: &str, styles: &str) -> Result<Palette> {
        let (mut palette, mut is_in_scheme) = (Palette::default(), false);
        walk(theme, |node| {
            match node {
                Node::Open("clrScheme", _) => is_in_scheme = palette.theme.is_empty(),
                Node::Close("clrScheme") => is_in_scheme = false,
                Node::Open("srgbClr" | "sysClr", colour) if is_in_scheme => {
                    let digits = colour.get("lastClr").or_else(|| colour.get("val")).unwrap_or_default();
                    palette.theme.push(Colour::of_hex(&digits).unwrap_or(Colour::Other(None)));
                }
                _ => {}
            }
            Ok(())
        })?;
        if palette.theme.is_empty() {
            palette.theme = vec![BLACK, WHITE];
        }
        walk(styles, |node| {
            if let Node::Open("rgbColor", colour) = node {
                palette.indexed.push(
                    colour.get("rgb").and_then(|rgb| Colour::of_hex(&rgb)).unwrap_or(Colour::Other(None)),
                );
            }
            Ok(())
        })?;
        Ok(palette)
    }

    /// `None` for the automatic colour.
    pub fn colour(&self, element: Element<'_>) -> Option<Colour> {
        let colour = match (element.get("rgb"), element.number("theme"), element.number("indexed")) {
            (Some(digits), ..) => Colour::of_hex(&digits)?,
            // The theme lists dark before light, and cells count them the other way round.
            (_, Some(index), _) => {
                let index = if index < 4 { index ^ 1 } else { index };
                self.theme.get(index as usize).copied().unwrap_or(Colour::Other(None))
            }
            (.., Some(index @ ..64)) => self.indexed.get(index as usize).copied().unwrap_or(match index {
                0 | 8 => BLACK,
                1 | 9 => WHITE,
                _ => Colour::Other(Some(index)),
            }),
            _ => return None,
        };
        let tint: f32 = element.get("tint").and_then(|tint| tint.parse().ok()).unwrap_or(0.0);
        let Colour::Rgb(parts) = colour else { return Some(colour) };
        let target = if tint > 0.0 { 255.0 } else { 0.0 };
        Some(Colour::Rgb(parts.map(|part| (f32::from(part) + tint.abs() * (target - f32::from(part))) as u8)))
    }
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Font {
    pub is_struck: bool,
    pub colour: Option<Colour>,
}

impl Font {
    pub fn visit(&mut self, node: Node<'_>, palette: &Palette) {
        match node {
            Node::Open("strike", element) => {
                self.is_struck = element.get("val").is_none() || element.is("val")
            }
            Node::Open("color", element) => self.colour = palette.colour(element),
            _ => {}
        }
    }
}

/// How a cell looks, or what a conditional format changes of that.
#[derive(Debug, Clone, Default)]
pub(super) struct Style {
    pub format: Option<Rc<str>>,
    pub font: Font,
    pub fill: Option<Colour>,
    /// A border runs from corner to corner.
    pub is_crossed: bool,
}

#[derive(Default)]
pub(super) struct Styles {
    pub cells: Vec<Style>,
    pub conditional: Vec<Style>,
}

/// Collects the lists that styles refer to.
#[derive(Default)]
struct Parser {
    styles: Styles,
    formats: HashMap<u32, Rc<str>>,
    fonts: Vec<Font>,
    fills: Vec<Option<Colour>>,
    crossed: Vec<bool>,
    /// What the open font, fill, border or conditional format has so far.
    open: Style,
    pattern: String,
    has_diagonal: bool,
    is_in_font: bool,
    is_in_cells: bool,
    is_conditional: bool,
}

impl Styles {
    pub fn parse(xml: &str, palette: &Palette) -> Result<Styles> {
        let mut parser = Parser::default();
        walk(xml, |node| {
            parser.visit(node, palette);
            limits::CELLS.check(parser.styles.cells.len() + parser.styles.conditional.len())
        })?;
        Ok(parser.styles)
    }
}

impl Parser {
    fn visit(&mut self, node: Node<'_>, palette: &Palette) {
        if self.is_in_font {
            self.open.font.visit(node, palette);
        }
        match node {
            Node::Open("dxf", _) => (self.open, self.is_conditional) = (Style::default(), true),
            Node::Close("dxf") => {
                self.styles.conditional.push(std::mem::take(&mut self.open));
                self.is_conditional = false;
            }
            Node::Open("numFmt", format) => {
                let code = format.get("formatCode").map(Rc::from);
                if self.is_conditional {
                    self.open.format = code;
                } else {
                    self.formats.extend(format.number("numFmtId").zip(code));
                }
            }
            Node::Open("font", _) => self.is_in_font = true,
            Node::Close("font") => {
                self.is_in_font = false;
                self.fonts.extend((!self.is_conditional).then(|| std::mem::take(&mut self.open.font)));
            }
            Node::Open("patternFill", fill) => {
                self.pattern = fill.get("patternType").unwrap_or_default();
                self.open.fill = (!matches!(&*self.pattern, "" | "none")).then_some(Colour::Other(None));
            }
            Node::Open("gradientFill", _) => self.open.fill = Some(Colour::Other(None)),
            Node::Open("fgColor", colour) if self.pattern == "solid" => {
                self.open.fill = palette.colour(colour).or(self.open.fill);
            }
            Node::Open("bgColor", colour) if self.is_conditional => {
                self.open.fill = palette.colour(colour).or(self.open.fill)
            }
            Node::Close("fill") if !self.is_conditional => self.fills.push(self.open.fill.take()),
            Node::Open("border", border) => {
                self.has_diagonal = border.is("diagonalUp") || border.is("diagonalDown")
            }
            Node::Open("diagonal", line) => {
                self.open.is_crossed =
                    self.has_diagonal && line.get("style").is_some_and(|style| style != "none");
            }
            Node::Close("border") if !self.is_conditional => {
                self.crossed.push(std::mem::take(&mut self.open.is_crossed))
            }
            Node::Open("cellXfs", _) => self.is_in_cells = true,
            Node::Close("cellXfs") => self.is_in_cells = false,
            Node::Open("xf", style) if self.is_in_cells => {
                let index = |name| style.number(name).unwrap_or_default();
                let format = self.formats.get(&index("numFmtId")).cloned();
                self.styles.cells.push(Style {
                    format: Some(format.unwrap_or_else(|| format::built_in(index("numFmtId")).into())),
                    font: self.fonts.get(index("fontId") as usize).copied().unwrap_or_default(),
                    fill: self.fills.get(index("fillId") as usize).copied().flatten(),
                    is_crossed: self.crossed.get(index("borderId") as usize) == Some(&true),
                });
            }
            _ => {}
        }
    }
}
