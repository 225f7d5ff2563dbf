//! Puts a signature into the text of a saved model, and keeps the rest as a person left it.

use serde_json::{Value, json};

use crate::model::Review;
use crate::serial;
use crate::{Error, Result};

const KEY: &str = "review";

/// Whether the text has a signature. It need not be a valid model: an edit may be half done.
pub(crate) fn is_in(text: &str) -> bool {
    let is_key = |(at, _): (usize, &str)| {
        let (before, after) = (text[..at].trim_end_matches([' ', '"', '\'']), &text[at + KEY.len()..]);
        (before.is_empty() || before.ends_with(['\n', '\t', '{', ',']))
            && after.trim_start_matches([' ', '"', '\'']).starts_with(':')
    };
    text.match_indices(KEY).any(is_key)
}

/// The text with this signature in place of any that it has, or without one.
pub(crate) fn replaced(text: &str, review: Option<&Review>) -> Result<String> {
    let result =
        if text.trim_start().starts_with('{') { in_json(text, review)? } else { in_yaml(text, review) };
    Ok(if text.contains("\r\n") { result.replace("\r\n", "\n").replace('\n', "\r\n") } else { result })
}

fn in_json(text: &str, review: Option<&Review>) -> Result<String> {
    let invalid =
        |error| Error::Invalid(format!("a model in braces must be plain JSON to be signed: {error}"));
    let mut entries: serde_json::Map<String, Value> = serde_json::from_str(text).map_err(invalid)?;
    entries.shift_remove(KEY);
    entries.extend(review.map(|review| (KEY.into(), json!(review))));
    Ok(serial::json(&entries))
}

fn in_yaml(text: &str, review: Option<&Review>) -> String {
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let is_remark = |line: &str| line.trim().is_empty() || line.trim_start().starts_with('#');
    let is_key = |line: &&str| {
        line.split_once(':').is_some_and(|(key, _)| key.trim_end().trim_matches(['"', '\'']) == KEY)
    };
    let document_end = lines.iter().position(|line| line.trim_end() == "...").unwrap_or(lines.len());
    let start = lines.iter().position(is_key).unwrap_or(document_end);
    let is_inside = |line: &&&str| line.starts_with([' ', '\t']) || is_remark(line);
    let end = if start == document_end {
        start
    } else {
        start + 1 + lines[start + 1..].iter().take_while(is_inside).count()
    };
    let mut out = lines[..start].concat();
    if !out.is_empty() && !out.ends_with('\n') {
        out.push('\n');
    }
    out.extend(review.map(|review| serial::yaml(&json!({ KEY: review }))));
    // A person's comments outlive the block that they stood in.
    out.extend(lines[start..end].iter().copied().filter(|line| is_remark(line)));
    out + &lines[end..].concat()
}
