//! Finds where each value stands in a saved model, and holds the YAML to its limits on the way.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use serde_saphyr::granit_parser::{Event, Parser};

use super::validate::invalid;
use crate::limits::{self, YAML_ALIASES, YAML_DEPTH, YAML_VALUES};
use crate::model::{Figure, Place, Sheet};
use crate::printable::is_printable;
use crate::{Error, Result};

/// The place of each scalar, by its path in the model.
pub(super) struct Places {
    by_path: HashMap<String, Place>,
    /// A value has a control character, by an escape or a line break.
    pub has_controls: bool,
}

/// A collection that is being read, and the position in it.
enum Open {
    Sequence { index: usize },
    Mapping { key: Option<String> },
}

impl Places {
    pub fn scan(text: &str) -> Result<Places> {
        let lines = Lines::new(text)?;
        let mut places = HashMap::new();
        let mut open: Vec<Open> = Vec::new();
        let (mut aliases, mut values, mut documents) = (0, 0, 0);
        let mut has_controls = false;
        for event in Parser::new_from_str(text) {
            let (event, span) = event.map_err(|error| match error.to_string() {
                message if message.contains("limit") => YAML_DEPTH.error(),
                message => invalid(message),
            })?;
            values += usize::from(!matches!(event, Event::SequenceEnd { .. } | Event::MappingEnd { .. }));
            YAML_VALUES.check(values)?;
            match event {
                Event::DocumentStart { .. } => documents += 1,
                Event::SequenceStart { .. } => open.push(Open::Sequence { index: 0 }),
                Event::MappingStart { .. } => open.push(Open::Mapping { key: None }),
                Event::SequenceEnd { .. } | Event::MappingEnd { .. } => {
                    open.pop();
                    advance(&mut open, "");
                }
                Event::Alias { .. } => {
                    aliases += 1;
                    advance(&mut open, "");
                }
                Event::Scalar { value, tag, .. } => {
                    places.extend(path(&open).zip(span.byte_range().and_then(|range| lines.place(range))));
                    // A tag such as !!binary may decode to anything.
                    has_controls |= !is_printable(&value) || tag.is_some();
                    advance(&mut open, &value);
                }
                _ => {}
            }
            YAML_DEPTH.check(open.len())?;
            YAML_ALIASES.check(aliases)?;
            if documents > 1 {
                return Err(Error::Invalid("the file holds several models; give each its own file".into()));
            }
        }
        Ok(Places { by_path: places, has_controls })
    }

    pub fn get(&self, path: &str) -> Option<&Place> {
        self.by_path.get(path)
    }

    /// The first line of the value at `path`, which may be a collection.
    pub fn line_of(&self, path: &str) -> Option<u32> {
        let inside =
            |key: &str| key.strip_prefix(path).is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
        self.by_path.iter().filter(|(key, _)| inside(key)).map(|(_, place)| place.line).min()
    }

    /// Gives a place to everything that a finding can point at.
    pub fn attach(&self, sheet: &mut Sheet) {
        let at = |path: String| self.get(&path).cloned();
        let mut formula: (String, usize) = Default::default();
        sheet.visit_figures(&mut |path, figure| {
            let path = path.to_string();
            figure.place = self.get(&path).cloned();
            if path.ends_with(".formula") {
                let start = if formula.0 == path { formula.1 } else { 0 };
                formula = (path, narrow_to_operand(figure, start));
            }
        });
        sheet.visit_other_places(&mut |path, place| *place = at(path));
        if let Some(review) = &mut sheet.review {
            review.place = at("review.tariff_digest".into());
            for (index, source) in review.sources.iter_mut().enumerate() {
                source.place = at(format!("review.sources[{index}].path"));
            }
        }
    }
}

/// Narrows a figure's place from a whole formula to its own digits, which come after byte `start`.
/// Returns where the search for the next operand starts.
fn narrow_to_operand(figure: &mut Figure, start: usize) -> usize {
    let digits = figure.to_string();
    let Some(place) = &mut figure.place else { return start };
    let Some(offset) = place.text().get(start..).and_then(|rest| rest.find(&digits)) else { return start };
    let first = place.range.start + start + offset;
    place.range = first..first + digits.len();
    start + offset + digits.len()
}

/// Steps past a finished node, whose text is `scalar`.
fn advance(open: &mut [Open], scalar: &str) {
    /// Longer than any key of the model. A longer one would be copied into every path below it.
    const LONGEST_KEY: usize = 32;
    match open.last_mut() {
        Some(Open::Sequence { index }) => *index += 1,
        Some(Open::Mapping { key: key @ None }) => *key = Some(scalar.chars().take(LONGEST_KEY).collect()),
        Some(Open::Mapping { key }) => *key = None,
        None => {}
    }
}

/// The path of the value that comes next, or `None` if a key does.
fn path(open: &[Open]) -> Option<String> {
    let mut path = String::new();
    for level in open {
        match level {
            Open::Sequence { index } => path.push_str(&format!("[{index}]")),
            Open::Mapping { key } => {
                path.push_str(if path.is_empty() { "" } else { "." });
                path.push_str(key.as_deref()?);
            }
        }
    }
    Some(path)
}

/// Each line with the byte at which it starts.
struct Lines(Vec<(usize, Arc<str>)>);

impl Lines {
    fn new(text: &str) -> Result<Lines> {
        limits::ROWS.check(text.lines().count())?;
        let mut next = 0;
        let lines = text.split_inclusive('\n').map(|line| {
            let start = next;
            next += line.len();
            (start, Arc::from(line.trim_end()))
        });
        Ok(Lines(lines.collect()))
    }

    /// The place of a scalar, without its quotation marks and cut to its first line.
    fn place(&self, bytes: Range<usize>) -> Option<Place> {
        let index = self.0.partition_point(|(start, _)| *start <= bytes.start).checked_sub(1)?;
        let (line_start, excerpt) = &self.0[index];
        let start = bytes.start - line_start;
        let quoted = excerpt.get(start..(bytes.end - line_start).min(excerpt.len()))?;
        let opened = quoted.trim_start_matches(['"', '\'']);
        let start = start + quoted.len() - opened.len();
        Some(Place {
            page: None,
            line: u32::try_from(index + 1).ok()?,
            excerpt: Arc::clone(excerpt),
            range: start..start + opened.trim_end().trim_end_matches(['"', '\'']).len(),
            area: None,
            file: None,
        })
    }
}
