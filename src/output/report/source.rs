//! The source as the report shows it, with a mark on each figure.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use crate::model::{Area, Figure, Place, Status, german};
use crate::output::printable_line;
use crate::{Options, Result, input, saved};

/// A page, if there are pages, and a line.
type Position = (Option<u32>, u32);

/// The source, and the places in it that the page links to.
pub(super) struct Marks {
    prefix: String,
    images: Vec<Vec<u8>>,
    /// The text, for a source without images.
    lines: BTreeMap<Position, Arc<str>>,
    /// By the bytes of the line that they start and end at.
    marks: HashMap<Position, BTreeMap<(usize, usize), Mark>>,
}

struct Mark {
    anchor: String,
    status: Status,
    area: Option<Area>,
}

pub(super) fn position(place: &Place) -> String {
    match place.page {
        Some(page) => format!("page {page}, row {}", place.line),
        None => format!("line {}", place.line),
    }
}

impl Marks {
    pub fn new(prefix: &str, bytes: &[u8], options: &Options) -> Result<Marks> {
        let mut marks = Marks {
            prefix: prefix.into(),
            images: Vec::new(),
            lines: BTreeMap::new(),
            marks: HashMap::new(),
        };
        if let Some(text) = saved::text_of(bytes) {
            marks.lines =
                (1..).zip(text.lines()).map(|(number, line)| ((None, number), line.into())).collect();
            return Ok(marks);
        }
        marks.images = input::page_images(bytes)?;
        if marks.images.is_empty() {
            let rows = input::read(bytes, options)?.rows;
            marks.lines = rows.into_iter().map(|row| ((row.page, row.line), row.excerpt)).collect();
        }
        Ok(marks)
    }

    /// Marks a place, and returns its anchor if the page can show it.
    pub fn add(&mut self, place: &Place, status: Status) -> Option<String> {
        let at = (place.page, place.line);
        let has_image = place.page.is_some_and(|page| (1..=self.images.len()).contains(&(page as usize)));
        let is_shown = (has_image && place.area.is_some()) || self.lines.contains_key(&at);
        if !is_shown {
            return None;
        }
        let Range { start, end } = place.range;
        let anchor = format!("{}-{}-{}-{start}-{end}", self.prefix, place.page.unwrap_or(0), place.line);
        let mark = self.marks.entry(at).or_default().entry((start, end));
        let mark = mark.or_insert(Mark { anchor, status, area: place.area });
        mark.status = mark.status.max(status);
        Some(mark.anchor.clone())
    }

    /// A figure as the template shows it.
    pub fn figure(&mut self, figure: &Figure) -> Value {
        let place = figure.place.as_ref();
        json!({
            "text": german(figure.value),
            "status": figure.status,
            "position": place.map(position),
            "anchor": place.and_then(|place| self.add(place, figure.status)),
        })
    }

    pub fn into_pages(self) -> Vec<Value> {
        if self.images.is_empty() { self.text_pages() } else { self.image_pages() }
    }

    fn image_pages(&self) -> Vec<Value> {
        let mut boxes: HashMap<Option<u32>, Vec<Value>> = HashMap::new();
        for ((page, _), marks) in self.marks.iter().collect::<BTreeMap<_, _>>() {
            boxes.entry(*page).or_default().extend(marks.values().filter_map(|mark| {
                let Area { left, top, right, bottom } = mark.area?;
                let [left, top, width, height] =
                    [left, top, right - left, bottom - top].map(|share| share * 100.0);
                let style = format!("left:{left:.2}%;top:{top:.2}%;width:{width:.2}%;height:{height:.2}%");
                Some(json!({ "anchor": mark.anchor, "status": mark.status, "style": style }))
            }));
        }
        let page = |(number, png): (u32, &Vec<u8>)| {
            let boxes = boxes.remove(&Some(number)).unwrap_or_default();
            json!({ "number": number, "png": BASE64_STANDARD.encode(png), "boxes": boxes })
        };
        (1..).zip(&self.images).map(page).collect()
    }

    fn text_pages(&self) -> Vec<Value> {
        let mut pages: BTreeMap<Option<u32>, Vec<Value>> = BTreeMap::new();
        for (at, text) in &self.lines {
            pages.entry(at.0).or_default().push(json!({ "number": at.1, "pieces": self.pieces(*at, text) }));
        }
        pages.into_iter().map(|(number, lines)| json!({ "number": number, "lines": lines })).collect()
    }

    /// A line cut at its marks. Of two marks that overlap, the second gets what the first leaves.
    fn pieces(&self, at: Position, line: &str) -> Vec<Value> {
        let mut pieces = Vec::new();
        let mut done = 0;
        for (&(start, end), mark) in self.marks.get(&at).into_iter().flatten() {
            let start = line.floor_char_boundary(start).max(done);
            let end = line.floor_char_boundary(end).max(start);
            pieces.push(json!({ "text": printable_line(&line[done..start]) }));
            pieces.push(
                json!({ "text": printable_line(&line[start..end]), "anchor": mark.anchor, "status": mark.status }),
            );
            done = end;
        }
        pieces.push(json!({ "text": printable_line(&line[done..]) }));
        pieces
    }
}
