//! What floats over a worksheet's cells: text boxes, shapes, lines, pictures and comments.

use super::address::{Address, address};
use super::package::{Node, walk};
use super::strings::{RichText, Run, unescape};
use super::styles::Palette;
use crate::{Result, limits};

/// In thousandths of a percent.
const OPAQUE: u32 = 96_000;

/// A corner of a shape: a column and a row, from 0, and how far into each it lies, in EMU.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Corner {
    pub column: u32,
    pub right: u32,
    pub row: u32,
    pub down: u32,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) enum Body {
    #[default]
    Clear,
    Opaque,
    Line,
    Picture,
}

#[derive(Debug, Default)]
pub(super) struct Shape {
    pub from: Corner,
    pub to: Option<Corner>,
    /// Its width and height in EMU, where it has no second corner.
    pub size: Option<(u32, u32)>,
    pub body: Body,
    pub text: Vec<Run>,
}

#[derive(Default)]
struct Parser {
    shapes: Vec<Shape>,
    shape: Shape,
    /// The names of the open elements.
    path: Vec<String>,
    text: RichText,
    /// The length of the path at the element that is hidden, or repeats another for old programs.
    skipped: Option<usize>,
    /// The shape says how it is filled, so its style does not.
    has_own_fill: bool,
    is_group: bool,
}

pub(super) fn shapes(xml: &str, palette: &Palette) -> Result<Vec<Shape>> {
    let mut parser = Parser::default();
    walk(xml, |node| {
        if parser.skipped.is_none() {
            parser.text.visit(node, palette);
            parser.visit(node);
        }
        match node {
            Node::Open(name, _) => parser.path.push(name.to_owned()),
            Node::Close(_) => {
                parser.path.pop();
                parser.skipped = parser.skipped.filter(|depth| *depth < parser.path.len());
            }
            Node::Text(_) => {}
        }
        limits::CELLS.check(parser.shapes.len())
    })?;
    Ok(parser.shapes)
}

impl Parser {
    fn visit(&mut self, node: Node<'_>) {
        let above = |steps: usize| self.path.iter().rev().nth(steps).map_or("", String::as_str);
        let is_filled = self.shape.body == Body::Opaque;
        match (above(1), above(0), node) {
            (.., Node::Open("Fallback", _)) => self.skipped = Some(self.path.len()),
            (.., Node::Open("cNvPr", shape)) if shape.is("hidden") => {
                self.skipped = self.path.len().checked_sub(2);
                self.shape.body = Body::Clear;
            }
            (.., Node::Open("grpSp", _)) => self.is_group = true,
            (.., Node::Open("pic", _)) => self.shape.body = Body::Picture,
            (.., Node::Open("cxnSp", _)) => self.shape.body = Body::Line,
            (.., Node::Open("prstGeom", form)) if form.get("prst").as_deref() == Some("line") => {
                self.shape.body = Body::Line
            }
            (_, "oneCellAnchor", Node::Open("ext", size)) => {
                self.shape.size = size.number("cx").zip(size.number("cy"))
            }
            ("sp", "spPr", Node::Open(fill @ ("solidFill" | "gradFill" | "noFill"), _)) => {
                self.has_own_fill = true;
                if fill != "noFill" && self.shape.body == Body::Clear {
                    self.shape.body = Body::Opaque;
                }
            }
            ("solidFill", _, Node::Open("alpha", alpha))
                if is_filled
                    && above(2) == "spPr"
                    && alpha.number("val").is_some_and(|share| share < OPAQUE) =>
            {
                self.shape.body = Body::Clear;
            }
            (.., Node::Open("fillRef", style))
                if !self.has_own_fill && self.shape.body == Body::Clear && style.number("idx") > Some(0) =>
            {
                self.shape.body = Body::Opaque;
            }
            (end @ ("from" | "to"), part, Node::Text(text)) => {
                let corner =
                    if end == "from" { &mut self.shape.from } else { self.shape.to.get_or_insert_default() };
                let number = text.trim().parse().unwrap_or(0);
                match part {
                    "col" => corner.column = number,
                    "colOff" => corner.right = number,
                    "row" => corner.row = number,
                    _ => corner.down = number,
                }
            }
            (.., Node::Close("twoCellAnchor" | "oneCellAnchor" | "absoluteAnchor")) => {
                let shape = std::mem::take(&mut self.shape);
                // A group's bounds say nothing of what its members cover.
                let body = if std::mem::take(&mut self.is_group) { Body::Clear } else { shape.body };
                self.shapes.push(Shape { text: self.text.take(), body, ..shape });
                self.has_own_fill = false;
            }
            _ => {}
        }
    }
}

/// Each comment with its cell. A thread of comments has its text here as well.
pub(super) fn comments(xml: &str) -> Result<Vec<(Address, String)>> {
    let (mut comments, mut is_in_text) = (Vec::<(Address, String)>::new(), false);
    walk(xml, |node| {
        match node {
            Node::Open("comment", comment) => {
                comments.push((
                    comment.get("ref").and_then(|name| address(&name)).unwrap_or_default(),
                    String::new(),
                ));
            }
            Node::Open("t", _) => is_in_text = true,
            Node::Close("t") => is_in_text = false,
            // Excel puts a notice with a link before a thread.
            Node::Text(text) if is_in_text => {
                let lines = text.split_inclusive('\n').filter(|line| !line.contains("go.microsoft.com"));
                comments
                    .last_mut()
                    .into_iter()
                    .for_each(|(_, comment)| comment.extend(lines.clone().map(unescape)));
            }
            _ => {}
        }
        limits::CELLS.check(comments.len())
    })?;
    Ok(comments)
}
