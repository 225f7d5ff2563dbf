//! Replaces a saved model's control characters as it is read, so that no output can have them.

use std::borrow::Cow;

use serde_json::Value;

use crate::model::Sheet;
use crate::printable::{harmless, printable};

/// Those that stand in the file itself, which findings quote. Tabs and line ends are its layout.
pub(crate) fn in_file(text: &str) -> Cow<'_, str> {
    let replaced =
        |character| if matches!(character, '\t' | '\n' | '\r') { character } else { harmless(character) };
    match text.chars().all(|character| replaced(character) == character) {
        true => Cow::Borrowed(text),
        false => Cow::Owned(text.chars().map(replaced).collect()),
    }
}

/// Those that escapes and line breaks have put into values.
pub(super) fn in_values(sheet: &Sheet) -> serde_json::Result<Sheet> {
    let mut tree = serde_json::to_value(sheet)?;
    clean(&mut tree);
    serde_json::from_value(tree)
}

fn clean(value: &mut Value) {
    match value {
        Value::String(text) => *text = printable(text),
        Value::Array(items) => items.iter_mut().for_each(clean),
        Value::Object(entries) => entries.values_mut().for_each(clean),
        _ => {}
    }
}
