//! Reads a YAML or JSON model that was written earlier, and perhaps edited since.

mod controls;
mod places;
pub(crate) mod review;
mod validate;

use std::borrow::Cow;

pub(crate) use self::controls::in_file as without_controls;
use self::places::Places;
use self::validate::invalid;
use crate::model::{SCHEMA_VERSION, Sheet};
use crate::{Error, Options, Result, input, limits};

const VERSION_KEY: &str = "schema_version";

/// The text of a saved model, or `None` if the bytes are something else.
pub(crate) fn text_of(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let text = match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text.trim_start_matches('\u{feff}')),
        Err(_) => {
            // Editors and shells on Windows save UTF-16 or Windows-1252. Spare other files the decoding.
            let head: Vec<u8> = bytes.iter().take(1024).copied().filter(|byte| *byte != 0).collect();
            String::from_utf8_lossy(&head).find(VERSION_KEY)?;
            Cow::Owned(input::decode(bytes).ok()?)
        }
    };
    let is_model = if text.trim_start().starts_with('{') {
        text.contains(VERSION_KEY) || text.contains("\"tiers\"")
    } else {
        text.lines().any(|line| {
            let key = line.split_once(':').map(|(key, _)| key.trim_matches([' ', '"', '\'']));
            matches!(key, Some(VERSION_KEY | "tiers"))
        })
    };
    is_model.then_some(text)
}

/// Validates a saved model and checks it afresh. Its figures get their places in `text`.
pub(crate) fn read(text: &str, options: &Options) -> Result<Sheet> {
    limits::TEXT_SIZE.check(text.len())?;
    let text = &*without_controls(text);
    let places = Places::scan(text)?;
    check_version(&places)?;
    let parsing = serde_saphyr::options! { with_snippet: false, strict_booleans: true, emit_comments: false };
    let mut sheet: Sheet = serde_saphyr::from_str_with_options(text, parsing).map_err(|error| {
        let message = error.render_with_formatter(&serde_saphyr::UserMessageFormatter);
        match error.budget_breach() {
            Some(_) => Error::Limit(message),
            None => invalid(message),
        }
    })?;
    if places.has_controls {
        sheet = controls::in_values(&sheet).map_err(invalid)?;
    }
    validate::sheet(&sheet, places.line_of("verification").is_some()).map_err(|fault| {
        match places.line_of(&fault.path) {
            Some(line) => invalid(format!("{} {} at line {line}", fault.path, fault.problem)),
            None => invalid(format!("{} {}", fault.path, fault.problem)),
        }
    })?;
    places.attach(&mut sheet);
    sheet.operator = options.operator.clone().or(sheet.operator);
    sheet.valid_from = options.valid_from.or(sheet.valid_from);
    sheet.check();
    Ok(sheet)
}

/// Comes before all else, since a newer format may have keys that this release does not know.
fn check_version(places: &Places) -> Result<()> {
    match places.get(VERSION_KEY) {
        Some(place) if place.text().parse() == Ok(SCHEMA_VERSION) => Ok(()),
        Some(place) => Err(invalid(format!(
            "{VERSION_KEY} is {:?}, and this release of sheet2yaml reads version {SCHEMA_VERSION}",
            place.text()
        ))),
        None => Err(invalid(format!("it lacks \"{VERSION_KEY}: {SCHEMA_VERSION}\""))),
    }
}
