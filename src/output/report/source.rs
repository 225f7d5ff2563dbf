//! The source as the report shows it, with a mark on each figure and a step for each unchecked one.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::Arc;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use crate::catalogue::entry::File;
use crate::model::{Area, Figure, Place, Status, german, key_of};
use crate::output::language::Language;
use crate::output::{position, printable, printable_line};
use crate::{Options, Result, input, saved};

/// A page, if there are pages, and a line.
type Position = (Option<u32>, u32);

/// The sources, and the places in them that the page links to.
pub(super) struct Marks {
    prefix: String,
    language: Language,
    sources: Vec<Source>,
    /// By anchor, what each unchecked figure was read as.
    readings: HashMap<String, Vec<Value>>,
    /// By anchor, what any figure stands for.
    meanings: HashMap<String, String>,
}

#[derive(Default)]
struct Source {
    name: String,
    images: Vec<Vec<u8>>,
    /// The text, for a source without images.
    lines: BTreeMap<Position, Arc<str>>,
    /// By the bytes of the line that they start and end at.
    marks: BTreeMap<Position, BTreeMap<(usize, usize), Mark>>,
}

struct Mark {
    anchor: String,
    status: Status,
    is_corrected: bool,
    area: Option<Area>,
}

impl Marks {
    pub fn new(
        prefix: &str,
        files: &[(File, Vec<u8>)],
        language: Language,
        options: &Options,
    ) -> Result<Marks> {
        let sources = files.iter().map(|(file, bytes)| Source::new(&file.name, bytes, options));
        Ok(Marks {
            prefix: prefix.into(),
            language,
            sources: sources.collect::<Result<_>>()?,
            readings: HashMap::new(),
            meanings: HashMap::new(),
        })
    }

    /// A place in words, in the page's language.
    pub fn position(&self, place: &Place) -> String {
        let words = self.language.say(&position(place));
        match place.file.as_deref().filter(|_| self.sources.len() > 1) {
            Some(file) => format!("{}, {words}", printable(file.rsplit('/').next().unwrap_or(file))),
            None => words,
        }
    }

    fn mark(&mut self, place: &Place) -> Option<&mut Mark> {
        let is_named = |source: &Source| place.file.as_deref().is_none_or(|file| file == source.name);
        let index = self.sources.iter().position(is_named)?;
        let source = &mut self.sources[index];
        let at = (place.page, place.line);
        let has_image = place.page.is_some_and(|page| (1..=source.images.len()).contains(&(page as usize)));
        let is_shown = (has_image && place.area.is_some()) || source.lines.contains_key(&at);
        if !is_shown {
            return None;
        }
        let Range { start, end } = place.range;
        let anchor =
            format!("{}-{index}-{}-{}-{start}-{end}", self.prefix, place.page.unwrap_or(0), place.line);
        let mark = Mark { anchor, status: Status::Unchecked, is_corrected: false, area: place.area };
        Some(source.marks.entry(at).or_default().entry((start, end)).or_insert(mark))
    }

    /// Marks a place, and returns its anchor if the page can show it.
    pub fn add(&mut self, place: &Place, status: Status) -> Option<String> {
        let mark = self.mark(place)?;
        mark.status = mark.status.max(status);
        Some(mark.anchor.clone())
    }

    /// The same for a place whose figure a person has corrected.
    pub fn add_correction(&mut self, place: &Place) -> Option<String> {
        let mark = self.mark(place)?;
        mark.is_corrected = true;
        Some(mark.anchor.clone())
    }

    /// A figure as the template shows it.
    pub fn figure(&mut self, figure: &Figure) -> Value {
        let place = figure.place.as_ref();
        json!({
            "text": german(figure.value),
            "status": figure.status,
            "position": place.map(|place| self.position(place)),
            "anchor": place.and_then(|place| self.add(place, figure.status)),
            "is_corrected": place.and_then(|place| self.mark(place)).is_some_and(|mark| mark.is_corrected),
        })
    }

    /// Notes what a [`figure`](Self::figure) was read as. An unchecked one becomes a step.
    pub fn explain(&mut self, figure: &Value, meaning: String, unit: &str) {
        let Some(anchor) = figure["anchor"].as_str() else { return };
        if figure["status"] == key_of(&Status::Unchecked) {
            let reading = json!({ "figure": figure, "meaning": meaning, "unit": unit });
            self.readings.entry(anchor.into()).or_default().push(reading);
        }
        self.meanings.entry(anchor.into()).or_insert(meaning);
    }

    pub fn meaning(&self, anchor: &str) -> Option<&String> {
        self.meanings.get(anchor)
    }

    /// The anchors of the unchecked figures, in the order of the sources.
    pub fn steps(&self) -> Vec<&str> {
        let marks = self.sources.iter().flat_map(|source| source.marks.values()).flat_map(BTreeMap::values);
        marks.map(|mark| mark.anchor.as_str()).filter(|anchor| self.readings.contains_key(*anchor)).collect()
    }

    pub fn into_sources(self) -> Vec<Value> {
        let order = self.steps();
        let step = |(index, anchor): (usize, &&str)| {
            let step = json!({
                "count": format!("Unchecked figure {} of {}", index + 1, order.len()),
                "readings": self.readings[*anchor],
                "previous": index.checked_sub(1).map(|index| order[index]),
                "next": order.get(index + 1),
            });
            (anchor.to_string(), step)
        };
        let steps: HashMap<String, Value> = order.iter().enumerate().map(step).collect();
        let show = |mark: &Mark| {
            let step = steps.get(&mark.anchor);
            let status = match mark.status {
                _ if mark.is_corrected => "corrected".into(),
                Status::Confirmed if step.is_some() => key_of(&Status::Unchecked),
                // A note's place, or a figure of an example: nothing is billed by it.
                Status::Unchecked if step.is_none() => "note".into(),
                status => key_of(&status),
            };
            json!({ "anchor": mark.anchor, "status": status, "step": step })
        };
        let source = |source: &Source| {
            let pages =
                if source.images.is_empty() { source.text_pages(&show) } else { source.image_pages(&show) };
            json!({ "name": printable(&source.name), "pages": pages })
        };
        self.sources.iter().map(source).collect()
    }
}

impl Source {
    fn new(name: &str, bytes: &[u8], options: &Options) -> Result<Source> {
        let mut source = Source { name: name.into(), ..Source::default() };
        if let Some(text) = saved::text_of(bytes) {
            let text = saved::without_controls(&text);
            source.lines =
                (1..).zip(text.lines()).map(|(number, line)| ((None, number), line.into())).collect();
            return Ok(source);
        }
        source.images = input::page_images(bytes)?;
        if source.images.is_empty() {
            let rows = input::read(bytes, options)?.rows;
            source.lines = rows.into_iter().map(|row| ((row.page, row.line), row.excerpt)).collect();
        }
        Ok(source)
    }

    fn image_pages(&self, show: &dyn Fn(&Mark) -> Value) -> Vec<Value> {
        let mut boxes: HashMap<Option<u32>, Vec<Value>> = HashMap::new();
        for ((page, _), marks) in &self.marks {
            boxes.entry(*page).or_default().extend(marks.values().filter_map(|mark| {
                let Area { left, top, right, bottom } = mark.area?;
                let [left, top, width, height] =
                    [left, top, right - left, bottom - top].map(|share| share * 100.0);
                let style = format!("left:{left:.2}%;top:{top:.2}%;width:{width:.2}%;height:{height:.2}%");
                Some(json!({ "mark": show(mark), "style": style }))
            }));
        }
        let page = |(number, png): (u32, &Vec<u8>)| {
            let boxes = boxes.remove(&Some(number)).unwrap_or_default();
            json!({ "number": number, "png": BASE64_STANDARD.encode(png), "boxes": boxes })
        };
        (1..).zip(&self.images).map(page).collect()
    }

    fn text_pages(&self, show: &dyn Fn(&Mark) -> Value) -> Vec<Value> {
        let mut pages: BTreeMap<Option<u32>, Vec<Value>> = BTreeMap::new();
        for (at, text) in &self.lines {
            pages
                .entry(at.0)
                .or_default()
                .push(json!({ "number": at.1, "pieces": self.pieces(*at, text, show) }));
        }
        pages.into_iter().map(|(number, lines)| json!({ "number": number, "lines": lines })).collect()
    }

    /// A line cut at its marks. Of two marks that overlap, the second gets what the first leaves.
    fn pieces(&self, at: Position, line: &str, show: &dyn Fn(&Mark) -> Value) -> Vec<Value> {
        let mut pieces = Vec::new();
        let mut done = 0;
        for (&(start, end), mark) in self.marks.get(&at).into_iter().flatten() {
            let start = line.floor_char_boundary(start).max(done);
            let end = line.floor_char_boundary(end).max(start);
            pieces.push(json!({ "text": printable_line(&line[done..start]) }));
            pieces.push(json!({ "text": printable_line(&line[start..end]), "mark": show(mark) }));
            done = end;
        }
        pieces.push(json!({ "text": printable_line(&line[done..]) }));
        pieces
    }
}
